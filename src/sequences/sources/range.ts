import { needs, requireInteger } from '../../support/errors.js'
import { isDate } from '../../support/kinds.js'
import { refuseSurplus } from '../arguments/arity.js'
import { source } from '../engine/plan.js'
import { Seq } from '../seq.js'
import { copyOf, Interval } from './ranges/interval.js'
import { Range } from './ranges/range-class.js'
import { numberSteps, numbersBefore, numbersUpto } from './ranges/steps.js'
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
  if (isDate(start ?? end)) return ofDates('range', start, end ?? null, step)
  return ofNumbers('range', start, end === undefined && start !== null ? Infinity : end, step)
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
  return (isDate(sample) ? ofDates : ofNumbers)('upto', first, last, step)
}

type Name = 'range' | 'upto'

function ofNumbers(name: Name, start: unknown, stop: unknown, step: number): Range {
  const refuse = (what: string, got: unknown): Error =>
    needs(name, what, got, typeof got === 'number' ? RangeError : TypeError)
  if (!Number.isFinite(step) || step === 0) throw refuse('a finite step other than 0', step)
  const far = step * Infinity
  const [begin, end] = [start === null ? -far : start, stop === null ? far : stop]
  if (start === null && stop === null) throw refuse('at least one bound', null)
  if (begin !== -far && !Number.isFinite(begin)) throw refuse('a finite number to start at', start)
  if (typeof end !== 'number' || Number.isNaN(end)) throw refuse('a number to end at', stop)

  const interval = new Interval(begin as number, end, step, name === 'range')
  if (interval.isBeginless) return new Range(name, interval, undefined)
  const numbers = (name === 'range' ? numbersBefore : numbersUpto)(begin as number, end, step)
  return new Range(name, interval, numbers, numberSteps(numbers))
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

function ofDates(name: Name, start: unknown, stop: unknown, step: number): Range<Date> {
  const boundOf = (date: unknown): Date | undefined => {
    if (date === null) return undefined
    if (!isDate(date)) throw needs(name, 'a Date or null for each bound', date)
    if (Number.isNaN(date.getTime())) throw needs(name, 'a valid Date', date, RangeError)
    return copyOf(date) as Date
  }
  if (step !== 1) throw needs(name, 'no step for dates', step)
  return new Range(name, new Interval(boundOf(start), boundOf(stop), step, name === 'range'), undefined)
}
