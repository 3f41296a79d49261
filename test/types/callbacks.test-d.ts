import { expectTypeOf } from 'expect-type'
import { collated, descending, from, fromAsync, type Seq, Tuple } from 'facets-ts'

interface Address {
  city: string
}
declare const rows: Seq<{
  n: number
  name?: string
  cell: unknown
  loose: ReturnType<typeof JSON.parse>
  at: Date
  address: Address
  maybe?: Address
  money: { cents: number; cmp(other: unknown): number }
}>
const check = async (row: { n: number }) => row.n > 0

// A key callback that returns nothing
// @ts-expect-error
rows.groupBy((row) => {
  row.n
})
// @ts-expect-error
rows.tally(() => {})
// @ts-expect-error
rows.keyBy(() => {})
// @ts-expect-error
rows.uniq(() => {})
// @ts-expect-error
rows.chunk(() => {})
// @ts-expect-error
rows.sortBy(() => {})
// @ts-expect-error
rows.maxBy(() => {})
// @ts-expect-error
rows.maxByValue(() => {})
// @ts-expect-error
rows.innerJoin(rows, () => {})
rows.summarizeBy(
  // @ts-expect-error
  () => {},
  (group) => group.count(),
)
rows.groupBy((row) => row.name)
rows.tally((row) => row.cell)
rows.uniq((row) => row.loose)

// A sort key that has no order
// @ts-expect-error
rows.sortBy((row) => row)
// @ts-expect-error
rows.sortBy(({ n, name }) => ({ n, name }))
// @ts-expect-error
rows.maxBy((row) => row.address, 2)
// @ts-expect-error
rows.withRank((row) => row.maybe)
// @ts-expect-error
rows.minBy(check)
// @ts-expect-error
rows.sortBy((a, b) => a.n - b.n)
rows.sortBy((row) => row.name)
rows.sortBy((row) => row.cell)
rows.sortBy((row) => row.loose)
rows.sortBy((row) => row.at)
rows.sortBy((row) => row.money)
rows.sortBy((row) => descending(row.n))
rows.sortBy((row) => collated(row.name))
rows.sortBy((row) => Tuple.of(row.n))
rows.sortBy((row) => [descending(row.n), row.name])

// An async test on a Seq
// @ts-expect-error
rows.select(check)
// @ts-expect-error
rows.filter(async (row) => row.n > 0)
// @ts-expect-error
rows.reject((row) => check(row))
// @ts-expect-error
rows.find(check)
// @ts-expect-error
rows.takeWhile(check)
// @ts-expect-error
rows.any(check)
// @ts-expect-error
rows.all(async (row) => row.n > 0)
// @ts-expect-error
rows.count(check)
// @ts-expect-error
rows.filterMap(check)
// @ts-expect-error
fromAsync(rows).partition(check)
// @ts-expect-error
fromAsync(rows).summarize((all) => all.select(check).count())
fromAsync(rows)
  .select(check)
  .reject(check)
  .takeWhile(check)
  .filterMap(check)
  .any(async (isPositive) => isPositive)
rows
  .select((row) => row.cell)
  .reject((row) => row.loose)
  .find((row) => row.maybe)

// Generic code passes its callbacks on.
export function report<T, K, D extends Date>(
  items: T[],
  key: (item: T) => K,
  day: (item: T) => D,
  test: (item: T) => unknown,
) {
  const chosen = from(items).select(test).select(key).sortBy(key).sortBy(day).uniq(key)
  expectTypeOf(chosen.tally()).toEqualTypeOf<Seq<[key: T, count: number]>>()
  return chosen.groupBy(key).toMap()
}
