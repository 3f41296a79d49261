// Lets a reader change how the chain on it is run, without a change to the chain.
import { PLAN } from '../sequences/engine/chain.js'
import {
  type Plan,
  REPLAN,
  type SourceItems,
  type Step,
  source,
  step,
  stepsOf,
} from '../sequences/engine/plan.js'
import { AsyncSeq } from '../sequences/seq.js'
import { fromAsyncBatches } from '../sequences/sources/batches.js'
import { isAsyncIterable } from '../support/kinds.js'
import { ignore } from '../support/promises.js'

/** The plan that runs these steps after those of `start`. */
export function withSteps(start: Plan, steps: readonly Step[]): Plan {
  return steps.reduce(
    (plan, { name, recipe, block, operand }) => step(plan, name, recipe, block, operand),
    start,
  )
}

/** The same sequence. A chain on it runs by the plan that `replan` makes of the chain's own steps. */
export function replanning<T>(records: AsyncSeq<T>, replan: (steps: Step[]) => Plan): AsyncSeq<T> {
  const own = stepsOf(records[PLAN])
  const { name, input } = own[0]?.previous ?? records[PLAN]
  const shown: SourceItems = Object.assign(Object.create(input), {
    [REPLAN]: (plan: Plan) => replan(stepsOf(plan).slice(own.length)),
  })
  return new AsyncSeq(withSteps(source(name, shown, true), own))
}

/** The steps of the chain that `build` makes of a sequence. Nothing is read, so a promise in the chain never settles. */
export function stepsBuiltBy(build: (records: AsyncSeq<unknown>) => unknown): Promise<Step[]> {
  const stalled = fromAsyncBatches('records', async function* () {
    yield await new Promise<never>(ignore)
  })
  return new Promise((resolve, reject) => {
    const records = replanning(stalled, (steps) => {
      resolve(steps)
      return withSteps(stalled[PLAN], steps)
    })
    async function run(): Promise<void> {
      const built = await build(records)
      if (isAsyncIterable(built)) await built[Symbol.asyncIterator]().next()
      throw new TypeError('no chain was run on the records')
    }
    run().catch(reject)
  })
}
