import type { OutputFormat, Revision } from '../../../writing/blocks.js'
import type { FormatOptions } from '../../../writing/options.js'
import { type Fragment, fragmentOf, type OutputBuffer } from '../../../writing/output-buffer.js'
import { type ColumnKey, type RowWriter, tabulating } from '../../../writing/rows.js'
import { RowWidths, widening } from '../../../writing/widening.js'
import { CsvCells, usualSeparators } from './cells.js'

export function csvWriter(options: FormatOptions): OutputFormat {
  return (output, isDraft = false) =>
    tabulating(options, (columns) => new CsvRowWriter(columns, options, output, isDraft), { isSpelt: true })
}

export const tsvWriter = (options: FormatOptions): OutputFormat =>
  csvWriter({ ...options, separator: options.separator ?? '\t' })

/** Writes the header, and then rows under it. */
class CsvRowWriter implements RowWriter {
  readonly #dialect: { separator: string; lineEnd: string; quotes: boolean }
  readonly #byteOrderMark: string
  readonly #hasNames: boolean
  readonly #hasHeader: boolean
  readonly #separator: Fragment
  readonly #lineEnd: Fragment
  /** For the first row and for a row of one cell, where any separator in a cell could pass for the file's. */
  readonly #tellingCells: CsvCells
  readonly #otherCells: CsvCells
  readonly #headSize: number
  readonly #widths: RowWidths
  #isFirstRow: boolean

  constructor(
    /** It grows when a row has a new column. */
    private readonly columns: readonly ColumnKey[],
    {
      separator = ',',
      lineEnd = '\n',
      header = true,
      formulaGuard = true,
      quotes = true,
      bom,
    }: FormatOptions,
    private readonly output: OutputBuffer,
    private readonly isDraft: boolean,
  ) {
    this.#dialect = { separator, lineEnd, quotes }
    this.#byteOrderMark = bom ? '\ufeff' : ''
    this.#hasNames = columns.some((column) => typeof column === 'string')
    this.#hasHeader = header && this.#hasNames
    this.#separator = fragmentOf(separator)
    this.#lineEnd = fragmentOf(lineEnd)
    this.#tellingCells = new CsvCells(output, separator, formulaGuard, true, quotes)
    this.#otherCells = new CsvCells(output, separator, formulaGuard, false, quotes)
    this.#widths = new RowWidths(columns.length)
    this.#isFirstRow = !this.#hasHeader
    output.text(this.#head())
    output.endRow()
    this.#headSize = output.size
  }

  /** With no names, a row may be longer than those before it. Under names, that needs a revision of what is written. */
  acceptsLate(column: ColumnKey): boolean {
    return this.#hasNames ? this.isDraft : typeof column === 'number'
  }

  write(values: readonly unknown[]): void {
    const { output } = this
    const width = this.#hasNames ? this.columns.length : values.length
    if (this.#hasNames && width > this.#widths.width) {
      // A name that cannot be written fails here, and not once all is done.
      for (const name of this.columns.slice(this.#widths.width)) this.#tellingCells.encode(String(name))
    }
    const cells = this.#isFirstRow || width === 1 ? this.#tellingCells : this.#otherCells
    const start = output.size
    for (let index = 0; index < width; index++) {
      if (index > 0) output.fragment(this.#separator)
      cells.write(values[index])
    }
    // A lone empty cell is quoted, or it would be a blank line.
    if (output.size === start && this.#dialect.quotes) output.text('""')
    output.fragment(this.#lineEnd)
    output.endRow()
    this.#isFirstRow = false
    if (this.#hasNames) this.#widths.addRow(width)
  }

  revision(): Revision | undefined {
    const { separator: emptyCell, lineEnd, quotes } = this.#dialect
    const oldHeadSize = this.#headSize
    return widening(this.#widths, { oldHeadSize, head: this.#head(), emptyCell, lineEnd, quotes })
  }

  /** All that comes before the first row. */
  #head(): string {
    if (!this.#hasHeader) return this.#byteOrderMark
    const { separator, lineEnd, quotes } = this.#dialect
    const names = this.columns.slice(0, this.#widths.width).map(String)
    // If one name holds another usual separator, all are quoted, so that the header cannot be split at that one.
    const isMisleading = names.some((name) => usualSeparators.test(name.replaceAll(separator, '')))
    const header = names.map((name) => this.#tellingCells.encode(name, isMisleading)).join(separator)
    return this.#byteOrderMark + (header === '' && quotes ? '""' : header) + lineEnd
  }
}
