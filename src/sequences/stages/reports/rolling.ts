// The stage of `rollingBy`.
import { blaming, needs, needsAt, show } from '../../../support/errors.js'
import { isRecord } from '../../../support/options.js'
import { millisecondsIn, type Point, pointOf, requireOneLine } from '../../../time/timeline.js'
import { absence, isNumeric } from '../../../values/compare.js'
import { endInputOf } from '../../engine/field-keys.js'
import type { Recipe } from '../../engine/stage.js'

export function rolling(span: unknown): Recipe {
  const isTime = isRecord(span)
  const length = isTime ? millisecondsIn('rollingBy', span) : span
  if (!isNumeric(length) || !(length > 0))
    throw needs(
      'rollingBy',
      'a span above 0, as a number or as in { days: 7 }',
      length,
      isNumeric(length) ? RangeError : TypeError,
    )

  const checkedPoint = (key: unknown, index: number): Point => {
    if (absence(key) > 0)
      throw needsAt('rollingBy', 'keys that have a value (select those first)', key, index)
    const point = pointOf(key)
    if (isTime ? point.kind !== 'no time' : isNumeric(key)) return point
    const wanted = isTime
      ? 'dates or ISO text for a span of time'
      : 'numbers, or else a span such as { days: 7 }'
    throw needsAt('rollingBy', wanted, key, index)
  }

  return ({ block }) => {
    const window: unknown[] = []
    const points: Point[] = []
    let gone = 0
    return {
      push(value, key, index) {
        // A misspelt name explains a missing key better.
        if (key === undefined) endInputOf(block)
        const point = checkedPoint(key, index)
        requireOrder(points.at(-1) ?? point, point, index)
        while (gone < points.length && !isWithin(points[gone] as Point, point, length)) gone++
        // What has left the window is cut off now and then, since to do so for each takes longer than all the rest.
        if (gone > 64) {
          points.splice(0, gone)
          window.splice(0, gone)
          gone = 0
        }
        points.push(point)
        window.push(value)
        return window.slice(gone)
      },
    }
  }
}

type Place = Point & { at: number }

function requireOrder(earlier: Point, later: Point, index: number): void {
  requireOneLine('rollingBy', earlier, later)
  const [from, to] = [earlier as Place, later as Place]
  if (from.at < to.at || (from.at <= to.at && from.rest <= to.rest)) return
  const isSortedAsText = typeof later.key === 'string' && (earlier.key as string) < later.key
  const advice = isSortedAsText ? 'sort by new Date(…), since this text does not sort by time' : 'sort first'
  const problem = `${show(later.key)} follows ${show(earlier.key)} at index ${index}`
  throw blaming(
    new RangeError(
      `rollingBy needs its keys in order, but ${problem}: ${advice}, or use pipeBy for several series`,
    ),
    earlier.key,
    later.key,
  )
}

function isWithin(earlier: Point, later: Point, span: number | bigint): boolean {
  const [from, to] = [earlier.at as number, later.at as number]
  if (from === to && earlier.rest === later.rest) return true
  const distance = typeof from === typeof to ? to - from : Number(to) - Number(from)
  if (later.kind !== 'no time') return distance - Number(span) < earlier.rest - later.rest
  if (typeof distance === 'bigint' || (Number.isInteger(from) && Number.isInteger(to))) return distance < span
  // Keys count as they are written: 0.3 - 0.1 gives a little less than 0.2, and is no less.
  return distance < Number(span) - 2 * Number.EPSILON * Math.max(Math.abs(Number(from)), Math.abs(Number(to)))
}
