// Gives rows that are already written the columns that came after their header.
import type { Revision } from './blocks.js'
import { OutputBuffer, QUOTE } from './output-buffer.js'

/** How many cells the rows were written with. No row has fewer than the one before it. */
export class RowWidths {
  readonly #earlierRuns: { rows: number; width: number }[] = []
  #rows = 0

  constructor(public width: number) {}

  get hasGrown(): boolean {
    return this.#earlierRuns.length > 0
  }

  addRow(width: number): void {
    if (width > this.width) {
      this.#earlierRuns.push({ rows: this.#rows, width: this.width })
      this.width = width
      this.#rows = 0
    }
    this.#rows++
  }

  /** The empty cells that each row lacks, as far as the first row that lacks none. */
  *paddings(emptyCell: string): Generator<string, undefined> {
    for (const { rows, width } of this.#earlierRuns) {
      const padding = emptyCell.repeat(this.width - width)
      for (let row = 0; row < rows; row++) yield padding
    }
  }
}

interface WrittenRows {
  /** The number of bytes before the first row, and the text to put in their place. */
  oldHeadSize: number
  head: string
  /** What adds one at the end of a row. */
  emptyCell: string
  lineEnd: string
  /** Whether a line break between quotation marks is a part of a cell. */
  quotes?: boolean
}

/** Gives nothing if no column came late. */
export function widening(
  widths: RowWidths,
  { oldHeadSize, head, emptyCell, lineEnd, quotes = false }: WrittenRows,
): Revision | undefined {
  if (!widths.hasGrown) return undefined
  const output = new OutputBuffer()
  output.text(head)
  const paddings = widths.paddings(emptyCell)
  const rowEnd = lineEnd.charCodeAt(0)
  let toSkip = oldHeadSize
  let isInQuotes = false
  return (block) => {
    let start = Math.min(toSkip, block.length)
    toSkip -= start
    for (let at = start; at < block.length; at++) {
      if (block[at] === QUOTE) isInQuotes = quotes && !isInQuotes
      else if (block[at] === rowEnd && !isInQuotes) {
        output.bytes(block.subarray(start, at))
        output.text(paddings.next().value ?? '')
        start = at
      }
    }
    output.bytes(block.subarray(start))
    return output.take()
  }
}
