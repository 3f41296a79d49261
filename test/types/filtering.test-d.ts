import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, from, fromAsync, type Seq } from 'facets-ts'

declare const mixed: (string | 0 | 1 | false | null | undefined)[]

expectTypeOf(from(mixed).filter(Boolean)).toEqualTypeOf<Seq<string | 1>>()
expectTypeOf(from([true, false]).select(Boolean)).toEqualTypeOf<Seq<true>>()
expectTypeOf(fromAsync([1, null]).filter(Boolean)).toEqualTypeOf<AsyncSeq<number>>()
expectTypeOf(from([1, null]).filter((n) => n)).toEqualTypeOf<Seq<number | null>>()

export const present = <T>(items: T[]): T[] => from(items).filter(Boolean).toArray()
