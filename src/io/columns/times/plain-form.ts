// Times are text in one form, which sorts by time and is equal for equal times, whatever file they come from.
import { DAY } from '../../../time/zones.js'

/** A date as it is written, with any time of day. */
export interface TimeParts {
  year: number
  month: number
  /** It is 0 for a whole month. */
  day: number
  /** Since midnight, or `NO_CLOCK`. */
  seconds: number
  /** The digits after the point, without trailing zeros. */
  fraction: string
  /** How many milliseconds the time is ahead of UTC, if it says. */
  offset: number | undefined
}

export const NO_CLOCK = -1

export function isInCalendar(year: number, month: number, day: number): boolean {
  if (!(month >= 1 && month <= 12 && day >= 1)) return false
  if (month !== 2) return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31)
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  return day <= (isLeap ? 29 : 28)
}

/** The calendar repeats after this many days. */
export const fourCenturies = 146_097

/** `Date.UTC` is slow, and the times in a file are mostly near one another. */
let lastMonth = { year: NaN, month: 0, start: 0 }

/** The whole seconds that the clock shows, in milliseconds as if it were UTC. `Date.UTC` would move a year below 100. */
export function wallTimeOf({ year, month, day, seconds }: TimeParts): number {
  if (year !== lastMonth.year || month !== lastMonth.month)
    lastMonth = { year, month, start: Date.UTC(year + 400, month - 1) - fourCenturies * DAY }
  return lastMonth.start + ((day || 1) - 1) * DAY + Math.max(seconds, 0) * 1000
}

const tens = (value: number) => 0x30 + ((value / 10) | 0)
const ones = (value: number) => 0x30 + (value % 10)

/** `2024-03-05`. One call makes a flat string, which is several times quicker than joining parts. */
function dayText(year: number, month: number, day: number): string {
  const century = (year / 100) | 0
  // biome-ignore format: each part has a line
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), 0x2d,
    tens(month), ones(month), 0x2d,
    tens(day), ones(day),
  )
}

/** `2024-03-05`, or `2024-03` for a whole month. */
export const dayOrMonthText = ({ year, month, day }: TimeParts): string =>
  dayText(year, month, day).slice(0, day === 0 ? 7 : 10)

function momentText(year: number, month: number, day: number, seconds: number): string {
  const century = (year / 100) | 0
  const hour = (seconds / 3600) | 0
  const minute = ((seconds / 60) | 0) % 60
  // biome-ignore format: each part has a line
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), 0x2d,
    tens(month), ones(month), 0x2d,
    tens(day), ones(day), 0x54,
    tens(hour), ones(hour), 0x3a,
    tens(minute), ones(minute), 0x3a,
    tens(seconds % 60), ones(seconds),
  )
}

/** Rows in order of time share their day with the row above. */
let lastDay = { days: NaN, year: 0, month: 0, day: 0 }

/** `2024-03-05T09:00:00`, for a time in the years 0 to 9999. */
export function textAt(time: number): string {
  const days = Math.floor(time / DAY)
  if (days !== lastDay.days) {
    const date = new Date(time)
    lastDay = { days, year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
  }
  return momentText(lastDay.year, lastDay.month, lastDay.day, ((time - days * DAY) / 1000) | 0)
}

/** `2024-03-05T09:00:00`, with any fraction. `24:00` ends its day. */
export function localText(parts: TimeParts): string {
  const { year, month, day, seconds, fraction } = parts
  const text =
    seconds < 86_400 ? momentText(year, month, day || 1, Math.max(seconds, 0)) : textAt(wallTimeOf(parts))
  return fraction === '' ? text : `${text}.${fraction}`
}

/** `2024-03-05T09:00:00.000Z`. The `Z` would sort after a digit, so a column's fractions are of one length. */
export function utcText(instant: number, fraction: string, digits = 3): string {
  return textAt(instant) + (fraction === '' && digits === 3 ? '.000Z' : `.${fraction.padEnd(digits, '0')}Z`)
}

/** `09:00`, with seconds only if there are any. */
export function clockText(seconds: number, fraction: string): string {
  const text = momentText(0, 0, 0, seconds).slice(11, seconds % 60 === 0 && fraction === '' ? 16 : 19)
  return fraction === '' ? text : `${text}.${fraction}`
}
