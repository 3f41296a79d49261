import { requireCount, requireFunction } from '../../support/errors.js'
import { mapInTurn, whenSettled } from '../../support/promises.js'
import { AsyncCursor, asyncCursorOver } from '../engine/async-cursor.js'
import { Chain, type Items, type Mode, PLAN, type Settled, through, unending } from '../engine/chain.js'
import { closeAll, closeAllAsync } from '../engine/closing.js'
import { type Cursor, cursorOver, DONE } from '../engine/cursor.js'
import { discard } from '../engine/one-shot.js'
import { sizeOf, UNLISTED } from '../engine/plan.js'
import { recipe, type Stage } from '../engine/stage.js'
import { syncMap } from '../stages/basic/passing.js'
import { alongside, chained, type Readable, readables } from '../stages/combining/appending.js'
import type { ItemOf, Next } from '../types/signatures.js'

/** Pairing a sequence with others, appending others to it, or repeating it. */
export abstract class Combining<T, M extends Mode> extends Chain<T, M> {
  /**
   * Puts each element in an array with the elements at the same index in the others. The result is as long as this
   * sequence, and has `undefined` where one of the others is shorter.
   *
   * @example
   * from('abc').zip(range(1), [true]).first(2) // => [['a', 1, true], ['b', 2, undefined]]
   * @ruby `zip`
   */
  zip<Others extends Items<unknown, M>[]>(
    ...others: Others
  ): Next<[T, ...{ [At in keyof Others]: Settled<ItemOf<Others[At]>, M> | undefined }], M> {
    return zipped(this, 'zip', others)
  }

  /**
   * Calls the block with each element and the one at the same index in `other`, and gives the results. If `other` is
   * shorter, the block gets `undefined` in its place.
   *
   * @example
   * from([1, 2]).mapWith([10], (a, b) => a + (b ?? 0)).toArray() // => [11, 2]
   * @ruby `map_with`, `zip_map`
   */
  mapWith<Other extends Items<unknown, M>, U>(
    other: Other,
    block: (value: T, other: Settled<ItemOf<Other>, M> | undefined) => U,
  ): Next<U, M> {
    requireFunction('mapWith', block)
    const pairs: Chain<[T, never]> = zipped(this, 'mapWith', [other], UNLISTED)
    return through(pairs, 'mapWith', syncMap, ([value, partner]) => block(value, partner))
  }

  /**
   * Gives the elements of this sequence, and then those of each of the others. None is read before its turn.
   *
   * @example
   * from([1]).chain([2], new Set([3])).toArray() // => [1, 2, 3]
   * @ruby `chain`, `+`
   * @cost Inside a plan, holds what it has read of the others, which it reads once for all the groups.
   */
  chain<Others extends Items<unknown, M>[]>(
    ...others: Others
  ): Next<T | Settled<ItemOf<Others[number]>, M>, M> {
    return chained(this, 'chain', others)
  }

  /**
   * Repeats the elements `times` times, or for ever if there is no count. The source is read once.
   *
   * @example
   * from([1, 2]).cycle().first(5) // => [1, 2, 1, 2, 1]
   * @ruby `cycle`
   * @cost Holds the whole input.
   */
  cycle(times = Infinity): Next<T, M> {
    requireCount('cycle', times)
    const repeating = recipe<T>({ holds: 'elements', canEnd: times === 0 }, ({ stop }) => {
      const items: T[] = []
      if (times === 0) stop()
      return {
        push(value) {
          if (times > 1) items.push(value)
          return value
        },
        *end() {
          for (let round = 1; round < times && items.length > 0; round++) yield* items
        },
      }
    })
    const isEndless = times === Infinity && sizeOf(this[PLAN].input) > 0
    return unending(
      through(this, 'cycle', repeating),
      isEndless ? 'give cycle a count, or use take first' : undefined,
    )
  }
}

function zipped<Next>(chain: Chain, name: string, others: unknown[], listedAs = name): Next {
  const partners = readables(chain, name, others)
  return through(alongside(chain, others), listedAs, zipping, undefined, partners)
}

const zipping = recipe({ promises: 'value' }, ({ operand, isAsync }) =>
  isAsync ? zipAsync(operand as Readable[]) : zip(operand as Iterable<unknown>[]),
)

function zip(others: Iterable<unknown>[]): Stage {
  const cursors: Cursor[] = []
  return {
    push(value, _, index) {
      if (index === 0) for (const other of others) cursors.push(cursorOver(other))
      if (cursors.length === 1) return [value, padded((cursors[0] as Cursor).next())]
      const row = new Array(cursors.length + 1)
      row[0] = value
      for (let at = 0; at < cursors.length; at++) row[at + 1] = padded((cursors[at] as Cursor).next())
      return row
    },
    close: () => closeAll(cursors),
  }
}

function zipAsync(others: Readable[]): Stage {
  const cursors: Cursor[] = []
  return {
    ask(value, index) {
      if (index === 0) for (const other of others) cursors.push(asyncCursorOver(other))
      return whenSettled(
        mapInTurn(cursors, (cursor) => cursor.next()),
        (items) => [value, ...items.map(padded)],
      )
    },
    push: (_, row) => row,
    abort(abort) {
      for (const cursor of cursors) if (cursor instanceof AsyncCursor) cursor.abort(abort)
    },
    close() {
      others.forEach(discard)
      return closeAllAsync(cursors)
    },
  }
}

function padded(item: unknown): unknown {
  return item === DONE ? undefined : item
}
