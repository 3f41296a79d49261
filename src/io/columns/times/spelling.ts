// Writes a date or a time of day as a model is written, by putting its numbers in place of the model's.

import { capitalized } from '../../bytes/text.js'
import type { ColumnLayout, DateOrder } from '../column.js'
import { dateIn, englishMonths, inSomeOrder } from './notation.js'
import type { TimeParts } from './plain-form.js'
import { NO_CLOCK, wallTimeOf } from './plain-form.js'

/** It gives `undefined` if the model's notation cannot hold the date. */
export function dateLike(
  model: string,
  { dateOrder = 'dmy' }: ColumnLayout,
  parts: TimeParts,
): string | undefined {
  const [, day = model, clock = ''] = /^(.*?\d)((?:T|,? +)\d\d?:\d\d.*)$/.exec(model) ?? []
  const hasDay = dateIn(model, dateOrder)?.day !== 0
  const text = dayLike(day, dateOrder, hasDay, parts) + clockLike(clock, parts)
  const readBack = dateIn(text, dateOrder)
  return readBack && isSameTime(readBack, parts) ? text : undefined
}

function dayLike(
  model: string,
  dateOrder: DateOrder,
  hasDay: boolean,
  { year, month, day }: TimeParts,
): string {
  const monthName = capitalized(englishMonths[month - 1] as string)
  const hasName = /[a-z]{3}/i.test(model)
  const plainOrder = /^\d{4}/.test(model) ? 'ymd' : 'dmy'
  const order = inSomeOrder.test(model) ? dateOrder : plainOrder
  const slots = [...order].filter((slot) => (slot !== 'm' || !hasName) && (slot !== 'd' || hasDay))
  const width = /(?<!\d)\d(?!\d)/.test(model) ? 1 : 2
  return model
    .replace(/[a-z]{3,}/i, (name) => (name.length > 3 ? monthName : monthName.slice(0, 3)))
    .replace(/\d+/g, (digits) => {
      const slot = slots.shift()
      if (slot === 'y') return String(year).slice(-digits.length)
      return String(slot === 'm' ? month : day).padStart(width, '0')
    })
}

/** Midnight in UTC may be written as its day alone. */
function isSameTime(read: TimeParts, meant: TimeParts): boolean {
  const isDay = meant.offset === 0 && meant.seconds === 0 && read.seconds === NO_CLOCK
  return (
    wallTimeOf(read) === wallTimeOf(meant) &&
    read.fraction === meant.fraction &&
    (read.offset === meant.offset || isDay) &&
    (read.day === 0) === (meant.day === 0)
  )
}

export function clockLike(model: string, time: Pick<TimeParts, 'seconds' | 'fraction'>): string {
  const seconds = Math.max(time.seconds, 0)
  const fraction = time.fraction && `.${time.fraction}`
  const hour = Math.floor(seconds / 3600)
  const shownHour = /m/i.test(model.replace('GMT', '')) ? hour % 12 || 12 : hour
  const sixtieths = (value: number) => `:${String(value % 60).padStart(2, '0')}`
  return model
    .replace(/(\d\d?):\d\d(:\d\d(?:[.,]\d+)?)?/, (_, hours: string, hasSeconds?: string) => {
      const end = hasSeconds || seconds % 60 || fraction ? sixtieths(seconds) + fraction : ''
      return String(shownHour).padStart(hours.length, '0') + sixtieths(Math.floor(seconds / 60)) + end
    })
    .replace(/[ap](?=\.?m)/i, (half) => (half < 'a' ? 'AP' : 'ap').charAt(Number(hour >= 12)))
    .replace(/[+-]\d\d(:?\d\d)?$/, (offset) => offset.replace('-', '+').replace(/\d/g, '0'))
}
