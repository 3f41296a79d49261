import type { Input } from '../../../bytes/input.js'
import { utf8Length } from '../../../bytes/text.js'
import type { JsonReading } from '../request.js'
import { errorAt, type TextPlace } from './place.js'

const [COMMA, OPEN_ARRAY, OPEN_OBJECT] = [0x2c, 0x5b, 0x7b]

/** V8 makes no string longer than this. */
export const longestText = 2 ** 29 - 24

/** About how much of the heap a text takes while it is parsed: twice itself, its strings, and a slot or an object at each mark. */
function heapBytesFor(text: string): number {
  let bytes = 3 * text.length
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === COMMA) bytes += 24
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) bytes += 48
    else if (code > 0xff) bytes += 12
  }
  return bytes
}

/** The text of an element that the grammar is going through. Only the options and the heap limit its size. */
export class HeldElement {
  text = ''
  #bytes = 0
  #heapBytes = 0

  /** `start` is its position in the current block. */
  constructor(
    private readonly input: Input,
    private readonly reading: JsonReading,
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
    if (this.text.length > 2 ** 18) this.#heapBytes += heapBytesFor(piece)
    const fillsHeap = this.#heapBytes > 0 && this.#heapBytes > 0.8 * (this.reading.heapBytes?.() ?? Infinity)
    if (fillsHeap || this.text.length + piece.length > longestText) {
      const advice = `Name an array inside it, as in ${input.spell('at', 'data.items')}`
      throw errorAt(
        input,
        place,
        `the value at column ${place.column} is too large to parse whole. ${advice}`,
      )
    }
    this.text += piece
  }
}
