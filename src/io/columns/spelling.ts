// Writes a value as the other cells of its column are written, so that a column never mixes two notations.
import { isDate } from '../../support/kinds.js'
import { type ColumnLayout, isNumeric } from './column.js'
import { clockIn, dateIn, englishMonths, inSomeOrder } from './times/notation.js'
import { NO_CLOCK, type TimeParts, wallTimeOf } from './times/plain-form.js'

/**
 * The value in the notation of `model`, a filled cell of the column without its quotes. It gives `undefined` if that
 * notation cannot hold the value, and the plain form for a value of another type, such as a word among numbers.
 */
export function speltLike(column: ColumnLayout, model: string, value: unknown): string | undefined {
  const { type, decimal, affixes: [before, after] = ['', ''], notation } = column
  if (typeof value === 'number') {
    const figure = String(Math.abs(value)).replace('.', decimal ?? '.')
    return `${value < 0 ? '-' : ''}${isNumeric(type) && Number.isFinite(value) ? before + figure + after : figure}`
  }
  const plain = isDate(value) ? value.toISOString() : String(value)
  if (typeof value === 'boolean' && notation)
    return notation === 'TRUE' ? plain.toUpperCase() : plain.charAt(0).toUpperCase() + plain.slice(1)
  const clock = type === 'time' && notation && clockIn(plain)
  if (clock) return withClock(model.trim(), clock)
  const parts = type === 'date' && notation && /^\d{4}-/.test(plain) && dateIn(plain, 'ymd')
  return parts ? dateLike(model.trim(), column, parts) : plain
}

function dateLike(model: string, { dateOrder = 'dmy' }: ColumnLayout, parts: TimeParts): string | undefined {
  const [, day = model, time = ''] = /^(.*?\d)((?:T|,? +)\d\d?:\d\d.*)$/.exec(model) ?? []
  const month = englishMonths[parts.month - 1] as string
  const hasName = /[a-z]{3}/i.test(day)
  const slots = [...(inSomeOrder.test(day) ? dateOrder : /^\d{4}/.test(day) ? 'ymd' : 'dmy')].filter(
    (slot) => (slot !== 'm' || !hasName) && (slot !== 'd' || dateIn(model, dateOrder)?.day !== 0),
  )
  const isPadded = !/(?<!\d)\d(?!\d)/.test(day)
  const text =
    day
      .replace(
        /[a-z]{3,}/i,
        (name) => month.charAt(0).toUpperCase() + month.slice(1, name.length > 3 ? undefined : 3),
      )
      .replace(/\d+/g, (digits) => {
        const slot = slots.shift()
        const number = String(slot === 'y' ? parts.year : slot === 'm' ? parts.month : parts.day)
        return slot === 'y' ? number.slice(-digits.length) : number.padStart(isPadded ? 2 : 1, '0')
      }) + withClock(time, parts)
  // It is right only if it reads back the same.
  const read = dateIn(text, dateOrder)
  const isDay = parts.offset === 0 && parts.seconds === 0 && read?.seconds === NO_CLOCK
  const isSame = read && wallTimeOf(read) === wallTimeOf(parts) && read.fraction === parts.fraction
  return isSame && (read.offset === parts.offset || isDay) && (read.day === 0) === (parts.day === 0)
    ? text
    : undefined
}

function withClock(
  model: string,
  { seconds: given, fraction }: Pick<TimeParts, 'seconds' | 'fraction'>,
): string {
  const seconds = Math.max(given, 0)
  const hour = Math.floor(seconds / 3600)
  const two = (value: number) => String(value % 60).padStart(2, '0')
  return model
    .replace(/(\d\d?):\d\d(:\d\d(?:[.,]\d+)?)?/, (_, hours: string, hasSeconds?: string) => {
      const shown = String(/m/i.test(model.replace('GMT', '')) ? hour % 12 || 12 : hour).padStart(
        hours.length,
        '0',
      )
      const last =
        hasSeconds || seconds % 60 || fraction ? `:${two(seconds)}${fraction && `.${fraction}`}` : ''
      return `${shown}:${two(Math.floor(seconds / 60))}${last}`
    })
    .replace(/[ap](?=\.?m)/i, (half) => (half < 'a' ? 'AP' : 'ap').charAt(Number(hour >= 12)))
    .replace(/[+-]\d\d(:?\d\d)?$/, (offset) => offset.replace('-', '+').replace(/\d/g, '0'))
}
