import { requireCount, requireFunction } from '../../support/errors.js'
import { isRecord } from '../../support/options.js'
import type { Test } from '../../values/matches.js'
import { andThen, Chain, finish, type Mode, type Result, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import { listAtHand } from '../stages/basic/at-hand.js'
import { collect, collecting, keepingLast } from '../stages/basic/endings.js'
import { matchingIndexes } from '../stages/basic/matching.js'
import { awaitingSelect, syncFilterMap, taken } from '../stages/basic/passing.js'
import { drawnFrom, type RandomOptions, shuffled } from '../stages/sorting/shuffling.js'
import type { MaybePromise, PatternIn, TestIn } from '../types/callbacks.js'
import type { Truthy, TypeGuard } from '../types/signatures.js'

/** Finding one element, or a few. If there is no such element, the result is `undefined`. */
export abstract class Searching<T, M extends Mode> extends Chain<T, M> {
  /**
   * The first element, or an array of the first `count`.
   *
   * @example
   * range(1).first() // => 1
   * range(1).first(2) // => [1, 2]
   * @ruby `first`
   */
  first(): Result<T | undefined, M>
  first(count: number): Result<T[], M>
  first(count?: number): unknown {
    if (count === undefined) return firstOf(this, 'first')
    requireCount('first', count)
    return finish(taken<T>(this, 'first', count), 'first', collecting)
  }

  /**
   * The last element, or an array of the last `count`.
   *
   * @example
   * range(0, 5).last() // => 4
   * range(0, 5).last(2) // => [3, 4]
   * @ruby `last`
   * @cost Reads the whole input, unless that is an array with no step after it. Holds `count` elements.
   */
  last(): Result<T | undefined, M>
  last(count: number): Result<T[], M>
  last(count?: number): unknown {
    const size = count === undefined ? 1 : count
    requireCount('last', size)
    const list = listAtHand(this)
    const kept = list ? tailOf(list, size) : finish(this, 'last', keepingLast, undefined, size)
    return andThen(this, kept, (items: T[]) => (count === undefined ? items[0] : items))
  }

  /**
   * One element picked at random, or an array of `count` in a random order. No element is picked twice, so with
   * fewer than `count` it gives them all.
   *
   * @example
   * upto(1, 1000).sample(3).length // => 3
   * from('abc').sample({ random: () => 0 }) // => 'c'
   * @ruby `sample`
   * @cost Reads the whole input, unless that is an array with no step after it and there are no options. Holds `count` elements.
   */
  sample(options?: RandomOptions): Result<T | undefined, M>
  sample(count: number, options?: RandomOptions): Result<T[], M>
  sample(count?: number | RandomOptions, options?: RandomOptions): unknown {
    const list = options === undefined ? listAtHand(this) : undefined
    if (list && count === undefined) return drawnFrom(list, Math.min(list.length, 1))[0]
    if (count === undefined || (isRecord(count) && !options))
      return firstOf(shuffled(this, 'sample', count ?? options), 'sample')
    requireCount('sample', count)
    // To draw one takes as long as to pass over several.
    if (list && (count as number) * 4 <= list.length) return drawnFrom(list, count as number)
    return finish(
      taken<unknown>(shuffled(this, 'sample', options), UNLISTED, count as number),
      'sample',
      collecting,
    )
  }

  /**
   * The only element. It throws a `RangeError` if there is none, or more than one.
   *
   * @example
   * from(['fig']).only() // => 'fig'
   * from(['fig', 'plum']).only() // throws RangeError
   * @ruby `only`
   */
  only(): Result<T, M> {
    return collect(taken<T>(this, 'only', 2), (items) => {
      if (items.length === 1) return items[0]
      throw new RangeError(`only needs exactly one element, but got ${items.length > 0 ? 'more' : 'none'}`)
    })
  }

  /**
   * The first element that passes the test.
   *
   * @example
   * range(1).find((n) => n * n > 50) // => 8
   * @ruby `find`, `detect`
   */
  find<U extends T>(test: TypeGuard<T, U>): Result<U | undefined, M>
  find<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Result<T | undefined, M>
  find(test: Test<T>): unknown {
    requireFunction('find', test)
    return firstOf(through(this, 'find', awaitingSelect, test), 'find')
  }

  /**
   * The index of the first element that matches. It is `undefined`, not -1, if none does.
   *
   * @example
   * from(['fig', 'plum']).findIndex(/^p/) // => 1
   * @ruby `find_index`, `Array#index`
   */
  findIndex<Bad extends MaybePromise>(pattern: PatternIn<'sync', T, Bad>): Result<number | undefined, M> {
    return firstOf(matchingIndexes(this, 'findIndex', pattern), 'findIndex')
  }

  /**
   * The first result of the block that is not `null`, `undefined` or `false`, or else `fallback`.
   *
   * @example
   * from(['a', 'b7', 'c8']).mapDetect((word) => word.match(/\d/)?.[0], 'none') // => '7'
   * @ruby `map_detect`, `find_yield`
   */
  mapDetect<U, Fallback = undefined>(
    block: (value: T, index: number) => U,
    fallback?: Fallback,
  ): Result<Truthy<U> | Fallback, M> {
    requireFunction('mapDetect', block)
    return firstOf(through(this, 'mapDetect', syncFilterMap, block), 'mapDetect', fallback)
  }
}

function firstOf<Outcome>(chain: Chain, name: string, fallback?: unknown): Outcome {
  const first = taken<unknown>(chain, name, 1)
  if (fallback === undefined) return collect(first, (items) => items[0])
  return collect(first, (items) => (items.length > 0 ? items[0] : fallback))
}

function tailOf(list: ArrayLike<unknown>, count: number): unknown[] {
  const tail: unknown[] = []
  for (let at = Math.max(list.length - count, 0); at < list.length; at++) tail.push(list[at])
  return tail
}
