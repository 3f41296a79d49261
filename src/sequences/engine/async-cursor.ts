import { needs } from '../../support/errors.js'
import { isAsyncIterable, isPromise } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { isForeign } from '../../support/realms.js'
import type { Abort } from './abort.js'
import { type Cursor, cursorOver, DONE } from './cursor.js'
import { INTERRUPT, type Interruptible, iteratorOver } from './streams.js'

export type Listener = (outcome: unknown) => void

/** How long to wait for an iterator that is closed in the middle of a read, and cannot be interrupted. */
const CLOSE_TIMEOUT_MS = 200

export function asyncCursorOver(items: Iterable<unknown> | AsyncIterable<unknown>): Cursor {
  if (items instanceof PromisedBatch) return items
  // An array from another realm is read by its iterator, so the run cannot get at its other promises later.
  if (isForeign(items, 'Array')) watchPromises(items as unknown[])
  return !Array.isArray(items) && isAsyncIterable(items) ? new AsyncCursor(items) : cursorOver(items as [])
}

/** A batch whose `next` gives an item or `DONE`, or a promise of either. A run awaits only the promises. */
export class PromisedBatch implements Cursor {
  constructor(readonly next: () => unknown) {}

  close(): void {}

  /** By this a step knows it for something to open. Only an asynchronous run can read it. */
  [Symbol.iterator](): never {
    throw new TypeError('a batch of promises has no iterator')
  }
}

const watched = new WeakSet<object>()

/** Marks the promises in an array as handled, because one may reject before the run reaches it, or after it stops. */
export function watchPromises(items: Iterable<unknown> | undefined): void {
  if (!items || watched.has(items)) return
  watched.add(items)
  for (const item of items) if (isPromise(item)) item.catch(ignore)
}

/** A cursor that gives promises. Closing it in the middle of a read ends that read with `DONE`. */
export class AsyncCursor implements Cursor {
  #open: Interruptible | undefined
  #onValue: Listener | undefined
  #onError: Listener = ignore

  constructor(items: AsyncIterable<unknown>) {
    this.#open = iteratorOver(items)
  }

  next(): Promise<unknown> {
    return new Promise((resolve, reject) => this.read(resolve, reject))
  }

  /** Like `next`, without a promise of its own, which would double the time of a read. */
  read(onValue: Listener, onError: Listener): void {
    this.#onValue = onValue
    this.#onError = onError
    try {
      Promise.resolve(this.#open ? this.#open.next() : { done: true }).then(this.#receive, this.#fail)
    } catch (error) {
      this.#fail(error)
    }
  }

  /** Tells the iterator at once, so that any run behind it starts no more callbacks. */
  abort(abort: Abort): void {
    this.#open?.[INTERRUPT]?.(abort)
  }

  async close(): Promise<void> {
    const iterator = this.#open
    if (!iterator) return
    const isReading = this.#onValue !== undefined
    this.#receive({ done: true })
    if (isReading && !iterator[INTERRUPT]) return waitBrieflyFor(iterator.return?.())
    if (isReading) iterator[INTERRUPT]?.()
    await iterator.return?.()
  }

  readonly #receive = (result: Partial<IteratorResult<unknown>>): void => {
    const onValue = this.#onValue
    if (typeof result !== 'object' || !result)
      this.#fail(needs('an async iterator', 'to give objects', result))
    else {
      this.#onValue = undefined
      if (result.done) this.#open = undefined
      onValue?.(result.done ? DONE : result.value)
    }
  }

  readonly #fail = (error: unknown): void => {
    // An iterator that throws has closed itself.
    this.#open = undefined
    if (this.#onValue) this.#onError(error)
  }
}

/** Waits for `closing`, but not for long: a generator's `return()` waits for its read, which may never end. */
function waitBrieflyFor(closing: unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, CLOSE_TIMEOUT_MS)
    Promise.resolve(closing)
      .then(() => resolve(), reject)
      .finally(() => clearTimeout(timer))
  })
}
