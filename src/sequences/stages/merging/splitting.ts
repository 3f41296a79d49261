// Splits a chain so that the parts of its input can be summarized apart, as on threads, and merged afterwards.
import { whenSettled } from '../../../support/promises.js'
import { closeAll } from '../../engine/closing.js'
import { iterate, resultOf } from '../../engine/drivers.js'
import { type Plan, type Step, source, stepsOf, UNLISTED } from '../../engine/plan.js'
import { type Recipe, recipe, SKIP, type Stage } from '../../engine/stage.js'
import {
  collecting,
  counting,
  type Found,
  keepingLast,
  seekingBoth,
  seekingCompared,
  seekingExtreme,
  summing,
} from '../basic/endings.js'
import { tallying } from '../basic/holding.js'
import { taking } from '../basic/passing.js'
import { keepingFirsts } from '../keys/distinct.js'
import { gathering } from '../keys/gathering.js'
import { folderFor, type Summarizer } from '../plans/summarizer.js'
import { summarizingAll, summarizingGroups } from '../plans/summary-stages.js'
import { collectingNumbers, measuringSpread } from '../reports/distribution.js'
import type { Sort } from '../sorting/sorter.js'
import { crossingCheck, type RecordTest } from './crossing.js'
import { countMerger, numbersMerger, spreadMerger, sumMerger } from './figures.js'
import { takesIndex } from './index-use.js'
import { type SplitChain, summariesMerger, summaryMerger, tallyMerger } from './keyed.js'
import type { Merger, SplitRefusal } from './merger.js'
import { choiceMerger, chosenResultMerger, holderMerger, onTopOf } from './survivors.js'

export type { SplitRefusal }

/** A chain in three pieces: steps that take each element by itself, a summary, and the rest. */
export interface Split {
  /** The position of the summary among the steps. */
  readonly at: number
  /** Whether the summary gives the chain's result, and not values for further steps. */
  readonly isEnding: boolean
  /**
   * Runs the steps as far as the summary on one part, and gives its state as data that `structuredClone` keeps. It
   * gives a promise of that if the part is asynchronous, and throws if a key or a kept element is not such data.
   */
  savedOf(part: Plan): unknown
  /** Takes the states in the order of their parts, and then does what the summary would have done at its end. */
  readonly merging: Recipe
}

export interface SplitOptions {
  readonly canCross?: RecordTest
}

interface Cut {
  readonly at: number
  readonly merger: Merger
  /** What a part runs, on top of its source. */
  part(before: Plan): Plan
}

export function splitOf(steps: readonly Step[], options: SplitOptions = {}): Split | SplitRefusal {
  const cut = cutOf(steps, options, false)
  if ('refused' in cut) return cut
  const { at, merger, part } = cut
  return {
    at,
    isEnding: merger.isEnding,
    savedOf: (before) => whenSettled(resultOf(part(before)) as never, merger.save),
    merging: recipe({ holds: steps[at]?.recipe.holds }, () => mergingStage(merger)),
  }
}

function mergingStage({ start, merge, finish, isEnding, replayed }: Merger): Stage {
  let merged = start()
  const push = (saved: unknown): unknown => {
    merged = merge(merged, saved)
    return SKIP
  }
  const outcome = (run: (plan: Plan) => unknown): unknown =>
    replayed ? run(onTopOf(source(UNLISTED, finish(merged) as unknown[]), replayed)) : finish(merged)
  return isEnding
    ? { push, result: () => outcome(resultOf) }
    : { push, end: () => outcome(iterate) as Iterable<unknown> }
}

