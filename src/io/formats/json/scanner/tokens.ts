import { copyOf } from '../../../bytes/text.js'
import { losesWholePart } from '../../../columns/numbers/notation.js'
import { validEscape } from '../document/grammar.js'
import { labelAt, longestLabel, OUTSIDE_ASCII } from './labels.js'

// These are not imported, since V8 reads an imported constant anew each time.
const TAB = 0x09
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const BACKSLASH = 0x5c
const LETTER_E = 0x65
const LETTER_F = 0x66
const LETTER_N = 0x6e
const LETTER_T = 0x74
/** The bit that makes a letter small. */
const SMALL = 0x20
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
const exponent = /[eE][+-]?\d+/y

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
  /** The value of the last number, or `NaN` if it is too long to be read digit by digit. */
  #number = 0.5
  words = new DataView(this.codes.buffer)

  /** `spansLines` says whether a line end is white space, or ends the value. */
  constructor(private readonly spansLines: boolean) {}

  load(text: string, bytes: Uint8Array): void {
    const room = bytes.length + padding
    if (this.codes.length < room) {
      this.codes = new Uint8Array(2 * room)
      this.words = new DataView(this.codes.buffer)
    }
    this.codes.set(bytes)
    if (bytes.length > text.length) this.#narrow(bytes.length)
    this.codes.fill(0, text.length, text.length + padding)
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
    return code === LETTER_F && this.words.getInt32(start + 1, true) === ALSE ? start + 5 : UNUSUAL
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
    if (code <= NINE) return Number.isNaN(this.#number) ? Number(this.text.slice(start, end)) : this.#number
    return code === LETTER_N ? null : code === LETTER_T
  }

  /** It shares no memory with the text, which a kept record would otherwise hold. */
  #stringAt(start: number, end: number): string {
    if (this.#escapedAt === start) return JSON.parse(this.text.slice(start, end))
    const length = end - start - 2
    if (length <= longestLabel) return labelAt(this.text, this.codes, start + 1, end - 1)
    const slice = this.text.slice(start + 1, end - 1)
    return length <= longestCopiedSlice ? slice : copyOf(slice)
  }

  /** Turns UTF-8 into one byte for each character of the text, which is quicker than reading those one by one. */
  #narrow(length: number): void {
    const { codes, words } = this
    for (let from = 0, to = 0; from < length; ) {
      const word = words.getInt32(from, true)
      const code = word & 0xff
      if ((word & 0x80808080) === 0) {
        words.setInt32(to, word, true)
        from += 4
        to += 4
      } else {
        codes[to++] = code < 0x80 ? code : OUTSIDE_ASCII
        if (code >= 0xf0) codes[to++] = OUTSIDE_ASCII
        // A character has as many bytes as its first has leading ones.
        from += code < 0x80 ? 1 : Math.clz32(~code << 24)
      }
    }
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

  /** Reads a number such as `-12.5` digit by digit. Its value is then in `#number`. */
  #skipNumber(start: number): number {
    const { codes } = this
    const first = codes[start] === MINUS ? start + 1 : start
    let at = first
    let code = codes[at] as number
    let digits = 0
    for (; code >= ZERO && code <= NINE; code = codes[++at] as number) digits = digits * 10 + (code - ZERO)
    if (at === first || (at > first + 1 && codes[first] === ZERO)) return UNUSUAL
    if (code === POINT) {
      let scale = 1
      for (code = codes[++at] as number; code >= ZERO && code <= NINE; code = codes[++at] as number) {
        digits = digits * 10 + (code - ZERO)
        scale *= 10
      }
      if (scale === 1) return UNUSUAL
      digits /= scale
    }
    if (at - first > exactDigits || (code | SMALL) === LETTER_E)
      return this.#skipLongNumber(start, at, digits)
    this.#number = first === start ? digits : -digits
    return at
  }

  /** `size` is nearly that of the number before any exponent, and `from` is where that would start. */
  #skipLongNumber(start: number, from: number, size: number): number {
    let end = from
    if (((this.codes[from] as number) | SMALL) === LETTER_E) {
      exponent.lastIndex = from
      if (!exponent.test(this.text)) return UNUSUAL
      end = exponent.lastIndex
    }
    const mayBeLarge = end > from || !(size < 1e15)
    if (mayBeLarge && losesWholePart(this.text.slice(start, end))) this.inexactAt = start
    this.#number = NaN
    return end
  }
}
