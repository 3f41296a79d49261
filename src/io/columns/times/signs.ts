// What one cell shows about a column of dates, or of times of day.

import type { ValueOptions } from '../column.js'
import type { Sign } from '../survey.js'
import { clockIn, dateIn, dateOrders, inSomeOrder, isUnreadableDate } from './notation.js'
import type { TimeParts } from './plain-form.js'
import { NO_CLOCK, wallTimeOf } from './plain-form.js'

export function signsOfDate(cell: string, { dateOrder }: ValueOptions): Sign[] | undefined {
  if (cell.length < 6 || cell.length > 80) return undefined
  const [, first, mark, second = '', last = ''] = inSomeOrder.exec(cell) ?? []
  const readings = (first ? dateOrders : [dateOrder ?? 'dmy']).map((order) => dateIn(cell, order))
  const parts = readings.find(Boolean)
  if (!parts && /^(?:\d{4}[-/]\d+|\d+[-/]\d{4})$/.test(cell)) return ['word', 'near month']
  if (!parts) return isUnreadableDate(cell) ? ['date', 'unreadable'] : undefined
  const { fraction } = parts
  const form = formOf(parts)
  const signs: Sign[] = ['date', form]
  if (fraction.length > 3) signs.push(fraction.length > 6 ? 'digits 9' : 'digits 6')
  if (/^[a-z]{3}-\d\d$/i.test(cell)) signs.push(/[0-2].$|3[01]$/.test(cell) ? 'maybe day' : 'short year')
  if (!first) return signs
  if (mark === '.' && form === 'day' && (first + second + last).length < 6 && !dateOrder)
    return last.length === 2 ? ['word', 'maybe version'] : undefined
  const [dmy, mdy] = readings
  signs.push(
    'ordered',
    `between ${mark}`,
    ...dateOrders.filter((_, at) => !readings[at]).map((order) => `not ${order}` as const),
  )
  if (dmy && mdy && wallTimeOf(dmy) !== wallTimeOf(mdy)) signs.push('two days')
  if (last.length <= 2) signs.push(`first ${Number(first)}`, `last ${Number(last)}`)
  return signs
}

export function signsOfClock(cell: string): Sign[] | undefined {
  const clock = clockIn(cell)
  if (!clock) return /^\d{3,4}(?::[0-5]\d){1,2}$/.test(cell) ? ['time', 'unreadable'] : undefined
  if (clock.offset !== undefined) return undefined
  if (/:.*:/.test(cell)) return ['time', 'seconds']
  return /^(?:\d|2[5-9]|[3-9]\d):\d\d$/.test(cell) ? ['time', 'maybe minutes'] : ['time']
}

function formOf({ day, seconds, offset }: TimeParts): Sign {
  if (day === 0) return 'month'
  if (seconds === NO_CLOCK) return 'day'
  return offset === undefined ? 'local' : 'offset'
}
