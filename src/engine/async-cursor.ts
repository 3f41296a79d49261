import { show } from '../values/errors.js'
import { isAsyncIterable } from '../values/kinds.js'
import { ignore } from '../values/promises.js'
import { type Cursor, cursorOver, DONE } from './cursor.js'
import { INTERRUPT, type Interruptible, iteratorOver } from './streams.js'

/** How long to wait for an iterator that is closed in the middle of a read, and cannot be interrupted. */
const PATIENCE_MS = 200

export function asyncCursorOver(items: Iterable<unknown> | AsyncIterable<unknown>): Cursor {
  return !Array.isArray(items) && isAsyncIterable(items) ? new AsyncCursor(items) : cursorOver(items as [])
}

/** A cursor that gives promises. Closing it in the middle of a read settles that read with `DONE`. */
class AsyncCursor implements Cursor {
  #open: Interruptible | undefined
  #endRead: ((done: typeof DONE) => void) | undefined

  constructor(items: AsyncIterable<unknown>) {
    this.#open = iteratorOver(items)
  }

  next(): unknown {
    const iterator = this.#open
    if (!iterator) return DONE
    return new Promise((resolve, reject) => {
      const receive = (result: IteratorResult<unknown>): void => {
        this.#endRead = undefined
        if (result?.done) this.#open = undefined
        if (Object(result) === result) resolve(result.done ? DONE : result.value)
        else fail(new TypeError(`an async iterator gave ${show(result)} as a result`))
      }
      const fail = (error: unknown): void => {
        this.#open = undefined
        reject(error)
      }
      try {
        this.#endRead = resolve
        Promise.resolve(iterator.next()).then(receive, fail)
      } catch (error) {
        fail(error)
      }
    })
  }

  async close(): Promise<void> {
    const iterator = this.#open
    this.#open = undefined
    if (!iterator) return
    if (this.#endRead) {
      this.#endRead(DONE)
      if (!iterator[INTERRUPT]) return patiently(iterator.return?.())
      iterator[INTERRUPT]()
    }
    await iterator.return?.()
  }
}

/** A generator's `return()` queues behind its read, which may never end. */
function patiently(closing: unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE_MS)
    Promise.resolve(closing)
      .then(ignore)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer))
  })
}
