import { labelAt, longestLabel, OUTSIDE_ASCII } from '../../csv/scanner/labels.js'
import { copyOf } from '../../text/lines.js'
import { losesWholePart } from '../numbers.js'

// These are not imported, since V8 reads an imported constant anew each time.
const TAB = 0x09
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const PLUS = 0x2b
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const BACKSLASH = 0x5c
/** Four letters of each word, as one little-endian number. */
const TRUE = 0x65757274
const ALSE = 0x65736c61
const NULL = 0x6c6c756e
/** In place of a position: the text is bad, cut short or out of the ordinary. Any negative position means this. */
const UNUSUAL = -1

/** A double holds every whole number of this many digits, so one division gives the correctly rounded value. */
const exactDigits = 15
/** V8 copies a slice of up to this length, and makes a longer one a view of its parent. */
const longestCopiedSlice = 12
/** Zeros follow the text. No token takes one, so they end every loop. */
export const padding = 128
const validEscape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y

/**
 * Checks and reads the strings, numbers and words in a text. It reads one byte for each character, which is quicker than reading the text.
 * The methods that take the start of a token give the position after it, or a negative one if it is not ordinary.
 */
export class JsonTokens {
  codes = new Uint8Array(padding)
  text = ''
  /** The start of the last string that had an escape. */
  #escapedAt = -1
  /** The start of the last number whose whole part would change. */
  inexactAt = -1
  words = new DataView(this.codes.buffer)

  /** `spansLines` says whether a line end is white space, or ends the value. */
  constructor(private readonly spansLines: boolean) {}

  load(text: string, ascii: Uint8Array | undefined): void {
    if (this.codes.length < text.length + padding) {
      this.codes = new Uint8Array(2 * text.length + padding)
      this.words = new DataView(this.codes.buffer)
    }
    const { codes } = this
    if (ascii) codes.set(ascii)
    else for (let at = 0; at < text.length; at++) codes[at] = Math.min(text.charCodeAt(at), OUTSIDE_ASCII)
    codes.fill(0, text.length, text.length + padding)
    this.text = text
    this.#escapedAt = -1
    this.inexactAt = -1
  }

  skipSpace(from: number): number {
    return (this.codes[from] as number) > SPACE ? from : this.#skipSomeSpace(from)
  }

  skipScalar(start: number): number {
    const code = this.codes[start] as number
    if (code === QUOTE) return this.skipString(start)
    if (code <= NINE) return this.#skipNumber(start)
    const word = this.words.getInt32(start, true)
    if (word === TRUE || word === NULL) return start + 4
    return code === 0x66 && this.words.getInt32(start + 1, true) === ALSE ? start + 5 : UNUSUAL
  }

  /**
   * Four characters are tested at a time: subtracting from ASCII sets a byte's top bit only if the byte was the smaller,
   * so the lowest bit in `stops` marks the first quote, backslash or control character.
   */
  skipString(start: number): number {
    const words = this.words
    for (let at = start + 1; ; at += 4) {
      const word = words.getInt32(at, true)
      const stops =
        (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020)) &
        0x80808080
      if (stops === 0) continue
      const stop = at + ((31 - Math.clz32(stops & (0 - stops))) >> 3)
      return this.codes[stop] === QUOTE ? stop + 1 : this.#skipEscapedString(start, stop)
    }
  }

  /** The value that was last skipped. */
  scalarAt(start: number, end: number): unknown {
    const code = this.codes[start] as number
    if (code === QUOTE) return this.#stringAt(start, end)
    if (code <= NINE) return this.#numberAt(start, end)
    return code === 0x6e ? null : code === 0x74
  }

  /** It shares no memory with the text, which a kept record would otherwise hold. */
  #stringAt(start: number, end: number): string {
    if (this.#escapedAt === start) return JSON.parse(this.text.slice(start, end))
    const length = end - start - 2
    if (length <= longestLabel) return labelAt(this.text, this.codes, start + 1, end - 1)
    const slice = this.text.slice(start + 1, end - 1)
    return length <= longestCopiedSlice ? slice : copyOf(slice)
  }

  #skipSomeSpace(from: number): number {
    for (let at = from; ; at++) {
      const code = this.codes[at]
      if (code !== SPACE && code !== TAB && !(this.spansLines && (code === LF || code === CR))) return at
    }
  }

  #skipEscapedString(start: number, from: number): number {
    const { codes } = this
    this.#escapedAt = start
    for (let at = from; ; at++) {
      const code = codes[at] as number
      if (code === QUOTE) return at + 1
      if (code < SPACE) return UNUSUAL
      if (code !== BACKSLASH) continue
      validEscape.lastIndex = at++
      if (!validEscape.test(this.text)) return UNUSUAL
    }
  }

  #skipNumber(start: number): number {
    const { codes } = this
    const first = codes[start] === MINUS ? start + 1 : start
    let at = codes[first] === ZERO ? first + 1 : this.#skipDigits(first)
    if (at < 0) return at
    let mayBeLarge = at - first > exactDigits
    if (codes[at] === POINT) at = this.#skipDigits(at + 1)
    if (at >= 0 && ((codes[at] as number) | 0x20) === 0x65) {
      const sign = codes[at + 1]
      at = this.#skipDigits(sign === PLUS || sign === MINUS ? at + 2 : at + 1)
      mayBeLarge ||= sign !== MINUS
    }
    if (mayBeLarge && at >= 0 && losesWholePart(this.text.slice(start, at))) this.inexactAt = start
    return at
  }

  #skipDigits(from: number): number {
    const { codes } = this
    let at = from
    for (let code = codes[at] as number; code >= ZERO && code <= NINE; ) code = codes[++at] as number
    return at > from ? at : UNUSUAL
  }

  #numberAt(start: number, end: number): number {
    const { codes } = this
    const first = codes[start] === MINUS ? start + 1 : start
    if (end - first > exactDigits) return Number(this.text.slice(start, end))
    let digits = 0
    let scale = 0
    for (let at = first; at < end; at++) {
      const code = codes[at] as number
      if (code > NINE) return Number(this.text.slice(start, end))
      if (code === POINT) scale = 1
      else {
        digits = digits * 10 + (code - ZERO)
        scale *= 10
      }
    }
    const size = scale === 0 ? digits : digits / scale
    if (first === start) return size
    return size === 0 ? -0 : 0 - size
  }
}
