import type { LineBlock, Sink } from '../../bytes/sink.js'
import { copyOf, endsLine, lineBoundary } from '../../bytes/text/lines.js'
import { BodyRows } from './body-rows.js'
import { mayHavePadding } from './cells.js'
import type { CsvRow } from './converter.js'
import { RecordBuilder, type RecordPlan } from './records.js'
import { Line } from './rows.js'
import { canScan, mayBeBlank, Scanner } from './scanner/scanner.js'
import type { KnownTable } from './table.js'
import { TotalsGuard } from './totals.js'

/**
 * One run from blocks of text to records, by a layout.
 *
 * The plain path makes lines into rows and rows into records. After the first rows, the scanner takes over all the
 * ordinary ones.
 */
export class TableReader implements Sink<LineBlock> {
  readonly totals: TotalsGuard
  readonly #records: CsvRow[] = []
  readonly #rows: BodyRows
  readonly #builder: RecordBuilder
  readonly #keepsPadding: boolean
  #scanner: Scanner | undefined
  #nextLine = 1

  constructor(
    private readonly table: KnownTable,
    plan: RecordPlan,
    private readonly emit: (records: CsvRow[]) => void,
  ) {
    this.#keepsPadding = plan.keptSpellings === 'all'
    this.#builder = new RecordBuilder(table, plan, this.#records)
    this.totals = new TotalsGuard(table, this.#builder, plan.canReadAgain)
    this.#rows = new BodyRows(table, this.totals, this.#keepsPadding)
  }

  get isInsideRecord(): boolean {
    return !this.#rows.parser.isBetweenRows
  }

  get isHolding(): boolean {
    return !this.#isClear || this.#rows.needsLineNumbers(this.#nextLine)
  }

  write(block: LineBlock): void {
    this.#emitting(() => {
      const rows = this.#rows
      if (rows.maySkipLinesOf(block)) rows.write(block)
      else if (!rows.parser.takeIfInsideCell(block)) this.#read(block)
      this.#nextLine = block.first + (block.lineCount ?? block.lines.length)
    })
  }

  flush(): void {
    this.#emitting(() => this.#rows.flush())
  }

  end(): void {
    this.#emitting(() => this.#rows.end())
  }

  /** The last row's record, if any, once a second pass has shown whether that row holds totals. */
  settleTotals(isTotals: boolean): CsvRow[] {
    this.totals.settle(isTotals)
    return this.#records.splice(0)
  }

  /** Whether no step of the plain path holds a row back, which the scanner's rows would overtake. */
  get #isClear(): boolean {
    return this.#rows.parser.isBetweenRows && !this.totals.isHolding && !this.#builder.isHolding
  }

  /** The scanner does not keep the spaces around a cell. */
  #suitsScanner({ text }: LineBlock): boolean {
    const { table } = this
    return (
      !this.#rows.isSampling &&
      canScan(table) &&
      !(this.#keepsPadding && mayHavePadding(text, table.separator))
    )
  }

  #emitting(read: () => void): void {
    try {
      read()
    } finally {
      this.emit(this.#records.splice(0))
    }
  }

  #read(block: LineBlock): void {
    if (this.#suitsScanner(block)) this.#scan(block)
    else this.#rows.write(block)
  }

  /** The block's last row always takes the plain path, since it may be the file's last, and hold totals. */
  #scan(block: LineBlock): void {
    this.#scanner ??= new Scanner(this.table, this.#builder, this.#rows.repeats, this.#records)
    this.#scanner.load(block)
    const { text, first } = block
    const limit = this.#startOfLastRow(text)
    const cursor = { at: 0, line: first }
    while (cursor.at < text.length) {
      if (this.#isClear && cursor.at < limit) this.#scanner.read(cursor, limit)
      const [end, next] = lineBoundary(text, cursor.at)
      const line = new Line(copyOf(text.slice(cursor.at, end)), text.slice(end, next), cursor.line++)
      this.#rows.parser.write([line])
      cursor.at = next
    }
    block.lineCount = cursor.line - first
  }

  /** If the last row is very short, this is the one before it, since the scanner looks 4 characters ahead. */
  #startOfLastRow(text: string): number {
    const { options, separator, rows } = this.table
    const marks = [options.comment ?? [], rows.isFenced ? ['```', '~~~'] : []].flat()
    for (let start = text.length - 4; start > 0; start--) {
      if (!endsLine(text.charCodeAt(start - 1)) || mayBeBlank(text, start, separator.charCodeAt(0))) continue
      if (!marks.some((mark) => text.startsWith(mark, start))) return start
    }
    return 0
  }
}
