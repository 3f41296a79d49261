import { needs, requireFunction } from '../../support/errors.js'
import { isError, isThenable } from '../../support/kinds.js'
import { ignore, refusePromise } from '../../support/promises.js'
import { refuseSurplus } from '../arguments/arity.js'
import { source } from '../engine/plan.js'
import { AsyncSeq, Seq } from '../seq.js'
import { StopIteration } from '../stages/consuming/enumerator.js'

/**
 * A sequence that starts with `seed`, and calls `next` on each element to get the following one. It is endless, unless
 * `next` throws `StopIteration`. A `next` that gives a promise is a `TypeError`: use `produceAsync`.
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
          if (!isFirst) value = next(value)
        } catch (error) {
          if (isStopIteration(error)) return { done: true, value: undefined }
          throw error
        }
        if (!isFirst && isThenable(value)) refusePromise('produce', value, 'use produceAsync')
        isFirst = false
        return { done: false, value }
      },
    }
  }
  return new Seq(source('produce', { [Symbol.iterator]: iterate }))
}

/**
 * Like `produce`, but each run calls `first` for its first element, and the results of both functions are awaited. Neither
 * is called before its element is wanted, so it suits paging by a cursor.
 *
 * @example
 * const fetchPage = async (cursor: number) => ({ items: [cursor, cursor + 1], next: cursor < 2 ? cursor + 2 : undefined })
 * await produceAsync(() => fetchPage(0), (page) => {
 *   if (page.next === undefined) throw new StopIteration()
 *   return fetchPage(page.next)
 * })
 *   .flatMap((page) => page.items)
 *   .toArray() // => [0, 1, 2, 3]
 */
export function produceAsync<T>(
  first: () => T | PromiseLike<T>,
  next: (previous: T) => T | PromiseLike<T>,
): AsyncSeq<T>
export function produceAsync<T>(
  first: () => T | PromiseLike<T>,
  next: (previous: T) => T | PromiseLike<T>,
  ...surplus: unknown[]
): AsyncSeq<T> {
  refuseSurplus('produceAsync', 2, first, next, ...surplus)
  requireFunction('produceAsync', next)
  if (typeof first !== 'function') {
    if (isThenable(first)) Promise.resolve(first).catch(ignore)
    throw needs('produceAsync', 'a function that gives the first value, as in () => fetchPage(1)', first)
  }
  async function* values(): AsyncGenerator<T> {
    try {
      for (let value: T = await first(); ; value = await next(value)) yield value
    } catch (error) {
      if (!isStopIteration(error)) throw error
    }
  }
  return new AsyncSeq(source('produceAsync', { [Symbol.asyncIterator]: values }, true))
}

/** The one that another copy of the package throws is known by its name. */
function isStopIteration(error: unknown): boolean {
  return error instanceof StopIteration || (isError(error) && error.name === 'StopIteration')
}
