import type { OutputFormat } from './blocks.js'
import { CsvCells, usualSeparators } from './csv-cells.js'
import type { FormatOptions } from './options.js'
import { type Fragment, fragmentOf, type OutputBuffer } from './output-buffer.js'
import { type ColumnKey, type RowWriter, tabulating } from './rows.js'

export function csvWriter(options: FormatOptions): OutputFormat {
  return (output) => {
    if (options.bom) output.text('\ufeff')
    output.endRow()
    return tabulating(options, (columns) => new CsvRowWriter(columns, options, output), true)
  }
}

export const tsvWriter = (options: FormatOptions): OutputFormat =>
  csvWriter({ ...options, separator: options.separator ?? '\t' })

/** Writes the header, and then rows under it. */
class CsvRowWriter implements RowWriter {
  readonly #hasNames: boolean
  readonly #quotes: boolean
  readonly #separator: Fragment
  readonly #lineEnd: Fragment
  /** For the first row and for a row of one cell, where any separator in a cell could pass for the file's. */
  readonly #tellingCells: CsvCells
  readonly #otherCells: CsvCells
  #isFirstRow = true

  constructor(
    columns: readonly ColumnKey[],
    { separator = ',', lineEnd = '\n', header = true, formulaGuard = true, quotes = true }: FormatOptions,
    private readonly output: OutputBuffer,
  ) {
    this.#hasNames = columns.some((column) => typeof column === 'string')
    this.#quotes = quotes
    this.#separator = fragmentOf(separator)
    this.#lineEnd = fragmentOf(lineEnd)
    this.#tellingCells = new CsvCells(output, separator, formulaGuard, true, quotes)
    this.#otherCells = new CsvCells(output, separator, formulaGuard, false, quotes)
    if (header && this.#hasNames) this.#writeHeader(columns.map(String), separator)
  }

  /** With no header, a row may be longer than those before it. */
  acceptsLate(column: ColumnKey): boolean {
    return !this.#hasNames && typeof column === 'number'
  }

  write(values: readonly unknown[]): void {
    const cells = this.#isFirstRow || values.length === 1 ? this.#tellingCells : this.#otherCells
    const start = this.output.size
    for (let index = 0; index < values.length; index++) {
      if (index > 0) this.output.fragment(this.#separator)
      cells.write(values[index])
    }
    this.#endRow(start)
  }

  /** If one name holds another usual separator, all are quoted, so that the header cannot be split at that one. */
  #writeHeader(names: string[], separator: string): void {
    const isMisleading = names.some((name) => usualSeparators.test(name.replaceAll(separator, '')))
    const start = this.output.size
    this.output.text(names.map((name) => this.#tellingCells.encode(name, isMisleading)).join(separator))
    this.#endRow(start)
  }

  #endRow(start: number): void {
    // A lone empty cell is quoted, or it would be a blank line.
    if (this.output.size === start && this.#quotes) this.output.text('""')
    this.output.fragment(this.#lineEnd)
    this.output.endRow()
    this.#isFirstRow = false
  }
}
