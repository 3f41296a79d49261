import { requireCount } from '../../support/errors.js'
import { absence, compare, compareFrom, GREATEST, LEAST, type Side } from '../../values/compare.js'
import { andThen, Chain, finish, type Mode, type Result, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import type { Block } from '../engine/stage.js'
import {
  collecting,
  type Found,
  seekingBoth,
  seekingCompared,
  seekingExtreme,
} from '../stages/basic/endings.js'
import { mappingToKeys, taken } from '../stages/basic/passing.js'
import {
  type Comparator,
  checkedComparator,
  refuseNaNKeys,
  sortKeyFor,
} from '../stages/sorting/comparators.js'
import { sorting } from '../stages/sorting/sorter.js'
import type { KeyValue, MaybeName, MaybeUnordered, OrderOf, SortKey } from '../types/callbacks.js'

/**
 * Finding the least and the greatest elements, in the order of `compare`. If several are equal, the first is chosen.
 *
 * An element or a key that is `null`, `undefined` or `NaN` is skipped. Between two array keys that first differ at such
 * a part, the one with a real value there is chosen. If you pass a comparator, nothing is skipped.
 *
 * A function that gives a key gets no index. If its keys are `NaN` and none has a value, that is a `RangeError`.
 */
export abstract class Extremes<T, M extends Mode> extends Chain<T, M> {
  /**
   * The least element, or an array of the least `count`, least first. A comparator sets the order, as in `sort`.
   *
   * @example
   * from([3, NaN, 1, 2]).min() // => 1
   * from([3, NaN, 1, 2]).min(2) // => [1, 2]
   * @ruby `min`
   * @cost Holds O(`count`) elements.
   */
  min(): Result<T | undefined, M>
  min(count: number, comparator?: Comparator<T>): Result<T[], M>
  min(comparator: Comparator<T>): Result<T | undefined, M>
  min(comparator: Comparator<T>, count: number): Result<T[], M>
  min(first?: unknown, second?: unknown): unknown {
    return bestCompared(this, 'min', LEAST, first, second)
  }

  /**
   * The greatest element, or an array of the greatest `count`, greatest first. A comparator sets the order, as in `sort`.
   *
   * @example
   * from([3, 1, 2]).max(2) // => [3, 2]
   * from(['fig', 'plum']).max((a, b) => a.length - b.length) // => 'plum'
   * @ruby `max`
   * @cost Holds O(`count`) elements.
   */
  max(): Result<T | undefined, M>
  max(count: number, comparator?: Comparator<T>): Result<T[], M>
  max(comparator: Comparator<T>): Result<T | undefined, M>
  max(comparator: Comparator<T>, count: number): Result<T[], M>
  max(first?: unknown, second?: unknown): unknown {
    return bestCompared(this, 'max', GREATEST, first, second)
  }

  /**
   * The least element and the greatest, in one pass. A comparator sets the order, as in `sort`.
   *
   * @example
   * from([3, 1, 2]).minmax() // => [1, 3]
   * @ruby `minmax`
   */
  minmax(comparator?: Comparator<T>): Result<[least: T | undefined, greatest: T | undefined], M> {
    if (comparator === undefined) return both(this, 'minmax')
    return compared(this, 'minmax', [LEAST, GREATEST], comparator, (found) =>
      found.map(([element]) => element),
    )
  }

  /**
   * The element with the least key, or the `count` with the least keys, least first.
   *
   * @example
   * from(['plum', 'fig', 'melon']).minBy((word) => word.length) // => 'fig'
   * @ruby `min_by`
   * @cost Holds O(`count`) elements.
   */
  minBy<Bad extends MaybeUnordered>(key: SortKey<T, Bad>): Result<T | undefined, M>
  minBy<Bad extends MaybeUnordered>(key: SortKey<T, Bad>, count: number): Result<T[], M>
  minBy(key: unknown, count?: number): unknown {
    return best(this, 'minBy', LEAST, sortKeyFor(this, 'minBy', key, 'min'), count)
  }

  /**
   * The element with the greatest key, or the `count` with the greatest keys, greatest first.
   *
   * @example
   * from(['plum', 'fig', 'melon']).maxBy((word) => word.length, 2) // => ['melon', 'plum']
   * @ruby `max_by`
   * @cost Holds O(`count`) elements.
   */
  maxBy<Bad extends MaybeUnordered>(key: SortKey<T, Bad>): Result<T | undefined, M>
  maxBy<Bad extends MaybeUnordered>(key: SortKey<T, Bad>, count: number): Result<T[], M>
  maxBy(key: unknown, count?: number): unknown {
    return best(this, 'maxBy', GREATEST, sortKeyFor(this, 'maxBy', key, 'max'), count)
  }

  /**
   * The elements with the least key and the greatest, in one pass.
   *
   * @example
   * from(['plum', 'fig', 'melon']).minmaxBy((word) => word.length) // => ['fig', 'melon']
   * @ruby `minmax_by`
   */
  minmaxBy<Bad extends MaybeUnordered>(
    key: SortKey<T, Bad>,
  ): Result<[least: T | undefined, greatest: T | undefined], M> {
    return both(this, 'minmaxBy', sortKeyFor(this, 'minmaxBy', key, 'minmax'))
  }

  /**
   * The least value that `key` gives for any element. `minBy` gives the element instead.
   *
   * @example
   * from(['plum', 'fig']).minByValue((word) => word.length) // => 3
   */
  minByValue<
    K = unknown,
    Bad extends MaybeUnordered = MaybeUnordered,
    Name extends MaybeName<T> = MaybeName<T>,
  >(key: OrderOf<T, K, Bad> | Name): Result<NonNullable<KeyValue<T, K, Name>> | undefined, M> {
    return extremeValue(this, 'minByValue', LEAST, key)
  }

  /**
   * The greatest value that `key` gives for any element. `maxBy` gives the element instead.
   *
   * @example
   * from(['plum', 'fig']).maxByValue((word) => word.length) // => 4
   * @ruby `max_by_value`
   */
  maxByValue<
    K = unknown,
    Bad extends MaybeUnordered = MaybeUnordered,
    Name extends MaybeName<T> = MaybeName<T>,
  >(key: OrderOf<T, K, Bad> | Name): Result<NonNullable<KeyValue<T, K, Name>> | undefined, M> {
    return extremeValue(this, 'maxByValue', GREATEST, key)
  }
}

/** The element, unless its key has no value. Keys that a function gave must not all be `NaN`. */
function elementIn([element, key]: Found, name: string, isKeyed: boolean): unknown {
  if (isKeyed) refuseNaNKeys(name, key)
  return absence(key) === 0 ? element : undefined
}

function extreme<T, Outcome>(
  chain: Chain<T>,
  name: string,
  side: Side,
  key?: Block<T>,
  isKeyed = !!key,
): Outcome {
  const found = finish(chain, name, seekingExtreme, key, side)
  return andThen(chain, found, (best: Found) => elementIn(best, name, isKeyed))
}

function extremeValue<T, Outcome>(chain: Chain<T>, name: string, side: Side, given: unknown): Outcome {
  const key = sortKeyFor(chain, name, given, name.slice(0, 3))
  return extreme(through(chain, name, mappingToKeys, key) as Chain, name, side, undefined, true)
}

function both<T, Outcome>(chain: Chain<T>, name: string, key?: Block<T>): Outcome {
  const found = finish(chain, name, seekingBoth, key)
  return andThen(chain, found, (sides: Found[]) => sides.map((side) => elementIn(side, name, !!key)))
}

function best<T>(chain: Chain<T>, name: string, side: Side, key?: Block<T>, count?: number): unknown {
  if (count === undefined) return extreme(chain, name, side, key)
  requireCount(name, count)
  const sorted: Chain<T> = through(chain, name, side === LEAST ? leastFirst : greatestFirst, key)
  return finish(taken<T>(sorted, UNLISTED, count), name, collecting)
}

/** Takes a count and a comparator in either order: Ruby has the count first, and `minBy` has it last. */
function bestCompared(chain: Chain, name: string, side: Side, first: unknown, second: unknown): unknown {
  const [comparator, count] =
    typeof first === 'function' || typeof first === 'string' ? [first, second] : [second, first]
  if (comparator === undefined) return best(chain, name, side, undefined, count as number)
  if (count === undefined) return compared(chain, name, [side], comparator, (found) => found[0]?.[0])
  const order = checkedComparator(name, comparator as Comparator<unknown>)
  // A key that `compare` puts in the comparator's order.
  const key = (value: unknown) => ({
    value,
    compareTo: (other: { value: unknown }) => order(value, other.value),
  })
  return best(chain, name, side, key, count as number)
}

function compared<Outcome>(
  chain: Chain,
  name: string,
  sides: Side[],
  comparator: unknown,
  convert: (found: Found[]) => unknown,
): Outcome {
  const order = checkedComparator(name, comparator as Comparator<unknown>)
  return andThen(chain, finish(chain, name, seekingCompared, undefined, { sides, order }), convert)
}

const leastFirst = sorting(compare, LEAST, true)
const greatestFirst = sorting((a, b) => compareFrom(GREATEST, a, b), GREATEST, true)
