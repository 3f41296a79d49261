// Refuses a call that has an argument too many or too few, or that could never finish.
import { show } from '../../support/errors.js'
import { type Chain, PLAN } from '../engine/chain.js'
import { requireEnd } from '../engine/plan.js'
import type { Facts } from '../facts.js'

type Operation = (this: Chain, ...args: unknown[]) => unknown

/** The facts that the check needs. A bundle gets these for each of its operations, and not the whole table. */
export type CallFacts = Pick<Facts, 'takes' | 'needs' | 'readsAll'>

/** The operation behind a check of its call. */
export function checked(
  name: string,
  operation: Operation,
  { takes: most, needs, readsAll }: CallFacts,
): Operation {
  if (most === Infinity && !readsAll) return operation
  const least = needs?.count ?? 0
  const refuse = (...args: unknown[]): void => {
    if (args.length < least) throw new TypeError(`${name} needs ${needs?.what}`)
    refuseSurplus(name, most, ...args)
  }
  // The method is this short so that V8 inlines it, and the operation too. A computed key names it for stack traces.
  return {
    [name](this: Chain, ...args: unknown[]) {
      if (args.length > most || args.length < least) refuse(...args)
      if (readsAll && this[PLAN].endless) requireEnd(name, this[PLAN])
      return operation.apply(this, args)
    },
  }[name] as Operation
}

/** Throws if there are more than `most` arguments. Those that are `undefined` ask for nothing, and may stay. */
export function refuseSurplus(name: string, most: number, ...args: unknown[]): void {
  const at = args.findLastIndex((argument) => argument !== undefined)
  if (at < most) return
  throw new TypeError(
    `${name} cannot use ${show(args[at])} as argument ${at + 1}: ` +
      'remove it, or use it in a step of its own, such as map',
  )
}
