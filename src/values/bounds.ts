import { needs, show } from '../support/errors.js'
import { isMissing } from '../support/kinds.js'
import { absence, comparePresent } from './compare.js'

/**
 * The value, or the nearer bound if it lies outside them.
 *
 * The order is that of `compare`, but a value that is `NaN` or missing is given back as it is. A bound that is `null` or
 * `undefined` sets no limit. A bound that is `NaN`, or a `low` above `high`, is a `RangeError`.
 *
 * @example
 * clamp(12, 0, 10) // => 10
 * clamp('apple', 'f', 'p') // => 'f'
 * clamp(12, null, 10) // => 10
 * clamp(5, 10, 0) // throws RangeError
 * @ruby `clamp`, `clip`
 */
export function clamp<T>(value: T, low: T | null | undefined, high: T | null | undefined): T {
  if (comparePresent(high, low) < 0) {
    throw new RangeError(`clamp needs the low bound first, but got ${show(low)} and then ${show(high)}`)
  }
  return limited('clamp', limited('clamp', value, low, -1), high, 1)
}

/**
 * The value, or `low` if the value is below it by `compare`. A missing `low` sets no limit.
 *
 * @example
 * atLeast(-3, 0) // => 0
 * @ruby `at_least`
 */
export function atLeast<T>(value: T, low: T | null | undefined): T {
  return limited('atLeast', value, low, -1)
}

/**
 * The value, or `high` if the value is above it by `compare`. A missing `high` sets no limit.
 *
 * @example
 * atMost(120, 100) // => 100
 * @ruby `at_most`, `cap`
 */
export function atMost<T>(value: T, high: T | null | undefined): T {
  return limited('atMost', value, high, 1)
}

/**
 * Whether the value lies from `low` to `high` by `compare`, both included. A missing bound sets no limit, and a
 * value that is `NaN` or missing lies nowhere.
 *
 * @example
 * between(10, 1, 10) // => true
 * between([1, 9], [1, 0], [1, 5]) // => false
 * @ruby `between?`
 */
export function between<T>(value: T, low: T | null | undefined, high: T | null | undefined): boolean {
  return beyond('between', value, low, -1) <= 0 && beyond('between', value, high, 1) <= 0 && !absence(value)
}

function limited<T>(name: string, value: T, bound: T | null | undefined, direction: -1 | 1): T {
  return beyond(name, value, bound, direction) > 0 ? (bound as T) : value
}

/** Above 0 if the value is past the bound in that direction, and `NaN` if that cannot be said. */
function beyond(name: string, value: unknown, bound: unknown, direction: -1 | 1): number {
  if (isMissing(bound)) return 0
  if (absence(bound)) throw needs(name, 'a bound that has a value, or null for none', bound, RangeError)
  return direction * comparePresent(value, bound)
}
