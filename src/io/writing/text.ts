import { isDate, isMissing } from '../../support/kinds.js'
import { JsonWriter } from '../formats/json/writing/json-writer.js'
import type { OutputFormat } from './blocks.js'
import { toJson } from './json.js'

/** Strings as they are, numbers as JavaScript writes them, and the rest as JSON. */
export function toLine(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : toJson(value)
}

/** Like `toLine`, but a missing value is empty and an object whose JSON is text, such as a date or a URL, has no quotes. */
export function toCell(value: unknown): string {
  if (isMissing(value)) return ''
  if (typeof value !== 'object') return toLine(value)
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date'
  const json = toJson(value)
  return json.startsWith('"') ? JSON.parse(json) : json === 'null' ? '' : json
}

export const asLines: OutputFormat = (output) => {
  const json = new JsonWriter(output)
  return {
    add(element) {
      if (typeof element === 'object') json.write(element)
      else output.text(toLine(element))
      output.endLine()
    },
  }
}
