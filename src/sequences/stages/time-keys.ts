// Tells when a join misses a match only because its two sides spell one time differently.
import { kindOf } from '../../support/kinds.js'
import { TUPLE } from '../../support/protocols.js'
import { instantInText } from '../../time/instants.js'
import { zoneNamed } from '../../time/zones.js'
import { KeyIndex } from './key-index.js'

export type TimeTwins = [own: unknown, other: unknown]

/** The keys of one side that are times in ISO 8601 text, or have such a part. */
export class TimeKeys {
  readonly #index = new KeyIndex()
  readonly #asSpelt: unknown[] = []

  constructor(keys: readonly unknown[]) {
    for (const key of keys) {
      const parts = partsWithTimes(key)
      if (parts) this.#asSpelt[this.#index.numberOf(parts)] ??= key
    }
  }

  /** If one of the keys differs from this one only in how it spells a time, the two spellings. */
  twinsOf(key: unknown): TimeTwins | undefined {
    const parts = this.#asSpelt.length > 0 && partsWithTimes(key)
    const twin = parts ? this.#asSpelt[this.#index.numberOf(parts, false)] : undefined
    if (twin === undefined) return undefined
    const others = partsOf(twin)
    return partsOf(key)
      .map((part, at): TimeTwins => [part, others[at]])
      .find(([own, other]) => typeof own === 'string' && own !== other)
  }
}

/** The key's parts, with a `Date` for each time among them. It is `undefined` if there is none. */
function partsWithTimes(key: unknown): unknown[] | undefined {
  const parts = partsOf(key)
  const times = parts.map(timeIn)
  return times.some(Boolean) ? parts.map((part, at) => times[at] ?? part) : undefined
}

function partsOf(key: unknown): unknown[] {
  if (typeof key !== 'object' || key === null) return [key]
  if (Array.isArray(key) || TUPLE in key) return Array.from(key as Iterable<unknown>)
  const fields = kindOf(key) === 'record' ? Object.keys(key).sort() : []
  return fields.flatMap((field) => [field, Reflect.get(key, field)])
}

/** A `Date` would make one time of two that differ by less than a millisecond. */
const finerThanDates = /[.,]\d{3}0*[1-9]/

function timeIn(part: unknown): Date | undefined {
  const hasDay = typeof part === 'string' && part[7] === '-'
  const instant = hasDay && !finerThanDates.test(part) ? instantInText(part, zoneNamed('UTC')) : Number.NaN
  return Number.isNaN(instant) ? undefined : new Date(instant)
}
