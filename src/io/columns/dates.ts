export type DateOrder = 'dmy' | 'mdy' | 'ymd'

const monthNames =
  'january february march april may june july august september october november december'.split(' ')

const yearFirst = /^(?<y>\d{4})([-/.])(?<m>\d\d?)\2(?<d>\d\d?)(?!\d)/
const dayThenName =
  /^(?:[a-z]{3,9}, )?(?<d>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<m>[a-z]{3,9})\.?,?[ -](?<y>\d{4}|\d\d)/i
const nameThenDay = /^(?:[a-z]{3,9}, )?(?<m>[a-z]{3,9})\.? (?<d>\d\d?)(?:st|nd|rd|th)?,? (?<y>\d{4})/i
const inOrder = {
  dmy: /^(?<d>\d\d?)([-/.])(?<m>\d\d?)\2(?<y>\d{4}|\d\d)/,
  mdy: /^(?<m>\d\d?)([-/.])(?<d>\d\d?)\2(?<y>\d{4}|\d\d)/,
  ymd: /^(?<y>\d\d)([-/.])(?<m>\d\d?)\2(?<d>\d\d?)/,
}
const time =
  /^(?:T|,? {1,2})(\d\d?):([0-5]\d)(:[0-5]\d(?:[.,]\d+)?)?\s?([ap]m)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i

const twoDigits = (value: number) => String(value).padStart(2, '0')

/**
 * The date in ISO 8601, or `undefined` if the cell is none in this order. A two-digit year could itself be the day,
 * so it counts only when the order is known for certain. It then falls between 1969 and 2068, as in POSIX.
 */
export function isoDate(cell: string, order: DateOrder, isCertain: boolean): string | undefined {
  const match =
    yearFirst.exec(cell) ?? inOrder[order].exec(cell) ?? dayThenName.exec(cell) ?? nameThenDay.exec(cell)
  if (!match) return undefined
  const { y: last, m, d: first } = match.groups as Record<'y' | 'm' | 'd', string>
  const isYearBeforeName = order === 'ymd' && !Number(m) && first.length === 2 && last.length === 2
  const [y, d] = isYearBeforeName ? [first, last] : [last, first]
  if (y.length === 2 && !isCertain) return undefined
  const year = y.length === 2 ? `${Number(y) < 69 ? 20 : 19}${y}` : y
  const month = Number(m) || monthNames.findIndex((name) => name.startsWith(m.toLowerCase())) + 1
  const day = Number(d)
  const clock = isoTime(cell.slice(match[0].length))
  if (clock === undefined || !isInCalendar(Number(year), month, day)) return undefined
  return `${year}-${twoDigits(month)}-${twoDigits(day)}${clock}`
}

export function isInCalendar(year: number, month: number, day: number): boolean {
  if (!(month >= 1 && month <= 12 && day >= 1)) return false
  if (month !== 2) return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31)
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  return day <= (isLeap ? 29 : 28)
}

/** Whether a text that starts as `2025-01-31` does names a day that exists. */
export const startsWithDay = (text: string): boolean =>
  isInCalendar(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10)))

function isoTime(text: string): string | undefined {
  if (text === '') return ''
  const [, hours, minutes, seconds = ':00', half, zone = ''] = time.exec(text) ?? []
  if (hours === undefined || Number(hours) > (half ? 12 : 23)) return undefined
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  const offset = /\d/.test(zone)
    ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
    : zone && 'Z'
  if (!/^(|Z|.[01]\d:[0-5]\d)$/.test(offset)) return undefined
  return `T${twoDigits(hour)}:${minutes}${seconds.replace(',', '.')}${offset}`
}

/** The milliseconds of a text from `isoDate`. Without an offset they count what the clock shows, as if it were UTC. */
export function timeOf(iso: string): [time: number, hasOffset: boolean] {
  const isWallTime = /T[\d:.]+$/.test(iso)
  return [Date.parse(isWallTime ? `${iso}Z` : iso), !isWallTime && iso.length > 10]
}
