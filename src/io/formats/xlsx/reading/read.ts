// What the table of formats asks of a reader: it chooses the sheet, and hands it on as CSV.
import type * as Saxen from 'saxen'
import { messageOf, show } from '../../../../support/errors.js'
import { type WholeFile, wholeFileOf } from '../../../bytes/binary/whole-file.js'
import type { DataSource } from '../../../bytes/data-source.js'
import { type Work, wait } from '../../../bytes/work.js'
import type { Sniffed } from '../../../reading/format.js'
import type { Layout } from '../../../reading/layout.js'
import type { ReadRequest } from '../../../reading/request.js'
import { csvFormat } from '../../csv/format.js'
import { present, unavailable } from '../../optional-packages.js'
import { Archive } from './archive.js'
import { csvOf, isEmpty } from './sheet.js'
import { openWorkbook, type Workbook, type Worksheet } from './workbook.js'
import { entriesOf } from './zip.js'

export function* sniff(source: DataSource, request: ReadRequest): Work<Sniffed> {
  const { sheet, csv } = yield* wait(converted(source, request))
  const { encoding: _, ...layout } = yield* csvFormat.sniff(csv, request)
  return { ...layout, format: 'xlsx', sheet }
}

export function* open(source: DataSource, layout: Layout, request: ReadRequest): Work {
  const { csv } = yield* wait(converted(source, request))
  yield* csvFormat.open(csv, layout, request)
}

interface Converted {
  source: DataSource
  sheet: string
  csv: DataSource
}

/** A run keeps its last sheet, so a lone workbook is converted once, and a folder of them is not held whole. */
const lastOfRun = /* @__PURE__ */ new WeakMap<AbortSignal, Converted>()

async function converted(source: DataSource, request: ReadRequest): Promise<Converted> {
  const { options, signal } = request
  const last = lastOfRun.get(signal)
  if (last?.source === source) return last
  const { Parser } = (options.xlsx as typeof Saxen | undefined) ?? (await loadParser())
  const file = await wholeFileOf(source, signal)
  try {
    await requireZip(file)
    const book = await openWorkbook(new Archive(file, await entriesOf(file), Parser, signal))
    const sheet = await chosenSheet(book, request)
    const pieces = await csvOf(book, sheet, options.decimal ?? '.')
    const done = { source, sheet: sheet.name, csv: { name: source.name, open: pieces } }
    lastOfRun.set(signal, done)
    return done
  } catch (cause) {
    throw new Error(`${source.name}: ${messageOf(cause)}`, { cause })
  }
}

async function loadParser(): Promise<typeof Saxen> {
  try {
    const { Parser } = await import(/* webpackIgnore: true */ 'saxen')
    return present({ Parser })
  } catch (cause) {
    throw unavailable('reading a workbook', ['saxen'], cause, 'xlsx')
  }
}

async function requireZip(file: WholeFile): Promise<void> {
  const start = String.fromCharCode(...(await file.slice(0, Math.min(file.size, 2))))
  if (start === '\xd0\xcf')
    throw new Error(
      'this is an older .xls workbook, or has a password. Save it as .xlsx without one, or as CSV',
    )
  if (start !== 'PK') throw new Error(`this is ${file.size === 0 ? 'empty, and ' : ''}not a workbook`)
}

/** With no option, it is the only sheet that is shown and has any cells. */
async function chosenSheet(
  book: Workbook,
  { input, options: { sheet: wanted } }: ReadRequest,
): Promise<Worksheet> {
  const { sheets } = book
  const listed = (some: Worksheet[]) =>
    some.map(({ name, isHidden }) => show(name) + (isHidden ? ' (hidden)' : '')).join(', ')
  if (wanted !== undefined) {
    const named =
      typeof wanted === 'string' && sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
    const sheet = named || sheets[Number(wanted) - 1]
    if (!sheet) throw new Error(`there is no sheet ${show(wanted)}, only ${listed(sheets)}`)
    return sheet
  }
  const filled: Worksheet[] = []
  for (const sheet of sheets) if (sheets.length === 1 || !(await isEmpty(book, sheet))) filled.push(sheet)
  const [first, second] = filled.filter(({ isHidden }) => !isHidden)
  if (filled.length === 0 || (first && !second)) return first ?? (sheets[0] as Worksheet)
  const example = input.spell('sheet', (first ?? filled[0])?.name)
  throw new Error(`it has the sheets ${listed(filled)}. Choose one, as with ${example}`)
}
