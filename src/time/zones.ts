// Time zones. An instant counts milliseconds as `Date` does, and a wall time is what a clock in the zone shows,
// counted as if it were UTC.
import { oneOf, type Rule } from '../support/options.js'

export const HOUR = 3_600_000
export const DAY = 86_400_000

/** Which instant is meant by a local time that occurs twice, or not at all, when the clocks change. It is as in Temporal. */
export type Disambiguation = 'earlier' | 'later' | 'compatible' | 'reject'

/** The offsets of one day in UTC: `before` until the instant `changesAt`, and `after` from then on. */
interface DayOfOffsets {
  readonly before: number
  readonly after: number
  readonly changesAt: number
  /** Whether the clocks change neither on it nor on its neighbours, once that has been asked. */
  isCalm: boolean | undefined
}

/** A cache that is full starts afresh. This many days are nearly three centuries. */
const maxKeptDays = 100_000
const maxKeptZones = 1000

export class Zone {
  readonly #days = new Map<number, DayOfOffsets>()

  /**
   * `lookUp` gives the offset at an instant. It is slow, so it is asked about each day only once, and never if the zone has
   * one `fixed` offset.
   */
  constructor(
    private readonly lookUp: (instant: number) => number,
    private readonly fixed?: number,
  ) {}

  /** How far the clocks are ahead of UTC. */
  offsetAt(instant: number): number {
    if (this.fixed !== undefined) return this.fixed
    const { before, after, changesAt } = this.#dayOf(instant)
    return instant < changesAt ? before : after
  }

  /** A wall time that comes twice means the first. One that the clocks skip is read by the offset before the skip. */
  instantOf(wallTime: number): number {
    const before = this.offsetAt(wallTime - DAY)
    const after = this.offsetAt(wallTime + DAY)
    if (before === after || this.offsetAt(wallTime - before) === before) return wallTime - before
    return wallTime - (this.offsetAt(wallTime - after) === after ? after : before)
  }

  /** The instant of a wall time. If the clocks repeat it or skip it, `choice` picks one of two, or else it is `NaN`. */
  chosenInstantOf(wallTime: number, choice: Disambiguation = 'reject'): number {
    const calm = this.#calmOffsetAround(wallTime)
    return calm === undefined ? this.#chosenNearChange(wallTime, choice) : wallTime - calm
  }

  #chosenNearChange(wallTime: number, choice: Disambiguation): number {
    const before = this.offsetAt(wallTime - DAY)
    const after = this.offsetAt(wallTime + DAY)
    if (before === after) return wallTime - before
    const isClear =
      (this.offsetAt(wallTime - before) === before) !== (this.offsetAt(wallTime - after) === after)
    if (isClear || choice === 'compatible') return this.instantOf(wallTime)
    if (choice === 'reject') return NaN
    return wallTime - (choice === 'earlier' ? Math.max(before, after) : Math.min(before, after))
  }

  /** The first instant at which the clocks show this wall time or a later one. */
  firstInstantFrom(wallTime: number): number {
    const calm = this.#calmOffsetAround(wallTime)
    if (calm !== undefined) return wallTime - calm
    const instant = this.instantOf(wallTime)
    const skipped = instant + this.offsetAt(instant) - wallTime
    return skipped > 0 ? (this.changeBetween(instant - skipped, instant) ?? instant) : instant
  }

  /** When the clocks change, if they do after `first` and up to `last`, which are at most a day apart. */
  changeBetween(first: number, last: number): number | undefined {
    if (this.offsetAt(first) === this.offsetAt(last)) return undefined
    return [first, last].map((end) => this.#dayOf(end).changesAt).find((at) => at > first && at <= last)
  }

  /** The offset, if it is the same from the day before this one to the day after. */
  #calmOffsetAround(time: number): number | undefined {
    if (this.fixed !== undefined) return this.fixed
    const day = this.#dayOf(time)
    day.isCalm ??=
      Math.min(this.#dayOf(time - DAY).changesAt, day.changesAt, this.#dayOf(time + DAY).changesAt) ===
      Infinity
    return day.isCalm ? day.before : undefined
  }

  #dayOf(instant: number): DayOfOffsets {
    // A `Map` finds a key that is known to be an integer several times sooner.
    const day = Math.floor(instant / DAY) | 0
    return this.#days.get(day) ?? this.#learn(day)
  }

  /** No zone has changed its clocks twice in a day, so bisection finds the change. */
  #learn(day: number): DayOfOffsets {
    let [early, late] = [day * DAY, (day + 1) * DAY]
    const [before, after] = [this.lookUp(early), this.lookUp(late)]
    while (before !== after && late - early > 1) {
      const middle = early + Math.floor((late - early) / 2)
      if (this.lookUp(middle) === before) early = middle
      else late = middle
    }
    if (this.#days.size === maxKeptDays) this.#days.clear()
    const offsets = { before, after, changesAt: before === after ? Infinity : late, isCalm: undefined }
    this.#days.set(day, offsets)
    return offsets
  }
}

/** Reads `+02`, `-0330` or `+05:21:10`. */
export function offsetIn(text: string): number | undefined {
  const parts = /^([-+−])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text)
  if (!parts) return undefined
  const [, sign, hours, minutes = 0, seconds = 0] = parts
  const size = Number(hours) * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000
  return sign === '+' ? size : 0 - size
}

export const UTC: Zone = /* @__PURE__ */ new Zone(() => 0, 0)

const zones = /* @__PURE__ */ new Map<string, Zone>()

/** Takes a name such as `Europe/Oslo`, or a fixed offset such as `+02:00`. It throws for any other. */
export function zoneNamed(name: string): Zone {
  let zone = zones.get(name)
  if (!zone) {
    const fixed = name === 'UTC' ? 0 : offsetIn(name)
    zone = new Zone(fixed === undefined ? offsetsFromIntl(name) : () => fixed, fixed)
    if (zones.size === maxKeptZones) zones.clear()
    zones.set(name, zone)
  }
  return zone
}

function offsetsFromIntl(timeZone: string): (instant: number) => number {
  const { format } = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  const latest = 8.64e15
  return (instant) => offsetIn(format(Math.max(-latest, Math.min(instant, latest))).replace(/.*GMT/, '')) ?? 0
}

/**
 * `Intl` also takes abbreviations, in meanings of its own: `BST` is Bangladesh. Of the IANA names that have no slash,
 * those that are abbreviations are as doubtful, since `EST` has no summer time and `CET` has.
 */
const isAbbreviation = (name: string) =>
  /^(?!UTC|GMT)[a-z]{2,4}$/i.test(name) && !/^(?:Cuba|Eire|Iran|Zulu)$/i.test(name)

function isZone(name: unknown): boolean {
  try {
    return (
      typeof name === 'string' && (zones.has(name) || (!isAbbreviation(name) && Boolean(zoneNamed(name))))
    )
  } catch {
    return false
  }
}

export const aZone: Rule = [
  'a time zone: an IANA name such as "Europe/Oslo", "UTC" or an offset such as "+02:00"',
  isZone,
]

export const aDisambiguation: Rule = /* @__PURE__ */ oneOf('earlier', 'later', 'compatible', 'reject')
