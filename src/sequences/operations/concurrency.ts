import { requireCount, requireFunction, requireInteger } from '../../support/errors.js'
import { anything, aSignal, check, checkOptions, yesOrNo } from '../../support/options.js'
import { requireMessage, sender } from '../../values/messages/send.js'
import type { Arguments, Message, Reply } from '../../values/messages/vocabulary.js'
import { discardPlan } from '../engine/async-run.js'
import { Chain, finish, type Items, type Mode, PLAN, refuseGroup, WRAP } from '../engine/chain.js'
import { isIndexed } from '../engine/cursor.js'
import { iterate } from '../engine/drivers.js'
import { fedBy, readingBranch } from '../engine/feeding.js'
import { describe, type Plan, source } from '../engine/plan.js'
import { cancellable } from '../engine/signals.js'
import { abortable } from '../engine/streams.js'
import type { AsyncSeq } from '../seq.js'
import { visiting } from '../stages/basic/endings.js'
import { batched } from '../stages/basic/passing.js'
import { merged } from '../stages/concurrency/arrivals.js'
import { type PoolSettings, runPool, type Task } from '../stages/concurrency/pool.js'
import { Tee, type TeeOptions } from '../stages/concurrency/tee.js'
import type { ConcurrencyOptions, ItemOf, Repeated } from '../types/signatures.js'

/** `N` sequences, as a tuple if `N` is a small literal. */
type Branches<T, N extends number> = number extends N
  ? AsyncSeq<T>[]
  : Repeated<0, N> extends { length: N }
    ? Repeated<AsyncSeq<T>, N>
    : AsyncSeq<T>[]

/** Going asynchronous, waiting for several elements at once, and giving up. */
export abstract class Concurrency<T, M extends Mode> extends Chain<T, M> {
  /**
   * The same elements as an `AsyncSeq`. Promises among them are awaited.
   *
   * @example
   * await from([1, 2]).async().map(async (n) => n * 10).toArray() // => [10, 20]
   */
  async(): AsyncSeq<Awaited<T>> {
    refuseGroup(this, 'async')
    return this[WRAP](asyncPlan(this[PLAN])) as never
  }

  /**
   * Maps with an async function, and runs up to `concurrency` calls of it at once. It reads an element only when it can
   * start a call for it. Each call gets an `AbortSignal` as its third argument.
   *
   * If a call or the source fails, the earlier results are given first, and the later calls are aborted. The error is
   * then thrown, unless the chain has stopped before it, as with `first(2)`. When the chain stops early, or the
   * `signal` option is aborted, every running call is aborted. In each case it reads no more elements, waits for the
   * running calls, and closes the source.
   *
   * With `settled: true`, a call that fails stops nothing, and each result is as `Promise.allSettled` gives it. Like any
   * step it is lazy: for calls that are there for their effects, use `concurrentEach`.
   *
   * @example
   * const lengthOf = async (word: string) => word.length
   * await from(['fig', 'plum']).concurrentMap(lengthOf, { concurrency: 2 }).toArray() // => [3, 4]
   * await from(['1', '{']).concurrentMap((text) => JSON.parse(text), { settled: true }).map((r) => r.status).toArray() // => ['fulfilled', 'rejected']
   * @ruby `threaded_map`
   * @cost Holds at most `concurrency` + `buffer` elements.
   */
  concurrentMap<U, Settles extends boolean = false>(
    block: (value: Awaited<T>, index: number, signal: AbortSignal) => U,
    options: ConcurrencyOptions & { settled?: Settles } = {},
  ): AsyncSeq<Settles extends true ? PromiseSettledResult<Awaited<U>> : Awaited<U>> {
    requireFunction('concurrentMap', block)
    return pooled(this, 'concurrentMap', block, options)
  }

  /**
   * Calls an async function with each element, up to `concurrency` at once, and gives a promise that they have all ended.
   *
   * It has the options of `concurrentMap`, but `ordered` is false by default, so a slow call holds up no other. When a call
   * fails, no more are started, and the signals of those that are running are aborted. It waits for them, and rejects.
   *
   * @example
   * const saved: number[] = []
   * await from([1, 2, 3]).concurrentEach(async (id) => saved.push(id), { concurrency: 2 })
   * saved // => [1, 2, 3]
   * @cost Holds at most `concurrency` + `buffer` elements.
   */
  concurrentEach(
    block: (value: Awaited<T>, index: number, signal: AbortSignal) => unknown,
    options: ConcurrencyOptions = {},
  ): Promise<void> {
    requireFunction('concurrentEach', block)
    checkOptions('concurrentEach', options, poolRules)
    const settings = { ...options, ordered: options.ordered ?? false }
    return finish(pooled<Chain>(this, 'concurrentEach', block, settings), 'concurrentEach', visiting)
  }

  /**
   * Calls the named method of each element, several at once, as `concurrentMap` does with its default options.
   *
   * @example
   * const jobs = [{ run: async () => 1 }, { run: async () => 2 }]
   * await from(jobs).concurrentSend('run').toArray() // => [1, 2]
   * @ruby `threaded_map_send`
   * @cost Holds at most 32 elements.
   */
  concurrentSend<Name extends Message<Awaited<T>>, Given extends Arguments<Awaited<T>, Name>>(
    message: Name,
    ...args: Given
  ): AsyncSeq<Awaited<Reply<Awaited<T>, Name, Given>>> {
    requireMessage('concurrentSend', message)
    return pooled(this, 'concurrentSend', sender(message, args), {})
  }

