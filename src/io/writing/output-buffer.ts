const encoder = new TextEncoder()
export const QUOTE = 0x22
export const SPACE = 0x20
export const LINE_FEED = 0x0a
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const firstSize = 256
const billion = 1e9
/** Room for any number that is written digit by digit. */
const longestNumeral = 20

/** A table of the ASCII characters that a format cannot copy as they are: the control characters, and `others`. */
export function specialCharacters(others: string): Uint8Array {
  const table = new Uint8Array(0x80).fill(1, 0, 0x20)
  for (const character of others) table[character.charCodeAt(0)] = 1
  return table
}

/** Those past ASCII that are special in every format: controls, marks of direction and byte order, and surrogates. */
const isUnusual = (code: number) =>
  code < 0xa0 || (code >= 0x2028 && code <= 0x2069) || (code & 0xf800) === 0xd800 || code === 0xfeff

const noSpecialCharacters = new Uint8Array(0x80)

/** Text that is written often, encoded ahead so that it can be copied four bytes at a time. */
export interface Fragment {
  words: number[]
  size: number
}

export function fragmentOf(text: string): Fragment {
  const view = new DataView(encoder.encode(`${text}   `).buffer)
  const size = view.byteLength - 3
  return {
    words: Array.from({ length: Math.ceil(size / 4) }, (_, index) => view.getInt32(4 * index, true)),
    size,
  }
}

/**
 * Gathers output as UTF-8. Copying short cells straight into bytes is much quicker than joining them into strings
 * and encoding those.
 */
export class OutputBuffer {
  #bytes = new Uint8Array(firstSize)
  #view = new DataView(this.#bytes.buffer)
  #size = 0
  #sizeOfWholeRows = 0
  /** Whole rows that come after the bytes. */
  #waitingRows = ''

  /** A row that waits counts one byte for each character. */
  get size(): number {
    return this.#size + this.#waitingRows.length
  }

  /** Rows of text are encoded many at a time, which is four times as quick. Call `settle` before adding anything else. */
  row(text: string, lineEnd: string): void {
    this.#waitingRows += text + lineEnd
  }

  settle(): void {
    if (this.#waitingRows === '') return
    this.text(this.#waitingRows)
    this.#waitingRows = ''
    this.endRow()
  }

  byte(code: number): void {
    this.#reserve(1)[this.#size++] = code
  }

  spaces(count: number): void {
    const bytes = this.#reserve(count)
    const end = this.#size + count
    // For so few, a loop is quicker than `fill`.
    for (let at = this.#size; at < end; at++) bytes[at] = SPACE
    this.#size = end
  }

  /** Adds bytes that are fit to be taken at once. */
  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length).set(bytes, this.#size)
    this.#size += bytes.length
    this.endRow()
  }

  text(text: string): void {
    if (text.length < 64 && this.plainText(text, noSpecialCharacters)) return
    const bytes = this.#reserve(3 * text.length)
    this.#size += encoder.encodeInto(text, bytes.subarray(this.#size)).written
  }

  fragment({ words, size }: Fragment): void {
    this.#reserve(size + 3)
    const view = this.#view
    const start = this.#size
    for (let index = 0; index < words.length; index++)
      view.setInt32(start + 4 * index, words[index] as number, true)
    this.#size = start + size
  }

  /**
   * Writes the text only if it has no special character, and tells whether it did. `quote` is the code of a character
   * to put on both sides.
   */
  plainText(text: string, special: Uint8Array, quote = 0): boolean {
    const { length } = text
    const bytes = this.#reserve(3 * length + 2)
    let size = this.#size
    if (quote !== 0) bytes[size++] = quote
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index)
      if (code < 0x80) {
        if (special[code] !== 0) return false
        bytes[size++] = code
      } else if (isUnusual(code)) return false
      else {
        if (code >= 0x800) bytes[size++] = 0xe0 | (code >> 12)
        bytes[size++] = (code >= 0x800 ? 0x80 : 0xc0) | ((code >> 6) & 0x3f)
        bytes[size++] = 0x80 | (code & 0x3f)
      }
    }
    if (quote !== 0) bytes[size++] = quote
    this.#size = size
    return true
  }

  /** Like `plainText`, but the text must also start with ASCII that is not `specialFirst`, and end with any but a space. */
  plainCell(text: string, special: Uint8Array, specialFirst: Uint8Array, quote = 0): boolean {
    const start = this.#size
    if (!this.plainText(text, special, quote)) return false
    // The bytes are quicker to look at than the text, which is often a slice of a longer one.
    const margin = quote === 0 ? 0 : 1
    const last = this.#bytes[this.#size - 1 - margin] as number
    if (specialFirst[this.#bytes[start + margin] as number] === 0 && last !== SPACE && last < 0x80)
      return true
    this.#size = start
    return false
  }

  /** Writes what `String(value)` gives. Small integers and short decimals, which most are, need no string. */
  number(value: number): void {
    const magnitude = Math.abs(value)
    const whole = magnitude | 0
    const billionths = whole === magnitude ? 0 : Math.round(magnitude * billion)
    if (whole === magnitude || (magnitude >= 1e-6 && magnitude < 1e6 && billionths / billion === magnitude)) {
      const bytes = this.#reserve(longestNumeral)
      let size = this.#size
      if (value < 0) bytes[size++] = MINUS
      size = writeDigits(bytes, size, whole, digitCount(whole))
      this.#size = billionths === 0 ? size : writeFraction(bytes, size, (billionths - whole * billion) | 0)
    } else this.text(String(value))
  }

  /** Marks all that is written so far as fit to be taken. A row that fails halfway is never marked. */
  endRow(): void {
    this.#sizeOfWholeRows = this.#size
  }

  line(text: string): void {
    this.text(text)
    this.endLine()
  }

  endLine(): void {
    this.byte(LINE_FEED)
    this.endRow()
  }

  /** Gives a copy of the whole rows, and removes them. */
  take(): Uint8Array {
    this.settle()
    const rows = this.#bytes.slice(0, this.#sizeOfWholeRows)
    this.#bytes.copyWithin(0, rows.length, this.#size)
    this.#size -= rows.length
    this.#sizeOfWholeRows = 0
    return rows
  }

  /** Gives back the memory that is not in use. */
  shrink(): void {
    this.#resize(Math.max(this.#size, firstSize))
  }

  #reserve(count: number): Uint8Array {
    if (this.#size + count > this.#bytes.length)
      this.#resize(Math.max(this.#size + count, 2 * this.#bytes.length))
    return this.#bytes
  }

  #resize(length: number): void {
    const bytes = new Uint8Array(length)
    bytes.set(this.#bytes.subarray(0, this.#size))
    this.#bytes = bytes
    this.#view = new DataView(bytes.buffer)
  }
}

/** Gives the position after the digits. */
function writeDigits(bytes: Uint8Array, start: number, integer: number, count: number): number {
  for (let at = start + count - 1, rest = integer; at >= start; at--) {
    const tens = (rest / 10) | 0
    bytes[at] = ZERO + rest - 10 * tens
    rest = tens
  }
  return start + count
}

function writeFraction(bytes: Uint8Array, start: number, billionths: number): number {
  const isShort = billionths % 1_000_000 === 0
  bytes[start] = POINT
  let end = writeDigits(
    bytes,
    start + 1,
    isShort ? (billionths / 1_000_000) | 0 : billionths,
    isShort ? 3 : 9,
  )
  while (bytes[end - 1] === ZERO) end--
  return end
}

function digitCount(integer: number): number {
  let count = 1
  for (let limit = 10; integer >= limit; limit *= 10) count++
  return count
}
