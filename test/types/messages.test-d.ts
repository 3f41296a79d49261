import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, functor, type Order, type Seq, send, type ValueMap } from 'facets-ts'
import { elementOf } from './element.js'

interface Shop {
  name: string
  isOpen: boolean
  note?: string
  staff: { role: string; shifts: number[] }[]
  rent(months: number): number
  load(): Promise<Date>
  entry(): [string, number]
}
declare const shops: Seq<Shop>
declare const slowShops: AsyncSeq<Shop>
declare const words: Seq<string>
declare const numbers: Seq<number>
declare const lists: Seq<number[]>

// Properties, methods and overloads
expectTypeOf(elementOf(shops.every.name())).toEqualTypeOf<string>()
expectTypeOf(elementOf(shops.every.isOpen())).toEqualTypeOf<boolean>()
expectTypeOf(elementOf(shops.every.note())).toEqualTypeOf<string | undefined>()
expectTypeOf(elementOf(shops.every.rent(12))).toEqualTypeOf<number>()
expectTypeOf(elementOf(words.every.length())).toEqualTypeOf<number>()
expectTypeOf(elementOf(words.every.split(','))).toEqualTypeOf<string[]>()
expectTypeOf(
  elementOf(words.every.replace('a', 'b').every.replace(/a/, (found) => found.trim())),
).toEqualTypeOf<string>()
expectTypeOf(elementOf(shops.every.load())).toEqualTypeOf<Promise<Date>>()
expectTypeOf(slowShops.every.load().toArray()).toEqualTypeOf<Promise<Date[]>>()
expectTypeOf(numbers.every((n) => n > 0)).toEqualTypeOf<boolean>()
expectTypeOf(elementOf(words.mapSend('split', ','))).toEqualTypeOf<string[]>()
expectTypeOf(shops.concurrentSend('load').toArray()).toEqualTypeOf<Promise<Date[]>>()

// Names that a function has too, where only an index signature gives them
declare const rows: Seq<Record<string, string>>
expectTypeOf(elementOf(rows.every.name())).toEqualTypeOf<string>()
expectTypeOf(elementOf(rows.every.length())).toEqualTypeOf<string>()
expectTypeOf(rows.every((row) => row.name)).toEqualTypeOf<boolean>()

// Declared names keep their types beside an index signature
declare const orders: Seq<{ amount: number | undefined } & Record<string, string>>
expectTypeOf(elementOf(orders.every.amount())).toEqualTypeOf<number | undefined>()
expectTypeOf(elementOf(orders.every.city())).toEqualTypeOf<string>()
expectTypeOf(elementOf(orders.ewise().amount())).toEqualTypeOf<number | undefined>()
expectTypeOf(elementOf(orders.accumulate().amount())).toEqualTypeOf<number | undefined>()
expectTypeOf([...orders.broadcast().amount()]).toEqualTypeOf<(number | undefined)[]>()
expectTypeOf(elementOf(orders.mapSend('amount'))).toEqualTypeOf<number | undefined>()
expectTypeOf(orders.per('maxByValue').amount()).toEqualTypeOf<number | undefined>()
expectTypeOf(orders.per('sum').amount()).toEqualTypeOf<number>()

// Operators, by element type
expectTypeOf(elementOf(numbers.every['+'](1))).toEqualTypeOf<number>()
expectTypeOf(elementOf(numbers.every['<=>'](1n))).toEqualTypeOf<Order>()
expectTypeOf(elementOf(words.every['+']('!'))).toEqualTypeOf<string>()
expectTypeOf(elementOf(lists.every['&']([1]))).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(shops.every['=='](null))).toEqualTypeOf<boolean>()
expectTypeOf(send(1, '+', 2)).toEqualTypeOf<number>()
expectTypeOf(send(1n, '**', 2n)).toEqualTypeOf<bigint>()
expectTypeOf(send(new Date(), '<', new Date())).toEqualTypeOf<boolean>()
expectTypeOf(send('a', 'length')).toEqualTypeOf<number>()

