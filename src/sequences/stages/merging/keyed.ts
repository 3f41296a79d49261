// The mergers of the steps that keep something for each key, and of summaries, which run several chains.
import { type Plan, type Step, step } from '../../engine/plan.js'
import { KeyIndex } from '../keys/key-index.js'
import { type Conclusion, type Summarizer, summarizerFor } from '../plans/summarizer.js'
import type { CrossingCheck, Merger } from './merger.js'
import { collected, onTopOf } from './survivors.js'

/** The part of a `Merger` that deals with the state of one key. */
type Cell<Saved = unknown, Merged = unknown> = Pick<Merger<Saved, Merged>, 'start' | 'merge'> & {
  finish(merged: Merged, key?: unknown): unknown
}

/** One chain of a summary: the plan that a part runs for it, and its merger, whose `finish` gives the chain's result. */
export interface SplitChain {
  readonly plan: Plan
  readonly merger: Pick<Merger, 'save' | 'start' | 'merge' | 'finish'>
}

type Entries = [key: unknown, state: unknown][]

export function tallyMerger(tally: Step, check: CrossingCheck): Merger {
  const count: Cell<number, number> = { start: () => 0, merge: (a, b) => a + b, finish: (total) => total }
  return byKey(tally, count, check)
}

export function summaryMerger(summary: Step, chains: SplitChain[], conclude: Conclusion): Merger {
  const saving = savingStates(summary, chains)
  const part = (before: Plan): Plan => onTopOf(before, saving)
  const cell = sideBySide(chains, conclude)
  const finish = (merged: unknown[]): unknown => {
    const result = cell.finish(merged)
    ;(summary.operand as Summarizer).checkFields()
    return result
  }
  return { ...cell, finish, isEnding: true, part, save: (states) => states }
}

export function summariesMerger(
  summaries: Step,
  chains: SplitChain[],
  conclude: Conclusion,
  check: CrossingCheck,
): Merger {
  const merger = byKey(savingStates(summaries, chains), sideBySide(chains, conclude), check)
  return {
    ...merger,
    *finish(merged) {
      yield* merger.finish(merged) as Iterable<unknown>
      ;(summaries.operand as Summarizer).checkFields()
    },
  }
}

/** The step, changed so that its summary is the saved state of each chain. */
function savingStates({ previous, name, recipe, block, operand }: Step, chains: SplitChain[]): Step {
  const plans = chains.map(({ plan }) => plan)
  const save: Conclusion = (results) => chains.map(({ merger }, at) => merger.save(results[at] as never))
  return step(previous, name, recipe, block, summarizerFor(plans, save, (operand as Summarizer).checkFields))
}

function sideBySide(chains: SplitChain[], conclude: Conclusion): Cell<unknown[], unknown[]> {
  const mergers = chains.map(({ merger }) => merger)
  return {
    start: () => mergers.map((merger) => merger.start()),
    merge(merged, saved) {
      for (const [at, merger] of mergers.entries()) merged[at] = merger.merge(merged[at], saved[at])
      return merged
    },
    finish: (merged, key) =>
      conclude(
        mergers.map((merger, at) => merger.finish(merged[at])),
        key,
      ),
  }
}

/**
 * For a step that gives `[key, state]` entries. A part's entries are in first-seen order, so the merged ones are too.
 * The keys themselves are handed over, because their hashes differ from thread to thread.
 */
function byKey(keyed: Step, cell: Cell, check: CrossingCheck): Merger {
  const merger: Merger<[keys: unknown[], states: unknown[]], { index: KeyIndex; states: unknown[] }> = {
    isEnding: false,
    part: (before) => collected(onTopOf(before, keyed)),
    // Two lists are cloned in less time than a pair for each key.
    save: (entries: Entries) => [entries.map(([key]) => check(key)), entries.map(([, state]) => state)],
    start: () => ({ index: new KeyIndex(), states: [] }),
    merge(merged, [keys, saved]) {
      const { index, states } = merged
      for (let at = 0; at < keys.length; at++) {
        const number = index.numberOf(keys[at])
        states[number] = cell.merge(states[number] ?? cell.start(), saved[at])
      }
      return merged
    },
    *finish({ index, states }) {
      for (const [number, key] of index.keys.entries()) yield [key, cell.finish(states[number], key)]
    },
  }
  return merger
}
