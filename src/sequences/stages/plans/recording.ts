// Calls the user's function for a summary, and records the chains that it runs on the group.
import { needs } from '../../../support/errors.js'
import { isThenable, kindOf } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import type { Chain } from '../../engine/chain.js'
import type { Recorder } from '../../engine/group.js'
import type { Plan } from '../../engine/plan.js'
import { callPlan, type GroupPlan } from './calling.js'

/** The chains that a `GroupPlan` ran on the group, and how their results make a summary. */
export interface Recording {
  readonly plans: Plan[]
  readonly assemble: Assembler
  readonly hasObjectDefault: boolean
}

/** Rebuilds what the `GroupPlan` returned, with the result of each chain in place of its placeholder. */
type Assembler = (results: unknown[]) => unknown

export function record(
  chain: Chain,
  summaryPlan: GroupPlan,
  recorder: Recorder,
  callbacks?: Set<object>,
): Recording {
  const name = recorder.operation
  const returned = callPlan(chain, summaryPlan, recorder, callbacks)
  const plans = [...new Set(Array.from(recorder.endings.values(), (ending) => ending.plan))]
  const unused = new Set(plans)

  const assemblerOf = (part: unknown): Assembler => {
    const ending = recorder.endings.get(part)
    if (ending) {
      const at = plans.indexOf(ending.plan)
      unused.delete(ending.plan)
      return ending.conversions.reduce<Assembler>(
        (before, convert) => (results) => convert(before(results) as never),
        (results) => results[at],
      )
    }
    if (isThenable(part)) refusePromise(name, part, 'a plan cannot be async')
    if (Array.isArray(part)) {
      const items = part.map(assemblerOf)
      return (results) => items.map((item) => item(results))
    }
    if (kindOf(part) !== 'record') throw needs(name, 'its plan to give endings, such as group.count()', part)
    return recordAssembler(Object.keys(part as object), Object.values(part as object).map(assemblerOf))
  }

  const assemble = assemblerOf(returned)
  // An ending that is not returned was meant to have an effect, or was tested as if it had its value already.
  if (unused.size > 0) recorder.refuse('run an ending that its plan does not return')
  return { plans, assemble, hasObjectDefault: recorder.hasObjectDefault }
}

function recordAssembler(fields: string[], assemblers: Assembler[]): Assembler {
  // A copy of this has its fields already, so that even one named `__proto__` can be assigned.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map((field) => [field, undefined]))
  return (results) => {
    const summary = { ...blank }
    for (let at = 0; at < fields.length; at++)
      summary[fields[at] as string] = (assemblers[at] as Assembler)(results)
    return summary
  }
}
