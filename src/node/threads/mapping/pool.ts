import type { Batch } from './batcher.js'
import type { Job } from './program.js'
import { type BatchOutcome, Thread } from './thread.js'

/** One run's threads. A new one starts whenever a batch finds them all busy, so the caller sets the limit. */
export class Pool {
  readonly #threads: Thread[] = []
  readonly #idle = new Set<Thread>()
  /** The error of the first thread that died between two batches. */
  death: { error: unknown } | undefined

  constructor(
    private readonly job: Job,
    private readonly onDeath: (error: unknown) => void,
  ) {}

  /** An abort terminates the batch's thread, since nothing else can interrupt a busy one. */
  async map(batch: Batch<unknown>, signal: AbortSignal): Promise<BatchOutcome> {
    signal.throwIfAborted()
    if (this.death) throw this.death.error
    const [thread = this.#start()] = this.#idle
    this.#idle.delete(thread)
    const terminate = () => thread.terminate()
    signal.addEventListener('abort', terminate)
    const outcome = await thread.map(batch)
    signal.removeEventListener('abort', terminate)
    if (!outcome.failure && !signal.aborted) this.#idle.add(thread)
    return outcome
  }

  close(): Promise<unknown> {
    this.#idle.clear()
    return Promise.all(this.#threads.map((thread) => thread.terminate()))
  }

  #start(): Thread {
    const thread = new Thread(this.job, (error) => {
      if (!this.#idle.delete(thread)) return
      this.death ??= { error }
      this.onDeath(error)
    })
    this.#threads.push(thread)
    return thread
  }
}
