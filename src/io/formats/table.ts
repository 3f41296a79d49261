// The one table of formats. Nothing else matches an extension.
import type { FileFormat } from '../reading/format.js'
import type { FormatName } from '../reading/layout.js'
import { formatByExtension as formatAmong } from '../reading/opening/opening.js'
import type { WrittenFormat } from '../writing/options.js'
import { csvFormat, tsvFormat } from './csv/format.js'
import { csvWriter, tsvWriter } from './csv/writing/writer.js'
import { jsonFormat, jsonLinesFormat } from './json/format.js'
import { jsonArrayWriter, jsonLinesWriter } from './json/writer.js'
import { linesFormat } from './lines/format.js'
import { linesWriter } from './lines/writer.js'
import { markdownWriter } from './markdown/writer.js'
import { parquetFormat } from './parquet/format.js'
import { xlsxFormat } from './xlsx/format.js'

export const formats: readonly (FileFormat & WrittenFormat)[] = [
  { ...csvFormat, write: csvWriter },
  { ...tsvFormat, write: tsvWriter },
  parquetFormat,
  { ...xlsxFormat, writtenExtensions: ['xlsx'] },
  { ...jsonLinesFormat, write: jsonLinesWriter },
  { ...jsonFormat, write: jsonArrayWriter },
  { ...linesFormat, write: linesWriter, writtenExtensions: ['', 'txt', 'log'] },
]

/** The formats that are not read. */
export const onlyWritten: readonly WrittenFormat[] = [
  { name: 'markdown', extensions: ['md', 'markdown'], write: markdownWriter },
]

export const formatByExtension = (name: string) => formatAmong(formats, name)

export const formatNamed = (name: FormatName) => formats.find((format) => format.name === name) as FileFormat
