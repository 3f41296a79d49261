// How dates and times of day are written in cells.
import { offsetIn } from '../../../time/zones.js'
import type { DateOrder } from '../column.js'
import { isInCalendar, NO_CLOCK, type TimeParts } from './plain-form.js'

export const dateOrders = ['dmy', 'mdy', 'ymd'] as const

/** A word of three letters or more, in any alphabet. `\p{L}` would take several milliseconds to compile. */
const name = '(?<m>[a-z\\u00c0-\\u04ff]{3,10})\\.?'
const day = '(?<d>\\d\\d?)(?:st|nd|rd|th|er|\\.)?'
const year = '(?<y>[12]\\d{3})'

const forms = [
  /^(?<y>\d{4})([-/.]|\. )(?<m>\d\d?)\2(?<d>\d\d?)(?!\d)/,
  /^(?<y>\d{4})[年년] ?(?<m>\d\d?)[月월](?: ?(?<d>\d\d?)[日일])?/,
  /^(?<y>(?:1[5-9]|2[01])\d\d)[-/M](?<m>\d\d?)$/,
  /^(?<m>\d\d?)[-/](?<y>(?:1[5-9]|2[01])\d\d)$/,
  ...[
    `${day}[ /-](?:de |of )?${name},?[ /-](?:de )?(?<y>\\d{4}|\\d\\d)(?!\\d)`,
    `(?<d>\\d\\d?)${name}${year}`,
    `${name}[ /-]${day}(?:, ?|[ /-])(?<y>\\d{4}|\\d\\d(?![\\d:]))`,
    `${year}[ /-]${name}(?:[ /-](?<d>\\d\\d?))?`,
    `${name},?[ /-]${year}$`,
    '(?<m>[a-z]{3})-(?<y>\\d\\d)$',
  ].map((form) => new RegExp(`^${form}`, 'i')),
]

/** Three numbers, whose meaning hangs on their order. */
export const inSomeOrder = /^(\d\d?)([-/.]|\. )(\d\d?)\2(\d{4}|\d\d?)(?!\d)/

const weekday = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /i
/** As in `Jun 3 10:00:00 +0000 2021`, where the year comes last. */
const yearLast = /^([a-z]{3}) +(\d\d?) (\d\d:.*) (\d{4})$/i

const clock =
  /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?|(?=\s?[ap]\.?m))\s?(?:([ap])\.?m\.?)? ?(?:(Z|UTC|GMT)?([+-]\d\d?(?::?\d\d)?)?)(?: \(.*\)|(?<=[+-]\d\d:\d\d)\[[\w/+-]+\])?$/i
const beforeClock = /^(?:T|\.?,? {1,2}(?:at )?|:)/

/** The date in a cell, with any time of day, or `undefined` if it is none in this order. */
export function dateIn(written: string, order: DateOrder): TimeParts | undefined {
  const startsWithWord = written.charAt(0) > '9'
  const cell = startsWithWord ? written.replace(weekday, '').replace(yearLast, '$1 $2 $4 $3') : written
  const found = dayAtStartOf(cell, order)
  if (!found) return undefined
  const [parts, rest] = found
  if (rest === '') return parts
  const time = parts.day > 0 && beforeClock.test(rest) && clockIn(rest.replace(beforeClock, ''))
  const isInDay = time && (time.seconds < 86_400 || (time.seconds === 86_400 && !time.fraction))
  return isInDay ? { ...parts, ...time } : undefined
}

/** Whether a cell that is no date starts as one does, as `6/3/2021 10:00 EST` does, or lacks its year, as `22-Feb` does. */
export function isUnreadableDate(cell: string): boolean {
  const month = /^\d\d?-([a-z]{3})$/i.exec(cell)?.[1]
  if (month) return englishMonth(month) > 0
  const hasClock = (order: DateOrder) =>
    /^.{1,2}\d\d?[:.]\d\d.{0,16}$/.test(dayAtStartOf(cell, order)?.[1] ?? '')
  return hasClock('dmy') || hasClock('mdy')
}

function dayAtStartOf(cell: string, order: DateOrder): [parts: TimeParts, rest: string] | undefined {
  const numbers = inSomeOrder.exec(cell)
  let match = numbers
  for (let at = 0; !match && at < forms.length; at++) match = (forms[at] as RegExp).exec(cell)
  if (!match) return undefined
  const at = (part: string) =>
    numbers ? numbers[[1, 3, 4][order.indexOf(part)] as number] : match.groups?.[part]
  let [y = '', m = '', d] = [at('y'), at('m'), at('d')]
  if (!numbers && order === 'ymd' && y.length === 2 && d?.length === 2) [y, d] = [d, y]
  // `Set-12` is more likely a code than a month in Italian.
  const month = Number(m) || (d === undefined && y.length === 2 ? englishMonth(m) : monthNamed(m))
  const [year, day] = [y.length === 2 ? centuryOf(Number(y)) : Number(y), Number(d ?? 0)]
  if (y.length < 2 || !isInCalendar(year, month, d === undefined ? 1 : day)) return undefined
  return [
    { year, month, day, seconds: NO_CLOCK, fraction: '', offset: undefined },
    cell.slice(match[0].length),
  ]
}

/** A year of two digits is from 1969 to 2068, as in POSIX. */
export const centuryOf = (year: number): number => year + (year < 69 ? 2000 : 1900)

/** A time of day, or a length of time of under 100 hours. */
export function clockIn(text: string): Pick<TimeParts, 'seconds' | 'fraction' | 'offset'> | undefined {
  const [, hours, minutes = 0, seconds = 0, fraction = '', half, utc, ahead] = clock.exec(text) ?? []
  if (hours === undefined || (half && Number(hours) > 12)) return undefined
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  // An offset such as `+2` lacks its zero.
  const offset = ahead ? offsetIn(ahead.replace(/^.(?=\d(?::|$))/, '$&0')) : undefined
  if (ahead && offset === undefined) return undefined
  // A leap second belongs to the minute that it ends.
  const second = (hour * 60 + Number(minutes)) * 60 + Math.min(Number(seconds), 59)
  return { seconds: second, fraction: fraction.replace(/0+$/, ''), offset: utc ? (offset ?? 0) : offset }
}

export const englishMonths =
  'january february march april may june july august september october november december'.split(' ')

const englishMonth = (word: string) =>
  englishMonths.findIndex((name) => name.startsWith(word.toLowerCase())) + 1

let otherMonths: string[][] | undefined

function monthNamed(word: string): number {
  if (/\d/.test(word)) return 0
  const english = englishMonth(word)
  if (english > 0) return english
  otherMonths ??= ['de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'nb', 'da'].map((language) => {
    const { format } = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' })
    return englishMonths.map((_, month) => format(Date.UTC(2000, month)).toLowerCase())
  })
  const lower = word.toLowerCase().replace(/^mr[zt]$/, 'mar')
  const fits = (month: number) => otherMonths?.some((names) => names[month]?.startsWith(lower))
  const [only, another] = [...englishMonths.keys()].filter(fits)
  return only === undefined || another !== undefined ? 0 : only + 1
}
