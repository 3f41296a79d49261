import type { Readable } from 'node:stream'
import { expectTypeOf } from 'expect-type'
import {
  type AsyncSeq,
  Enumerable,
  type Enumerator,
  enumerable,
  enumFor,
  from,
  fromAsync,
  fromEach,
  produce,
  type Range,
  range,
  type Seq,
  Tuple,
  upto,
  type ValueMap,
  type ValueSet,
} from 'facets-ts'
import { elementOf } from './element.js'

interface Order {
  city: string
  amount: number
  tags: string[]
  state: 'open' | 'paid'
}
class Fruit {
  isRipe = true
}
class Plum extends Fruit {
  stone = 1
}
declare const orders: Seq<Order>
declare const numbers: Seq<number>
declare const mixed: Seq<string | number | bigint | Date | string[] | null | undefined>
declare const unknowns: Seq<unknown>
declare const slow: AsyncSeq<number>

// Sources
expectTypeOf(elementOf(from('abc'))).toEqualTypeOf<string>()
expectTypeOf(elementOf(from(new Map([['a', 1]])))).toEqualTypeOf<[string, number]>()
expectTypeOf(
  elementOf(
    from(function* () {
      yield new Date()
    }),
  ),
).toEqualTypeOf<Date>()
expectTypeOf(elementOf(produce(1, (n) => n * 2))).toEqualTypeOf<number>()
expectTypeOf(elementOf(fromEach<string>((emit) => emit('a')))).toEqualTypeOf<string>()
expectTypeOf(elementOf(enumFor(new Set([1]), 'forEach'))).toEqualTypeOf<number>()
expectTypeOf(elementOf(enumFor(new Map([['a', 1]]), 'keys'))).toEqualTypeOf<string>()
declare const shelf: { eachOver(least: number, emit: (name: string) => void): void; size: number }
expectTypeOf(elementOf(enumFor(shelf, 'eachOver', 1))).toEqualTypeOf<string>()
export const bounds: [Range, Range<string>] = [range(0), upto('a', 'z')]
declare const web: ReadableStream<Uint8Array>
declare const stream: Readable
export const chunks: AsyncSeq<Uint8Array> = fromAsync(web)
export const buffers: AsyncSeq<Buffer> = fromAsync<Buffer>(stream)
expectTypeOf(elementOf(fromAsync([Promise.resolve(1)]))).toEqualTypeOf<number>()
expectTypeOf(
  elementOf(
    fromAsync(async function* () {
      yield 'a'
    }),
  ),
).toEqualTypeOf<string>()

// Inference through a chain of 30 steps
const long = orders
  .select((order) => order.amount > 0)
  .map((order) => ({ ...order, key: order.city.trim() }))
  .drop(1)
  .flatMap((order) => order.tags.map((tag) => ({ tag, amount: order.amount })))
  .uniq()
  .take(99)
  .groupBy(({ tag }) => tag)
  .mapValues((rows) => from(rows).sum((row) => row.amount))
  .sortBy(([, total]) => -total)
  .values()
  .eachCons(2)
  .flatten()
  .withIndex()
  .keys()
  .scan((total, n) => total + n, 0)
  .every.toFixed(2)
  .every.split('.')
  .flatten()
  .grep(/1/)
  .every.length()
  .zip(range(0))
  .filterMap(([a, b]) => b && a / b)
  .chunkWhile((a, b) => a < b)
  .mapSend('length')
  .squeeze()
  .tally()
  .mapKeys(String)
  .reverse()
  .eager()
  .toArray()
expectTypeOf(long).toEqualTypeOf<[string, number][]>()

