import type { Input } from '../../bytes/input.js'
import { losesWholePart } from '../../columns/numbers/notation.js'
import type { JsonOptions } from '../../reading/options.js'

const deepestSearched = 200
const escapeQuoteOrNumber = /\\.|"|-?\d[\d.eE+-]*/g

export const choicesForBigIntegers = ({ spell }: Input): string =>
  `${spell('bigIntegers', 'text')} or ${spell('bigIntegers', 'round')}`

/** A number whose whole part `JSON.parse` would change, at a position in the text. */
export class InexactNumber {
  constructor(
    readonly numeral: string,
    readonly at: number,
  ) {}

  problem(input: Input, place = ''): string {
    const value = Number(this.numeral)
    const isHeld = Number.isFinite(value) && String(BigInt(value)) === this.numeral
    const fault = isHeld
      ? `has more digits than a number shows, and would become ${value}`
      : 'has more digits than a number holds'
    return `${this.numeral.slice(0, 60)} ${fault}${place}. Pass ${choicesForBigIntegers(input)}`
  }
}

/** `JSON.parse` that rounds no whole part unless it is told to. It quotes such a number, or gives it as the result. */
export function parseExactly(text: string, bigIntegers: JsonOptions['bigIntegers']): unknown {
  const value: unknown = JSON.parse(text)
  if (bigIntegers === 'round' || !mayHoldLargeNumber(value, 0)) return value
  let inString = false
  let first: InexactNumber | undefined
  const quoted = text.replace(escapeQuoteOrNumber, (token, at: number) => {
    if (token === '"') inString = !inString
    if (inString || !losesWholePart(token)) return token
    first ??= new InexactNumber(token, at)
    return `"${token}"`
  })
  if (!first) return value
  return bigIntegers === 'text' ? JSON.parse(quoted) : first
}

/** Looking at the value is much quicker than searching its text. */
function mayHoldLargeNumber(value: unknown, depth: number): boolean {
  if (typeof value !== 'object') return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
  if (depth === deepestSearched) return true
  if (Array.isArray(value)) return value.some((element) => mayHoldLargeNumber(element, depth + 1))
  for (const key in value) {
    const field = (value as Record<string, unknown>)[key]
    if (typeof field !== 'string' && mayHoldLargeNumber(field, depth + 1)) return true
  }
  return false
}
