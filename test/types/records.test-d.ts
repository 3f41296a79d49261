import { expectTypeOf } from 'expect-type'
import { from, Tuple } from 'facets-ts'
import { elementOf } from './element.js'

const orders = from([{ id: 1, city: 'Oslo', year: 2024, amount: 5 }])
const owners = [{ id: 'a', owner: 'Kari' }]
const ids = from([{ id: 1 }])

const byCity = orders.summarizeBy(
  (r) => r.city,
  (g) => ({ total: g.sum((r) => r.amount) }),
)
expectTypeOf(elementOf(byCity.asRecords())).toEqualTypeOf<{ key: string; total: number }>()
byCity.asRecords().select((r) => r.total > 5)
// @ts-expect-error: there is no such field
byCity.asRecords().select((r) => r.totl > 5)

expectTypeOf(elementOf(orders.tally((r) => r.city).asRecords())).toEqualTypeOf<{
  key: string
  value: number
}>()
expectTypeOf(elementOf(orders.tally((r) => ({ city: r.city })).asRecords())).toEqualTypeOf<{
  city: string
  value: number
}>()
expectTypeOf(elementOf(orders.tally((r) => Tuple.of(r.city, r.year)).asRecords())).toEqualTypeOf<{
  key_1: string
  key_2: number
  value: number
}>()
const composite = orders.summarizeBy(
  (r) => [r.city, r.year, r.id],
  (g) => ({ n: g.count() }),
)
expectTypeOf(elementOf(composite.asRecords())).toEqualTypeOf<{
  key_1: string
  key_2: number
  key_3: number
  n: number
}>()
expectTypeOf(elementOf(ids.groupBy((r) => new Date(r.id)).asRecords())).toEqualTypeOf<{
  key: Date
  value: { id: number }[]
}>()

// Joins
expectTypeOf(elementOf(ids.innerJoin(owners, String).asRecords())).toEqualTypeOf<{
  id: number
  id_2: string
  owner: string
}>()
expectTypeOf(elementOf(ids.leftJoin(owners, String).innerJoin(ids, String).asRecords())).toEqualTypeOf<{
  id: number
  id_2?: string | undefined
  owner?: string | undefined
  id_3: number
}>()
expectTypeOf(elementOf(ids.fullJoin([{ owner: 'Kari' }], String).asRecords())).toEqualTypeOf<{
  id?: number | undefined
  owner?: string | undefined
}>()
// If no element has a left side, the right one gets the name.
expectTypeOf(elementOf(ids.fullJoin(owners, String).asRecords()).id).toEqualTypeOf<
  number | string | undefined
>()
expectTypeOf(elementOf(byCity.innerJoin(owners, String).asRecords())).toEqualTypeOf<{
  key: string
  total: number
  id: string
  owner: string
}>()

// Other elements
expectTypeOf(elementOf(ids.asRecords())).toEqualTypeOf<{ id: number }>()
expectTypeOf(elementOf(from(['a']).async().asRecords())).toEqualTypeOf<{ value: string }>()
expectTypeOf(elementOf(ids.zip(['a'], [true]).asRecords()).id).toEqualTypeOf<number>()
expectTypeOf(elementOf(from([[1, 2, 3]]).asRecords())).toEqualTypeOf<{ [name: string]: number | undefined }>()
expectTypeOf(elementOf(from<[string, Record<string, number>]>([]).asRecords()).key).toEqualTypeOf<string>()
