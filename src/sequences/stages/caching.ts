// The source that `eager` makes. The steps before it run once, for all the runs that read it.
import { asyncDriverOf, type Chain, finish, PLAN } from '../engine/chain.js'
import { describe, type Plan, step } from '../engine/plan.js'
import { type Abort, withSignalsOf } from '../engine/signals.js'
import { recipe, SKIP } from '../engine/stage.js'
import { INTERRUPT, type Interruptible } from '../engine/streams.js'
import { collecting } from './endings.js'
import { batched, deferred } from './passing.js'

/** A run of the steps before `eager`. */
interface Filling {
  readonly run: Interruptible
  readonly items: Promise<unknown[]>
  /** How many runs have asked for the items, and have not been aborted. */
  readers: number
  isComplete: boolean
}

export function cached(chain: Chain): Plan {
  const plan = chain[PLAN]
  const name = `${describe(plan)} → eager`
  if (plan.isAsync) return withSignalsOf(plan, batched(name, cachedBatch(chain), true))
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
  const fill = (): Filling => {
    const items: unknown[] = []
    // An iterator, unlike a promise of the result, can be aborted. Its first `next` runs the whole plan.
    const run = asyncDriverOf(chain).iterate(step(chain[PLAN], 'eager', keeping, undefined, items))
    const complete = (): unknown[] => {
      filling.isComplete = true
      return items
    }
    const forget = (error: unknown): never => {
      if (current === filling) current = undefined
      throw error
    }
    const filling: Filling = { run, items: run.next().then(complete, forget), readers: 0, isComplete: false }
    return filling
  }
  return {
    [Symbol.asyncIterator](): Interruptible {
      let awaited: Filling | undefined
      return {
        async next() {
          if (awaited) return { done: true, value: undefined }
          current ??= fill()
          awaited = current
          awaited.readers++
          return { done: false, value: await awaited.items }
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
