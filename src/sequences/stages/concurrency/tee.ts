// Several sequences from one run of a plan.
import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { AsyncRun, nextOf } from '../../engine/async-run.js'
import { DONE } from '../../engine/cursor.js'
import type { Partnered } from '../../engine/feeding.js'
import type { Plan } from '../../engine/plan.js'
import { watchWait } from '../../engine/stalls.js'
import { abortable } from '../../engine/streams.js'

/** The options of `tee`. */
export interface TeeOptions {
  /** How many elements may wait for the slowest branch before the others wait too. The default is 1,024. */
  buffer?: number | undefined
}

/** How long a wait for another branch lasts before it is warned of. A branch that has begun may well be slow. */
const PATIENCE_MS = { unread: 4000, started: 60_000 }

interface Branch extends Partnered {
  readonly waiting: unknown[]
  hasStarted: boolean
  /** It has been asked for an element that the source has yet to give. */
  isHungry: boolean
}

/** Reads its plan only when a branch wants an element, and while every open branch has room for one. */
export class Tee {
  readonly #run: AsyncRun
  readonly #open = new Set<Branch>()
  #isReading = false
  #hasWarned = false
  /** Set once the source has ended, with its error if it failed. */
  #end: { errors: unknown[] } | undefined
  #change: Promise<void> | undefined
  #wake = ignore

  constructor(
    plan: Plan,
    private readonly buffer: number,
  ) {
    this.#run = new AsyncRun(plan)
  }

  /** The batches can be read once. */
  addBranch(): { branch: Partnered; batches: AsyncIterable<unknown> } {
    const branch: Branch = { waiting: [], hasStarted: false, isHungry: false, partners: new Set() }
    this.#open.add(branch)
    const batches = abortable(
      (interrupt) => this.#batchesOf(branch, interrupt),
      () => branch.hasStarted || this.#leave(branch).catch(ignore),
    )
    return { branch, batches }
  }

  async *#batchesOf(branch: Branch, interrupt: AbortSignal): AsyncGenerator<unknown[]> {
    if (branch.hasStarted || !this.#open.has(branch))
      throw new TypeError('tee cannot read a branch a second time: keep its elements with eager()')
    branch.hasStarted = true
    interrupt.addEventListener('abort', () => this.#leave(branch, interrupt.reason).catch(ignore))
    try {
      while (this.#open.has(branch)) {
        if (branch.waiting.length > 0) {
          this.#wake()
          yield branch.waiting.splice(0)
        } else if (this.#end?.errors.length) throw this.#end.errors[0]
        else if (this.#end) return
        else await this.#readOrWait(branch)
      }
    } finally {
      await this.#leave(branch)
    }
  }

  async #readOrWait(branch: Branch): Promise<void> {
    branch.isHungry = true
    const laggard = [...this.#open].find((other) => this.#holdsUp(other))
    if (!laggard && !this.#isReading) this.#read()
    this.#change ??= new Promise((resolve) => {
      this.#wake = () => {
        this.#change = undefined
        resolve()
      }
    })
    await (laggard ? this.#waitFor(laggard, this.#change) : this.#change)
    branch.isHungry = false
  }

  /** A full branch whose chain waits for a partner cannot go on until that one does, so it must hold more. */
  #holdsUp({ waiting, partners }: Branch): boolean {
    return waiting.length >= this.buffer && ![...this.#open].some((it) => it.isHungry && partners.has(it))
  }

  #waitFor({ hasStarted }: Branch, change: Promise<void>): Promise<void> {
    const complaint =
      `tee holds ${this.buffer} elements for a branch that ${hasStarted ? 'has stalled' : 'nobody reads'}. ` +
      'Run the branches together, as with Promise.all, or pass { buffer: Infinity } if one must wait for another'
    const warn = (): void => {
      if (!this.#hasWarned) console.warn(complaint)
      this.#hasWarned = true
    }
    let stopWatching = ignore
    return new Promise<void>((resolve, reject) => {
      stopWatching = watchWait(PATIENCE_MS[hasStarted ? 'started' : 'unread'], warn, () =>
        reject(new Error(complaint)),
      )
      change.then(resolve)
    }).finally(stopWatching)
  }

  async #read(): Promise<void> {
    this.#isReading = true
    try {
      const value = await nextOf(this.#run)
      if (value !== DONE) for (const { waiting } of this.#open) waiting.push(value)
      else {
        await this.#run.close()
        this.#end = { errors: [] }
      }
    } catch (error) {
      await this.#run.close(true)
      this.#end = { errors: [error] }
    }
    this.#isReading = false
    this.#wake()
  }

  async #leave(branch: Branch, why?: unknown): Promise<void> {
    this.#open.delete(branch)
    branch.waiting.length = 0
    this.#wake()
    // The aborted chain has yet to close the partners that it has not begun to read.
    const isAborted = (other: Branch): boolean => !other.hasStarted && branch.partners.has(other)
    if (why instanceof Abort && [...this.#open].every(isAborted)) this.#run.abort(why)
    if (this.#open.size === 0) await this.#run.close(this.#end !== undefined)
  }
}
