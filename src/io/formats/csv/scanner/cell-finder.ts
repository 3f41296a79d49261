import type { Origin, SourceTable } from '../../../../support/origin.js'
import type { Block } from '../../../bytes/blocks.js'
import { copyOf, pieceLength } from '../../../bytes/text.js'
import { type Dialect, undoubled } from '../dialect.js'

// These are not imported, since V8 reads an imported constant anew each time.
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const longestCopiedSlice = 12

/** How many more bytes than UTF-16 units one byte of UTF-8 adds. A character of four bytes has two units. */
const surplusOf = (byte: number) => (byte >= 0xf0 ? -1 : Number(byte >> 6 === 2))

/** Most records are never written, so the text of a row is cut only when it is asked for. */
class RowOrigin implements Origin {
  readonly #piece: string
  readonly #start: number
  readonly #end: number

  constructor(
    readonly table: SourceTable,
    readonly values: unknown[],
    piece: string,
    start: number,
    end: number,
  ) {
    this.#piece = piece
    this.#start = start
    this.#end = end
  }

  get text(): string {
    return this.#piece.slice(this.#start, this.#end)
  }
}

/** Finds cells in the bytes of a block, for generated code, and cuts their text. All positions are those of bytes. */
export class CellFinder {
  /** They go on past `end`, with line ends. */
  bytes: Uint8Array = new Uint8Array(0)
  words: DataView = new DataView(this.bytes.buffer)
  end = 0
  /** The cell that `find` has found, without its quotes and spaces. */
  cellStart = 0
  cellEnd = 0
  /** The line ends inside the quoted cells of the row so far. */
  breaks = 0
  /** The place of the last doubled quote that `find` has passed. */
  escapedAt = -1
  stoppedAt = 0
  stoppedOnLine = 0
  readonly #separator: number
  #text = ''
  #isAscii = true
  /** For each fourth byte, how many more bytes than units of text come before it. */
  #surpluses = new Int32Array(0)
  // A copy of a part of the text.
  #piece = ''
  #pieceStart = 0
  #pieceEnd = 0

  constructor(
    private readonly dialect: Dialect,
    /** Whether a quoted cell with a line end in it is ordinary. */
    private readonly spansLines: boolean,
  ) {
    this.#separator = dialect.separator.charCodeAt(0)
  }

  load({ text, bytes }: Block): void {
    if (bytes.buffer !== this.bytes.buffer) {
      this.bytes = new Uint8Array(bytes.buffer)
      this.words = new DataView(bytes.buffer)
    }
    this.end = bytes.length
    this.escapedAt = -1
    this.stoppedAt = 0
    this.#text = text
    this.#pieceEnd = 0
    this.#isAscii = text.length === bytes.length
    if (!this.#isAscii) this.#countSurpluses()
  }

  stop(at: number, line: number): void {
    this.stoppedAt = at
    this.stoppedOnLine = line
    this.breaks = 0
  }

  /** Gives the position after the cell that starts here, or -1 if it is not ordinary. */
  find(from: number): number {
    const { bytes } = this
    const { trims, hasQuotes } = this.dialect
    let start = from
    while (trims && bytes[start] === SPACE) start++
    if (hasQuotes && bytes[start] === QUOTE) return this.#findQuoted(start + 1)
    const after = this.#next(start, this.#separator)
    let end = after
    while (trims && end > start && bytes[end - 1] === SPACE) end--
    this.cellStart = start
    this.cellEnd = end
    return after
  }

  /** The value of a cell of the row that is being read. */
  text(start: number, end: number): string {
    const text = this.slice(start, end)
    return this.escapedAt >= start && start > 0 && this.bytes[start - 1] === QUOTE ? undoubled(text) : text
  }

  /** A long text is cut from a small copy, so that a record that is kept does not hold the whole block. */
  slice(from: number, to: number): string {
    const start = this.characterAt(from)
    const end = this.characterAt(to)
    if (end - start <= longestCopiedSlice) return this.#text.slice(start, end)
    if (end > this.#pieceEnd || start < this.#pieceStart) this.#copyPiece(start, end)
    return this.#piece.slice(start - this.#pieceStart, end - this.#pieceStart)
  }

  originOf(table: SourceTable, from: number, to: number, values: unknown[]): Origin {
    const start = this.characterAt(from)
    const end = this.characterAt(to)
    if (end > this.#pieceEnd || start < this.#pieceStart) this.#copyPiece(start, end)
    return new RowOrigin(table, values, this.#piece, start - this.#pieceStart, end - this.#pieceStart)
  }

  characterAt(position: number): number {
    if (this.#isAscii) return position
    let surplus = this.#surpluses[position >> 2] as number
    for (let at = position & ~3; at < position; at++) surplus += surplusOf(this.bytes[at] as number)
    return position - surplus
  }

  /** The position of a character that starts a line, at or after the place where the last reading stopped. */
  byteAt(character: number): number {
    let position = Math.max(character, this.stoppedAt)
    while (this.characterAt(position) < character || (this.bytes[position] as number) >> 6 === 2) position++
    return position
  }

  #copyPiece(start: number, end: number): void {
    this.#pieceStart = start
    this.#pieceEnd = Math.max(end, start + pieceLength)
    this.#piece = copyOf(this.#text.slice(start, this.#pieceEnd))
  }

  #findQuoted(start: number): number {
    const { bytes } = this
    for (let at = this.#next(start, QUOTE); at < this.end; at = this.#next(at + 1, QUOTE)) {
      const code = bytes[at]
      if (code === QUOTE) {
        if (bytes[++at] === QUOTE) this.escapedAt = at
        else {
          this.cellStart = start
          this.cellEnd = at - 1
          while (bytes[at] === SPACE && this.#separator !== SPACE) at++
          return at
        }
      } else if (code === LF || code === CR) {
        if (!this.spansLines) break
        if (code === LF || bytes[at + 1] !== LF) this.breaks++
      }
    }
    return -1
  }

  /** The position of the next `sought` character, or control character up to CR, as in the templates. */
  #next(from: number, sought: number): number {
    const { words } = this
    const fourSought = Math.imul(sought, 0x01010101)
    for (let at = from; ; at += 4) {
      const word = words.getInt32(at, true)
      const stops = (((word ^ fourSought) - 0x01010101) | (word - 0x0e0e0e0e)) & ~word & 0x80808080
      if (stops !== 0) return at + ((31 - Math.clz32(stops & (0 - stops))) >> 3)
    }
  }

  #countSurpluses(): void {
    const count = (this.end >> 2) + 2
    if (this.#surpluses.length < count) this.#surpluses = new Int32Array(2 * count)
    const { words, bytes } = this
    const surpluses = this.#surpluses
    for (let index = 0, surplus = 0; index < count; index++) {
      surpluses[index] = surplus
      if ((words.getInt32(4 * index, true) & 0x80808080) === 0) continue
      for (let at = 4 * index; at < 4 * index + 4; at++) surplus += surplusOf(bytes[at] as number)
    }
  }
}
