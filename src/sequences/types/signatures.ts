// The types that the signatures of several families share.

import type { ClassOrModule } from '../../values/matches.js'
import type { Mode, Settled, Summary } from '../engine/chain.js'
import type { AsyncSeq, Group, Seq } from '../seq.js'

/** What a step gives: the same kind of sequence as it was called on. */
export type Next<T, M extends Mode> = M extends 'async' ? AsyncSeq<T> : M extends 'group' ? Group<T> : Seq<T>

/** A test that narrows the type of the elements that pass it. */
export type TypeGuard<T, U extends T> = (value: T, index: number) => value is U

/** A `[key, value]` pair, as an array or a `Tuple`. */
export interface Entry<K = unknown, V = unknown> {
  readonly 0: K
  readonly 1: V
  readonly length: number
}

/** The type of the items of an iterable or an async iterable. */
export type ItemOf<Items> =
  Items extends Iterable<infer T> ? T : Items extends AsyncIterable<infer T> ? T : never

// The union works because an index that one of its members is known to have is read without `undefined` from all.
/**
 * An array of `Size` elements. If `Size` is a literal type, the compiler knows that they are there, up to the 16th, so
 * they can be destructured even under `noUncheckedIndexedAccess`. Any `T[]` can still be given where one is expected.
 */
export type AtLeast<T, Size extends number> =
  T[] | [...(Repeated<T, Size> extends infer Known extends T[] ? Known : []), ...T[]]

/** A tuple of `Size` elements, or of 16 if that is fewer. */
export type Repeated<T, Size, Known extends T[] = []> = Known['length'] extends Size | 16
  ? Known
  : Repeated<T, Size, [...Known, T]>

/** The type `T` without `null`, `undefined` and `false`, as in the elements that `filterMap` keeps. */
export type Truthy<T> = Exclude<T, null | undefined | false>

/**
 * The type of the elements that `flatMap` makes of a `T`: its items if it is an iterable other than a string, and
 * otherwise `T` itself.
 */
export type Opened<T, M extends Mode = 'sync'> = T extends string
  ? T
  : T extends Iterable<infer Item>
    ? Settled<Item, M>
    : M extends 'async'
      ? T extends AsyncIterable<infer Item>
        ? Item
        : T
      : T

/**
 * The type of the elements that `flatten` makes of a `T`, down to `Depth` levels. A depth that is not a literal type
 * counts as infinite.
 */
export type Flat<T, Depth extends number = number, Done extends 0[] = []> = T extends string
  ? T
  : T extends Iterable<infer Item>
    ? Done['length'] extends (number extends Depth ? never : Depth)
      ? T
      : Done['length'] extends 12
        ? never
        : Flat<Item, Depth, [...Done, 0]>
    : T

/** The type that `visit` makes of a `T`: each nested iterable becomes an array, and each innermost value a `U`. */
export type Reshaped<T, U> = T extends string ? U : T extends Iterable<infer Item> ? Reshaped<Item, U>[] : U

/** The type that `expand` makes of a `T`: each nested iterable becomes an array. */
export type Expanded<T> = T extends string ? T : T extends Iterable<infer Item> ? Expanded<Item>[] : T

/** A pattern that narrows the type of the elements that it matches. */
export type Narrowing = ClassOrModule<unknown> | BigIntConstructor | SymbolConstructor | RegExp

/** The type of the elements that `grep` keeps, when the pattern `P` is a class or a `RegExp`. */
export type Matched<T, P> = P extends BooleanConstructor
  ? Exclude<T, null | undefined | false>
  : Only<T, TypeFor<P>>

/**
 * The type of the elements that `grepV` keeps. It is all of `T` if the pattern `P` is a `RegExp` or `Boolean`, and also
 * for an error class, because TypeScript cannot tell one of those from another.
 */
export type Unmatched<T, P> = P extends RegExp | BooleanConstructor | ClassOrModule<Error>
  ? T
  : Exclude<T, TypeFor<P>>

type TypeFor<P> = P extends StringConstructor | RegExp
  ? string
  : P extends NumberConstructor
    ? number
    : P extends BigIntConstructor
      ? bigint
      : P extends SymbolConstructor
        ? symbol
        : P extends ArrayConstructor
          ? readonly unknown[]
          : P extends ClassOrModule<infer Instance>
            ? Instance
            : unknown

/** As the compiler narrows: to the members of a union that are related to `Wanted`, or else to the intersection. */
type Only<T, Wanted> = [Related<T, Wanted>] extends [never] ? T & Wanted : Related<T, Wanted>

type Related<T, Wanted> = T extends Wanted ? T : Wanted extends T ? Wanted : never

export type ObjectKey = PropertyKey | boolean | bigint | null | undefined

/**
 * The type of the result of `toObject`. If the keys are a union of literal types, each property is optional, as that
 * key may not occur.
 */
export type ObjectOf<K extends ObjectKey, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<Extract<K, PropertyKey>, V>
    : Partial<Record<K extends PropertyKey ? K : `${Exclude<K, PropertyKey>}`, V>>

/** Whether the element at which a slice ends or starts belongs to it. */
export interface Inclusion {
  inclusive?: boolean
}

/** A term of a sum or a statistic. `null` and `undefined` are skipped. */
export type Term<N = number | bigint> = N | null | undefined

/** The options of `concurrentMap` and `concurrentEach`. */
export interface ConcurrencyOptions {
  /** How many calls of the function may run at once. The default is 16. */
  concurrency?: number
  /** By default, results come in the order of their elements. With `false`, each comes as soon as it is ready. */
  ordered?: boolean
  /**
   * How far the calls may run ahead of a slow one, or of the rest of the chain: no call starts while `concurrency` +
   * `buffer` elements are running or waiting as results. The default is `concurrency`, and `Infinity` sets no limit.
   */
  buffer?: number
  /**
   * If this signal is aborted, the running calls are aborted, and no further callback of the chain starts. Once those
   * calls have ended, the run rejects with the signal's `reason`. `withSignal` does not wait for them.
   */
  signal?: AbortSignal
}

/** The options of `variance` and `standardDeviation`. */
export interface SpreadOptions {
  /** Whether the values are the whole population. By default they are a sample of it. */
  population?: boolean | undefined
}

/**
 * What the plan of a summary may return: a call such as `group.count()`, or objects and arrays of such calls, nested to
 * any depth.
 */
export type Summaries = Summary<unknown> | { readonly [name: string]: Summaries } | readonly Summaries[]

/** The type of a finished summary: what the plan returned, with each `Summary` replaced by its result. */
export type Outcome<S> = Summaries extends S
  ? unknown
  : S extends Summary<infer R>
    ? R
    : { -readonly [K in keyof S]: Outcome<S[K]> }
