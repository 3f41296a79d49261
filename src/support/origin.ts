// What a record knows of the table that it came from, so that it can be written as it was read.
import { isDate } from './kinds.js'
import { Stamp } from './stamp.js'

/** What all the records of one table share. It must not change. */
export interface SourceTable {
  /** The names of the fields, in order. An object lists names such as `2024` first, whatever their place. */
  readonly fields: readonly string[]
  /** Why a column was left as text, by its name. */
  readonly doubts?: ReadonlyMap<string, string> | undefined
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

/** An object may be changed in place. A date's time tells whether it was, but nothing tells that of any other. */
export const asRead = (value: unknown): unknown =>
  typeof value !== 'object' || value === null ? value : isDate(value) ? value.getTime() : CHANGED

export const isUnchanged = (value: unknown, read: unknown): boolean =>
  value === read || (typeof read === 'number' && isDate(value) && value.getTime() === read)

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

export function nextOriginKey(): symbol {
  const key = ORIGINS[keysTaken++ % ORIGINS.length] as symbol
  if (!keysInUse.includes(key)) keysInUse.push(key)
  return key
}

class WithOrigin extends Stamp {
  readonly #origin: Origin

  constructor(record: object, origin: Origin) {
    super(record)
    this.#origin = origin
  }

  static of(record: object): Origin | undefined {
    return #origin in record ? record.#origin : undefined
  }
}

/** Gives a new record its origin. Without a key it is invisible, and a copy of the record lacks it. */
export function setOrigin(record: object, origin: Origin, key?: symbol): void {
  if (key) (record as Record<symbol, Origin>)[key] = origin
  else new WithOrigin(record, origin)
}

/** Calls a function with each origin of a record, and the key that it has there, if any. */
export function eachOrigin(record: object, visit: (origin: Origin, key: symbol | undefined) => void): void {
  const hidden = WithOrigin.of(record)
  if (hidden) visit(hidden, undefined)
  for (const key of keysInUse) {
    const origin = (record as Record<symbol, Origin | undefined>)[key]
    if (origin) visit(origin, key)
  }
}

const none: readonly Origin[] = []

/** A copy may have changed or left out any field of its origins, and added others. */
export function originsOf(record: object): readonly Origin[] {
  const hidden = WithOrigin.of(record)
  let origins = hidden ? [hidden] : none
  for (const key of keysInUse) {
    const origin = (record as Record<symbol, Origin | undefined>)[key]
    if (origin) origins = origins === none ? [origin] : [...origins, origin]
  }
  return origins
}
