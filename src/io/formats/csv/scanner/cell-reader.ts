import type { LineBlock } from '../../../bytes/sink.js'
import { copyOf, pieceLength } from '../../../bytes/text/lines.js'
import type { Shortcut } from '../../../columns/column.js'
import { type Dialect, undoubled } from '../cells.js'
import { labelAt, longestLabel, OUTSIDE_ASCII } from './labels.js'
import { isDayAt } from './times.js'

// These are not imported, since V8 reads an imported constant anew each time.
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const NINE = 0x39

/** A double holds every whole number of this many digits, so one division gives the correctly rounded value. */
const exactDigits = 15

/** V8 copies a slice of up to this length, and makes a longer one a view of its parent. */
const longestCopiedSlice = 12

export type DateForm = Extract<Shortcut, { kind: 'pattern' }>

/** In place of a position: the cell is not ordinary. */
export const UNUSUAL = -1

/**
 * Finds and cuts the cells of a block. It reads one byte for each character, which is quicker than reading the text.
 * The methods that take the start of a cell give the position after it, or `UNUSUAL`.
 */
export class CellReader {
  codes: Uint8Array = new Uint8Array(0)
  /** The value of the last numeral that `number` has read. */
  value = 0.5
  /** Whether JavaScript would write that value differently, as it does `3.10`. */
  isSpeltOtherwise = false
  readonly separator: number
  readonly #hasQuotes: boolean
  readonly #trims: boolean
  #text = ''
  #words: DataView = new DataView(new ArrayBuffer(0))
  #ownCodes = new Uint8Array(0)
  // The last cell that `find` has found.
  #start = 0
  #end = 0
  #isQuoted = false
  #hasInnerQuotes = false
  // A copy of a part of the text.
  #piece = ''
  #pieceStart = 0
  #pieceEnd = 0

  constructor({ separator, hasQuotes, trims }: Dialect) {
    this.separator = separator.charCodeAt(0)
    this.#hasQuotes = hasQuotes
    this.#trims = trims
  }

  load({ text, ascii }: LineBlock): void {
    this.#text = text
    this.codes = ascii ?? this.#codesOf(text)
    this.#words = new DataView(this.codes.buffer, this.codes.byteOffset, text.length)
    this.#pieceEnd = 0
  }

