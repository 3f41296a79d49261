import { needs, requireFunction } from '../../support/errors.js'
import { isMissing } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { isNumeric } from '../../values/compare.js'
import { passes, testFor } from '../../values/matches.js'
import { deliverOne, requireMessage } from '../../values/messages/send.js'
import type { BinaryMessage, Reply } from '../../values/messages/vocabulary.js'
import { optionalKeyFor } from '../arguments/keys.js'
import type { Total } from '../engine/big-sum.js'
import { type Awaitable, andThen, Chain, finish, type Mode, type Result, through } from '../engine/chain.js'
import * as templates from '../engine/compiler/templates.js'
import { UNLISTED } from '../engine/plan.js'
import { type Block, recipe } from '../engine/stage.js'
import { sizeAtHand } from '../stages/basic/at-hand.js'
import { counting, type Reducer, reduced, summing, visiting } from '../stages/basic/endings.js'
import { syncMap, syncReject, syncSelect } from '../stages/basic/passing.js'
import { distinct } from '../stages/keys/distinct.js'
import { initialFor } from '../stages/plans/initials.js'
import type {
  AnyKey,
  FieldHolding,
  Figure,
  MaybeNothing,
  MaybePromise,
  PatternIn,
} from '../types/callbacks.js'
import type { Term } from '../types/signatures.js'

/**
 * With the `length` member, the compiler lets an `Enumerable` class override `each` with a block that takes no index.
 */
interface EachBlock<T> {
  (value: T, index: number): unknown
  readonly length: number
}

/** Calling a function for each element, or combining the elements into one value. */
export abstract class Folding<T, M extends Mode> extends Chain<T, M> {
  /**
   * Calls the block with each element. Only an `AsyncSeq` can wait for an async block, so on a `Seq` that is a
   * `TypeError`: call `async()` first.
   *
   * @example
   * const seen: string[] = []
   * from('ab').each((letter, index) => seen.push(letter + index))
   * seen // => ['a0', 'b1']
   * @ruby `each`, `each_with_index`, `each_entry`
   */
  each(block: EachBlock<T>): Result<void, M> {
    requireFunction('each', block)
    return finish(this, 'each', visiting, block)
  }

  /**
   * The JavaScript name for `each`.
   *
   * @example
   * let total = 0
   * from([1, 2]).forEach((n) => { total += n })
   * total // => 3
   */
  forEach(block: (value: T, index: number) => unknown): Result<void, M> {
    requireFunction('forEach', block)
    return finish(this, 'forEach', visiting, block)
  }

  /**
   * Calls the block with each element and `memo`, an object for the block to fill in, and then returns `memo`.
   *
   * @example
   * from('abc').eachWithObject<string[]>([], (letter, list) => list.unshift(letter)) // => ['c', 'b', 'a']
   * @ruby `each_with_object`, `with_object`, `inject!`, `injecting`, `hinge`
   */
  eachWithObject<U>(memo: U, block: (value: T, memo: U) => unknown): Result<U, M> {
    requireFunction('eachWithObject', block)
    return finish(this, 'eachWithObject', filling, block as never, initialFor(this, memo))
  }

  /**
   * Calls the block with each element, and calls `between` in each gap, with the elements before and after the gap.
   *
   * @example
   * let text = ''
   * from([1, 2, 3]).eachSeparatedBy((n) => { text += n }, () => { text += ' < ' })
   * text // => '1 < 2 < 3'
   */
  eachSeparatedBy(
    block: (value: T, index: number) => unknown,
    between: (before: T, after: T) => unknown,
  ): Result<void, M> {
    requireFunction('eachSeparatedBy', block)
    requireFunction('eachSeparatedBy', between)
    const separated: Chain<T> = through(this, 'eachSeparatedBy', separating, between as never)
    return finish(separated, 'eachSeparatedBy', visitingAtOnce, block)
  }

