import { oneOf, type Rule, yesOrNo } from '../../support/options.js'
import { csvRules } from '../reading/options.js'

/** The options of `writeCsv` and `formatCsv`. */
export interface CsvWriteOptions {
  /**
   * The columns to write, in this order. A record's other fields are left out, and `user.name` is a nested one. By
   * default they are all the fields (for a stream, those of the first 1,000 records). It is an error if no record has
   * one of them.
   */
  columns?: readonly string[] | undefined
  /** `true` writes a nested record as columns such as `user.name`, and not as JSON. */
  flatten?: boolean | undefined
  /** The character between cells. By default it is that of the records' file, or a comma. In `.tsv` it is a tab. */
  separator?: string | undefined
  /** `true` writes cells that were read from CSV in plain form too: ISO dates, decimal points, and commas between. */
  plain?: boolean | undefined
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
  plain: yesOrNo,
  header: yesOrNo,
  formulaGuard: yesOrNo,
  quotes: yesOrNo,
  lineEnd: oneOf('\n', '\r\n'),
  bom: yesOrNo,
}

/** How a message names the ways out. The command has flags for them. */
export const optionNames = {
  file: 'a path as the destination',
  columns: 'the option columns',
  plain: 'plain: true',
}

/** How elements become rows. Only `columns` and `flatten` come from the user. */
export interface RowOptions extends Pick<CsvWriteOptions, 'columns' | 'flatten'> {
  /** The columns that the names of the folders hold, and that the files therefore lack. */
  omitted?: readonly string[] | undefined
  names?: typeof optionNames
  warn?(problem: string): void
}
