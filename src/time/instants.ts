import { needs, show } from '../support/errors.js'
import { isDate } from '../support/kinds.js'
import { endsInZ, plainWallTimeIn } from './plain-times.js'
import type { TimeUnit, ZoneOptions } from './units.js'
import { DAY, type Disambiguation, offsetIn, type Zone } from './zones.js'

const iso =
  /^(\d{4}|[-+]\d{6})-(\d\d)(?:-(\d\d)(?:(?:T| (?=\d\d:))([01]\d|2[0-4])(?::([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d{1,3})\d*)?)?)?(?: ?(Z|UTC|[-+][\d:]+))?)?)?$/i

/**
 * The instant that a `Date` or ISO 8601 text stands for. Text without an offset is a wall time in the zone. If the clocks
 * repeat it or skip it, only its hour hangs on which instant is meant.
 */
export function instantFrom(
  operation: string,
  date: unknown,
  unit: TimeUnit,
  zone: Zone,
  options?: ZoneOptions,
): number {
  const choice = unit === 'hour' ? (options?.disambiguation ?? 'reject') : 'compatible'
  const instant =
    typeof date === 'string' ? instantInText(date, zone, choice) : isDate(date) ? date.getTime() : NaN
  return Number.isNaN(instant) ? refuseDate(operation, date, zone, options) : instant
}

function refuseDate(operation: string, date: unknown, zone: Zone, options?: ZoneOptions): never {
  if (typeof date === 'string' && !Number.isNaN(instantInText(date, zone))) {
    const problem = `${show(date)} occurs twice or not at all in ${options?.zone}, where the clocks change then`
    throw new RangeError(`${operation}: ${problem}. Pass the option disambiguation, as 'earlier' or 'later'`)
  }
  if (isDate(date)) throw new RangeError(`${operation} needs a valid Date, but got an invalid one`)
  const ErrorClass = typeof date === 'string' ? RangeError : TypeError
  throw needs(operation, 'a Date or ISO text, such as "2024-03-31T14:30"', date, ErrorClass)
}

/** Rows in order of time often have the text of the row above. */
const last = { text: '', wallTime: NaN }

/** `NaN` for any other text. `Date.parse` would take the machine's zone, and would make the 30th of February a day in March. */
export function instantInText(text: string, zone: Zone, choice: Disambiguation = 'compatible'): number {
  if (text !== last.text) last.wallTime = plainWallTimeIn(text)
  last.text = text
  const { wallTime } = last
  if (Number.isNaN(wallTime)) return instantByPattern(text, zone, choice)
  return endsInZ(text) ? wallTime : zone.chosenInstantOf(wallTime, choice)
}

export function instantByPattern(text: string, zone: Zone, choice: Disambiguation): number {
  const parts = iso.exec(text)
  if (!parts) return NaN
  const [, year, month, day = 1, hours = 0, minutes = 0, seconds = 0, fraction = '', offset] = parts
  const midnight = new Date(0)
  midnight.setUTCFullYear(Number(year), Number(month) - 1, Number(day))
  if (midnight.getUTCMonth() !== Number(month) - 1) return NaN
  // A leap second belongs to the minute that it ends.
  const secondOfDay = (Number(hours) * 60 + Number(minutes)) * 60 + Math.min(Number(seconds), 59)
  const timeOfDay = secondOfDay * 1000 + Number(fraction.padEnd(3, '0'))
  if (timeOfDay > DAY) return NaN
  const wallTime = midnight.getTime() + timeOfDay
  if (offset === undefined) return zone.chosenInstantOf(wallTime, choice)
  return /^[ZU]/i.test(offset) ? wallTime : wallTime - (offsetIn(offset) ?? NaN)
}
