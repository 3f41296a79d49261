import { ignore } from '../values/promises.js'

/** The method by which an iterator gives up a read in progress, so that `return()` need not wait for it. */
export const INTERRUPT: unique symbol = Symbol('interrupt')

export interface Interruptible extends AsyncIterator<unknown> {
  [INTERRUPT]?(): void
}

/** A web `ReadableStream`, which not every browser can iterate. */
export interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: false; value: T } | { done: true; value?: unknown }>
    cancel(): Promise<void>
    releaseLock(): void
  }
}

interface NodeStream extends AsyncIterable<unknown> {
  pipe: unknown
  destroy(): void
}

export function isWebStream(value: unknown): value is WebStream<unknown> {
  return typeof (value as WebStream<unknown> | undefined)?.getReader === 'function'
}

export function isNodeStream(value: unknown): value is NodeStream {
  const { pipe, destroy } = value as NodeStream
  return typeof pipe === 'function' && typeof destroy === 'function'
}

export function iteratorOver(items: AsyncIterable<unknown> | WebStream<unknown>): Interruptible {
  if (isWebStream(items)) return readerOf(items)
  const iterator = items[Symbol.asyncIterator]()
  return isNodeStream(items) ? Object.assign(iterator, { [INTERRUPT]: () => items.destroy() }) : iterator
}

/** An iterable over what `open` makes on each run. The signal aborts if the run is closed during a read. */
export function abortable(open: (signal: AbortSignal) => AsyncIterable<unknown>): AsyncIterable<unknown> {
  return {
    [Symbol.asyncIterator]() {
      const controller = new AbortController()
      const iterator = open(controller.signal)[Symbol.asyncIterator]()
      return Object.assign(iterator, { [INTERRUPT]: () => controller.abort() })
    },
  }
}

function readerOf(stream: WebStream<unknown>): Interruptible {
  const reader = stream.getReader()
  return {
    async next() {
      let result: Awaited<ReturnType<typeof reader.read>> | undefined
      try {
        result = await reader.read()
        return result as IteratorResult<unknown>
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
