// Reads the usual forms of ISO 8601 from a cell's bytes: a day, then perhaps a time of day, then perhaps an offset.
import { isInCalendar } from '../../../columns/dates.js'

const SPACE = 0x20
const PLUS = 0x2b
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const COLON = 0x3a
const LETTER_T = 0x54
const LETTER_Z = 0x5a

/** So large that no check of a range lets it pass, even as the last digit of a year. */
const NOT_DIGITS = 10_000

function twoDigitsAt(codes: Uint8Array, at: number): number {
  const tens = (codes[at] as number) - ZERO
  const ones = (codes[at + 1] as number) - ZERO
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS
}

const yearAt = (codes: Uint8Array, at: number) => twoDigitsAt(codes, at) * 100 + twoDigitsAt(codes, at + 2)

/** Whether the digits of a day such as `2025-01-31` name one that exists. */
export function isDayAt(codes: Uint8Array, start: number): boolean {
  return isInCalendar(yearAt(codes, start), twoDigitsAt(codes, start + 5), twoDigitsAt(codes, start + 8))
}

export class TimeReader {
  /** The milliseconds of the last time that `read` has read, as `timeOf` gives them. */
  time = 0.5
  hasOffset = false
  /** The last day, as its digits and as its first millisecond. Rows in order of time share it. */
  #day = -1
  #midnight = 0.5

  /** Gives the position after the time that starts here, or -1 if none does. */
  read(codes: Uint8Array, start: number): number {
    const year = yearAt(codes, start)
    const month = twoDigitsAt(codes, start + 5)
    const day = twoDigitsAt(codes, start + 8)
    if (codes[start + 4] !== MINUS || codes[start + 7] !== MINUS || year > 9999 || month > 12 || day > 31)
      return -1
    const digits = year * 10_000 + month * 100 + day
    if (digits !== this.#day) {
      // `Date.UTC` takes a year below 100 for one of the 1900s.
      if (year < 100 || !isInCalendar(year, month, day)) return -1
      this.#day = digits
      this.#midnight = Date.UTC(year, month - 1, day)
    }
    this.time = this.#midnight
    this.hasOffset = false
    const mark = codes[start + 10]
    return mark === SPACE || mark === LETTER_T ? this.#readClock(codes, start + 11) : start + 10
  }

  #readClock(codes: Uint8Array, start: number): number {
    const hours = twoDigitsAt(codes, start)
    const minutes = twoDigitsAt(codes, start + 3)
    if (hours > 23 || codes[start + 2] !== COLON || minutes > 59) return -1
    let milliseconds = (hours * 60 + minutes) * 60_000
    let at = start + 5
    if (codes[at] === COLON) {
      const seconds = twoDigitsAt(codes, at + 1)
      if (seconds > 59) return -1
      milliseconds += seconds * 1000
      at += 3
      if (codes[at] === POINT) {
        const first = ++at
        for (
          let digit = (codes[at] as number) - ZERO;
          digit >= 0 && digit <= 9;
          digit = (codes[++at] as number) - ZERO
        ) {
          if (at < first + 3) milliseconds += digit * (at === first ? 100 : at === first + 1 ? 10 : 1)
        }
        if (at === first) return -1
      }
    }
    this.time += milliseconds
    return this.#readOffset(codes, at)
  }

  #readOffset(codes: Uint8Array, start: number): number {
    const sign = codes[start]
    this.hasOffset = sign === LETTER_Z || sign === PLUS || sign === MINUS
    if (sign !== PLUS && sign !== MINUS) return this.hasOffset ? start + 1 : start
    const hasMinutes = codes[start + 3] === COLON
    const hours = twoDigitsAt(codes, start + 1)
    const minutes = hasMinutes ? twoDigitsAt(codes, start + 4) : 0
    if (hours > 19 || minutes > 59) return -1
    this.time -= (sign === PLUS ? 60_000 : -60_000) * (hours * 60 + minutes)
    return start + (hasMinutes ? 6 : 3)
  }
}
