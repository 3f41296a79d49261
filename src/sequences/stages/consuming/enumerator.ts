// These classes have no `#private` members, which could not be reached through a `Proxy`, as in Vue's state.
import { iterate, iterateAsync } from '../../engine/drivers.js'
import type { Plan } from '../../engine/plan.js'

/**
 * What an enumerator's `next` and `peek` throw at the end.
 *
 * @example
 * from([]).enumerator().next() // throws StopIteration
 * @ruby `StopIteration`
 */
export class StopIteration extends Error {
  override readonly name = 'StopIteration'

  constructor(message = 'iteration reached an end') {
    super(message)
  }
}

declare global {
  // So that the types below compile in a project whose `lib` is older than `using`.
  interface SymbolConstructor {
    readonly dispose: unique symbol
    readonly asyncDispose: unique symbol
  }
}

const END: IteratorReturnResult<undefined> = { done: true, value: undefined }

/**
 * A sequence read one call at a time. `enumerator()` makes one.
 *
 * Iterating it gives the elements that are left. Leaving such a loop closes it, as does the end of a `using` block.
 *
 * @example
 * const numbers = upto(1, 3).enumerator()
 * numbers.next() // => 1
 * Array.from(numbers) // => [2, 3]
 * @ruby `Enumerator`
 */
export class Enumerator<T> {
  private readonly plan: Plan
  private iterator: Iterator<unknown> | undefined
  private peeked: IteratorResult<unknown> | undefined

  /** @internal */
  constructor(plan: Plan) {
    this.plan = plan
  }

  /**
   * Gives the next element and moves past it, or throws `StopIteration`.
   *
   * @example
   * const numbers = range(1).enumerator()
   * numbers.next() + numbers.next() // => 3
   * @ruby `next`
   */
  next(): T {
    const value = this.peek()
    this.peeked = undefined
    return value
  }

  /**
   * Gives the next element without moving past it, or throws `StopIteration`.
   *
   * @example
   * const numbers = range(1).enumerator()
   * numbers.peek() + numbers.peek() // => 2
   * @ruby `peek`
   */
  peek(): T {
    return valueIn(this.lookAhead())
  }

  /**
   * Whether there is a next element. It reads that element ahead.
   *
   * @example
   * from([]).enumerator().hasNext() // => false
   */
  hasNext(): boolean {
    return !this.lookAhead().done
  }

  /**
   * Closes this run, so that the next call starts a new one.
   *
   * @example
   * const numbers = range(1).enumerator()
   * numbers.next()
   * numbers.rewind().next() // => 1
   * @ruby `rewind`
   */
  rewind(): this {
    this.close()
    this.peeked = undefined
    return this
  }

  /**
   * Closes the source. There are no more elements, unless you rewind.
   *
   * @example
   * const numbers = range(1).enumerator()
   * numbers.close()
   * numbers.hasNext() // => false
   */
  close(): void {
    const iterator = this.iterator
    this.iterator = undefined
    this.peeked = END
    iterator?.return?.()
  }

  *[Symbol.iterator](): Iterator<T> {
    try {
      while (this.hasNext()) yield this.next()
    } finally {
      this.close()
    }
  }

  [Symbol.dispose](): void {
    this.close()
  }

  private lookAhead(): IteratorResult<unknown> {
    if (this.peeked) return this.peeked
    this.iterator ??= iterate(this.plan)
    this.peeked = this.iterator.next()
    return this.peeked
  }
}

/**
 * An `Enumerator` of an `AsyncSeq`. Its methods give promises, which settle in the order of the calls.
 *
 * It works in `for await` and `await using`, which close it when they end.
 *
 * @example
 * await fromAsync([1, 2]).enumerator().next() // => 1
 */
export class AsyncEnumerator<T> {
  private readonly plan: Plan
  private iterator: AsyncIterator<unknown> | undefined
  private peeked: Promise<IteratorResult<unknown>> | undefined
  private isClosed = false

  /** @internal */
  constructor(plan: Plan) {
    this.plan = plan
  }

  /**
   * Gives the next element and moves past it, or rejects with `StopIteration`.
   *
   * @example
   * await fromAsync([]).enumerator().next() // throws StopIteration
   */
  next(): Promise<T> {
    const value = this.peek()
    this.peeked = undefined
    return value
  }

  /**
   * Gives the next element without moving past it, or rejects with `StopIteration`.
   *
   * @example
   * await fromAsync([1, 2]).enumerator().peek() // => 1
   */
  async peek(): Promise<T> {
    return valueIn(await this.lookAhead())
  }

  /**
   * Whether there is a next element. It reads that element ahead.
   *
   * @example
   * await fromAsync([1]).enumerator().hasNext() // => true
   */
  async hasNext(): Promise<boolean> {
    return !(await this.lookAhead()).done
  }

  /**
   * Closes this run, so that the next call starts a new one.
   *
   * @example
   * const numbers = fromAsync([1, 2]).enumerator()
   * await numbers.next()
   * await numbers.rewind()
   * await numbers.next() // => 1
   */
  async rewind(): Promise<this> {
    const closing = this.close()
    this.isClosed = false
    await closing
    return this
  }

  /**
   * Closes the source, even in the middle of a read. There are no more elements, unless you rewind.
   *
   * @example
   * const numbers = fromAsync([1, 2]).enumerator()
   * await numbers.close()
   * await numbers.hasNext() // => false
   */
  async close(): Promise<void> {
    const iterator = this.iterator
    this.iterator = this.peeked = undefined
    this.isClosed = true
    await iterator?.return?.()
  }

  // Not a generator, whose `return` would wait for a read in progress instead of ending it.
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return {
      next: async () => {
        const result = this.lookAhead()
        this.peeked = undefined
        return result as Promise<IteratorResult<T>>
      },
      return: () => this.close().then(() => END),
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  private lookAhead(): Promise<IteratorResult<unknown>> | typeof END {
    if (this.isClosed) return END
    this.iterator ??= iterateAsync(this.plan)
    this.peeked ??= this.iterator.next()
    return this.peeked
  }
}

function valueIn<T>(result: IteratorResult<unknown>): T {
  if (result.done) throw new StopIteration()
  return result.value as T
}
