// The stage of `product`. It reads each factor once, and only as far as the rows that are wanted need it.
import { isAsyncIterable } from '../../../support/kinds.js'
import { AsyncCursor } from '../../engine/async-cursor.js'
import type { Chain } from '../../engine/chain.js'
import { closeAll, closeAllAsync } from '../../engine/closing.js'
import { DONE } from '../../engine/cursor.js'
import { discard } from '../../engine/one-shot.js'
import { type Recipe, recipe } from '../../engine/stage.js'
import { Replay } from '../plans/replay.js'
import { sharedByGroups } from '../plans/sharing.js'
import type { Readable } from './appending.js'

export function multiplying(chain: Chain, factors: Readable[]): Recipe {
  return recipe({ opens: true, holds: 'elements' }, ({ isAsync }) => {
    const replays = sharedByGroups(chain, () =>
      factors.map((factor) =>
        isAsync && isAsyncIterable(factor) ? new AsyncReplay(factor) : new Replay(factor as []),
      ),
    )
    const waiting = replays.filter((replay) => replay instanceof AsyncReplay)
    return {
      push: (value) =>
        (waiting.every(({ hasEnded }) => hasEnded) ? rowsFrom : rowsAsTheyCome)([value], replays),
      abort(abort) {
        for (const { cursor } of waiting) cursor?.abort(abort)
      },
      close: () => (isAsync ? closeAllAsync : closeAll)(replays),
    }
  })
}

/** As a `Replay`, for an async source. Once that has ended, its items can be read without waiting. */
class AsyncReplay {
  readonly #kept: unknown[] = []
  cursor: AsyncCursor | undefined
  hasEnded = false

  constructor(private readonly items: AsyncIterable<unknown>) {}

  [Symbol.iterator](): Iterator<unknown> {
    return this.#kept.values()
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    yield* this.#kept
    while (!this.hasEnded) {
      this.cursor ??= new AsyncCursor(this.items)
      const item = await this.cursor.next()
      if (item === DONE) this.hasEnded = true
      else {
        this.#kept.push(item)
        yield item
      }
    }
  }

  close(): Promise<void> | undefined {
    this.hasEnded = true
    discard(this.items)
    return this.cursor?.close()
  }
}

function* rowsFrom(start: unknown[], factors: Iterable<unknown>[]): Generator<unknown[]> {
  const factor = factors[start.length - 1]
  if (!factor) return yield start
  for (const item of factor) {
    const row = new Array(start.length + 1)
    for (let at = 0; at < start.length; at++) row[at] = start[at]
    row[start.length] = item
    if (start.length === factors.length) yield row
    else yield* rowsFrom(row, factors)
  }
}

async function* rowsAsTheyCome(start: unknown[], factors: Readable[]): AsyncGenerator<unknown[]> {
  const factor = factors[start.length - 1]
  if (!factor) return yield start
  for await (const item of factor) yield* rowsAsTheyCome([...start, item], factors)
}
