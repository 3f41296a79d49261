// The one table of formats. Nothing else matches an extension.

import { decoded } from '../bytes/decode.js'
import { extensionOf } from '../bytes/extensions.js'
import { byLines, textLines } from '../bytes/reader.js'
import type { FileFormat } from '../reading/file-format.js'
import type { FormatName } from '../reading/layout.js'
import { csvFile, tsvFile } from './csv/format.js'
import { csvWriter, tsvWriter } from './csv/writing/writer.js'
import { jsonFormat, jsonLinesFormat } from './json/formats.js'
import { jsonArrayWriter, jsonLinesWriter, linesWriter } from './json/writing/reshaped.js'
import { parquetFormat } from './parquet/format.js'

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
