// This file must compile both with and without `noUncheckedIndexedAccess`.
import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, from, fromAsync, type Seq } from 'facets-ts'
import { elementOf } from '../element.js'

const numbers = from([1, 2, 3])
declare const size: number

numbers.eachCons(2).map(([a, b]) => b - a)
numbers.eachCons(3).map((window) => window[2] - window[0])
numbers.eachCons(30).map(([oldest]) => oldest + 1)
numbers.combination(2).map(([a, b]) => a * b)
numbers.permutation(3).map(([a, b, c]) => a + b + c)
numbers.eachCons(size > 2 ? 3 : 2).map(([a, b]) => b - a)
numbers.pipeBy(Math.sign, (group) => group.eachCons(2).map(([a, b]) => b - a))
fromAsync([1])
  .eachCons(2)
  .map(([a, b]) => b - a) satisfies AsyncSeq<number>

numbers.eachCons(2).reduce((a, b) => a.concat(b)) satisfies number[] | undefined
numbers.combination(2).inject((a, b) => a.map((n, at) => n + (b[at] ?? 0)))
numbers
  .async()
  .permutation(2)
  .reduce(async (a, b) => a.concat(b)) satisfies Promise<number[] | undefined>
// @ts-expect-error A pair must stay a pair.
from<[number, number]>([]).reduce((a, b) => a.concat(b))

expectTypeOf(elementOf(numbers.eachCons(2))).toEqualTypeOf<number[] | [number, number, ...number[]]>()
expectTypeOf(elementOf(numbers.eachCons(size))).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(numbers.combination(0))).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(numbers.permutation(undefined))).toEqualTypeOf<number[]>()

// A window can still be used as any array can.
numbers.eachCons(2) satisfies Seq<number[]>
numbers.eachCons(2).map((window) => window.length === 3 || window[2] || window.push(0))
numbers.eachCons(2).reduce((a, b) => (a.length > 9 ? a : [...b, 0]))
numbers.combination(2).toArray().push([1, 2, 3])

// A plain array will do wherever a window is expected.
declare const plain: number[]
numbers
  .eachCons(2)
  .toArray()
  .concat([[1, 2], plain])
numbers.eachCons(2).includes(plain)
numbers.permutation(2).tally().toMap().get(plain)
numbers.combination(2).inject('|', [])
export let windows = numbers.eachCons(2)
windows = numbers.eachSlice(2)

export function hasWindow<T>(items: Seq<T>, wanted: T[]): boolean {
  return items.eachCons(2).includes(wanted)
}

export function windowsOf<T>(items: Seq<T>): Seq<T[]> {
  return items
    .eachCons(2)
    .map(([a, b]): T[] => [b, a])
    .chain(items.eachCons(size), items.permutation(2))
}

export function windowsSized<T, Size extends number>(items: Seq<T>, length: Size): Seq<T[]> {
  items.eachCons(length).map((window) => window.map(String).length)
  return items.eachCons(length)
}
