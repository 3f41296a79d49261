// The types of the proxies that turn a call into a message to each element.

import type { Duration } from '../../time/timeline.js'
import type { Pattern } from '../../values/matches.js'
import type {
  Arguments,
  BinaryMessage,
  Message,
  Method,
  Overloads,
  Reply,
} from '../../values/messages/vocabulary.js'
import type { ValueMap } from '../../values/value-map.js'
import type { ValueSet } from '../../values/value-set.js'
import type { Mode, Result, Settled } from '../engine/chain.js'
import type { Facts, NamesWith } from '../facts.js'
import type { AsyncSeq, Group } from '../seq.js'
import type { PivotColumn, Pivoted } from './reports.js'
import type {
  ConcurrencyOptions,
  Entry,
  Expanded,
  Flat,
  Inclusion,
  ItemOf,
  Matched,
  Narrowing,
  Next,
  ObjectKey,
  ObjectOf,
  Opened,
  Outcome,
  Reshaped,
  SpreadOptions,
  Summaries,
  Truthy,
  Unmatched,
} from './signatures.js'

type Giving<What extends Facts['per']> = NamesWith<{ per: What }>
/** The operations that take a callback. */
export type PerOperation = NamesWith<{ per: string }>
/** Those whose callback gets two elements, of which the second is the message's argument. */
type PairOperation = NamesWith<{ callbackGets: 'pair' }>
type Join = Extract<PerOperation, `${string}Join`>

type ProxyMessage<Receiver> = Exclude<Message<Receiver>, 'then'>
type FunctionMember = keyof CallableFunction & string

/**
 * The names that must be spelt out beside an index signature, as in a CSV record: the declared ones, which `keyof`
 * loses in `string`, and those for which `every`, being a function, has members of its own.
 */
type HiddenMessage<Receiver> = string extends keyof Receiver
  ?
      | Exclude<keyof { [Name in keyof Receiver as string extends Name ? never : Name]: 0 } & string, 'then'>
      | FunctionMember
  : never

type KeyOf<T> = T extends Entry<infer K> ? K : never
type ValueOf<T> = T extends Entry<unknown, infer V> ? V : never
type RowIn<Given, M extends Mode> = Given extends [infer Other] ? Settled<ItemOf<Other>, M> : never
type OneOrMany<T, Given> = Given extends [] ? T | undefined : T[]

/** What each operation gives on `T`s, when its message replies `R` and its other arguments are `Given`. */
interface PerOutcomes<T, R, M extends Mode, Given>
  extends Record<Giving<'elements'>, Next<T, M>>,
    Record<Giving<'arrays'>, Next<T[], M>>,
    Record<Giving<'boolean'>, Result<boolean, M>>,
    Record<Giving<'nothing'>, Result<void, M>>,
    Record<Giving<'replies'>, Next<R, M>>,
    Record<'groupBy' | 'commonality', Next<[key: R, group: T[]], M>>,
    Record<'minmax' | 'minmaxBy', Result<[least: T | undefined, greatest: T | undefined], M>>,
    Record<'min' | 'max' | 'minBy' | 'maxBy', Result<OneOrMany<T, Given>, M>>,
    Record<'minByValue' | 'maxByValue', Result<NonNullable<R> | undefined, M>>,
    Record<'findIndex' | Giving<'statistic'>, Result<number | undefined, M>>,
    Record<'reduce' | 'inject', Result<Settled<R, M> | (Given extends [infer U] ? U : T | undefined), M>> {
  summarizeBy: Next<[key: R, summary: Given extends [(group: never) => infer S] ? Outcome<S> : never], M>
  pipeBy: Next<Given extends [(group: never) => Group<infer U>] ? U : never, M>
  pivot: Next<
    Given extends [(...args: never) => infer Column extends PivotColumn, (group: never) => infer S]
      ? Pivoted<R, Column, Outcome<S>>
      : never,
    M
  >
  withRank: Next<[element: T, rank: number], M>
  histogram: Next<[start: number, count: number], M>
  innerJoin: Next<[element: T, match: RowIn<Given, M>], M>
  leftJoin: Next<[element: T, match: RowIn<Given, M> | undefined], M>
  asofJoin: Next<[element: T, match: RowIn<Given, M> | undefined], M>
  fullJoin: Next<[element: T | undefined, match: RowIn<Given, M> | undefined], M>
  map: Next<Settled<R, M>, M>
  flatMap: Next<Opened<Settled<R, M>, M>, M>
  filterMap: Next<Truthy<Settled<R, M>>, M>
  concurrentMap: AsyncSeq<Awaited<R>>
  concurrentEach: Promise<void>
  visit: Next<Reshaped<T, R>, M>
  recursively: Next<Expanded<T>, M>
  grepIndexes: Next<number, M>
  grepWithIndex: Next<[value: T, index: number], M>
  grepPlusOffset: Next<T | undefined, M>
  chunk: Next<[key: NonNullable<R>, run: T[]], M>
  tally: Next<[key: R, count: number], M>
  keyBy: Next<[key: R, value: T], M>
  valueBy: Next<[key: T, value: R], M>
  groupByAndMap: Next<[key: KeyOf<R>, group: ValueOf<R>[]], M>
  mapValues: Next<[key: KeyOf<T>, value: R], M>
  mapKeys: Next<[key: R, value: ValueOf<T>], M>
  count: Result<number, M>
  countDistinct: Result<number, M>
  sum: Result<R extends bigint ? bigint | 0 : number, M>
  find: Result<T | undefined, M>
  mapDetect: Result<Truthy<R> | (Given extends [infer Fallback] ? Fallback : undefined), M>
  partition: Result<[passed: T[], failed: T[]], M>
  reduceCons: Result<R | Memo<T, Given>, M>
  eachWithObject: Result<Memo<T, Given>, M>
  toSet: Result<ValueSet<R>, M>
  toMap: Result<ValueMap<KeyOf<R>, ValueOf<R>>, M>
  toObject: Result<ObjectOf<KeyOf<R> & ObjectKey, ValueOf<R>>, M>
}

