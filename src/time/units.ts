// The units of the calendar, and the instants at which they start in a zone.
import { check, checkOptions, isRecord, oneOf } from '../support/options.js'
import { firstDayOf, monthOf } from './calendar.js'
import { aDisambiguation, aZone, DAY, type Disambiguation, HOUR, UTC, type Zone, zoneNamed } from './zones.js'

/** A unit of the calendar. */
export type TimeUnit = 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year'

/** The options of `periodOf`. */
export interface ZoneOptions {
  /** A time zone, such as `'Europe/Oslo'` or `'+02:00'`. The default is UTC. */
  zone?: string | undefined
  /** Which hour is meant by text whose time occurs twice in the zone, or not at all. By default it is an error. */
  disambiguation?: Disambiguation | undefined
}

/** The options of `startOf` and `dateRange`. */
export interface CalendarOptions extends ZoneOptions {
  /** The day on which a week starts. The default is Monday. */
  weekStart?: 'monday' | 'sunday' | undefined
}

const firstMonday = 4 * DAY

/** The wall time at which the unit that holds a wall time starts, or the unit that is `later` units on. */
export function rounded(wallTime: number, unit: TimeUnit, later: number, options?: CalendarOptions): number {
  if (unit === 'hour') return floored(wallTime, HOUR, later)
  if (unit === 'day') return floored(wallTime, DAY, later)
  if (unit === 'week') {
    const origin = options?.weekStart === 'sunday' ? firstMonday - DAY : firstMonday
    return floored(wallTime - origin, 7 * DAY, later) + origin
  }
  const months = unit === 'month' ? 1 : unit === 'quarter' ? 3 : 12
  return firstDayOf(floored(monthOf(Math.floor(wallTime / DAY)), months, later)) * DAY
}

function floored(count: number, length: number, later: number): number {
  return (Math.floor(count / length) + later) * length
}

const aUnit = /* @__PURE__ */ oneOf('hour', 'day', 'week', 'month', 'quarter', 'year')
const aWeekStart = /* @__PURE__ */ oneOf('monday', 'sunday')

const isUnit = (unit: string): boolean =>
  unit === 'day' ||
  unit === 'month' ||
  unit === 'week' ||
  unit === 'hour' ||
  unit === 'year' ||
  unit === 'quarter'

/** The zone that was last asked for. */
let last = { name: 'UTC', zone: UTC }

/** Checks the unit and the options. It runs for each row, so options that are plainly right skip the general check. */
export function checkedZone(operation: string, unit: TimeUnit, options: CalendarOptions | undefined): Zone {
  if (!isUnit(unit)) check(operation, unit, aUnit)
  if (options === undefined) return UTC
  if (!arePlain(options))
    checkOptions(operation, options, { zone: aZone, disambiguation: aDisambiguation, weekStart: aWeekStart })
  const name = options.zone ?? 'UTC'
  if (name !== last.name) last = { name, zone: zoneNamed(name) }
  return last.zone
}

function arePlain(options: CalendarOptions): boolean {
  for (const name in options) {
    if (name === 'zone' && options.zone === last.name) continue
    const rule =
      name === 'zone'
        ? aZone
        : name === 'weekStart'
          ? aWeekStart
          : name === 'disambiguation'
            ? aDisambiguation
            : undefined
    if (!rule?.[1](options[name as keyof CalendarOptions])) return false
  }
  return isRecord(options)
}

/** An hour that the clocks repeat is two hours, so an hour is found by its own offset. A change of clock starts one. */
export function startOfUnit(instant: number, unit: TimeUnit, zone: Zone, options?: CalendarOptions): number {
  const offset = zone.offsetAt(instant)
  const wallTime = rounded(instant + offset, unit, 0, options)
  if (unit !== 'hour') return zone.firstInstantFrom(wallTime)
  return zone.changeBetween(wallTime - offset, instant) ?? wallTime - offset
}

export function startOfNextUnit(
  instant: number,
  unit: TimeUnit,
  zone: Zone,
  options?: CalendarOptions,
): number {
  const offset = zone.offsetAt(instant)
  const wallTime = rounded(instant + offset, unit, 1, options)
  if (unit !== 'hour') return zone.firstInstantFrom(wallTime)
  return zone.changeBetween(instant, wallTime - offset) ?? wallTime - offset
}
