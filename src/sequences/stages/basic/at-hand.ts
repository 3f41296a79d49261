// What a chain with no steps can tell of its source without a run. Each gives `undefined` where it takes one.
import { kindOf } from '../../../support/kinds.js'
import { BY_VALUE } from '../../../support/protocols.js'
import { type Chain, PLAN } from '../../engine/chain.js'
import { isIndexed } from '../../engine/cursor.js'

function bareInputOf(chain: Chain): object | undefined {
  const { previous, isAsync, input } = chain[PLAN]
  return previous || isAsync ? undefined : input
}

export function listAtHand(chain: Chain): ArrayLike<unknown> | undefined {
  const input = bareInputOf(chain)
  return isIndexed(input) ? input : undefined
}

/** A subclass, a proxy or an iterator of its own may give other elements than the collection holds. */
function isOrdinary(
  input: object | undefined,
  Class: SetConstructor | MapConstructor,
): input is Set<unknown> {
  if (!(input instanceof Class)) return false
  const prototype = Object.getPrototypeOf(input)
  const isKnown = prototype === Class.prototype || Object.hasOwn(prototype, BY_VALUE)
  return isKnown && (input as Set<unknown>)[Symbol.iterator] === prototype[Symbol.iterator]
}

export function sizeAtHand(chain: Chain): number | undefined {
  const input = bareInputOf(chain)
  return isOrdinary(input, Set) || isOrdinary(input, Map) ? input.size : listAtHand(chain)?.length
}

/** A set that lacks a structure may still have one that is equal to it. */
export function membershipAtHand(chain: Chain, value: unknown): boolean | undefined {
  const input = bareInputOf(chain)
  if (!isOrdinary(input, Set)) return undefined
  return input.has(value) || (kindOf(value) === 'identity' ? false : undefined)
}
