// Rows wait in blocks, column by column. A value that comes again in a block is surveyed, spooled and converted only once.
import { storedIn, type WrittenColumn } from './schema.js'
import type { ValueSurvey } from './survey.js'

/** The most rows in a block, so that a value's place takes 16 bits. */
export const blockRows = 25_000

/** One column of a block: its values, and last the bytes of each row's place among them. */
export type SpooledColumn = unknown[]

export class PendingColumn {
  /** A row that lacks the column has place 0. */
  #values: unknown[] = [undefined]
  #places = new Uint16Array(16)
  #known: Map<unknown, number> | undefined = new Map()
  /** Rows often repeat the value above, which is quicker to compare than to look up. `NaN` equals nothing. */
  #last: unknown = NaN
  #lastPlace = 0

  constructor(private readonly survey: ValueSurvey) {}

  /** Gives about how many bytes the value takes. */
  set(row: number, value: unknown): number {
    // A map takes -0 for 0, and an object may have changed since it was last seen.
    const mayRepeat = typeof value !== 'object' && (value !== 0 || 1 / value > 0)
    let place = mayRepeat ? this.#placeOf(value) : undefined
    if (place === undefined) {
      place = this.#values.push(this.survey.note(value)) - 1
      if (mayRepeat) this.#known?.set(value, place)
    }
    this.#last = mayRepeat ? value : NaN
    this.#lastPlace = place
    if (row >= this.#places.length) this.#grow(row)
    this.#places[row] = place
    return weightOf(mayRepeat ? value : this.#values[place])
  }

  #placeOf(value: unknown): number | undefined {
    return value === this.#last ? this.#lastPlace : this.#known?.get(value)
  }

  #grow(row: number): void {
    const places = new Uint16Array(2 * row)
    places.set(this.#places)
    this.#places = places
  }

  /** Ends the block. */
  take(rows: number): SpooledColumn {
    if (rows > this.#places.length) this.#grow(rows)
    const column = this.#values
    column.push(new Uint8Array(this.#places.buffer, 0, 2 * rows))
    // To look for repeats does not pay in a column that has few.
    this.#known = rows > 1000 && this.#values.length > 0.9 * rows ? undefined : new Map()
    this.#values = [undefined]
    this.#last = NaN
    this.#places = new Uint16Array(16)
    return column
  }
}

function weightOf(plain: unknown): number {
  if (typeof plain === 'string') return 8 + plain.length
  if (typeof plain !== 'object' || plain === null) return 8
  if (ArrayBuffer.isView(plain)) return 8 + plain.byteLength
  return Object.values(plain).reduce((sum: number, part) => sum + weightOf(part), 16)
}

/** A block's rows as the library is to be given them. A block that is older than the column lacks it. */
export function storedRows(rows: number, column: WrittenColumn, spooled?: SpooledColumn): unknown[] {
  const bytes = (spooled?.pop() as Uint8Array | undefined) ?? new Uint8Array(2 * rows)
  const stored = spooled?.map((value) => storedIn(column, value)) ?? []
  const places = new Uint16Array(bytes.buffer, bytes.byteOffset, rows)
  const data = new Array(rows).fill(undefined)
  for (let row = 0; row < rows; row++) data[row] = stored[places[row] as number]
  return data
}
