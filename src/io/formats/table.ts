// The one table of formats. To add one, give it a folder, a row here, and its name in `FormatName`.

import { extensionOf } from '../bytes/extensions.js'
import type { FileFormat, ReaderKind } from '../reading/format.js'
import type { FormatName } from '../reading/layout.js'
import type { ReadOptions } from '../reading/options.js'
import { readRulesFor } from '../reading/options.js'
import type { FormatWriter } from '../writing/format.js'
import { csvFormat, tsvFormat } from './csv/format.js'
import { csvWriter, tsvWriter } from './csv/writing/writer.js'
import { jsonFormat, jsonLinesFormat } from './json/format.js'
import { jsonArrayWriter, jsonLinesWriter } from './json/writer.js'
import { linesFormat } from './lines/format.js'
import { linesWriter } from './lines/writer.js'
import { markdownWriter } from './markdown/writer.js'
import { parquetFormat, parquetWriter } from './parquet/format.js'
import { xlsxFormat, xlsxWriter } from './xlsx/format.js'

/** A row, apart from how the format is read. */
export interface Format extends Pick<FileFormat, 'extensions' | 'signature' | 'hasColumns'> {
  name: string
  /** What a message calls a file of it, and all such files if that differs. */
  title: string
  pluralTitle?: string
  write: FormatWriter
  /** The extensions that it is written under, if they are others than those that tell a reader its format. */
  writtenExtensions?: readonly string[]
  /** The options of `read` that it follows, and that some other formats of records do not. */
  ownOptions?: readonly (keyof ReadOptions)[]
  /** Whether it is text with a separator between the cells, whose rows can be written as they were read. */
  isDelimited?: boolean
  /** Whether its writer asks which cells are still as they were read. */
  mindsChanges?: boolean
  /** Whether a file states the types of its columns. */
  storesTypes?: boolean
  /** About how many bytes of text are as much work as one of its own. */
  packing?: number
}

const rowOptions = ['header', 'skip', 'totals', 'trim', 'comment', 'ragged', 'infer'] as const
const delimited = {
  isDelimited: true,
  mindsChanges: true,
  ownOptions: ['separator', 'quotes', ...rowOptions],
} as const

/** The formats that are read. */
export const formats: readonly (FileFormat & Format)[] = [
  { ...linesFormat, title: 'lines', write: linesWriter, writtenExtensions: ['', 'txt', 'log'] },
  { ...csvFormat, title: 'CSV', write: csvWriter, ...delimited },
  { ...tsvFormat, title: 'TSV', write: tsvWriter, ...delimited },
  { ...jsonFormat, title: 'JSON', write: jsonArrayWriter, ownOptions: ['at'] },
  { ...jsonLinesFormat, title: 'JSON', write: jsonLinesWriter, ownOptions: ['at'] },
  { ...parquetFormat, title: 'Parquet', write: parquetWriter, storesTypes: true, packing: 2 },
  {
    ...xlsxFormat,
    title: 'a workbook',
    pluralTitle: 'workbooks',
    write: xlsxWriter,
    writtenExtensions: ['xlsx'],
    mindsChanges: true,
    ownOptions: [...rowOptions, 'sheet'],
  },
]

export const writtenFormats: readonly Format[] = [
  ...formats,
  {
    name: 'markdown',
    title: 'Markdown',
    extensions: ['md', 'markdown'],
    hasColumns: true,
    write: markdownWriter,
  },
]

export const formatNamed = (name: FormatName) =>
  formats.find((format) => format.name === name) as FileFormat & Format

/** It gives nothing for an extension that it does not know, where plain lines would pass for something else. */
export function formatToWrite(path: string): Format | undefined {
  const extension = extensionOf(path) ?? ''
  return writtenFormats.find((format) => (format.writtenExtensions ?? format.extensions).includes(extension))
}

export const readRules = readRulesFor(formats.map(({ name }) => name))

export const anyFormat: ReaderKind = { formats, rules: readRules }
