const BITS = 11
const MASK = (1 << BITS) - 1

/** Puts `order`, a list of positions in `numbers`, in the stable order of those numbers, with `NaN` last. */
export function radixSort(numbers: Float64Array, order: Uint32Array): Uint32Array {
  return toWords(numbers).reduce((sorted, words) => sortByWords(words, sorted), order)
}

/** Unsigned words that are ordered as the numbers are, the less significant first. */
function toWords(numbers: Float64Array): Uint32Array[] {
  const low = new Uint32Array(numbers.length)
  let least = 0
  let count = 0
  for (; count < numbers.length; count++) {
    const number = numbers[count] as number
    if ((number | 0) !== number) break
    if (number < least) least = number
  }
  if (count === numbers.length) {
    for (let at = 0; at < count; at++) low[at] = (numbers[at] as number) - least
    return [low]
  }

  const high = new Uint32Array(numbers.length)
  const bytes = new DataView(new ArrayBuffer(8))
  for (let at = 0; at < numbers.length; at++) {
    const number = numbers[at] as number
    // Adding 0 turns -0 into 0, with which it ties.
    bytes.setFloat64(0, number + 0)
    // A negative number's bits run backwards. Flipping the sign bit puts the others above them.
    const flip = number < 0 ? -1 : 0
    low[at] = Number.isNaN(number) ? 0 : bytes.getInt32(4) ^ flip
    high[at] = Number.isNaN(number) ? -1 : bytes.getInt32(0) ^ (flip | 0x80000000)
  }
  return [low, high]
}

function sortByWords(words: Uint32Array, order: Uint32Array): Uint32Array {
  const { length } = order
  // The words travel with their positions, so that each pass reads both in sequence.
  let from = { order, words: new Uint32Array(length) }
  let to = { order: new Uint32Array(length) as Uint32Array, words: new Uint32Array(length) }
  let differences = 0
  for (let at = 0; at < length; at++) {
    const word = words[order[at] as number] as number
    from.words[at] = word
    differences |= word ^ (words[0] as number)
  }
  for (let shift = 0; shift < 32; shift += BITS) {
    if (((differences >>> shift) & MASK) === 0) continue
    scatter(from, to, shift)
    ;[from, to] = [to, from]
  }
  return from.order
}

interface Rows {
  order: Uint32Array
  words: Uint32Array
}

/** One counting sort, by the digit at `shift`. */
function scatter({ order, words }: Rows, { order: nextOrder, words: nextWords }: Rows, shift: number): void {
  const starts = new Uint32Array(MASK + 2)
  for (let at = 0; at < words.length; at++)
    (starts[(((words[at] as number) >>> shift) & MASK) + 1] as number)++
  for (let digit = 0; digit <= MASK; digit++) (starts[digit + 1] as number) += starts[digit] as number
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as number
    const place = (starts[(word >>> shift) & MASK] as number)++
    nextOrder[place] = order[at] as number
    nextWords[place] = word
  }
}
