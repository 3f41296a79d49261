// Callbacks whose results the compiler can refuse, and the names of fields that may stand for them.
//
// The parameter `Bad` is inferred only from a result that may be a mistake. For any other it falls back to its constraint.
// That lets a type parameter of the caller's pass, on which a conditional type would never be resolved.
import type { Descending } from '../../values/descending.js'
import type { ValuePattern } from '../../values/matches.js'
import type { Mode } from '../engine/chain.js'
import type { IsMethod } from './reports.js'
import type { Term } from './signatures.js'

/** No function has this member, so the error shows the reason. */
interface Refused<Reason> {
  readonly refused: Reason
}

/** Only the constraints below hold this. So a `Bad` that holds it was not inferred, or is `any`. */
export interface Unsuspected {
  unsuspected(): void
}

export type MaybePromise = PromiseLike<unknown> | Unsuspected

/** A result that is an `R`, and that may be a promise only where `M` is async. */
export type NotAsync<R, Bad, M extends Mode> = M extends 'async'
  ? R
  : Unsuspected extends Bad
    ? R | Bad
    : Refused<'this test cannot be async: call async() first, and await it in select or map'>

/** Unlike `unknown`, it leaves the other members of a union there to be inferred. */
export type Anything = NonNullable<unknown> | null | undefined

/** A test of one element. */
export type TestIn<M extends Mode, T, Bad> = (value: T, index: number) => NotAsync<Anything, Bad, M>

export type PatternIn<M extends Mode, T, Bad> = TestIn<M, T, Bad> | ValuePattern<T>

// biome-ignore lint/suspicious/noConfusingVoidType: it is what a function that returns nothing gives
export type MaybeNothing = void | Unsuspected

/** Gives the key of an element, which is a `K`. */
export type KeyOf<T, K, Bad = MaybeNothing> = (
  value: T,
  index: number,
) => Unsuspected extends Bad ? K | Bad : Refused<'the key function returns nothing'>

export type MaybeUnordered =
  MaybeNothing | null | (object & { length?: never; compareTo?: never; getTime?: never })

/** A key that has methods may have an order. */
type Methods<R> =
  R extends PromiseLike<unknown>
    ? never
    : R extends Descending
      ? 'descending'
      : { [Name in keyof R]-?: IsMethod<R[Name]> extends true ? Name : never }[keyof R]

/** Gives the key to order an element by, which is a `K`. */
export type OrderOf<T, K, Bad> = (
  value: T,
) => Methods<Bad> extends never
  ? Refused<'this key has no order: give a number, text, a date or an array of those'>
  : K | Bad

export type FieldName<T> = keyof T & string

/** An array. For an array type the compiler would make all of its methods anew at each call, even for a function. */
export interface List<Item> {
  readonly [index: number]: Item
  readonly join: unknown
}

export type KeyNames<T> = FieldName<T> | List<FieldName<T>>

/** A key that the result does not show. */
export type AnyKey<T, Bad> = KeyOf<T, Anything, Bad> | KeyNames<T>

type SortName<T> = FieldName<T> | Descending<FieldName<T>>

export type SortKey<T, Bad = MaybeUnordered> = OrderOf<T, Anything, Bad> | SortName<T> | List<SortName<T>>

// Where the result shows the key, its type is `K` from a function, or else comes from `Names`. For a function that falls
// back to its constraint, as `Bad` does. With overloads in place of this, each error would list them all.

export type MaybeName<T> = FieldName<T> | Unsuspected
export type MaybeNames<T> = KeyNames<T> | Unsuspected

/** The arrays let the condition be resolved although `T` is a type parameter. */
export type KeyValue<T, K, Names> = Unsuspected[] extends Names[]
  ? K
  : Names extends List<infer Name extends keyof T>
    ? { [Field in Name & string]: T[Field] }
    : T[Names & keyof T]

/**
 * The names of the fields that hold a `Value`, or of which nothing is known. The condition lets the compiler find them for
 * a type parameter, in its constraint.
 */
export type FieldHolding<T, Value> = string &
  keyof (T extends unknown
    ? { [Name in keyof T as unknown extends T[Name] ? Name : T[Name] extends Value ? Name : never]: 0 }
    : never)

/** Gives a number to calculate with, or names the field that has one. */
export type Figure<T, N = number | bigint> = ((value: T, index: number) => Term<N>) | FieldHolding<T, Term<N>>

type Time = Date | string | null | undefined

/** Gives a time, as a date or as ISO text, or names the field that has one. */
export type TimeKey<T> = ((value: T, index: number) => Time) | FieldHolding<T, Time>
