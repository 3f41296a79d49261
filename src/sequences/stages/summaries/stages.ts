// The stages that hand each element to the chains of a summary.

import { requireFunction } from '../../../support/errors.js'
import { type Chain, PLAN, through } from '../../engine/chain.js'
import { closeAll } from '../../engine/closing.js'
import { compiledFolder } from '../../engine/compiler/cache.js'
import * as templates from '../../engine/compiler/templates.js'
import { type Folder, Recorder } from '../../engine/group.js'
import { plainFolder } from '../../engine/plain-folder.js'
import { type Block, type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../key-index.js'
import { changeableIn, unshared } from './initials.js'
import { record, type SummaryPlan } from './recording.js'

/** A folder that can also turn a group's state into its summary. */
interface Summarizer extends Folder {
  summaryOf(group: unknown): unknown
}

/** Calls the user's function at once, so that a mistake in it throws at the call. */
function summarizerOf(
  chain: Chain,
  name: string,
  summaryPlan: SummaryPlan,
  hasManyGroups: boolean,
): Summarizer {
  requireFunction(name, summaryPlan)
  const initials = new Set<object>()
  const { plans, assemble } = record(chain, name, summaryPlan, (given) => {
    if (hasManyGroups) for (const part of changeableIn(given)) initials.add(part)
    return given
  })
  if (initials.size === 0) {
    const folder = compiledFolder(plans) ?? plainFolder(plans)
    return { ...folder, summaryOf: (group) => assemble(folder.results(group)) }
  }

  // Groups must not share an initial object, such as the `[]` of a `reduce`. So the user's function is called again for
  // each group, which makes a new one. An object that is the same as in the first call came from outside, and is
  // copied.
  const ownInitial = (given: object): unknown => unshared(name, given, initials)
  const folder = plainFolder(plans)
  const assemblers = new WeakMap<object, typeof assemble>()
  return {
    ...folder,
    start() {
      const own = record(chain, name, summaryPlan, ownInitial)
      const group = plainFolder(own.plans).start() as object
      assemblers.set(group, own.assemble)
      return group
    },
    summaryOf: (group) => assemblers.get(group as object)?.(folder.results(group)),
  }
}

export function summarizing(chain: Chain, summaryPlan: SummaryPlan): Recipe {
  const { start, accept, wantsMore, summaryOf, closables } = summarizerOf(
    chain,
    'summarize',
    summaryPlan,
    chain[PLAN].input instanceof Recorder,
  )
  return ({ stop }) => {
    const group = start()
    let summary: unknown
    if (!wantsMore(group)) stop()
    return {
      push(value) {
        accept(group, value)
        if (!wantsMore(group)) stop()
      },
      end() {
        summary = summaryOf(group)
        return []
      },
      close: () => closeAll(closables(group)),
      result: () => summary,
    }
  }
}

/** The stage of `summarizeBy`. Its block gives the key of an element, and its operand is a `Summarizer`. */
const summarizingGroups = recipe({ template: templates.summarizeBy, holds: 'keys' }, ({ operand }) => {
  const { start, accept, summaryOf, closables } = operand as Summarizer
  const index = new KeyIndex()
  const groups: unknown[] = []
  const groupOf = (key: unknown): unknown => groups[index.numberOf(key)] ?? groups[groups.push(start()) - 1]
  return {
    // The template calls these two.
    groupOf,
    accept,
    push(value, key) {
      accept(groupOf(key), value)
      return SKIP
    },
    *end() {
      for (const [number, key] of index.keys.entries()) yield [key, summaryOf(groups[number])]
    },
    close: () => closeAll(groups.flatMap(closables)),
  }
})

export function summarizedBy<T, Next>(chain: Chain<T>, key: Block<T>, summaryPlan: SummaryPlan): Next {
  return through(
    chain,
    'summarizeBy',
    summarizingGroups,
    key,
    summarizerOf(chain, 'summarizeBy', summaryPlan, true),
  )
}
