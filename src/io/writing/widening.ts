// Gives rows that are already written the columns that came after their header.
import type { Revision } from './format.js'
import { LINE_FEED, OutputBuffer, QUOTE, SPACE } from './output-buffer.js'

interface RowSyntax {
  /** What adds an empty cell at the end of a row. */
  emptyCell: string
  lineEnd: string
  /** Whether a line break between quotation marks is a part of a cell. */
  quotes?: boolean
}

/** Writes the head of a file, and keeps count of how many cells its rows have. No row has fewer than the one before. */
export class Widening {
  readonly #headSize: number
  readonly #runs: { rows: number; width: number }[] = []
  #run = { rows: 0, width: 0 }

  constructor(
    output: OutputBuffer,
    private readonly head: string,
  ) {
    output.text(head)
    output.endRow()
    this.#headSize = output.size
  }

  addRow(width: number): void {
    if (width > this.#run.width) {
      this.#run = { rows: 0, width }
      this.#runs.push(this.#run)
    }
    this.#run.rows++
  }

  /** Gives nothing if the file has this head and this width already. */
  revision(
    head: string,
    width: number,
    { emptyCell, lineEnd, quotes = false }: RowSyntax,
  ): Revision | undefined {
    const narrow = this.#runs.filter((run) => run.width < width)
    if (narrow.length === 0 && head === this.head) return undefined
    const paddings = (function* () {
      for (const run of narrow) {
        const padding = emptyCell.repeat(width - run.width)
        for (let row = 0; row < run.rows; row++) yield padding
      }
    })()
    const output = new OutputBuffer()
    output.text(head)
    const rowEnd = lineEnd.charCodeAt(0)
    let toSkip = this.#headSize
    const cellEnd = new TextEncoder().encode(emptyCell).at(-1)
    let isInQuotes = false
    // A copied cell may have a quote that is an ordinary character, as in `5" nail`.
    let mayOpen = quotes
    return (block) => {
      let start = Math.min(toSkip, block.length)
      toSkip -= start
      for (let at = start; at < block.length; at++) {
        const byte = block[at]
        if (byte === QUOTE) isInQuotes = mayOpen && !isInQuotes
        else if (!isInQuotes)
          mayOpen = quotes && (byte === cellEnd || byte === LINE_FEED || (mayOpen && byte === SPACE))
        if (byte === rowEnd && !isInQuotes) {
          output.bytes(block.subarray(start, at))
          output.text(paddings.next().value ?? '')
          start = at
        }
      }
      output.bytes(block.subarray(start))
      return output.take()
    }
  }
}
