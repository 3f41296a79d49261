// Turns a sheet into CSV, so that its cells, titles and totals are read by the same rules.
import { show } from '../../../../support/errors.js'
import { damaged } from '../../../bytes/binary/byte-reader.js'
import { quoted } from '../../csv/dialect.js'
import { columnLetters, mostColumns, mostRows } from '../grid.js'
import { numberText } from './numbers.js'
import {
  formatsOf,
  requireRoom,
  sharedTextsOf,
  TextGatherer,
  unescaped,
  type Workbook,
  type Worksheet,
} from './workbook.js'

export async function isEmpty({ archive }: Workbook, { path }: Worksheet): Promise<boolean> {
  let hasValue = false
  await archive.parse(path, {
    open(name) {
      hasValue ||= name === 'v' || name === 'is' || name === 'f'
    },
    isDone: () => hasValue,
    isLarge: true,
  })
  return !hasValue
}

const asCell = (text: string) => (/[",\r\n]/.test(text) ? quoted(text) : text)

/** Gives a function for each pass over the CSV. It has a line for each row, so that errors name the sheet's rows. */
export async function csvOf(
  book: Workbook,
  sheet: Worksheet,
  decimal: string,
): Promise<() => Generator<string>> {
  const [texts, formats] = [await sharedTextsOf(book), await formatsOf(book)]
  const gatherer = new TextGatherer()
  const rows = new Rows()
  let [row, column, type, style] = [0, 0, '', 0]
  let hasFormula = false
  /** The first formula, while all have given 0. */
  let firstZero: string | false | undefined
  const place = () => `${columnLetters(column - 1)}${row}`
  const uncalculated = (cell: string) =>
    new Error(
      `the formula in ${cell} of sheet ${show(sheet.name)} has never been calculated. Open the workbook in a spreadsheet program, and save it`,
    )

  function cellText(stored: string): string {
    if (type === 'b') return stored === '0' || stored === 'false' ? 'FALSE' : 'TRUE'
    if (type === 's') return asCell(texts[Number(stored)] ?? fail(`${place()} refers to no text`))
    if (type !== 'n' || Number.isNaN(Number(stored))) return asCell(unescaped(stored))
    const format =
      formats[style] ?? (style === 0 ? { kind: 'number' } : fail(`${place()} refers to no style`))
    const text = numberText(stored, format, book.isFrom1904)
    return decimal === '.' || text.includes(':') ? text : asCell(text.replace(/\.(?=\d)/, decimal))
  }

  function open(name: string, attribute: (name: string) => string | undefined): void {
    if (name === 'c') {
      column = columnIn(attribute('r')) || column + 1
      type = attribute('t') ?? 'n'
      style = Number(attribute('s') ?? 0)
      hasFormula = false
      gatherer.take()
    } else if (name === 'row') {
      row = Number(attribute('r') ?? row + 1)
      column = 0
    } else if (name === 'f') hasFormula = true
    else gatherer.open(name)
  }

  function close(name: string): void {
    gatherer.close(name)
    if (name !== 'c') return
    const stored = gatherer.take()
    if (hasFormula) {
      const hasNoResult = stored === undefined ? type !== 'str' : stored === '' && type === 'n'
      if (hasNoResult) throw uncalculated(place())
      firstZero = stored === '0' && (firstZero ?? place())
    }
    if (stored) rows.set(row, column, cellText(stored))
  }

  await book.archive.parse(sheet.path, { open, text: gatherer.text, close, isLarge: true })
  // Programs that cannot calculate put 0 for every result.
  if (book.awaitsCalculation && firstZero) throw uncalculated(firstZero)
  return () => rows.pieces()
}

function fail(sign: string): never {
  throw damaged(sign)
}

/** The number of the column in a reference such as `B7`, from 1. */
function columnIn(reference = ''): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31)
  return column
}

/** The cells that have a value. Only at the end is it known how many each line must have. */
class Rows {
  readonly #lines: string[] = []
  readonly #widths: number[] = []
  #cells: string[] = []
  #width = 0
  #size = 0

  set(row: number, column: number, text: string): void {
    if (!(row > this.#lines.length && row <= mostRows && column <= mostColumns))
      fail('its cells are out of order, or out of range')
    if (text === '') return
    while (this.#lines.length < row - 1) this.#endLine()
    this.#cells[column - 1] = text
    this.#width = Math.max(this.#width, column)
    this.#size += text.length
    requireRoom(this.#size + this.#width * row)
  }

  #endLine(): void {
    this.#lines.push(this.#cells.join())
    this.#widths.push(this.#cells.length)
    this.#cells = []
  }

  *pieces(): Generator<string> {
    if (this.#cells.length > 0) this.#endLine()
    let piece = ''
    for (const [at, line] of this.#lines.entries()) {
      piece += `${line}${','.repeat(this.#width - (this.#widths[at] || 1))}\n`
      if (piece.length < 2 ** 16) continue
      yield piece
      piece = ''
    }
    if (piece) yield piece
  }
}
