// A sequence, an iterator or a promise only stands for values to come. As a key, each would differ from all others.
import { blaming, show } from '../support/errors.js'
import { hasMethod, isThenable, kindOf } from '../support/kinds.js'
import { SEQUENCE, TUPLE } from '../support/protocols.js'

/** Throws if the key is such an object, or has one among its parts, down to `depth` levels. */
export function requireKey(key: unknown, depth = 2): void {
  const unfit = unfitPartOf(key, depth)
  if (!unfit) return
  const remedy = isThenable(unfit)
    ? "await it first, in an AsyncSeq's map"
    : 'put its elements in an array, as with toArray()'
  throw blaming(
    new TypeError(`cannot use ${show(unfit)} as a key, since it equals no other: ${remedy}`),
    unfit,
  )
}

export function unfitPartOf(key: unknown, depth = 2): object | undefined {
  if (typeof key !== 'object' || key === null) return undefined
  let unfit: object | undefined
  if (Array.isArray(key) || TUPLE in key) {
    const items = key as unknown[]
    for (let at = 0; at < items.length && depth > 0; at++) unfit ??= unfitPartOf(items[at], depth - 1)
  } else if (isUnfit(key)) {
    if (kindOf(key) !== 'custom') unfit = key
  } else if (key.constructor === Object && depth > 0) {
    for (const name in key) unfit ??= unfitPartOf(key[name as never], depth - 1)
  }
  return unfit
}

function isUnfit(key: object): boolean {
  return SEQUENCE in key || isThenable(key) || (hasMethod(key, 'next') && Symbol.toStringTag in key)
}
