import { type Recipe, recipe, SKIP } from '../../sequences/engine/stage.js'
import { refuseNaNKeys } from '../../sequences/stages/sorting/comparators.js'
import { type Comparator, orderOf } from '../../sequences/stages/sorting/sorter.js'
import { absence } from '../../values/compare.js'
import { heapLimit } from '../limits.js'
import { EntryReader, flush, storedBlockBytes } from '../spooling/blocks.js'
import { ByteSink } from '../spooling/byte-sink.js'
import { Codebook } from '../spooling/codebook.js'
import { Unstorable, ValueEncoder } from '../spooling/encoder.js'
import { type Extent, ScratchFile } from '../spooling/scratch-file.js'
import { type RunHead, RunMerger } from './merge.js'

interface DiskSortSettings {
  comparator: Comparator
  /** About how many bytes to hold. By default it suits the heap's limit. */
  memory?: number | undefined
  directory?: string | undefined
  /** Whether what cannot be stored stays in memory. If not, it is an error. */
  keepsOthers: boolean
}

/** What the lists of a run take for each element. */
const entryBytes = 48
/** A run must fit in one buffer. */
const mostMemory = 2 ** 31

export function sortingOnDisk(settings: DiskSortSettings): Recipe {
  // What cannot be stored may still fill memory.
  return recipe(
    { hidesIndex: true, holds: settings.keepsOthers ? 'elements' : undefined },
    ({ name, block }) => {
      const sorter = new DiskSorter(name, !block, settings)
      let fullestKey: unknown
      return {
        push(value, key, index) {
          if (absence(fullestKey) > 0 && absence(key) < 2) fullestKey = key
          sorter.add(value, key, index)
          return SKIP
        },
        end() {
          if (block) refuseNaNKeys(name, fullestKey)
          return sorter.sorted()
        },
        close: () => sorter.close(),
      }
    },
  )
}

/**
 * A stable sort in bounded memory. It turns each element into bytes as it comes, so that the garbage
 * collector never has to move it. Whenever memory is full, it sorts what it holds and writes that out as a run.
 */
class DiskSorter {
  readonly #codebook = new Codebook()
  readonly #encoder: ValueEncoder
  readonly #sorted = new ByteSink()
  readonly #memory: number
  #file: ScratchFile
  #runs: Extent[][] = []
  // The next run: the key of each entry, where it starts in the encoder, and a guess at the memory that all take.
  #keys: unknown[] = []
  #starts: number[] = []
  #held = 0
  /** The elements themselves, for as long as there may be too few to need the disk. */
  #elements: unknown[] | undefined = []

  constructor(
    private readonly name: string,
    /** Whether each element is its own key, as in `sort`. */
    private readonly isOwnKey: boolean,
    private readonly settings: DiskSortSettings,
  ) {
    this.#encoder = new ValueEncoder(this.#codebook, settings.keepsOthers)
    // Small runs suit the processor's cache. But elements that are their own keys must be held as objects anyway.
    const usual = Math.min(heapLimit() / 6, isOwnKey ? Infinity : 32 * 2 ** 20)
    this.#memory = Math.min(settings.memory ?? usual, mostMemory)
    this.#file = this.#newFile()
  }

