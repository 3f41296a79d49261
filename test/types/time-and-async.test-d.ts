import { expectTypeOf } from 'expect-type'
import {
  type AsyncSeq,
  type ConcurrencyOptions,
  dateRange,
  from,
  produceAsync,
  type Seq,
  startOf,
} from 'facets-ts'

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
