// Hands out one string for all the cells that have the same short text. That spares making each of them, and a chain
// that groups by the column then finds the string's hash already computed.

export const longestLabel = 8

/** The code that the scanner sees for any character outside ASCII. */
export const OUTSIDE_ASCII = 0x7f

const slotBits = 12
/** For each slot, its label as two numbers, each of up to four characters of 7 bits behind a leading 1. */
const packed = new Int32Array(2 << slotBits)
const labels = Array.from({ length: 1 << slotBits }, () => '')

/** The text from `start` to `end`, which are at most `longestLabel` apart. */
export function labelAt(text: string, codes: Uint8Array, start: number, end: number): string {
  let head = 1
  let tail = 1
  for (let at = start; at < end; at++) {
    const code = codes[at] as number
    if (code === OUTSIDE_ASCII) return text.slice(start, end)
    if (at < start + 4) head = (head << 7) | code
    else tail = (tail << 7) | code
  }
  const slot = Math.imul(head ^ Math.imul(tail, 0x85ebca6b), 0x9e3779b1) >>> (32 - slotBits)
  if (packed[2 * slot] !== head || packed[2 * slot + 1] !== tail) {
    packed[2 * slot] = head
    packed[2 * slot + 1] = tail
    labels[slot] = text.slice(start, end)
  }
  return labels[slot] as string
}
