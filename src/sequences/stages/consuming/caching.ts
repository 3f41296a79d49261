// The source that `eager` makes. The steps before it run once, for all the runs that read it.

import type { Abort } from '../../engine/abort.js'
import { asyncDriverOf, type Chain, finish, PLAN } from '../../engine/chain.js'
import { fedBy } from '../../engine/feeding.js'
import { describe, type Plan, step } from '../../engine/plan.js'
import { recipe, SKIP } from '../../engine/stage.js'
import { INTERRUPT, type Interruptible } from '../../engine/streams.js'
import { collecting } from '../basic/endings.js'
import { batched, deferred } from '../basic/passing.js'

/** A run of the steps before `eager`. */
interface Filling {
  readonly run: Interruptible
  readonly items: unknown[]
  /** Missing until the run has been started. */
  ending?: Promise<void>
  /** How many runs have asked for the items, and have not been aborted. */
  readers: number
  isComplete: boolean
}

export function cached(chain: Chain): Plan {
  const plan = chain[PLAN]
  const name = `${describe(plan)} → eager`
  if (plan.isAsync) return fedBy([plan], batched(name, cachedBatch(chain), true))
  let kept: unknown
  return deferred(name, () => (kept ??= finish(chain, 'eager', collecting)), false)
}

const keeping = /* @__PURE__ */ recipe({ holds: 'elements' }, ({ operand }) => {
  const items = operand as unknown[]
  return {
    push(value) {
      items.push(value)
      return SKIP
    },
  }
})

/** All the elements as one batch. A filling is forgotten if it fails, or if every run that waits for it is aborted. */
function cachedBatch(chain: Chain): AsyncIterable<unknown> {
  let current: Filling | undefined
  const prepare = (): Filling => {
    const items: unknown[] = []
    // An iterator, unlike a promise of the result, can be aborted. Its first `next` runs the whole plan.
    const run = asyncDriverOf(chain).iterate(step(chain[PLAN], 'eager', keeping, undefined, items))
    return { run, items, readers: 0, isComplete: false }
  }
  const fill = async (filling: Filling): Promise<void> => {
    try {
      await filling.run.next()
      filling.isComplete = true
    } catch (error) {
      if (current === filling) current = undefined
      throw error
    }
  }
  return {
    [Symbol.asyncIterator](): Interruptible {
      let awaited: Filling | undefined
      return {
        async next() {
          if (awaited) return { done: true, value: undefined }
          current ??= prepare()
          awaited = current
          awaited.readers++
          // Last, since the first callback runs at once, and may be the one that aborts.
          awaited.ending ??= fill(awaited)
          await awaited.ending
          return { done: false, value: awaited.items }
        },
        [INTERRUPT](abort?: Abort) {
          if (!abort || !awaited || awaited.isComplete || --awaited.readers > 0) return
          if (current === awaited) current = undefined
          awaited.run[INTERRUPT]?.(abort)
        },
      }
    },
  }
}
