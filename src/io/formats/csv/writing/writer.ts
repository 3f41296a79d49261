import type { Origin } from '../../../../support/origin.js'
import type { FormatOptions, OutputFormat, Revision } from '../../../writing/format.js'
import { type Fragment, fragmentOf, type OutputBuffer } from '../../../writing/output-buffer.js'
import { type RowWriter, tabulating } from '../../../writing/rows.js'
import type { Row, Sheet } from '../../../writing/sheet.js'
import { Widening } from '../../../writing/widening.js'
import { CsvCells, needsRecoding, usualSeparators } from './cells.js'
import { couldRun } from './formulas.js'
import { Notations } from './notations.js'
import { CsvSource, contentOf, type ReadCell } from './read-cells.js'
import { WholeRows } from './whole-rows.js'

const writerOf = (format: 'csv' | 'tsv', options: FormatOptions) =>
  tabulating(options, {
    isWatched: true,
    start(sheet) {
      const notations = new Notations(sheet, options, format)
      const wholeRows = new WholeRows(sheet, notations, options)
      return (output) => new CsvRows(sheet, notations, wholeRows, options, output)
    },
  })

export const csvWriter = (options: FormatOptions): OutputFormat => writerOf('csv', options)
export const tsvWriter = (options: FormatOptions): OutputFormat => writerOf('tsv', options)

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
    private readonly notations: Notations,
    private readonly wholeRows: WholeRows,
    private readonly options: FormatOptions,
    private readonly output: OutputBuffer,
  ) {
    const { separator } = notations
    const { lineEnd = '\n', formulaGuard = true, quotes = true } = options
    this.#dialect = { separator, lineEnd, quotes }
    this.#separator = fragmentOf(separator)
    this.#lineEnd = fragmentOf(lineEnd)
    this.#tellingCells = new CsvCells(output, separator, formulaGuard, true, quotes)
    this.#otherCells = new CsvCells(output, separator, formulaGuard, false, quotes)
    this.#isFirstRow = !this.#hasHeader
    this.#widening = new Widening(output, this.#head())
  }

  copy(element: unknown): boolean {
    const { wholeRows } = this
    const origin = wholeRows.originOf(element)
    const text = origin?.text
    if (!origin || text === undefined) return false
    if (wholeRows.isWhole && wholeRows.takesAddedCells(text)) this.#copyRow(text)
    else if (this.#isFirstRow || wholeRows.order().length === 1) return false
    else this.#amendRow(origin)
    return true
  }

  write(row: Row): void {
    const { cells: values } = row
    const reads = this.notations.readCellsOf(row)
    const origin = reads[0]?.origin
    let asRead = 0
    while (origin && reads[asRead]?.origin === origin && !needsRecoding(values[asRead], this.options))
      asRead++
    const isWhole = origin && asRead === values.length && asRead === this.wholeRows.width
    if (isWhole && this.wholeRows.canCopy(origin.table)) this.#copyRow(origin.text as string)
    else this.#cells(values, reads)
  }

  revision(): Revision | undefined {
    const { separator, lineEnd, quotes } = this.#dialect
    const syntax = { emptyCell: separator, lineEnd, quotes }
    return this.#widening.revision(this.#head(), this.wholeRows.order().length, syntax)
  }

  #cells(values: readonly unknown[], reads: readonly (ReadCell | undefined)[]): void {
    const { output, wholeRows } = this
    const order = wholeRows.order()
    const cells = this.#isFirstRow || order.length === 1 ? this.#tellingCells : this.#otherCells
    output.settle()
    const start = output.size
    for (let position = 0; position < order.length; position++) {
      const index = order[position]
      if (position > 0) output.fragment(this.#separator)
      if (index !== undefined) this.#cell(cells, index, values[index], reads[index])
    }
    // A lone empty cell is quoted, or it would be a blank line.
    if (output.size === start && this.#dialect.quotes) output.text('""')
    this.#endRow(order.length || 1)
  }

  #cell(cells: CsvCells, index: number, value: unknown, read: ReadCell | undefined): void {
    const { notations, output } = this
    if (read && notations.keeps(index, read, value)) {
      const { written, source } = read
      const { separator, quotes } = this.#dialect
      const isSameDialect = source.separator === separator && source.rows.isQuoted === quotes
      const misleads = cells === this.#tellingCells && source.rows.width > 1
      if (isSameDialect && !misleads && !needsRecoding(value, this.options)) output.text(written)
      else if (!cells.copy(written)) output.text(cells.recode(contentOf(read, value), written))
      return
    }
    const spelt = notations.spell(index, value) ?? (read && typeof value === 'string' ? value : undefined)
    if (spelt === undefined) cells.write(value)
    else output.text(cells.recode(spelt))
  }

  #copyRow(text: string): void {
    const { output, wholeRows } = this
    if (wholeRows.width === this.sheet.columns.length) {
      output.row(text, this.#dialect.lineEnd)
      this.#count(wholeRows.order().length)
      return
    }
    output.settle()
    output.text(text)
    for (let index = wholeRows.width; index < this.sheet.columns.length; index++) {
      output.fragment(this.#separator)
      this.#cell(this.#otherCells, index, wholeRows.values[index], undefined)
    }
    this.#endRow(wholeRows.order().length)
  }

  #amendRow(origin: Origin): void {
    const { output, wholeRows } = this
    const source = CsvSource.of(origin.table) as CsvSource
    const written = source.writtenCellsOf(origin) as string[]
    const order = wholeRows.order()
    output.settle()
    for (let position = 0; position < order.length; position++) {
      const index = order[position]
      if (position > 0) output.fragment(this.#separator)
      if (index === undefined) continue
      const value = wholeRows.values[index]
      if (wholeRows.isCopied[index]) output.text(written[position] ?? '')
      else
        this.#cell(
          this.#otherCells,
          index,
          value,
          source.cellOf(origin, this.sheet.columns[index]?.name as string, value),
        )
    }
    this.#endRow(order.length)
  }

  #endRow(width: number): void {
    this.output.fragment(this.#lineEnd)
    this.output.endRow()
    this.#count(width)
  }

  #count(width: number): void {
    this.#isFirstRow = false
    this.#widening.addRow(width)
  }

  get #hasHeader(): boolean {
    return this.options.header !== false && this.sheet.hasHeader && this.sheet.columns.length > 0
  }

  /** All that comes before the first row. */
  #head(): string {
    const header = this.#hasHeader ? (this.#headerAsRead() ?? this.#header()) + this.#dialect.lineEnd : ''
    return (this.options.bom ? '\ufeff' : '') + header
  }

  #headerAsRead(): string | undefined {
    const { source, width } = this.wholeRows
    if (!source || width < this.sheet.columns.length) return undefined
    const { headerText, headerCells } = source.rows
    return this.options.formulaGuard !== false && headerCells?.some(couldRun) ? undefined : headerText
  }

  #header(): string {
    const { separator, quotes } = this.#dialect
    const columns = this.wholeRows.order().map((index) => this.sheet.columns[index ?? -1] ?? { name: '' })
    // If one name holds another usual separator, all are quoted, so that the header cannot be split at that one.
    const isMisleading = columns.some(({ name }) => usualSeparators.test(name.replaceAll(separator, '')))
    const names = columns.map(({ name, table }) =>
      this.#tellingCells.encode(name, {
        alwaysQuotes: isMisleading,
        wasRead: CsvSource.of(table) !== undefined,
      }),
    )
    return names.join(separator) || (quotes ? '""' : '')
  }
}
