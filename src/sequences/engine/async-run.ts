import { isThenable } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import type { Abort } from './abort.js'
import { AsyncCursor, asyncCursorOver, type Listener, watchPromises } from './async-cursor.js'
import { closeAllAsync } from './closing.js'
import { DONE as done, type IndexCursor } from './cursor.js'
import { discard } from './one-shot.js'
import { Pacer } from './pacer.js'
import type { Plan } from './plan.js'
import { type Feed, Run } from './run.js'
import { type Cancellation, cancellationsOf, listenTo } from './signals.js'
import type { Slot } from './slot.js'
import { SKIP as skip } from './stage.js'

// Local copies, for the reason given in `run.ts`.
const DONE = done
const SKIP = skip

/** What `advance` gives when the run cannot go on until something settles. `resume` takes it from there. */
export const WAIT: unique symbol = Symbol('wait')

type Pending = PromiseLike<unknown> | AsyncCursor

/** A run that can pause for a promise too. Between promises it is as synchronous as any other. */
export class AsyncRun extends Run {
  #awaited: Pending | undefined
  #continuation: (outcome: unknown) => unknown = ignore
  /** Gets the outcome in place of the continuation, if the run was closed while it waited. */
  #abandon: Listener = ignore
  #closing: Promise<void> | undefined
  #abort: Abort | undefined
  // These end the wait for a promise, and the wait for the sources to close. Both may be under way at once.
  #rejectWait: Listener = ignore
  #rejectClosing: Listener = ignore
  #stopListening: (() => void) | undefined
  readonly #cancellations: Cancellation[]
  readonly #input: unknown
  readonly pacer = new Pacer()
  readonly #receiveFromTop = (value: unknown): unknown =>
    this.receive(value, this.feeds[this.feeds.length - 1] as Feed)

  constructor(plan: Plan) {
    super(plan)
    this.#input = plan.input
    this.#cancellations = cancellationsOf(plan)
  }

  get hasSignals(): boolean {
    return this.#cancellations.length > 0
  }

  /** A compiled loop does not know of such an abort, which lets the callbacks under way finish. */
  get mayAbortPatiently(): boolean {
    return this.#cancellations.some(({ isPatient }) => isPatient)
  }

  override advance(): unknown {
    this.#listen()
    return super.advance()
  }

  /** Gives what a compiled loop does, but throws at once for an abort, whatever the loop is waiting for. */
  async guard(loop: () => unknown): Promise<unknown> {
    try {
      this.#listen()
      return await new Promise((resolve, reject) => {
        this.#rejectWait = reject
        Promise.resolve(loop()).then(resolve, reject)
      })
    } catch (error) {
      await this.close(true)
      throw error
    }
  }

  #listen(): void {
    this.#stopListening ??= this.isReleased
      ? ignore
      : listenTo(this.#cancellations, (abort) => this.abort(abort))
    this.#throwIfAborted()
  }

  /** After `WAIT`, gives the next output or `DONE`. */
  resume(): Promise<unknown> {
    return new Promise((resolve, reject) => this.resumeWith(resolve, reject))
  }

