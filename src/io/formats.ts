// The one table of formats. Nothing else matches an extension.
import { csvFile, tsvFile } from './csv/format.js'
import { extensionOf } from './extensions.js'
import type { FileFormat } from './file-format.js'
import { jsonFormat, jsonLinesFormat } from './json/formats.js'
import type { FormatName } from './layout.js'
import { parquetFormat } from './parquet/format.js'
import { byLines, textLines } from './reader.js'
import { decoded } from './streams/decode.js'
import { csvWriter, tsvWriter } from './writing/csv.js'
import { jsonArrayWriter, jsonLinesWriter, linesWriter } from './writing/reshaped.js'

export const formats: readonly FileFormat[] = [
  { ...csvFile, write: csvWriter },
  { ...tsvFile, write: tsvWriter },
  parquetFormat,
  { ...jsonLinesFormat, write: jsonLinesWriter },
  { ...jsonFormat, write: jsonArrayWriter },
  {
    name: 'lines',
    extensions: [],
    sniff: async () => ({ format: 'lines', skipped: [], columns: [], warnings: [] }),
    write: linesWriter,
    open: (source, _layout, request) => decoded(source, byLines(textLines), request),
  },
]

export function formatByExtension(name: string): FileFormat | undefined {
  const extension = extensionOf(name)
  return formats.find(({ extensions }) => extensions.some((known) => known === extension))
}

export const formatNamed = (name: FormatName) => formats.find((format) => format.name === name) as FileFormat
