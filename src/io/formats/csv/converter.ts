import { ReadError } from '../../bytes/input.js'
import { AmbiguityError, type Column } from '../../columns/column.js'
import { isPlainNumeral } from '../../columns/numbers.js'
import { type Origin, type Spelling, setOrigin } from '../../origins.js'
import type { ColumnHints } from '../../reading/request.js'
import { isFilled } from './cells.js'
import { missingMarkers, type Table } from './table.js'

export type CsvRow = Record<string, unknown>

export type KeptSpellings = ColumnHints['keptSpellings']

/** Makes values of cells, one record at a time. The plain path and the scanner share it. */
export class Converter {
  readonly markers: ReadonlySet<string>
  /** The header's names, if an object would list them in another order, as it does `2024` and `2023`. */
  readonly #order: readonly string[] | undefined
  /** What the records that have no spellings share. */
  readonly #plainOrigin: Origin | undefined
  #spellings: Spelling | undefined

  constructor(
    private readonly table: Table,
    readonly columns: (Column | undefined)[],
    fields: string[],
    readonly keptSpellings: KeptSpellings,
  ) {
    this.markers = missingMarkers(table.options)
    const keys = Object.keys(Object.fromEntries(fields.map((field) => [field, 0])))
    this.#order = keys.some((key, index) => key !== fields[index]) ? fields : undefined
    this.#plainOrigin = this.#order && { order: this.#order, spellings: undefined }
  }

  /** Whether records must go through `finish`. */
  get notesOrigins(): boolean {
    return this.keptSpellings !== undefined || this.#order !== undefined
  }

  /** The cell, or an empty one if it stands for a missing value. */
  present(cell: string): string {
    return this.markers.size > 0 && this.markers.has(cell.trim()) ? '' : cell
  }

  /** Whether the cell can be converted at once, and would teach its column nothing. */
  isRoutine(index: number, cell: string): boolean {
    return this.columns[index]?.isRoutine?.(this.present(cell)) ?? true
  }

  convert(index: number, trimmed: string, line: number, written = trimmed): unknown {
    const column = this.columns[index]
    const cell = this.present(trimmed)
    const value = !column ? cell : isFilled(cell) ? column.read(cell, line) : column.readEmpty?.(cell, line)
    if (this.keptSpellings && written !== '' && (value === undefined || written !== String(value))) {
      if (this.keptSpellings === 'all') this.#keepSpelling(index, written, value)
      else if (typeof value === 'number' && isPlainNumeral(written.trim(), value))
        this.#keepSpelling(index, written.trim(), value)
    }
    return value
  }

  /** Tells the writers about the record whose cells have just been converted. */
  finish(record: CsvRow): CsvRow {
    const origin = this.#spellings ? { order: this.#order, spellings: this.#spellings } : this.#plainOrigin
    if (origin) setOrigin(record, origin)
    this.#spellings = undefined
    return record
  }

  /** Gives up the record whose cells are being converted. It throws unless the fault is one for `onReject`. */
  reject(line: number, text: string, error: unknown): void {
    this.#spellings = undefined
    if (!(error instanceof ReadError) || error instanceof AmbiguityError) throw error
    this.table.input.reject(line, text, error)
  }

  /** For a numeral that the scanner has read: digits, and one decimal mark. */
  keepNumeral(index: number, text: string, value: unknown): void {
    if (this.keptSpellings === 'all' || !text.includes(',')) this.#keepSpelling(index, text, value)
  }

  #keepSpelling(index: number, text: string, value: unknown): void {
    this.#spellings = { field: this.table.names[index] as string, value, text, next: this.#spellings }
  }
}
