import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, descending, Enumerable, from, type Seq } from 'facets-ts'
import { csv, read, sortOnDisk } from 'facets-ts/node'

interface Order {
  city: string
  kind: 'web' | 'shop'
  amount: number
  tip?: number
  cents: bigint
  address: { street: string }
}
declare const orders: Seq<Order>
declare const cities: { city: string; name: string; size: number }[]

expectTypeOf(orders.groupBy('kind')).toEqualTypeOf<Seq<[key: 'web' | 'shop', group: Order[]]>>()
expectTypeOf(orders.tally('tip').toArray()).toEqualTypeOf<[number | undefined, number][]>()
expectTypeOf(orders.chunk('tip').keys().toArray()).toEqualTypeOf<number[]>()
expectTypeOf(orders.keyBy(['city', 'tip']).keys().only()).toEqualTypeOf<{
  city: string
  tip: number | undefined
}>()
expectTypeOf(
  orders
    .commonality(['city'] as const)
    .keys()
    .only(),
).toEqualTypeOf<{ city: string }>()
expectTypeOf(
  orders.summarizeBy('city', (g) => ({ total: g.sum('amount'), top: g.maxByValue('tip') })).only(),
).toEqualTypeOf<[string, { total: number; top: number | undefined }]>()
expectTypeOf(
  orders
    .summarizeBy(
      ['kind'],
      (g) => g.mean('tip'),
      (mean, { kind }) => mean ?? kind,
    )
    .values()
    .only(),
).toEqualTypeOf<number | 'web' | 'shop'>()
expectTypeOf(orders.pivot(['city'], 'kind', (g) => g.count()).only()).branded.toEqualTypeOf<{
  city: string
  web?: number | undefined
  shop?: number | undefined
}>()
expectTypeOf(orders.sum('tip', 1)).toEqualTypeOf<number>()
expectTypeOf(orders.sum('cents')).toEqualTypeOf<bigint | 0>()
expectTypeOf(orders.sum('cents', 0n)).toEqualTypeOf<bigint>()
expectTypeOf(orders.maxBy(['amount', descending('city')], 2)).toEqualTypeOf<Order[]>()
expectTypeOf(orders.innerJoin(cities, 'city').only()).toEqualTypeOf<[Order, (typeof cities)[0]]>()
expectTypeOf(sortOnDisk(orders, descending('amount'))).toEqualTypeOf<Seq<Order>>()
orders.leftJoin(cities, ['city', 'amount'], ['name', 'size'])
orders.antiJoin(cities, (order) => order.city, 'name')
orders
  .uniq(['city', 'kind'])
  .sortBy(descending('amount'))
  .pipeBy('city', (g) => g.withRank('tip'))
orders.histogram(10, 'amount')
orders.percentile(90, 'tip')
orders.variance('amount', { population: true })
orders.gradiate({ by: 'amount' })
from(['fig']).sortBy('length')

// @ts-expect-error
orders.groupBy('cty')
// @ts-expect-error
orders.tally(['city', 'knd'])
// @ts-expect-error
orders.uniq('cty')
// @ts-expect-error
orders.sortBy(['city', descending('amont')])
// @ts-expect-error
orders.groupBy(descending('city'))
// @ts-expect-error
orders.maxByValue('amont')
// @ts-expect-error
orders.sum('city')
// @ts-expect-error
orders.mean('city')
// @ts-expect-error
orders.median(['amount'])
// @ts-expect-error
orders.innerJoin(cities, 'amount')
// @ts-expect-error
orders.innerJoin(cities, 'city', 'kind')
// @ts-expect-error
orders.pivot('city', 'address', (g) => g.count())
// @ts-expect-error
sortOnDisk(orders, 'amont')
// @ts-expect-error: the result does not take its type from where it goes
export const wrong: Seq<[number, Order[]]> = orders.groupBy('city')

// Any name will do for records whose fields are not declared.
const loose = read('orders.csv')
expectTypeOf(loose.tally('city')).toEqualTypeOf<AsyncSeq<[key: unknown, count: number]>>()
expectTypeOf(loose.sortBy([descending('amount'), 'city']).sum('amount')).toEqualTypeOf<Promise<number>>()
expectTypeOf(loose.summarizeBy(['city'], (g) => g.mean('amount')).only()).toEqualTypeOf<
  Promise<[{ city: unknown }, number | undefined]>
>()
declare const chosen: string
loose.groupBy(chosen).keys()
loose.tally([chosen]).keys()
loose.pivot(['city'], 'month', (g) => g.sum('amount'))
loose.innerJoin(read('cities.csv'), 'city')
const declared = read('orders.csv', { columns: { amount: 'number' } })
expectTypeOf(declared.maxByValue('amount')).toEqualTypeOf<Promise<number | undefined>>()
csv('orders.csv', { columns: { amount: 'number' } }).sum('amount')
// @ts-expect-error: the other columns of `csv` are text
csv('orders.csv', { columns: { amount: 'number' } }).sum('city')

// Generic code
export function report<T extends { city: string; amount: number }, Name extends keyof T & string>(
  rows: T[],
  name: Name,
) {
  const sorted = from(rows)
    .uniq('city')
    .sortBy(name)
    .sortBy([descending('amount'), 'city'])
  return [
    sorted.groupBy('city').toObject(),
    sorted.tally(name).toArray(),
    sorted.sum('amount'),
    sorted.mean('amount'),
  ]
}

declare class Basket extends Enumerable<Order> {}
expectTypeOf(new Basket().tally('kind').keys().only()).toEqualTypeOf<'web' | 'shop'>()
