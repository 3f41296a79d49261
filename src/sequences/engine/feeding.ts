// What a plan takes over from the plans that feed it: their signals, and the branches of `tee` that they read.
import { type Plan, type Step, step, stepsOf, UNLISTED } from './plan.js'
import { signalled, withSignalsOf } from './signals.js'
import { type Recipe, recipe } from './stage.js'

/** A branch of `tee`, as the plans that read it know it. */
export interface Partnered {
  /** The branches that one chain reads in turn with this one, as in `a.zip(b)`. */
  readonly partners: Set<Partnered>
}

const branching: Recipe = /* @__PURE__ */ recipe({ isTransparent: true }, () => ({ push: (value) => value }))

export function readingBranch(plan: Plan, branch: Partnered): Plan {
  return step(plan, UNLISTED, branching, undefined, branch)
}

function branchesOf(plan: Plan): Partnered[] {
  return stepsOf(plan).flatMap(({ recipe, operand }) => (recipe === branching ? (operand as Partnered) : []))
}

/** For a plan that runs the `upstream` plans. */
export function fedBy(upstream: Plan[], plan: Plan): Plan {
  return [...new Set(upstream.flatMap(branchesOf))].reduce(readingBranch, withSignalsOf(upstream, plan))
}

/** Whether `fedBy` made this step. */
export function isTakenOver(plan: Plan): plan is Step {
  return plan.name === UNLISTED && [signalled, branching].includes((plan as Step).recipe)
}

/** Notes that a run of `plan` waits for each of the others in turn, and meanwhile reads no other. */
export function notePartners(plan: Plan, others: Plan[]): void {
  const groups = others.map(branchesOf).filter((group) => group.length > 0)
  if (groups.length > 0) groups.push(branchesOf(plan))
  for (const group of groups)
    for (const partner of groups.filter((other) => other !== group).flat())
      for (const branch of group) branch.partners.add(partner)
}
