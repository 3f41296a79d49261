import { needs } from '../../../support/errors.js'
import { checkOptions } from '../../../support/options.js'
import { type Chain, through } from '../../engine/chain.js'
import { recipe, SKIP } from '../../engine/stage.js'

/** The options of `shuffle` and `sample`. */
export interface RandomOptions {
  /** Gives numbers from 0 up to, but not including, 1. The default is `Math.random`. Seed one to repeat a result. */
  random?: (() => number) | undefined
}

/**
 * Fisher and Yates's shuffle, done as the elements arrive: each takes a random place among those so far. When only
 * the first `limit` places will be read, it keeps no others, which makes it a reservoir sample.
 */
export function shuffled<Next = Chain>(chain: Chain, name: string, options: RandomOptions = {}): Next {
  checkOptions(name, options, { random: ['a function', (value) => typeof value === 'function'] })
  const { random = Math.random } = options
  const shuffling = recipe({ isLimitable: true, holds: 'elements' }, ({ operand = Infinity }) => {
    const limit = operand as number
    const items: unknown[] = []
    return {
      push(value, _, index) {
        const share = random()
        if (!(share >= 0 && share < 1))
          throw needs(`${name}'s random`, 'to give 0 or more and less than 1', share, RangeError)
        const place = Math.floor(share * (index + 1))
        if (index < limit) items[index] = items[place]
        if (place < limit) items[place] = value
        return SKIP
      },
      end: () => items,
    }
  })
  return through(chain, name, shuffling)
}

/** The first `count` steps of the same shuffle on a list. Only the places that have been swapped are noted. */
export function drawnFrom(list: ArrayLike<unknown>, count: number): unknown[] {
  const swapped = new Map<number, number>()
  const drawn: unknown[] = []
  for (let at = 0; at < count; at++) {
    const place = at + Math.floor(Math.random() * (list.length - at))
    drawn.push(list[swapped.get(place) ?? place])
    swapped.set(place, swapped.get(at) ?? at)
  }
  return drawn
}
