import type { Input } from '../../../bytes/input.js'
import { copyOf, countLineEnds, lineBoundary, utf8Length } from '../../../bytes/text.js'
import type { ReadOptions } from '../../../reading/options.js'
import { type Dialect, dialectOf, isFilled, type QuoteFault, splitCells } from '../dialect.js'

/**
 * It is a class because V8 watches object literals. Seeing a whole sample outlive one collection, it may put all later
 * rows straight into the old generation.
 */
export class Row {
  constructor(
    /** As it is written, without its last line end. */
    readonly text: string,
    readonly cells: string[],
    /** The line on which it starts. */
    readonly line: number,
  ) {}
}

export type LineTaker = (text: string, end: string, line: number) => void

/** Gives each line of a text to `take`, with its line end, which a quoted cell keeps. It gives the number of lines. */
export function eachLine(text: string, first: number, take: LineTaker, isDone = () => false): number {
  let line = first
  for (let at = 0; at < text.length && !isDone(); ) at = takeLine(text, at, line++, take)
  return line - first
}

/** Gives the start of the next line. */
export function takeLine(text: string, at: number, line: number, take: LineTaker): number {
  const [end, next] = lineBoundary(text, at)
  take(copyOf(text.slice(at, end)), text.slice(end, next), line)
  return next
}

/** A row with a quoted cell that goes on past a line end. */
class OpenRow {
  bytes = 0
  #text = ''
  #parts: string[] = []

  constructor(
    readonly line: number,
    /** In TSV: whether each of its lines so far could also be a row of its own. */
    public mayBeRows: boolean,
  ) {}

  /** The parts are joined now and then, since millions of short strings take many times the memory of their text. */
  add(part: string): void {
    this.bytes += utf8Length(part)
    if (this.#parts.push(part) >= 1024) this.#text += this.#parts.splice(0).join('')
  }

  get text(): string {
    return this.#text + this.#parts.join('')
  }
}

/** In TSV, a quote that is still open after this many lines that each look like a row is an ordinary character. */
const maxPossibleRows = 100

/** Whether a row has nothing but separators and spaces. In a single column, a quoted empty cell is a value. */
const isBlank = ({ text, cells }: Row, width: number) =>
  (width === 1 && cells.length === 1 ? [text] : cells).every((cell) => /^[ \t]*$/.test(cell)) ||
  (width > 1 && !isFilled(text))

/**
 * Gathers lines into rows of cells, and leaves out comments and empty rows.
 *
 * Many programs write TSV with no quoting at all. So in TSV, unless the `quotes` option is given, a cell that starts
 * with a quotation mark is plain text if it is not properly quoted.
 */
export class RowParser {
  readonly #dialect: Dialect
  readonly #tolerated: readonly QuoteFault[]
  #open: OpenRow | undefined
  /** Any quote that is left open above this line fails as the last one did, so its rows need not be read ahead again. */
  #knownFault: { line: number; errorAt(line: number): Error } | undefined

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
    separator: string,
    private readonly onRow: (row: Row) => void,
    /** The number of cells in a row, without trailing empty ones. By default the first rows tell. */
    private width = Infinity,
    /** Gets each row that has all its cells, but nothing in them. */
    private readonly onEmptyRow?: (row: Row) => void,
  ) {
    this.#dialect = dialectOf(separator, options)
    this.#tolerated = separator === '\t' && options.quotes === undefined ? ['text follows'] : []
  }

  /** Whether the next line starts a row. */
  get isBetweenRows(): boolean {
    return this.#open === undefined
  }

