// Copies of the elements that a writer holds back, since a source may change an object and give it again.

import { isNested } from '../../support/kinds.js'
import { eachOrigin, setOrigin } from '../../support/origin.js'
import { isPlainRecord } from './json.js'
import {
  type AnyRecord,
  canFlatten,
  deepestFlattened,
  isPlain,
  isScalar,
  tooDeepToFlatten,
} from './records.js'

/** A cell may hold a whole group. Past this many values inside cells, a run copies only what becomes columns. */
const mostInnerValues = 1_000_000

export class Snapshots {
  #room = mostInnerValues

  constructor(
    private readonly flatten: boolean,
    /** Fields that a class may provide as getters. */
    private readonly named: readonly string[] = [],
  ) {}

  of(element: unknown): unknown {
    if (isScalar(element)) return this.#cell(element, 0)
    if (isNested(element)) return this.#row(element, 0)
    const record = element as AnyRecord
    const copy = this.#record(record, 0)
    for (const name of this.named) if (name in record && !(name in copy)) copy[name] = record[name]
    return copy
  }

  #record(record: AnyRecord, depth: number): AnyRecord {
    if (depth > deepestFlattened) throw tooDeepToFlatten()
    const copy = withOriginOf(record, { ...record })
    for (const field of Object.keys(copy)) {
      const value = copy[field]
      // A spelling holds only for the very value that was read.
      if (typeof value !== 'object') continue
      copy[field] = this.flatten && canFlatten(value) ? this.#record(value, depth + 1) : this.#cell(value, 0)
    }
    return copy
  }

  #row(list: Iterable<unknown>, depth: number): unknown[] {
    const copyOfPart = (part: unknown, index: number): unknown => {
      if (isPlain(part) && canFlatten(part)) return this.#record(part, 0)
      // Only keys are split, and they come first.
      if (index === 0 && depth < deepestFlattened && Array.isArray(part)) return this.#row(part, depth + 1)
      return this.#cell(part, 0)
    }
    return withOriginOf(list, Array.from(list, copyOfPart))
  }

  /** Only plain data is copied, since a copy of anything else may be written in another way. */
  #cell(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (value.constructor === Date) return new Date(value as Date)
    if (depth > deepestFlattened || this.#room < 0 || 'toJSON' in value) return value
    const copyOf = (part: unknown) => this.#cell(part, depth + 1)
    if (isPlainRecord(value)) {
      const fields = Object.entries(value)
      if (!this.#takeRoom(fields.length)) return value
      return withOriginOf(value, Object.fromEntries(fields.map(([field, part]) => [field, copyOf(part)])))
    }
    if (Array.isArray(value))
      return this.#takeRoom(value.length) ? withOriginOf(value, Array.from(value, copyOf)) : value
    if (value instanceof Set) return this.#takeRoom(value.size) ? new Set(Array.from(value, copyOf)) : value
    if (value instanceof Map && this.#takeRoom(value.size))
      return new Map(Array.from(value, ([key, part]) => [key, copyOf(part)]))
    return value
  }

  #takeRoom(count: number): boolean {
    this.#room -= count
    return this.#room >= 0
  }
}

function withOriginOf<T extends object>(original: object, copy: T): T {
  eachOrigin(original, (origin, key) => setOrigin(copy, origin, key))
  return copy
}
