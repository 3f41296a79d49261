import { blaming, show } from '../support/errors.js'
import { isDate } from '../support/kinds.js'
import { DESCENDING } from '../support/protocols.js'
import type { Descending } from './descending.js'

/** The result of `compare`. */
export type Order = -1 | 0 | 1

export const LEAST = -1
export const GREATEST = 1
/** The end of the order that comes first: `LEAST` for an ascending order, `GREATEST` for a descending one. */
export type Side = typeof LEAST | typeof GREATEST

/**
 * Orders two values: -1, 0 or 1.
 *
 * It orders numbers and bigints together, strings as `<` does, booleans, dates, arrays item by item and then by
 * length, and any pair of which one has a `compareTo` method. Two instances of one class are also ordered by its `cmp`,
 * `comparedTo` or `compare`, or by a `valueOf` that gives a number. `NaN` comes after them all, and `null` and `undefined`
 * last. Any other pair is a `TypeError`. Two values that contain themselves, and differ nowhere, are a `RangeError`.
 *
 * @example
 * compare([1, 'b'], [1, 'a']) // => 1
 * compare(1, 'a') // throws TypeError
 * @ruby `<=>`, `cmp`
 */
export function compare(a: unknown, b: unknown): Order {
  return compareFrom(LEAST, a, b)
}

/**
 * Compares in ascending order for `LEAST` and in descending order for `GREATEST`. Unlike a reversed `compare`, it keeps
 * `NaN`, `null` and `undefined` last, within arrays too.
 */
export function compareFrom(side: Side, a: unknown, b: unknown): Order {
  try {
    return compareRecursively(side, a, b)
  } catch (error) {
    throw explained(error)
  }
}

/** The error for a comparison that failed, with its cause or its remedy where one is known. */
function explained(error: unknown): unknown {
  const message = String((error as Error | undefined)?.message)
  // A cycle may lead through the user's `compareTo`, and to watch for one would slow every sort. No `RegExp` may run
  // on the way out: V8 ends the process if it has to compile one when the stack is nearly full.
  if (message.includes('call stack'))
    return new RangeError('cannot compare values that are cyclic or nested too deeply')
  if (error instanceof TypeError && /^cannot compare (an .*) with \1$/.test(message))
    error.message += ': sort by a number or a string, or give the class a compareTo method'
  return error
}

/** `compareFrom` without the explanations, which `Tuple` would otherwise bring into a bundle. */
export function compareRecursively(side: Side, a: unknown, b: unknown): Order {
  // Numbers and strings are apart, so that each operator sees one type.
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return side
    if (a > b) return -side as Side
    if (a === b) return 0
  }
  if (typeof a === 'string' && typeof b === 'string') return order(side, a, b)
  if (isDate(a) && isDate(b) && !hasCompareTo(a) && !hasCompareTo(b))
    return compareRecursively(side, a.getTime(), b.getTime())
  if (absence(a) || absence(b)) return order(LEAST, absence(a), absence(b))
  if (isDescending(a) && isDescending(b)) return compareRecursively(-side as Side, a.key, b.key)

  let result: unknown
  if (hasCompareTo(a)) result = a.compareTo(b)
  else if (hasCompareTo(b)) {
    result = b.compareTo(a)
    if (isNumeric(result)) result = -result
  } else if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length && index < b.length; index++) {
      const result = compareRecursively(side, a[index], b[index])
      if (result !== 0) return result
    }
    return order(side, a.length, b.length)
  } else if ((isNumeric(a) && isNumeric(b)) || (typeof a === 'boolean' && typeof b === 'boolean')) {
    return order(side, a, b)
  } else if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b))
    result = orderOfPeers(a as Peer, b as Peer)
  if (isNumeric(result) && !absence(result)) return order(side, result, 0)
  throw blaming(new TypeError(`cannot compare ${show(a)} with ${show(b)}`), a, b)
}

function hasCompareTo(value: unknown): value is { compareTo(other: unknown): unknown } {
  return typeof (value as { compareTo?: unknown }).compareTo === 'function'
}

type Peer = { cmp?: unknown; comparedTo?: unknown; compare?: unknown }

/** What a class says of the order of two instances, in one of the ways that libraries have. */
function orderOfPeers(a: Peer, b: Peer): unknown {
  const Class = a.constructor as Peer | undefined
  if (typeof Class?.compare === 'function') return Class.compare(a, b)
  const method = a.cmp ?? a.comparedTo ?? a.compare
  if (typeof method === 'function') return method.call(a, b)
  // Temporal's classes that have no order throw here.
  const [left, right] = [a.valueOf?.(), b.valueOf?.()]
  return isNumeric(left) && isNumeric(right) && !absence(left) && !absence(right)
    ? order(LEAST, left, right)
    : undefined
}

/** Like `compare`, but `NaN` where a missing value or `NaN` would decide. Only a sort has a place for those. */
export function comparePresent(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b
  if (absence(a) || absence(b)) return Number.NaN
  const ascending = compare(a, b)
  // Such a part of a key comes last in both directions.
  return typeof a === 'object' && ascending !== 0 && compareFrom(GREATEST, a, b) === ascending
    ? Number.NaN
    : ascending
}

/**
 * How far to the end a key sorts: 0 for an ordinary key, 1 for `NaN` or an invalid date, 2 for `null` or `undefined`.
 */
export function absence(key: unknown): number {
  if (typeof key === 'number') return Number.isNaN(key) ? 1 : 0
  if (key === null || key === undefined) return 2
  if (Array.isArray(key)) return 0
  if (isDescending(key)) return absence(key.key)
  return isDate(key) ? absence(key.getTime()) : 0
}

export function isDescending(key: unknown): key is Descending {
  return (key as Descending | undefined)?.[DESCENDING] === true
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}

function order<T>(side: Side, a: T, b: T): Order {
  if (a < b) return side
  return a > b ? (-side as Side) : 0
}
