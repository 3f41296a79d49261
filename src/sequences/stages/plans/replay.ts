import { type Chain, planOf } from '../../engine/chain.js'
import { type Cursor, cursorOver, DONE, isIndexed } from '../../engine/cursor.js'
import { Progression } from '../../engine/progression.js'
import { isOneOfMany, sharedByGroups } from './sharing.js'

/** Reads an iterable once, only as far as its readers ask, and gives each of them the items from the start. */
export class Replay implements Iterable<unknown> {
  readonly #items: Iterable<unknown>
  readonly #kept: unknown[] = []
  #cursor: Cursor | undefined
  #hasEnded = false

  constructor(items: Iterable<unknown>) {
    this.#items = items
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#hasEnded ? this.#kept.values() : this.#readOn()
  }

  close(): void {
    this.#cursor?.close()
  }

  *#readOn(): Generator<unknown> {
    for (let at = 0; at < this.#kept.length || this.#readOne(); at++) yield this.#kept[at]
    this.#hasEnded = true
  }

  #readOne(): boolean {
    this.#cursor ??= cursorOver(this.#items)
    const item = this.#cursor.next()
    if (item === DONE) return false
    this.#kept.push(item)
    return true
  }
}

/** For a stage of one of many groups, the replay of `items` that they all read. An array or a range needs none. */
export function replayForGroups(chain: Chain, items: unknown): Replay | undefined {
  if (!isOneOfMany(chain) || isIndexed(items)) return undefined
  const plan = planOf(items)
  if (plan && !plan.previous && plan.input instanceof Progression) return undefined
  return sharedByGroups(chain, () => new Replay(items as Iterable<unknown>))
}
