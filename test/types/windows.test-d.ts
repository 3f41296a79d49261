// Without `noUncheckedIndexedAccess`, a window is a plain array, which any other array can stand in for.
import { expectTypeOf } from 'expect-type'
import { from, type Seq } from 'facets-ts'

const numbers = from([1, 2, 3])
declare const some: number[]

expectTypeOf(numbers.eachCons(2)).toEqualTypeOf<Seq<number[]>>()
expectTypeOf(numbers.combination(2).toArray()).toEqualTypeOf<number[][]>()
expectTypeOf(numbers.permutation(2).first()).toEqualTypeOf<number[] | undefined>()
numbers.eachCons(2).includes(some)
numbers.combination(2).tally().toMap().get(some)
