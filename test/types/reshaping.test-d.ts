import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, descending, type FieldDescription, from, fromObject, type Seq } from 'facets-ts'
import { elementOf } from './element.js'

interface Sale {
  city: string
  quarter: 'q1' | 'q2'
  year: number
  at: Date
  amount: number | undefined
}
declare const sales: Seq<Sale>
declare const slow: AsyncSeq<Sale>
const cityOf = (sale: Sale) => sale.city

expectTypeOf(elementOf(sales.pipeBy(cityOf, (g) => g.withIndex()))).toEqualTypeOf<[Sale, number]>()
expectTypeOf(slow.pipeBy(cityOf, (g) => g.map(cityOf)).toArray()).toEqualTypeOf<Promise<string[]>>()
expectTypeOf(sales.summarize((all) => all.pipeBy(cityOf, (g) => g.take(1)).toArray())).toEqualTypeOf<Sale[]>()
// @ts-expect-error: the plan gives a chain, not a result
sales.pipeBy(cityOf, (g) => g.count())
// @ts-expect-error: the chain must be on the group
sales.pipeBy(cityOf, () => from([1]))

expectTypeOf(elementOf(slow.withRank((sale) => descending(sale.amount)))).toEqualTypeOf<[Sale, number]>()

expectTypeOf(elementOf(sales.histogram(10, (sale) => sale.amount))).toEqualTypeOf<[number, number]>()
expectTypeOf(elementOf(from([1, null]).histogram(10))).toEqualTypeOf<[number, number]>()
// @ts-expect-error: records need a key
sales.histogram(10)
// @ts-expect-error: text has no bin
sales.histogram(10, cityOf)

expectTypeOf(slow.describe().toArray()).toEqualTypeOf<Promise<FieldDescription[]>>()

const byQuarter = elementOf(
  sales.pivot(
    ({ city }) => ({ city }),
    (sale) => sale.quarter,
    (g) => g.count(),
  ),
)
expectTypeOf(byQuarter.city).toEqualTypeOf<string>()
expectTypeOf(byQuarter.q1).toEqualTypeOf<number | undefined>()
expectTypeOf<keyof typeof byQuarter>().toEqualTypeOf<'city' | 'q1' | 'q2'>()

const byYear = elementOf(
  slow.pivot(
    cityOf,
    (sale) => sale.year,
    (g) => ({ n: g.count() }),
  ),
)
expectTypeOf(byYear.key).toEqualTypeOf<string>()
expectTypeOf(byYear[2024]).toEqualTypeOf<{ n: number } | undefined>()
expectTypeOf(byYear['2024']).toEqualTypeOf<{ n: number } | undefined>()

const byCity = elementOf(
  sales.pivot(
    (sale) => sale.at,
    cityOf,
    (g) => g.count(),
  ),
)
expectTypeOf(byCity.key).toEqualTypeOf<Date>()
expectTypeOf(byCity.Oslo).toEqualTypeOf<number | undefined>()

const tested = sales.pivot(
  (sale) => [sale.city, sale.year],
  (sale) => sale.year > 2000,
  (g) => g.count(),
)
const byTest = elementOf(tested)
expectTypeOf(byTest.key).toEqualTypeOf<[string, number]>()
expectTypeOf<keyof typeof byTest>().toEqualTypeOf<'key' | 'true' | 'false'>()
sales.pivot(
  cityOf,
  // @ts-expect-error: an array cannot name a field
  (sale) => [sale.year],
  (g) => g.count(),
)

expectTypeOf(elementOf(from([{ id: 'a', q1: 1, q2: null }]).unpivot(['q1', 'q2']))).toEqualTypeOf<{
  id: string
  name: 'q1' | 'q2'
  value: number | null
}>()
const cell = elementOf(from<Record<string, string>>([]).unpivot(['q1']))
expectTypeOf([cell.id, cell.value]).toEqualTypeOf<string[]>()
const long = elementOf(
  sales
    .pivot(
      ({ city }) => ({ city }),
      (sale) => sale.year,
      (g) => g.count(),
    )
    .unpivot(['2024']),
)
expectTypeOf(long.city).toEqualTypeOf<string>()
expectTypeOf(long.value).toEqualTypeOf<number | undefined>()
// @ts-expect-error: no such column
sales.unpivot(['q3'])
// @ts-expect-error: numbers have no columns
from([1]).unpivot(['toFixed'])

expectTypeOf(elementOf(fromObject({ fig: 3, 7: 'x' }))).toEqualTypeOf<['fig' | '7', number | string]>()
expectTypeOf(elementOf(fromObject({} as Record<string, Date>))).toEqualTypeOf<[string, Date]>()
expectTypeOf(elementOf(fromObject({} as Record<number, Date>))).toEqualTypeOf<[`${number}`, Date]>()
expectTypeOf(elementOf(fromObject({} as { a?: number }))).toEqualTypeOf<['a', number]>()
expectTypeOf(elementOf(fromObject({} as Sale))[0]).toEqualTypeOf<keyof Sale>()
// @ts-expect-error: text has no fields
fromObject('text')

expectTypeOf(elementOf(sales.per('withRank').year())).toEqualTypeOf<[Sale, number]>()
expectTypeOf(elementOf(sales.per('histogram', 10).amount())).toEqualTypeOf<[number, number]>()
