import { extensionOf } from '../../bytes/extensions.js'
import type { Layout } from '../../reading/layout.js'
import type { ReadOptions } from '../../reading/options.js'

/** How the cells of a line are written. */
export interface Dialect {
  separator: string
  /** Whether a quotation mark at the start of a cell opens a quoted cell. */
  hasQuotes: boolean
  /** Whether the spaces around a cell are dropped. */
  trims: boolean
}

export function dialectOf(separator: string, { quotes, trim }: ReadOptions): Dialect {
  return { separator, hasQuotes: quotes !== false, trims: trim !== false && separator !== ' ' }
}

export const tsvExtensions: readonly string[] = ['tsv', 'tab']

/** The functions of CSV read and write such a file as TSV. */
export const isNamedAsTsv = (path: string): boolean => tsvExtensions.includes(extensionOf(path) ?? '')

export const isFilled = (cell: string): boolean => cell.trim() !== ''

/** The ways in which a quoted cell can fail to end on its line. */
export type QuoteFault = 'unclosed' | 'text follows'

/**
 * Adds a line's cells to `cells`, and stops at a fault. After `'unclosed'`, the last cell is the quoted text so far.
 * A cell with one of the `tolerated` faults is plain text instead. `isInQuotes` is for a line that continues a cell.
 * `written` gets each cell with its quotes and spaces.
 */
export function splitCells(
  text: string,
  { separator, hasQuotes, trims }: Dialect,
  cells: string[],
  tolerated: readonly QuoteFault[] = [],
  isInQuotes = false,
  written?: string[],
): QuoteFault | undefined {
  for (let start = 0, continues = isInQuotes; start <= text.length; continues = false) {
    const cellStart = start
    while (trims && !continues && text[start] === ' ') start++
    if (continues || (hasQuotes && text[start] === '"')) {
      const inside = continues ? start : start + 1
      const closing = closingQuote(text, inside)
      let end = closing + 1
      while (text[end] === ' ' && separator !== ' ') end++
      const fault = closing < 0 ? 'unclosed' : faultAt(text, end, separator)
      if (!fault || continues || !tolerated.includes(fault)) {
        cells.push(undoubled(text.slice(inside, closing < 0 ? undefined : closing)))
        if (fault) return fault
        written?.push(text.slice(cellStart, end))
        start = end + 1
        continue
      }
    }
    const found = text.indexOf(separator, start)
    const next = found < 0 ? text.length : found
    let end = next
    while (trims && end > start && text[end - 1] === ' ') end--
    written?.push(text.slice(cellStart, next))
    cells.push(text.slice(start, end))
    start = next + 1
  }
  return undefined
}

/** The cells of a row that has been read, as they are written: with their quotes and spaces. */
export function writtenCells(text: string, { separator = ',', rows }: Layout): string[] {
  if (!rows?.isQuoted || !text.includes('"')) return splitAt(separator, text)
  const written: string[] = []
  splitCells(text, dialectOf(separator, {}), [], ['unclosed', 'text follows'], false, written)
  // In TSV, stray quotes that would merge cells are ordinary characters.
  return separator === '\t' && written.length < rows.width && !/[\r\n]/.test(text)
    ? text.split(separator)
    : written
}

/** For a short text, it is twice as quick as `split`. */
function splitAt(separator: string, text: string): string[] {
  const cells: string[] = []
  let start = 0
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    cells.push(text.slice(start, end))
    start = end + separator.length
  }
  cells.push(text.slice(start))
  return cells
}

export const quoted = (text: string): string => `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`

/** The value of the text between a cell's quotes. */
export function undoubled(quoted: string): string {
  return quoted.replaceAll('""', '"')
}

const faultAt = (text: string, cellEnd: number, separator: string) =>
  cellEnd < text.length && text[cellEnd] !== separator ? 'text follows' : undefined

function closingQuote(text: string, from: number): number {
  let quote = text.indexOf('"', from)
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2)
  return quote
}
