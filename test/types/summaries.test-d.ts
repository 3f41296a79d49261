import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, from, type Seq, type Summary } from 'facets-ts'

interface Order {
  shop: string
  size: 'small' | 'large'
  price: number | null
  tags: string[]
  cents: bigint
}
declare const orders: Seq<Order>
declare const slow: AsyncSeq<Order>
const price = (order: Order) => order.price

// A default takes the place of what is missing in the type too.
expectTypeOf(
  orders.summarize((g) => ({
    mean: g.mean(price).or(0),
    label: g.median(price).or('none'),
    nullable: g.mean(price).or(null),
    first: g.map(price).first().or(0),
    size: g
      .map((order) => order.size)
      .first()
      .or('small'),
    tags: g
      .map((order) => order.tags)
      .last()
      .or([]),
  })),
).toEqualTypeOf<{
  mean: number
  label: number | string
  nullable: number | null
  first: number
  size: 'small' | 'large'
  tags: string[]
}>()

declare const placeholder: Summary<number | undefined>
expectTypeOf(placeholder.or(0)).toEqualTypeOf<Summary<number>>()
expectTypeOf(placeholder).toExtend<Summary<unknown>>()

// `finish` gets the results and the key, and its result is the summary.
expectTypeOf(
  orders.summarizeBy(
    (order) => [order.shop, order.size],
    (g) => ({ all: g.count(), total: g.sum(price), mean: g.mean(price) }),
    (summary, key) => {
      expectTypeOf(summary).toEqualTypeOf<{ all: number; total: number; mean: number | undefined }>()
      expectTypeOf(key).toEqualTypeOf<[string, 'small' | 'large']>()
      return { share: summary.total / summary.all }
    },
  ),
).toEqualTypeOf<Seq<[key: [string, 'small' | 'large'], summary: { share: number }]>>()

expectTypeOf(
  slow.summarizeBy(
    (order) => order.shop,
    (g) => g.count(),
    (count) => count > 1,
  ),
).toEqualTypeOf<AsyncSeq<[key: string, summary: boolean]>>()
expectTypeOf(
  orders.summarize(
    (g) => [g.sum(price), g.count()],
    ([total, count]) => total / count,
  ),
).toEqualTypeOf<number>()
expectTypeOf(slow.summarize((g) => g.count(), String)).toEqualTypeOf<Promise<string>>()
expectTypeOf(orders.summarize((g) => ({ text: g.summarize((all) => all.count(), String) }))).toEqualTypeOf<{
  text: string
}>()

orders.summarize(
  (g) => ({ mean: g.mean(price) }),
  // @ts-expect-error The mean of nothing is undefined.
  ({ mean }) => mean * 2,
)

// A sum of a generic field is a number.
export function totalOf<K extends string, T extends Record<K, number>>(rows: T[], field: K): number {
  const total = from(rows).sum((row) => row[field])
  expectTypeOf(total).toEqualTypeOf<number>()
  return total + from(rows).summarize((g) => g.sum((row) => row[field]))
}

export function totalOfSome<K extends string>(
  rows: AsyncSeq<Partial<Record<K, number | null>>>,
  field: K,
): Promise<number> {
  return rows.sum((row) => row[field])
}

expectTypeOf(orders.sum((order) => order.cents)).toEqualTypeOf<bigint | 0>()
expectTypeOf(orders.sum((order) => order.cents, 0n)).toEqualTypeOf<bigint>()
