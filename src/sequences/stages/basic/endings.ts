// The stages that end a chain, and that the other endings are built from. Each has a template.

import { refuseNaN } from '../../../support/errors.js'
import { ignore } from '../../../support/promises.js'
import { compareFrom, GREATEST, LEAST, type Side } from '../../../values/compare.js'
import { BigSum, totalOf } from '../../engine/big-sum.js'
import { andThen, type Chain, finish } from '../../engine/chain.js'
import * as templates from '../../engine/compiler/templates.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Context, recipe, type Stage } from '../../engine/stage.js'
import { initialFor } from '../plans/initials.js'

export type Reducer = (memo: unknown, value: unknown, index: number) => unknown

export const visiting = recipe({ template: templates.each, promises: 'effect' }, () => ({
  push: ignore,
  result: ignore,
}))

export const counting = recipe({ template: templates.count }, () => {
  let count = 0
  return { push: () => count++, result: () => count }
})

export const collecting = recipe({ template: templates.toArray, holds: 'elements' }, () => {
  const items: unknown[] = []
  return { push: (value) => items.push(value), result: () => items }
})

/** Runs the chain, and gives what `convert` makes of all its elements. */
export function collect<T, Outcome>(chain: Chain<T>, convert: (items: T[]) => unknown): Outcome {
  return andThen(chain, finish(chain, UNLISTED, collecting), convert)
}

/** Runs the chain, and gives what `convert` makes of the number of its elements. */
export function fromCount<Outcome>(chain: Chain, convert: (count: number) => unknown): Outcome {
  return andThen(chain, finish(chain, UNLISTED, counting), convert)
}

const reducer =
  (startsFromFirst: boolean) =>
  ({ block, operand }: Context): Stage => {
    let memo = operand
    const reduce = block as unknown as Reducer
    const ask = (value: unknown, index: number): unknown =>
      startsFromFirst && index === 0 ? value : reduce(memo, value, index)
    return {
      ask,
      askAndPush: startsFromFirst
        ? (value, _, index) => (memo = ask(value, index))
        : (value, _, index) => (memo = reduce(memo, value, index)),
      push: (_, answer) => (memo = answer),
      result: () => memo,
    }
  }

const reducing = recipe({ template: templates.reduce, promises: 'value' }, reducer(false))
// An object to start from is there to be filled.
const reducingIntoObject = recipe(
  { template: templates.reduce, promises: 'value', holds: 'elements' },
  reducer(false),
)
const reducingFromNumber = recipe({ template: templates.reduceFromNumber, promises: 'value' }, reducer(false))
const reducingFromInteger = recipe(
  { template: templates.reduceFromInteger, promises: 'value' },
  reducer(false),
)
const reducingFromFirst = recipe({ template: templates.reduceFromFirst, promises: 'value' }, reducer(true))

export function reduced<Outcome>(chain: Chain, name: string, block: Reducer, initials: unknown[]): Outcome {
  const initial = initialFor(chain, initials[0])
  let reduce = initials.length > 0 ? reducing : reducingFromFirst
  if (typeof initial === 'object' && initial) reduce = reducingIntoObject
  if (typeof initial === 'number')
    reduce = Object.is(initial | 0, initial) ? reducingFromInteger : reducingFromNumber
  return finish(chain, name, reduce, block as never, initial)
}

/** Adds to its operand. Its result is a `Total`. */
export const summing = recipe({ template: templates.sum }, ({ name, operand }) => {
  let others: BigSum | undefined
  // In a variable of the closure, each new sum would be a new object on the heap.
  const state = { sum: operand as number, error: 0, magnitude: 0 }
  let count = 0
  return {
    push(_, term, index) {
      count++
      if (typeof term === 'number') {
        // As in Ruby, the rounding errors are totalled, and added at the end. This is Knuth's way to find each.
        const next = state.sum + term
        const added = next - state.sum
        state.error += state.sum - (next - added) + (term - added)
        state.sum = next
        // Unlike the sum, this is `NaN` only if a term is. To test each term would make the loop four times as slow.
        state.magnitude += Math.abs(term)
      } else others = (others ?? new BigSum(name)).add(term, index)
    },
    result() {
      refuseNaN(name, state.magnitude)
      return totalOf(count, state.sum, state.error, others)
    },
  }
})

/** An extreme element and its key. That is `NaN` only if no key is better, and `undefined` if all are missing. */
export type Found = [element: unknown, key: unknown]

/** Finds the first element with the least or the greatest key. */
function extremeTo(side: Side): Required<Pick<Stage, 'push'>> & { result(): Found } {
  let best: unknown
  let bestKey: unknown
  return {
    push(value, key) {
      if (compareFrom(side, key, bestKey) >= 0) return
      best = value
      bestKey = key
    },
    result: () => [best, bestKey],
  }
}

export const seekingExtreme = recipe({ template: templates.extreme, hidesIndex: true }, ({ operand }) =>
  extremeTo(operand as Side),
)

/** Its result is what `seekingExtreme` gives for the least, and for the greatest. */
export const seekingBoth = recipe({ template: templates.extremes, hidesIndex: true }, () => {
  const sides = [extremeTo(LEAST), extremeTo(GREATEST)]
  return {
    push(value, key, index) {
      for (const side of sides) side.push(value, key, index)
    },
    result: () => sides.map((side) => side.result()),
  }
})

/** The same for each of the operand's `sides`, in the order of its comparator. All that is found has the key `true`. */
export const seekingCompared = recipe({}, ({ operand }) => {
  const { sides, order } = operand as { sides: Side[]; order(a: unknown, b: unknown): number }
  const found = sides.map((): Found => [undefined, undefined])
  return {
    push(value, _, index) {
      for (let at = 0; at < sides.length; at++)
        if (index === 0 || (sides[at] as Side) * order(value, found[at]?.[0]) > 0) found[at] = [value, true]
    },
    result: () => found,
  }
})

/** Collects the last values, as many as its operand says. */
export const keepingLast = recipe({ template: templates.last }, ({ operand: size, stop }) => {
  const ring: unknown[] = []
  let oldest = 0
  if (size === 0) stop()
  return {
    push(value) {
      ring[oldest++] = value
      if (oldest === size) oldest = 0
    },
    result: () => [...ring.slice(oldest), ...ring.slice(0, oldest)],
  }
})
