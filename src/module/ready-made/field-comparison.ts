// The objects of `equatableBy` and `comparableBy` may lead back to one another, as the nodes of a tree with parent
// links do. So the fields that hold such objects, or arrays of them, are compared in one walk and not by recursion.

import { kindOf } from '../../support/kinds.js'
import { compare } from '../../values/compare.js'
import { equal } from '../../values/equal.js'
import { isObject } from '../core/prototypes.js'
import type { Key } from '../core/types.js'
import { readerOf, readField } from './fields.js'
import { type Pair, PairWalk } from './pair-walk.js'

const equality = /* @__PURE__ */ new PairWalk({
  partsOf(a, b) {
    if (isPlainArray(a) && isPlainArray(b)) return a.length === b.length ? zip(a, b) : undefined
    const read = readerOf(a, 'equals')
    return read && isPeer(a as object, b) ? zip(read(a as object), read(b)) : undefined
  },
  difference: (a, b) => (equal(a, b) ? 0 : 1),
})

const ordering = /* @__PURE__ */ new PairWalk({
  partsOf(a, b) {
    if (isPlainArray(a) && isPlainArray(b)) return concat(zip(a, b), [[a.length, b.length]])
    const read = readerOf(a, 'compareTo')
    return read && read === readerOf(b, 'compareTo') ? zip(read(a as object), read(b as object)) : undefined
  },
  difference: compare,
})

/**
 * Whether another value is of the same class and has `equals` and `hashCode`, so that their fields are worth comparing.
 */
export function isPeer(object: object, other: unknown): other is object {
  return kindOf(other) === 'custom' && other?.constructor === object.constructor
}

/** Whether two objects are equal, given the values of their fields. */
export function haveEqualFields(a: object, b: object, ofA: unknown[], ofB: unknown[]): boolean {
  if (!ofA.some(isObject)) return ofA.every((value, at) => equal(value, ofB[at]))
  return equality.run(a, b, zip(ofA, ofB)) === 0
}

/** The order of two objects, by the first of the named fields that differs. Later fields are not read. */
export function compareFields(title: string, fields: readonly Key[], a: object, b: object): number {
  for (let at = 0; at < fields.length; at++) {
    const left = readField(title, a, fields[at] as Key)
    const right = readField(title, b, fields[at] as Key)
    if (mayLeadBack(left)) {
      const rest = fields.slice(at + 1)
      const later = zip(readFields(title, a, rest), readFields(title, b, rest))
      return ordering.run(a, b, concat([[left, right]], later))
    }
    const order = compare(left, right)
    if (order !== 0) return order
  }
  return 0
}

export function* readFields(title: string, object: object, fields: readonly Key[]): Generator<unknown> {
  for (const field of fields) yield readField(title, object, field)
}

/** Whether a value could link back to the object that holds it, and so must not be compared by recursion. */
function mayLeadBack(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isObject) : readerOf(value, 'compareTo') !== undefined
}

function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && !('equals' in value) && !('compareTo' in value)
}

function* zip(lefts: Iterable<unknown>, rights: Iterable<unknown>): Generator<Pair> {
  const others = rights[Symbol.iterator]()
  for (const left of lefts) {
    const right = others.next()
    if (right.done) return
    yield [left, right.value]
  }
}

function* concat(first: Iterable<Pair>, second: Iterable<Pair>): Generator<Pair> {
  yield* first
  yield* second
}
