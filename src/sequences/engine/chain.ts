import type { asyncDriver } from './drivers.js'
import { isRecorder } from './group.js'
import { type Plan, type Step, step } from './plan.js'
import type { Block, Recipe } from './stage.js'

/** Whether a chain is a `Seq`, an `AsyncSeq` or the `Group` of a summary, which is recorded and run later. */
export type Mode = 'sync' | 'async' | 'group'

declare const RESULT: unique symbol

/**
 * What a call such as `group.count()` gives in place of its result, inside the function passed to `summarize` or
 * `summarizeBy`.
 *
 * It has no value yet. Return it from the plan, and the summary holds an `R` in its place.
 */
export interface Summary<R> {
  readonly [RESULT]: R
  /**
   * The same result, with `fallback` in place of `null` or `undefined`. On a placeholder, `??` would do nothing.
   *
   * @example
   * from<number>([]).summarize((all) => ({ mean: all.mean().or(0) })) // => { mean: 0 }
   */
  or(fallback: NonNullable<R>): Summary<NonNullable<R>>
  or<Fallback>(fallback: Fallback): Summary<NonNullable<R> | Fallback>
}

/**
 * What an ending gives: the value from a `Seq`, a promise of it from an `AsyncSeq`, and a placeholder from a `Group`.
 */
export type Result<R, M extends Mode> = M extends 'async' ? Promise<R> : M extends 'group' ? Summary<R> : R

/** What a callback may give in place of an `R`, where an `AsyncSeq` awaits it. */
export type Awaitable<R, M extends Mode> = M extends 'async' ? R | PromiseLike<R> : R

/** What goes on down the chain when such a callback gives an `R`. */
export type Settled<R, M extends Mode> = M extends 'async' ? Awaited<R> : R

/** What `zip`, `chain` and the other operations that take a second source can read. */
export type Items<T, M extends Mode> = M extends 'async' ? Iterable<T> | AsyncIterable<T> : Iterable<T>

// These are symbols, so that they cannot clash with the members of a class that extends `Enumerable`.
export const PLAN: unique symbol = Symbol('plan')
export const WRAP: unique symbol = Symbol('wrap')
export const RUN: unique symbol = Symbol('run')
export const ASYNC_DRIVER: unique symbol = Symbol('driver')
declare const TYPES: unique symbol

/** What every family of operations builds on. */
export abstract class Chain<T = unknown, M extends Mode = Mode> {
  /** Exists only as a type, so that the compiler can infer the element and the mode of a chain. */
  declare readonly [TYPES]: { readonly element: T; readonly mode: M }
  /** @internal */
  declare [PLAN]: Plan
  /** @internal Makes the `Seq` or `AsyncSeq` for a plan. */
  abstract [WRAP](plan: Plan): Chain
  /** @internal Gives the result of a synchronous plan. An operation names no driver, so a bundle can do without them. */
  declare readonly [RUN]: (plan: Plan) => unknown
}

/** @internal An `AsyncSeq` carries its driver, so that a bundle which has no such chain can leave that out. */
export function asyncDriverOf(chain: Chain): typeof asyncDriver {
  return (chain as Chain & { [ASYNC_DRIVER]: typeof asyncDriver })[ASYNC_DRIVER]
}

/** The chain with one more step. The operation's signature says what type that is. */
export function through<T, Next = Chain<T>>(
  chain: Chain<T>,
  name: string,
  recipe: Recipe<NoInfer<T>>,
  block?: Block<NoInfer<T>>,
  operand?: unknown,
): Next {
  return chain[WRAP](step(chain[PLAN], name, recipe, block, operand)) as Next
}

/** Adds a last step that has a result, called an ending, and runs the chain. */
export function finish<T, Outcome = unknown>(
  chain: Chain<T>,
  name: string,
  recipe: Recipe<NoInfer<T>>,
  block?: Block<NoInfer<T>>,
  operand?: unknown,
): Outcome {
  const plan = step(chain[PLAN], name, recipe, block, operand)
  return (plan.isAsync ? asyncDriverOf(chain).resultOf(plan) : chain[RUN](plan)) as Outcome
}

/** Converts an ending's result: at once for a `Seq`, and later, when it is known, for an `AsyncSeq` or a `Group`. */
export function andThen<R, Outcome>(chain: Chain, result: unknown, convert: (result: R) => unknown): Outcome {
  const { input, isAsync } = chain[PLAN]
  if (!isRecorder(input))
    return (isAsync ? (result as Promise<R>).then(convert) : convert(result as R)) as Outcome
  input.endings.get(result)?.conversions.push(convert)
  return result as Outcome
}

/** Throws on the group of a summary. An operation calls it if it must run the chain itself. */
export function refuseGroup(chain: Chain, name: string): void {
  const { input } = chain[PLAN]
  if (isRecorder(input)) input.refuse(`use ${name} on a group: use groupBy`)
}

/** The chain, known to be endless if there is advice. That of a source that it goes on to read can be passed on. */
export function unending<Next>(chain: Chain, endless: string | undefined): Next {
  return (endless ? chain[WRAP]({ ...chain[PLAN], endless }) : chain) as Next
}

/** The plan of a source that an operation was given, if that is a sequence. */
export function planOf(items: unknown): Plan | undefined {
  return (items as Partial<Chain> | undefined)?.[PLAN]
}

/** The advice for the first of these sources that is endless. */
export function endlessAmong(sources: unknown[]): string | undefined {
  return sources.map((items) => planOf(items)?.endless).find(Boolean)
}

/** Tells the last step that at most `limit` of its values will be taken, if it can use that, as a sort can. */
export function limited<T>(chain: Chain<T>, limit: number): Chain<T> {
  const last = chain[PLAN] as Step
  if (!last.previous || !last.recipe.isLimitable) return chain
  return chain[WRAP](step(last.previous, last.name, last.recipe, last.block, limit)) as Chain<T>
}
