import { capitalized } from '../../../bytes/text.js'
import type { RowLayout } from '../../../reading/layout.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../dialect.js'
import { mentionsTotal, totalWords } from '../reading/totals.js'
import type { CellFinder } from './cell-finder.js'

// What a slot of the table may stand for: the start or the end of a label, or a whole name in the header.
const STARTS = 1
const ENDS = 2
const NAMES = 4

/** Up to three bytes, whatever the case of a letter, and a length, as a place in the table. */
const slotOf = (word: number, count: number, length: number) =>
  Math.imul((((word | 0x202020) & (0xffffff >> (24 - 8 * count))) + (length << 24)) | 0, 0x9e3779b1) >>> 17

/** Tells from a few bytes that a row is a record: that it is not the header again, a comment or a row of totals. */
export class Suspects {
  /** Is 1 for each byte that may start a comment or a fence. */
  readonly starts = new Uint8Array(256)
  readonly #slots = new Uint8Array(2 ** 15)
  readonly #names: Set<string>
  readonly #mindsTotals: boolean

  constructor(
    { headerCells = [], holdsItsNames, holdsCommentMarks, isFenced }: RowLayout,
    { comment, totals }: ReadOptions,
    private readonly cells: CellFinder,
  ) {
    const marks = [
      comment || [],
      comment === undefined && !holdsCommentMarks ? ['#', '/'] : [],
      isFenced ? ['`', '~', ' '] : [],
    ]
    for (const mark of marks.flat()) this.starts[new TextEncoder().encode(mark)[0] as number] = 1
    const names = holdsItsNames ? [] : headerCells.filter(isFilled).map((name) => name.trim())
    this.#names = new Set(names.map((name) => name.toLowerCase()))
    this.#mindsTotals = totals !== 'keep'
    this.#note('\ufeff', STARTS)
    for (const name of names)
      for (const written of [name, name.replaceAll('"', '""')]) this.#note(written, NAMES)
    for (const word of this.#mindsTotals ? totalWords : []) {
      this.#note(word, STARTS)
      for (const label of [word, `${word}:`]) this.#note(label, ENDS)
    }
  }

  /** Whether a cell may be the label of a row that is no record. */
  has(start: number, end: number): boolean {
    const { bytes, words } = this.cells
    const length = end - start
    if (length === 0) return false
    const slots = this.#slots
    const head = words.getInt32(start, true)
    let hit = (slots[slotOf(head, Math.min(length, 3), length & 63)] as number) & NAMES
    if (length >= 3) {
      hit |= (slots[slotOf(head, 3, 0)] as number) & STARTS
      hit |= (slots[slotOf(words.getInt32(end - 3, true), 3, 0)] as number) & ENDS
    }
    if (hit === 0 && (bytes[start] as number) > 0x20 && (bytes[end - 1] as number) > 0x20) return false
    const cell = this.cells.text(start, end)
    const label = cell.trim()
    return (
      label === '' ||
      cell[0] === '\ufeff' ||
      this.#names.has(label.toLowerCase()) ||
      (this.#mindsTotals && mentionsTotal(cell))
    )
  }

  #note(text: string, kind: number): void {
    const isAscii = /^[ -~]*$/.test(text)
    const variants = isAscii ? [text] : [text, text.toLowerCase(), text.toUpperCase(), capitalized(text)]
    for (const variant of variants) {
      const bytes = new TextEncoder().encode(variant)
      const [a = 0, b = 0, c = 0] = kind === ENDS ? bytes.subarray(-3) : bytes
      const slot = slotOf(
        a | (b << 8) | (c << 16),
        Math.min(bytes.length, 3),
        kind === NAMES ? bytes.length & 63 : 0,
      )
      this.#slots[slot] = (this.#slots[slot] as number) | kind
    }
  }
}
