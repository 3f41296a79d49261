import { requireFunction } from '../../support/errors.js'
import { isError, isPromise } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { refuseSurplus } from '../arguments/arity.js'
import { source } from '../engine/plan.js'
import { AsyncSeq, Seq } from '../seq.js'
import { StopIteration } from '../stages/consuming/enumerator.js'
import { nextAfterPromise } from './promise-guard.js'

/**
 * A sequence that starts with `seed`, and calls `next` on each element to get the following one. It is endless, unless
 * `next` throws `StopIteration`. Nothing is awaited, so an async `next` gets its last promise. If it reads a field of
 * that promise as if it were the value, and does not await it, `produce` throws a `TypeError`: use `produceAsync`.
 *
 * @example
 * produce(1, (n) => n * 2).first(4) // => [1, 2, 4, 8]
 * const steps = from([10, 20]).enumerator()
 * produce(1, (n) => n + steps.next()).toArray() // => [1, 11, 31]
 * @ruby `Enumerator.produce`
 */
export function produce<T>(seed: T, next: (previous: T) => T): Seq<T>
export function produce<T>(seed: T, next: (previous: T) => T, ...surplus: unknown[]): Seq<T> {
  refuseSurplus('produce', 2, seed, next, ...surplus)
  requireFunction('produce', next)
  const iterate = (): Iterator<T> => {
    let value = seed
    let isFirst = true
    return {
      next() {
        try {
          if (!isFirst) value = isPromise(value) ? (nextAfterPromise(next, value) as T) : next(value)
        } catch (error) {
          if (isStopIteration(error)) return { done: true, value: undefined }
          throw error
        }
        isFirst = false
        return { done: false, value }
      },
    }
  }
  return new Seq(source('produce', { [Symbol.iterator]: iterate }))
}

/**
 * Like `produce`, but `first` and each result of `next` are awaited. `next` is called only when another element is
 * wanted, so it suits paging by a cursor.
 *
 * @example
 * const fetchPage = async (cursor: number) => ({ items: [cursor, cursor + 1], next: cursor < 2 ? cursor + 2 : undefined })
 * await produceAsync(fetchPage(0), (page) => {
 *   if (page.next === undefined) throw new StopIteration()
 *   return fetchPage(page.next)
 * })
 *   .flatMap((page) => page.items)
 *   .toArray() // => [0, 1, 2, 3]
 */
export function produceAsync<T>(
  first: T | PromiseLike<T>,
  next: (previous: T) => T | PromiseLike<T>,
): AsyncSeq<T>
export function produceAsync<T>(
  first: T | PromiseLike<T>,
  next: (previous: T) => T | PromiseLike<T>,
  ...surplus: unknown[]
): AsyncSeq<T> {
  refuseSurplus('produceAsync', 2, first, next, ...surplus)
  requireFunction('produceAsync', next)
  // It may fail before a run asks for it.
  if (isPromise(first)) first.catch(ignore)
  async function* values(): AsyncGenerator<T> {
    let value: T = await first
    for (;;) {
      yield value
      try {
        value = await next(value)
      } catch (error) {
        if (isStopIteration(error)) return
        throw error
      }
    }
  }
  return new AsyncSeq(source('produceAsync', { [Symbol.asyncIterator]: values }, true))
}

/** The one that another copy of the package throws is known by its name. */
function isStopIteration(error: unknown): boolean {
  return error instanceof StopIteration || (isError(error) && error.name === 'StopIteration')
}
