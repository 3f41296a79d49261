import type { Comparator } from '../../sequences/stages/sorting/sorter.js'
import type { BlockReader } from '../spooling/blocks.js'

/** Goes through sorted runs of entries, each a key and a value, in order. In a tie, the earlier run is first. */
export class RunMerger {
  /** The reader of the current entry, which stands at its value. The caller must read that before `advance`. */
  reader: BlockReader | undefined
  /** Where the current entry starts in the reader's bytes. */
  entryStart = 0
  key: unknown
  /** A binary heap of the runs that have entries left, by their next keys. */
  readonly #heap: { reader: BlockReader; rank: number; key: unknown; start: number }[] = []

  constructor(
    readers: BlockReader[],
    private readonly comparator: Comparator,
  ) {
    for (const [rank, reader] of readers.entries()) {
      if (reader.hasMore()) this.#heap.push({ reader, rank, start: reader.at, key: reader.read() })
    }
    for (let at = this.#heap.length - 1; at >= 0; at--) this.#sink(at)
  }

  /** Moves to the next entry, and tells whether there is one. */
  advance(): boolean {
    const heap = this.#heap
    const top = heap[0]
    if (top && this.reader) {
      if (top.reader.hasMore()) {
        top.start = top.reader.at
        top.key = top.reader.read()
      } else {
        heap[0] = heap.at(-1) as typeof top
        heap.pop()
      }
      this.#sink(0)
    }
    this.reader = heap[0]?.reader
    this.entryStart = heap[0]?.start ?? 0
    this.key = heap[0]?.key
    return heap.length > 0
  }

  #sink(from: number): void {
    const heap = this.#heap
    const run = heap[from]
    if (!run) return
    let at = from
    for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      let least = heap[child] as typeof run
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

  #precedes(a: { key: unknown; rank: number }, b: typeof a): boolean {
    // As in `Array.prototype.sort`, a comparator's `NaN` is a tie.
    return (this.comparator(a.key as never, b.key as never) || a.rank - b.rank) < 0
  }
}
