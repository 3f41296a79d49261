// Chooses the separator, and a notation for each column, from the files that the first rows were read from.
import { show } from '../../../../support/errors.js'
import { isDate, isMissing } from '../../../../support/kinds.js'
import type { ColumnLayout, DecimalMark } from '../../../columns/column.js'
import { speltLike } from '../../../columns/spelling.js'
import type { FormatOptions } from '../../../writing/format.js'
import { optionNames } from '../../../writing/options.js'
import type { Column, Row, Sheet } from '../../../writing/sheet.js'
import { CsvSource, contentOf, type ReadCell, readCellsOf } from './read-cells.js'

/** How one column is written. */
interface Style {
  /** The column of the first cell that it has had as read, and that cell. */
  read?: ColumnLayout
  model?: string
  /** Whether such a cell has been other than 0, which arithmetic leaves unchanged by chance. */
  isSure?: boolean
  /** Whether it is in plain form, whatever notation its cells were read in. */
  isPlain?: boolean
}

export class Notations {
  /** Whether all is written in plain form. */
  isPlain: boolean
  readonly separator: string
  readonly #styles: Style[] = []
  readonly #met = new WeakSet<CsvSource>()
  #first: CsvSource | undefined
  /** That of the first file that shows one. */
  #decimal: DecimalMark | undefined
  #hasStarted = false

  constructor(
    private readonly sheet: Sheet,
    private readonly options: FormatOptions,
    private readonly format: 'csv' | 'tsv',
  ) {
    this.isPlain = options.plain ?? false
    const rows = sheet.sample.map((row) => ({ values: row.cells, reads: this.readCellsOf(row) }))
    for (const { table } of sheet.columns) this.meet(CsvSource.of(table))
    for (const index of sheet.columns.keys()) {
      const filled = rows.filter(({ values }) => !isMissing(values[index]))
      for (const { values, reads } of filled) if (reads[index]) this.#note(index, reads[index], values[index])
      const style = this.#styleAt(index)
      const canSpell = (value: unknown) => style.isSure && inNotation(style, value) !== undefined
      style.isPlain = filled.some(({ values, reads }) => !reads[index] && !canSpell(values[index]))
    }
    this.separator = this.#separatorFor(this.isPlain ? undefined : this.#first)
    if (this.isPlain) this.#decimal = '.'
    this.#hasStarted = true
  }

  readCellsOf(row: Row): (ReadCell | undefined)[] {
    return readCellsOf(this.sheet.columns, row, this.meet)
  }

  readonly meet = (source: CsvSource | undefined): void => {
    if (!source || this.#met.has(source)) return
    this.#met.add(source)
    const { isPlain, layout } = source.table
    const decimal = layout.columns.find(
      ({ decimal, isWhole }) => decimal === ',' || (decimal && !isWhole),
    )?.decimal
    if (!this.#hasStarted) this.#decimal ??= decimal
    const hasOtherSeparator = this.#first
      ? source.separator !== this.#first.separator
      : this.#hasStarted && this.#separatorFor(source) !== this.separator
    const differs = hasOtherSeparator || (this.sheet.wasCutShort && decimal === ',' && !this.#decimal)
    this.#first ??= source
    if (isPlain || differs) this.#turnPlain('a file that is written in another way')
  }

  /** Whether a cell is written as it was read. */
  keeps(index: number, read: ReadCell, value: unknown): boolean {
    if (this.isPlain || isMissing(value)) return !this.isPlain
    const style = this.#styleAt(index)
    if (style.isPlain && read.column.notation !== undefined) {
      // A whole sample might have had this cell, and taken its notation.
      if (this.sheet.wasCutShort && !style.isSure && value !== 0)
        throw this.#tooLate(this.#cellIn(index, read.written))
      return false
    }
    this.#note(index, read, value)
    return !this.isPlain
  }

  /** Whether every cell of a file's column would be written as it was read. */
  keepsAll(index: number, column: ColumnLayout): boolean {
    const style = this.#styleAt(index)
    if (column.notation !== undefined)
      return !style.isPlain && !!style.isSure && style.read?.notation === column.notation
    if (column.type !== 'empty') style.read ??= column
    return column.type === 'empty' || style.read?.notation === undefined
  }

  /** The text of a value that is not written as it was read, unless that is its plain form. */
  spell(index: number, value: unknown): string | undefined {
    if (!this.#first && this.#styles[index]?.isPlain) return undefined
    if (this.isPlain || isMissing(value)) return undefined
    const style = this.#styleAt(index)
    if (!style.isPlain && style.read?.notation !== undefined) {
      const text = inNotation(style, value)
      if (text === undefined || (!style.isSure && this.sheet.wasCutShort))
        throw this.#tooLate(this.#cellIn(index, value))
      return text === PLAIN ? undefined : text
    }
    style.isPlain = true
    return typeof value === 'number' && this.#decimalAt(index) === ','
      ? String(value).replace('.', ',')
      : undefined
  }

  /** A column with fractions of its own keeps their mark. */
  #decimalAt(index: number): DecimalMark | undefined {
    const { table, field = '' } = this.sheet.columns[index] as Column
    const own = CsvSource.of(table)?.fields.get(field)?.column
    return (!own?.isWhole && own?.decimal) || this.#decimal
  }

  #note(index: number, read: ReadCell, value: unknown): void {
    const style = this.#styleAt(index)
    style.read ??= read.column
    if (read.column.notation !== style.read.notation) this.#turnPlain(this.#cellIn(index, read.written))
    // A word among numbers shows nothing of their notation.
    if (style.isSure || (typeof value === 'string' && read.column.decimal)) return
    style.model = contentOf(read, value)
    style.isSure = value !== 0
  }

  #styleAt(index: number): Style {
    this.#styles[index] ??= {}
    return this.#styles[index]
  }

  #separatorFor(source: CsvSource | undefined): string {
    if (this.format === 'tsv') return this.options.separator ?? '\t'
    return this.options.separator ?? (source?.table.layout.format === 'csv' ? source.separator : ',')
  }

  /** After the first rows, it can do so only if those have been in plain form anyway. */
  #turnPlain(cause: string): void {
    if (this.#hasStarted && !this.isPlain) {
      const hasNotation = this.#styles.some(({ read, isPlain }) => read?.notation !== undefined && !isPlain)
      const wasPlain =
        !hasNotation && this.#decimal !== ',' && this.separator === this.#separatorFor(undefined)
      if (!wasPlain || this.sheet.wasCutShort) throw this.#tooLate(cause)
    }
    this.isPlain = true
  }

  #cellIn(index: number, value: unknown): string {
    return `${show(isDate(value) ? value.toJSON() : value)} in the column ${show(this.sheet.columns[index]?.name)}`
  }

  #tooLate(what: string): Error {
    const { plain } = this.options.names ?? optionNames
    return new Error(
      `${what} does not fit the notation of the rows that are already written. Pass ${plain} to write all in plain form`,
    )
  }
}

/** In place of a text: the value is of no type that has notations, so it is written as ever. */
const PLAIN = ''

function inNotation({ read, model }: Style, value: unknown): string | undefined {
  const hasNotations = ['number', 'string', 'boolean'].includes(typeof value) || isDate(value)
  if (!read || !hasNotations) return PLAIN
  const text = speltLike(read, model ?? '', value)
  return text === value ? PLAIN : text
}
