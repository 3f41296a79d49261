import { zoneNamed } from '../../../time/zones.js'
import type { ColumnLayout } from '../column.js'
import { type Converter, type ConverterContext, Misfit } from '../converter.js'
import { readingsOf } from './guessing.js'
import { clockIn, dateIn, inSomeOrder } from './notation.js'
import {
  clockText,
  dayOrMonthText,
  localText,
  NO_CLOCK,
  type TimeParts,
  utcText,
  wallTimeOf,
} from './plain-form.js'

export function timeOfDay(cell: string): string | undefined {
  const clock = clockIn(cell)
  return clock && clock.offset === undefined ? clockText(clock.seconds, clock.fraction) : undefined
}

/** `otherwise` gets the cells that hold no date. */
export function dateConverter(
  column: ColumnLayout,
  context: ConverterContext,
  otherwise: Converter,
): Converter {
  const { dateOrder } = column
  const finish = dateFinisher(column, context)
  return (cell) => {
    const parts = dateIn(cell, dateOrder ?? 'dmy')
    const other = !dateOrder && inSomeOrder.test(cell) ? dateIn(cell, 'mdy') : undefined
    if (parts && other && wallTimeOf(parts) !== wallTimeOf(other))
      return new Misfit('doubt', 'has several readings', readingsOf(cell, context))
    if (parts ?? other) return finish((parts ?? other) as TimeParts)
    const readings = inSomeOrder.test(cell) ? readingsOf(cell, context) : []
    return readings.length > 0
      ? new Misfit('fault', `is no date where the order is ${dateOrder}`, readings)
      : otherwise(cell)
  }
}

/** Makes the function from a date's parts to its value. That is a `Date` if the column is declared, and otherwise text. */
export function dateFinisher(
  { isGiven, timeForm, fractionDigits }: ColumnLayout,
  { input: { spell }, options }: ConverterContext,
): (parts: TimeParts) => string | Date | Misfit {
  const zone = options.zone === undefined ? undefined : zoneNamed(options.zone)
  const hasClocks = timeForm === 'local' || timeForm === 'utc'

  function instantOf(parts: TimeParts): number | Misfit {
    const wallTime = wallTimeOf(parts)
    if (parts.offset !== undefined || !zone) return wallTime - (parts.offset ?? 0)
    // A day starts when it starts, even if the clocks skip its midnight.
    const instant = zone.chosenInstantOf(
      wallTime,
      parts.seconds === NO_CLOCK ? 'compatible' : options.disambiguation,
    )
    if (!Number.isNaN(instant)) return instant
    const problem = `occurs twice or not at all in ${options.zone}, where the clocks change then`
    return new Misfit('doubt', problem, [
      spell('disambiguation', 'earlier'),
      spell('disambiguation', 'later'),
    ])
  }

  function asDate(parts: TimeParts): Date | Misfit {
    const instant = instantOf(parts)
    const milliseconds = parts.fraction === '' ? 0 : Number(parts.fraction.slice(0, 3).padEnd(3, '0'))
    return typeof instant === 'number' ? new Date(instant + milliseconds) : instant
  }

  function asText(parts: TimeParts): string | Misfit {
    const { seconds, fraction, offset } = parts
    if (seconds === NO_CLOCK && !hasClocks) return dayOrMonthText(parts)
    if (!zone && hasClocks && (offset === undefined) !== (timeForm === 'local'))
      return new Misfit('doubt', 'mixes times with and without an offset', [
        `${spell('zone', 'UTC')} or another zone`,
      ])
    if (!zone && offset === undefined) return withinYears(localText(parts))
    const instant = instantOf(parts)
    if (typeof instant !== 'number') return instant
    if (timeForm === 'utc' && fraction.length > (fractionDigits ?? 3) && fractionDigits !== 9)
      return new Misfit('doubt', 'has more decimals than the times above it, so it would not sort among them')
    return withinYears(utcText(instant, fraction, fractionDigits))
  }

  return isGiven ? asDate : asText
}

/** The first digit of a year past 9999 is the character after `9`. */
const withinYears = (text: string): string | Misfit =>
  text.charAt(0) > '9' ? new Misfit('fault', 'is past the year 9999, so it would not sort by time') : text
