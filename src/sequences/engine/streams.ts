import { hasMethod } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import type { Abort } from './abort.js'

// These two symbols are registered, so that they reach a sequence from another copy of the package.

/** The method by which a source closes the streams behind it that no run has opened. */
export const DISCARD: unique symbol = Symbol.for('facets-ts.discard')

/** The method by which an iterator gives up a read in progress, so that `return()` need not wait for it. */
export const INTERRUPT: unique symbol = Symbol.for('facets-ts.interrupt')

export interface Discardable {
  [DISCARD]?(): void
}

export interface Interruptible extends AsyncIterator<unknown> {
  [INTERRUPT]?(abort?: Abort): void
}

/** A web `ReadableStream`, which not every browser can iterate. */
export interface WebStream<T> {
  getReader(): unknown
  // Never called. The type of a chunk can be inferred from this, and not from the overloads of `getReader`.
  pipeTo(destination: { getWriter(): { write(chunk?: T): unknown } }): unknown
}

interface WebStreamReader {
  read(): Promise<IteratorResult<unknown>>
  cancel(): Promise<void>
  releaseLock(): void
}

interface NodeStream extends AsyncIterable<unknown> {
  pipe: unknown
  destroy(): void
  on?(event: 'error', listener: () => void): unknown
}

export function isWebStream(value: unknown): value is WebStream<unknown> {
  return hasMethod(value, 'getReader')
}

export function isNodeStream(value: unknown): value is NodeStream {
  return hasMethod(value, 'pipe') && hasMethod(value, 'destroy')
}

export function iteratorOver(items: AsyncIterable<unknown> | WebStream<unknown>): Interruptible {
  if (isWebStream(items)) return iteratorOverWebStream(items)
  const iterator = items[Symbol.asyncIterator]()
  if (!isNodeStream(items)) return iterator
  const destroy = (): void => void items.destroy()
  return {
    next: () => iterator.next(),
    // The stream's own iterator leaves it open if it is closed before its first read.
    return: () => Promise.resolve(iterator.return?.() as never).finally(destroy),
    [INTERRUPT]: destroy,
  }
}

/**
 * An iterable over what `open` makes on each run. The signal aborts if the run is closed during a read, and also,
 * with the `Abort` as its reason, if the run is aborted.
 *
 * `discardSources` closes the streams that `open` would read, for a run that ends without having read them.
 */
export function abortable(
  open: (signal: AbortSignal) => AsyncIterable<unknown>,
  discardSources?: () => void,
): AsyncIterable<unknown> & Discardable {
  return {
    [Symbol.asyncIterator]() {
      const controller = new AbortController()
      const iterator = open(controller.signal)[Symbol.asyncIterator]()
      return Object.assign(iterator, { [INTERRUPT]: (abort?: Abort) => controller.abort(abort) })
    },
    [DISCARD]: discardSources,
  }
}

function iteratorOverWebStream(stream: WebStream<unknown>): Interruptible {
  const reader = stream.getReader() as WebStreamReader
  return {
    async next() {
      let result: IteratorResult<unknown> | undefined
      try {
        result = await reader.read()
        return result
      } finally {
        if (result?.done !== false) reader.releaseLock()
      }
    },
    async return() {
      await reader.cancel().finally(() => reader.releaseLock())
      return { done: true, value: undefined }
    },
    // Cancelling ends a read by itself.
    [INTERRUPT]: ignore,
  }
}
