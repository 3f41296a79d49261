// How a message names an option.
import { isRecord } from '../../support/options.js'

/** Writes an option as the user would: in code by default, as a flag in the command. */
export type OptionWording = (option: string, value: unknown) => string

export const inCode: OptionWording = (option, value) => `{ ${option}: ${literal(value)} }`

/** The value as it would be typed in JavaScript. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[ ${value.map(literal).join(', ')} ]`
  if (isRecord(value)) return `{ ${Object.entries(value).map(property).join(', ')} }`
  if (typeof value !== 'string') return String(value)
  return /['"]/.test(value) ? JSON.stringify(value) : `'${JSON.stringify(value).slice(1, -1)}'`
}

const property = ([name, value]: [string, unknown]) =>
  `${/^[a-z_$][\w$]*$/i.test(name) ? name : literal(name)}: ${literal(value)}`
