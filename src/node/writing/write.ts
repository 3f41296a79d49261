import { extensionOf } from '../../io/bytes/extensions.js'
import { markdownWriter } from '../../io/formats/markdown/writer.js'
import { formatByExtension, formatNamed, formats } from '../../io/formats/table.js'
import type { FormatName } from '../../io/reading/layout.js'
import type { OutputFormat } from '../../io/writing/blocks.js'
import { type CsvWriteOptions, csvWriteRules, type FormatOptions } from '../../io/writing/options.js'
import { type Provenance, provenanceOf } from '../../io/writing/provenance.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import type { AsyncSource } from '../../sequences/sources/from.js'
import { checkOptions, oneOf } from '../../support/options.js'
import { openSpool } from '../spooling/spool.js'
import { fileTarget } from './files.js'
import { patternIn } from './path-pattern.js'
import { SplitOutput } from './split.js'
import { writeAll } from './target.js'
import {
  checkedElements,
  type Destination,
  openerOf,
  pathOf,
  type WriteOptions,
  writeRules,
} from './writers.js'

/** The options of `write`. Of those of CSV, `columns` and `flatten` apply to every format. */
export interface FileWriteOptions extends CsvWriteOptions, WriteOptions {
  /** By default the path's extension tells it. */
  format?: FormatName | 'markdown' | undefined
  /** Gets each warning, such as that no record has one of `columns`. By default it is `process.emitWarning`. */
  onWarning?: ((warning: string) => void) | undefined
}

/**
 * Writes the items in the format that the path's extension names, and gives their number.
 *
 * The formats are CSV, TSV, JSON, JSON Lines and Parquet, a Markdown table for `.md`, and plain lines for `.txt`,
 * `.log` or no extension. A further `.gz` compresses the file. It is replaced only once all is written, so a chain may
 * rewrite the file that it reads.
 *
 * A path such as `out/{city}.csv` splits the items by a field, and its folders are made. In a file's name, a missing
 * value is `(missing)`, empty text is `(empty)`, and `/`, a leading dot and other unsafe characters are written as in
 * `%2F`. Other files in the folder are left as they are.
 *
 * @example
 * await write('users.csv', [{ id: 1, home: { town: 'Voss' } }], { flatten: true }) // => 1
 * lines('users.csv').toArray() // => ['id,home.town', '1,Voss']
 * await write('{city}.jsonl', csv('orders.csv')) // => 12
 * lines('Oslo.jsonl').count() // => 4
 * @cost Holds the first 1,000 rows of each file, for a format that has columns.
 */
export function write(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: FileWriteOptions = {},
): Promise<number> {
  checkOptions('write', options, {
    format: oneOf(...formats.map(({ name }) => name), 'markdown'),
    ...csvWriteRules,
    ...writeRules,
    onWarning: ['a function', (value) => typeof value === 'function'],
  })
  const elements = checkedElements('write', destination, items)
  const path = pathOf(destination)
  const { format = path && formatToWrite(path), end, signal, onWarning, ...layout } = options
  if (!format)
    throw new TypeError(`write cannot tell the format of ${path ?? 'a stream'}: pass the option format`)
  refuseOptionsOfCsv(format, layout)

  const warn = onWarning ?? ((warning: string) => process.emitWarning(warning))
  const formatOptions = { ...layout, provenance: provenanceOf(items), warn }
  const outputFormat = outputFormatNamed(format, formatOptions)
  if (typeof destination === 'string')
    return writeToPath(destination, elements, outputFormat, formatOptions.provenance, signal)
  return writeAll(elements, outputFormat, openerOf(destination, end), signal)
}

type WrittenFormat = NonNullable<FileWriteOptions['format']>

/** What is written under the extensions that tell a reader nothing, and so are not in the table of formats. */
const textFormats: Record<string, WrittenFormat> = {
  '': 'lines',
  txt: 'lines',
  log: 'lines',
  md: 'markdown',
  markdown: 'markdown',
}

/** Gives nothing for an extension such as `.xlsx`, where plain lines would pass for something else. */
export function formatToWrite(path: string): WrittenFormat | undefined {
  const extension = extensionOf(path) ?? ''
  return Object.hasOwn(textFormats, extension) ? textFormats[extension] : formatByExtension(path)?.name
}

function refuseOptionsOfCsv(format: WrittenFormat, { columns, flatten, ...others }: CsvWriteOptions): void {
  const [name] = Object.entries(others).find(([, value]) => value !== undefined) ?? []
  if (name && format !== 'csv' && format !== 'tsv')
    throw new TypeError(`write's ${name} is an option of CSV and TSV, but the format is ${format}`)
}

export function outputFormatNamed(
  name: WrittenFormat,
  options: FormatOptions,
): OutputFormat | Promise<OutputFormat> {
  const writer = name === 'markdown' ? markdownWriter : formatNamed(name).write
  if (!writer) throw new TypeError(`${name} cannot be written`)
  return writer({ ...options, openSpool })
}

/** Writes one file, or several if the path names fields. */
export function writeToPath(
  path: string,
  elements: AsyncSeq<unknown>,
  format: OutputFormat | Promise<OutputFormat>,
  provenance: Provenance | undefined,
  signal?: AbortSignal,
): Promise<number> {
  const pattern = patternIn(path)
  if (!pattern) return writeAll(elements, format, (fail) => fileTarget(path, fail), signal)
  const files = new SplitOutput(pattern, provenance)
  const splitting = (loaded: OutputFormat) => files.splitting(loaded)
  return writeAll(
    elements,
    typeof format === 'function' ? splitting(format) : format.then(splitting),
    () => files,
    signal,
  )
}
