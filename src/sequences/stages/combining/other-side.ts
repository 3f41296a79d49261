// Reads all of another source during a run, as a join or a set operation must before it can judge an element.
import { ignore } from '../../../support/promises.js'
import type { Abort } from '../../engine/abort.js'
import { asyncDriverOf, type Chain, PLAN } from '../../engine/chain.js'
import { resultOfSync } from '../../engine/drivers.js'
import { discard } from '../../engine/one-shot.js'
import { source, step } from '../../engine/plan.js'
import { type Block, SKIP } from '../../engine/stage.js'
import { INTERRUPT, type Interruptible } from '../../engine/streams.js'
import type { Readable } from './appending.js'

export class OtherSide {
  #loading: Interruptible | undefined

  constructor(
    private readonly chain: Chain,
    private readonly name: string,
    private readonly rows: Readable,
  ) {}

  /** Hands each row to `take`, with its key. On an `AsyncSeq` it gives a promise. */
  load(take: (row: unknown, key: unknown) => void, key?: Block): unknown {
    const { chain, name, rows } = this
    if (!key && !chain[PLAN].isAsync) {
      // On a short input, a plan would take longer than the work.
      for (const row of rows as Iterable<unknown>) take(row, row)
      return undefined
    }
    const push = (row: unknown, answer: unknown): unknown => {
      take(row, answer)
      return SKIP
    }
    const plan = step(source(name, rows, chain[PLAN].isAsync), name, () => ({ push, result: ignore }), key)
    if (!plan.isAsync) return resultOfSync(plan)
    // An iterator, unlike a promise of the result, can be closed halfway. Its first `next` runs the whole plan.
    this.#loading = asyncDriverOf(chain).iterate(plan)
    return this.#loading.next()
  }

  abort(abort: Abort): void {
    this.#loading?.[INTERRUPT]?.(abort)
  }

  close(): Promise<void> | undefined {
    discard(this.rows)
    return this.#loading?.return?.() as Promise<void> | undefined
  }
}
