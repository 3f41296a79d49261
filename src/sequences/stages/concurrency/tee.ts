// Several sequences from one run of a plan.

import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { PromisedBatch } from '../../engine/async-cursor.js'
import { AsyncRun, WAIT } from '../../engine/async-run.js'
import { DONE, IndexCursor } from '../../engine/cursor.js'
import type { Partnered } from '../../engine/feeding.js'
import type { Plan } from '../../engine/plan.js'
import { abortable } from '../../engine/streams.js'

/** The options of `tee`. */
export interface TeeOptions {
  /** How many elements may wait for the slowest running branch before the others wait too. The default is 1,024. */
  buffer?: number | undefined
}

interface Branch extends Partnered {
  waiting: unknown[]
  /** The elements that it has taken from those that waited, and is reading. */
  taken: IndexCursor
  hasStarted: boolean
  hasLeft: boolean
  /** It has been asked for an element that the source has yet to give. */
  isHungry: boolean
  /** Settles the promise for that element. */
  feed: (value: unknown) => void
}

/** Reads its plan only when a branch wants an element, and while every running branch has room for one. */
export class Tee {
  readonly #run: AsyncRun
  #open: Branch[] = []
  #isReading = false
  /** Set once the source has ended, with its error if it failed. */
  #end: { errors: unknown[] } | undefined

  constructor(
    plan: Plan,
    private readonly buffer: number,
  ) {
    this.#run = new AsyncRun(plan)
  }

  /** The batches can be read once. */
  addBranch(): { branch: Partnered; batches: AsyncIterable<unknown> } {
    const branch: Branch = {
      waiting: [],
      taken: new IndexCursor([]),
      hasStarted: false,
      hasLeft: false,
      isHungry: false,
      feed: ignore,
      partners: new Set(),
    }
    this.#open.push(branch)
    const batches = abortable(
      (interrupt) => this.#batchesOf(branch, interrupt),
      () => branch.hasStarted || this.#leave(branch).catch(ignore),
    )
    return { branch, batches }
  }

  async *#batchesOf(branch: Branch, interrupt: AbortSignal): AsyncGenerator<Iterable<unknown>> {
    if (branch.hasStarted || branch.hasLeft)
      throw new TypeError('tee cannot read a branch a second time: keep its elements with eager()')
    branch.hasStarted = true
    interrupt.addEventListener('abort', () => this.#leave(branch, interrupt.reason).catch(ignore))
    try {
      yield new PromisedBatch(() => this.#next(branch))
    } finally {
      await this.#leave(branch)
    }
  }

  /** The branch's next element, or `DONE`, or a promise of one of those. */
  #next(branch: Branch): unknown {
    const taken = branch.taken.next()
    if (typeof taken !== 'symbol' || taken !== DONE) return taken
    if (branch.hasLeft) return DONE
    if (branch.waiting.length > 0) {
      branch.taken = new IndexCursor(branch.waiting)
      branch.waiting = []
      this.#wake()
      return branch.taken.next()
    }
    if (this.#end?.errors.length) throw this.#end.errors[0]
    if (this.#end) return DONE
    branch.isHungry = true
    const value = this.#isReading || this.#open.some(this.#holdsUp) ? WAIT : this.#read()
    if (typeof value !== 'symbol' || value !== WAIT) return value
    return new Promise((resolve) => {
      branch.feed = resolve
    })
  }

  /** Has each hungry branch ask again, since there may now be room, or an end. */
  #wake(): void {
    for (const branch of this.#open)
      if (branch.isHungry)
        feed(
          branch,
          Promise.resolve(branch).then((it) => this.#next(it)),
        )
  }

  /**
   * A branch that has not begun may be meant to run after the others, and one whose chain waits for a partner cannot go on
   * until that one does. So these hold as much as they must.
   */
  readonly #holdsUp = ({ hasStarted, waiting, partners }: Branch): boolean => {
    return (
      hasStarted && waiting.length >= this.buffer && !this.#open.some((it) => it.isHungry && partners.has(it))
    )
  }

  /** Gives the next element if the source has it ready, as it has within a batch. If not, it gives `WAIT`. */
  #read(): unknown {
    let value: unknown
    try {
      value = this.#run.advance()
    } catch (error) {
      this.#finish([error])
      return WAIT
    }
    // A branch that is about to begin gets its turn, or all the elements might pile up for it.
    if (value !== WAIT && value !== DONE && this.#open.every((branch) => branch.hasStarted)) {
      this.#share(value)
      return value
    }
    this.#isReading = true
    const receive = (given: unknown): unknown => (given === DONE ? this.#finish([]) : this.#share(given))
    if (value === WAIT) this.#run.resumeWith(receive, (error) => this.#finish([error]))
    else Promise.resolve(value).then(receive)
    return WAIT
  }

  #share(value: unknown): void {
    this.#isReading = false
    for (const branch of this.#open) {
      if (branch.isHungry) feed(branch, value)
      else branch.waiting.push(value)
    }
  }

  async #finish(errors: unknown[]): Promise<void> {
    this.#isReading = true
    await this.#run.close(errors.length > 0).catch((error) => errors.push(error))
    this.#end ??= { errors }
    this.#wake()
  }

  async #leave(branch: Branch, why?: unknown): Promise<void> {
    this.#open = this.#open.filter((other) => other !== branch)
    branch.hasLeft = true
    branch.waiting = []
    feed(branch, DONE)
    this.#wake()
    // The aborted chain has yet to close the partners that it has not begun to read.
    const isAborted = (other: Branch): boolean => !other.hasStarted && branch.partners.has(other)
    if (why instanceof Abort && this.#open.every(isAborted)) this.#run.abort(why)
    if (this.#open.length === 0) await this.#run.close(this.#end !== undefined)
  }
}

function feed(branch: Branch, value: unknown): void {
  branch.feed(value)
  branch.feed = ignore
  branch.isHungry = false
}