// per
// @ts-expect-error names cannot be summed
shops.per('sum').name()
// @ts-expect-error nor averaged
shops.per('mean').name()
expectTypeOf(shops.per('mean').rent(12)).toEqualTypeOf<number | undefined>()
expectTypeOf(elementOf(numbers.per('select')['>'](1))).toEqualTypeOf<number>()
expectTypeOf(elementOf(shops.per('sortBy').name())).toEqualTypeOf<Shop>()
expectTypeOf(elementOf(shops.per('groupBy').isOpen())).toEqualTypeOf<[boolean, Shop[]]>()
expectTypeOf(elementOf(words.per('flatMap').split(''))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.per('grep', /a/).length())).toEqualTypeOf<number>()
expectTypeOf(elementOf(words.tally().per('mapValues').toFixed())).toEqualTypeOf<[string, string]>()
expectTypeOf(elementOf(numbers.per('chunkWhile')['<']())).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(words.per('sort').localeCompare())).toEqualTypeOf<string>()
expectTypeOf(numbers.per('reduce')['+']()).toEqualTypeOf<number | undefined>()
expectTypeOf(numbers.per('reduce', 0)['+']()).toEqualTypeOf<number>()
expectTypeOf(shops.per('maxBy').rent(1)).toEqualTypeOf<Shop | undefined>()
expectTypeOf(shops.per('maxBy', 2).rent(1)).toEqualTypeOf<Shop[]>()
expectTypeOf(shops.per('toMap').entry()).toEqualTypeOf<ValueMap<string, number>>()
expectTypeOf(slowShops.per('sum').rent(1)).toEqualTypeOf<Promise<number>>()
expectTypeOf(slowShops.per('all').isOpen()).toEqualTypeOf<Promise<boolean>>()

// ewise, accumulate and broadcast
expectTypeOf(elementOf(numbers.ewise()['+']([1, 2]))).toEqualTypeOf<number>()
expectTypeOf(elementOf(numbers.ewise(2)['+']([4, 5], 3))).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(words.ewise().trim())).toEqualTypeOf<string>()
expectTypeOf(elementOf(shops.accumulate().staff())).toEqualTypeOf<Shop['staff'][number]>()
expectTypeOf(elementOf(shops.accumulate(2).staff().role())).toEqualTypeOf<string>()
expectTypeOf(elementOf(shops.accumulateAll(3).staff().shifts().toFixed())).toEqualTypeOf<string>()
expectTypeOf([...numbers.broadcast()['+'](3).toFixed().length()]).toEqualTypeOf<number[]>()
expectTypeOf(elementOf(slowShops.broadcast().load().getTime())).toEqualTypeOf<number>()
expectTypeOf(functor((_: 'up' | 'down', by: number) => by > 0).up(1)).toEqualTypeOf<boolean>()

// Misuse
declare const maybe: Seq<number | null>
// @ts-expect-error a function has this member, but null does not
maybe.every.toString()
// @ts-expect-error numbers have no such method
numbers.every.toUpperCase()
// @ts-expect-error the method takes a number
shops.every.rent('12')
// @ts-expect-error a property takes nothing
shops.every.name(1)
// @ts-expect-error a message is always a call
shops.every.name.toArray()
// @ts-expect-error strings do not multiply
words.every['*'](2)
// @ts-expect-error nor add numbers
words.mapSend('+', 1)
// @ts-expect-error shops have no order
shops.every['<'](1)
// @ts-expect-error no message reaches it
shops.mapSend('constructor')
// @ts-expect-error no such message
send(1, 'trim')
// @ts-expect-error take has no callback
numbers.per('take')
// @ts-expect-error grep needs its pattern
words.per('grep')
// @ts-expect-error no such message
shops.per('sortBy').city()
// @ts-expect-error the message takes no second element
words.per('reduce').trim()
// @ts-expect-error shops do not add
shops.reduce('+')
// @ts-expect-error the operands are numbers
numbers.ewise()['+'](['a'])
// @ts-expect-error the operator needs one
numbers.ewise()['+']()
// @ts-expect-error one message is still to come
shops.accumulate(2).staff().toArray()
// @ts-expect-error the replies are numbers
words.broadcast().length().trim()
