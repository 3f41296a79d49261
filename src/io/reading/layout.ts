// What `sniff` finds out about a file. It is plain data, so it can be printed, merged and sent to a thread.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import type { ColumnLayout } from '../columns/column.js'

/** The formats that `read` and `sniff` know. */
export type FormatName = 'csv' | 'tsv' | 'jsonl' | 'json' | 'parquet' | 'xlsx' | 'lines'

/** How the rows of a CSV file are written. */
export interface RowLayout {
  /** The header's line as it is written, and its cells. */
  headerText?: string
  headerCells?: string[]
  /** The number of columns, with those that have no name. */
  width: number
  /** The number of cells in most rows. Any past `width` must be empty. */
  mostCells: number
  /** Whether a quotation mark at the start of a cell opens a quoted cell. */
  isQuoted: boolean
  /** Whether the table stands in a Markdown fence. */
  isFenced?: true
  /** Whether the header's names are ordinary cells too, so that a row of them is a record and no second header. */
  holdsItsNames?: true
  /** Whether most rows start as comments do, so that such a row is a record. */
  holdsCommentMarks?: true
  /** A line below the header that is as wide as most rows are, where the header is not. */
  likelyHeader?: number
  /** The positions at which the first rows often repeat a cell. */
  repeating: number[]
  totals: TotalsLayout
}

/** What the first rows tell about rows of totals. */
export interface TotalsLayout {
  /** The last line of those rows, and the lines among them that hold totals. */
  sampledTo: number
  lines: number[]
  /** The labels among them that mention a total, but belong to records. */
  names: string[]
  /** For each position, the size past which a later figure is more likely a sum than a record's. */
  limits: number[]
}

/** How a file is read: every guess about it, and every option that took the place of one. */
export interface Layout {
  format: FormatName
  /** The standard name of a text's encoding, such as `'utf-8'` or `'windows-1252'`. */
  encoding?: string
  separator?: string
  /** The number of the header's line, if there is one. */
  header?: number
  /** The numbers of the lines that are left out, such as a title. */
  skipped: number[]
  columns: ColumnLayout[]
  rows?: RowLayout
  /** The path of the array that is read from a JSON document. */
  at?: string
  /** The name of the sheet that is read from a workbook. */
  sheet?: string
  /** Whether the files that are read together differ in separator or notation, so that a copy is written in plain form. */
  isMixed?: true
  /** What `read` would refuse, each with the option that settles it. */
  warnings: string[]
}

/** The number of cells as far as the header's last name. */
export const namedWidthOf = ({ headerCells, width }: Pick<RowLayout, 'headerCells' | 'width'>): number =>
  headerCells ? headerCells.findLastIndex((cell) => cell.trim() !== '') + 1 : width

const listedNames = 30

/** The error for a column that a file lacks. `advice` is sentences to add. */
export function missingColumn(
  input: Input,
  { columns, header = 1 }: Layout,
  name: string,
  ...advice: string[]
): Error {
  const isLike = (other: string) => Number(other.toLowerCase() === name.toLowerCase())
  const present = columns
    .flatMap((column) => (column.isAbsent ? [] : column.name))
    .sort((a, b) => isLike(b) - isLike(a))
  const others = present.length > listedNames ? ` and ${present.length - listedNames} more` : ''
  const problem = `there is no column ${show(name)}, only ${present.slice(0, listedNames).map(show).join(', ')}${others}`
  return input.error(header, [problem, ...advice].join('. '))
}
