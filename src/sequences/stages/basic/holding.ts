// The stages that hold values back until the input ends.

import { type Chain, through } from '../../engine/chain.js'
import type { KeyedStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { Collector } from '../../engine/forecast.js'
import { type Block, type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../keys/key-index.js'

/** Holds the whole input, and hands on what `rearrange` makes of it. */
export function holding<T>(rearrange: (items: T[]) => Iterable<unknown>): Recipe<T> {
  return recipe<T>({ holds: 'elements' }, ({ size }) => {
    const items = new Collector(size)
    return {
      push(value, _, index) {
        items.add(value, index)
        return SKIP
      },
      end: () => rearrange(items.finish() as T[]),
    }
  })
}

// These three hold one entry for each distinct answer, in first-seen order.

export const grouping = recipe(
  { template: templates.groupBy, holds: 'elements' },
  (): KeyedStage<unknown[]> => {
    const index = new KeyIndex()
    const groups: unknown[][] = []
    return {
      push(value, key) {
        const group = groups[index.numberOf(key)]
        if (group) group.push(value)
        else groups.push([value])
        return SKIP
      },
      end: () => entriesIn(index, groups),
      index,
      values: groups,
    }
  },
)

export const tallying = recipe({ template: templates.tally, holds: 'keys' }, (): KeyedStage<number> => {
  const index = new KeyIndex()
  const counts: number[] = []
  return {
    push(_, key) {
      const number = index.numberOf(key)
      counts[number] = (counts[number] ?? 0) + 1
      return SKIP
    },
    end: () => entriesIn(index, counts),
    index,
    values: counts,
  }
})

/** Keeps the last element for each key, at the position where the key was first seen. */
export const overwriting = recipe({ holds: 'keys' }, () => {
  const index = new KeyIndex()
  const latest: unknown[] = []
  return {
    push(value, key) {
      latest[index.numberOf(key)] = value
      return SKIP
    },
    end: () => entriesIn(index, latest),
  }
})

/**
 * Each entry is made when it is wanted, so that they are not all in memory beside the index. A generator would take
 * longer to give a key than it took to count it.
 */
function entriesIn({ keys }: KeyIndex, values: unknown[]): Iterable<unknown> {
  let number = 0
  const next = () => ({ done: number >= values.length, value: [keys[number], values[number++]] })
  return { [Symbol.iterator]: () => ({ next }) }
}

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
