// The hash of an `equatableBy` object covers all that its fields lead to, unless that has a cycle or is very deep. Then
// it covers only the nearest objects. Equal objects always fall into the same case, so their hashes agree.

import { hashCode } from '../../values/hash.js'
import { isObject } from '../core/prototypes.js'
import { readerOf } from './fields.js'

const MAX_DEPTH = 64
const NEAREST_COUNT = 16

/** Thrown from a nested call to the outermost one, through the `hashCode` calls between them. */
const TOO_DEEP = /* @__PURE__ */ Symbol('too deep to hash')

/** The objects whose hashes are being worked out, outermost first. */
const path: object[] = []
let isHashingNearest = false

export function hashOfFields(object: object, values: unknown[]): number {
  if (!values.some(isObject)) return hashCode(values)
  if (isHashingNearest || path.length === MAX_DEPTH || path.includes(object)) throw TOO_DEEP
  if (path.length > 0) return fullHash(object, values)
  try {
    return fullHash(object, values)
  } catch (error) {
    if (error !== TOO_DEEP) throw error
    isHashingNearest = true
    return hashOfNearest(values)
  } finally {
    path.length = 0
    isHashingNearest = false
  }
}

function fullHash(object: object, values: unknown[]): number {
  path.push(object)
  const hashes = values.map((value) => hashCode(value))
  path.pop()
  return hashCode(hashes)
}

/** Follows the fields that hold another such object directly, and skips the collections that lead further. */
function hashOfNearest(values: unknown[]): number {
  const nearest: Iterable<unknown>[] = [values]
  const hashes: number[] = []
  for (const fields of nearest) {
    for (const value of fields) {
      const read = readerOf(value, 'equals')
      if (!read) hashes.push(hashOrZero(value))
      else if (nearest.length < NEAREST_COUNT) nearest.push(read(value as object))
    }
  }
  return hashCode(hashes)
}

function hashOrZero(value: unknown): number {
  try {
    return hashCode(value)
  } catch (error) {
    if (error !== TOO_DEEP) throw error
    return 0
  }
}