  /**
   * Combines the elements into one value, with a block or with the name of a method or an operator, such as `'+'`.
   *
   * With no initial value it starts from the first element, and gives `undefined` if there is none.
   *
   * @example
   * from([1, 2, 3]).reduce((product, n) => product * n, 10) // => 60
   * from([[1, 2], [2, 3]]).reduce('|', []) // => [1, 2, 3]
   * @ruby `reduce`, `inject`
   */
  reduce(block: (memo: T, value: T, index: number) => Awaitable<T, M>): Result<T | undefined, M>
  reduce<U>(block: (memo: U, value: T, index: number) => Awaitable<U, M>, initial: U): Result<U, M>
  reduce<Name extends BinaryMessage<T>>(
    message: Name,
  ): Result<Awaited<Reply<T, Name, [T]>> | T | undefined, M>
  reduce<Name extends BinaryMessage<T>>(
    message: Name,
    initial: T,
  ): Result<Awaited<Reply<T, Name, [T]>> | T, M>
  reduce<U, Name extends BinaryMessage<U, T>>(
    message: Name,
    initial: U,
  ): Result<Awaited<Reply<U, Name, [T]>> | U, M>
  reduce(how: unknown, ...initial: unknown[]): unknown {
    return reducedBy(this, 'reduce', how, initial)
  }

  /**
   * Ruby's other name for `reduce`.
   *
   * @example
   * upto(1, 4).inject('*') // => 24
   * @ruby `inject`
   */
  declare inject: Folding<T, M>['reduce']

  /**
   * The number of elements, or of those that match any of the patterns.
   *
   * @example
   * from([1, 2, 3, 2]).count() // => 4
   * from([1, 2, 3, 2]).count(2, (n) => n > 2) // => 3
   * @ruby `count`, `Array#size`, `Array#length`
   * @cost With no pattern, it reads nothing of an array, a `Set` or a `Map` that has no step after it.
   */
  count<Bad extends MaybePromise>(...patterns: PatternIn<'sync', T, Bad>[]): Result<number, M> {
    if (patterns.length === 0) return (sizeAtHand(this) ?? finish(this, 'count', counting)) as never
    return finish(through(this, 'count', syncSelect, anyOf(patterns)) as Chain, 'count', counting)
  }

  /**
   * The number of distinct elements, or of distinct keys. It passes over `null` and `undefined`, as SQL's
   * `COUNT(DISTINCT …)` does. A key of several parts counts even if one of them is missing.
   *
   * @example
   * from([1, 2, null, 1]).countDistinct() // => 2
   * from([{ city: 'Oslo' }, { city: 'Oslo' }, {}]).countDistinct('city') // => 1
   * @cost Holds each distinct key.
   */
  countDistinct<Bad extends MaybeNothing>(key?: AnyKey<T, Bad>): Result<number, M> {
    const keys: Chain = through(
      this,
      'countDistinct',
      syncMap,
      optionalKeyFor(this, 'countDistinct', key, 'array'),
    )
    const present: Chain = through(keys, UNLISTED, syncReject, isMissing)
    return finish(distinct<unknown, Chain>(present, 'countDistinct'), UNLISTED, counting)
  }

  /**
   * Adds up the elements, or a figure of each, starting from `initial`. It passes over `null` and
   * `undefined`. With nothing to add, the result is the number 0, even for bigints.
   *
   * Numbers are added by compensated summation, so rounding errors do not pile up. Bigints are added exactly. Any other
   * type, or a mix of the two, is a `TypeError`, and `NaN` is a `RangeError`.
   *
   * @example
   * from([0.1, 0.2, null, 0.3]).sum() // => 0.6
   * from(['fig', 'plum']).sum((word) => word.length, 10) // => 17
   * from([{ amount: 80 }, { amount: 15 }]).sum('amount') // => 95
   * @ruby `sum`
   */
  sum(this: Chain<Term<number>, M>, initial?: number): Result<number, M>
  sum(this: Chain<Term<bigint>, M>, initial?: bigint): Result<bigint | 0, M>
  sum(block: (value: T, index: number) => Term<number>, initial?: number): Result<number, M>
  sum(name: FieldHolding<T, Term<number>>, initial?: number): Result<number, M>
  sum<N extends number | bigint>(figure: Figure<T, N>): Result<[N] extends [number] ? number : bigint | 0, M>
  sum(figure: Figure<T, bigint>, initial: bigint): Result<bigint, M>
  sum(this: Chain, first?: unknown, second?: unknown): unknown {
    const hasBlock = !isNumeric(first) || second !== undefined
    if (hasBlock && second === undefined) return fromSum(this, 'sum', first, 0, ({ sum }) => sum)
    const initial = (hasBlock ? second : first) ?? 0
    if (!isNumeric(initial) || Number.isNaN(initial))
      throw needs('sum', 'a number or a bigint to start from', initial)
    return fromSum(this, 'sum', hasBlock ? first : undefined, Number(initial), ({ sum, count }) => {
      if (count === 0) return initial
      if (initial && typeof initial !== typeof sum)
        throw needs('sum', `a ${typeof sum} to start from`, initial)
      return typeof sum === 'bigint' ? sum + BigInt(initial) : sum
    })
  }

