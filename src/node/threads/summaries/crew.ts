import { MessageChannel, Worker } from 'node:worker_threads'
import type { FilePart } from '../../../io/reading/splitting.js'
import { endWhenLoaded, findTsxBase, preparingImports } from '../loading.js'
import type { PartOutcome } from './parts.js'
import type { PartReply } from './serving.js'

/** Takes one part at a time. */
type Lane = (part: FilePart) => Promise<PartOutcome | undefined>

/** A module that calls `serveParts`, and the plain data that it is to prepare itself from. */
export interface WorkerJob {
  entry: URL
  job: unknown
}

const program = `
import('node:worker_threads').then(async ({ workerData: { entry, tsxBase } }) => {
  ${preparingImports}
  await prepareImports(tsxBase)
  await import(entry)
})`

/** Records die young, so a small nursery is as quick, and keeps each thread's memory down. */
const resourceLimits = { maxYoungGenerationSizeMb: 24 }

/** The threads of one summary. The main thread is one of them, and starts while the others are loading. */
export class Crew {
  readonly #endings: (() => Promise<void>)[] = []
  readonly #free: Lane[]
  readonly #waiting: ((lane: Lane) => void)[] = []

  constructor(
    own: Lane,
    /** Whether there are parts enough for a thread to have a second at hand while the main one is busy with its own. */
    private readonly queuesParts: boolean,
  ) {
    this.#free = [own]
  }

  /** Starts one more thread. If that never gets ready, the others do its share. */
  hire({ entry, job }: WorkerJob, onFailedStart: (error: unknown) => void): void {
    const { port1, port2: port } = new MessageChannel()
    const workerData = { port, job, entry: entry.href, tsxBase: findTsxBase() }
    const worker = new Worker(program, { eval: true, workerData, transferList: [port], resourceLimits })
    const loaded = new Promise((resolve) => {
      port1.once('message', resolve)
      worker.once('exit', resolve)
    })
    this.#endings.push(() => endWhenLoaded(worker, loaded))

    const tasks: { resolve(outcome: PartOutcome | undefined): void; reject(error: unknown): void }[] = []
    let [isReady, isLost] = [false, false]
    function lose(): void {
      isLost = true
      port1.close()
      for (const { reject } of tasks.splice(0)) reject(new Error('a worker thread was lost'))
    }
    const lane: Lane = (part) =>
      new Promise((resolve, reject) => {
        tasks.push({ resolve, reject })
        if (isLost) lose()
        else port1.postMessage(part)
      })
    port1.on('messageerror', lose).on('message', (reply: PartReply) => {
      if (reply !== 'ready') return tasks.shift()?.resolve(reply.outcome)
      isReady = true
      this.#release(lane)
      if (this.queuesParts) this.#release(lane)
    })
    worker.on('exit', lose).on('error', (error) => isReady || onFailedStart(error))
  }

  /** Parts are taken up in the order in which they are given. */
  async summarize(part: FilePart): Promise<PartOutcome | undefined> {
    const lane = this.#free.shift() ?? (await new Promise<Lane>((resolve) => this.#waiting.push(resolve)))
    return lane(part).finally(() => this.#release(lane))
  }

  close(): Promise<unknown> {
    for (const next of this.#waiting.splice(0)) next(async () => undefined)
    return Promise.all(this.#endings.map((end) => end()))
  }

  #release(lane: Lane): void {
    const next = this.#waiting.shift()
    if (next) next(lane)
    else this.#free.push(lane)
  }
}
