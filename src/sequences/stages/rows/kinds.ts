// Which values are records, to the rule for rows.
import { isDate, isNested } from '../../../support/kinds.js'

export type AnyRecord = Record<string, unknown>

/** Whether it has parts, as an array or a tuple does. Bytes are one value. */
export const hasParts = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || (isNested(value) && !ArrayBuffer.isView(value))

/** Whether an element has fields, of a class or not. A date has none, nor has an object whose JSON is text, such as a URL. */
export function hasFields(value: unknown): value is AnyRecord {
  if (typeof value !== 'object' || value === null || isNested(value) || isDate(value)) return false
  const { toJSON } = value as AnyRecord
  return typeof toJSON === 'function' ? isObject(toJSON.call(value)) : isOrdinary(value)
}

/** A record inside an element, whose JSON would have the same fields. */
export const isInnerRecord = (value: unknown): value is AnyRecord =>
  isObject(value) && typeof value.toJSON !== 'function' && isOrdinary(value) && !isNested(value)

const isObject = (value: unknown): value is AnyRecord => typeof value === 'object' && value !== null

/** An error, a promise or a pattern would pass for a record with no fields. */
const isOrdinary = (value: object) =>
  value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]'
