// Several sequences from one run of a plan.
import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { AsyncRun, nextOf } from '../../engine/async-run.js'
import { DONE } from '../../engine/cursor.js'
import type { Partnered } from '../../engine/feeding.js'
import type { Plan } from '../../engine/plan.js'
import { abortable } from '../../engine/streams.js'

/** The options of `tee`. */
export interface TeeOptions {
  /** How many elements may wait for the slowest running branch before the others wait too. The default is 1,024. */
  buffer?: number | undefined
}

interface Branch extends Partnered {
  readonly waiting: unknown[]
  hasStarted: boolean
  /** It has been asked for an element that the source has yet to give. */
  isHungry: boolean
}

/** Reads its plan only when a branch wants an element, and while every running branch has room for one. */
export class Tee {
  readonly #run: AsyncRun
  readonly #open = new Set<Branch>()
  #isReading = false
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
    if (!this.#isReading && ![...this.#open].some((other) => this.#holdsUp(other))) this.#read()
    this.#change ??= new Promise((resolve) => {
      this.#wake = () => {
        this.#change = undefined
        resolve()
      }
    })
    await this.#change
    branch.isHungry = false
  }

  /**
   * A branch that has not begun may be meant to run after the others, and one whose chain waits for a partner cannot go on
   * until that one does. So these hold as much as they must.
   */
  #holdsUp({ hasStarted, waiting, partners }: Branch): boolean {
    return (
      hasStarted &&
      waiting.length >= this.buffer &&
      ![...this.#open].some((it) => it.isHungry && partners.has(it))
    )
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
