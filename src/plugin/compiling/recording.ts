// Learns the steps of a chain by calling its real operations on a source that records, as that of a summary does.
import { PLAN } from '../../sequences/engine/chain.js'
import { bodyOf } from '../../sequences/engine/compiler/body.js'
import { settings } from '../../sequences/engine/compiler/settings.js'
import { type RecordedEnding, Recorder } from '../../sequences/engine/group.js'
import { type Plan, type Step, source, stepsOf } from '../../sequences/engine/plan.js'
import { recipe } from '../../sequences/engine/stage.js'
import { factsOf } from '../../sequences/facts.js'
import { Seq } from '../../sequences/seq.js'
import { COMPILED } from './operations.js'

/** An operation, with the values that each of its arguments may have. */
export interface Trial {
  readonly name: string
  readonly choices: unknown[][]
}

export interface Recording {
  /** A plan whose loop serves for any of those values. */
  readonly plan: Plan
  /** How many calls make the chain. Those after its ending are calls on the result. */
  readonly length: number
  readonly form: 'result' | 'outputs'
  /** What the ending makes of the loop's result. */
  readonly conversions: RecordedEnding['conversions']
}

/** It gives nothing if no one loop serves, or if the chain is sure to throw, which the library can do as well. */
export function recorded(trials: Trial[]): Recording | undefined {
  const recorder = new Recorder('the plug-in')
  const start = source('from', recorder)
  let [real, served] = [start, start]
  for (const [at, { name, choices }] of trials.entries()) {
    if (!COMPILED.includes(name) || choices.length > Math.min(factsOf(name)?.takes ?? 0, 2)) return undefined
    const outcomes = combinationsOf(choices).flatMap((args) => attempt(real, name, args))
    const plans = outcomes.map(
      (outcome) => recorder.endings.get(outcome)?.plan ?? (outcome as Seq<never>)[PLAN],
    )
    const known = stepsOf(real).length
    const steps = commonSteps(plans.map((plan) => stepsOf(plan).slice(known)))
    if (!steps || known + steps.length > settings.maxSteps) return undefined
    real = plans[0] as Plan
    // A `take` gives its count to the step before it.
    const earlier = { ...served, operand: stepsOf(real)[known - 1]?.operand } as Plan
    served = steps.reduce((previous: Plan, step) => ({ ...step, previous, input: [] }), earlier)
    const ending = recorder.endings.get(outcomes[0])
    if (ending) return { plan: served, length: at + 1, form: 'result', conversions: ending.conversions }
  }
  return { plan: served, length: trials.length, form: 'outputs', conversions: [] }
}

function combinationsOf([first, ...others]: unknown[][]): unknown[][] {
  return first ? combinationsOf(others).flatMap((rest) => first.map((value) => [value, ...rest])) : [[]]
}

/** Arguments that are refused now are refused in the program too, before any loop runs. */
function attempt(plan: Plan, name: string, args: unknown[]): [] | [outcome: unknown] {
  const chain = new Seq(plan)
  try {
    return [Reflect.get(chain, name).apply(chain, args)]
  } catch {
    return []
  }
}

/** Where the ways to make a step differ in their text, the loop calls its stage, whatever that turns out to be. */
function commonSteps(ways: Step[][]): Step[] | undefined {
  const outlines = new Set(ways.map((steps) => JSON.stringify(steps.map((step) => !!step.recipe.opens))))
  if (outlines.size !== 1) return undefined
  // The last way has a function for a key that may be anything. Its text serves for the name of a field too.
  return ways.at(-1)?.map((step, at) => {
    const isFixed = new Set(ways.map((steps) => textOf(steps[at] as Step))).size === 1
    return isFixed ? step : { ...step, recipe: recipe({ opens: step.recipe.opens }, step.recipe) }
  })
}

function textOf(step: Step): string {
  const alone = { ...step, previous: source('from', []) }
  return JSON.stringify(bodyOf(alone, { form: 'result', isForOneSite: false, suffix: '' }))
}
