import { through } from '../../sequences/engine/chain.js'
import type { AsyncSeq, Seq } from '../../sequences/seq.js'
import { from, fromAsync } from '../../sequences/sources/from.js'
import { sortKeyFor } from '../../sequences/stages/sorting/comparators.js'
import type { SortKey } from '../../sequences/types/callbacks.js'
import { needs } from '../../support/errors.js'
import { isAsyncIterable, isIterable } from '../../support/kinds.js'
import { checkOptions } from '../../support/options.js'
import { compare } from '../../values/compare.js'
import { sortingOnDisk } from './disk-sorter.js'

/** The options of `sortOnDisk`. */
export interface SortOnDiskOptions {
  /** About how many bytes to hold at a time. By default it is 32 MiB, or a sixth of the heap's limit if that is less. */
  memory?: number
  /** The folder for the temporary file. By default it is the system's, which `TMPDIR` sets. */
  directory?: string
}

/**
 * Sorts more elements than memory holds, in the same stable order as `sortBy`. It gives a `Seq` for an iterable, and an
 * `AsyncSeq` for an async one.
 *
 * Sorted runs go to a temporary file, and are merged as the result is read. The file has no name, so no other program
 * can open it, and nothing is left behind however the run or the process ends. A full disk is an error that says so.
 *
 * The elements may come back as copies, so they and their keys must be plain data: primitives other than symbols, dates,
 * bytes and tuples, and arrays, records, maps and sets of those. A record is its enumerable fields, and one that was read
 * from a file keeps its spellings and its order of columns. A key may also use `descending` and `collated`. Anything
 * else, such as a function or an instance of a class, is a `TypeError`, even in a short input.
 *
 * @example
 * sortOnDisk([{ n: 2 }, { n: 3 }, { n: 1 }], (row) => descending(row.n), { memory: 2 ** 20 }).first() // => { n: 3 }
 * @cost Holds about `memory` bytes. The disk needs about as much room as the elements and keys take as CSV. O(n log n).
 */
export function sortOnDisk<T>(items: Iterable<T>, key: SortKey<T>, options?: SortOnDiskOptions): Seq<T>
export function sortOnDisk<T>(
  items: AsyncIterable<T>,
  key: SortKey<T>,
  options?: SortOnDiskOptions,
): AsyncSeq<T>
export function sortOnDisk(items: unknown, key: unknown, options: SortOnDiskOptions = {}): unknown {
  const name = 'sortOnDisk'
  if (!isIterable(items) && !isAsyncIterable(items)) throw needs(name, 'an iterable or an async one', items)
  checkOptions(name, options, {
    memory: ['a number of bytes above 0', (value) => typeof value === 'number' && value > 0],
    directory: ['the path of a folder', (value) => typeof value === 'string' && value !== ''],
  })
  const sorting = sortingOnDisk({ ...options, comparator: compare, keepsOthers: false })
  const elements = isIterable(items) ? from(items) : fromAsync(items)
  return through<unknown>(elements, name, sorting, sortKeyFor(elements, name, key))
}
