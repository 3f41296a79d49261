import { isMissing } from '../support/kinds.js'
import { instantFrom } from './instants.js'
import { type CalendarOptions, checkedZone, startOfUnit, type TimeUnit } from './units.js'

/**
 * The `Date` at which the hour, day, week, month, quarter or year of a date begins. Use it as a key to group by time, or
 * `periodOf` for a key that is to be read.
 *
 * A week starts on Monday, or on the `weekStart`. The calendar is that of UTC, or of the `zone`. ISO text without an offset is a time in that
 * zone. An hour that the clocks repeat counts as two, so text in it needs `disambiguation`. A missing date gives
 * `undefined`, and so does the empty text of an empty cell, though the type for a `string` does not show that.
 *
 * @example
 * startOf('2024-05-17T14:30Z', 'month') // => new Date('2024-05-01')
 * startOf('2024-03-31T14:30Z', 'day', { zone: 'Europe/Oslo' }) // => new Date('2024-03-30T23:00Z')
 * startOf('2024-05-17', 'week', { weekStart: 'sunday' }) // => new Date('2024-05-12')
 */
export function startOf(date: Date | string, unit: TimeUnit, options?: CalendarOptions): Date
export function startOf(
  date: Date | string | null | undefined,
  unit: TimeUnit,
  options?: CalendarOptions,
): Date | undefined
export function startOf(date: unknown, unit: TimeUnit, options?: CalendarOptions): Date | undefined {
  const zone = checkedZone('startOf', unit, options)
  return isMissing(date) || date === ''
    ? undefined
    : new Date(startOfUnit(instantFrom('startOf', date, unit, zone, options), unit, zone, options))
}
