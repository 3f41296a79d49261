// Sorts without comparing: each part of the keys becomes a column of numbers, which a radix sort takes in turn.
import { isDate } from '../../../support/kinds.js'
import { isDescending } from '../../../values/compare.js'
import { KeyIndex } from '../keys/key-index.js'
import { radixSort } from './radix.js'

const MAX_COLUMNS = 8

type KeyAt = (at: number) => unknown

/** The stable order of keys that are all numbers, strings or dates, or rows of such; otherwise `undefined`. */
export function orderByColumns(keys: unknown[]): Uint32Array | undefined {
  const width = Array.isArray(keys[0]) ? keys[0].length : Infinity
  const isRow = (key: unknown): boolean => Array.isArray(key) && key.length === width && !('compareTo' in key)
  const readers: KeyAt[] =
    width <= MAX_COLUMNS && keys.every(isRow)
      ? Array.from({ length: width }, (_, column) => (at) => (keys[at] as unknown[])[column])
      : [(at) => keys[at]]
  const columns = readers.map((keyAt) => toNumbers(keys.length, keyAt))
  return columns.every((column) => column !== undefined) ? radixSort(columns, keys.length) : undefined
}

/** Numbers that are ordered as the keys are. */
function toNumbers(length: number, keyAt: KeyAt): Float64Array | undefined {
  const first = keyAt(0)
  if (isDescending(first)) {
    const unwrap = (key: unknown): unknown => (isDescending(key) ? key.key : undefined)
    return toNumbers(length, (at) => unwrap(keyAt(at)))?.map((number) => -number)
  }
  const strings = typeof first === 'string' ? new KeyIndex() : undefined
  const numbers = new Float64Array(length)
  for (let at = 0; at < length; at++) {
    const key = keyAt(at)
    if (typeof key === 'number' && typeof first === 'number') numbers[at] = key
    else if (typeof key === 'string' && strings) numbers[at] = strings.numberOf(key)
    else if (isDate(key) && isDate(first) && !('compareTo' in key)) numbers[at] = key.getTime()
    else return undefined
  }
  if (strings) {
    const ranks = ranksOf(strings.keys as string[])
    for (let at = 0; at < length; at++) numbers[at] = ranks[numbers[at] as number] as number
  }
  return numbers
}

/** The place of each of some distinct strings in their order. Only those that start alike are compared. */
function ranksOf(texts: string[]): Uint32Array {
  const starts = new Float64Array(texts.length).map((_, at) => startOf(texts[at] as string))
  const order = radixSort([starts], texts.length)
  const ranks = new Uint32Array(texts.length)
  for (let rank = 0; rank < order.length; ) {
    const alike = [order[rank] as number]
    const start = starts[order[rank] as number]
    for (let at = rank + 1; at < order.length && starts[order[at] as number] === start; at++)
      alike.push(order[at] as number)
    if (alike.length > 1) alike.sort((a, b) => ((texts[a] as string) < (texts[b] as string) ? -1 : 1))
    for (const number of alike) ranks[number] = rank++
  }
  return ranks
}

/** The first six characters, a byte each, as one number. From a wide one on, the bytes are all at their highest. */
function startOf(text: string): number {
  let start = 0
  for (let at = 0, byte = 0; at < 6; at++) {
    if (byte < 255) byte = at < text.length ? Math.min(text.charCodeAt(at), 255) : 0
    start = start * 256 + byte
  }
  return start
}