  readonly take: LineTaker = (text, end, line) => {
    const { comment } = this.options
    if (this.#open) this.#continueRow(this.#open, text, end, line)
    else if (!(comment && text.startsWith(comment))) this.#startRow(text, end, line, this.#tolerated)
  }

  /** Takes many lines at once if they all lie inside one quoted cell, and gives their number. */
  takeIfInsideCell(text: string, first: number): number | undefined {
    const open = this.#open
    if (!open || open.mayBeRows || text.includes('"')) return undefined
    const count = countLineEnds(text)
    this.#extend(open, text, first + count - 1)
    return count
  }

  end(): void {
    for (let open = this.#open; open; open = this.#open) {
      if (open.mayBeRows) this.#takeAsRows(open)
      else
        this.#refuse(open, Infinity, (line) => this.#quoteError(line, 'a quote is opened and never closed'))
    }
  }

  #startRow(text: string, end: string, line: number, tolerated: readonly QuoteFault[]): void {
    const cells: string[] = []
    const fault = splitCells(text, this.#dialect, cells, tolerated)
    if (fault === 'text follows') {
      this.input.reject(line, text, this.#quoteError(line, 'text follows the closing quote of a cell'))
    } else if (fault === 'unclosed') {
      const mayBeRows = this.#unquotedRow(text) !== undefined
      if (mayBeRows || !this.#knownFault || line >= this.#knownFault.line) {
        this.#open = new OpenRow(line, mayBeRows)
        this.#extend(this.#open, text + end, line)
      } else this.input.reject(line, text, this.#knownFault.errorAt(line))
    } else {
      // Two stray quotes on one line, such as ditto marks, would merge the cells between them.
      const unmerged = cells.length < this.width && !this.options.ragged && this.#unquotedRow(text)
      this.#finish(new Row(text, unmerged || cells, line))
    }
  }

  #continueRow(open: OpenRow, text: string, end: string, line: number): void {
    open.mayBeRows &&= !isFilled(text) || this.#unquotedRow(text) !== undefined
    const fault = splitCells(text, this.#dialect, [], this.#tolerated, true)
    this.#extend(open, fault ? text + end : text, line)
    if (this.#open !== open) return
    if (open.mayBeRows && (fault === 'text follows' || line - open.line >= maxPossibleRows))
      this.#takeAsRows(open)
    else if (fault === 'text follows') {
      const problem = `a quote is left unclosed until line ${line}, where text follows it`
      this.#refuse(open, line, (first) => this.#quoteError(first, problem))
    } else if (!fault) this.#closeRow(open, line)
  }

  #extend(open: OpenRow, text: string, line: number): void {
    open.add(text)
    if (open.bytes <= this.input.maxRecordBytes) return
    this.#refuse(open, line, (first) =>
      this.input.tooLong(first, 'the row, which may have an unclosed quote,'),
    )
  }

  #closeRow({ text, line, mayBeRows }: OpenRow, last: number): void {
    if (mayBeRows) {
      const [plain, quoted] = [false, true].map((quotes) => this.input.spell('quotes', quotes))
      const problem = `a quoted cell runs to line ${last}, but each of its lines could also be a row`
      throw this.input.error(
        line,
        `${problem}. Pass ${plain} if they are rows, or ${quoted} if it is one cell`,
      )
    }
    this.#open = undefined
    const cells: string[] = []
    splitCells(text, this.#dialect, cells, this.#tolerated)
    this.#finish(new Row(text, cells, line))
  }

  /** Reads the lines of the open row again, with the quote that opened it as an ordinary character. */
  #takeAsRows(open: OpenRow): void {
    this.#readAgain(open, (text, end, line) => this.#startRow(text, end, line, ['text follows', 'unclosed']))
  }

  /** Only the row's first line is rejected. The others may be rows that a stray quote has swallowed. */
  #refuse(open: OpenRow, last: number, errorAt: (line: number) => Error): void {
    this.#knownFault = { line: last, errorAt }
    this.#readAgain(open, (text, _end, line) => this.input.reject(line, text, errorAt(line)))
  }

  #readAgain({ text, line: first }: OpenRow, takeFirst: LineTaker): void {
    this.#open = undefined
    eachLine(text, first, (text, end, line) => (line === first ? takeFirst : this.take)(text, end, line))
  }

  /** The line's cells, if quotes may be ordinary characters and the line is then a whole row. */
  #unquotedRow(text: string): string[] | undefined {
    if (this.#tolerated.length === 0) return undefined
    const cells: string[] = []
    splitCells(text, { ...this.#dialect, hasQuotes: false }, cells)
    return cells.length < this.width || this.width === 1 ? undefined : cells
  }

  #finish(row: Row): void {
    if (isBlank(row, this.width)) {
      if (this.width > 1 && row.cells.length === this.width) this.onEmptyRow?.(row)
      return
    }
    if (this.width === Infinity && row.cells.slice(1).some(isFilled))
      this.width = row.cells.findLastIndex(isFilled) + 1
    this.onRow(row)
  }

  #quoteError(line: number, problem: string): Error {
    const plain = this.input.spell('quotes', false)
    return this.input.error(
      line,
      `${problem}. Double the quotes inside a cell, or pass ${plain} if no cell is quoted`,
    )
  }
}
