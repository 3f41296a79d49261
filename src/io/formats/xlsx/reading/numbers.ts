// A sheet stores numbers, and only their formats tell a date, a percentage or an amount of money.
import { DAY } from '../../../../time/zones.js'
import { amountIn } from '../../../columns/numbers/notation.js'
import { clockText, textAt } from '../../../columns/times/plain-form.js'
import { dayZero } from '../grid.js'

export interface NumberFormat {
  /** A `moment` shows a time of day, with a date or without. An `elapsed` time counts hours past 24. */
  kind: 'number' | 'percent' | 'day' | 'moment' | 'utc' | 'elapsed'
  currency?: string | undefined
  /** The length to which zeros are put before a whole number, as in a postal code. */
  digits?: number | undefined
}

/** The formats that have only a number. Those from 27 to 36 and from 50 to 58 are the dates and times of East Asia. */
function builtInKind(id: number): NumberFormat['kind'] {
  if (id === 9 || id === 10) return 'percent'
  if (id === 46) return 'elapsed'
  if ((id >= 18 && id <= 22) || id === 32 || id === 33 || id === 45 || id === 47) return 'moment'
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'day' : 'number'
}

/** A text in quotes, a part in brackets, an escaped character, a space or a fill, `General`, or a sign. */
const inert = /"([^"]*)"|\[(?:\$([^\]-]*))?[^\]]*\]|\\(.)|[_*].|General|(\p{Sc})/giu

export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) return { kind: builtInKind(id) }
  const shown: string[] = []
  const [symbols = ''] = code
    .replace(inert, (all, ...texts) => {
      if (/^\[(?:h+|m+|s+)\]$/i.test(all)) return '\0'
      // Each text leaves a mark, so that those of the first section can be told.
      shown.push(texts.slice(0, 4).join(''))
      return '\x01'
    })
    .split(';')
  const words = shown
    .slice(0, symbols.split('\x01').length - 1)
    .join('')
    .trim()
  // A script may leave a word such as `USD` without quotes, beside the places for digits.
  const letters = /[#?0]/.test(symbols.replace(/\.0+/, '')) ? '' : symbols
  if (symbols.includes('\0')) return { kind: 'elapsed' }
  if (/[hs]/i.test(letters)) return { kind: /(?:Z|UTC)$/.test(words) ? 'utc' : 'moment' }
  if (/[dmy]/i.test(letters)) return { kind: 'day' }
  if (symbols.includes('%')) return { kind: 'percent' }
  const [currency] = amountIn(`${words} 1`)?.units ?? []
  return { kind: 'number', currency, digits: /^0+$/.test(code) ? code.length : undefined }
}

/** A number as the cell of a CSV file, with a point. A format tells what it is, but never rounds it. */
export function numberText(
  stored: string,
  { kind, currency, digits = 0 }: NumberFormat,
  isFrom1904: boolean,
): string {
  const value = Number(stored)
  if (kind === 'percent') return `${figureOf(value * 100)}%`
  const time = kind === 'number' ? undefined : timeText(value, kind, isFrom1904)
  if (time) return time
  // Other programs than Excel write long identifiers, and no digit of those may change.
  const figure = /^-?[1-9]\d*$/.test(stored) ? stored : figureOf(value)
  if (digits > 1 && /^\d+$/.test(figure)) return figure.padStart(digits, '0')
  if (!currency || figure.includes('e')) return figure
  return /\p{Sc}/u.test(currency) ? figure.replace(/^-?/, (sign) => sign + currency) : `${figure} ${currency}`
}

/** Excel shows 15 digits, and so 0.3 for 0.1 + 0.2. */
function figureOf(value: number): string {
  if (Number.isSafeInteger(value)) return String(value)
  const shown = Number(value.toPrecision(15))
  return Math.abs(shown) > Number.MAX_SAFE_INTEGER ? shown.toExponential() : String(shown)
}

const endOfCalendar = Date.UTC(10_000, 0)

/** It gives nothing for a number that Excel shows as no time. */
function timeText(days: number, kind: NumberFormat['kind'], isFrom1904: boolean): string | undefined {
  const sinceZero = Math.round(Math.abs(days) * DAY)
  const seconds = Math.floor(sinceZero / 1000)
  const fraction = String(1000 + (sinceZero % 1000))
    .slice(1)
    .replace(/0+$/, '')
  // Day 0 is a date only in the calendar of 1904.
  const isClock = kind === 'elapsed' || (kind === 'day' ? days < 1 && !isFrom1904 : days <= 1)
  if (isClock && (days >= 0 || kind === 'elapsed')) {
    const hours = String(Math.floor(seconds / 3600)).padStart(2, '0')
    return (days < 0 ? '-' : '') + hours + clockText(seconds % 3600, fraction).slice(2)
  }
  // Excel counts a 29 February 1900, which never was.
  const isEarly = !isFrom1904 && days < 61
  if (isEarly && days >= 60) return '1900-02-29'
  const time = dayZero(isFrom1904) + Math.round(days * DAY) + (isEarly ? DAY : 0)
  if (days < 0 || !(time < endOfCalendar)) return undefined
  const text = textAt(time)
  if (kind === 'day' && sinceZero % DAY === 0) return text.slice(0, 10)
  return text + (fraction && `.${fraction}`) + (kind === 'utc' ? 'Z' : '')
}
