// Callbacks whose results the compiler can refuse.
//
// The parameter `Bad` is inferred only from a result that may be a mistake. For any other it falls back to its constraint.
// That lets a type parameter of the caller's pass, on which a conditional type would never be resolved.
import type { Descending } from '../../values/descending.js'
import type { ValuePattern } from '../../values/matches.js'
import type { Mode } from '../engine/chain.js'
import type { IsMethod } from './reports.js'

/** No function has this member, so the error shows the reason. */
interface Refused<Reason> {
  readonly refused: Reason
}

/** Only the constraints below hold this. So a `Bad` that holds it was not inferred, or is `any`. */
interface Unsuspected {
  readonly unsuspected: unique symbol
}

type IfBad<Bad, Verdict> = [Bad] extends [never] ? unknown : Unsuspected extends Bad ? unknown : Verdict

export type MaybePromise = PromiseLike<unknown> | Unsuspected

export type NotAsync<Bad, M extends Mode> = M extends 'async'
  ? unknown
  : IfBad<Bad, Refused<'this test cannot be async: call async() first, and await it in select or map'>>

/** A test of one element, which may be async only where `M` is. */
export type TestIn<M extends Mode, T, Bad> = ((
  value: T,
  index: number,
) => Bad | NonNullable<unknown> | null | undefined) &
  NotAsync<Bad, M>

export type PatternIn<M extends Mode, T, Bad> = TestIn<M, T, Bad> | ValuePattern<T>

// biome-ignore lint/suspicious/noConfusingVoidType: it is what a function that returns nothing gives
export type MaybeNothing = void | Unsuspected

type NoKey = 'the key function returns nothing'

/** Gives the key of an element, which is a `K`. */
export type KeyOf<T, K, Bad> = ((value: T, index: number) => K | Bad) & IfBad<Bad, Refused<NoKey>>

export type MaybeUnordered =
  MaybeNothing | null | (object & { length?: never; compareTo?: never; getTime?: never })

type Methods<R> = { [Name in keyof R]-?: IsMethod<R[Name]> extends true ? Name : never }[keyof R]

type Ordered<Key> = [Key] extends [never]
  ? Refused<NoKey>
  : Key extends Descending
    ? unknown
    : Key extends PromiseLike<unknown>
      ? Refused<'a promise has no order'>
      : [Methods<Key>] extends [never]
        ? Refused<'a record has no order: give an array of its fields'>
        : unknown

/** Gives the key to order an element by, which is a `K`. */
export type SortKey<T, K = unknown, Bad = never> = ((value: T) => K | Bad) &
  IfBad<Bad, Ordered<Extract<Bad, object>>>
