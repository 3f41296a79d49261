import { absence, compare, LEAST, type Side } from '../../../values/compare.js'
import type { SortingStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { isWorthForecasting } from '../../engine/forecast.js'
import { type Context, type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { orderByColumns } from './columns.js'
import { refuseNaNKeys } from './comparators.js'

export type Comparator = (a: never, b: never) => number

/** Below this many, the fast path's tables cost more than they save. */
export const MIN_FOR_COLUMNS = 200

/** The positions of the keys in their stable order. */
export function orderOf(keys: unknown[], comparator: Comparator): ArrayLike<number> {
  const fast = comparator === compare && keys.length >= MIN_FOR_COLUMNS ? orderByColumns(keys) : undefined
  return fast ?? orderByComparing(keys, comparator)
}

function orderByComparing(keys: unknown[], comparator: Comparator): ArrayLike<number> {
  return keys.map((_, at) => at).sort((a, b) => comparator(keys[a] as never, keys[b] as never))
}

export interface Sort extends Recipe {
  readonly comparator: Comparator
  /** The same sort for a part of the input. It keeps and accepts the keys that only the whole can judge. */
  readonly ofParts: Recipe
}

/**
 * Sorts values by their answers. Where `side` says which numbers the comparator puts first, a sort that has a limit
 * turns most numbers away without calling it.
 */
export function sorting(comparator: Comparator, side?: Side, dropsAbsent = false): Sort {
  return sortingWith(orderOf, comparator, side, dropsAbsent)
}

function sortingWith(
  arrange: typeof orderOf,
  comparator: Comparator,
  side?: Side,
  dropsAbsent?: boolean,
): Sort {
  const template = side && templates.sort
  const options = { isLimitable: true, isSort: true, hidesIndex: true, holds: 'elements', template } as const
  const whole = recipe(options, (context) =>
    sorter(context, arrange, comparator, side, (values, keyAt) => {
      if (context.block) refuseNaNKeys(context.name, keyAt(0))
      return dropsAbsent ? values.filter((_, place) => absence(keyAt(place)) === 0) : values
    }),
  )
  const ofParts = recipe(options, (context) => sorter(context, arrange, comparator, side, (values) => values))
  return Object.assign(whole, { comparator, ofParts })
}

export const ascending = sorting(compare, LEAST)

/** The same for a limit so low that the fast path is never taken. A bundle that has only this one leaves that out. */
export const fewAscending = sortingWith(orderByComparing, compare, LEAST)

/**
 * With a limit for its operand, it cuts back to the best whenever it holds twice that many, and from then on turns
 * away what cannot beat the worst of them.
 */
export function sorter(
  { operand, size }: Context,
  arrange: typeof orderOf,
  comparator: Comparator,
  side: Side | undefined,
  conclude: (sorted: unknown[], keyAt: (place: number) => unknown) => Iterable<unknown>,
): SortingStage {
  const limit = (operand as number | undefined) ?? Infinity
  const expected = Math.min(size, 2 * limit)
  let values: unknown[] = []
  let keys: unknown[] = []
  let count = 0
  const sign = side ?? 0
  let isFull = false
  let worst = Number.NaN

  const order = (): ArrayLike<number> => {
    keys.length = count
    return arrange(keys, comparator)
  }
  const cutBack = (): void => {
    const best = order()
    values = pick(values, best, limit)
    keys = pick(keys, best, limit)
    count = limit
    isFull = true
    const last = keys[limit - 1]
    worst = side && typeof last === 'number' ? side * last : Number.NaN
  }
  const hold = (value: unknown, key: unknown): number => {
    if (isFull && !(comparator(key as never, keys[limit - 1] as never) < 0)) return worst
    if (count === keys.length && isWorthForecasting(count, count, expected))
      values.length = keys.length = Math.min(8 * count, expected)
    values[count] = value
    keys[count] = key
    if (++count >= 2 * limit) cutBack()
    return worst
  }
  return {
    side,
    hold,
    push(value, key) {
      if (!(typeof key === 'number' && sign * key <= worst)) hold(value, key)
      return SKIP
    },
    end() {
      const best = order()
      return conclude(pick(values, best, limit), (place) => keys[best[place] as number])
    },
  }
}

function pick(items: unknown[], order: ArrayLike<number>, limit: number): unknown[] {
  const picked = new Array(Math.min(order.length, limit))
  for (let at = 0; at < picked.length; at++) picked[at] = items[order[at] as number]
  return picked
}
