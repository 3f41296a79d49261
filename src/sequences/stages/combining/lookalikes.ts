// Finds the keys that a join would miss only because of their types, such as `7`, `7n` and `'7'`, or an id and its text.
import { kindOf } from '../../../support/kinds.js'
import { TUPLE } from '../../../support/protocols.js'
import { equal } from '../../../values/equal.js'
import { primitiveOf } from '../../../values/value-classes.js'
import { KeyIndex } from '../keys/key-index.js'

/** A key may be cyclic, so parts that lie deeper than this are taken as they are. */
const MAX_DEPTH = 4

type Parts = Record<string, unknown>
type Clash = [own: unknown, other: unknown]

/** The distinct keys of one side. */
export class Lookalikes {
  readonly #keys: readonly unknown[]
  /** Nearly always they are, and then most keys of the other side need no look-up. */
  readonly #areOfOneType: boolean
  readonly #looks = new KeyIndex()
  /** The keys that have each look, by the look's number. */
  #byLook: unknown[][] | undefined

  constructor(keys: readonly unknown[]) {
    this.#keys = keys
    this.#areOfOneType = keys.every((key) => !clashOf(key, keys[0]))
  }

  /** A key that looks like this one, but has another type in some part. */
  find(key: unknown, hasMatch: boolean): unknown {
    const sample = this.#keys[0]
    if (this.#areOfOneType && (hasMatch || !clashOf(key, sample))) return undefined
    this.#byLook ??= this.#groupByLook()
    return this.#byLook[this.#looks.numberOf(lookOf(key), false)]?.find((other) => clashOf(key, other))
  }

  #groupByLook(): unknown[][] {
    const groups: unknown[][] = []
    for (const key of this.#keys) {
      const group = groups[this.#looks.numberOf(lookOf(key))]
      if (group) group.push(key)
      else groups.push([key])
    }
    return groups
  }
}

/** The first two parts, one of each key, that differ in type or cannot be paired off. */
export function clashOf(own: unknown, other: unknown, depth = 0): Clash | undefined {
  if (typeof own !== typeof other) return [own, other]
  return typeof own === 'object' && own && other ? clashOfObjects(own, other as Parts, depth) : undefined
}

function clashOfObjects(own: object, other: Parts, depth: number): Clash | undefined {
  if (!hasParts(own, depth))
    return Object.getPrototypeOf(own) === Object.getPrototypeOf(other) || equal(own, other)
      ? undefined
      : [own, other]
  if (!hasParts(other, depth)) return [own, other]
  let clash: Clash | undefined
  if (Array.isArray(own))
    for (let at = 0; at < own.length; at++) clash ??= clashOf(own[at], other[at], depth + 1)
  else for (const name in own) clash ??= clashOf(own[name], other[name], depth + 1)
  return clash
}

function hasParts(key: unknown, depth: number): key is Parts {
  if (typeof key !== 'object' || key === null || depth === MAX_DEPTH) return false
  return Array.isArray(key) || key.constructor === Object || TUPLE in key || kindOf(key) === 'record'
}

/** The key, with one form for all the numbers, bigints, booleans, instances and texts that spell the same. */
function lookOf(key: unknown, depth = 0): unknown {
  if (hasParts(key, depth)) {
    const look = (part: unknown): unknown => lookOf(part, depth + 1)
    if (Symbol.iterator in key) return Array.from(key as Iterable<unknown>, look)
    return Object.fromEntries(Object.entries(key).map(([name, part]) => [name, look(part)]))
  }
  if (typeof key === 'object' && key) return lookOf(primitiveOf(key)) ?? key
  if (typeof key === 'boolean') return String(key)
  const isText = typeof key === 'string'
  if (isText ? !/\d/.test(key) : typeof key !== 'number' && typeof key !== 'bigint') return key
  const number = Number(key)
  if (Number.isSafeInteger(number) || !Number.isInteger(number)) return Number.isNaN(number) ? key : number
  // Long ids that round to one number must stay apart.
  return BigInt(isText && !/^-?\d+$/.test(key) ? number : (key as string))
}
