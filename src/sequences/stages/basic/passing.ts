// The stages that hand values on one by one, and that most operations are built from. Each has a template.

import { asItems, isAsyncIterable, isTruthy } from '../../../support/kinds.js'
import { type Chain, limited, through } from '../../engine/chain.js'
import * as templates from '../../engine/compiler/templates.js'
import { type Plan, type SourceItems, source, step, UNLISTED } from '../../engine/plan.js'
import { type Block, recipe, SKIP, type Stage } from '../../engine/stage.js'

const replace = (): Stage => ({ push: (_, answer) => answer })
const keep = (): Stage => ({ push: (value, passed) => (passed ? value : SKIP) })
const discard = (): Stage => ({ push: (value, passed) => (passed ? SKIP : value) })
const keepTruthy = (): Stage => ({ push: (_, answer) => (isTruthy(answer) ? answer : SKIP) })

// On an `AsyncSeq`, these four await a promise from their callback.
export const awaitingMap = recipe(
  { template: templates.map, promises: 'value', isElementwise: true },
  replace,
)
export const awaitingSelect = recipe(
  { template: templates.select, promises: 'test', isElementwise: true },
  keep,
)
export const awaitingReject = recipe(
  { template: templates.reject, promises: 'test', isElementwise: true },
  discard,
)
export const awaitingFilterMap = recipe(
  { template: templates.filterMap, promises: 'test', isElementwise: true },
  keepTruthy,
)

// The same four for callbacks that must be synchronous: a promise is a `TypeError` on any sequence.
export const syncMap = recipe({ template: templates.map, isElementwise: true }, replace)
export const syncSelect = recipe({ template: templates.select, isElementwise: true }, keep)
export const syncReject = recipe({ template: templates.reject, isElementwise: true }, discard)
export const syncFilterMap = recipe({ template: templates.filterMap, isElementwise: true }, keepTruthy)

export const mappingToKeys = recipe(
  { template: templates.map, isElementwise: true, hidesIndex: true },
  replace,
)

export const tapping = recipe({ template: templates.tap, promises: 'effect' }, () => ({
  push: (value) => value,
}))

export const flatMapping = recipe(
  { template: templates.flatMap, promises: 'value', opens: true, isElementwise: true },
  ({ isAsync }) => ({
    push: (_, answer) =>
      Array.isArray(answer) || (isAsync && isAsyncIterable(answer)) ? answer : asItems(answer),
  }),
)

/** The plan for a source that gives its elements in batches. */
export function batched(name: string, batches: SourceItems, isAsync: boolean): Plan {
  return step(source(name, batches, isAsync), UNLISTED, flatMapping)
}

/** The plan for a source whose elements `make` gives, or promises, when a run first needs them. */
export function deferred(name: string, make: () => unknown, isAsync: boolean): Plan {
  // Not an array, whose length of 1 would be taken for the number of elements.
  const once = { [Symbol.iterator]: () => [0].values() }
  return step(source(name, once, isAsync), UNLISTED, flatMapping, make)
}

export const taking = recipe({ template: templates.take, canEnd: true }, ({ operand, stop }) => {
  const last = (operand as number) - 1
  if (last < 0) stop()
  return {
    push(value, _, index) {
      if (index >= last) stop()
      return value
    },
  }
})

export function taken<T, Next = Chain<T>>(chain: Chain<T>, name: string, count: number): Next {
  return through(limited(chain, count), name, taking, undefined, count)
}

export const dropping = recipe({ template: templates.drop }, ({ operand }) => ({
  skips: operand as number,
  push: (value, _, index) => (index < (operand as number) ? SKIP : value),
}))

export const takingWhile = recipe(
  { template: templates.takeWhile, promises: 'test', canEnd: true },
  ({ stop }) => ({
    push(value, passed) {
      if (!passed) stop()
      return passed ? value : SKIP
    },
  }),
)

export const droppingWhile = recipe({ template: templates.dropWhile, promises: 'test' }, ({ block }) => {
  let isDropping = true
  return {
    ask: (value, index) => isDropping && (block as Block<unknown>)(value, index),
    push(value, passed) {
      isDropping = Boolean(passed)
      return isDropping ? SKIP : value
    },
  }
})
