import { isThenable } from '../values/kinds.js'
import { ignore } from '../values/promises.js'
import { asyncCursorOver } from './async-cursor.js'
import { closeAllAsync } from './closing.js'
import { type Cursor, DONE, IndexCursor } from './cursor.js'
import { type Feed, Run } from './run.js'
import type { Slot } from './slot.js'
import { SKIP } from './stage.js'

/** What `advance` gives when the run cannot go on until a promise settles. `resume` takes it from there. */
export const WAIT: unique symbol = Symbol('wait')

/** A run that can pause for a promise too. Between promises it is as synchronous as any other. */
export class AsyncRun extends Run {
  private awaited: PromiseLike<unknown> | undefined
  private continuation: (outcome: unknown) => unknown = ignore
  private closing: Promise<void> | undefined
  private watched: Cursor | undefined

  /** After `WAIT`, gives the next output or `DONE`. */
  async resume(): Promise<unknown> {
    let output: unknown = WAIT
    while (output === WAIT) {
      const outcome = await this.awaited
      output = this.closing ? DONE : this.continuation(outcome)
      if (output === SKIP) output = this.advance()
    }
    return output
  }

  /** Ends the run, even in the middle of a read. However often it is called, it closes once. */
  close(): Promise<void> {
    this.closing ??= closeAllAsync(this.release())
    return this.closing
  }

  protected override receive(value: unknown, feed: Feed): unknown {
    if (!isThenable(value)) return super.receive(value, feed)
    this.watch(feed.cursor)
    return this.wait(value, (settled) => super.receive(settled, feed))
  }

  protected override retire(): unknown {
    const closing = this.feeds.pop()?.cursor.close()
    return closing ? this.wait(closing, () => SKIP) : SKIP
  }

  protected override suspend(slot: Slot, at: number, value: unknown, answer: PromiseLike<unknown>): unknown {
    if (!slot.awaits) return super.suspend(slot, at, value, answer)
    return this.wait(answer, (settled) => {
      const output = this.push(slot, at, value, settled)
      return output === SKIP ? SKIP : this.flow(output, at + 1)
    })
  }

  protected override open(items: Iterable<unknown> | AsyncIterable<unknown>, target: number): typeof SKIP {
    this.feeds.push({ cursor: asyncCursorOver(items), target })
    return SKIP
  }

  private wait(promise: PromiseLike<unknown>, continuation: (outcome: unknown) => unknown): typeof WAIT {
    this.awaited = promise
    this.continuation = continuation
    return WAIT
  }

  /** The promises in an array are all under way, and one may reject before its turn, or never get one. */
  private watch(cursor: Cursor): void {
    if (cursor === this.watched || !(cursor instanceof IndexCursor)) return
    this.watched = cursor
    for (const item of cursor.items) if (item instanceof Promise) item.catch(ignore)
  }
}
