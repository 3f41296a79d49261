// Checks on the two kinds of callback that give an order, which are easily taken for each other.
import { blaming, NAN_ADVICE, needs, requireFunction, show } from '../../../support/errors.js'
import { isThenable } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import { absence, isNumeric } from '../../../values/compare.js'
import { MESSAGE } from '../../../values/messages/send.js'
import { keyFor } from '../../arguments/keys.js'
import type { Chain } from '../../engine/chain.js'
import type { Block } from '../../engine/stage.js'

/** Compares two elements: the result is negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number | bigint

/** The comparator, with a check of each result. A name or a function of one element is a key, and is refused. */
export function checkedComparator<T>(name: string, comparator: Comparator<T>): (a: T, b: T) => number {
  if (typeof comparator !== 'string') requireFunction(name, comparator)
  if (typeof comparator === 'string' || comparator.length === 1)
    throw new TypeError(`${name} needs a comparator of two elements: give a key to ${name}By`)
  return (a, b) => {
    const order: unknown = comparator(a, b)
    if (isNumeric(order) && !Number.isNaN(order)) return Number(order)
    if (isThenable(order)) refusePromise(name, order)
    const { message } = needs(name, 'a number from its comparator', order)
    throw blaming(new TypeError(`${message} for ${show(a)} and ${show(b)}: give a key to ${name}By`), a, b)
  }
}

/** The function for a key to order by. It gets no index, so a function of two parameters is a comparator. */
export function sortKeyFor(
  chain: Chain,
  name: string,
  given: unknown,
  takesComparator = 'sort',
): Block<unknown> {
  const key = keyFor(chain, name, given, 'order')
  if (key.length < 2 || MESSAGE in key) return key
  throw new TypeError(
    `${name} needs a key of one element, but got a function of two: give a comparator to ${takesComparator}, ` +
      'or call withIndex() first',
  )
}

/** Takes the best of the keys. `NaN` comes after every value, so if that is `NaN`, nothing has been put in order. */
export function refuseNaNKeys(name: string, best: unknown): void {
  if (absence(best) === 1) throw new RangeError(`${name} got NaN for every key: ${NAN_ADVICE}`)
}
