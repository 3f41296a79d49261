// The one table of formats. Nothing else matches an extension.
import type { FileFormat } from '../reading/format.js'
import type { FormatName } from '../reading/layout.js'
import { formatByExtension as formatAmong } from '../reading/opening.js'
import { csvFormat, tsvFormat } from './csv/format.js'
import { csvWriter, tsvWriter } from './csv/writing/writer.js'
import { jsonFormat, jsonLinesFormat } from './json/formats.js'
import { jsonArrayWriter, jsonLinesWriter, linesWriter } from './json/writing/reshaped.js'
import { linesFormat } from './lines/format.js'
import { parquetFormat } from './parquet/format.js'

export const formats: readonly FileFormat[] = [
  { ...csvFormat, write: csvWriter },
  { ...tsvFormat, write: tsvWriter },
  parquetFormat,
  { ...jsonLinesFormat, write: jsonLinesWriter },
  { ...jsonFormat, write: jsonArrayWriter },
  { ...linesFormat, write: linesWriter },
]

export const formatByExtension = (name: string): FileFormat | undefined => formatAmong(formats, name)

export const formatNamed = (name: FormatName) => formats.find((format) => format.name === name) as FileFormat
