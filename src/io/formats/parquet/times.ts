// Parquet's times as text, in the spelling of DuckDB's CSV: `2001-02-03 04:05:06.5+00`.

const daySeconds = 86_400

/** How many of a unit make a second. */
export const perSecond = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n }
export type ParquetTimeUnit = keyof typeof perSecond

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`)

/** Makes the function from days since 1970 to text. It remembers days, since a column has few. */
export function dayWriter(): (days: number) => string {
  const known = new Map<number, string>()
  return (days) => {
    let text = known.get(days)
    if (text === undefined) {
      if (known.size >= 50_000) known.clear()
      text = dayText(days)
      known.set(days, text)
    }
    return text
  }
}

function dayText(days: number): string {
  if (Math.abs(days) === 2 ** 31 - 1) return days > 0 ? 'infinity' : '-infinity'
  const date = new Date(days * daySeconds * 1000)
  if (Number.isNaN(date.getTime())) throw new RangeError(`the day ${days} after 1970 is out of range`)
  return date.toISOString().slice(0, -'T00:00:00.000Z'.length)
}

function clockText(seconds: number, fraction: bigint, unit: bigint): string {
  const minutes = Math.floor(seconds / 60)
  const clock = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`
  if (fraction === 0n) return clock
  const digits = String(unit + fraction).slice(1)
  return `${clock}.${digits.replace(/0+$/, '')}`
}

export function timeOfDayWriter(
  unitName: ParquetTimeUnit,
  isUtc: boolean,
): (time: number | bigint) => string {
  const unit = perSecond[unitName]
  return (time) => clockText(Number(BigInt(time) / unit), BigInt(time) % unit, unit) + (isUtc ? '+00' : '')
}

const endless = 2n ** 63n - 1n

export function timestampWriter(unitName: ParquetTimeUnit, isUtc: boolean): (time: bigint) => string {
  const unit = perSecond[unitName]
  const dayOf = dayWriter()
  function textOf(time: bigint): string {
    if (time === endless || time === -endless) return time > 0 ? 'infinity' : '-infinity'
    const rest = time % unit
    const fraction = rest < 0n ? rest + unit : rest
    const seconds = Number((time - fraction) / unit)
    const days = Math.floor(seconds / daySeconds)
    return `${dayOf(days)} ${clockText(seconds - days * daySeconds, fraction, unit)}${isUtc ? '+00' : ''}`
  }
  // Rows are often in order of time, with many that share one.
  let last: bigint | undefined
  let lastText = ''
  return (time) => {
    if (time !== last) lastText = textOf(time)
    last = time
    return lastText
  }
}

/** A day or a timestamp that was read from text. */
export interface SpeltTime {
  form: 'day' | 'local' | 'utc'
  days: number
  /** Within the day. */
  seconds: number
  /** The digits after the point. */
  fraction: string
}

const spelling =
  /^(\d{4})-(\d\d)-(\d\d)(?: ([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{0,8}[1-9]))?(\+00)?)?$/

/** The time, if the functions above would give exactly this text for it. */
export function speltTime(text: string): SpeltTime | undefined {
  const parts = spelling.exec(text)
  if (!parts) return undefined
  const [year, month, day] = [Number(parts[1]), Number(parts[2]) - 1, Number(parts[3])]
  const start = Date.UTC(year, month, day)
  // `Date.UTC` takes a year below 100 to be in the 1900s, and lets a day run over into the next month.
  if (year < 100 || month < 0 || month > 11 || day < 1 || start >= Date.UTC(year, month + 1)) return undefined
  const days = start / (daySeconds * 1000)
  if (parts[4] === undefined) return { form: 'day', days, seconds: 0, fraction: '' }
  const seconds = Number(parts[4]) * 3600 + Number(parts[5]) * 60 + Number(parts[6])
  return { form: parts[8] ? 'utc' : 'local', days, seconds, fraction: parts[7] ?? '' }
}

export function timestampOf({ days, seconds, fraction }: SpeltTime, unitName: ParquetTimeUnit): bigint {
  const unit = perSecond[unitName]
  const whole = BigInt(days * daySeconds + seconds) * unit
  return fraction ? whole + (BigInt(fraction) * unit) / 10n ** BigInt(fraction.length) : whole
}
