import type { Input } from '../../../bytes/input.js'
import { utf8Length } from '../../../bytes/text/bytes.js'
import { longestText } from '../../../bytes/text/line-decoder.js'
import { errorAt, type TextPlace } from './place.js'

/** The text of an element that the grammar is going through. It has no limit but the one that the options give. */
export class HeldElement {
  text = ''
  #bytes = 0

  /** `start` is its position in the current block. */
  constructor(
    private readonly input: Input,
    readonly depth: number,
    readonly place: TextPlace,
    private start: number,
  ) {}

  /** Takes the current block up to a position. */
  add(block: string, end: number): void {
    const { input, place } = this
    const { maxRecordBytes } = input.options
    const piece = block.slice(this.start, end)
    this.start = 0
    if (maxRecordBytes !== undefined) {
      this.#bytes += utf8Length(piece)
      if (this.#bytes > maxRecordBytes) throw input.tooLong(place.line, `the value at column ${place.column}`)
    }
    if (this.text.length + piece.length > longestText) {
      const advice = `Name an array inside it, as in ${input.spell('at', 'data.items')}`
      throw errorAt(input, place, `the value at column ${place.column} is too long to parse whole. ${advice}`)
    }
    this.text += piece
  }
}
