import { needs } from '../support/errors.js'
import { isMissing } from '../support/kinds.js'
import { instantFrom } from './instants.js'
import { type CalendarOptions, checkedZone, rounded, type TimeUnit, type ZoneOptions } from './units.js'
import { DAY, HOUR } from './zones.js'

/**
 * A label for the hour, day, week, month, quarter or year of a date. Labels of one unit sort by time, so use one as a key
 * in a report: `2024`, `2024-Q1`, `2024-03`, `2024-W10`, `2024-03-05` or `2024-03-05T09`.
 *
 * It reads a date and the `zone` as `startOf` does. A week is that of ISO 8601, which starts on Monday and belongs to the
 * year of its Thursday. An hour is the one that the clocks show, so one that they repeat has one label.
 *
 * @example
 * periodOf('2024-02-29T23:30Z', 'month', { zone: 'Europe/Oslo' }) // => '2024-03'
 * periodOf('2024-12-30', 'week') // => '2025-W01'
 */
export function periodOf(date: Date | string, unit: TimeUnit, options?: ZoneOptions): string
export function periodOf(
  date: Date | string | null | undefined,
  unit: TimeUnit,
  options?: ZoneOptions,
): string | undefined
export function periodOf(date: unknown, unit: TimeUnit, options?: CalendarOptions): string | undefined {
  const zone = checkedZone('periodOf', unit, options)
  if (unit === 'week' && options?.weekStart === 'sunday')
    throw new RangeError('periodOf numbers only weeks that start on Monday: label the day that startOf gives')
  if (isMissing(date) || date === '') return undefined
  const instant = instantFrom('periodOf', date, options?.disambiguation ? unit : 'day', zone, options)
  const start = rounded(instant + zone.offsetAt(instant), unit, 0)
  return labels[unit].get((start / HOUR) | 0) ?? learnLabel(start, unit)
}

/** The labels so far, by the hour at which each period starts. A string that has been a key before is found quickly. */
const labels: Record<TimeUnit, Map<number, string>> = {
  hour: /* @__PURE__ */ new Map(),
  day: /* @__PURE__ */ new Map(),
  week: /* @__PURE__ */ new Map(),
  month: /* @__PURE__ */ new Map(),
  quarter: /* @__PURE__ */ new Map(),
  year: /* @__PURE__ */ new Map(),
}
const maxKeptLabels = 100_000

function learnLabel(start: number, unit: TimeUnit): string {
  const label = labelOf(unit === 'week' ? start + 3 * DAY : start, unit)
  if (labels[unit].size === maxKeptLabels) labels[unit].clear()
  labels[unit].set((start / HOUR) | 0, label)
  return label
}

const lengths = { hour: 13, day: 10, month: 7, year: 4 }

function labelOf(wallTime: number, unit: TimeUnit): string {
  const date = new Date(wallTime)
  const year = date.getUTCFullYear()
  if (!(year >= 0 && year <= 9999)) throw needs('periodOf', 'a year from 0 to 9999', year, RangeError)
  const text = date.toISOString()
  if (unit === 'quarter') return `${text.slice(0, 5)}Q${date.getUTCMonth() / 3 + 1}`
  if (unit !== 'week') return text.slice(0, lengths[unit])
  const week = Math.floor((wallTime - rounded(wallTime, 'year', 0)) / (7 * DAY)) + 1
  return `${text.slice(0, 5)}W${String(week).padStart(2, '0')}`
}
