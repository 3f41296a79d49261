import type { DataSource } from '../bytes/source.js'
import type { FormatWriter } from '../writing/options.js'
import type { FormatName, Layout } from './layout.js'
import type { PartRange, ReadRequest } from './request.js'

/** One row of the table of formats. */
export interface FileFormat {
  name: FormatName
  /** In lower case, without the dot. */
  extensions: readonly string[]
  /** Matches the first bytes of a source whose name tells nothing, read as Latin-1. */
  signature?: RegExp
  /** Whether all its records have the layout's columns, so that several files are sniffed first and merged. */
  hasColumns?: boolean
  /** Makes every guess. It may look at the source's start, and at all of it if the source can be read again. */
  sniff(source: DataSource, request: ReadRequest): Promise<Layout>
  /** The records in batches, by a layout that may have been merged with those of other files. */
  open(source: DataSource, layout: Layout, request: ReadRequest): AsyncIterable<unknown[]>
  write?: FormatWriter
  /** Cuts a file into ranges of about this many bytes, if they can be opened one by one. */
  split?(
    source: DataSource,
    layout: Layout,
    request: ReadRequest,
    bytes: number,
  ): Promise<PartRange[] | undefined>
}
