import type { OutputFormat, Revision } from '../../../writing/blocks.js'
import type { FormatOptions } from '../../../writing/options.js'
import { type Fragment, fragmentOf, type OutputBuffer } from '../../../writing/output-buffer.js'
import { type RowWriter, tabulating } from '../../../writing/rows.js'
import type { Row, Sheet } from '../../../writing/sheet.js'
import { Widening } from '../../../writing/widening.js'
import { CsvCells, usualSeparators } from './cells.js'

export const csvWriter = (options: FormatOptions): OutputFormat =>
  tabulating(options, { isWatched: true, start: (sheet) => (output) => new CsvRows(sheet, options, output) })

export const tsvWriter = (options: FormatOptions): OutputFormat =>
  csvWriter({ ...options, separator: options.separator ?? '\t' })

/** Writes the header, and then rows under it. */
class CsvRows implements RowWriter {
  readonly #dialect: { separator: string; lineEnd: string; quotes: boolean }
  readonly #separator: Fragment
  readonly #lineEnd: Fragment
  /** For the first row and for a row of one cell, where any separator in a cell could pass for the file's. */
  readonly #tellingCells: CsvCells
  readonly #otherCells: CsvCells
  readonly #widening: Widening
  #isFirstRow: boolean

  constructor(
    private readonly sheet: Sheet,
    private readonly options: FormatOptions,
    private readonly output: OutputBuffer,
  ) {
    const { separator = ',', lineEnd = '\n', formulaGuard = true, quotes = true } = options
    this.#dialect = { separator, lineEnd, quotes }
    this.#separator = fragmentOf(separator)
    this.#lineEnd = fragmentOf(lineEnd)
    this.#tellingCells = new CsvCells(output, separator, formulaGuard, true, quotes)
    this.#otherCells = new CsvCells(output, separator, formulaGuard, false, quotes)
    this.#isFirstRow = !this.#hasHeader
    this.#widening = new Widening(output, this.#head())
  }

  write({ cells: values }: Row): void {
    const { output } = this
    const cells = this.#isFirstRow || values.length === 1 ? this.#tellingCells : this.#otherCells
    const start = output.size
    for (let index = 0; index < values.length; index++) {
      if (index > 0) output.fragment(this.#separator)
      cells.write(values[index])
    }
    // A lone empty cell is quoted, or it would be a blank line.
    if (output.size === start && this.#dialect.quotes) output.text('""')
    output.fragment(this.#lineEnd)
    output.endRow()
    this.#isFirstRow = false
    this.#widening.addRow(values.length || 1)
  }

  revision(): Revision | undefined {
    const { separator: emptyCell, lineEnd, quotes } = this.#dialect
    return this.#widening.revision(this.#head(), this.sheet.columns.length, { emptyCell, lineEnd, quotes })
  }

  get #hasHeader(): boolean {
    return this.options.header !== false && this.sheet.hasHeader && this.sheet.columns.length > 0
  }

  /** All that comes before the first row. */
  #head(): string {
    const byteOrderMark = this.options.bom ? '\ufeff' : ''
    if (!this.#hasHeader) return byteOrderMark
    const { separator, lineEnd, quotes } = this.#dialect
    const names = this.sheet.columns.map(({ name }) => name)
    // If one name holds another usual separator, all are quoted, so that the header cannot be split at that one.
    const isMisleading = names.some((name) => usualSeparators.test(name.replaceAll(separator, '')))
    const header = names.map((name) => this.#tellingCells.encode(name, isMisleading)).join(separator)
    return byteOrderMark + (header === '' && quotes ? '""' : header) + lineEnd
  }
}
