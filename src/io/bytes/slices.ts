// Reads a range of a file's bytes as they are stored.

import { ignore } from '../../support/promises.js'
import type { DataSource } from './data-source.js'

const sliceBytes = 2 ** 20

/** The memory that the last pass used. Fresh memory for each slice would bring on one full collection after another. */
const spareRooms: Uint8Array[] = []

/** A slice is overwritten once the next is asked for. Meanwhile that one is fetched, unless `first` makes this a peek. */
export async function* slicesOf(
  source: DataSource,
  start: number,
  end: number,
  first = sliceBytes,
): AsyncGenerator<Uint8Array> {
  const rooms =
    end - start > sliceBytes ? [0, 1].map(() => spareRooms.pop() ?? new Uint8Array(sliceBytes)) : []
  let at = start
  function fetch(length: number): Promise<Uint8Array> | undefined {
    const from = at
    at = Math.min(at + length, end)
    return from < at ? source.slice?.(from, at, rooms.reverse()[0]) : undefined
  }
  let next = fetch(first)
  try {
    for (let isPeek = first < sliceBytes; next; isPeek = false) {
      const bytes = await next
      next = isPeek ? undefined : fetch(sliceBytes)
      next?.catch(ignore)
      yield bytes
      next ??= fetch(sliceBytes)
    }
  } finally {
    await next?.catch(ignore)
    if (spareRooms.length === 0) spareRooms.push(...rooms)
  }
}
