import { maxHeldCharacters, type Sink } from '../../bytes/sink.js'
import type { Column } from '../../columns/column.js'
import { isFilled } from './cells.js'
import { Converter, type CsvRow, type KeptSpellings } from './converter.js'
import { misfitError, rowFits } from './misfit.js'
import { plainMaker, type RecordMaker } from './record-maker.js'
import type { Row } from './rows.js'
import { type KnownTable, nameByPosition } from './table.js'

/** What records to make of a table's rows. */
export interface RecordPlan {
  /** Their keys, in order. One that is not a column of the table is `undefined`. */
  fields: string[]
  /** Whether they need a column that turns up late, with no name. */
  wants(name: string): boolean
  /** What converts the cell in each position, where it does not stay as it is. */
  columns: (Column | undefined)[]
  keptSpellings?: KeptSpellings
  /** Whether the source is a file or a blob, and not a stream. */
  canReadAgain: boolean
}

/** How many rows may wait for a later cell to settle an ambiguous one. */
const maxWaitingRows = 50_000

/** Turns the rows below the header into records, which it adds to `records`. */
export class RecordBuilder implements Sink<Row[]> {
  readonly converter: Converter
  readonly fields: string[]
  /** The place among the fields of the cell in each position, if the records have it. */
  readonly slots: (number | undefined)[]
  readonly #fits: (row: Row) => boolean
  readonly #converted: { index: number; column: Column }[]
  /** The positions of the columns that have no name. */
  readonly #unnamed: number[]
  readonly #makeRecord: RecordMaker
  /** The rows from an ambiguous cell on. */
  #waiting: Row[] = []
  #waitingCharacters = 0

  constructor(
    private readonly table: KnownTable,
    private readonly plan: RecordPlan,
    private readonly records: CsvRow[],
  ) {
    const { fields, columns, keptSpellings } = plan
    const slotOf = new Map<string | undefined, number>(fields.map((name, slot) => [name, slot]))
    this.fields = fields
    this.slots = table.names.map((name) => slotOf.get(name))
    this.converter = new Converter(table, columns, fields, keptSpellings)
    this.#converted = columns.flatMap((column, index) => (column ? [{ index, column }] : []))
    this.#unnamed = table.names.flatMap((name, index) => (name === undefined ? [index] : []))
    this.#makeRecord = plainMaker(fields)
    this.#fits = rowFits(table)
  }

  get isHolding(): boolean {
    return this.#waiting.length > 0
  }

  write(rows: Row[]): void {
    try {
      for (const row of rows) {
        if (!this.#fits(row)) {
          this.#refuse(row)
          continue
        }
        this.#observe(row)
        if (this.#waiting.length === 0 && !this.#isAmbiguous(row)) this.#add(row)
        else this.#wait(row)
      }
    } catch (error) {
      this.#waiting = []
      throw error
    }
  }

  /** Guessed columns make do with the rows so far. Declared ones wait through a pause for the cell that settles them. */
  flush(): void {
    if (this.table.options.infer !== false) this.end()
  }

  /** Converts the waiting rows, which throws at a cell that is still ambiguous. */
  end(): void {
    this.#waitingCharacters = 0
    for (const row of this.#waiting.splice(0)) this.#add(row)
  }

  #refuse(misfit: Row): void {
    const { input, options } = this.table
    try {
      if (!options.onReject) this.end()
    } catch {
      // The cell that would have settled the ambiguous one may be below the misfit, so the misfit is reported.
    }
    input.reject(misfit.line, misfit.written, misfitError(this.table, misfit))
  }

  #wait(row: Row): void {
    const waiting = this.#waiting
    waiting.push(row)
    this.#waitingCharacters += row.text.length
    let done = 0
    for (const oldest of waiting) {
      const canWait = waiting.length - done < maxWaitingRows && this.#waitingCharacters < maxHeldCharacters
      if (canWait && this.#isAmbiguous(oldest)) break
      this.#add(oldest)
      this.#waitingCharacters -= oldest.text.length
      done++
    }
    if (done > 0) waiting.splice(0, done)
  }

  #observe({ cells, line }: Row): void {
    for (const { index, column } of this.#converted) {
      column.observe?.(this.converter.present(cells[index] ?? ''), line)
    }
  }

  #isAmbiguous({ cells }: Row): boolean {
    return this.#converted.some(({ index, column }) =>
      column.isAmbiguous?.(this.converter.present(cells[index] ?? '')),
    )
  }

  #add(row: Row): void {
    const { cells, line, untrimmed } = row
    const { slots, converter } = this
    const values: unknown[] = []
    try {
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index]
        if (slot !== undefined)
          values[slot] = converter.convert(index, cells[index] ?? '', line, untrimmed?.[index])
      }
    } catch (error) {
      converter.reject(line, row.written, error)
      return
    }
    const record = this.#makeRecord(values)
    for (const index of this.#unnamed) this.#addStray(record, index, cells[index] ?? '')
    this.records.push(this.converter.finish(record))
  }

  /** A column with no name, and no cells in the sample, is a field only of the records in which it is filled. */
  #addStray(record: CsvRow, index: number, cell: string): void {
    if (!isFilled(cell)) return
    let name = nameByPosition(index)
    while (Object.hasOwn(record, name)) name += '_2'
    if (this.plan.wants(name)) record[name] = cell
  }
}
