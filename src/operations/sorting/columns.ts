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
  let order: Uint32Array = new Uint32Array(keys.length)
  for (let at = 0; at < order.length; at++) order[at] = at
  // Each pass is stable, so the first column, sorted last, counts most.
  for (const column of columns.reverse()) order = radixSort(column, order)
  return order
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

/** Sorts each distinct string once, by the built-in order, which is that of `<`. */
function ranksOf(keys: string[]): Float64Array {
  const index = new KeyIndex()
  const distinct: string[] = []
  const numbers = new Float64Array(keys.length)
  keys.forEach((key, at) => {
    const number = index.numberOf(key)
    if (number === distinct.length) distinct.push(key)
    numbers[at] = number
  })
  const ranks = new Float64Array(distinct.length)
  distinct.sort().forEach((key, rank) => {
    ranks[index.numberOf(key)] = rank
  })
  for (let at = 0; at < numbers.length; at++) numbers[at] = ranks[numbers[at] as number] as number
  return numbers
}
