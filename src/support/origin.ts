// What a record knows of the table that it came from, so that it can be written as it was read.
import { isDate } from './kinds.js'
import { Stamp } from './stamp.js'

/** What all the records of one table share. It must not change. */
export interface SourceTable {
  /** The names of the fields, in order. An object lists names such as `2024` first, whatever their place. */
  readonly fields: readonly string[]
  /** Why a column, or a cell in it, was left as text, by the column's name. Unlike the rest, it may grow. */
  readonly doubts?: ReadonlyMap<string, string> | undefined
  /** Whether its one record is all of the input: a JSON document that is not an array. */
  readonly isDocument?: boolean
}

export interface Origin<Table extends SourceTable = SourceTable> {
  readonly table: Table
  /** The record's row as it is written, without its line end. */
  readonly text?: string | undefined
  /** What the row gave for each of the table's fields, by `asRead`. It shows whether a field has changed since. */
  readonly values?: readonly unknown[] | undefined
}

/** In place of a value that no field can be known to have still. */
export const CHANGED: unique symbol = Symbol('changed')

/** It is several times quicker to make than a second `Date`. */
class TimeAsRead {
  constructor(readonly time: number) {}
}

/** An object may be changed in place. A date's time tells whether it was, but nothing tells that of any other. */
export const asRead = (value: unknown): unknown =>
  typeof value !== 'object' || value === null
    ? value
    : isDate(value)
      ? new TimeAsRead(value.getTime())
      : CHANGED

export const isUnchanged = (value: unknown, read: unknown): boolean =>
  value === read || (read instanceof TimeAsRead && isDate(value) && value.getTime() === read.time)

/**
 * The keys under which an origin is an ordinary property, which a spread copies. The readers take them in turn, so that
 * a record merged from those of several keeps the origin of each.
 */
export const ORIGINS: readonly symbol[] = /* @__PURE__ */ Array.from({ length: 8 }, (_, index) =>
  Symbol.for(`facets-ts.origin.${index}`),
)

/** Only these are looked for, since asking a record for a key that it lacks takes time. */
const keysInUse: symbol[] = []
let keysTaken = 0

/**
 * An origin takes more memory than its record, so what keeps a record only to compare it keeps this copy. It is set once
 * there are origins, so that a bundle with no reader does without it.
 */
export let withoutOrigins: ((record: object) => object) | undefined

function bareCopyOf(record: object): object {
  if (originsOf(record).length === 0 || record.constructor !== Object) return record
  const copy: Record<symbol, unknown> = { ...record }
  for (const key of keysInUse) if (copy[key]) copy[key] = undefined
  return copy
}

export function nextOriginKey(): symbol {
  withoutOrigins = bareCopyOf
  const key = ORIGINS[keysTaken++ % ORIGINS.length] as symbol
  if (!keysInUse.includes(key)) keysInUse.push(key)
  return key
}

class WithOrigin extends Stamp {
  #origin: Origin | Origin[]

  constructor(record: object, origin: Origin) {
    super(record)
    this.#origin = origin
  }

  static add(record: object, origin: Origin): void {
    if (#origin in record) record.#origin = [record.#origin, origin].flat()
    else new WithOrigin(record, origin)
  }

  static of(record: object): readonly Origin[] {
    if (!(#origin in record)) return none
    return Array.isArray(record.#origin) ? record.#origin : [record.#origin]
  }
}

/** Gives a new record an origin. Without a key it is invisible, and a copy of the record lacks it. */
export function setOrigin(record: object, origin: Origin, key?: symbol): void {
  withoutOrigins = bareCopyOf
  if (key) (record as Record<symbol, Origin>)[key] = origin
  else WithOrigin.add(record, origin)
}

/** Calls a function with each origin of a record, and the key that it has there, if any. */
export function eachOrigin(record: object, visit: (origin: Origin, key: symbol | undefined) => void): void {
  for (const origin of WithOrigin.of(record)) visit(origin, undefined)
  for (const key of keysInUse) {
    const origin = (record as Record<symbol, Origin | undefined>)[key]
    if (origin) visit(origin, key)
  }
}

/** Gives a record a further origin. If an earlier one has that key, this one is invisible. */
export function addOrigin(record: object, origin: Origin, key: symbol | undefined): void {
  setOrigin(record, origin, key && key in record ? undefined : key)
}

/** Gives a new record the origins of those that it is made of. */
export function inheritOrigins(record: object, sources: readonly object[]): void {
  for (const source of sources) eachOrigin(source, (origin, key) => addOrigin(record, origin, key))
}

const none: readonly Origin[] = []

/** A copy may have changed or left out any field of its origins, and added others. */
export function originsOf(record: object): readonly Origin[] {
  let origins = WithOrigin.of(record)
  for (const key of keysInUse) {
    const origin = (record as Record<symbol, Origin | undefined>)[key]
    if (origin) origins = origins === none ? [origin] : [...origins, origin]
  }
  return origins
}