  find(from: number): number {
    const { codes } = this
    let start = from
    while (codes[start] === SPACE && this.#trims) start++
    if (codes[start] === QUOTE && this.#hasQuotes) return this.#findQuoted(start + 1)
    let after = this.#next(start, this.separator)
    while (!this.#endsCell(codes[after] as number)) after = this.#next(after + 1, this.separator)
    this.#start = start
    this.#end = after
    this.#hasInnerQuotes = false
    this.#isQuoted = false
    return after
  }

  /** Whether the cell that was last found passes the test that a column's `'pattern'` shortcut describes. */
  hasForm({ pattern, offset }: DateForm): boolean {
    const { codes } = this
    const start = this.#start
    const end = this.#end
    if (end - start !== pattern.length || codes[start + 4] !== MINUS || codes[end - 1] === SPACE) return false
    if (this.#hasInnerQuotes || !isDayAt(codes, start)) return false
    if (pattern.length > 11 && codes[start + 11] === SPACE) return false
    for (let at = 10; at <= 19 && at < pattern.length; at += 3) {
      if (codes[start + at] !== pattern.charCodeAt(at)) return false
    }
    for (let back = 1; back <= offset.length; back++) {
      if (codes[end - back] !== offset.charCodeAt(offset.length - back)) return false
    }
    return true
  }

  /** The text of the cell that was last found. */
  cut(isLabel: boolean): string {
    const start = this.#start
    let end = this.#end
    while (end > start && this.codes[end - 1] === SPACE && this.#trims && !this.#isQuoted) end--
    const text =
      isLabel && end - start <= longestLabel
        ? labelAt(this.#text, this.codes, start, end)
        : this.slice(start, end)
    return this.#hasInnerQuotes ? undoubled(text) : text
  }

  /** A long text is cut from a small copy, so that a record that is kept does not hold the whole block. */
  slice(start: number, end: number): string {
    if (end - start <= longestCopiedSlice) return this.#text.slice(start, end)
    if (end > this.#pieceEnd || start < this.#pieceStart) {
      this.#pieceStart = start
      this.#pieceEnd = Math.max(end, start + pieceLength)
      this.#piece = copyOf(this.#text.slice(start, this.#pieceEnd))
    }
    return this.#piece.slice(start - this.#pieceStart, end - this.#pieceStart)
  }

  /** Reads a cell such as `-12.5`, with no leading zero and no other marks. `mark` is the code of the decimal mark. */
  number(start: number, mark: number): number {
    const { codes } = this
    const isNegative = codes[start] === MINUS
    const firstDigit = isNegative ? start + 1 : start
    let at = firstDigit
    let code = codes[at] as number
    let digits = 0
    let scale = 1
    for (; code >= ZERO && code <= NINE; code = codes[++at] as number) digits = digits * 10 + (code - ZERO)
    if (at === firstDigit || (codes[firstDigit] === ZERO && at > firstDigit + 1)) return UNUSUAL
    if (code === mark) {
      for (code = codes[++at] as number; code >= ZERO && code <= NINE; code = codes[++at] as number) {
        digits = digits * 10 + (code - ZERO)
        scale *= 10
      }
      if (scale === 1) return UNUSUAL
    }
    if (!this.#endsCell(code) || at - firstDigit > exactDigits || (isNegative && digits === 0)) return UNUSUAL
    const size = scale === 1 ? digits : digits / scale
    this.value = isNegative ? 0 - size : size
    this.isSpeltOtherwise = scale > 1 && (codes[at - 1] === ZERO || mark !== POINT || size < 1e-6)
    return at
  }

  /** The start of the next line, if a line ends at the position. */
  afterLineEnd(at: number): number {
    const code = this.codes[at]
    if (code === CR) return this.codes[at + 1] === LF ? at + 2 : at + 1
    return code === LF ? at + 1 : UNUSUAL
  }

  endsCellAt(at: number): boolean {
    return this.#endsCell(this.codes[at] as number)
  }

  #endsCell(code: number): boolean {
    return code === this.separator || code === LF || code === CR
  }

  #findQuoted(start: number): number {
    const { codes } = this
    this.#hasInnerQuotes = false
    for (
      let at = this.#next(start, QUOTE);
      codes[at] !== LF && codes[at] !== CR;
      at = this.#next(at + 1, QUOTE)
    ) {
      if (codes[at] !== QUOTE) continue
      if (codes[++at] === QUOTE) this.#hasInnerQuotes = true
      else {
        this.#start = start
        this.#end = at - 1
        this.#isQuoted = true
        return at
      }
    }
    return UNUSUAL
  }

  /**
   * The position of the next `sought` character, or control character up to CR. Four are tested at a time: subtracting
   * from ASCII sets a byte's top bit only if the byte was the smaller, so the lowest bit in `stops` marks the first.
   */
  #next(from: number, sought: number): number {
    const words = this.#words
    const fourSought = Math.imul(sought, 0x01010101)
    for (let at = from; ; at += 4) {
      const word = words.getInt32(at, true)
      const stops = (((word ^ fourSought) - 0x01010101) | (word - 0x0e0e0e0e)) & 0x80808080
      if (stops !== 0) return at + ((31 - Math.clz32(stops & (0 - stops))) >> 3)
    }
  }

  #codesOf(text: string): Uint8Array {
    if (this.#ownCodes.length < text.length) this.#ownCodes = new Uint8Array(2 * text.length)
    const codes = this.#ownCodes
    for (let at = 0; at < text.length; at++) codes[at] = Math.min(text.charCodeAt(at), OUTSIDE_ASCII)
    return codes
  }
}