  /**
   * The average of the elements, or of a figure of each. It passes over `null` and `undefined`, and is
   * `undefined` if there is nothing else. `NaN` is a `RangeError`.
   *
   * @example
   * from([1, 2, undefined, 6]).mean() // => 3
   * @ruby `mean`, `average`
   */
  mean(this: Chain<Term<number>, M> | Chain<Term<bigint>, M>): Result<number | undefined, M>
  mean(figure: Figure<T>): Result<number | undefined, M>
  mean(this: Chain, figure?: unknown): unknown {
    return fromSum(this, 'mean', figure, 0, ({ sum, count }) => (count > 0 ? Number(sum) / count : undefined))
  }

  static {
    Object.defineProperty(Folding.prototype, 'inject', {
      configurable: true,
      writable: true,
      value: function inject(this: Chain, how: unknown, ...initial: unknown[]): unknown {
        return reducedBy(this, 'inject', how, initial)
      },
    })
  }
}

type Binary = (first: unknown, second: unknown) => unknown

const filling = recipe({ template: templates.eachWithObject, holds: 'elements' }, ({ block, operand }) => ({
  ask: (value) => (block as Binary)(value, operand),
  push: ignore,
  result: () => operand,
}))

const separating = recipe({ template: templates.between }, ({ block }) => {
  let before: unknown
  return {
    ask: (value, index) => index > 0 && (block as Binary)(before, value),
    push: (value) => (before = value),
  }
})

/** Unlike `visiting`, it refuses a promise on any sequence. */
const visitingAtOnce = recipe({ template: templates.each }, () => ({ push: ignore, result: ignore }))

function reducedBy(chain: Chain, name: string, how: unknown, initial: unknown[]): unknown {
  if (typeof how === 'function') return reduced(chain, name, how as Reducer, initial)
  if (typeof how !== 'string') throw needs(name, 'a function or a message', how)
  requireMessage(name, how)
  const send: Reducer = (memo, value, index) => deliverOne(memo, how, value, index)
  // The commonest has a callback of its own, and so a loop that keeps its sum in a register.
  const add: Reducer = (sum, n, index) =>
    typeof sum === 'number' && typeof n === 'number' ? sum + n : send(sum, n, index)
  return reduced(chain, name, how === '+' ? add : send, initial)
}

function anyOf(patterns: unknown[]): Block<unknown> {
  const tests = patterns.map((pattern) => testFor(pattern))
  if (tests.length === 1) return tests[0] as Block<unknown>
  // A callback that takes no index can run on the parts of an input.
  if (!patterns.some((pattern) => typeof pattern === 'function'))
    return (value) => tests.some((test) => test(value, 0))
  return (value, index) => tests.some((test) => passes('count', test, value, index))
}

function fromSum(
  chain: Chain,
  name: string,
  given: unknown,
  initial: number,
  convert: (total: Total) => unknown,
): unknown {
  const figure = optionalKeyFor(chain, name, given, 'value')
  return andThen(chain, finish(chain, name, summing, figure, initial), convert)
}
