// Gives CSV that is already written the columns that came after its header.
import type { Revision } from './blocks.js'
import { OutputBuffer, QUOTE } from './output-buffer.js'

/** Some rows in succession that have the same number of cells. */
export interface RowRun {
  rows: number
  width: number
}

interface WrittenCsv {
  /** The number of bytes before the first row, and the text to put in their place. */
  oldHeadSize: number
  head: string
  /** The last one is the widest. */
  runs: readonly RowRun[]
  separator: string
  lineEnd: string
  quotes: boolean
}

export function widening({ oldHeadSize, head, runs, separator, lineEnd, quotes }: WrittenCsv): Revision {
  const output = new OutputBuffer()
  output.text(head)
  const paddings = paddingsOf(runs, separator)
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

/** The empty cells that each row lacks. */
function* paddingsOf(runs: readonly RowRun[], separator: string): Generator<string, undefined> {
  const fullWidth = runs.at(-1)?.width ?? 0
  for (const { rows, width } of runs) {
    const padding = separator.repeat(fullWidth - width)
    for (let row = 0; row < rows; row++) yield padding
  }
}