type Bounding = 'selectWhile' | 'selectUntil' | 'selectUntilLast' | 'selectFrom'
type Accumulating = 'reduce' | 'inject' | 'scan' | 'reduceCons'
type Memo<T, Given> = Given extends [infer Initial] ? Initial : T

interface OtherArguments<T>
  extends Record<Bounding, [options?: Inclusion]>,
    Record<'reduce' | 'inject', [] | [initial: unknown]>,
    Record<'scan' | 'reduceCons' | 'eachWithObject', [initial: unknown]>,
    Record<'min' | 'max' | 'minBy' | 'maxBy', [] | [count: number]>,
    Record<Join | 'mapWith', [other: Iterable<unknown> | AsyncIterable<unknown>]>,
    Record<'variance' | 'standardDeviation', [options?: SpreadOptions]>,
    Record<'grep' | 'grepV', [pattern: Pattern<T>]> {
  sum: [initial?: number | bigint]
  percentile: [percent: number]
  grepPlusOffset: [offset: number, options?: { wrap?: boolean }]
  summarizeBy: [plan: (group: Group<T>) => Summaries]
  pipeBy: [plan: (group: Group<T>) => Group<unknown>]
  pivot: [columnKey: (value: T, index: number) => PivotColumn, plan: (group: Group<T>) => Summaries]
  histogram: [width: number]
  mapDetect: [] | [fallback: unknown]
  recursively: [how: 'select' | 'reject']
  eachSeparatedBy: [between: (before: T, after: T) => unknown]
  concurrentMap: [options?: ConcurrencyOptions]
  concurrentEach: [options?: ConcurrencyOptions]
  rollingBy: [span: number | bigint | Duration]
  withRank: [options?: { dense?: boolean }]
}

/** What an operation takes beside its callback. */
export type PerArguments<T, Operation> = Operation extends keyof OtherArguments<T>
  ? OtherArguments<T>[Operation]
  : []

/** Who gets the message, where that is not the element. */
interface Receivers<T, Given>
  extends Record<'visit' | 'recursively', Flat<T>>,
    Record<Accumulating, Memo<T, Given>> {
  mapKeys: KeyOf<T>
  mapValues: ValueOf<T>
  occur: number
  grep: Given extends [infer P extends Narrowing] ? Matched<T, P> : T
  grepV: Given extends [infer P extends Narrowing] ? Unmatched<T, P> : T
}

/** The second element, where that is not a `T`. */
interface Partners<Given> {
  mapWith: Given extends [infer Other] ? ItemOf<Other> : never
  eachWithObject: Memo<never, Given>
}

type Lookup<Table, Key, Otherwise> = Key extends keyof Table ? Table[Key] : Otherwise

interface Outcomes<T, R, M extends Mode, Given> extends PerOutcomes<T, R, M, Given> {
  broadcast: Broadcast<Settled<R, M>, M>
  accumulate: Given extends 1
    ? Next<Flat<Settled<R, M>>, M>
    : Accumulation<Flat<Settled<R, M>>, M, Lookup<[1, 1, 1, 2, 3, 4, 5, 6, 7], `${Given & number}`, 1>>
}

