import { refusePromise } from '../../support/promises.js'
import { endInputOf } from './field-keys.js'
import { isRecorder } from './group.js'
import { type Step, sizeOf } from './plan.js'
import type { Block, Stage } from './stage.js'

/**
 * A stage together with what a driver needs to know of it. Each kind of stage has different properties, but all slots
 * have the same ones, so V8 reads them quickly. The text of compiled loops names these fields too.
 */
export class Slot {
  readonly step: Step
  readonly stage: Stage
  readonly ask: Stage['ask']
  readonly push: Stage['push']
  readonly opens: boolean
  /** Whether an answer that is a promise must be awaited or refused. */
  readonly mindsPromises: boolean
  /** Whether such a promise is awaited. If not, it is refused with a `TypeError`. */
  readonly awaits: boolean
  /** How many values a `Run` has pushed to the stage, which is the index of the next one. */
  count = 0
  isStopped = false
  readonly isTransparent: boolean

  constructor(step: Step) {
    const { name, recipe, block, operand, isAsync, input } = step
    const stop = (): void => {
      this.isStopped = true
    }
    this.step = step
    this.stage = recipe({ name, block, operand, isAsync, size: sizeOf(input), stop })
    this.ask = this.stage.ask ?? (block && recipe.hidesIndex ? withoutIndex(block) : (block as Stage['ask']))
    this.push = this.stage.push
    this.opens = recipe.opens === true
    this.mindsPromises =
      this.ask !== undefined && (isAsync || isRecorder(input) || recipe.promises !== 'value')
    this.awaits = isAsync && recipe.promises !== undefined
    this.isTransparent = recipe.isTransparent === true
  }

  /** How many of these items need not be read, if the stage has had `count` values so far. */
  skipsOf(items: ArrayLike<unknown>, count: number): number {
    return Math.min(Math.max((this.stage.skips ?? 0) - count, 0), items.length)
  }

  /** Gives the values to hand on now that the input has ended, if there are any. */
  end(): Iterable<unknown> | AsyncIterable<unknown> | undefined {
    endInputOf(this.step.block)
    return this.stage.end?.()
  }

  close(): void | Promise<void> {
    return this.stage.close?.()
  }
}

function withoutIndex(block: Block): Stage['ask'] {
  return (value) => (block as (value: unknown) => unknown)(value)
}

/** Throws for a promise that a step's callback gave, and that this run cannot wait for. */
export function refuseAnswer(step: Step, promise: PromiseLike<unknown>): never {
  return refusePromise(step.name, promise, adviceFor(step))
}

export function adviceFor({ recipe, input }: Step): string | undefined {
  return recipe.promises && !isRecorder(input) ? 'call async() before it' : undefined
}