function cutOf(steps: readonly Step[], options: SplitOptions, isInGroup: boolean): Cut | SplitRefusal {
  for (const [at, step] of steps.entries()) {
    const refused = steps.slice(at).find(({ name }) => name !== UNLISTED)?.name ?? 'the last step'
    const { isElementwise, hidesIndex } = step.recipe
    const merger = isElementwise
      ? undefined
      : (mergerOf(step, refused, options) ??
        (isInGroup ? groupMergerOf(step, at === steps.length - 1, refused, options) : undefined))
    if (!merger && !isElementwise)
      return { refused, reason: 'its results for the parts of an input cannot be merged' }
    if (step.block && !hidesIndex && takesIndex(step.block))
      return { refused, reason: 'it uses the index of an element' }
    if (!merger) continue
    if ('refused' in merger) return merger
    return { at, merger, part: (before) => merger.part(steps.slice(0, at).reduce(onTopOf, before)) }
  }
  const refused = steps.findLast(({ name }) => name !== UNLISTED)?.name ?? 'the source'
  return { refused, reason: 'no summary follows it, such as count, tally or summarizeBy' }
}

function mergerOf(step: Step, name: string, options: SplitOptions): Merger | SplitRefusal | undefined {
  const check = crossingCheck(name, options.canCross)
  if (step.recipe.isSort && step.operand !== undefined)
    return choiceMerger(step, check, { ...step, recipe: (step.recipe as Sort).ofParts })
  switch (step.recipe) {
    case counting:
      return countMerger(step)
    case summing:
      return sumMerger(step)
    case collectingNumbers:
      return numbersMerger(step)
    case measuringSpread:
      return spreadMerger(step)
    case seekingExtreme:
      return chosenResultMerger(step, elementIn, check)
    case seekingBoth:
    case seekingCompared:
      return chosenResultMerger(step, (sides: Found[]) => sides.flatMap(elementIn), check)
    case keepingLast:
      return chosenResultMerger(step, (values: unknown[]) => values, check)
    case gathering:
      return chosenResultMerger(step, (set: Set<unknown>) => [...set], check, { ...step, block: undefined })
    case keepingFirsts:
      return choiceMerger(step, check)
    case tallying:
      return tallyMerger(step, check)
    case summarizingAll:
    case summarizingGroups: {
      const { plans, conclude } = step.operand as Summarizer
      const chains: SplitChain[] = []
      for (const plan of plans) {
        const chain = splitChainOf(plan, options)
        if ('refused' in chain) return chain
        chains.push(chain)
      }
      if (!conclude)
        return {
          refused: name,
          reason:
            'its groups may each keep a variable or an object: make callbacks in the plan itself, or beforehand',
        }
      return step.recipe === summarizingAll
        ? summaryMerger(step, chains, conclude)
        : summariesMerger(step, chains, conclude, check)
    }
    default:
      return undefined
  }
}

/**
 * The steps that are split only in the plan of a summary. Elsewhere nothing is gained: one thread stops early, or all
 * the work is left for after the merge.
 */
function groupMergerOf(step: Step, isLast: boolean, name: string, options: SplitOptions): Merger | undefined {
  const check = crossingCheck(name, options.canCross)
  if (step.recipe === taking) return choiceMerger(step, check)
  if (isLast) return step.recipe === collecting ? holderMerger(step, true, check) : undefined
  // A step that opens iterables, as a join does, may hold elements other than its own.
  return step.recipe.holds === 'elements' && !step.recipe.opens ? holderMerger(step, false, check) : undefined
}

function elementIn([element, key]: Found): unknown[] {
  return key === undefined ? [] : [element]
}

function splitChainOf(plan: Plan, options: SplitOptions): SplitChain | SplitRefusal {
  const steps = stepsOf(plan)
  const cut = cutOf(steps, options, true)
  if ('refused' in cut) return cut
  const { at, merger, part } = cut
  const group = (steps[0] as Step).previous
  const rest = [merger.replayed ?? [], steps.slice(at + 1)].flat()
  if (rest.length === 0) return { plan: part(group), merger }

  const folder = folderFor([rest.reduce(onTopOf, group)])
  const finish = (merged: unknown): unknown => {
    const state = folder.start()
    try {
      for (const value of merger.finish(merged) as Iterable<unknown>) folder.accept(state, value)
      return folder.results(state)[0]
    } finally {
      closeAll(folder.closables(state))
    }
  }
  return { plan: part(group), merger: { ...merger, finish } }
}
