import { needs, requireFunction, requireInteger } from '../../support/errors.js'
import { isThenable } from '../../support/kinds.js'
import { refusePromise } from '../../support/promises.js'
import { Chain, type Mode, type Settled, through } from '../engine/chain.js'
import * as templates from '../engine/compiler/templates.js'
import { recipe, SKIP } from '../engine/stage.js'
import type { Reducer } from '../stages/basic/endings.js'
import { awaitingFilterMap, awaitingMap, flatMapping, syncMap, tapping } from '../stages/basic/passing.js'
import { initialFor } from '../stages/plans/initials.js'
import type { MaybePromise, NotAsync } from '../types/callbacks.js'
import type { Next, Opened, Truthy } from '../types/signatures.js'

/** What `withPosition` pairs with each element. In a sequence of one element, it is both `first` and `last`. */
export interface Position {
  first: boolean
  middle: boolean
  last: boolean
}

/** Turning each element into something else. */
export abstract class Mapping<T, M extends Mode> extends Chain<T, M> {
  /**
   * Replaces each element with what the block makes of it.
   *
   * @example
   * from(['a', 'b']).map((letter, index) => letter + index).toArray() // => ['a0', 'b1']
   * @ruby `map`, `collect`, `map_with_index`, `collect_with_index`
   */
  map<U>(block: (value: T, index: number) => U): Next<Settled<U, M>, M> {
    requireFunction('map', block)
    return through(this, 'map', awaitingMap, block)
  }

  /**
   * Maps, and replaces each result that is an iterable, other than a string, with its items.
   *
   * @example
   * from(['a b', 'c']).flatMap((line) => line.split(' ')).toArray() // => ['a', 'b', 'c']
   * @ruby `flat_map`, `collect_concat`
   */
  flatMap<U>(block: (value: T, index: number) => U): Next<Opened<Settled<U, M>, M>, M> {
    requireFunction('flatMap', block)
    return through(this, 'flatMap', flatMapping, block)
  }

  /**
   * Maps, and drops the results that are `null`, `undefined` or `false`. `0` and `''` stay.
   *
   * @example
   * from([2, 3, 4]).filterMap((n) => n % 2 === 0 && n - 2).toArray() // => [0, 2]
   * @ruby `filter_map`, `compact_map`, `compact_collect`, `filter_collect`, `collect_if`, `map_if`
   */
  filterMap<U, Bad extends MaybePromise = MaybePromise>(
    block: (value: T, index: number) => NotAsync<U, Bad, M>,
  ): Next<Truthy<Settled<U, M>>, M> {
    requireFunction('filterMap', block)
    return through(this, 'filterMap', awaitingFilterMap, block)
  }

  /**
   * Makes an instance of a class from each element.
   *
   * @example
   * from([0]).mapTo(Date).toArray() // => [new Date(0)]
   * @ruby `map_to`
   */
  mapTo<U>(Class: new (value: T) => U): Next<U, M> {
    if (typeof Class !== 'function' || !Class.prototype) throw needs('mapTo', 'a class', Class)
    return through(this, 'mapTo', syncMap, (value) => new Class(value))
  }

  /**
   * Calls the block with each element, and hands the element on unchanged. An async block needs an `AsyncSeq`.
   *
   * @example
   * const seen: number[] = []
   * range(1).tap((n) => seen.push(n)).find((n) => n > 1) // => 2
   * seen // => [1, 2]
   */
  tap(block: (value: T, index: number) => unknown): Next<T, M> {
    requireFunction('tap', block)
    return through(this, 'tap', tapping, block)
  }

  /**
   * Replaces each element with the values that the block passes to `emit`, which may be none or many. If their type is
   * not that of the elements, give it as the type argument.
   *
   * @example
   * from([1, 2]).transform<number>((emit, n) => { emit(n); emit(-n) }).toArray() // => [1, -1, 2, -2]
   * @ruby `defer`, `filter`
   * @cost Holds all that the block emits for one element. If that has no end, use `flatMap` with a generator function.
   */
  transform<U = T>(block: (emit: (value: U) => void, value: T, index: number) => unknown): Next<U, M> {
    requireFunction('transform', block)
    return through(
      this,
      'transform',
      recipe<T>({ opens: true, isElementwise: true }, () => ({
        push: (value, _, index) => emissionsOf(block, value, index),
      })),
    )
  }

  /**
   * Like `reduce`, but gives the result so far after each element, as in a running total. The initial value is not
   * given.
   *
   * @example
   * from([1, 2, 3]).scan((total, n) => total + n, 10).toArray() // => [11, 13, 16]
   */
  scan<U>(block: (memo: U, value: T, index: number) => U, initial: U): Next<U, M> {
    requireFunction('scan', block)
    return through(this, 'scan', scanning, block as never, initialFor(this, initial))
  }

  /**
   * Pairs each element with its index, counted from `offset`.
   *
   * @example
   * from(['a', 'b']).withIndex(1).toArray() // => [['a', 1], ['b', 2]]
   * @ruby `with_index`, `each_with_index`
   */
  withIndex(offset = 0): Next<[value: T, index: number], M> {
    requireInteger('withIndex', offset)
    return through(this, 'withIndex', awaitingMap, (value, index) => [value, index + offset])
  }

  /**
   * Pairs each element with whether it is the first, in the middle or the last. It reads one element ahead.
   *
   * @example
   * from('abc').withPosition().map(([char, { last }]) => (last ? char : `${char},`)).join() // => 'a,b,c'
   * @ruby `with_position`
   */
  withPosition(): Next<[value: T, position: Position], M> {
    return through(this, 'withPosition', () => {
      let held: [T, Position] | undefined
      return {
        push(value, _, index) {
          const previous = held
          held = [value, { first: index === 0, middle: false, last: true }]
          if (!previous) return SKIP
          previous[1].middle = index > 1
          previous[1].last = false
          return previous
        },
        end: () => (held ? [held] : []),
      }
    })
  }
}

function emissionsOf<T, U>(
  block: (emit: (value: U) => void, value: T, index: number) => unknown,
  value: T,
  index: number,
): U[] {
  const emitted: U[] = []
  let isOver = false
  const emit = (output: U): void => {
    if (isOver) throw new TypeError('transform got a value after its callback returned')
    emitted.push(output)
  }
  const result = block(emit, value, index)
  isOver = true
  return isThenable(result) ? refusePromise('transform', result) : emitted
}

const scanning = recipe({ template: templates.scan }, ({ block, operand }) => {
  let memo = operand
  return {
    ask: (value, index) => (block as unknown as Reducer)(memo, value, index),
    push: (_, next) => (memo = next),
  }
})
