import { losesWholePart } from '../formats/json/numbers.js'

const plain = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** Groups of three, or the Indian twos before a last three, with one mark throughout. */
const grouped = (marks: string, decimal: string) =>
  new RegExp(
    `^[+-]?[1-9]\\d{0,2}([${marks} '’])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3}(?:[${decimal}]\\d*)?$`,
  )
const groupedWith = { '.': grouped(',', '.'), ',': grouped('.', ',') }

/** The number as JavaScript would write it, or `undefined` if the cell is none with this decimal mark. */
export function numeral(cell: string, decimal: '.' | ','): string | undefined {
  if (decimal === '.' && plain.test(cell)) return cell
  // Full-width digits, no-break spaces and the true minus sign have plain twins. A superscript is not a digit.
  let text = cell
    .replace(/[\uff0b-\uff19\u00a0\u2009\u202f]/g, (sign) => sign.normalize('NFKC'))
    .replace('−', '-')
  const mark = groupedWith[decimal].exec(text)?.[1]
  if (mark) text = text.replaceAll(mark, '')
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.')
  return plain.test(text) ? text : undefined
}

export function looksNumeric(cell: string): boolean {
  return (numeral(cell.trim(), '.') ?? numeral(cell.trim(), ',')) !== undefined
}

/** The numeral's value, unless it is out of range or an integer that would be rounded. */
export function numberOf(text: string | undefined): number | undefined {
  const value = Number(text)
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value
  return Number.isFinite(value) && (/[.e]/i.test(text as string) || !losesWholePart(text as string))
    ? value
    : undefined
}

/** The numeral's value, if writing that out again gives the same digits. */
export function exactNumber(numeral: string | undefined): number | undefined {
  const value = numberOf(numeral)
  if (numeral === undefined || value === undefined || /^[+-]?0\d/.test(numeral)) return undefined
  if ((numeral.length <= 15 && value !== 0) || String(value) === numeral) return value
  const digitsOf = (text: string) => /[1-9](?:\d*[1-9])?/.exec(text.replace(/e.*|\D/gi, ''))?.[0] ?? ''
  const digits = digitsOf(numeral)
  const spellings = [String(value), value.toPrecision(Math.min(digits.length || 1, 100))]
  return spellings.some((spelling) => digitsOf(spelling) === digits) ? value : undefined
}

export const needsDecimalComma = (cell: string): boolean =>
  cell.includes(',') && looksNumeric(cell) && !numeral(cell.trim(), '.')

/** Whether a number that needs a decimal comma could as well be a list of two, as `2,2` could and `0,5` hardly. */
export const mayBeList = (cell: string): boolean => /^[1-9]\d*,[1-9]\d*$/.test(cell) && !numeral(cell, '.')

/** Whether it could be a list at all, as `0,1` and `3,0` could. */
export const couldBeList = (cell: string): boolean => mayBeList(cell) || /^0,[1-9]\d?$|^\d+,0$/.test(cell)

/** The cell without a currency sign, a currency code or a percent sign. */
export function withoutUnit(cell: string): string {
  return cell.replace(/[\p{Sc}%]|^[A-Z]{3} | [A-Z]{3}$/gu, '').trim()
}

/** Whether the cell is the number as programs write it: with no groups of digits, and with a decimal point. */
export function isPlainNumeral(cell: string, value: unknown): boolean {
  return plain.test(cell) && Number(cell) === value
}
