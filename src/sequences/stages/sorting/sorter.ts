import { absence, compare, LEAST, type Side } from '../../../values/compare.js'
import type { SortingStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { Collector } from '../../engine/forecast.js'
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
      const [values, keys] = [new Collector(expected), new Collector(expected)]
      const sign = side ?? 0
      let isFull = false
      let worst = Number.NaN

      const cutBack = (): void => {
        const order = orderOf(keys.finish(), comparator)
        for (const held of [values, keys]) {
          held.items = pick(held.items, order, limit)
          held.count = limit
        }
        isFull = true
        const last = keys.items[limit - 1]
        worst = side && typeof last === 'number' ? side * last : Number.NaN
      }
      const hold = (value: unknown, key: unknown): number => {
        if (dropsAbsent && absence(key) > 0) return worst
        if (isFull && !(comparator(key as never, keys.items[limit - 1] as never) < 0)) return worst
        values.add(value, values.count)
        keys.add(key, keys.count)
        if (keys.count >= 2 * limit) cutBack()
        return worst
      }
      return {
        side,
        hold,
        push(value, key) {
          if (!(typeof key === 'number' && sign * key <= worst)) hold(value, key)
          return SKIP
        },
        end: () => pick(values.items, orderOf(keys.finish(), comparator), limit),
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