// Narrowing
expectTypeOf(elementOf(mixed.select((x) => String(x).length))).toEqualTypeOf(elementOf(mixed))
expectTypeOf(elementOf(mixed.filter((x): x is Date => x instanceof Date))).toEqualTypeOf<Date>()
expectTypeOf(elementOf(from([1, 'a']).reject((x): x is string => x === 'a'))).toEqualTypeOf<number>()
expectTypeOf(elementOf(from([1, null]).compact())).toEqualTypeOf<number>()
expectTypeOf(elementOf(numbers.filterMap((n) => n > 1 && String(n)))).toEqualTypeOf<string>()
expectTypeOf(elementOf(mixed.grep(String))).toEqualTypeOf<string>()
expectTypeOf(elementOf(mixed.grep(BigInt))).toEqualTypeOf<bigint>()
expectTypeOf(elementOf(mixed.grep(Date))).toEqualTypeOf<Date>()
expectTypeOf(elementOf(mixed.grep(Array))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(mixed.grep(/a/, (text) => text.length))).toEqualTypeOf<number>()
expectTypeOf(elementOf(from([1, null]).grep(Boolean))).toEqualTypeOf<number>()
expectTypeOf(elementOf(from([1, 'a']).grepV(Number))).toEqualTypeOf<string>()
expectTypeOf(elementOf(from([1, 'a']).grepV(/a/))).toEqualTypeOf<string | number>()
expectTypeOf(elementOf(from([new Fruit()]).grep(Plum))).toEqualTypeOf<Plum>()
expectTypeOf(elementOf(unknowns.grep(Number))).toEqualTypeOf<number>()
expectTypeOf(elementOf(numbers.grep((n) => n > 1))).toEqualTypeOf<number>()
expectTypeOf(elementOf(numbers.grep(upto(1, 2), String))).toEqualTypeOf<string>()
expectTypeOf(mixed.find((x): x is number => x === 1)).toEqualTypeOf<number | undefined>()
expectTypeOf(from([1, 'a']).partition((x): x is number => x === 1)).toEqualTypeOf<[number[], string[]]>()

expectTypeOf(elementOf(from([new Error(), 1]).grepV(TypeError))).toEqualTypeOf<Error | number>()

// Shapes
expectTypeOf(elementOf(numbers.flatMap((n) => (n > 1 ? ['a'] : 'b')))).toEqualTypeOf<string>()
expectTypeOf(elementOf(from([[[1]]]).flatten(1))).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(from([[new Set([1])], 'a']).flatten())).toEqualTypeOf<number | string>()
type Tree = number | Tree[]
expectTypeOf(elementOf(from<Tree>([]).flatten())).toEqualTypeOf<number>()
expectTypeOf(elementOf(from([1, [2]]).visit((n) => n.toFixed()))).toEqualTypeOf<string | string[]>()
expectTypeOf(elementOf(numbers.zip('a', [true]))).toEqualTypeOf<
  [number, string | undefined, boolean | undefined]
>()
expectTypeOf(elementOf(numbers.product('a'))).toEqualTypeOf<[number, string]>()
expectTypeOf(elementOf(numbers.chain('a', [true]))).toEqualTypeOf<number | string | boolean>()
expectTypeOf(elementOf(numbers.pair(null))).toEqualTypeOf<[number, number | null]>()
expectTypeOf(elementOf(numbers.mapCons((a, b) => a < b))).toEqualTypeOf<boolean>()
expectTypeOf(elementOf(orders.groupBy((o) => [o.city, o.state] as const))).toEqualTypeOf<
  [readonly [string, Order['state']], Order[]]
>()
expectTypeOf(elementOf(numbers.withIndex().hashify())).toEqualTypeOf<[number, number]>()
expectTypeOf(elementOf(numbers.eachSlice(2).transpose())).toEqualTypeOf<number[]>()

// Endings
expectTypeOf(from([Tuple.of('a', 1)]).toMap()).toEqualTypeOf<ValueMap<string, number>>()
expectTypeOf(orders.sum((order) => BigInt(order.amount))).toEqualTypeOf<bigint | 0>()
numbers.each((n, index) => n + index)
expectTypeOf(numbers.reduce((a, b) => a + b)).toEqualTypeOf<number | undefined>()
expectTypeOf(numbers.reduce((text, n) => text + n, '')).toEqualTypeOf<string>()
expectTypeOf(numbers.inject('+', 0)).toEqualTypeOf<number>()
expectTypeOf(orders.map((o) => o.tags).reduce('|', [])).toEqualTypeOf<string[]>()
expectTypeOf(from([1n]).sum()).toEqualTypeOf<bigint | 0>()
expectTypeOf([numbers.first(), numbers.max(2)] as const).toEqualTypeOf<
  readonly [number | undefined, number[]]
>()
expectTypeOf(numbers.toSet()).toEqualTypeOf<ValueSet<number>>()
expectTypeOf(orders.toMap((o) => [o.city, o.amount])).toEqualTypeOf<ValueMap<string, number>>()
expectTypeOf(orders.tally((o) => o.city).toObject()).toEqualTypeOf<Record<string, number>>()
expectTypeOf(orders.tally((o) => o.state).toObject()).toEqualTypeOf<{ open?: number; paid?: number }>()
expectTypeOf(numbers.into([] as (number | string)[])).toEqualTypeOf<(number | string)[]>()
expectTypeOf(numbers.enumerator()).toEqualTypeOf<Enumerator<number>>()
expectTypeOf(unknowns.count((x, index) => x === index, 1)).toEqualTypeOf<number>()

