// Sorts without comparing: each part of the keys becomes a column of numbers, which a radix sort takes in turn.
import { Descending } from '../../values/compare.js'
import { KeyIndex } from '../../values/key-index.js'
import { radixSort } from './radix.js'

const MAX_COLUMNS = 8

/** The stable order of keys that are all numbers, strings or dates, or rows of such; otherwise `undefined`. */
export function orderByColumns(keys: unknown[]): Uint32Array | undefined {
  const columns: Float64Array[] = []
  for (const parts of splitRows(keys)) {
    const column = toNumbers(parts)
    if (!column) return undefined
    columns.push(column)
  }
  return radixSort(columns, keys.length)
}

function splitRows(keys: unknown[]): unknown[][] {
  const width = Array.isArray(keys[0]) ? keys[0].length : Infinity
  const isRow = (key: unknown): key is unknown[] =>
    Array.isArray(key) && key.length === width && !('compareTo' in key)
  if (width > MAX_COLUMNS || !keys.every(isRow)) return [keys]
  return Array.from({ length: width }, (_, at) => keys.map((row) => row[at]))
}

/** Numbers that are ordered as the keys are. */
function toNumbers(keys: unknown[]): Float64Array | undefined {
  if (keys.every((key) => typeof key === 'number')) return new Float64Array(keys)
  if (keys.every((key) => typeof key === 'string')) return ranksOf(keys)
  if (keys.every((key) => key instanceof Descending))
    return toNumbers(keys.map(({ key }) => key))?.map((n) => -n)
  if (keys.every((key) => key instanceof Date && !('compareTo' in key)))
    return new Float64Array(keys.map(Number))
  return undefined
}

/** Sorts each distinct string once, and gives each key its place among them. */
function ranksOf(keys: string[]): Float64Array {
  const index = new KeyIndex()
  const numbers = new Float64Array(keys.length)
  for (let at = 0; at < keys.length; at++) numbers[at] = index.numberOf(keys[at])
  const distinct = index.keys as string[]
  // The built-in sort needs few comparisons to finish what is nearly in order.
  const roughly = Array.from(radixSort([new Float64Array(distinct.map(startOf))], distinct.length))
  const ranks = new Uint32Array(distinct.length)
  roughly
    .sort((a, b) => ((distinct[a] as string) < (distinct[b] as string) ? -1 : 1))
    .forEach((number, rank) => {
      ranks[number] = rank
    })
  for (let at = 0; at < keys.length; at++) numbers[at] = ranks[numbers[at] as number] as number
  return numbers
}

/** The first six characters as one number. */
function startOf(text: string): number {
  let start = 0
  for (let at = 0; at < 6; at++)
    start = start * 256 + (at < text.length ? Math.min(text.charCodeAt(at), 255) : 0)
  return start
}
