// Several sequences from one run of a plan.
import { ignore } from '../../support/promises.js'
import { Abort } from '../engine/abort.js'
import { AsyncRun, nextOf } from '../engine/async-run.js'
import { DONE } from '../engine/cursor.js'
import type { Plan } from '../engine/plan.js'
import { abortable } from '../engine/streams.js'
import { READ_WITH } from './appending.js'

/** The options of `tee`. */
export interface TeeOptions {
  /** How many elements may wait for the slowest branch before the others wait too. The default is 1,024. */
  buffer?: number | undefined
}

/** How long the branches wait for one that nobody has begun to read, or that waits for them. Or else they would hang. */
const PATIENCE_MS = 2000

interface Branch {
  readonly waiting: unknown[]
  hasStarted: boolean
  /** Branches that one chain reads in turn, as in `a.zip(b)`, share this set. */
  partners: Set<Branch>
}

/** Reads its plan only when a branch wants an element, and while every open branch has room for one. */
export class Tee {
  readonly #run: AsyncRun
  readonly #open = new Set<Branch>()
  readonly #byInput = new Map<object, Branch>()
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

  /** A source of batches, which can be read once. */
  branch(): AsyncIterable<unknown> {
    const branch: Branch = { waiting: [], hasStarted: false, partners: new Set() }
    branch.partners.add(branch)
    this.#open.add(branch)
    const input = abortable(
      (interrupt) => this.#batchesOf(branch, interrupt),
      () => branch.hasStarted || this.#leave(branch).catch(ignore),
    )
    this.#byInput.set(input, branch)
    const readWith = (other: object): void => {
      for (const partner of this.#byInput.get(other)?.partners ?? [])
        partner.partners = branch.partners.add(partner)
    }
    return Object.assign(input, { [READ_WITH]: readWith })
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

  async #readOrWait({ partners }: Branch): Promise<void> {
    const full = [...this.#open].filter(({ waiting }) => waiting.length >= this.buffer)
    if (full.length === 0 && !this.#isReading) this.#read()
    this.#change ??= new Promise((resolve) => {
      this.#wake = () => {
        this.#change = undefined
        resolve()
      }
    })
    const change = this.#change
    const stuck = full.find((other) => !other.hasStarted || partners.has(other))
    if (!stuck) return change
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(this.#deadlock(partners.has(stuck))), PATIENCE_MS)
      change.then(() => resolve(clearTimeout(timer)))
    })
  }

  #deadlock(isPartner: boolean): Error {
    const cause = isPartner
      ? 'waits for another branch in the same chain. Pass a greater buffer, such as { buffer: Infinity }'
      : 'nobody reads. Run the branches together, as with Promise.all, or pass { buffer: Infinity } to run them one after another'
    return new Error(`tee holds ${this.buffer} elements for a branch that ${cause}`)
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
    if (this.#open.size > 0) return
    if (why instanceof Abort) this.#run.abort(why)
    await this.#run.close(this.#end !== undefined)
  }
}
