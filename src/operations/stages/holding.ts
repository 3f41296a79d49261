// The stages that hold values back until the input ends.
import { type Chain, through } from '../../engine/chain.js'
import { type Block, type Recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../../values/key-index.js'

/** Holds the whole input, and hands on what `rearrange` makes of it. */
export function holding<T>(rearrange: (items: T[]) => Iterable<unknown>): Recipe<T> {
  return () => {
    const items: T[] = []
    return {
      push(value) {
        items.push(value)
        return SKIP
      },
      end: () => rearrange(items),
    }
  }
}

/**
 * Holds one entry for each distinct answer, in first-seen order. `start` makes an entry's value from its first
 * element, and `update` takes in each later one.
 */
export function folding<T, V>(start: (value: T) => V, update: (held: V, value: T) => V): Recipe<T> {
  return () => {
    const index = new KeyIndex()
    const held: V[] = []
    return {
      push(value, key) {
        const number = index.numberOf(key)
        held[number] = number === held.length ? start(value) : update(held[number] as V, value)
        return SKIP
      },
      end: () => held.map((value, number) => [index.keys[number], value]),
    }
  }
}

const grouping = folding<unknown, unknown[]>(
  (value) => [value],
  (group, value) => {
    group.push(value)
    return group
  },
)

const tallying = folding<unknown, number>(
  () => 1,
  (count) => count + 1,
)

/** The last element of each key wins, in the first one's place. */
export const overwriting = folding<unknown, unknown>(
  (value) => value,
  (_, value) => value,
)

export function grouped<T, Next = Chain<[unknown, T[]]>>(
  chain: Chain<T>,
  name: string,
  key?: Block<T>,
): Next {
  return through(chain, name, grouping, key)
}

export function tallied<T, Next = Chain<[unknown, number]>>(
  chain: Chain<T>,
  name: string,
  key?: Block<T>,
): Next {
  return through(chain, name, tallying, key)
}
