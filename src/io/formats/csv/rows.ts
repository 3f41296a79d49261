import type { Input } from '../../bytes/input.js'
import type { LineBlock, Sink } from '../../bytes/sink.js'
import { utf8Length } from '../../bytes/text/bytes.js'
import { countLineEnds, lineEnds } from '../../bytes/text/lines.js'
import type { ReadOptions } from '../../reading/options.js'
import { type Dialect, dialectOf, isFilled, type QuoteFault, splitCells } from './cells.js'

// Lines and rows are classes because V8 watches object literals. Seeing a whole batch outlive one collection, it may
// put all later ones straight into the old generation, which doubles the time and adds half to the memory.

export class Line {
  constructor(
    readonly text: string,
    /** Its line end, which a quoted cell keeps. */
    readonly end: string,
    readonly line: number,
  ) {}
}

export function linesOf({ text, lines, first }: LineBlock): Line[] {
  const ends = text.includes('\r') ? text.match(lineEnds) : undefined
  return lines.map((text, index) => new Line(text, ends?.[index] ?? '\n', first + index))
}

export class Row {
  cells: string[] = Array.of()
  /** The unquoted cells with the spaces around them, by position, if the parser keeps those. */
  untrimmed: string[] | undefined
  /** Its lines as they are written, if there are several and the parser keeps them. */
  lines: Line[] | undefined

  constructor(
    public text: string,
    /** The line on which it starts. */
    readonly line: number,
  ) {}

  get written(): string {
    return (
      this.lines?.map(({ text, end }, index, all) => (index < all.length - 1 ? text + end : text)).join('') ??
      this.text
    )
  }
}

