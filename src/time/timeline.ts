// Puts times that are given as dates or as text on one line, where their order and their distances are those of numbers.
import { blaming, needs, show } from '../support/errors.js'
import { isDate } from '../support/kinds.js'
import { checkOptions, type Rule } from '../support/options.js'
import { instantInText } from './instants.js'
import { endsInZ } from './plain-times.js'
import { DAY, HOUR, UTC } from './zones.js'

/** A length of time, which is the sum of its parts. A day is 24 hours. */
export interface Duration {
  weeks?: number | undefined
  days?: number | undefined
  hours?: number | undefined
  minutes?: number | undefined
  seconds?: number | undefined
  milliseconds?: number | undefined
}

const aLength: Rule = ['a number of 0 or more', (value) => typeof value === 'number' && value >= 0]

export function millisecondsIn(operation: string, duration: Duration): number {
  const lengths = { weeks: 7 * DAY, days: DAY, hours: HOUR, minutes: 60_000, seconds: 1000, milliseconds: 1 }
  if ('months' in duration || 'years' in duration)
    throw needs(
      operation,
      'a length that does not vary, such as { days: 30 }',
      'months' in duration ? 'months' : 'years',
    )
  checkOptions(operation, duration, Object.fromEntries(Object.keys(lengths).map((unit) => [unit, aLength])))
  return Object.entries(lengths).reduce(
    (sum, [unit, length]) => sum + length * (duration[unit as keyof Duration] ?? 0),
    0,
  )
}

/** A key on its line. A time is `at` some whole milliseconds, and the `rest` of one more. Any other key is `at` itself. */
export interface Point {
  readonly key: unknown
  readonly kind: 'a time with a zone' | 'a time without a zone' | 'a time of day' | 'no time'
  readonly at: unknown
  readonly rest: number
}

export function pointOf(key: unknown): Point {
  if (isDate(key)) return { key, kind: 'a time with a zone', at: key.getTime(), rest: 0 }
  const isClock = typeof key === 'string' && key[2] === ':'
  const at = typeof key === 'string' ? instantInText(isClock ? `1970-01-01T${key}` : key, UTC) : NaN
  if (Number.isNaN(at)) return { key, kind: 'no time', at: key, rest: 0 }
  const text = key as string
  const hasZone = endsInZ(text) || (text.length > 10 && /[zc]$|[t ]\d.*[-+]/i.test(text))
  const kind = isClock ? 'a time of day' : hasZone ? 'a time with a zone' : 'a time without a zone'
  const finer = text.length > (endsInZ(text) ? 24 : 12) && /[.,]\d{3}(\d+)/.exec(text)
  return { key, kind, at, rest: finer ? Number(`0.${finer[1]}`) : 0 }
}

/** Only a zone could tell where a local time lies among those that have one. */
export function requireOneLine(operation: string, a: Point, b: Point): void {
  if (a.kind === b.kind) return
  const [first, second] = [a, b].map(({ key, kind }) => `${show(key)}, which is ${kind}`)
  throw blaming(
    new TypeError(
      `${operation} cannot compare ${first}, with ${second}: give them one form, as with read's zone or periodOf`,
    ),
    a.key,
    b.key,
  )
}
