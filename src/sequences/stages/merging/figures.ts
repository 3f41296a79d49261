// The mergers of the endings whose state is numbers.
import { type Total, totalOf } from '../../engine/big-sum.js'
import { type Plan, type Step, step } from '../../engine/plan.js'
import type { Moments } from '../reports/distribution.js'
import type { Merger } from './merger.js'

/** A part runs the ending itself, and hands over its result. */
function sameEnding<State>(
  { name, recipe, block }: Step,
  start: () => State,
  merge: (earlier: State, later: State) => State,
  operand?: unknown,
): Merger<State, State> {
  const part = (before: Plan): Plan => step(before, name, recipe, block, operand)
  return { isEnding: true, part, save: (result) => result, start, merge, finish: (merged) => merged }
}

export function countMerger(ending: Step): Merger {
  return sameEnding<number>(
    ending,
    () => 0,
    (earlier, later) => earlier + later,
  )
}

/** The parts start from 0, so that the number to start from is added only once. */
export function sumMerger(ending: Step): Merger {
  const start = (): Total => totalOf(0, ending.operand as number, 0)
  const merge = (earlier: Total, later: Total): Total => {
    if (later.count === 0) return earlier
    const count = earlier.count + later.count
    const [a, b] = [earlier.sum, later.sum]
    if (typeof a === 'number' && typeof b === 'number') {
      const sum = a + b
      const added = sum - a
      return totalOf(count, sum, earlier.error + later.error + (a - (sum - added) + (b - added)))
    }
    if (earlier.count === 0) return later
    if (typeof a === 'bigint' && typeof b === 'bigint') return { sum: a + b, error: 0, count }
    throw new TypeError(`${ending.name} needs all numbers or all bigints, but got both`)
  }
  return sameEnding(ending, start, merge, 0)
}

export function numbersMerger(ending: Step): Merger {
  return sameEnding<number[]>(ending, () => [], appended)
}

export function spreadMerger(ending: Step): Merger {
  return sameEnding<Moments>(ending, () => ({ count: 0, origin: 0, mean: 0, squares: 0 }), combined)
}

/** Chan's formula for the moments of two samples together. */
function combined(earlier: Moments, later: Moments): Moments {
  if (earlier.count === 0 || later.count === 0) return earlier.count === 0 ? later : earlier
  const count = earlier.count + later.count
  const shift = later.origin - earlier.origin + (later.mean - earlier.mean)
  const share = later.count / count
  return {
    count,
    origin: earlier.origin,
    mean: earlier.mean + shift * share,
    squares: earlier.squares + later.squares + shift * shift * earlier.count * share,
  }
}

export function appended<T>(earlier: T[], later: T[]): T[] {
  for (const item of later) earlier.push(item)
  return earlier
}
