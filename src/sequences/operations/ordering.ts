import { needs } from '../../support/errors.js'
import { anything, checkOptions, oneOf } from '../../support/options.js'
import { Chain, type Mode, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import { holding } from '../stages/basic/holding.js'
import { type Comparator, checkedComparator, sortKeyFor } from '../stages/sorting/comparators.js'
import { type Channels, type Color, gradient } from '../stages/sorting/gradient.js'
import { type RandomOptions, shuffled } from '../stages/sorting/shuffling.js'
import { ascending, sorting } from '../stages/sorting/sorter.js'
import type { MaybeUnordered, SortKey } from '../types/callbacks.js'
import type { Next } from '../types/signatures.js'

/** The options of `gradiate`. */
export interface GradiateOptions<T> extends Channels {
  /** Gives the key to sort by. By default, the elements themselves are sorted. */
  by?: SortKey<T>
  order?: 'asc' | 'desc'
}

/** Putting the elements in order. Sorts are stable. */
export abstract class Ordering<T, M extends Mode> extends Chain<T, M> {
  /**
   * Sorts by `compare`, so numbers sort as numbers, or by a comparator of two elements, which gives a number or a bigint.
   * Any other result, or `NaN`, is a `TypeError`.
   *
   * @example
   * from([10, 9, 1]).sort().toArray() // => [1, 9, 10]
   * from([10, 9, 1]).sort((a, b) => b - a).toArray() // => [10, 9, 1]
   * @ruby `sort`
   * @cost Holds the whole input, or O(k) elements before `take(k)` or `first(k)`. O(n log n).
   */
  sort(comparator?: Comparator<T>): Next<T, M> {
    return through(
      this,
      'sort',
      comparator === undefined ? ascending : sorting(checkedComparator('sort', comparator)),
    )
  }

  /**
   * Sorts by a key, which is computed once for each element. To sort by several things, give a list of names, or
   * return an array. Wrap a name, a key or any part of it in `descending` to reverse its order.
   *
   * Missing keys and `NaN` come last. If that leaves no key with a value, `NaN` is a `RangeError`. The function gets no
   * index, and one of two parameters is a `TypeError`: to compare two elements, use `sort`.
   *
   * @example
   * from(['fig', 'plum', 'kiwi']).sortBy((word) => [descending(word.length), word]).toArray() // => ['kiwi', 'plum', 'fig']
   * from([{ n: 1, id: 'b' }, { n: 2, id: 'c' }, { n: 2, id: 'a' }]).sortBy([descending('n'), 'id']).first() // => { n: 2, id: 'a' }
   * @ruby `sort_by`
   * @cost Holds the whole input, or O(k) elements before `take(k)` or `first(k)`. O(n log n).
   */
  sortBy<Bad extends MaybeUnordered>(key: SortKey<T, Bad>): Next<T, M>
  sortBy(given: unknown, ...others: unknown[]): unknown {
    const key = sortKeyFor(this, 'sortBy', given)
    // Other libraries take several keys, and to ignore the rest would give a plausible wrong order.
    if (others.length > 0)
      throw needs('sortBy', 'one key, which may be a list of names or give an array', others.length + 1)
    return through(this, 'sortBy', ascending, key)
  }

  /**
   * Gives the elements from last to first.
   *
   * @example
   * from('abc').reverse().join() // => 'cba'
   * @ruby `reverse`, `reverse_each`
   * @cost Holds the whole input.
   */
  reverse(): Next<T, M> {
    return through(
      this,
      'reverse',
      holding<T>((items) => items.reverse()),
    )
  }

  /**
   * Gives the elements in a random order, which is drawn anew for each run.
   *
   * @example
   * from([1, 2, 3]).shuffle().sort().toArray() // => [1, 2, 3]
   * from([1, 2, 3]).shuffle({ random: () => 0 }).toArray() // => [3, 1, 2]
   * @ruby `shuffle`
   * @cost Holds the whole input, or `k` elements before `take(k)` or `first(k)`.
   */
  shuffle(options?: RandomOptions): Next<T, M> {
    return shuffled(this, 'shuffle', options)
  }

  /**
   * Sorts the elements, and pairs each with a colour from a gradient, as for a heat map.
   *
   * The options `red`, `green` and `blue` each give the values of that channel for the first and the last element, as
   * `[first, last]` or `upto(first, last)`, in numbers or hexadecimal strings. The elements between get evenly spaced
   * values. `all` does the same for the channels that you leave out, and is 0 to 255 by default.
   *
   * @example
   * from([5, 1, 3]).gradiate({ all: [0, 0], red: ['00', 'ff'] }).map(([n, { red }]) => [n, red]).toArray() // => [[1, 0], [3, 128], [5, 255]]
   * @ruby `gradiate`
   * @cost Holds the whole input. O(n log n).
   */
  gradiate(options: GradiateOptions<T> = {}): Next<[value: T, color: Color], M> {
    const unchecked = { all: anything, red: anything, green: anything, blue: anything, by: anything }
    checkOptions('gradiate', options, { ...unchecked, order: oneOf('asc', 'desc') })
    const { order } = options
    const by = options.by === undefined ? undefined : sortKeyFor(this, 'gradiate', options.by)
    const colorAt = gradient(options)
    const sorted: Chain<T> = through(this, 'gradiate', ascending, by)
    const paint = (items: T[]): unknown[] =>
      (order === 'desc' ? items.reverse() : items).map((value, at) => [
        value,
        colorAt(at / (items.length - 1 || 1)),
      ])
    return through(sorted, UNLISTED, holding(paint))
  }
}
