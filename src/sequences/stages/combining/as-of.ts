// The pairing of `asofJoin`, which picks one of the rows that an ordinary join finds by the key `by`.
import { blaming, show } from '../../../support/errors.js'
import { isThenable } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import { type Point, pointOf, requireOneLine } from '../../../time/timeline.js'
import { absence, compare } from '../../../values/compare.js'
import { endInputOf } from '../../engine/field-keys.js'
import type { Block } from '../../engine/stage.js'
import type { Pairing } from './join.js'

type PlacedRow = [point: Point, row: unknown]

export function pairingAsOf(key: Block<unknown>, otherKey: Block<unknown>): Pairing {
  const sortedRows = new WeakMap<unknown[], PlacedRow[]>()
  const inOrder = (rows: unknown[]): PlacedRow[] => {
    const placed = rows.map((row) => [placeOf(row, otherKey), row]).filter(([point]) => point) as PlacedRow[]
    placed.sort(([a], [b]) => order(a, b))
    sortedRows.set(rows, placed)
    return placed
  }
  const pairing: Pairing = (element, rows) => {
    const point = placeOf(element, key)
    return [[element, point && rows && lastUpTo(point, sortedRows.get(rows) ?? inOrder(rows))]]
  }
  pairing.end = () => [key, otherKey].forEach(endInputOf)
  return pairing
}

/** A key that has no value matches nothing. Nor does the empty text of an empty cell. */
function placeOf(value: unknown, keyOf: Block<unknown>): Point | undefined {
  // As any key for ordering, it gets no index.
  const key = (keyOf as (value: unknown) => unknown)(value)
  if (isThenable(key)) refusePromise('asofJoin', key)
  if (absence(key) > 0 || key === '') return undefined
  const point = pointOf(key)
  // As text, `05.03.2024` would come before `20.02.2024`, and `10` before `9`.
  if (point.kind === 'no time' && typeof key === 'string' && /^[-+]?\d[-\d\s.,/:]*$/.test(key))
    throw blaming(
      new TypeError(
        `asofJoin cannot order the text ${show(key)}: convert it to a number or a time, as read does`,
      ),
      key,
    )
  return point
}

function order(a: Point, b: Point): number {
  requireOneLine('asofJoin', a, b)
  return (
    (typeof a.at === 'number' && typeof b.at === 'number' ? a.at - b.at : compare(a.at, b.at)) ||
    a.rest - b.rest
  )
}

function lastUpTo(point: Point, rows: PlacedRow[]): unknown {
  let low = 0
  for (let high = rows.length; low < high; ) {
    const middle = (low + high) >>> 1
    if (order(point, (rows[middle] as PlacedRow)[0]) < 0) high = middle
    else low = middle + 1
  }
  return low > 0 ? rows[low - 1]?.[1] : undefined
}
