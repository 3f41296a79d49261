import { AsyncRun, WAIT } from '../engine/async-run.js'
import { DONE } from '../engine/cursor.js'
import type { Plan } from '../engine/plan.js'
import { ignore } from '../values/promises.js'

/** The options of `concurrentMap`. */
export interface ConcurrencyOptions {
  /** How many tasks may run at once. The default is 16. */
  concurrency?: number
  /** Whether results come in the order of their elements, as by default, or as they are ready. */
  ordered?: boolean
  /** Aborting it ends the run with its reason. */
  signal?: AbortSignal
}

export type Task<T = never> = (value: T, index: number, signal: AbortSignal) => unknown

/** One run of `concurrentMap`: it pulls from a plan while there is room, and holds results until they are taken. */
export class Pool {
  private readonly upstream: AsyncRun
  /** For tasks whose parameters stop short of the signal, and so are not worth a controller each. */
  private readonly shared = new AbortController()
  private readonly controllers = new Set<AbortController>()
  /** Results by their place in the output. */
  private readonly results = new Map<number, unknown>()
  private started = 0
  private finished = 0
  private taken = 0
  private isPulling = false
  private isExhausted = false
  private halt: { reason: unknown; isFailure: boolean } | undefined
  private wake: () => void = ignore

  constructor(
    plan: Plan,
    private readonly task: Task,
    private readonly concurrency: number,
    private readonly isOrdered: boolean,
  ) {
    this.upstream = new AsyncRun(plan)
  }

  /** The results, in batches of those that are ready. However it ends, no task and no source outlives it. */
  async *batches(interrupt: AbortSignal, signal: AbortSignal | undefined): AsyncGenerator<Iterable<unknown>> {
    const onAbort = (): void => this.stop(signal?.reason, true)
    signal?.throwIfAborted()
    signal?.addEventListener('abort', onAbort)
    interrupt.addEventListener('abort', () => this.stop(undefined, false))
    try {
      this.fill()
      while (!this.halt && !(this.isExhausted && this.taken === this.started)) {
        if (this.results.has(this.taken)) yield this.ready()
        else await this.change()
      }
    } finally {
      signal?.removeEventListener('abort', onAbort)
      await this.windDown()
    }
    if (this.halt?.isFailure) throw this.halt.reason
  }

  private *ready(): Generator<unknown> {
    while (!this.halt && this.results.has(this.taken)) {
      const result = this.results.get(this.taken)
      this.results.delete(this.taken)
      yield result
      // Only now has the rest of the chain let go of it, and shown that it wants more.
      this.taken++
      this.fill()
    }
  }

  private fill(): void {
    try {
      while (!this.halt && !this.isPulling && !this.isExhausted && this.hasRoom()) {
        const value = this.upstream.advance()
        if (value === WAIT) this.awaitPull()
        else this.accept(value)
      }
    } catch (error) {
      this.stop(error, true)
    }
  }

  private hasRoom(): boolean {
    const { started, concurrency } = this
    return started - this.finished < concurrency && started - this.taken < 2 * concurrency
  }

  private async awaitPull(): Promise<void> {
    this.isPulling = true
    try {
      const value = await this.upstream.resume()
      if (!this.halt) this.accept(value)
    } catch (error) {
      this.stop(error, true)
    }
    this.isPulling = false
    this.fill()
    if (this.halt || this.isExhausted) this.wake()
  }

  private accept(value: unknown): void {
    if (value === DONE) this.isExhausted = true
    else this.run(value, this.started++)
  }

  private async run(value: unknown, index: number): Promise<void> {
    const { length } = this.task
    const controller = length === 1 || length === 2 ? undefined : new AbortController()
    if (controller) this.controllers.add(controller)
    try {
      const result = await this.task(value as never, index, (controller ?? this.shared).signal)
      this.results.set(this.isOrdered ? index : this.finished, result)
    } catch (error) {
      this.stop(error, true)
    }
    if (controller) this.controllers.delete(controller)
    this.finished++
    this.fill()
    this.wake()
  }

  private stop(reason: unknown, isFailure: boolean): void {
    if (this.halt) return
    this.halt = { reason, isFailure }
    if (this.finished < this.started) this.shared.abort(reason)
    for (const controller of this.controllers) controller.abort(reason)
    this.wake()
  }

  private async windDown(): Promise<void> {
    this.stop(undefined, false)
    while (this.finished < this.started) await this.change()
    const closing = this.upstream.close()
    await (this.halt?.isFailure ? closing.catch(ignore) : closing)
    while (this.isPulling) await this.change()
  }

  private change(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve
    })
  }
}