  add(value: unknown, key: unknown, index: number): void {
    const start = this.#encoder.size
    const keyBytes = this.#store(value, key, index)
    this.#starts.push(start)
    this.#keys.push(key)
    this.#elements?.push(value)
    // The bytes are held twice while they are sorted. A key is held as an object too, and may keep its line of text alive.
    this.#held += 2 * (this.#encoder.size - start) + 3 * keyBytes + entryBytes
    if (this.#held > this.#memory / 2) this.#elements = undefined
    if (this.#held > this.#memory) this.#writeRun()
  }

  sorted(): Iterable<unknown> {
    const elements = this.#elements
    if (elements) return Array.from(orderOf(this.#keys, this.settings.comparator), (at) => elements[at])
    this.#writeRun()
    const mostRuns = Math.max(16, Math.floor(this.#memory / storedBlockBytes / 2))
    while (this.#runs.length > mostRuns) this.#combineRuns(mostRuns)
    const merger = this.#mergerOf(this.#runs)
    const next = (): IteratorResult<unknown> =>
      merger.advance() ? { done: false, value: this.#valueFrom(merger) } : { done: true, value: undefined }
    return { [Symbol.iterator]: () => ({ next }) }
  }

  close(): void {
    this.#file.close()
  }

  /** Gives the size of the key. */
  #store(value: unknown, key: unknown, index: number): number {
    const encoder = this.#encoder
    const { isOwnKey } = this
    const start = encoder.size
    let part = 'key'
    try {
      if (!isOwnKey && Array.isArray(key) && !('compareTo' in key)) encoder.writeList(key)
      else encoder.write(key)
      const keyBytes = encoder.size - start
      part = 'element'
      if (!isOwnKey) encoder.write(value)
      return keyBytes
    } catch (error) {
      if (!(error instanceof Unstorable)) throw error
      throw new TypeError(
        `${this.name} cannot store ${error.message}, which is in the ${part} at index ${index}. Map it to plain data first`,
      )
    }
  }

  #writeRun(): void {
    const { view, size } = this.#encoder
    const starts = this.#starts
    const order = orderOf(this.#keys, this.settings.comparator)
    const places = new Uint32Array(order.length)
    const cuts = [0]
    starts.push(size)
    for (let rank = 0, place = 0; rank < order.length; rank++) {
      const at = order[rank] as number
      places[at] = place
      place += (starts[at + 1] as number) - (starts[at] as number)
      if (place - (cuts.at(-1) as number) >= storedBlockBytes || place === size) cuts.push(place)
    }
    // The processor waits for a read from a random place, but not for a write to one.
    const sorted = this.#sorted
    sorted.size = 0
    sorted.reserve(size)
    for (let at = 0; at < places.length; at++) {
      sorted.size = places[at] as number
      sorted.copy(view, starts[at] as number, starts[at + 1] as number)
    }
    this.#runs.push(cuts.slice(1).map((end, at) => this.#file.append(sorted.bytes.subarray(cuts[at], end))))
    this.#keys = []
    this.#starts = []
    this.#encoder.size = 0
    this.#held = 0
  }

  /** Merges each `count` runs into one, in a new file, because a merge holds a block of each of its runs. */
  #combineRuns(count: number): void {
    const old = this.#file
    const block = new ByteSink()
    const combined: Extent[][] = []
    this.#file = this.#newFile()
    try {
      for (let first = 0; first < this.#runs.length; first += count) {
        const merger = this.#mergerOf(this.#runs.slice(first, first + count), old)
        const run: Extent[] = []
        while (merger.advance()) {
          this.#valueFrom(merger)
          const { reader, start } = merger.current as RunHead
          block.copy(reader.view, start, reader.at)
          if (block.size >= storedBlockBytes) flush(block, this.#file, run)
        }
        flush(block, this.#file, run)
        combined.push(run)
      }
    } finally {
      old.close()
    }
    this.#runs = combined
  }

  /** A sort that may use memory must not fail for want of a folder while it would fit there. */
  #newFile(): ScratchFile {
    const { directory, keepsOthers } = this.settings
    return new ScratchFile(directory, keepsOthers ? heapLimit() / 2 : 0)
  }

  #mergerOf(runs: Extent[][], file = this.#file): RunMerger {
    const readers = runs.map((run) => new EntryReader(this.#codebook, file, run))
    return new RunMerger(readers, this.settings.comparator, !this.isOwnKey)
  }

  #valueFrom(merger: RunMerger): unknown {
    const { key, reader } = merger.current as RunHead
    return this.isOwnKey ? key : reader.read()
  }
}
