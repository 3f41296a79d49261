import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { endWhenLoaded } from '../loading.js'
import type { Batch } from './batcher.js'
import { restore, type ThreadFailure } from './failure.js'
import { type Job, program, type ThreadReply, type ThreadRequest } from './program.js'

/** What came of a batch. If it failed, `results` are those of the values before the one that did. */
export interface BatchOutcome {
  results: unknown[]
  milliseconds: number
  failure?: { error: unknown } | undefined
}

/** The batch that a thread is working on. */
interface BatchTask extends Batch<unknown> {
  results: unknown[]
  /** The error of the value that follows `values`, if that one could not be sent. */
  unsent?: ThreadFailure
  isResending?: boolean
  settle(outcome: BatchOutcome): void
}

/** One worker thread, which maps one batch at a time. It keeps the process alive only while it has one. */
export class Thread {
  readonly #worker: Worker
  /** A channel of our own, which leaves `parentPort` to the user's module. */
  readonly #port: MessagePort
  readonly #loaded: Promise<unknown>
  readonly #exit: Promise<void>
  #task: BatchTask | undefined
  #causeOfDeath: ThreadFailure | undefined

  /** `onIdleExit` is called if the thread ends between two batches. */
  constructor(job: Job, onIdleExit: (error: unknown) => void) {
    const { port1, port2: port } = new MessageChannel()
    this.#port = port1
    this.#port.on('message', (reply) => this.#receive(reply))
    this.#port.on('messageerror', (error) => this.#resendResults(error))
    this.#port.unref()
    this.#worker = new Worker(program, { eval: true, workerData: { ...job, port }, transferList: [port] })
    this.#loaded = new Promise((resolve) => this.#worker.once('message', resolve))
    this.#worker.on('error', (error) => {
      this.#causeOfDeath ??= { error }
    })
    this.#exit = new Promise((resolve) => {
      this.#worker.once('exit', (code) => {
        this.#readLastReplies()
        const lost = new Error(`threadedMap lost a worker thread, which exited with code ${code}`)
        const failure = this.#causeOfDeath ?? { error: lost }
        if (this.#task) this.#finish(failure)
        else onIdleExit(restore(failure))
        this.#port.close()
        resolve()
      })
    })
  }

  map(batch: Batch<unknown>): Promise<BatchOutcome> {
    return new Promise((settle) => {
      this.#task = { ...batch, results: [], settle }
      this.#worker.ref()
      try {
        this.#post(batch)
      } catch {
        this.#resendValues(this.#task)
      }
    })
  }

  terminate(): Promise<void> {
    this.#worker.ref()
    endWhenLoaded(this.#worker, Promise.race([this.#loaded, this.#exit]))
    return this.#exit
  }

  #post(request: ThreadRequest): void {
    this.#port.postMessage(request)
  }

  #receive(reply: ThreadReply): void {
    const task = this.#task
    if (reply.kind === 'log') process[reply.stream].write(reply.chunk, reply.encoding)
    if (reply.kind === 'exiting') this.#causeOfDeath ??= reply.failure
    if (!task) return
    if (reply.kind === 'cannot read values') this.#resendValues(task)
    if (reply.kind === 'cannot send results') this.#resendResults()
    if (reply.kind === 'one result') task.results.push(reply.result)
    if ('results' in reply) task.results = task.results.concat(reply.results)
    if (reply.kind === 'done') this.#finish(reply.failure ?? task.unsent, reply.milliseconds)
  }

  /** The news of an exit can overtake the messages that were sent before it. */
  #readLastReplies(): void {
    try {
      for (let last = receiveMessageOnPort(this.#port); last; last = receiveMessageOnPort(this.#port)) {
        this.#receive(last.message)
      }
    } catch {
      // The batch fails with the exit's own error.
    }
  }

  /** Sends the values before the first that cannot be copied, so that their results come before its error. */
  #resendValues(task: BatchTask): void {
    const copies: unknown[] = []
    try {
      for (const value of task.values) copies.push(structuredClone(value))
    } catch (cause) {
      task.unsent = uncopied(`the value at index ${task.offset + copies.length} to`, cause)
      task.values = copies
      this.#post({ values: copies, offset: task.offset })
      return
    }
    this.#finish(uncopied(`the values from index ${task.offset} on to`))
  }

  /** A batch of results could not be copied. One by one, those before the one at fault still arrive. */
  #resendResults(cause?: unknown): void {
    const task = this.#task
    if (!task) return
    if (task.isResending) {
      this.#finish(uncopied(`the result at index ${task.offset + task.results.length} from`, cause))
    } else {
      task.isResending = true
      this.#post('send the results one by one')
    }
  }

  #finish(failure: ThreadFailure | undefined, milliseconds = 0): void {
    const { results, settle } = this.#task as BatchTask
    this.#task = undefined
    this.#worker.unref()
    settle({ results, milliseconds, failure: failure && { error: restore(failure) } })
  }
}

function uncopied(what: string, cause?: unknown): ThreadFailure {
  const reason = (cause as Error | undefined)?.message
  return {
    error: new Error(`threadedMap cannot copy ${what} its thread${reason ? `: ${reason}` : ''}`, { cause }),
  }
}