/** What the row starts with, if that often starts a comment. */
export function commentMark({ text }: Row): string | undefined {
  return /^(?:#|\/\/)/.exec(text)?.[0]
}

/** A row whose last cell so far is quoted and goes on past a line end. */
class OpenRow {
  bytes = 0
  /** In TSV: the row's lines, for as long as each of them could also be a row of its own. */
  possibleRows: Line[] | undefined
  #cell = ''
  #parts: string[] = []

  constructor(readonly row: Row) {}

  /** The parts are joined now and then, since millions of short strings take many times the memory of their text. */
  add(part: string): void {
    if (this.#parts.push(part) >= 1024) this.#cell += this.#parts.splice(0).join('')
  }

  closeCell(lastPart: string): void {
    this.row.cells.push(this.#cell + this.#parts.splice(0).join('') + lastPart)
    this.#cell = ''
  }
}

/** In TSV, a quote that is still open after this many lines that each look like a row is an ordinary character. */
const maxPossibleRows = 100

/**
 * Gathers lines into rows of cells, and leaves out comments and empty rows.
 *
 * Many programs write TSV with no quoting at all. So in TSV, unless the `quotes` option is given, a cell that starts
 * with a quotation mark is plain text if it is not properly quoted.
 */
export class RowParser implements Sink<Line[]> {
  readonly #dialect: Dialect
  readonly #toleratesQuotes: boolean
  /** The number of cells in the first row that has several, without its trailing empty ones. */
  #width = Infinity
  #open: OpenRow | undefined
  #ready: Row[] = []
  /** The lines to read again, the next one last. */
  readonly #returned: Line[] = []

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
    separator: string,
    private readonly next: Sink<Row[]>,
    private readonly keepsPadding = false,
  ) {
    this.#dialect = dialectOf(separator, options)
    this.#toleratesQuotes = separator === '\t' && options.quotes === undefined
  }

  /** Whether the next line starts a row. */
  get isBetweenRows(): boolean {
    return this.#open === undefined
  }

  expectWidthOf(cells: string[]): void {
    if (cells.slice(1).some(isFilled)) this.#width = cells.findLastIndex(isFilled) + 1
  }

  write(lines: Line[]): void {
    this.#passingOn(() => {
      for (const line of lines) {
        this.#take(line)
        this.#takeReturned()
      }
    })
  }

  /** Takes many lines at once if they all lie inside one quoted cell, which makes an unclosed quote quick to refuse. */
  takeIfInsideCell(block: LineBlock): boolean {
    const open = this.#open
    if (!open || open.possibleRows || open.row.lines || block.text.includes('"')) return false
    this.#measure(open, block.text)
    open.add(block.text)
    block.lineCount = countLineEnds(block.text)
    return true
  }

  flush(): void {
    this.next.flush()
  }

  end(): void {
    this.#passingOn(() => {
      while (this.#open) {
        const { row, possibleRows } = this.#open
        if (possibleRows) this.#takeAsRows(possibleRows)
        else this.#refuse(row, this.#quoteError(row.line, 'a quote is opened and never closed'))
        this.#takeReturned()
      }
    })
    this.next.end()
  }

  #passingOn(parse: () => void): void {
    try {
      parse()
    } finally {
      this.next.write(this.#ready.splice(0))
    }
  }

  #take(line: Line): void {
    const { comment } = this.options
    if (this.#open) this.#continueRow(this.#open, line)
    else if (!(comment && line.text.startsWith(comment))) this.#startRow(line, this.#tolerated)
  }

  get #tolerated(): readonly QuoteFault[] {
    return this.#toleratesQuotes ? followingText : noFaults
  }

  #startRow(line: Line, tolerated: readonly QuoteFault[]): void {
    const row = new Row(line.text, line.line)
    if (this.keepsPadding) row.untrimmed = []
    const fault = splitCells(line.text, this.#dialect, row.cells, tolerated, false, row.untrimmed)
    if (fault === 'text follows')
      this.#refuse(row, this.#quoteError(row.line, 'text follows the closing quote of a cell'))
    else if (fault === 'unclosed') {
      if (this.options.onReject) row.lines = [line]
      this.#open = new OpenRow(row)
      this.#open.add(`${row.cells.pop()}${line.end}`)
      if (this.#unquotedRow(line)) this.#open.possibleRows = [line]
      this.#measure(this.#open, line.text + line.end)
    } else {
      // Two stray quotes on one line, such as ditto marks, would merge the cells between them.
      const unmerged =
        row.cells.length < this.#width && !this.options.ragged && this.#unquotedRow(line, row.untrimmed)
      if (unmerged) row.cells = unmerged
      this.#finish(row)
    }
  }

  #continueRow(open: OpenRow, line: Line): void {
    if (open.possibleRows && isFilled(line.text) && !this.#unquotedRow(line)) open.possibleRows = undefined
    const { row, possibleRows } = open
    possibleRows?.push(line)
    row.lines?.push(line)
    const cells: string[] = []
    const untrimmed: string[] | undefined = row.untrimmed && []
    const fault = splitCells(line.text, this.#dialect, cells, this.#tolerated, true, untrimmed)
    if (possibleRows && (fault === 'text follows' || possibleRows.length > maxPossibleRows)) {
      this.#takeAsRows(possibleRows)
      return
    }
    if (fault === 'text follows') {
      this.#refuse(
        row,
        this.#quoteError(row.line, `a quote is left unclosed until line ${line.line}, where text follows it`),
      )
      return
    }
    this.#measure(open, fault ? line.text + line.end : line.text)
    if (!this.#open) return
    const unclosed = fault && cells.pop()
    for (const [index, cell] of cells.entries()) {
      if (row.untrimmed && untrimmed?.[index]) row.untrimmed[row.cells.length] = untrimmed[index]
      open.closeCell(cell)
    }
    if (fault) open.add(unclosed + line.end)
    else this.#closeRow(open, line)
  }

  #closeRow({ row, possibleRows }: OpenRow, last: Line): void {
    if (possibleRows) {
      const [plain, quoted] = [false, true].map((quotes) => this.input.spell('quotes', quotes))
      const problem = `a quoted cell runs to line ${last.line}, but each of its lines could also be a row`
      throw this.input.error(
        row.line,
        `${problem}. Pass ${plain} if they are rows, or ${quoted} if it is one cell`,
      )
    }
    this.#open = undefined
    row.text = row.cells.join(this.#dialect.separator)
    this.#finish(row)
  }

  /** Reads the lines of the open row again, with the quote that opened it as an ordinary character. */
  #takeAsRows([first, ...rest]: Line[]): void {
    this.#open = undefined
    this.#startRow(first as Line, ['text follows', 'unclosed'])
    this.#returned.push(...rest.reverse())
  }

  /** The line's cells, if quotes may be ordinary characters and the line is then a whole row. */
  #unquotedRow({ text }: Line, untrimmed?: string[]): string[] | undefined {
    if (!this.#toleratesQuotes) return undefined
    const cells: string[] = []
    const split = (cells: string[], untrimmed?: string[]) =>
      splitCells(text, { ...this.#dialect, hasQuotes: false }, cells, noFaults, false, untrimmed)
    split(cells)
    if (cells.length < this.#width) return undefined
    if (untrimmed) split([], untrimmed)
    return cells
  }

  #finish(row: Row): void {
    if (!row.cells.some(isFilled)) return
    if (this.#width === Infinity) this.expectWidthOf(row.cells)
    this.#ready.push(row)
  }

  /** Only the row's first line is rejected. The others may be rows that a stray quote has swallowed, so they are read again. */
  #refuse(row: Row, error: Error): void {
    this.#open = undefined
    this.next.write(this.#ready.splice(0))
    this.input.reject(row.line, row.text, error)
    for (const line of row.lines?.slice(1).reverse() ?? []) this.#returned.push(line)
  }

  #takeReturned(): void {
    for (let line = this.#returned.pop(); line; line = this.#returned.pop()) this.#take(line)
  }

  #measure(open: OpenRow, text: string): void {
    open.bytes += utf8Length(text)
    if (open.bytes <= this.input.maxRecordBytes) return
    this.#refuse(open.row, this.input.tooLong(open.row.line, 'the row, which may have an unclosed quote,'))
  }

  #quoteError(line: number, problem: string): Error {
    const plain = this.input.spell('quotes', false)
    return this.input.error(
      line,
      `${problem}. Double the quotes inside a cell, or pass ${plain} if no cell is quoted`,
    )
  }
}

const noFaults: readonly QuoteFault[] = []
const followingText: readonly QuoteFault[] = ['text follows']
