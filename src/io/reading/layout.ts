// What `sniff` finds out about a file. It is plain data, so it can be printed, merged and sent to a thread.

/** The formats that `read` and `sniff` know. */
export type FormatName = 'csv' | 'tsv' | 'jsonl' | 'json' | 'parquet' | 'lines'

/**
 * What a column holds. It is `'empty'` if no value was seen, and `'custom'` if a function of yours converts it. The
 * types from `'bigint'` on come only from JSON and Parquet.
 */
export type ColumnType =
  | 'text'
  | 'number'
  | 'money'
  | 'date'
  | 'boolean'
  | 'empty'
  | 'custom'
  | 'bigint'
  | 'bytes'
  | 'list'
  | 'record'
  | 'json'

/** One column of a `Layout`. A key is left out where it does not apply, or where no cell has told yet. */
export interface ColumnLayout {
  name: string
  type: ColumnType
  /** Whether the type was declared, and not guessed. */
  isGiven?: true
  /** The place of its cell in a row of CSV, from 0. */
  position?: number
  decimal?: '.' | ','
  dateOrder?: 'dmy' | 'mdy' | 'ymd'
  /** The sign or the code of a column of money, or both with a space between. */
  currency?: string
  /** The form of guessed dates as they are read, such as `0000-00-00T00:00:00Z`, or `00:00` for text that holds times of day. */
  pattern?: string
  /** Whether guessed dates are passed on as they are written, since that is ISO 8601 already. */
  isAsWritten?: true
  /** A sampled cell that is ambiguous, or that does not fit the type as the other cells are written. */
  unclearCell?: string
  /** Whether the file lacks it, and another that is read with it has it. */
  isAbsent?: true
  /** Whether it is text because its type differs among the files that are read together. */
  isMixed?: true
  /** Whether the first rows have no value in it, so that its type rests on later ones. */
  isLate?: true
}

/** What a table as a whole says of its decimal mark. */
export interface DecimalSigns {
  /** Whether some cell has a decimal comma, or the separator makes that likely. `1.234` is then ambiguous. */
  mayHaveDecimalCommas: boolean
  /** Whether the separator or a whole column speaks for decimal commas. If not, `2,2` among whole numbers may be a list. */
  usesDecimalCommas: boolean
}

/** How the rows of a CSV file are written. */
export interface RowLayout extends DecimalSigns {
  /** The cells of the header, as they are written. */
  headerCells?: string[]
  /** The number of columns, with those that have no name. */
  width: number
  /** The most cells that a row may have, if all past `width` are empty. */
  mostCells: number
  /** Whether the table stands in a Markdown fence. */
  isFenced?: true
  /** Whether the header's names are ordinary cells too, so that a row of them is a record and no second header. */
  holdsItsNames?: true
  /** A line below the header that is as wide as most rows are, where the header is not. */
  likelyHeader?: number
}

/** How a file is read: every guess about it, and every option that took the place of one. */
export interface Layout {
  format: FormatName
  /** The standard name of a text's encoding, such as `'utf-8'` or `'windows-1252'`. */
  encoding?: string
  /** Whether only ASCII was seen, so that later bytes may still show another encoding. */
  isAscii?: true
  separator?: string
  /** The number of the header's line, if there is one. */
  header?: number
  /** The numbers of the lines that are left out, such as a title. */
  skipped: number[]
  columns: ColumnLayout[]
  rows?: RowLayout
  /** The path of the array that is read from a JSON document. */
  at?: string
  /** Reasons to doubt a guess, each with the option that settles it. */
  warnings: string[]
}