// The same signatures serve an AsyncSeq
expectTypeOf(slow.map(async (n) => `${n}`).toArray()).toEqualTypeOf<Promise<string[]>>()
expectTypeOf(elementOf(slow.filterMap(async (n) => n > 1 && n))).toEqualTypeOf<number>()
expectTypeOf(elementOf(slow.flatMap(() => slow))).toEqualTypeOf<number>()
expectTypeOf(elementOf(slow.zip(slow))).toEqualTypeOf<[number, number | undefined]>()
expectTypeOf(slow.reduce(async (text, n) => text + n, '')).toEqualTypeOf<Promise<string>>()
expectTypeOf(slow.tally().values().sum()).toEqualTypeOf<Promise<number>>()
expectTypeOf(slow.enumerator().next()).toEqualTypeOf<Promise<number>>()
expectTypeOf(numbers.map(async (n) => n).first()).toEqualTypeOf<Promise<number> | undefined>()
expectTypeOf(numbers.concurrentMap(async (_, __, signal) => signal.aborted).toArray()).toEqualTypeOf<
  Promise<boolean[]>
>()

// A sequence of a subtype is a sequence of the type, and generic code can use one
export const wider: [Seq<Fruit>, AsyncSeq<unknown>, Iterable<number>] = [from([new Plum()]), slow, numbers]
export const firstTwo = <T>(items: Seq<T>): T[] =>
  items
    .select(() => true)
    .map((item) => item)
    .uniq()
    .first(2)
export const total = <T>(items: AsyncSeq<T>, of: (item: T) => number): Promise<number> => items.sum(of)

export const countOf = <T>(items: Seq<T>, wanted: T): number => items.count(wanted)
export const totalOf = <T extends { n: number }>(items: Seq<T>): number => items.sum((item) => item.n)
export const inferred = <T, K extends string>(items: Seq<T>, key: (item: T) => K) => ({
  flat: items.flatten(),
  opened: items.flatMap((item, _) => item),
  expanded: items.expand(),
  kept: items.filterMap((item) => item),
  groups: items.groupBy(key).toObject(),
  every: numbers.every,
  proxy: numbers.broadcast(),
})

// Enumerable classes
export class Bag<T> extends Enumerable<T> {
  items: T[] = []
  each(block: (value: T) => void): void {
    this.items.forEach(block)
  }
}
class Named {
  static kind = 'named'
  constructor(readonly name: string) {}
}
export class NamedBag<T> extends enumerable(Named)<T> {
  items: T[] = [];
  *[Symbol.iterator]() {
    yield* this.items
  }
}
expectTypeOf(new Bag<string>().every.length().toArray()).toEqualTypeOf<number[]>()
expectTypeOf(new NamedBag<number>('a').map(String).first()).toEqualTypeOf<string | undefined>()
expectTypeOf([new NamedBag('a').name, NamedBag.kind]).toEqualTypeOf<string[]>()
export const bagAsSeq: Seq<number> = new Bag<number>()

// Misuse
// @ts-expect-error a sequence of a type is not one of its subtype
export const narrower: Seq<Plum> = from([new Fruit()])
// @ts-expect-error nor is one kind of sequence the other
export const notPlain: Seq<number> = slow
// @ts-expect-error not entries
numbers.mapValues((n) => n)
// @ts-expect-error not entries
numbers.keys()
// @ts-expect-error not entries
from(['ab']).toMap()
// @ts-expect-error an array is no key for an object
orders.groupBy((o) => [o.city]).toObject()
// @ts-expect-error not numbers
orders.sum()
// @ts-expect-error not numbers
orders.mean((o) => o.city)
// @ts-expect-error not rows
numbers.transpose()
// @ts-expect-error the callback is for another type
numbers.map((text: string) => text)
// @ts-expect-error so is the test
numbers.any((text: string) => text)
// @ts-expect-error no number equals it
numbers.includes('1')
// @ts-expect-error the array cannot hold them
numbers.into(['a'])
// @ts-expect-error a Seq cannot wait for it
numbers.zip(slow)
// @ts-expect-error nor for a reducer
numbers.reduce(async (a, b) => a + b, 0)
// @ts-expect-error an AsyncSeq needs for await
export const spread = [...slow]
// @ts-expect-error not iterable
from(7)
// @ts-expect-error the bounds differ in type
upto(1, 'z')
// @ts-expect-error no method
enumFor(shelf, 'size')
// @ts-expect-error the method takes a number
enumFor(shelf, 'eachOver', 'a')
// @ts-expect-error the base class takes a name
new NamedBag<number>()
