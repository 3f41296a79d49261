// From the arguments of a range to its plan. It is apart from `Range`, which a chain that the plug-in compiled lacks.
import { needs } from '../../../support/errors.js'
import { isDate } from '../../../support/kinds.js'
import { type Plan, source } from '../../engine/plan.js'
import type { Progression } from '../../engine/progression.js'
import { copyOf, Interval, showBound } from './interval.js'
import { numbersBefore, numbersUpto } from './steps.js'

export type Name = 'range' | 'upto'

export function rangeInterval(start: unknown, end: unknown, step = 1): Interval {
  if (isDate(start ?? end)) return dateInterval('range', start, end ?? null, step)
  return numberInterval('range', start, end === undefined && start !== null ? Infinity : end, step)
}

export function numberInterval(name: Name, start: unknown, stop: unknown, step: number): Interval {
  const refuse = (what: string, got: unknown): Error =>
    needs(name, what, got, typeof got === 'number' ? RangeError : TypeError)
  if (!Number.isFinite(step) || step === 0) throw refuse('a finite step other than 0', step)
  const far = step * Infinity
  const [begin, end] = [start === null ? -far : start, stop === null ? far : stop]
  if (start === null && stop === null) throw refuse('at least one bound', null)
  if (begin !== -far && !Number.isFinite(begin)) throw refuse('a finite number to start at', start)
  if (typeof end !== 'number' || Number.isNaN(end)) throw refuse('a number to end at', stop)
  return new Interval(begin as number, end, step, name === 'range')
}

export function dateInterval(name: Name, start: unknown, stop: unknown, step: number): Interval {
  const boundOf = (date: unknown): Date | undefined => {
    if (date === null) return undefined
    if (!isDate(date)) throw needs(name, 'a Date or null for each bound', date)
    if (Number.isNaN(date.getTime())) throw needs(name, 'a valid Date', date, RangeError)
    return copyOf(date) as Date
  }
  if (step !== 1) throw needs(name, 'no step for dates', step)
  return new Interval(boundOf(start), boundOf(stop), step, name === 'range')
}

/** The elements of an interval of numbers or dates, unless it is only a pattern. */
export function numbersIn({ hasSteps, excludesEnd, begin, end, step }: Interval): Progression | undefined {
  return hasSteps
    ? (excludesEnd ? numbersBefore : numbersUpto)(begin as number, end as number, step)
    : undefined
}

export function planOfRange(name: string, interval: Interval, items: Iterable<unknown> | undefined): Plan {
  const title = `${name}(${showBound(interval.begin)}, ${showBound(interval.end)})`
  const ending =
    typeof interval.begin === 'number' && interval.begin > 0
      ? `write range(0, ${interval.begin}) to count from 0, or `
      : ''
  const endless = items && interval.isEndless ? `${ending}use take first` : undefined
  return source(title, items ?? refusing(title), false, endless)
}

function refusing(title: string): Iterable<never> {
  return {
    [Symbol.iterator]() {
      throw new TypeError(
        `cannot step through ${title}: a range of dates, or with no beginning, is only a pattern`,
      )
    },
  }
}
