import 'facets-ts/core-ext'
import { expectTypeOf } from 'expect-type'
import type { AsyncSeq, AtLeast, Seq, ValueMap } from 'facets-ts'

/** Compiles only if the two types are the very same. */
declare function same<Wanted>(): <Got>(
  got: Got,
  ...proof: (<X>() => X extends Got ? 1 : 2) extends <X>() => X extends Wanted ? 1 : 2 ? [] : [never]
) => void

type Order = { city: string; amount: number; tags: { name: string }[] }
declare const numbers: readonly number[]
declare const words: ReadonlySet<string>
declare const prices: ReadonlyMap<string, number>
declare const mixed: (string | number | null)[]
declare const orders: Order[]

// @ts-expect-error the check itself can fail
same<string[]>()(numbers.uniq())

// What gives a Seq gives an array, on every kind of collection.
same<AtLeast<number, 2>[]>()([1, 2, 3].eachCons(2))
same<number[][]>()(numbers.eachSlice(2))
same<string[]>()(words.sortBy((word) => word.length))
same<string[]>()(new Set(['a']).shuffle())
same<[string, number][]>()(prices.take(1))
same<(1 | 'a')[]>()(([1, 'a'] as const).uniq())
same<Seq<number>>()(numbers.lazy())
same<Seq<[string, number]>>()(prices.lazy())
same<AsyncSeq<string>>()(numbers.concurrentMap(async (n) => String(n)))

// A keyed operation gives a map, and so does one that keeps the keys of a map.
same<ValueMap<number, number>>()(numbers.tally())
same<ValueMap<string, Order[]>>()(orders.groupBy((order) => order.city))
same<ValueMap<string, Order>>()(orders.per('keyBy').city())
same<ValueMap<string, string>>()(prices.mapValues(String))
same<ValueMap<string, number>>()(prices.select(([, price]) => price > 1))
same<[string, string][]>()(prices.toArray().mapValues(String))
prices satisfies ReadonlyMap<string | number, number | string>

// Overloads and generics
same<number | undefined>()(numbers.first())
same<number[]>()(numbers.first(2))
same<string[]>()(mixed.select((value) => typeof value === 'string' && value !== '').grep(String))
same<number[]>()(mixed.select((value): value is number => typeof value === 'number'))
same<(string | number)[]>()(mixed.compact())
same<string[]>()(numbers.transform<string>((emit, n) => emit(String(n))))
same<string>()(numbers.inject((text, n) => text + n, ''))
same<number[]>()([[1, [2]], [3]].flatten())
same<[number, string | undefined][]>()(numbers.zip(words))
same<[Order, [string, number]][]>()(
  orders.innerJoin(
    prices,
    (order) => order.city,
    ([city]) => city,
  ),
)
same<ValueMap<string, { total: number }>>()(
  orders.summarizeBy(
    (order) => order.city,
    (group) => ({ total: group.sum((order) => order.amount) }),
  ),
)

// Constraints on `this`
same<number>()(numbers.sum())
same<bigint | 0>()(new Set([1n]).sum())
same<ValueMap<string, number>>()(prices.toMap())
same<Record<string, number>>()(prices.toObject())
same<number[][]>()([[1], [2]].transpose())
// @ts-expect-error strings have no sum
words.sum()
// @ts-expect-error numbers are no entries
numbers.mapValues(String)
// @ts-expect-error a string is no element
numbers.excludes('1')

// Messages
same<string[]>()(words.per('map').trim())
same<number>()(orders.per('sum').amount())
same<number[]>()(numbers.ewise()['+']([1, 2]))
same<string[]>()(orders.accumulate(2).tags().name())
// @ts-expect-error strings have no such method
words.per('map').trimm()

same<string>()('a'.bracket('['))
same<string>()('|a'.margin('|'))
same<number | undefined>()(numbers.lastIndex())
// @ts-expect-error the opening bracket is needed
'a'.bracket()

// What only an AsyncSeq has, and what is left out
// @ts-expect-error only an AsyncSeq can wait
numbers.eachSlice(2, { within: 10 })
expectTypeOf<'merge' | 'pipe' | 'split'>().extract<keyof number[]>().toBeNever()
expectTypeOf<'map' | 'every' | 'union' | 'lastIndex'>().extract<keyof Set<number>>().toBeNever()
same<string[]>()(numbers.map(String))

same<ValueMap<string, Order[]>>()(orders.sortBy(['city']).groupBy('city'))
same<number | undefined>()(words.mean('length'))
// @ts-expect-error
orders.uniq('cty')
