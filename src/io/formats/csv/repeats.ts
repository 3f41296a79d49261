// Lines below the header that cannot be records: the header again, as after `cat a.csv b.csv`, or a Markdown fence.
import { looksNumeric } from '../../columns/numbers.js'
import { dialectOf, isFilled, splitCells } from './cells.js'
import type { Row } from './rows.js'
import type { Table } from './table.js'

export const isFence = (line: string): boolean =>
  /^ *(?:```+ ?(?:[a-z][^,;|\t`]*)?|~~~+ ?[a-z]*)\s*$/i.test(line)

const QUOTE = 0x22
const SPACE = 0x20
const BYTE_ORDER_MARK = 0xfeff

/** Five bits of each character, which a letter's two cases share. As in the scanner, all outside ASCII count as one. */
const pairOf = (first: number, second: number) =>
  ((Math.min(first, 0x7f) & 0x1f) << 5) | (Math.min(second, 0x7f) & 0x1f)

/** The text up to a separator, a quote or a line end, which is the same whether or not its cell is quoted. */
function stemAt(text: string, start: number, separator: string): string {
  let end = start
  while (end < text.length && text[end] !== separator && !'"\r\n'.includes(text[end] as string)) end++
  return text.slice(start, end).trim().toLowerCase()
}

const setOf = (names: string[]) => String(names.map((name) => name.toLowerCase()).sort())

export class HeaderRepeats {
  readonly #names: string[]
  readonly #known: ReadonlySet<string>
  readonly #stems: ReadonlySet<string>
  /** The number of names that a record's cells are unlikely to equal. */
  readonly #words: number
  /** A flag for the first two characters of each name, so that most rows are cleared by one look. */
  readonly #starts = new Uint8Array(2 ** 10)

  constructor(private readonly table: Pick<Table, 'options' | 'separator' | 'row'>) {
    const cells = table.row?.cells.map((cell) => cell.trim()) ?? []
    this.#names = cells.slice(0, cells.findLastIndex(isFilled) + 1)
    this.#known = new Set(this.#names.map((name) => name.toLowerCase()))
    this.#stems = new Set(this.#names.map((name) => stemAt(name, 0, table.separator)))
    this.#words = this.#names.filter((name) => isFilled(name) && !looksNumeric(name)).length
    for (const name of this.#names) {
      const [first, second] = [name.charCodeAt(0), name.charCodeAt(1)]
      if (name.length > 1) this.#starts[pairOf(first, second)] = 1
      else if (name.length === 1) this.#starts.fill(1, pairOf(first, 0), pairOf(first, 0x7f) + 1)
    }
  }

  mayStartWith(first: number, second: number): boolean {
    return this.#starts[pairOf(first, second)] === 1
  }

  /** Whether the row that starts at a position may be a header. It is never wrong to say so. */
  mayStartAt(text: string, start: number): boolean {
    let at = start
    let code = text.charCodeAt(at)
    while (code === QUOTE || code === SPACE) code = text.charCodeAt(++at)
    if (code === BYTE_ORDER_MARK) return true
    const { separator } = this.table
    if (code === separator.charCodeAt(0))
      return this.#known.has('') && this.mayStartAt(text, this.#pastSeparators(text, at))
    if (!this.mayStartWith(code, text.charCodeAt(at + 1))) return false
    return this.#stems.has(stemAt(text, at, separator))
  }

  /** Whether the row is the header again, and if so whether its names are in the same order. */
  kindOf(row: Row): 'same' | 'moved' | undefined {
    const names = this.#names
    if (this.#words === 0 && names[0] !== '') return undefined
    const cells = row.cells[0]?.startsWith('\ufeff') ? this.#withoutMark(row) : row.cells
    if (!this.#known.has((cells[0] as string).trim().toLowerCase())) return undefined
    const written = cells.slice(0, cells.findLastIndex(isFilled) + 1).map((cell) => cell.trim())
    if (written.length !== names.length) return undefined
    if (written.every((cell, index) => cell === names[index])) return 'same'
    if (this.#words < 2 || setOf(written) !== setOf(names)) return undefined
    return written.every((cell, index) => cell.toLowerCase() === names[index]?.toLowerCase())
      ? 'same'
      : 'moved'
  }

  /** Whether each name is also a cell of some other row, as with the grades of two judges who are called `A` and `B`. */
  areCellsOf(rows: Row[]): boolean {
    if (this.#words === 0) return false
    if (!rows.some(({ cells }) => this.#known.has((cells[0] as string).toLowerCase()))) return false
    const unseen = new Set(this.#known)
    for (const row of rows)
      if (!this.kindOf(row)) for (const cell of row.cells) unseen.delete(cell.toLowerCase())
    return unseen.size === 0
  }

  #pastSeparators(text: string, from: number): number {
    let at = from
    while (text[at] === this.table.separator || text[at] === '"' || text[at] === ' ') at++
    return at
  }

  /** A file that was joined to another keeps its byte order mark, which hides a quote after it. */
  #withoutMark({ text }: Row): string[] {
    const cells: string[] = []
    splitCells(text.slice(1), dialectOf(this.table.separator, this.table.options), cells)
    return cells
  }
}

/** In a single column of words, the column's name is as good a word as any. */
export function mayHoldItsName({ row, body }: Pick<Table, 'row' | 'body'>): boolean {
  if (row?.cells.length !== 1) return false
  const others = body.filter(({ text, cells }) => text !== row.text && cells.some(isFilled))
  return others.length === 0 || others.some(({ text }) => !/\d/.test(text))
}
