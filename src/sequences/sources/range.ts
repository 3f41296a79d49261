import { needs, requireInteger } from '../../support/errors.js'
import { isDate } from '../../support/kinds.js'
import { refuseSurplus } from '../arguments/arity.js'
import { source } from '../engine/plan.js'
import { Seq } from '../seq.js'
import { dateInterval, type Name, numberInterval, numbersIn, rangeInterval } from './ranges/bounds.js'
import { Interval } from './ranges/interval.js'
import { Range } from './ranges/range-class.js'
import { numberSteps } from './ranges/steps.js'
import { endlessSuccessors, successors } from './ranges/successors.js'
import { textSteps } from './ranges/text-steps.js'

export { Range }

/**
 * The numbers `start + i * step` that come before `end`. A negative step counts down.
 *
 * `null` leaves a bound open. A range with no start, or a range of dates, can be used with `covers` or as a pattern,
 * but has no elements to read.
 *
 * @example
 * range(0, 3).toArray() // => [0, 1, 2]
 * range(10, 0, -4).toArray() // => [10, 6, 2]
 * from([-5, 0, 5]).grep(range(null, 0)).toArray() // => [-5]
 * range(new Date('2024-01-01'), new Date('2025-01-01')).covers(new Date('2024-07-01')) // => true
 * @ruby `a...b`, `step`
 */
export function range(start: Date, end: Date): Range<Date>
export function range(start: Date | null, end: Date): Range<Date, undefined>
export function range(start: Date, end?: Date | null): Range<Date, undefined>
export function range(start: number | null, end?: number | null, step?: number): Range
export function range(start: unknown, end?: unknown, step = 1, ...others: unknown[]): unknown {
  refuseSurplus('range', 3, start, end, step, ...others)
  return over('range', rangeInterval(start, end, step))
}

/**
 * The numbers, strings or dates from `first` to `last`, both included.
 *
 * If a step misses `last` only by a rounding error, it is still included, and no element is beyond `last`. Strings
 * count up like an odometer, as by Ruby's `succ`, so `'az'` is followed by `'ba'`. Strings of digits count up as
 * numbers. `null` leaves a bound open. A range with no first element, or a range of dates, can be used with `covers` or
 * as a pattern, but has no elements to read.
 *
 * @example
 * upto(0, 0.3, 0.1).toArray() // => [0, 0.1, 0.2, 0.3]
 * upto('az', 'bb').toArray() // => ['az', 'ba', 'bb']
 * from(['fig', 'plum']).grep(upto(null, 'm')).toArray() // => ['fig']
 * @ruby `a..b`, `upto`
 */
export function upto(first: number | null, last: number | null, step?: number): Range
export function upto(first: Date, last: Date): Range<Date>
export function upto(first: Date | null, last: Date | null): Range<Date, undefined>
export function upto(first: string, last: string, step?: number): Range<string>
export function upto(first: string | null, last: string | null, step?: number): Range<string, undefined>
export function upto(first: unknown, last: unknown, step = 1, ...others: unknown[]): unknown {
  refuseSurplus('upto', 3, first, last, step, ...others)
  const sample = first ?? last
  if (typeof sample === 'string') return ofStrings(first as string | null, last, step)
  return over('upto', (isDate(sample) ? dateInterval : numberInterval)('upto', first, last, step))
}

function over(name: Name, interval: Interval): Range {
  const numbers = numbersIn(interval)
  return new Range(name, interval, numbers, numbers && numberSteps(numbers))
}

function ofStrings(first: string | null, last: unknown, step: number): Range<string> {
  if (first === undefined) throw needs('upto', 'a string or null to start at', first)
  if (typeof last !== 'string' && last !== null)
    throw needs('upto', 'a string to end at, as it starts at one', last)
  requireInteger('upto', step, 1)
  const interval = new Interval(first ?? undefined, last ?? undefined, step, false)
  if (first === null) return new Range('upto', interval, undefined)
  const iterate = (): Iterator<string> => (last === null ? endlessSuccessors(first) : successors(first, last))
  const texts = new Seq<string>(source('upto', { [Symbol.iterator]: iterate })).everyNth(step)
  return new Range('upto', interval, texts, last === null ? undefined : textSteps(first, last, step))
}
