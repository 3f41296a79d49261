// The units of the calendar, and the instants at which they start in a zone.
import { check, checkOptions, isRecord, oneOf } from '../support/options.js'
import { aDisambiguation, aZone, DAY, type Disambiguation, HOUR, type Zone, zoneNamed } from './zones.js'

/** A unit of the calendar. A week starts on Monday. */
export type TimeUnit = 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year'

/** The options of `startOf` and `dateRange`. */
export interface ZoneOptions {
  /** A time zone, such as `'Europe/Oslo'` or `'+02:00'`. The default is UTC. */
  zone?: string | undefined
  /** Which hour is meant by text whose time occurs twice in the zone, or not at all. By default it is an error. */
  disambiguation?: Disambiguation | undefined
}

/** The wall time at which the unit that holds a wall time starts, or the unit that is `later` units on. */
type Rounding = (wallTime: number, later: number) => number

const evenly =
  (length: number, origin = 0): Rounding =>
  (wallTime, later) =>
    (Math.floor((wallTime - origin) / length) + later) * length + origin

const byMonths =
  (count: number): Rounding =>
  (wallTime, later) => {
    const date = new Date(Math.floor(wallTime / DAY) * DAY)
    return date.setUTCMonth((Math.floor(date.getUTCMonth() / count) + later) * count, 1)
  }

const firstMonday = 4 * DAY

const roundings: Record<TimeUnit, Rounding> = {
  hour: evenly(HOUR),
  day: evenly(DAY),
  week: evenly(7 * DAY, firstMonday),
  month: byMonths(1),
  quarter: byMonths(3),
  year: byMonths(12),
}

const aUnit = oneOf(...Object.keys(roundings))

/** Checks the unit and the options. It runs for each row, so the usual options skip the general check. */
export function checkedZone(operation: string, unit: TimeUnit, options: ZoneOptions | undefined): Zone {
  check(operation, unit, aUnit)
  if (options !== undefined && !hasOnlyZone(options))
    checkOptions(operation, options, { zone: aZone, disambiguation: aDisambiguation })
  return zoneNamed(options?.zone ?? 'UTC')
}

function hasOnlyZone(options: ZoneOptions): boolean {
  for (const name in options) if (name !== 'zone') return false
  return isRecord(options) && aZone[1](options.zone)
}

/** An hour that the clocks repeat is two hours, so an hour is found by its own offset. A change of clock starts one. */
export function startOfUnit(instant: number, unit: TimeUnit, zone: Zone): number {
  const offset = zone.offsetAt(instant)
  const wallTime = roundings[unit](instant + offset, 0)
  if (unit !== 'hour') return zone.firstInstantFrom(wallTime)
  return zone.changeBetween(wallTime - offset, instant) ?? wallTime - offset
}

export function startOfNextUnit(instant: number, unit: TimeUnit, zone: Zone): number {
  const offset = zone.offsetAt(instant)
  const wallTime = roundings[unit](instant + offset, 1)
  if (unit !== 'hour') return zone.firstInstantFrom(wallTime)
  return zone.changeBetween(instant, wallTime - offset) ?? wallTime - offset
}
