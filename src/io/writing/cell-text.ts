import { isDate, isMissing } from '../../support/kinds.js'
import { toJson } from './json-text.js'

/** A missing value is empty, an object whose JSON is text, such as a date or a URL, is that text, and any other is JSON. */
export function toCell(value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'boolean') return String(value)
  if (isMissing(value)) return ''
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date'
  const json = toJson(value)
  if (json === 'null') return ''
  return json.startsWith('"') ? JSON.parse(json) : json
}
