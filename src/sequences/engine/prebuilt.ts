// What a chain calls once the bundler plug-in has compiled it.
import { type Chain, PLAN, RUN, WRAP } from './chain.js'
import type { Loop } from './compiler/generate.js'
import { continued, itemsFrom } from './from-items.js'
import { type Plan, source } from './plan.js'

export { requireCount, requireFunction } from '../../support/errors.js'
export * from './compiler/helpers.js'
export { isIndexed } from './cursor.js'
export { Progression } from './progression.js'
export { continued }

/** The first argument of a loop that needs no plan. */
export function inputFrom(items: unknown): unknown {
  return continued(items) || itemsFrom(items)
}

/** Makes an operation's check of its argument, at the moment that the operation would. */
export function passing<T>(check: (name: string, value: T) => void, name: string, value: T): T {
  check(name, value)
  return value
}

/** A chain that has no methods and no driver. The operations are called on it, and its plan is run by one loop. */
export class Prebuilt {
  declare [PLAN]: Plan
  declare [RUN]: Loop

  constructor(plan: Plan, loop: Loop) {
    this[PLAN] = plan
    this[RUN] = loop
  }

  [WRAP](plan: Plan): Prebuilt {
    return new Prebuilt(plan, this[RUN])
  }

  [Symbol.iterator](): unknown {
    return this[RUN](this[PLAN])
  }
}

/** What stands for `from(items)`. If that is a chain, the library is there to run it, and the loop does not fit. */
export function chainFrom(loop: Loop, items: unknown): Chain | Prebuilt {
  return continued(items) || new Prebuilt(source('from', itemsFrom(items)), loop)
}
