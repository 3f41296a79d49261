import type { ColumnLayout } from '../../../columns/column.js'
import { decimalMarkOf } from '../../../columns/column.js'

const MINUS = 0x2d
const ZERO = 0x30
const NINE = 0x39
/** In place of a character's code. */
const NONE = -1
/** A double holds every whole number of this many digits, so one division gives the correctly rounded value. */
const exactDigits = 15

/** Digits are grouped in threes, after a first group that may be shorter. */
const isGroup = (length: number, isFirst: boolean) => length === 3 || (isFirst && length > 0 && length < 3)

/** Reads figures such as `-$1,200.50` and `7,5 %` from bytes, if they are written as their column's first one is. */
export class FigureReader {
  readonly #before: Uint8Array
  readonly #after: Uint8Array
  readonly #mark: number
  readonly #group: number
  readonly #isUsable: boolean

  constructor(column: ColumnLayout | undefined) {
    const { type, decimal, affixes } = column ?? {}
    const [before = '', after = ''] = affixes ?? []
    this.#before = new TextEncoder().encode(before)
    this.#after = new TextEncoder().encode(after)
    this.#mark = (column && decimalMarkOf(column))?.charCodeAt(0) ?? NONE
    this.#group = decimal ? (decimal === '.' ? ',' : '.').charCodeAt(0) : NONE
    // `USD12` is no amount, though `USD12.50` is, and `5` among percentages is a doubt.
    this.#isUsable = !/^[A-Z]{3}$/.test(before + after) && (type !== 'percent' || affixes !== undefined)
  }

  /** It gives `NaN` for any other cell. */
  read(bytes: Uint8Array, start: number, cellEnd: number): number {
    const before = this.#before
    const after = this.#after
    const isNegative = bytes[start] === MINUS
    const lead = isNegative ? start + 1 : start
    const first = lead + before.length
    const end = cellEnd - after.length
    if (!this.#isUsable || end <= first || end - first > exactDigits) return NaN
    for (let index = 0; index < before.length; index++) if (bytes[lead + index] !== before[index]) return NaN
    for (let index = 0; index < after.length; index++) if (bytes[end + index] !== after[index]) return NaN

    let digits = 0
    let at = first
    let groupStart = first
    for (; at < end && bytes[at] !== this.#mark; at++) {
      const code = bytes[at] as number
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO)
      else if (code === this.#group && isGroup(at - groupStart, groupStart === first)) groupStart = at + 1
      else return NaN
    }
    const endsInOddGroup = groupStart > first && at - groupStart !== 3
    const hasLeadingZero = bytes[first] === ZERO && at > first + 1
    if (at === first || at === end - 1 || endsInOddGroup || hasLeadingZero) return NaN
    let scale = 1
    for (at++; at < end; at++, scale *= 10) {
      const code = bytes[at] as number
      if (code < ZERO || code > NINE) return NaN
      digits = digits * 10 + (code - ZERO)
    }
    return isNegative ? 0 - digits / scale : digits / scale
  }
}
