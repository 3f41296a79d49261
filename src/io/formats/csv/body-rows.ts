import { show } from '../../../support/errors.js'
import { before, type LineBlock, type Sink } from '../../bytes/sink.js'
import { HeaderRepeats, isFence, mayHoldItsName } from './repeats.js'
import { linesOf, type Row, RowParser } from './rows.js'
import { firstRows, type KnownTable } from './table.js'

/** From lines to the rows that are records. It leaves out what the layout skips, the header, and the header again. */
export class BodyRows implements Sink<LineBlock> {
  readonly parser: RowParser
  readonly repeats: HeaderRepeats
  /** Whether the table's `body` is still being filled. */
  isSampling = true
  readonly #skipped: ReadonlySet<number>
  readonly #lastSkipped: number
  #awaitsHeader: boolean
  #hasWarned = false

  constructor(
    private readonly table: KnownTable,
    private readonly next: Sink<Row[]>,
    keepsPadding = false,
  ) {
    const { input, options, separator, layout, row } = table
    this.#skipped = new Set(input.isPastStart ? [] : layout.skipped)
    this.#lastSkipped = input.isPastStart ? 0 : (layout.skipped.at(-1) ?? 0)
    this.#awaitsHeader = row !== undefined && !input.isPastStart
    this.repeats = new HeaderRepeats(table)
    const records = before(next, (rows: Row[]) => this.#passOn(rows))
    this.parser = new RowParser(input, options, separator, records, keepsPadding)
    if (input.isPastStart) this.parser.expectWidthOf(row?.cells ?? table.names.map(String))
  }

  get isDone(): boolean | undefined {
    return this.next.isDone
  }

  /** Whether, from this line on, the header or a skipped line is still to come. */
  needsLineNumbers(line: number): boolean {
    return this.#awaitsHeader || line <= this.#lastSkipped
  }

  maySkipLinesOf({ first, text }: LineBlock): boolean {
    return (
      first <= this.#lastSkipped &&
      this.table.layout.skipped.some((line) => line >= first && line < first + text.length)
    )
  }

  write(block: LineBlock): void {
    const lines = linesOf(block)
    this.parser.write(
      block.first > this.#lastSkipped ? lines : lines.filter(({ line }) => !this.#skipped.has(line)),
    )
  }

  flush(): void {
    this.isSampling &&= this.table.body.length === 0
    this.parser.flush()
  }

  end(): void {
    this.parser.end()
  }

  #passOn(rows: Row[]): void {
    const kept: Row[] = []
    for (const row of rows) {
      const isRuledOut = this.#awaitsHeader || (this.table.rows.isFenced && isFence(row.text))
      this.#awaitsHeader = false
      if (isRuledOut) continue
      const repeat = this.repeats.kindOf(row)
      if (repeat) this.next.write(kept.splice(0))
      if (repeat && !this.#isRecord(row, repeat)) continue
      kept.push(row)
      if (this.isSampling) this.isSampling = this.table.body.push(row) < firstRows
    }
    this.next.write(kept)
  }

  /** Whether a row that has the header's names is a record all the same. */
  #isRecord({ text, line }: Row, repeat: 'same' | 'moved'): boolean {
    const { input, rows } = this.table
    if (repeat === 'moved') {
      if (rows.holdsItsNames) return true
      const problem = `${show(text)} is a second header, with the columns in another order`
      throw input.error(
        line,
        `${problem}. Read the two tables as two files, or pass ${input.spell('skip', [line])} if no column has moved`,
      )
    }
    const isRecord = rows.holdsItsNames ?? mayHoldItsName(this.table)
    const ifNone = `If it is none, pass ${input.spell('skip', [line])}`
    const fate = isRecord ? `is read as a record. ${ifNone}` : 'is left out'
    if (!this.#hasWarned) input.warn(line, `the line repeats the header, and ${fate}`)
    this.#hasWarned = true
    return isRecord
  }
}
