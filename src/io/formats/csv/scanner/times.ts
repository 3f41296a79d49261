import type { DateOrder } from '../../../columns/column.js'
import { centuryOf } from '../../../columns/times/notation.js'
import { isInCalendar, type TimeParts } from '../../../columns/times/plain-form.js'

const SPACE = 0x20
const PLUS = 0x2b
const MINUS = 0x2d
const POINT = 0x2e
const SLASH = 0x2f
const ZERO = 0x30
const COLON = 0x3a
const LETTER_A = 0x41
const LETTER_M = 0x4d
const LETTER_P = 0x50
const LETTER_T = 0x54
const LETTER_Z = 0x5a
const NO_CLOCK = -1

/** It is far below zero if either is no digit. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = (bytes[at] as number) - ZERO
  const ones = (bytes[at + 1] as number) - ZERO
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? 10 * tens + ones : -10_000
}

/** Reads a date that is written in numbers from bytes: a day, then perhaps a time of day, then perhaps an offset. */
export class TimeReader implements TimeParts {
  year = 0
  month = 0
  day = 0
  seconds = NO_CLOCK
  fraction = ''
  offset: number | undefined
  /** Whether the last two that were read are equal, as they often are in a file that is in order of time. */
  isAsLast = false
  #bytes: Uint8Array = new Uint8Array(0)
  #at = 0
  #lastDay = 0
  #lastSeconds = 0

  constructor(private readonly order: DateOrder | undefined) {}

  /** Sets the parts, and gives `false` for any other cell. */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    this.#bytes = bytes
    this.#at = start
    this.seconds = NO_CLOCK
    this.fraction = ''
    this.offset = undefined
    if (!this.#readDay() || (this.#at < end && !this.#readClock(end)) || this.#at !== end) return false
    const day =
      this.fraction === '' && this.offset === undefined ? (this.year * 16 + this.month) * 32 + this.day : 0
    this.isAsLast = day > 0 && day === this.#lastDay && this.seconds === this.#lastSeconds
    this.#lastDay = day
    this.#lastSeconds = this.seconds
    return true
  }

  #readDay(): boolean {
    const bytes = this.#bytes
    const start = this.#at
    if (bytes[start + 4] === MINUS && bytes[start + 7] === MINUS) {
      this.year = 100 * twoDigits(bytes, start) + twoDigits(bytes, start + 2)
      this.month = twoDigits(bytes, start + 5)
      this.day = twoDigits(bytes, start + 8)
      this.#at += 10
      return this.year >= 0 && isInCalendar(this.year, this.month, this.day)
    }
    const first = this.#digits(4)
    const firstLength = this.#at - start
    const mark = bytes[this.#at++]
    const second = this.#digits(2)
    if ((mark !== MINUS && mark !== SLASH && mark !== POINT) || bytes[this.#at++] !== mark) return false
    const lastStart = this.#at
    const last = this.#digits(4)
    const lastLength = this.#at - lastStart
    if (firstLength === 4 && lastLength <= 2) {
      this.year = first
      this.month = second
      this.day = last
    } else if (
      firstLength <= 2 &&
      (lastLength === 4 || lastLength === 2) &&
      (this.order === 'dmy' || this.order === 'mdy')
    ) {
      this.year = lastLength === 4 ? last : centuryOf(last)
      this.month = this.order === 'dmy' ? second : first
      this.day = this.order === 'dmy' ? first : second
    } else return false
    return isInCalendar(this.year, this.month, this.day)
  }

  #readClock(end: number): boolean {
    const bytes = this.#bytes
    const mark = bytes[this.#at++]
    const start = this.#at
    let hours = this.#digits(2)
    if ((mark !== SPACE && mark !== LETTER_T) || this.#at === start || bytes[this.#at] !== COLON) return false
    const minutes = this.#sixtieths()
    const hasSeconds = this.#at < end && bytes[this.#at] === COLON
    const seconds = hasSeconds ? this.#sixtieths() : 0
    if (hasSeconds && this.#at < end && bytes[this.#at] === POINT && !this.#readFraction()) return false
    const at = this.#at
    const half = at + 3 === end && bytes[at] === SPACE && bytes[at + 2] === LETTER_M ? bytes[at + 1] : 0
    if (half === LETTER_A || half === LETTER_P) {
      hours = hours > 12 ? 24 : (hours % 12) + (half === LETTER_P ? 12 : 0)
      this.#at = end
    }
    this.seconds = (hours * 60 + minutes) * 60 + seconds
    return hours < 24 && minutes < 60 && seconds < 60 && (this.#at >= end || this.#readOffset(end))
  }

  #readFraction(): boolean {
    const start = ++this.#at
    let digits = this.#digits(9)
    let length = this.#at - start
    for (; digits > 0 && digits % 10 === 0; length--) digits /= 10
    this.fraction = digits > 0 ? String(digits).padStart(length, '0') : ''
    return length > 0
  }

  #readOffset(end: number): boolean {
    const sign = this.#bytes[this.#at++]
    this.offset = 0
    if (sign !== PLUS && sign !== MINUS) return sign === LETTER_Z
    const start = this.#at
    const hours = this.#digits(2)
    if (this.#at !== start + 2) return false
    const minutes = this.#at < end && this.#bytes[this.#at] === COLON ? this.#sixtieths() : 0
    // Adding zero turns -0 into 0.
    this.offset = (sign === PLUS ? 60_000 : -60_000) * (hours * 60 + minutes) + 0
    return hours < 24 && minutes < 60
  }

  /** Reads a colon and two digits. It gives 60 if there are fewer. */
  #sixtieths(): number {
    const value = twoDigits(this.#bytes, this.#at + 1)
    this.#at += 3
    return value < 0 ? 60 : value
  }

  /** Reads up to this many. */
  #digits(most: number): number {
    const bytes = this.#bytes
    const limit = this.#at + most
    let value = 0
    let at = this.#at
    for (; at < limit; at++) {
      const digit = (bytes[at] as number) - ZERO
      if (!(digit >= 0 && digit <= 9)) break
      value = value * 10 + digit
    }
    this.#at = at
    return value
  }
}
