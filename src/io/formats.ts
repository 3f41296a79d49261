// The one table of formats. Nothing else matches an extension.
import { csvFile, tsvFile } from './csv/format.js'
import { extensionOf } from './extensions.js'
import { jsonFormat, jsonLinesFormat } from './json/formats.js'
import type { FormatName, Layout } from './layout.js'
import { parquetFormat } from './parquet/format.js'
import { byLines, textLines } from './reader.js'
import type { PartRange, ReadRequest } from './request.js'
import { decoded } from './streams/decode.js'
import type { DataSource } from './streams/source.js'
import { csvWriter, tsvWriter } from './writing/csv.js'
import type { FormatWriter } from './writing/options.js'
import { jsonArrayWriter, jsonLinesWriter, linesWriter } from './writing/reshaped.js'

export { extensionOf }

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

const bare = (format: FormatName) => async (): Promise<Layout> => ({
  format,
  skipped: [],
  columns: [],
  warnings: [],
})

export const formats: readonly FileFormat[] = [
  { ...csvFile, write: csvWriter },
  { ...tsvFile, write: tsvWriter },
  parquetFormat,
  { ...jsonLinesFormat, write: jsonLinesWriter },
  { ...jsonFormat, write: jsonArrayWriter },
  {
    name: 'lines',
    extensions: [],
    sniff: bare('lines'),
    write: linesWriter,
    open: (source, _layout, request) => decoded(source, byLines(textLines), request),
  },
]

export function formatByExtension(name: string): FileFormat | undefined {
  const extension = extensionOf(name)
  return formats.find(({ extensions }) => extensions.some((known) => known === extension))
}

export const formatNamed = (name: FormatName) => formats.find((format) => format.name === name) as FileFormat
