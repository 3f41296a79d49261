import { asItems, isThenable } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { closeAll } from './closing.js'
import { flatMap, map, select } from './compiler/templates.js'
import { isIndexed } from './cursor.js'
import { type Plan, type Step, stepsOf } from './plan.js'
import { isPushed } from './pushed.js'
import { refuseAnswer, Slot } from './slot.js'
import { SKIP, type Stage } from './stage.js'

/** Takes one value for a step. It has the signature of `push`, so an ending's `push` can serve as one. */
type Intake = Stage['push']

/** A very long chain would overflow the call stack, and only `Run` can stop a push source. */
export function suitsPipeline(plan: Plan): boolean {
  return stepsOf(plan).length < 100 && !isPushed(plan.input)
}

export function runPipeline(plan: Plan): unknown {
  const pipeline = new Pipeline(plan)
  let isFailing = true
  try {
    pipeline.feed(plan.input as Iterable<unknown>, 0)
    const result = pipeline.finish()
    isFailing = false
    return result
  } finally {
    closeAll(pipeline.slots, isFailing)
  }
}

/**
 * Runs a synchronous plan that has an ending, without generated code. Such a run never pauses, so each step can
 * simply call the next, which is faster than a `Run`.
 */
export class Pipeline {
  readonly slots: Slot[]
  /** The last slot that wants no more input. */
  stoppedAt: number
  /** What takes a value for the slot at each position. */
  readonly #intakes: Intake[]
  /** How many values each slot has been fed. Where an intake calls the next, it counts for itself. */
  readonly #counts: number[]

  constructor(plan: Plan) {
    const steps = stepsOf(plan)
    this.slots = steps.map((step) => new Slot(step))
    this.stoppedAt = this.slots.findLastIndex((slot) => slot.isStopped)
    this.#counts = [0, ...steps.map(() => 0)]
    this.#intakes = this.#counts.map(() => ignore)
    for (let at = steps.length - 1; at >= 0; at--) this.#intakes[at] = this.#intakeFor(steps[at] as Step, at)
  }

  /** Hands the items to the slot at `target`, until that one or a later one stops. */
  feed(items: Iterable<unknown>, target: number): void {
    if (this.stoppedAt >= target) return
    const intake = this.#intakes[target] as Intake
    let index = this.#counts[target] as number
    if (isIndexed(items)) {
      const skipped = this.slots[target]?.skipsOf(items, index) ?? 0
      index += skipped
      for (let at = skipped; at < items.length && this.stoppedAt < target; at++) {
        const item = items[at]
        intake(item, item, index++)
      }
    } else {
      for (const item of items) {
        intake(item, item, index++)
        if (this.stoppedAt >= target) break
      }
    }
    this.#counts[target] = index
  }

  /** Tells each stage that the input has ended, and gives the ending's result. */
  finish(): unknown {
    this.slots.forEach((slot, at) => {
      const items = this.stoppedAt <= at && slot.end()
      if (items) this.feed(items as Iterable<unknown>, at + 1)
    })
    return this.slots.at(-1)?.stage.result?.()
  }

  #intakeFor(step: Step, at: number): Intake {
    const { template } = step.recipe
    const slot = this.slots[at] as Slot
    const next = this.#intakes[at + 1] as Intake
    const counts = this.#counts
    const { ask, push, opens, mindsPromises, stage } = slot

    // The commonest steps save a call, and give the JIT a place that sees only their kind of callback.
    if (template && stage.result && !mindsPromises && (stage.askAndPush || !ask))
      return stage.askAndPush ?? push
    if (ask && template === map && !mindsPromises) {
      return (value, _, index) => {
        const answer = ask(value, index)
        next(answer, answer, index)
      }
    }
    if (ask && template === flatMap && !mindsPromises) {
      return (value, _, index) => {
        const answer = ask(value, index)
        this.feed(Array.isArray(answer) ? answer : asItems(answer), at + 1)
      }
    }
    if (ask && template === select) {
      let count = 0
      return (value, _, index) => {
        const passed = ask(value, index)
        if (passed === false) return
        if (passed === true || (isThenable(passed) ? refuseAnswer(step, passed) : passed))
          next(value, value, count++)
      }
    }
    return (value, _, index) => {
      const answer = ask ? ask(value, index) : value
      if (mindsPromises && isThenable(answer)) refuseAnswer(step, answer)
      const output = push(value, answer, index)
      if (slot.isStopped) this.stoppedAt = at
      if (opens) this.feed(output as Iterable<unknown>, at + 1)
      else if (typeof output !== 'symbol' || output !== SKIP)
        next(output, output, (counts[at + 1] as number)++)
    }
  }
}
