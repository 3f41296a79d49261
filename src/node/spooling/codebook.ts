// What the encoder and the decoder of one store agree on.
import type { RecordMaker } from '../../io/reading/record-maker.js'
import type { SourceTable } from '../../support/origin.js'

/** The first byte of a stored value. */
export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  int16: 4,
  int32: 5,
  double: 6,
  shortAscii: 7,
  utf8: 8,
  /** Text with half of a surrogate pair, which UTF-8 cannot hold. */
  utf16: 9,
  bigint: 10,
  date: 11,
  array: 12,
  /** The number of its shape, and its values. */
  record: 13,
  /** A record that has no shape in the codebook: its prototype, and its names with its values. */
  looseRecord: 14,
  bytes: 15,
  buffer: 16,
  map: 17,
  set: 18,
  tuple: 19,
  descending: 20,
  collated: 21,
  /** The number of a value that stays in memory. */
  kept: 22,
  /** Comes before a record: the number of its table, its key, its row's text, and the fields that have changed. */
  origin: 23,
  /** A record that is as it was read: the number of its table, its key, its row's text, and its values. */
  row: 24,
} as const

/** A list of field names. The lists form a tree, in which each is one name longer than its parent. */
export class StoredShape {
  readonly longer = new Map<string, StoredShape>()
  /** The child that was asked for last, which is nearly always the next to be asked for. */
  latest: StoredShape | undefined
  /** Its place in `Codebook.shapes`, once a record has had just these names. */
  number = -1
  names: string[] = []
  make: RecordMaker | undefined

  constructor(readonly lastName: string) {}
}

export interface StoredTable {
  table: SourceTable
  make?: RecordMaker
}

/** Records that are used as maps may each have names of their own, and must not fill memory with them. */
const maxNames = 10_000

/** The part of a store that stays in memory: the records' field names, and the values that are not written out. */
export class Codebook {
  readonly shapes: StoredShape[] = []
  readonly tables: StoredTable[] = []
  readonly kept: unknown[] = []
  readonly #keptNumbers = new Map<unknown, number>()
  readonly #root = new StoredShape('')
  readonly #tableNumbers = new Map<SourceTable, number>()
  #nameCount = 0

  /** It is `undefined` if the shape is new and the book is full. */
  shapeOf(record: object): StoredShape | undefined {
    let shape = this.#root
    for (const name in record) {
      const next = shape.latest?.lastName === name ? shape.latest : this.#extend(shape, name)
      if (!next) return undefined
      shape = next
    }
    if (shape.number < 0) {
      for (const name in record) shape.names.push(name)
      shape.number = this.shapes.push(shape) - 1
    }
    return shape
  }

  numberOf(table: SourceTable): number {
    const known = this.#tableNumbers.get(table)
    if (known === undefined) this.#tableNumbers.set(table, this.tables.push({ table }) - 1)
    return known ?? this.tables.length - 1
  }

  keep(value: unknown): number {
    if (!this.#keptNumbers.has(value)) this.#keptNumbers.set(value, this.kept.push(value) - 1)
    return this.#keptNumbers.get(value) as number
  }

  #extend(shape: StoredShape, name: string): StoredShape | undefined {
    if (!shape.longer.has(name) && this.#nameCount < maxNames) {
      this.#nameCount++
      shape.longer.set(name, new StoredShape(name))
    }
    shape.latest = shape.longer.get(name)
    return shape.latest
  }
}
