import type { Input } from '../input.js'
import type { JsonOptions } from '../options.js'

/** Only a number of many digits, or one with an exponent, can be too large. */
const mayBeLarge = /(?:^|[\s:,[])-?(?:\d{16}|\d[\d.]*[eE]\+?\d)/
const escapeQuoteOrNumber = /\\.|"|-?\d[\d.eE+-]*/g
const numberParts = /^[+-]?(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/
/** From here on JavaScript writes a number with an exponent, so it cannot pass for another integer. */
const leastWithExponent = 1e21

/** Takes a line of JSON, and refuses or quotes each number whose whole part `JSON.parse` would change. */
export function guardNumbers(text: string, line: number, input: Input, { bigIntegers }: JsonOptions): string {
  if (bigIntegers === 'round' || !mayBeLarge.test(text)) return text
  let inString = false
  return text.replace(escapeQuoteOrNumber, (token) => {
    if (token === '"') inString = !inString
    if (inString || !losesWholePart(token)) return token
    if (bigIntegers === 'text') return `"${token}"`
    const choices = `${input.spell('bigIntegers', 'text')} or ${input.spell('bigIntegers', 'round')}`
    throw input.error(line, `${token.slice(0, 60)} has more digits than a number holds. Pass ${choices}`)
  })
}

/**
 * Whether reading a numeral would change its whole part, or writing it back would give another integer. A number
 * holds 2 ** 63 exactly, but JavaScript writes it as 9223372036854776000.
 */
export function losesWholePart(numeral: string): boolean {
  const value = Math.abs(Number(numeral))
  const parts = value > Number.MAX_SAFE_INTEGER && numberParts.exec(numeral)
  if (!parts) return false
  if (value === Infinity) return true
  const [, whole = '', fraction, exponent] = parts
  const digits = significant((whole + (fraction ?? '')).slice(0, whole.length + Number(exponent ?? 0)))
  const isSpelling = (spelling: string) => significant(spelling.replace(/\.|e.*/g, '')) === digits
  if (isSpelling(value.toExponential())) return false
  const isExact = isSpelling(String(BigInt(value)))
  if (fraction === undefined && exponent === undefined) return !isExact || value < leastWithExponent
  // Many programs write a number with 17 digits, where JavaScript writes the fewest that tell it apart.
  return !isExact && !isSpelling(value.toExponential(16))
}

const significant = (digits: string) => /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? ''
