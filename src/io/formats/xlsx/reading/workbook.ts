// What the sheets of a workbook share: their list, the texts, the formats and the calendar.
import { damaged } from '../../../bytes/binary/byte-reader.js'
import type { Archive, XmlHandler } from './archive.js'
import { type NumberFormat, numberFormatOf } from './numbers.js'

export interface Worksheet {
  name: string
  path: string
  isHidden: boolean
}

export interface Workbook {
  archive: Archive
  sheets: Worksheet[]
  /** Whether days are counted from 1904, and not from 1900. */
  isFrom1904: boolean
  /** Whether the program that wrote it left its formulas for the next to calculate. */
  awaitsCalculation: boolean
  /** The path of the part that has a kind, such as `styles`. */
  pathOf(kind: string): string | undefined
}

/** The parts that a part refers to. */
async function relationsOf(archive: Archive, path: string) {
  const relations: { id: string | undefined; kind: string | undefined; path: string }[] = []
  const listPath = path.replace(/[^/]*$/, '_rels/$&.rels')
  if (!archive.has(listPath)) return relations
  await archive.parse(listPath, {
    open(name, attribute) {
      if (name !== 'Relationship' || attribute('TargetMode') === 'External') return
      const { pathname } = new URL(attribute('Target') ?? '', `file:///${path}`)
      relations.push({
        id: attribute('Id'),
        kind: attribute('Type')?.replace(/.*\//, ''),
        path: decodeURI(pathname).slice(1),
      })
    },
  })
  return relations
}

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true'

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await relationsOf(archive, '')).find(({ kind }) => kind === 'officeDocument')?.path
  const notOne = new Error('this is an archive, but no .xlsx workbook. Save it as .xlsx or CSV, or unpack it')
  if (!main?.endsWith('.xml')) throw notOne
  const relations = await relationsOf(archive, main)
  const pathOf = (wanted: string) =>
    relations.find(({ kind, path }) => kind === wanted && archive.has(path))?.path
  const book: Workbook = { archive, sheets: [], isFrom1904: false, awaitsCalculation: false, pathOf }
  const byId = new Map(relations.map((relation) => [relation.id, relation]))
  await archive.parse(main, {
    open(name, attribute) {
      if (name === 'workbookPr') book.isFrom1904 ||= isTrue(attribute('date1904'))
      if (name === 'calcPr') book.awaitsCalculation = isTrue(attribute('fullCalcOnLoad'))
      const relation = name === 'sheet' ? byId.get(attribute(':id')) : undefined
      if (relation?.kind !== 'worksheet') return
      const isHidden = /hidden/i.test(attribute('state') ?? '')
      book.sheets.push({ name: unescaped(attribute('name') ?? ''), path: relation.path, isHidden })
    },
  })
  if (book.sheets.length === 0) throw notOne
  return book
}

/** A character that XML cannot hold is written as `_x000D_`. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return text
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
}

/** Gathers a value, or a text from its runs. A guide to its pronunciation is no part of it. */
export class TextGatherer implements XmlHandler {
  #text: string | undefined
  #isInside = false
  #isInGuide = false

  open = (name: string): void => {
    this.#isInGuide ||= name === 'rPh'
    this.#isInside = !this.#isInGuide && (name === 't' || name === 'v')
    // Some programs give a cell both a value and a text.
    if (name === 'v' || name === 'is') this.#text = ''
  }

  text = (text: string): void => {
    if (this.#isInside) this.#text = (this.#text ?? '') + text
    if (this.#text && this.#text.length > 2 ** 20) throw damaged('a cell has a text that is too long')
  }

  close = (name: string): void => {
    this.#isInGuide &&= name !== 'rPh'
    this.#isInside = false
  }

  /** Gives what it has gathered, if anything, and starts again. */
  take(): string | undefined {
    const text = this.#text
    this.#text = undefined
    return text
  }
}

const mostHeldMiB = 256

/** The texts are held in memory, and so is the sheet as CSV. One cell far out can make that much larger than its XML. */
export function requireRoom(size: number): void {
  if (size > mostHeldMiB * 2 ** 20)
    throw new RangeError(
      `its cells take over ${mostHeldMiB} MiB, which is more than is read. Save the sheet as CSV`,
    )
}

/** The texts that cells refer to by number. */
export async function sharedTextsOf({ archive, pathOf }: Workbook): Promise<string[]> {
  const texts: string[] = []
  let size = 0
  const gatherer = new TextGatherer()
  function close(name: string): void {
    gatherer.close(name)
    if (name !== 'si') return
    const text = unescaped(gatherer.take() ?? '')
    texts.push(text)
    size += text.length + 32
    requireRoom(size)
  }
  const path = pathOf('sharedStrings')
  if (path) await archive.parse(path, { ...gatherer, close, isLarge: true })
  return texts
}

/** The format of each style that cells refer to by number. */
export async function formatsOf({ archive, pathOf }: Workbook): Promise<NumberFormat[]> {
  const codes = new Map<string | undefined, string | undefined>()
  const ids: (string | undefined)[] = []
  let list = ''
  const path = pathOf('styles')
  const handler: XmlHandler = {
    open(name, attribute) {
      if (name === 'numFmts' || name === 'cellXfs') list = name
      if (list === 'numFmts' && name === 'numFmt') codes.set(attribute('numFmtId'), attribute('formatCode'))
      if (list === 'cellXfs' && name === 'xf') ids.push(attribute('numFmtId'))
    },
    close(name) {
      if (name === list) list = ''
    },
  }
  if (path) await archive.parse(path, handler)
  const formats = new Map(Array.from(new Set(ids), (id) => [id, numberFormatOf(Number(id), codes.get(id))]))
  return ids.map((id) => formats.get(id) as NumberFormat)
}
