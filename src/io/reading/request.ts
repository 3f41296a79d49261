// What a format is told when it sniffs or opens a source.
import { Input, type OptionWording } from '../bytes/input.js'
import type { ReadOptions } from './options.js'

/**
 * What is known of the use that the records will be put to. The command learns it from the chain's text. It is plain
 * data. With none of it, every column is taken to be named and computed with.
 */
export interface ColumnHints {
  /** The columns that are computed with. Any other only passes through, so a cell that does not fit it stays text. */
  used?: ReadonlySet<string> | undefined
  /** The columns that are worth a warning, and worth reading ahead for. */
  named?: ReadonlySet<string> | undefined
  /** Those that are calculated with. An empty cell is `undefined` there even while the type is not known. */
  numeric?: ReadonlySet<string> | undefined
  /** Those that are compared with `''`, or are only factors of sums. An empty cell stays `''` there, whatever the type. */
  keepsEmptyText?: ReadonlySet<string> | undefined
  /** Those that are treated as text, as by `trim` or `Number`. If the first rows have no value there, the column stays text. */
  textual?: ReadonlySet<string> | undefined
  /** Those that `in` asks about. The records of a file that lacks one do not get its key. */
  tested?: ReadonlySet<string> | undefined
  /** Which converted cells keep their text for the writers: the plain numerals, or all. */
  keptSpellings?: 'numerals' | 'all' | undefined
  /** Whether a column declared as `'date'` gives UTC text of one width, and not `Date`s. */
  datesAsText?: boolean | undefined
}

/** A part of a file: bytes of a format that has lines, or row groups of Parquet. */
export interface PartRange {
  start: number
  end: number
  /** The true number of the part's first line. Without it, lines are counted from the start of the part. */
  line?: number | undefined
}

/** Where a part truly began and ended, in the units of its range, and how many lines it had. */
export interface PartReport {
  start: number
  end: number
  lines: number
}

export interface ReadRequest {
  /** Words errors and options, and takes warnings and rejects. */
  input: Input
  options: ReadOptions
  signal: AbortSignal
  /** The only fields that the records need, nested ones by dotted name. A format may give more. */
  fields?: readonly string[] | undefined
  hints: ColumnHints
  /** The columns that the source must have. With several sources there are none, since any one may have a column. */
  requiredColumns?: readonly string[] | undefined
  /** Whether the layout is to be shown. If not, `sniff` may leave out all that `open` does not need. */
  isForShow?: boolean | undefined
  /** The part to read. By default it is the whole source. */
  range?: PartRange | undefined
  /** Gets the report on a `range`, once that has been read. */
  onPart?: ((report: PartReport) => void) | undefined
}

/** All that a synchronous reader has of a request. */
export type SyncRequest = Omit<ReadRequest, 'signal'>

/** Makes the test of whether a record's own field is asked for, or holds a field that a chain reads. */
export function wantedBy({
  fields,
  options,
}: Pick<ReadRequest, 'fields' | 'options'>): (name: string) => boolean {
  if (!fields) return () => true
  const pathsOf = (field: string) =>
    field.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'))
  const wanted = new Set(options.only ? fields : fields.flatMap(pathsOf))
  return (name) => wanted.has(name)
}

/** The fields that `only` keeps. */
export function keptFields({ only, columns = {} }: ReadOptions): readonly string[] | undefined {
  return only === true ? Object.keys(columns) : only || undefined
}

/** The columns that the options speak of, so that a table must have them. */
export const requiredBy = (options: ReadOptions): string[] => [
  ...Object.keys(options.columns ?? {}),
  ...(keptFields(options) ?? []),
]

/** What the options alone ask of the source of this name. Formats get `only` as a list. */
export function requestFor(name: string, options: ReadOptions, spell?: OptionWording): SyncRequest {
  const only = keptFields(options)
  return {
    input: new Input(name, options, spell, options.onWarning),
    options: only === options.only ? options : { ...options, only },
    fields: only,
    hints: {},
    requiredColumns: requiredBy(options),
  }
}