  /** The same without a promise. An abort calls `reject` even if one of the two has been called before. */
  resumeWith(resolve: Listener, reject: Listener): void {
    this.#rejectWait = reject
    const listen = (): void => {
      const awaited = this.#awaited
      if (awaited instanceof AsyncCursor) awaited.read(goOn, reject)
      else Promise.resolve(awaited).then(goOn, reject)
    }
    const goOn: Listener = (outcome) => {
      try {
        if (this.isReleased || this.#abort) this.#abandon(outcome)
        this.#throwIfAborted()
        let output = this.isReleased ? DONE : this.#continuation(outcome)
        if (output === SKIP) output = this.advance()
        if (output === WAIT) listen()
        else resolve(output)
      } catch (error) {
        reject(error)
      }
    }
    listen()
    if (this.#abort?.isPatient === false) reject(this.#abort.reason)
  }

  /** From now on no callback starts, and the run throws the reason. Unless the abort is patient, it does so at once. */
  abort(abort: Abort): void {
    if (this.#abort?.isPatient === false) return
    this.#abort = abort
    if (abort.isPatient) return
    // This is what a compiled loop looks at, before each step.
    this.isReleased = true
    for (const { cursor } of this.feeds) if (cursor instanceof AsyncCursor) cursor.abort(abort)
    for (const { stage } of this.slots) stage.abort?.(abort)
    this.#rejectWait(abort.reason)
    this.#rejectClosing(abort.reason)
    // Not now, since the source itself may be the one that aborts, in the middle of a read.
    queueMicrotask(() => this.close(true))
  }

  /** Ends the run, even in the middle of a read. However often it is called, it closes once. */
  close(isFailing = false): Promise<void> {
    this.#closing ??= this.#closeSources()
    // An error that is already on its way outranks one from closing.
    return isFailing ? this.#closing.catch(ignore) : this.#closing
  }

  #closeSources(): Promise<void> {
    const closing = closeAllAsync([...this.release(), { close: () => discard(this.#input) }])
    if (!this.hasSignals) return closing
    return new Promise<void>((resolve, reject) => {
      // The sources that can close at once have done so by the timer. The others are not waited for.
      this.#rejectClosing = (reason) => setTimeout(reject, 0, reason)
      if (this.#abort?.isPatient === false) this.#rejectClosing(this.#abort.reason)
      closing.then(resolve, reject)
    }).finally(this.#stopListening)
  }

  #throwIfAborted(): void {
    if (this.#abort) throw this.#abort.reason
  }

  // A source or a callback may abort the signal itself, so these two look before each callback.

  protected override flow(input: unknown, position: number): unknown {
    this.#throwIfAborted()
    const pause = this.pacer.pauseIfDue()
    return pause ? this.#flowAfter(pause, input, position) : super.flow(input, position)
  }

  #flowAfter(pause: Promise<void>, input: unknown, position: number): unknown {
    return this.#wait(pause, () => super.flow(input, position))
  }

  protected override push(slot: Slot, at: number, value: unknown, answer: unknown): unknown {
    const output = super.push(slot, at, value, answer)
    this.#throwIfAborted()
    return output
  }

  protected override read(feed: Feed): unknown {
    const { cursor } = feed
    return cursor instanceof AsyncCursor ? this.#wait(cursor, this.#receiveFromTop) : super.read(feed)
  }

  protected override receive(value: unknown, feed: Feed): unknown {
    if (!isThenable(value)) return super.receive(value, feed)
    watchPromises((feed.cursor as IndexCursor).items)
    return this.#wait(value, (settled) => super.receive(settled, feed))
  }

  protected override retire(): unknown {
    const closing = this.feeds.pop()?.cursor.close()
    return closing ? this.#wait(closing, () => SKIP) : SKIP
  }

  protected override suspend(slot: Slot, at: number, value: unknown, answer: PromiseLike<unknown>): unknown {
    if (!slot.awaits) return super.suspend(slot, at, value, answer)
    const goOn = (settled: unknown): unknown => {
      const output = this.push(slot, at, value, settled)
      return output === SKIP ? SKIP : this.flow(output, at + 1)
    }
    return this.#wait(answer, goOn, slot.opens ? discard : ignore)
  }

  protected override open(items: Iterable<unknown> | AsyncIterable<unknown>, target: number): unknown {
    this.feeds.push({ cursor: asyncCursorOver(items), target })
    return SKIP
  }

  #wait(
    awaited: Pending,
    continuation: (outcome: unknown) => unknown,
    abandon: Listener = ignore,
  ): typeof WAIT {
    this.#abandon = abandon
    this.#awaited = awaited
    this.#continuation = continuation
    return WAIT
  }
}

/** The run's next output, or `DONE`. */
export function nextOf(run: AsyncRun): Promise<unknown> {
  // An async function would wrap the promise in another, which takes as long as the read.
  try {
    const value = run.advance()
    return value === WAIT ? run.resume() : Promise.resolve(value)
  } catch (error) {
    return Promise.reject(error)
  }
}

/**
 * Closes the streams that were given to a plan which will not be run. It makes a run only to close it, because each
 * stage knows which streams it was given.
 */
export function discardPlan(plan: Plan): void {
  new AsyncRun(plan).close(true)
}
