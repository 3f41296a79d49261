import type { Closable } from './closing.js'

/** What a cursor or a run gives when it has no more. */
export const DONE: unique symbol = Symbol('done')

/** An iterator without result objects, which knows whether it still needs closing. */
export interface Cursor extends Closable {
  next(): unknown
}

export const arrayIterator = Array.prototype[Symbol.iterator]
const typedArrayIterator = Uint8Array.prototype[Symbol.iterator]

/** Whether this is an array or a typed array with the built-in iterator, so that reading by index gives the same. */
export function isIndexed(items: unknown): items is ArrayLike<unknown> & Iterable<unknown> {
  if (Array.isArray(items)) return items[Symbol.iterator] === arrayIterator
  return ArrayBuffer.isView(items) && (items as Uint8Array)[Symbol.iterator] === typedArrayIterator
}

export function cursorOver(items: Iterable<unknown>): Cursor {
  return isIndexed(items) ? new IndexCursor(items) : new IteratorCursor(items[Symbol.iterator]())
}

export class IndexCursor implements Cursor {
  position = 0

  constructor(readonly items: ArrayLike<unknown> & Iterable<unknown>) {}

  next(): unknown {
    return this.position < this.items.length ? this.items[this.position++] : DONE
  }

  close(): void {}
}

class IteratorCursor implements Cursor {
  #open: Iterator<unknown> | undefined

  constructor(iterator: Iterator<unknown>) {
    this.#open = iterator
  }

  next(): unknown {
    const iterator = this.#open
    // An iterator that ends or throws has closed itself.
    this.#open = undefined
    const result = iterator?.next()
    if (!iterator || result?.done) return DONE
    this.#open = iterator
    return (result as IteratorYieldResult<unknown>).value
  }

  close(): void {
    const iterator = this.#open
    this.#open = undefined
    iterator?.return?.()
  }
}
