// The mergers of the steps that choose among their values. A part hands over the values that it chose, its survivors,
// and the step is run again on those. So keys are never handed over, and may be of any kind.
import { resultOf } from '../../engine/drivers.js'
import { type Plan, type Step, source, step, UNLISTED } from '../../engine/plan.js'
import { collecting } from '../basic/endings.js'
import { appended } from './figures.js'
import type { CrossingCheck, Merger } from './merger.js'

interface Survivors {
  values: unknown[]
  /** At this many values, those that the step would drop are let go. */
  room: number
}

const LEAST_ROOM = 8

export function onTopOf(before: Plan, { name, recipe, block, operand }: Step): Plan {
  return step(before, name, recipe, block, operand)
}

export function collected(before: Plan): Plan {
  return step(before, UNLISTED, collecting)
}

/** For a step that hands on the values that it chose. */
export function choiceMerger(chooser: Step, check: CrossingCheck, ofParts = chooser): Merger {
  const part = (before: Plan): Plan => collected(onTopOf(before, ofParts))
  return {
    ...survivorsMerger(part, part, (values: unknown[]) => values, check),
    isEnding: false,
    replayed: chooser,
  }
}

/** For an ending, from whose result `survivorsIn` takes the values that it chose. */
export function chosenResultMerger<Result>(
  ending: Step,
  survivorsIn: (result: Result) => unknown[],
  check: CrossingCheck,
  replayed = ending,
): Merger {
  const part = (before: Plan): Plan => onTopOf(before, ending)
  const again = (before: Plan): Plan => onTopOf(before, replayed)
  return { ...survivorsMerger(part, again, survivorsIn, check), isEnding: true, replayed }
}

/** For a step that holds all of its values anyway. A part only collects them. */
export function holderMerger(holder: Step, isEnding: boolean, check: CrossingCheck): Merger {
  const merger: Merger<unknown[], unknown[]> = {
    part: collected,
    save: (values: unknown[]) => values.map(check),
    start: () => [],
    merge: appended,
    finish: (values) => values,
    isEnding,
    replayed: holder,
  }
  return merger
}

function survivorsMerger<Result>(
  part: Merger['part'],
  again: Merger['part'],
  survivorsIn: (result: Result) => unknown[],
  check: CrossingCheck,
): Omit<Merger<unknown[], Survivors>, 'isEnding'> {
  return {
    part,
    save: (result: Result) => survivorsIn(result).map(check),
    start: () => ({ values: [], room: LEAST_ROOM }),
    merge(merged, saved) {
      if (appended(merged.values, saved).length < merged.room) return merged
      const values = survivorsIn(resultOf(again(source(UNLISTED, merged.values))) as Result)
      return { values, room: values.length * 3 + LEAST_ROOM }
    },
    finish: ({ values }) => values,
  }
}
