import { whenSettled } from '../../support/promises.js'
import { secondRefuser } from '../arguments/one-argument.js'
import { PLAN, planOf } from '../engine/chain.js'
import { continued, itemsFrom } from '../engine/from-items.js'
import { readableAsync } from '../engine/one-shot.js'
import { source } from '../engine/plan.js'
import type { WebStream } from '../engine/streams.js'
import { AsyncSeq, Seq } from '../seq.js'
import { deferred } from '../stages/basic/passing.js'

/** What `fromAsync` reads. */
export type AsyncSource<T> = AsyncIterable<T> | Iterable<T> | WebStream<T>

/**
 * A sequence of the elements of an iterable, or of what a generator function yields. A string gives its code points.
 *
 * A generator object can be read only once, and a second run is a `TypeError`. A function is called for each run.
 *
 * @example
 * from(new Set([1, 2])).sum() // => 3
 * from(function* () { yield 'fig' }).toArray() // => ['fig']
 * @ruby `each`, `lazy`, `defer`, `each_char`, `Enumerator.new`
 */
export function from<T>(items: T[] | Iterable<T> | (() => Iterable<T>)): Seq<T>
// Above, an array is named apart, which saves the compiler from looking into its iterator.
export function from(
  items: Iterable<unknown> | (() => unknown),
  second?: unknown,
  third?: unknown,
): Seq<unknown> {
  if (second !== undefined || third !== undefined) refuseAfterSource(items, second, third)
  return (continued(items) as Seq<unknown>) || new Seq(source('from', itemsFrom(items)))
}

/**
 * An `AsyncSeq` of the elements of an async iterable, a plain iterable, or a Node or web stream. You can also pass a
 * function that makes one of those, which is called for each run.
 *
 * Promises among the elements are awaited. A stream can be read only once, and is closed when the run ends.
 *
 * @example
 * await fromAsync([1, Promise.resolve(2)]).sum() // => 3
 * await fromAsync(async function* () { yield 'fig' }).toArray() // => ['fig']
 */
export function fromAsync<T>(
  items: AsyncSource<T> | (() => AsyncSource<T> | PromiseLike<AsyncSource<T>>),
): AsyncSeq<Awaited<T>>
export function fromAsync(items: unknown, second?: unknown, third?: unknown): AsyncSeq<unknown> {
  refuseAfterAsyncSource(items, second, third)
  if (items instanceof AsyncSeq) return new AsyncSeq(items[PLAN])
  if (typeof items !== 'function')
    return new AsyncSeq(source('fromAsync', readableAsync('fromAsync', items), true, planOf(items)?.endless))
  const open = (): unknown =>
    whenSettled(items(), (made) => readableAsync('fromAsync', typeof made === 'string' ? [...made] : made))
  return new AsyncSeq(deferred('fromAsync', open, true))
}

const refuseAfterSource = secondRefuser('from', from)
const refuseAfterAsyncSource = secondRefuser('fromAsync', fromAsync)