type Use = keyof Outcomes<unknown, unknown, Mode, unknown>

/** Each message of a `Receiver`, overloads and all, giving what the operation makes of its reply. */
type Messages<Receiver, T, M extends Mode, U extends Use, Given> = Calls<
  ProxyMessage<Receiver>,
  Receiver,
  T,
  M,
  U,
  Given
> &
  Calls<HiddenMessage<Receiver>, Receiver, T, M, U, Given>

/** Only a message that may give a number can be summed. */
type Usable<Name, U, Receiver> = U extends 'sum' | 'histogram' | Giving<'statistic'>
  ? MayBeNumeric<AnyReply<Receiver, Name>> extends never
    ? never
    : Name
  : Name

type AnyReply<Receiver, Name> = Overloads<Method<Receiver, Name>>[number][1]
type MayBeNumeric<R> = unknown extends R ? R : Extract<R, number | bigint>

type Calls<Names extends string, Receiver, T, M extends Mode, U extends Use, Given> = {
  [Name in Names as Usable<Name, U, Receiver>]: Overloads<Method<Receiver, Name>> extends [
    [infer A1 extends unknown[], infer R1],
    [infer A2 extends unknown[], infer R2],
    [infer A3 extends unknown[], infer R3],
    [infer A4 extends unknown[], infer R4],
  ]
    ? {
        (...args: A1): Outcomes<T, R1, M, Given>[U]
        (...args: A2): Outcomes<T, R2, M, Given>[U]
        (...args: A3): Outcomes<T, R3, M, Given>[U]
        (...args: A4): Outcomes<T, R4, M, Given>[U]
      }
    : never
}

type Tail<List> = List extends [unknown?, ...infer Rest] ? Rest : []

type PairMessages<Receiver, Partner, T, M extends Mode, U extends Use, Given> = {
  [Name in Exclude<BinaryMessage<Receiver, Partner>, 'then'>]: (
    ...args: Tail<Arguments<Receiver, Name>>
  ) => Outcomes<T, Reply<Receiver, Name, [Partner]>, M, Given>[U]
}

/** Makes it a compile error to send a name, such as `bind`, that `every` has as a function but the elements lack. */
interface NoSuchMessage<Name> {
  readonly lacking: Name
}

/**
 * The type of `every`, on which you can call any method, property or operator of a `T`. Called directly, it works as
 * `all` does.
 */
export type Every<T, M extends Mode> = ((pattern: Pattern<T>) => Result<boolean, M>) &
  Messages<T, T, M, 'map', []> & {
    [Name in Exclude<FunctionMember, Message<T>>]: NoSuchMessage<Name>
  }

export type Per<T, M extends Mode, U extends PerOperation, Given> = U extends PairOperation
  ? PairMessages<Lookup<Receivers<T, Given>, U, T>, Lookup<Partners<Given>, U, T>, T, M, U, Given>
  : Messages<Lookup<Receivers<T, Given>, U, T>, T, M, U, Given>

export type Accumulation<T, M extends Mode, Depth> = Messages<T, T, M, 'accumulate', Depth>

/** What `broadcast` gives: an iterable of `T`, on which you can also call any method, property or operator of a `T`. */
export type Broadcast<T, M extends Mode> = (M extends 'async' ? AsyncIterable<T> : Iterable<T>) &
  Messages<T, T, M, 'broadcast', []>

export type Elementwise<T, M extends Mode> = ElementwiseCalls<ProxyMessage<T>, T, M> &
  ElementwiseCalls<HiddenMessage<T>, T, M>

type ElementwiseCalls<Names extends string, T, M extends Mode> = {
  [Name in Names]: ElementwiseCall<Arguments<T, Name>, Settled<AnyReply<T, Name>, M>, M>
}

type Operand<Parameters> = Parameters extends []
  ? never
  : Parameters extends [(infer First)?, ...unknown[]]
    ? First
    : never
type Operands<Parameters> = Operand<Parameters> | readonly Operand<Parameters>[]

interface ElementwiseCall<Parameters, R, M extends Mode> {
  (...args: ([] extends Parameters ? [] : never) | [operand: Operands<Parameters>]): Next<R, M>
  (first: Operands<Parameters>, second: Operands<Parameters>, ...others: Operands<Parameters>[]): Next<R[], M>
}
