// The types that the generated declarations of `facets-ts/core-ext` use.
import type { NamesWith } from '../sequences/facts.js'
import type { Seq } from '../sequences/seq.js'
import type { Overloads } from '../values/messages/vocabulary.js'
import type { ValueMap } from '../values/value-map.js'

/** What a keyed operation gives in place of a sequence of these entries. */
export type MapOf<E> = ValueMap<E[0 & keyof E], E[1 & keyof E]>

/** The type of `per(operation)`. Its methods give maps if the operation's fact `keyed` is one of `GivingMaps`. */
export type ImmediatePer<Proxy, Operation, GivingMaps> = ImmediateMessages<
  Proxy,
  Operation extends NamesWith<{ keyed: GivingMaps }> ? 'maps' : 'arrays'
>

/**
 * The type of a proxy such as `every`, with each method giving an array in place of a `Seq`. If it is `'nested'`, a
 * method may give another such proxy.
 */
export type ImmediateMessages<Proxy, Gives = 'arrays'> = {
  [Name in keyof Proxy]: Overloads<Proxy[Name]> extends [
    [infer A1 extends unknown[], infer R1],
    [infer A2 extends unknown[], infer R2],
    [infer A3 extends unknown[], infer R3],
    [infer A4 extends unknown[], infer R4],
  ]
    ? {
        (...args: A1): ImmediateReply<R1, Gives>
        (...args: A2): ImmediateReply<R2, Gives>
        (...args: A3): ImmediateReply<R3, Gives>
        (...args: A4): ImmediateReply<R4, Gives>
      }
    : never
}

type ImmediateReply<R, Gives> = [R] extends [Seq<infer T>]
  ? Gives extends 'maps'
    ? MapOf<T>
    : T[]
  : Gives extends 'nested'
    ? ImmediateMessages<R, 'nested'>
    : R

/** The parameters of a function after its first, which a method takes from its receiver. */
export type OtherParameters<F> = F extends (receiver: never, ...others: infer Others) => unknown
  ? Others
  : never
