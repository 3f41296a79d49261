import type { Rule } from '../../support/options.js'
import type { DataSource } from '../bytes/data-source.js'
import type { PartRange } from '../bytes/parts.js'
import type { Work } from '../bytes/work.js'
import type { FormatName, Layout } from './layout.js'
import type { ReadOptions } from './options.js'
import type { ReadRequest } from './request.js'

/** The first rows of a table whose cells are all text, from which the types of its columns are guessed. */
interface TextSample {
  rows: readonly { cells: readonly string[]; line: number }[]
  /** Whether the file has no other rows. */
  isAll: boolean
}

export interface Sniffed extends Layout {
  sample?: TextSample
}

/** How one format is read. */
export interface FileFormat {
  name: FormatName
  /** In lower case, without the dot. */
  extensions: readonly string[]
  /** Matches the first bytes of a source, read as Latin-1. Only a format that is not text has one. */
  signature?: RegExp
  /** Whether all its records have the layout's columns, so that those of several files are matched. */
  hasColumns?: boolean
  /** Whether it gives lines of text, and not records. */
  givesLines?: boolean
  /** The options that a file is read with, if the format settles some of them itself. */
  optionsFor?(options: ReadOptions): ReadOptions
  /** Finds the columns, and any types that the file stores. It may look at the source, but does not use it up. */
  sniff(source: DataSource, request: ReadRequest): Work<Sniffed>
  /** Yields the records in batches. It only follows the layout. */
  open(source: DataSource, layout: Layout, request: ReadRequest): Work
  /** Cuts a file into ranges of about this many bytes, if they can be opened one by one. */
  split?(
    source: DataSource,
    layout: Layout,
    request: ReadRequest,
    bytes: number,
  ): Promise<PartRange[] | undefined>
}

/** What a public reader reads, and which options it takes or implies. Each is a constant, so a bundle has only its own formats. */
export interface ReaderKind {
  formats: readonly FileFormat[]
  rules: Record<string, Rule>
  implies?: ReadOptions
}
