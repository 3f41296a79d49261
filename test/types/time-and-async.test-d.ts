import { expectTypeOf } from 'expect-type'
import {
  type AsyncSeq,
  type ConcurrencyOptions,
  dateRange,
  from,
  type ItemOf,
  periodOf,
  produceAsync,
  type Seq,
  startOf,
} from 'facets-ts'
import { read } from 'facets-ts/node'

declare const maybe: Date | undefined
expectTypeOf(startOf('2024-01-01', 'week', { zone: 'UTC' })).toEqualTypeOf<Date>()
expectTypeOf(startOf(maybe, 'month')).toEqualTypeOf<Date | undefined>()
expectTypeOf(dateRange(new Date(), '2030-01-01', 'year')).toEqualTypeOf<Seq<Date>>()
// @ts-expect-error there is no such unit
startOf('2024-01-01', 'fortnight')

const numbers = from([1, 2])
const double = async (n: number) => n * 2
declare const options: ConcurrencyOptions
expectTypeOf(numbers.concurrentMap(double, options)).toEqualTypeOf<AsyncSeq<number>>()
expectTypeOf(numbers.concurrentMap(double, { settled: true, buffer: Infinity })).toEqualTypeOf<
  AsyncSeq<PromiseSettledResult<number>>
>()
expectTypeOf(numbers.withSignal(AbortSignal.abort())).toEqualTypeOf<AsyncSeq<number>>()
expectTypeOf(numbers.tee(2)).toEqualTypeOf<[AsyncSeq<number>, AsyncSeq<number>]>()
expectTypeOf(numbers.tee(17)).toEqualTypeOf<AsyncSeq<number>[]>()
expectTypeOf(numbers.tee(numbers.count())).toEqualTypeOf<AsyncSeq<number>[]>()
expectTypeOf(produceAsync(() => double(1), double)).toEqualTypeOf<AsyncSeq<number>>()

declare const trades: Seq<{ time: string; at: Date; shop: string; price?: number }>
declare const quotes: AsyncSeq<{ time: string; shop: string; bid: number }>
type Trade = ItemOf<typeof trades>

expectTypeOf(periodOf('2024-03-05', 'week', { zone: 'UTC' })).toEqualTypeOf<string>()
expectTypeOf(periodOf(null, 'week')).toEqualTypeOf<string | undefined>()
startOf('2024-03-05', 'week', { weekStart: 'sunday' })
// @ts-expect-error
periodOf('2024-03-05', 'week', { weekStart: 'sunday' })

expectTypeOf(trades.rollingBy('at', { days: 7 }).only()).toEqualTypeOf<Trade[]>()
trades.rollingBy((trade) => trade.time, { hours: 1 })
trades.rollingBy('price', 5)
read('trades.csv').rollingBy('time', { days: 7 })
// @ts-expect-error
trades.rollingBy('at', 7)
// @ts-expect-error
trades.rollingBy('at', { months: 1 })

expectTypeOf(trades.async().asofJoin(quotes, 'time', { by: 'shop' }).only()).toEqualTypeOf<
  Promise<[Trade, ItemOf<typeof quotes> | undefined]>
>()
quotes.asofJoin(trades, (row) => row.time, { by: (row) => row.shop })
// @ts-expect-error
quotes.asofJoin(trades, 'at')
// @ts-expect-error
quotes.asofJoin(trades, 'time', { by: 'bid' })
// @ts-expect-error
trades.asofJoin(quotes, 'time')

expectTypeOf(trades.summarize((all) => all.countDistinct(['shop', 'time']))).toEqualTypeOf<number>()
expectTypeOf(trades.withRank('price', { dense: true }).only()).toEqualTypeOf<[Trade, number]>()
expectTypeOf(
  trades.concurrentEach(async (trade, _, signal) => [trade.shop, signal.aborted], { concurrency: 2 }),
).toEqualTypeOf<Promise<void>>()
// @ts-expect-error
trades.concurrentEach(String, { settled: true })

expectTypeOf(quotes.difference(quotes).intersection(quotes, [])).toEqualTypeOf<typeof quotes>()
expectTypeOf(
  quotes
    .map(() => 1)
    .product(quotes.map(String), [true])
    .only(),
).toEqualTypeOf<Promise<[number, string, boolean]>>()
// @ts-expect-error
trades.difference(quotes)
