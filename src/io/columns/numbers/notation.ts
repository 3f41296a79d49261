// How numbers are written in cells: decimal marks, groups of digits, signs, and a currency or a percent sign.
import type { DecimalMark } from '../column.js'

export const decimalMarks = ['.', ','] as const

const plain = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** Groups of three, or the Indian twos before a last three, with one mark throughout. */
const grouped = (marks: string, decimal: string) =>
  new RegExp(
    `^[+-]?[1-9]\\d{0,2}([${marks} '’])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)+)\\d{3}(?:[${decimal}]\\d*)?$`,
  )
const groupedWith = { '.': grouped(',', '.'), ',': grouped('.', ',') }

/** The figure as JavaScript would read it, or `undefined` if it is no number with this decimal mark. */
export function numeral(figure: string, decimal: DecimalMark): string | undefined {
  if (decimal === '.' && plain.test(figure)) return figure
  const mark = groupedWith[decimal].exec(figure)?.[1]
  let text = mark ? figure.replaceAll(mark, '') : figure
  if (decimal === ',') text = text.includes('.') ? '' : text.replace(',', '.')
  return plain.test(text) ? text : undefined
}

/** A cell that holds a figure, taken apart. */
export interface Amount {
  /** With a minus if it has one, or stands in brackets. */
  figure: string
  /** The signs or codes of a currency beside it, or `%`. */
  units: string[]
  /** Whether brackets or a last minus make it negative, as in accounts. */
  isOfAccounts: boolean
}

/** A sign such as `$`, `R$` or `zł`, or a code such as `USD`. */
const unit = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|lei|円|元|%`
let amountForm: RegExp | undefined

/** Accounts write no money as a dash beside the currency's sign. */
export const isDashForZero = (cell: string): boolean => /^(?:[$£€¥] *-|- *€)$/.test(cell)

export function amountIn(written: string): Amount | undefined {
  const cell = isDashForZero(written) ? written.replace('-', '0') : written
  if (/^[+-]?[\d.,]+(?:e[+-]?\d+)?$/i.test(cell)) return { figure: cell, units: [], isOfAccounts: false }
  // Full-width digits, no-break spaces and the true minus sign have plain twins. A superscript is not a digit.
  const text = cell
    .replace(/[\uff05-\uff19\u00a0\u2009\u202f]/g, (sign) => sign.normalize('NFKC'))
    .replace(/[−–]/, '-')
  amountForm ??= new RegExp(
    String.raw`^([-+(]?) ?(${unit})? *([-+(]?)([\d.,](?:[\d.,'’ ]*\d)?) ?([-)]?) ?(${unit})? ?(\)?)$`,
    'u',
  )
  const [, outer, before, inner, digits, trailing, after, closing] =
    (text.length <= 80 && amountForm.exec(text)) || []
  const signs = `${outer}${inner}${trailing}${closing}`
  if (!digits || !/^(?:[-+]?|\(\))$/.test(signs)) return undefined
  return {
    figure: `${signs === '' || signs === '+' ? '' : '-'}${digits}`,
    units: [before, after].filter((unit) => unit !== undefined),
    isOfAccounts: Boolean(trailing || closing),
  }
}

export function looksNumeric(cell: string): boolean {
  const figure = /[\d０-９]/.test(cell) && amountIn(cell.trim())?.figure
  return Boolean(figure && (numeral(figure, '.') ?? numeral(figure, ',')))
}

export const isInfinite = (cell: string): boolean => /^[+-]?(?:inf|infinity|∞)$/i.test(cell)

export const hasLeadingZero = (cell: string): boolean => /^[+-]?0\d/.test(cell)

/** As in `40311E207`. Programs write a number with one digit before its exponent, or with a sign in that. */
export const mayBeCode = (cell: string): boolean => /^\d\d+e\d+$/i.test(cell)

/** Whether a figure with a decimal comma could as well be a list of two, as `2,2` and `0,1` could. */
export const mayBeList = (figure: string): boolean => /^(?:0|[1-9]\d*),(?:0|[1-9]\d?)$/.test(figure)

const numberParts = /^[+-]?(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/
/** From here on JavaScript writes a number with an exponent, so it cannot pass for another integer. */
const leastWithExponent = 1e21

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
