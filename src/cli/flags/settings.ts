// What the flags say. It is plain data, so that a thread can be told.
import type { Columns } from '../../io/columns/column.js'
import type { FormatName } from '../../io/reading/layout.js'
import type { ReadOptions } from '../../io/reading/options.js'

/** The options of `read` that a flag of the same name sets. */
type ReadFlags = Omit<ReadOptions, 'format' | 'columns' | 'only' | 'onReject' | 'onWarning'>

export interface Settings extends ReadFlags, OutputSettings {
  from?: FormatName
  /** The columns to keep as text. */
  text?: string[]
  /** The declared types of columns. */
  type?: Columns
  /** The path of the file for bad rows. */
  rejects?: string
  sniff?: boolean
  threads?: number
  help?: boolean
  version?: boolean
}

export interface OutputSettings {
  /** The name of one of the `outputFormats`. */
  to?: string
  /** The file to write in place of standard output. */
  output?: string | undefined
  /** What `--columns` gives. The readers' option `columns` is something else. */
  outputColumns?: string[]
  flatten?: boolean
  outputSeparator?: string
  outputHeader?: boolean
  /** `false` writes TSV without quotes, as it reads it. */
  quotes?: boolean | undefined
  plain?: boolean
  bom?: boolean
  /** `false` writes text that a spreadsheet would run as a formula without a guard. */
  formulaGuard?: boolean
}
