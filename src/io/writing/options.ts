import { oneOf, type Rule, yesOrNo } from '../../support/options.js'
import type { Spool } from '../formats/parquet/spool.js'
import { csvRules } from '../reading/options.js'
import type { OutputFormat } from './blocks.js'
import type { Provenance } from './provenance.js'

/** The options of `writeCsv` and `formatCsv`. */
export interface CsvWriteOptions {
  /**
   * The columns to write, in this order. A record's other fields are left out, and `user.name` is a nested one. By
   * default they are all the fields (for a stream, those of the first 1,000 records). It is an error if no record has
   * any of them.
   */
  columns?: readonly string[] | undefined
  /** `true` writes a nested record as columns such as `user.name`, and every record of a join's pair as columns. */
  flatten?: boolean | undefined
  /** The character between cells. By default it is a comma, or a tab for a path that ends in `.tsv`. */
  separator?: string | undefined
  /** `false` leaves out the header. */
  header?: boolean | undefined
  /** `false` puts no `'` before text that a spreadsheet would run as a formula. */
  formulaGuard?: boolean | undefined
  /** `false` puts no cell in quotes. A cell with the separator or a line break in it is then an error. */
  quotes?: boolean | undefined
  /** What ends each row. By default it is `'\n'`. */
  lineEnd?: '\n' | '\r\n' | undefined
  /** `true` starts with a byte order mark, by which Excel knows that the file is UTF-8. */
  bom?: boolean | undefined
}

export const csvWriteRules: Record<keyof CsvWriteOptions, Rule> = {
  columns: ['a list of different names', (value) => Array.isArray(value) && csvRules.header[1](value)],
  flatten: yesOrNo,
  separator: csvRules.separator,
  header: yesOrNo,
  formulaGuard: yesOrNo,
  quotes: yesOrNo,
  lineEnd: oneOf('\n', '\r\n'),
  bom: yesOrNo,
}

/** How elements become rows. Only `columns` and `flatten` come from the user. */
export interface RowOptions extends Pick<CsvWriteOptions, 'columns' | 'flatten'> {
  provenance?: Provenance
  /** Whose records become columns without `flatten`: no pair's, those of `[key, record]` (the default), or all. */
  pairs?: 'none' | 'entries' | 'all' | undefined
  /** How many elements decide the columns, in place of 1,000. */
  sampleSize?: number | undefined
  /** What to do about a column that comes too late for the header: what always helps, and how to write a file. */
  remedies?: { any: string; file: string }
  /** Is called for the first record that is written as JSON in a cell. */
  onJson?(): void
  /** Makes it a fault that an element has no names, or that none has one of `columns`. It throws. */
  needsNames?(problem: string): never
  warn?(problem: string): void
}

/** What every output format is given. Each takes the options that concern it. */
export interface FormatOptions extends CsvWriteOptions, RowOptions {
  /** Opens a store on disk, for a format that must see every row before it writes one. */
  openSpool?(): Spool
}

export type FormatWriter = (options: FormatOptions) => OutputFormat | Promise<OutputFormat>
