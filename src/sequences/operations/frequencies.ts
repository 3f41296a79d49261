import { type Pattern, testFor } from '../../values/matches.js'
import { optionalKeyFor } from '../arguments/keys.js'
import { Chain, type Mode, type Result, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import { sizeAtHand } from '../stages/basic/at-hand.js'
import { collect, fromCount } from '../stages/basic/endings.js'
import { keyOf } from '../stages/basic/entry-checks.js'
import { holding, tallied } from '../stages/basic/holding.js'
import { awaitingMap, syncSelect } from '../stages/basic/passing.js'
import { binned } from '../stages/reports/binning.js'
import type { Figure, KeyOf, KeyValue, MaybeNames, MaybeNothing } from '../types/callbacks.js'
import type { Next, Term } from '../types/signatures.js'

type Tally = [element: unknown, count: number][]

/** Counting how often each element occurs. Results come in the order first seen, except in a histogram. */
export abstract class Frequencies<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gives `[element, count]` for each distinct element, or `[key, count]` for each distinct key.
   *
   * @example
   * from('banana').tally().toObject() // => { b: 1, a: 3, n: 2 }
   * @ruby `tally`, `frequency`, `occurrence`
   * @cost Holds each distinct key.
   */
  tally(): Next<[key: T, count: number], M>
  tally<
    K = unknown,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(key: KeyOf<T, K, Bad> | Names | undefined): Next<[key: KeyValue<T, K, Names>, count: number], M>
  tally(key?: unknown): unknown {
    return tallied(this, 'tally', optionalKeyFor(this, 'tally', key, 'record'))
  }

  /**
   * Gives the distinct elements that occur a given number of times. That may be a number, a range or a test of the
   * count.
   *
   * @example
   * from('banana').occur(2).toArray() // => ['n']
   * from('banana').occur(upto(2, 3)).toArray() // => ['a', 'n']
   * @ruby `occur`
   * @cost Holds each distinct element.
   */
  occur(pattern: Pattern<number>): Next<T, M> {
    return occurring(this, 'occur', pattern)
  }

  /**
   * Gives the distinct elements that occur more than once.
   *
   * @example
   * from([1, 2, 1, 1]).duplicates().toArray() // => [1]
   * @ruby `nonuniq`, `duplicates`
   * @cost Holds each distinct element.
   */
  duplicates(): Next<T, M> {
    return occurring(this, 'duplicates', (count: number) => count > 1)
  }

  /**
   * Gives the most frequent element, and all that tie with it.
   *
   * @example
   * from([1, 2, 2, 3, 3]).mode().toArray() // => [2, 3]
   * @ruby `mode`
   * @cost Holds each distinct element.
   */
  mode(): Next<T, M> {
    const mostFrequent = (tally: Tally): unknown[] => {
      const highest = tally.reduce((most, [, count]) => Math.max(most, count), 0)
      return tally.filter(([, count]) => count === highest).map(keyOf)
    }
    return through(tallied<T>(this, 'mode'), UNLISTED, holding(mostFrequent))
  }

  /**
   * Gives `[element, share]` for each distinct element, where the share is its count divided by the total.
   *
   * @example
   * from('aaab').probability().toArray() // => [['a', 0.75], ['b', 0.25]]
   * @ruby `probability`
   * @cost Holds each distinct element.
   */
  probability(): Next<[element: T, share: number], M> {
    return through(tallied<T>(this, 'probability'), UNLISTED, holding(shares))
  }

  /**
   * The Shannon entropy of the elements' frequencies, in bits. It is 0 if there are no elements.
   *
   * @example
   * from('aabc').entropy() // => 1.5
   * @ruby `entropy`
   * @cost Holds each distinct element.
   */
  entropy(): Result<number, M> {
    return collect(tallied<T>(this, 'entropy'), (tally) =>
      shares(tally).reduce((bits, [, share]) => bits - share * Math.log2(share), 0),
    )
  }

  /**
   * The entropy that this many elements would have if they all differed. It is 0 for no elements.
   *
   * @example
   * from('aabc').idealEntropy() // => 2
   * @ruby `ideal_entropy`
   */
  idealEntropy(): Result<number, M> {
    const bitsFor = (count: number): number => Math.log2(count || 1)
    const size = sizeAtHand(this)
    return size === undefined ? fromCount(this, bitsFor) : (bitsFor(size) as never)
  }

  /**
   * Counts the numbers, or a figure of each element, in bins of equal width. It gives `[start, count]`
   * for each bin from the lowest to the highest, empty ones included, and passes over `null` and `undefined`.
   *
   * Bins start at the multiples of `width` as it is written, so with a width of 0.1, 0.3 is in the bin that starts at
   * 0.3. More than a million bins, `NaN` or an infinite value is a `RangeError`.
   *
   * @example
   * from([3, 7, 24, null]).histogram(10).toArray() // => [[0, 2], [10, 0], [20, 1]]
   * @cost Holds a count for each bin.
   */
  histogram(this: Chain<Term, M>, width: number): Next<[start: number, count: number], M>
  histogram(width: number, key: Figure<T>): Next<[start: number, count: number], M>
  histogram(this: Chain, width: number, key?: unknown): unknown {
    return binned(this, width, optionalKeyFor(this, 'histogram', key, 'value'))
  }
}

function occurring<Next>(chain: Chain, name: string, pattern: Pattern<number>): Next {
  const test = testFor(pattern)
  const tally = tallied<unknown>(chain, UNLISTED)
  const kept: typeof tally = through(tally, name, syncSelect, ([, count], index) => test(count, index))
  return through(kept, UNLISTED, awaitingMap, keyOf)
}

function shares(tally: Tally): Tally {
  const total = tally.reduce((sum, [, count]) => sum + count, 0)
  return tally.map(([element, count]) => [element, count / total])
}
