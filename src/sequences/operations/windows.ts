import { requireFunction, requireInteger } from '../../support/errors.js'
import { checkOptions, type Rule, yesOrNo } from '../../support/options.js'
import type { Duration } from '../../time/timeline.js'
import { keyFor } from '../arguments/keys.js'
import type { AsyncRun } from '../engine/async-run.js'
import { Chain, finish, type Mode, type Result, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import type { Group } from '../seq.js'
import { holding } from '../stages/basic/holding.js'
import {
  mappingWindows,
  neighbours,
  padded,
  reducingWindows,
  sliced,
  visitingWindows,
} from '../stages/basic/windowing.js'
import { readBy, timedSlices } from '../stages/concurrency/arrivals.js'
import { initialFor } from '../stages/plans/initials.js'
import { pipedBy } from '../stages/plans/piping.js'
import { rolling } from '../stages/reports/rolling.js'
import { sortKeyFor } from '../stages/sorting/comparators.js'
import { denseRanking, ranking } from '../stages/sorting/ranking.js'
import type { AnyKey, Figure, MaybeNothing, MaybeUnordered, SortKey, TimeKey } from '../types/callbacks.js'
import type { AtLeast, Next } from '../types/signatures.js'

/** The options of `eachSlice` on an `AsyncSeq`. */
export interface SliceOptions {
  /** The longest time that an element waits for its slice to fill, in milliseconds. */
  within?: number | undefined
}

const aDuration: Rule = ['0 or more milliseconds', (value) => typeof value === 'number' && value >= 0]

/** Looking at a fixed number of elements at a time, and window functions, which see each element among its peers. */
export abstract class Windows<T, M extends Mode> extends Chain<T, M> {
  /**
   * Cuts the elements into arrays of `size`. The last may be shorter.
   *
   * On an `AsyncSeq`, the option `within` limits the wait. An unfinished slice is then given when its first element has
   * waited that many milliseconds. If the source fails, it is given before the error is thrown. No slice is empty.
   *
   * @example
   * range(0, 5).eachSlice(2).toArray() // => [[0, 1], [2, 3], [4]]
   * await fromAsync([1, 2, 3]).eachSlice(2, { within: 100 }).toArray() // => [[1, 2], [3]]
   * @ruby `each_slice`
   */
  eachSlice(size: number): Next<T[], M>
  eachSlice(this: Chain<T, 'async'>, size: number, options: SliceOptions): Next<T[], M>
  eachSlice(this: Chain, size: number, options?: SliceOptions): unknown {
    requireInteger('eachSlice', size, 1)
    if (options !== undefined) checkOptions('eachSlice', options, { within: aDuration })
    const within = options?.within
    if (within === undefined) return sliced(this, 'eachSlice', size)
    return readBy(this, 'eachSlice(within)', ([run]) => timedSlices(run as AsyncRun, size, within))
  }

  /**
   * Gives a sliding window: every `size` consecutive elements, each time in a new array.
   *
   * @example
   * range(0, 4).eachCons(3).toArray() // => [[0, 1, 2], [1, 2, 3]]
   * @ruby `each_cons`
   * @cost O(`size`) for each element.
   */
  eachCons<Size extends number>(size: Size): Next<AtLeast<T, Size>, M> {
    requireInteger('eachCons', size, 1)
    return through(this, 'eachCons', neighbours(size))
  }

  /**
   * Gives a sliding window by a key: for each element, a new array that ends with it, and has the earlier elements whose
   * keys are less than `span` before its own. The span is a number, or a length of time for dates and ISO text.
   *
   * The keys must be in ascending order, and may tie. One that is out of order is a `RangeError`, and a missing one a
   * `TypeError`.
   *
   * @example
   * from([1, 2, 4, 7]).rollingBy((n) => n, 3).toArray() // => [[1], [1, 2], [2, 4], [7]]
   * from([{ day: '2024-03-01' }, { day: '2024-03-07' }, { day: '2024-03-08' }]).rollingBy('day', { days: 7 }).map((week) => week.length).toArray() // => [1, 2, 2]
   * @cost Holds one window and up to 64 elements before it. Copies the window for each element.
   */
  rollingBy(key: Figure<T>, span: number | bigint): Next<T[], M>
  rollingBy(key: TimeKey<T>, span: Duration): Next<T[], M>
  rollingBy(key: unknown, span: unknown): unknown {
    const block = keyFor(this, 'rollingBy', key, 'value')
    return through(this, 'rollingBy', rolling(span), block)
  }

  /**
   * Cuts the elements into pairs, and fills the last with `missing` if it is short.
   *
   * @example
   * from([1, 2, 3]).pair(0).toArray() // => [[1, 2], [3, 0]]
   * @ruby `pair`, `each_pair`
   */
  pair<Missing = undefined>(missing?: Missing): Next<[T, T | Missing], M> {
    return padded(this, 'pair', 2, missing)
  }

  /**
   * Calls the block with as many elements at a time as it has parameters, and gives the results. A short last slice
   * is filled with `undefined`, which the types do not show.
   *
   * Give `size` for a block with rest or default parameters, which JavaScript does not count.
   *
   * @example
   * from([1, 2, 3, 4]).mapSlices((x, y) => ({ x, y })).toArray() // => [{ x: 1, y: 2 }, { x: 3, y: 4 }]
   */
  mapSlices<U>(block: (...slice: T[]) => U, size?: number): Next<U, M> {
    const width = widthOf('mapSlices', block, size)
    return through(padded(this, UNLISTED, width) as Chain, 'mapSlices', mappingWindows(width), block as never)
  }

  /**
   * Like `mapSlices`, but the groups overlap: each starts one element after the one before.
   *
   * @example
   * from([1, 4, 9]).mapCons((a, b) => b - a).toArray() // => [3, 5]
   */
  mapCons<U>(block: (...window: T[]) => U, size?: number): Next<U, M> {
    const width = widthOf('mapCons', block, size)
    const windows: Chain = through(this, UNLISTED, neighbours(width))
    return through(windows, 'mapCons', mappingWindows(width), block as never)
  }

  /**
   * Calls the block with as many elements at a time as it has parameters. It is `mapSlices` without the results.
   *
   * @example
   * const settings: string[] = []
   * from(['a', '1', 'b', '2']).eachBy((name, value) => settings.push(`${name}=${value}`))
   * settings // => ['a=1', 'b=2']
   * @ruby `each_by`, `eachn`
   */
  eachBy(block: (...slice: T[]) => unknown, size?: number): Result<void, M> {
    const width = widthOf('eachBy', block, size)
    return finish(padded(this, UNLISTED, width) as Chain, 'eachBy', visitingWindows(width), block as never)
  }

  /**
   * Like `reduce`, but over a sliding window of elements, as in `eachCons`. The block gets the result so far, and then
   * one element for each of its other parameters. So `(result, a, b) => …` sees each pair of neighbours. The window
   * always has at least one element.
   *
   * @example
   * from([1, 3, 2]).reduceCons((isSorted, a, b) => isSorted && a <= b, true) // => false
   * @ruby `each_cons(n).inject`
   */
  reduceCons<U>(block: (memo: U, ...window: T[]) => U, initial: U): Result<U, M> {
    requireFunction('reduceCons', block)
    const width = Math.max(block.length - 1, 1)
    const windows: Chain = through(this, UNLISTED, neighbours(width))
    return finish(windows, 'reduceCons', reducingWindows(width), block as never, initialFor(this, initial))
  }

  /**
   * Deals the elements into `count` arrays in turn, like cards. It throws a `RangeError` unless the number of elements
   * is a multiple of `count`.
   *
   * @example
   * range(0, 6).modulate(2).toArray() // => [[0, 2, 4], [1, 3, 5]]
   * @ruby `modulate`
   * @cost Holds the whole input.
   */
  modulate(count: number): Next<T[], M> {
    requireInteger('modulate', count, 1)
    const deal = (items: T[]): T[][] => {
      const length = items.length / count
      if (!Number.isInteger(length)) {
        throw new RangeError(`modulate cannot deal ${items.length} elements evenly into ${count} groups`)
      }
      return Array.from({ length: count }, (_, hand) => {
        const dealt = new Array(length)
        for (let round = 0; round < length; round++) dealt[round] = items[round * count + hand]
        return dealt
      })
    }
    return through(this, 'modulate', holding(deal))
  }

  /**
   * Runs the plan's chain separately for each key, which makes any operation a window function: `eachCons(2)` is a lag,
   * `withIndex(1)` a row number, `scan` a running total and `take(3)` the first three of each. Keys compare by value.
   *
   * What a chain gives is passed on as soon as it gives it. What waits for the end, as after a sort, comes in the order
   * in which the keys were first seen. The plan is called before any element is read, and has the limits of a plan for
   * `summarizeBy`, but returns a chain on the group.
   *
   * @example
   * from([1, 10, 3, 14, 7]).pipeBy((n) => n % 2, (group) => group.mapCons((a, b) => b - a)).toArray() // => [2, 4, 4]
   * range(1).pipeBy((n) => n % 2, (group) => group.scan((total, n) => total + n, 0)).first(4) // => [1, 2, 4, 6]
   * @cost Holds each key, and what the plan's operations hold for it.
   */
  pipeBy<U, Bad extends MaybeNothing = MaybeNothing>(
    key: AnyKey<T, Bad>,
    plan: (group: Group<T>) => Group<U>,
  ): Next<U, M> {
    return pipedBy(this, keyFor(this, 'pipeBy', key, 'array'), plan)
  }

  /**
   * Sorts by a key, as `sortBy` does, and gives `[element, rank]`. Ranks start at 1. Elements whose keys tie have the
   * same rank, and leave a gap after it, as with SQL's `RANK`. With `{ dense: true }` they leave none, as with
   * `DENSE_RANK`. Missing keys tie, and come last.
   *
   * @example
   * from([7, 9, 9]).withRank((points) => descending(points)).toArray() // => [[9, 1], [9, 1], [7, 3]]
   * from([7, 7, 9]).withRank((points) => points, { dense: true }).toArray() // => [[7, 1], [7, 1], [9, 2]]
   * @cost Holds the whole input, or O(k) elements before `take(k)` or `first(k)`. O(n log n).
   */
  withRank<Bad extends MaybeUnordered>(
    key: SortKey<T, Bad>,
    options: { dense?: boolean | undefined } = {},
  ): Next<[element: T, rank: number], M> {
    checkOptions('withRank', options, { dense: yesOrNo })
    return through(
      this,
      'withRank',
      options.dense ? denseRanking : ranking,
      sortKeyFor(this, 'withRank', key),
    )
  }
}

function widthOf(operation: string, block: (...args: never[]) => unknown, size?: number): number {
  requireFunction(operation, block)
  if (size === undefined && block.length === 0) {
    throw new RangeError(`${operation} needs a callback with parameters, or a size, but got a width of 0`)
  }
  requireInteger(operation, size ?? block.length, 1)
  return size ?? block.length
}
