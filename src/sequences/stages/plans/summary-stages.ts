// The stages that hand each element to the chains of a summary. The operand of each is a `Summarizer`.

import { type Chain, finish, PLAN, through } from '../../engine/chain.js'
import { type Closable, closeAll } from '../../engine/closing.js'
import type { GroupingStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { Recorder } from '../../engine/group.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../keys/key-index.js'
import type { GroupPlan } from './calling.js'
import { sharingStart } from './sharing.js'
import { type Finisher, type Summarizer, summarizerOf } from './summarizer.js'

export const summarizingAll = recipe({}, ({ operand, stop }) => {
  const { start, accept, wantsMore, summaryOf, checkFields, closables } = operand as Summarizer
  const group = start()
  let summary: unknown
  if (!wantsMore(group)) stop()
  return {
    push(value) {
      accept(group, value)
      if (!wantsMore(group)) stop()
    },
    end() {
      const hasReadAll = wantsMore(group)
      summary = summaryOf(group)
      if (hasReadAll) checkFields()
      return []
    },
    close: () => closeAll(closables(group)),
    result: () => summary,
  }
})

/** The stage of `summarizeBy`. Its block gives the key of an element. */
export const summarizingGroups = recipe(
  { template: templates.summarizeBy, holds: 'keys' },
  ({ operand }): GroupingStage => {
    const { start: startAlone, grouped, accept, closables } = operand as Summarizer
    const start = grouped ? sharingStart(grouped, startAlone) : startAlone
    const index = new KeyIndex()
    const groups: unknown[] = []
    const groupOf = (key: unknown): unknown => groups[index.numberOf(key)] ?? groups[groups.push(start()) - 1]
    return {
      groupOf,
      accept,
      push(value, key) {
        accept(groupOf(key), value)
        return SKIP
      },
      end: () => summariesOf(index.keys, groups, operand as Summarizer),
      close() {
        const open: Closable[] = []
        for (const group of groups) for (const closable of closables(group)) open.push(closable)
        closeAll(open)
      },
    }
  },
)

export function summarized<Outcome>(chain: Chain, summaryPlan: GroupPlan, finisher?: Finisher): Outcome {
  const isInGroup = chain[PLAN].input instanceof Recorder
  const summarizer = summarizerOf(chain, 'summarize', summaryPlan, finisher, isInGroup)
  return finish(chain, 'summarize', summarizingAll, undefined, summarizer)
}

export function summarizedBy<T, Next>(
  chain: Chain<T>,
  key: Block<T>,
  summaryPlan: GroupPlan,
  finisher?: Finisher,
  name = 'summarizeBy',
): Next {
  const summarizer: Summarizer = { ...summarizerOf(chain, name, summaryPlan, finisher, true), grouped: chain }
  return through(chain, name, summarizingGroups, key, summarizer)
}

/** A generator that each stage defined for itself would have a class of its own, and so undo the JIT's work on each run. */
function* summariesOf(
  keys: unknown[],
  groups: unknown[],
  { summaryOf, checkFields }: Summarizer,
): Generator<unknown> {
  checkFields()
  for (let number = 0; number < keys.length; number++)
    yield [keys[number], summaryOf(groups[number], keys[number])]
  // A step that follows a sort has had its elements only now.
  checkFields()
}
