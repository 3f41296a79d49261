import type { Comparator } from '../../sequences/stages/sorting/sorter.js'
import type { EntryReader } from '../spooling/blocks.js'

/** A run, at the first entry that has not been merged. */
export interface RunHead {
  reader: EntryReader
  rank: number
  key: unknown
  /** Where the entry starts in the reader's bytes, and how many of those its key takes. */
  start: number
  keyBytes: number
}

/** Goes through sorted runs of entries, each a key and a value, in order. In a tie, the earlier run is first. */
export class RunMerger {
  /** The run of the current entry. Its reader stands at the value, which the caller must read before `advance`. */
  current: RunHead | undefined
  /** A binary heap of the runs that have entries left. */
  readonly #heap: RunHead[]

  constructor(
    readers: EntryReader[],
    private readonly comparator: Comparator,
    /** Whether the keys are used only to compare, so that one object can serve for equal ones. */
    private readonly sharesKeys: boolean,
  ) {
    const runs = readers.map(
      (reader, rank): RunHead => ({ reader, rank, key: undefined, start: 0, keyBytes: 0 }),
    )
    this.#heap = runs.filter(readKey)
    for (let at = this.#heap.length - 1; at >= 0; at--) this.#sink(at)
  }

  /** Moves to the next entry, and tells whether there is one. */
  advance(): boolean {
    const heap = this.#heap
    const { current } = this
    if (current) {
      // Equal keys lie together, and a run that was first with one key is still first with the same.
      const start = current.reader.at
      if (this.sharesKeys && current.reader.skipRepeat(current.start, current.keyBytes)) {
        current.start = start
        return true
      }
      if (!readKey(current)) {
        heap[0] = heap.at(-1) as RunHead
        heap.pop()
      }
      this.#sink(0)
    }
    this.current = heap[0]
    return heap.length > 0
  }

  #sink(from: number): void {
    const heap = this.#heap
    const run = heap[from]
    if (!run) return
    let at = from
    for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      let least = heap[child] as RunHead
      const right = heap[child + 1]
      if (right && this.#precedes(right, least)) {
        least = right
        child++
      }
      if (this.#precedes(run, least)) break
      heap[at] = least
      at = child
    }
    heap[at] = run
  }

  #precedes(a: RunHead, b: RunHead): boolean {
    // As in `Array.prototype.sort`, a comparator's `NaN` is a tie.
    return (this.comparator(a.key as never, b.key as never) || a.rank - b.rank) < 0
  }
}

function readKey(run: RunHead): boolean {
  const { reader } = run
  if (!reader.hasMore()) return false
  run.start = reader.at
  run.key = reader.read()
  run.keyBytes = reader.at - run.start
  return true
}
