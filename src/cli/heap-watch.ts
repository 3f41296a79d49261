// Node cannot catch running out of memory: V8 prints a trace and aborts. So the command stops shortly before.
import { runInNewContext } from 'node:vm'
import { heapLimit } from '../node/limits.js'
import { type Step, stepsOf, UNLISTED } from '../sequences/engine/plan.js'
import type { Recipe } from '../sequences/engine/stage.js'
import { collecting } from '../sequences/stages/basic/endings.js'
import { taking } from '../sequences/stages/basic/passing.js'
import type { Summarizer } from '../sequences/stages/plans/summarizer.js'
import { summarizingAll, summarizingGroups } from '../sequences/stages/plans/summary-stages.js'

/** Past this share of the heap, V8 gives up if collecting garbage takes most of the time. */
const fullShare = 0.8
const elementsBetweenLooks = 2048
/** V8 aborts, whatever the heap's size, when an array of a little more than this must grow. */
const longestArray = 110_000_000

const v8 = () => process.getBuiltinModule('node:v8')

/** Throws an error that names the cause when the heap is nearly full. */
export class HeapWatch {
  /** The first step that was seen to hold its input. */
  #suspect: Holder | undefined
  #limit: number | undefined
  #collectGarbage: (() => void) | undefined
  #batches = 0

  /** Call it between two batches of input. */
  lookAfterBatch(): void {
    // A small input fills no heap, and is spared the time that loading `node:v8` takes.
    if (++this.#batches > 2) this.#look(this.#suspect)
  }

  /** The same steps, with a look before each holder that may get many elements from one batch. */
  watching(steps: readonly Step[]): Step[] {
    let mayMultiply = false
    return steps.flatMap((step, at) => {
      const holder = holderAt(steps, at)
      const look = holder && mayMultiply && { name: UNLISTED, recipe: this.#looking(holder) }
      this.#suspect ??= holder
      mayMultiply ||= Boolean(step.recipe.opens || holder)
      return look ? [{ ...step, ...look, block: undefined, operand: undefined }, step] : [step]
    })
  }

  #looking(holder: Holder): Recipe {
    return () => ({
      push: (value, _, index) => {
        if (index % elementsBetweenLooks === elementsBetweenLooks - 1) {
          this.#look(holder)
          if (index > longestArray && largeObjectBytes() > 8 * longestArray) throw this.#full(holder)
        }
        return value
      },
    })
  }

  #look(holder: Holder | undefined): void {
    this.#limit ??= heapLimit()
    if (neededBytes() < (fullShare + 0.05) * this.#limit) return
    // Only a collection tells how much of that is garbage.
    this.#collectGarbage ??= garbageCollector()
    this.#collectGarbage()
    if (neededBytes() > fullShare * this.#limit) throw this.#full(holder)
  }

  #full(holder: Holder | undefined): Error {
    const larger = 2 ** Math.ceil(Math.log2((1.5 * heapLimit()) / 2 ** 20))
    return new Error(
      `out of memory: ${causeOf(holder)}. Or allow more memory with NODE_OPTIONS=--max-old-space-size=${larger}`,
    )
  }
}

interface Holder {
  name: string
  holds: 'elements' | 'keys'
}

function holderAt(steps: readonly Step[], at: number): Holder | undefined {
  const { recipe, operand } = steps[at] as Step
  const plans = recipe === summarizingAll || recipe === summarizingGroups ? (operand as Summarizer).plans : []
  const inside = plans.map(stepsOf).flatMap((own) => own.map((_, at) => holderAt(own, at)))
  const isLimited =
    (recipe === collecting && steps[at - 1]?.recipe === taking) ||
    (recipe.isLimitable && operand !== undefined)
  const name = steps.slice(at).find((step) => step.name !== UNLISTED)?.name ?? 'the last operation'
  const own = recipe.holds && !isLimited ? { name, holds: recipe.holds } : undefined
  const holders = [own, ...inside].filter((holder) => holder !== undefined)
  return holders.find(({ holds }) => holds === 'elements') ?? holders[0]
}

function causeOf(holder: Holder | undefined): string {
  const summarize = 'For figures by key, use summarizeBy, which holds only its results'
  if (!holder) return `the chain holds too much of its input. ${summarize}`
  if (holder.holds === 'keys') {
    return `${holder.name} holds a result for every key. Use fewer keys, and in summarizeBy only endings that keep one figure, such as count and mean`
  }
  if (holder.name.endsWith('Join'))
    return `${holder.name} holds all of its other side. Make that the smaller one`
  return `${holder.name} holds its whole input. ${summarize}`
}

/** A long array grows by half at once, so that much room must be left. */
const neededBytes = () => v8().getHeapStatistics().used_heap_size + largeObjectBytes() / 2

function largeObjectBytes(): number {
  const spaces = v8().getHeapSpaceStatistics()
  return spaces.reduce((sum, space) => sum + (/large/.test(space.space_name) ? space.space_used_size : 0), 0)
}

function garbageCollector(): () => void {
  v8().setFlagsFromString('--expose-gc')
  return runInNewContext('gc')
}
