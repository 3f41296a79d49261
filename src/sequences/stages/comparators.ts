// Checks on the two kinds of callback that give an order, which are easily taken for each other.
import { needs, requireFunction } from '../../support/errors.js'
import { isThenable } from '../../support/kinds.js'
import { refusePromise } from '../../support/promises.js'
import { isNumeric } from '../../values/compare.js'
import { MESSAGE } from '../../values/messages/send.js'
import { type Block, type Recipe, recipe } from '../engine/stage.js'

/** Compares two elements: the result is negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number | bigint

/** The comparator, with a check of each result. A function of one element is a key, and is refused. */
export function checkedComparator<T>(name: string, comparator: Comparator<T>): (a: T, b: T) => number {
  requireFunction(name, comparator)
  if (comparator.length === 1)
    throw new TypeError(`${name} needs a comparator of two elements: give a key to ${name}By`)
  return (a, b) => {
    const order: unknown = comparator(a, b)
    if (isNumeric(order)) return Number(order)
    if (isThenable(order)) refusePromise(name, order)
    throw needs(name, 'a number from its comparator', order)
  }
}

/**
 * A stage that orders by `key`, made to throw if that turns out to be a comparator.
 *
 * A key may have two parameters as well, so only its results can tell: `(a, b) => a.n - b.n` gets an index for `b`,
 * and gives `NaN` every time.
 */
export function refusingComparator(ordering: Recipe, key: Block | undefined, advice?: string): Recipe {
  if (!key || key.length < 2 || MESSAGE in key) return ordering
  return recipe({ isLimitable: ordering.isLimitable, holds: ordering.holds }, (context) => {
    const stage = ordering(context)
    let count = 0
    let isAllNaN = true
    return {
      ...stage,
      push(value, answer, index) {
        count++
        isAllNaN &&= Number.isNaN(answer)
        return stage.push(value, answer, index)
      },
      end() {
        if (count < 2 || !isAllNaN) return stage.end?.() ?? []
        const { name } = context
        throw new TypeError(
          `${name} got NaN for every key: ${advice ?? `give a comparator to ${name.split('By')[0]}`}`,
        )
      },
    }
  })
}
