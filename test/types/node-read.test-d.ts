import { expectTypeOf } from 'expect-type'
import type { AsyncSeq } from 'facets-ts'
import { csv, csvAsync, type Layout, read, sniff } from 'facets-ts/node'

type ElementOf<S> = S extends AsyncSeq<infer T> ? T : never
const elementOf = <S>(_sequence: S) => undefined as ElementOf<S>

expectTypeOf(elementOf(read('a.csv')).anything).toEqualTypeOf<unknown>()
expectTypeOf(read<{ n: number }>(['a.jsonl', new Blob([])])).toEqualTypeOf<AsyncSeq<{ n: number }>>()

const order = elementOf(
  read('a.csv', { columns: { id: 'text', n: 'number!', cost: 'money', day: 'date!', big: BigInt } }),
)
expectTypeOf(order.id).toEqualTypeOf<string>()
expectTypeOf(order.n).toEqualTypeOf<number>()
expectTypeOf(order.cost).toEqualTypeOf<number | undefined>()
expectTypeOf(order.day).toEqualTypeOf<Date>()
expectTypeOf(order.big).toEqualTypeOf<bigint | undefined>()

expectTypeOf(
  elementOf(read(['a.csv', 'b.csv'], { columns: { id: 'text', key: 'text!' }, only: true })),
).toEqualTypeOf<{ id: string | undefined; key: string }>()
expectTypeOf(elementOf(read('a.csv', { columns: { n: 'number!' }, only: ['n', 'city'] }))).toEqualTypeOf<{
  n: number
  city: unknown
}>()
expectTypeOf(
  elementOf(read('a.csv', { columns: { n: 'number!' }, only: true, fileColumn: 'file' })).file,
).toEqualTypeOf<string>()

expectTypeOf(csv('a.csv', { columns: { ok: 'boolean!' }, only: true }).first()).toEqualTypeOf<
  { ok: boolean } | undefined
>()
expectTypeOf(
  elementOf(
    read('logs/*.csv', {
      columns: { id: 'text', at: 'time!', share: 'percent' },
      only: true,
      doubts: 'text',
    }),
  ),
).toEqualTypeOf<{ id: string | undefined; at: string; share: number | undefined }>()
expectTypeOf(sniff(new Blob([]))).toEqualTypeOf<Promise<Layout>>()
csvAsync(new Blob([]), { onReject: ({ line }) => expectTypeOf(line).toEqualTypeOf<number>() })

// @ts-expect-error There is no such type.
read('a.csv', { columns: { n: 'int' } })
// @ts-expect-error There is no such format.
read('a.csv', { format: 'ods' })
