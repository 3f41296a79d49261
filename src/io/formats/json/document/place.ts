import type { Input } from '../../../bytes/input.js'

/** Where a character is. Both count from 1. */
export interface TextPlace {
  readonly line: number
  readonly column: number
}

/** The place that follows a text, given the place of its start. The text must not end between a CR and its LF. */
export function placeAfter(text: string, start: TextPlace): TextPlace {
  let { line } = start
  let lastEnd = -1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++
    lastEnd = at
  }
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text[at + 1] !== '\n') line++
    lastEnd = Math.max(lastEnd, at)
  }
  return { line, column: lastEnd < 0 ? start.column + text.length : text.length - lastEnd }
}

export const errorAt = (input: Input, { line, column }: TextPlace, problem: string): Error =>
  Object.assign(input.error(line, problem), { column })

/** Finds the places of positions in a text that comes block by block. */
export class PlaceFinder {
  /** The place of the next block. */
  next: TextPlace = { line: 1, column: 1 }
  #text = ''
  /** The last position that was asked for, and its place. The next is counted from there. */
  #position = 0
  #place = this.next
  /** The last block that was not blank. */
  #filled = { text: '', start: this.next }

  load(text: string): void {
    this.#text = text
    this.#position = 0
    this.#place = this.next
    if (/\S/.test(text)) this.#filled = { text, start: this.next }
    this.next = placeAfter(text, this.next)
  }

  /** The positions in a block must be asked for in order. */
  at(position: number): TextPlace {
    this.#place = placeAfter(this.#text.slice(this.#position, position), this.#place)
    this.#position = position
    return this.#place
  }

  /** The place after the last character that is not white space. */
  get last(): TextPlace {
    return placeAfter(this.#filled.text.trimEnd(), this.#filled.start)
  }
}
