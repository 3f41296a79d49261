import { requireInteger, show } from '../../support/errors.js'
import { compare } from '../../values/compare.js'
import {
  Chain,
  endlessAmong,
  type Items,
  type Mode,
  type Result,
  through,
  unending,
} from '../engine/chain.js'
import { collect } from '../stages/basic/endings.js'
import { holding } from '../stages/basic/holding.js'
import { alongside, readables } from '../stages/combining/appending.js'
import { multiplying } from '../stages/combining/product.js'
import type { AtLeast, ItemOf, Next } from '../types/signatures.js'

/** Products, combinations and permutations, made one at a time and in Ruby's order. */
export abstract class Combinatorics<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gives the Cartesian product: every array made of one element of this sequence and one of each of the others.
   *
   * @example
   * from([1, 2]).product('ab').toArray() // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
   * @ruby `product`, `cartesian_product`
   * @cost Holds what it has read of the others, which it reads once.
   */
  product<Others extends Items<unknown, M>[]>(
    ...others: Others
  ): Next<[T, ...{ [At in keyof Others]: ItemOf<Others[At]> }], M> {
    const stage = multiplying(this, readables(this, 'product', others))
    return unending(through(alongside(this, others), 'product', stage), endlessAmong(others))
  }

  /**
   * Gives every way to choose `size` elements. Within each array, the elements keep their original order.
   *
   * @example
   * from('abc').combination(2).toArray() // => [['a', 'b'], ['a', 'c'], ['b', 'c']]
   * @ruby `combination`, `each_combination`
   * @cost Holds the whole input.
   */
  combination<Size extends number>(size: Size): Next<AtLeast<T, Size>, M> {
    requireInteger('combination', size, 0)
    return through(
      this,
      'combination',
      holding<T>((items) => combinations(items, size)),
    )
  }

  /**
   * Gives every arrangement of `size` elements, or of all of them.
   *
   * @example
   * from([1, 2, 3]).permutation().first(3) // => [[1, 2, 3], [1, 3, 2], [2, 1, 3]]
   * @ruby `permutation`, `each_permutation`
   * @cost Holds the whole input.
   */
  permutation<Size extends number>(size: Size): Next<AtLeast<T, Size>, M>
  permutation(size?: number): Next<T[], M>
  permutation(size?: number): unknown {
    if (size !== undefined) requireInteger('permutation', size, 0)
    return through(
      this,
      'permutation',
      holding<T>((items) => permutations(items, size ?? items.length)),
    )
  }

  /**
   * The index at which the elements, in their present order, appear in `sort().permutation()`. It is 0 if they are
   * sorted. It throws a `RangeError` if two elements sort as equal.
   *
   * @example
   * from([2, 1, 3]).permutationNumber() // => 2n
   * @ruby `permutation_number`
   * @cost Holds the whole input; O(n²).
   */
  permutationNumber(): Result<bigint, M> {
    return collect(this, (items) =>
      items.reduce((number, item, at) => {
        let lesser = 0
        for (let later = at + 1; later < items.length; later++) {
          const order = compare(items[later], item)
          if (order === 0)
            throw new RangeError(`permutationNumber needs distinct elements, but got ${show(item)} twice`)
          lesser += Number(order < 0)
        }
        return number * BigInt(items.length - at) + BigInt(lesser)
      }, 0n),
    )
  }
}

function* combinations<T>(items: T[], size: number): Generator<T[]> {
  if (size > items.length) return
  const picks = Array.from({ length: size }, (_, at) => at)
  for (;;) {
    yield picked(items, picks)
    let movable = size - 1
    while (movable >= 0 && picks[movable] === items.length - size + movable) movable--
    if (movable < 0) return
    for (let at = movable, pick = picks[at] as number; at < size; at++) picks[at] = ++pick
  }
}

function* permutations<T>(items: T[], size: number): Generator<T[]> {
  if (size > items.length) return
  const picks: number[] = []
  const isPicked = items.map(() => false)
  for (let candidate = 0; ; ) {
    if (picks.length === size) yield picked(items, picks)
    const next = picks.length < size ? isPicked.indexOf(false, candidate) : -1
    if (next >= 0) {
      picks.push(next)
      isPicked[next] = true
      candidate = 0
    } else {
      const undone = picks.pop()
      if (undone === undefined) return
      isPicked[undone] = false
      candidate = undone + 1
    }
  }
}

function picked<T>(items: T[], picks: number[]): T[] {
  const row = new Array(picks.length)
  for (let at = 0; at < picks.length; at++) row[at] = items[picks[at] as number]
  return row
}