  /**
   * Gives the elements of this `AsyncSeq` and of the others in the order that they arrive.
   *
   * It reads no more than one element ahead from each source. On an early stop, or an error from any of them, it closes
   * them all. On a `Seq`, call `async()` first.
   *
   * @example
   * const late = async function* () { yield await new Promise<string>((resolve) => setTimeout(resolve, 5, 'late')) }
   * await fromAsync(late).merge(['early']).toArray() // => ['early', 'late']
   * @cost Holds one element for each source.
   */
  merge<Others extends Items<unknown, 'async'>[]>(
    this: Chain<T, 'async'>,
    ...others: Others
  ): AsyncSeq<T | Awaited<ItemOf<Others[number]>>> {
    return merged(this, others)
  }

  /**
   * Gives `count` sequences with the same elements, from one read of the source. Each can be run once.
   *
   * Run them together, as with `Promise.all`, and a branch waits while another is `buffer` elements behind. A branch that
   * has not begun holds up no other: the elements are kept for it, so the branches can also be read in turn.
   *
   * A branch that stops early holds up no other, and the source is closed with the last. An error from the source
   * reaches every branch.
   *
   * @example
   * const [forSum, forFirst] = fromAsync([1, 2, 3].values()).tee(2)
   * await Promise.all([forSum.sum(), forFirst.first()]) // => [6, 1]
   * @cost Holds up to twice `buffer` elements for each running branch, and all for one that has not begun. One chain
   * that reads two, as in `a.zip(b.drop(n))` or a join, holds as many as lie between them.
   */
  tee<N extends number>(count: N, options?: TeeOptions): Branches<Awaited<T>, N> {
    refuseGroup(this, 'tee')
    requireInteger('tee', count, 1)
    if (options !== undefined) checkOptions('tee', options, { buffer: anything })
    const buffer = options?.buffer ?? 1024
    requireCount("tee's buffer", buffer, 1)
    const upstream = asyncPlan(this[PLAN])
    const tee = new Tee(upstream, buffer)
    return Array.from({ length: count }, () => {
      const { branch, batches } = tee.addBranch()
      return this[WRAP](readingBranch(readingBatches(this[PLAN], 'tee', batches), branch))
    }) as never
  }

  /**
   * Ends the whole run when the signal is aborted, wherever in the chain this stands.
   *
   * The run rejects at once with the signal's `reason`, even while it waits for a callback. No further callback starts,
   * the running calls of `concurrentMap` are aborted, and the sources are closed. This holds too where the chain is an
   * argument, as of `zip` or a join. In a chain that a callback returns, as in `flatMap`, it ends only that chain, and the
   * run rejects when it next reads from it.
   *
   * A run that never has to wait pauses about every 50 ms, so that a timer can abort it. Steps on a `Seq` before this one
   * cannot pause, so put it before a long `sort`.
   *
   * @example
   * const never = () => new Promise(() => {})
   * await from([1]).withSignal(AbortSignal.abort('enough')).each(never).catch((reason) => reason) // => 'enough'
   */
  withSignal(signal: AbortSignal): AsyncSeq<Awaited<T>> {
    refuseGroup(this, 'withSignal')
    check('withSignal', signal, aSignal)
    return this[WRAP](cancellable(asyncPlan(this[PLAN]), { signal, isPatient: false }, 'withSignal')) as never
  }
}

function asyncPlan(plan: Plan): Plan {
  if (plan.isAsync) return plan
  const input =
    !plan.previous && isIndexed(plan.input) ? plan.input : { [Symbol.iterator]: () => iterate(plan) }
  return source(`${describe(plan)} → async`, input, true, plan.endless)
}

const poolRules = { concurrency: anything, buffer: anything, ordered: yesOrNo, signal: aSignal }

function pooled<Next>(chain: Chain, name: string, task: Task, options: Partial<PoolSettings>): Next {
  refuseGroup(chain, name)
  checkOptions(name, options, { ...poolRules, settled: yesOrNo })
  const { concurrency = 16, buffer = concurrency, ordered = true, settled = false, signal } = options
  requireCount(`${name}'s concurrency`, concurrency, 1)
  requireCount(`${name}'s buffer`, buffer)
  const upstream = asyncPlan(chain[PLAN])
  const batches = abortable(
    (interrupt) => runPool(upstream, task, { concurrency, buffer, ordered, settled, signal }, interrupt),
    () => discardPlan(upstream),
  )
  const plan = readingBatches(chain[PLAN], name, batches)
  return chain[WRAP](signal ? cancellable(plan, { signal, isPatient: true }) : plan) as Next
}

/** The plan for batches that come from a run of `upstream`. */
function readingBatches(upstream: Plan, name: string, batches: AsyncIterable<unknown>): Plan {
  return fedBy([upstream], {
    ...batched(`${describe(upstream)} → ${name}`, batches, true),
    endless: upstream.endless,
  })
}
