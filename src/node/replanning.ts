// Lets a reader change how the chain on it is run, without a change to the chain.
import { PLAN } from '../sequences/engine/chain.js'
import { type Input, type Plan, REPLAN, type Step, source, step, stepsOf } from '../sequences/engine/plan.js'
import { AsyncSeq } from '../sequences/seq.js'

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
  const shown: Input = Object.assign(Object.create(input), {
    [REPLAN]: (plan: Plan) => replan(stepsOf(plan).slice(own.length)),
  })
  return new AsyncSeq(withSteps(source(name, shown, true), own))
}
