import { SEQUENCE } from '../support/protocols.js'
import { standInFor } from './assembly/loading.js'
import { addEveryOperation, asynchronous, Operations } from './assembly/operations.js'
import { discardPlan } from './engine/async-run.js'
import { ASYNC_DRIVER, type Chain, finish, PLAN, WRAP } from './engine/chain.js'
import { asyncDriver, iterate, iterateAsync } from './engine/drivers.js'
import { describe, type Plan, requireEnd } from './engine/plan.js'
import { DISCARD } from './engine/streams.js'
import { collecting } from './stages/basic/endings.js'

export { Operations }

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

/**
 * A lazy chain of operations. Building it reads nothing, and each run starts again from its source.
 *
 * It is a standard iterable. Logging it shows its steps, and `JSON.stringify` gives an array.
 *
 * @example
 * const squares = range(1).map((n) => n * n).take(3)
 * Array.from(squares) // => [1, 4, 9]
 * String(squares) // => 'Seq(range(1, Infinity) → map → take)'
 * @ruby `Enumerator::Lazy`, `Denumerator`
 */
export class Seq<
    // biome-ignore lint/suspicious/noTsIgnore: only a doc comment reaches the declaration file
    /** @ts-ignore A sequence only gives out its elements, which the compiler cannot prove of conditional types. */
    out T,
  >
  extends Operations<T, 'sync'>
  implements Iterable<T>
{
  /** @internal */
  constructor(plan: Plan) {
    super()
    this[PLAN] = plan
  }

  /** @internal */
  override [WRAP](plan: Plan): Chain {
    return wrap(plan)
  }

  [Symbol.iterator](): Iterator<T> {
    return iterate(this[PLAN]) as Iterator<T>
  }

  /**
   * The elements in an array, so that `JSON.stringify` writes the sequence as one.
   *
   * @example
   * JSON.stringify(upto(1, 3)) // => '[1,2,3]'
   */
  toJSON(): T[] {
    requireEnd('JSON.stringify', this[PLAN])
    return finish(this, 'toArray', collecting)
  }

  /**
   * Names the source and the steps, and reads nothing.
   *
   * @example
   * from([1]).uniq().toString() // => 'Seq(from → uniq)'
   * @ruby `inspect`
   */
  override toString(): string {
    return `Seq(${describe(this[PLAN])})`
  }

  /** @internal */
  get [SEQUENCE](): true {
    return true
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString()
  }
}

/**
 * The asynchronous form of `Seq`, for streams and async functions. It has every operation. Those that give a plain
 * value on a `Seq`, such as `sum` and `toArray`, give a promise of it.
 *
 * It works in `for await` and `Readable.from`.
 *
 * @example
 * await fromAsync([1, 2, 3]).select(async (n) => n > 1).sum() // => 5
 */
export class AsyncSeq<
    // biome-ignore lint/suspicious/noTsIgnore: only a doc comment reaches the declaration file
    /** @ts-ignore A sequence only gives out its elements, which the compiler cannot prove of conditional types. */
    out T,
  >
  extends Operations<T, 'async'>
  implements AsyncIterable<T>
{
  /** @internal */
  constructor(plan: Plan) {
    super()
    this[PLAN] = plan
  }

  /** @internal */
  override [WRAP](plan: Plan): Chain {
    return plan.isAsync ? new AsyncSeq(plan) : new Seq(plan)
  }

  /** @internal */
  get [ASYNC_DRIVER](): typeof asyncDriver {
    return asyncDriver
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return iterateAsync(this[PLAN]) as AsyncIterator<T>
  }

  /** @internal */
  [DISCARD](): void {
    discardPlan(this[PLAN])
  }

  /** @internal Without this, `JSON.stringify` would give an empty object. */
  toJSON(): never {
    throw new TypeError('JSON.stringify cannot wait for an AsyncSeq: await its toArray() first')
  }

  /**
   * Names the source and the steps, and reads nothing.
   *
   * @example
   * fromAsync([1]).uniq().toString() // => 'AsyncSeq(fromAsync → uniq)'
   */
  override toString(): string {
    return `AsyncSeq(${describe(this[PLAN])})`
  }

  /** @internal */
  get [SEQUENCE](): true {
    return true
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString()
  }
}

/**
 * What the plan of `summarize` or `summarizeBy` is given in place of a group's elements.
 *
 * It has the operations of a `Seq`. They read nothing yet: a call such as `sum()` gives a `Summary`, which the plan
 * returns.
 */
export interface Group<
  // biome-ignore lint/suspicious/noTsIgnore: only a doc comment reaches the declaration file
  /** @ts-ignore A sequence only gives out its elements, which the compiler cannot prove of conditional types. */
  out T,
> extends Operations<T, 'group'> {}

/** The sequence for a plan that a synchronous chain has made. */
export function wrap(plan: Plan): Chain {
  return plan.isAsync ? asynchronous.wrap(plan) : new Seq(plan)
}

/** Lets an operation such as `async` make an `AsyncSeq` of a synchronous chain. */
export function allowAsync(): void {
  asynchronous.wrap = (plan) => new AsyncSeq(plan)
}

/** Only `facets-ts/plugin` defines this. It then adds an import for each operation that the program names. */
declare const __FACETS_OPERATIONS__: [methods: string, getters: string] | undefined

if (typeof __FACETS_OPERATIONS__ === 'undefined') {
  addEveryOperation()
  allowAsync()
} else standInFor(...__FACETS_OPERATIONS__, Operations.prototype)
