// Between Parquet's counts of days or of fractions of a second, and the one form of times as text.
import type { TimeUnit } from 'hyparquet'
import { damaged } from '../../bytes/binary/byte-reader.js'
import { fourCenturies, textAt } from '../../columns/times/plain-form.js'
import type { Integer } from './decimals.js'

/** The digits after the point that each unit has. */
export const digitsOf = { MILLIS: 3, MICROS: 6, NANOS: 9 } as const

const perSecondOf = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 }
const daySeconds = 86_400

/** What DuckDB stores for `infinity`. */
const endlessDay = 2 ** 31 - 1
const endlessTime = 2n ** 63n - 1n

/** The days from 1970 to the years 0 and 10000. */
const [firstDay, endDay] = [-719_528, 2_932_897]

/** A year outside 0 to 9999 has a sign and six digits, as in ISO 8601. */
function secondsText(seconds: number): string {
  if (seconds >= firstDay * daySeconds && seconds < endDay * daySeconds) return textAt(seconds * 1000)
  const cycles = Math.floor(seconds / (fourCenturies * daySeconds))
  const text = textAt((seconds - cycles * fourCenturies * daySeconds) * 1000)
  const year = Number(text.slice(0, 4)) + 400 * cycles
  return (year < 0 ? '-' : '+') + String(Math.abs(year)).padStart(6, '0') + text.slice(4)
}

export function dateText(days: number): string {
  if (Math.abs(days) === endlessDay) return days > 0 ? 'infinity' : '-infinity'
  return secondsText(days * daySeconds).slice(0, -'T00:00:00'.length)
}

/** The count of units since the last whole second. */
export function fractionOf(time: Integer, unit: TimeUnit): number {
  const perSecond = perSecondOf[unit]
  const rest = typeof time === 'number' ? time % perSecond : Number(time % BigInt(perSecond))
  return rest < 0 ? rest + perSecond : rest
}

export const isEndless = (time: Integer): boolean => time === endlessTime || time === -endlessTime

/** With `utcDigits` it is in UTC, and has so many digits after the point. Otherwise it has as few as it needs. */
export function timestampText(time: Integer, unit: TimeUnit, utcDigits?: number): string {
  if (isEndless(time)) return time > 0 ? 'infinity' : '-infinity'
  const perSecond = perSecondOf[unit]
  const fraction = fractionOf(time, unit)
  const whole =
    typeof time === 'number' && time > -(2 ** 52)
      ? (time - fraction) / perSecond
      : Number((BigInt(time) - BigInt(fraction)) / BigInt(perSecond))
  const digits = fraction ? String(perSecond + fraction).slice(1) : ''
  const end = utcDigits
    ? `.${digits.padEnd(utcDigits, '0').slice(0, utcDigits)}Z`
    : digits && `.${digits.replace(/0+$/, '')}`
  return secondsText(whole) + end
}

export function storedClockText(time: Integer, unit: TimeUnit): string {
  const endOfDay = daySeconds * perSecondOf[unit]
  if (time < 0 || time > endOfDay) throw damaged('a time lies outside its day')
  return time === endOfDay ? '24:00' : timestampText(time, unit).slice(11).replace(/:00$/, '')
}

/** Rows in order of time share their day with the row above. */
let lastDay: { text: string; days: number | undefined } = { text: '', days: undefined }

/** The days since 1970, if `dateText` would give this text for them. */
export function daysIn(text: string): number | undefined {
  if (text !== lastDay.text) lastDay = { text, days: parsedDays(text) }
  return lastDay.days
}

function endlessIn<Count>(text: string, last: Count, first: Count): Count | undefined {
  if (text === 'infinity') return last
  return text === '-infinity' ? first : undefined
}

function parsedDays(text: string): number | undefined {
  const parts = /^(\d{4}|[+-]\d{6,7})-(\d\d)-(\d\d)$/.exec(text)
  if (!parts) return endlessIn(text, endlessDay, -endlessDay)
  const cycles = Math.floor(Number(parts[1]) / 400) - 5
  const time = Date.UTC(Number(parts[1]) - 400 * cycles, Number(parts[2]) - 1, Number(parts[3]))
  const days = time / (daySeconds * 1000) + cycles * fourCenturies
  return Math.abs(days) < endlessDay && dateText(days) === text ? days : undefined
}

const localForm = /^[-+\d]{10,}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d*[1-9])?$/
const utcForm = /^[-+\d]{10,}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.(?:\d{3}){1,3}Z$/

/** The count of units since 1970, if the text is in the one form and 64 bits hold it exactly. */
export function timestampIn(text: string, unit: TimeUnit, isUtc: boolean): Integer | undefined {
  if (!(isUtc ? utcForm : localForm).test(text)) return endlessIn(text, endlessTime, -endlessTime)
  const at = text.indexOf('T')
  const days = daysIn(text.slice(0, at))
  const digits = text.slice(at + 'T00:00:00.'.length, isUtc ? -1 : undefined)
  const length = digitsOf[unit]
  if (days === undefined || (digits.length > length && Number(digits.slice(length)) > 0)) return undefined
  const pair = (place: number) =>
    (text.charCodeAt(at + place) - 48) * 10 + text.charCodeAt(at + place + 1) - 48
  const seconds = days * daySeconds + pair(1) * 3600 + pair(4) * 60 + pair(7)
  const fraction = digits ? Number(digits.slice(0, length).padEnd(length, '0')) : 0
  const whole = seconds * perSecondOf[unit]
  if (Math.abs(whole) < 2 ** 52) return whole + fraction
  const time = BigInt(seconds) * BigInt(perSecondOf[unit]) + BigInt(fraction)
  return time < endlessTime && time > -endlessTime ? time : undefined
}

/** The count of units since midnight, if `storedClockText` would give this text for it. */
export function storedClockIn(text: string, unit: TimeUnit): Integer | undefined {
  if (text === '24:00') return daySeconds * perSecondOf[unit]
  const time = timestampIn(`1970-01-01T${text}${text.length === 5 ? ':00' : ''}`, unit, false)
  return time !== undefined && storedClockText(time, unit) === text ? time : undefined
}
