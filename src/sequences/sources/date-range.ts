import { instantFrom } from '../../time/instants.js'
import {
  type CalendarOptions,
  checkedZone,
  startOfNextUnit,
  startOfUnit,
  type TimeUnit,
} from '../../time/units.js'
import { source } from '../engine/plan.js'
import { Seq } from '../seq.js'

/**
 * The start of each hour, day, week, month, quarter or year, from the one that holds `first` to the one that holds
 * `last`. These are the dates that `startOf` gives, so they can fill the gaps in a series.
 *
 * @example
 * dateRange('2024-01-15', '2024-03-02', 'month').map((start) => start.getUTCMonth() + 1).toArray() // => [1, 2, 3]
 * dateRange('2024-03-31T00:00', '2024-03-31T23:59', 'hour', { zone: 'Europe/Oslo' }).count() // => 23
 */
export function dateRange(
  first: Date | string,
  last: Date | string,
  unit: TimeUnit,
  options?: CalendarOptions,
): Seq<Date> {
  const zone = checkedZone('dateRange', unit, options)
  const startAt = (date: unknown): number =>
    startOfUnit(instantFrom('dateRange', date, unit, zone, options), unit, zone, options)
  const [earliest, latest] = [startAt(first), startAt(last)]
  const calendar = { ...options }
  function* starts(): Generator<Date> {
    for (let start = earliest; start <= latest; start = startOfNextUnit(start, unit, zone, calendar))
      yield new Date(start)
  }
  return new Seq(source('dateRange', { [Symbol.iterator]: starts }))
}
