import { absence, compare, LEAST, type Side } from '../../../values/compare.js'
import type { SortingStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { isWorthForecasting } from '../../engine/forecast.js'
import { type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { orderByColumns } from './columns.js'

export type Comparator = (a: never, b: never) => number

/** Below this many, the fast path's tables cost more than they save. */
const MIN_FOR_COLUMNS = 200

/** The positions of the keys in their stable order. */
export function orderOf(keys: unknown[], comparator: Comparator): ArrayLike<number> {
  const fast = comparator === compare && keys.length >= MIN_FOR_COLUMNS ? orderByColumns(keys) : undefined
  return fast ?? keys.map((_, at) => at).sort((a, b) => comparator(keys[a] as never, keys[b] as never))
}

/**
 * Sorts values by their answers. With a limit for its operand, it cuts back to the best whenever it holds twice
 * that many, and from then on turns away what cannot beat the worst of them. Where `side` says which numbers the
 * comparator puts first, most numbers are turned away without calling it.
 */
export function sorting(comparator: Comparator, side?: Side, dropsAbsent = false): Recipe {
  const sort = recipe(
    { isLimitable: true, isSort: true, holds: 'elements', template: side && templates.sort },
    ({ operand, size }): SortingStage => {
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
        return orderOf(keys, comparator)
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
        if (dropsAbsent && absence(key) > 0) return worst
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
        end: () => pick(values, order(), limit),
      }
    },
  )
  return Object.assign(sort, { comparator })
}

/** The comparator of a recipe that `sorting` made. */
export function comparatorOf(sort: Recipe): Comparator | undefined {
  return (sort as { comparator?: Comparator }).comparator
}

export const ascending = sorting(compare, LEAST)

function pick(items: unknown[], order: ArrayLike<number>, limit: number): unknown[] {
  const picked = new Array(Math.min(order.length, limit))
  for (let at = 0; at < picked.length; at++) picked[at] = items[order[at] as number]
  return picked
}
