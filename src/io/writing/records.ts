// Which values are records to a writer, and copies of the elements that it holds back.
import { fieldOrderOf } from '../../support/field-order.js'
import { isDate, isNested, kindOf } from '../../support/kinds.js'
import { setOrigin, spellingsOf } from '../origins.js'

export type AnyRecord = Record<string, unknown>

/** Whether it is written as one plain cell: a primitive, a date, or an object whose JSON is one, such as a URL. */
export function isScalar(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true
  const { toJSON } = value as AnyRecord
  if (typeof toJSON !== 'function') return false
  if (isDate(value)) return true
  const json: unknown = toJSON.call(value)
  return typeof json !== 'object' || json === null
}

/** Any object that has fields to write, of a class or not. */
export const hasFields = (value: unknown): value is AnyRecord => !isScalar(value) && !isNested(value)

export const isPlain = (value: unknown): value is AnyRecord => kindOf(value) === 'record' && hasFields(value)

/** A record inside another, whose JSON would have the same fields. */
export const canFlatten = (value: unknown): value is AnyRecord =>
  hasFields(value) && typeof value.toJSON !== 'function' && !(value instanceof Error)

export const deepestFlattened = 100

export function tooDeepToFlatten(): Error {
  return new RangeError(`a record is circular, or too deep to flatten: over ${deepestFlattened} levels`)
}

/**
 * A copy of all that becomes columns, since a source may reuse its objects. `named` are fields that a class may
 * provide as getters.
 */
export function snapshotOf(element: unknown, flatten: boolean, named: readonly string[] = []): unknown {
  function copyOfRecord(record: AnyRecord, depth: number): AnyRecord {
    if (depth > deepestFlattened) throw tooDeepToFlatten()
    const copy = withOriginOf(record, { ...record })
    for (const field of flatten ? Object.keys(copy) : []) {
      const value = copy[field]
      if (canFlatten(value)) copy[field] = copyOfRecord(value, depth + 1)
    }
    return copy
  }
  function copyOfList(list: Iterable<unknown>, depth: number): unknown[] {
    const copyOfPart = (part: unknown, index: number): unknown => {
      if (isPlain(part) && canFlatten(part)) return copyOfRecord(part, 0)
      // Only keys are split, and they come first.
      const isKey = index === 0 && depth < deepestFlattened && Array.isArray(part)
      return isKey ? copyOfList(part, depth + 1) : part
    }
    return withOriginOf(list, Array.from(list, copyOfPart))
  }

  if (isScalar(element)) return element
  if (isNested(element)) return copyOfList(element, 0)
  const copy = copyOfRecord(element as AnyRecord, 0)
  for (const name of named) {
    if (name in (element as AnyRecord) && !(name in copy)) copy[name] = (element as AnyRecord)[name]
  }
  return copy
}

function withOriginOf<T extends object>(original: object, copy: T): T {
  setOrigin(copy, { order: fieldOrderOf(original), spellings: spellingsOf(original) })
  return copy
}
