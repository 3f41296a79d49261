// Which values are records to a writer.
import { isDate, isMissing, isNested, kindOf } from '../../support/kinds.js'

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

/** Whether it tells nothing of the columns. */
export const isBlank = (value: unknown): boolean =>
  isMissing(value) || (isPlain(value) && Object.keys(value).length === 0)

/** A record inside another, whose JSON would have the same fields. */
export const canFlatten = (value: unknown): value is AnyRecord =>
  hasFields(value) && typeof value.toJSON !== 'function' && !(value instanceof Error)

export const deepestFlattened = 100

export function tooDeepToFlatten(): Error {
  return new RangeError(`a record is circular, or too deep to flatten: over ${deepestFlattened} levels`)
}
