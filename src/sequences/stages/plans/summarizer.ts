// Makes the folder that runs the chains of a summary, and says how their results become the summary.
import { allowFunction, requireFunction } from '../../../support/errors.js'
import { isThenable } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import type { Chain } from '../../engine/chain.js'
import { compiledFolder } from '../../engine/compiler/cache.js'
import { type Folder, Recorder } from '../../engine/group.js'
import { plainFolder } from '../../engine/plain-folder.js'
import type { Plan } from '../../engine/plan.js'
import { type GroupPlan, mayHoldState, namedFieldsFor } from './calling.js'
import { record } from './recording.js'

/** The user's function that computes with a summary. `summarize` gives it no key. */
export type Finisher = (summary: never, key: never) => unknown

/** Makes the summary for a key from the result of each chain. */
export type Conclusion = (results: unknown[], key?: unknown) => unknown

/** A folder that can also turn a group's state into its summary. */
export interface Summarizer extends Folder {
  readonly plans: readonly Plan[]
  /** It is missing if each group has chains of its own, with its own variables and objects. */
  readonly conclude: Conclusion | undefined
  /** The chain that is grouped, by which the groups share what they read from other sources. */
  readonly grouped?: Chain
  summaryOf(group: unknown, key?: unknown): unknown
  /** Throws if the plan has the name of a field that no element of any group has had. */
  checkFields(): void
}

export function folderFor(plans: readonly Plan[]): Folder {
  return compiledFolder(plans) ?? plainFolder(plans)
}

export function summarizerFor(
  plans: readonly Plan[],
  conclude: Conclusion,
  checkFields: () => void,
): Summarizer {
  const folder = folderFor(plans)
  return {
    ...folder,
    plans,
    conclude,
    checkFields,
    summaryOf: (group, key) => conclude(folder.results(group), key),
  }
}

/** Calls the user's function at once, so that a mistake in it throws at the call. */
export function summarizerOf(
  chain: Chain,
  name: string,
  summaryPlan: GroupPlan,
  finisher: Finisher | undefined,
  hasManyGroups: boolean,
): Summarizer {
  requireFunction(name, summaryPlan)
  allowFunction(name, finisher)
  const initials = new Set<object>()
  const callbacks = new Set<object>()
  const [namedFields, checkFields] = namedFieldsFor(chain)
  const first = record(
    chain,
    summaryPlan,
    new Recorder(name, namedFields, hasManyGroups ? initials : undefined),
    callbacks,
  )
  const finished = finisher ? finishing(name, finisher) : (summary: unknown): unknown => summary
  const recordAgain = (noted?: Set<object>) =>
    record(chain, summaryPlan, new Recorder(name, namedFields, initials, true), noted)

  if (!hasManyGroups || (initials.size === 0 && !mayHoldState(summaryPlan, callbacks, recordAgain))) {
    // As after `??`, a default such as `[]` is made anew each time, by calling the user's function again.
    const recording = hasManyGroups && first.hasObjectDefault ? recordAgain : () => first
    return summarizerFor(
      first.plans,
      (results, key) => finished(recording().assemble(results), key),
      checkFields,
    )
  }

  // Groups must not share a variable, or an initial object such as the `[]` of a `reduce`. So the user's function is called
  // again for each group, which makes new ones. An initial object that is the same as in the first call came from outside,
  // and is copied.
  const folder = plainFolder(first.plans)
  const assemblers = new WeakMap<object, typeof first.assemble>()
  return {
    ...folder,
    plans: first.plans,
    conclude: undefined,
    checkFields,
    start() {
      const own = recordAgain()
      const group = plainFolder(own.plans).start() as object
      assemblers.set(group, own.assemble)
      return group
    },
    summaryOf: (group, key) => finished(assemblers.get(group as object)?.(folder.results(group)), key),
  }
}

function finishing(name: string, finisher: Finisher): (summary: unknown, key: unknown) => unknown {
  return (summary, key) => {
    const outcome = finisher(summary as never, key as never)
    return isThenable(outcome) ? refusePromise(name, outcome, 'finish cannot be async') : outcome
  }
}
