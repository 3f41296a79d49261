// The public writers.

import { elementsToWrite } from '../../io/api/formatters.js'
import { isNamedAsTsv } from '../../io/formats/csv/dialect.js'
import { csvWriter, tsvWriter } from '../../io/formats/csv/writing/writer.js'
import { asJsonLines } from '../../io/formats/json/writer.js'
import { asLines } from '../../io/formats/lines/writer.js'
import type { Format } from '../../io/formats/table.js'
import { formatToWrite, writtenFormats } from '../../io/formats/table.js'
import type { FormatName } from '../../io/reading/layout.js'
import { aFunction } from '../../io/reading/options.js'
import type { OutputFormat } from '../../io/writing/format.js'
import { type CsvWriteOptions, csvWriteRules } from '../../io/writing/options.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import type { AsyncSource } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { aSignal, checkOptions, oneOf, type Rule, yesOrNo } from '../../support/options.js'
import { pathOf } from '../reading/sources.js'
import { type Destination, openerOf, writerOf, writeToPath } from './destinations.js'
import { isWritable } from './streams.js'
import { writeAll } from './target.js'

/** The options of every writer. */
export interface WriteOptions {
  /** `false` leaves a stream open, for more to be written to it. Standard output and error always stay open. */
  end?: boolean | undefined
  /** Aborting it stops the writing, which then fails as it would for any other error. */
  signal?: AbortSignal | undefined
}

const writeRules: Record<keyof WriteOptions, Rule> = { end: yesOrNo, signal: aSignal }

/** The options of `write`. Of those of CSV, `columns` and `flatten` apply to every format. */
export interface FileWriteOptions extends CsvWriteOptions, WriteOptions {
  /** By default the path's extension tells it. */
  format?: FormatName | 'markdown' | undefined
  /** Gets each warning, such as that a column of Parquet is stored as JSON. By default it is `process.emitWarning`. */
  onWarning?: ((warning: string) => void) | undefined
}

/**
 * Writes the items in the format that the path's extension names, and gives their number.
 *
 * The formats are CSV, TSV, JSON, JSON Lines, Parquet and `.xlsx`, a Markdown table for `.md`, and plain lines for
 * `.txt`, `.log` or no extension. A further `.gz` compresses the file. It is replaced only once all is written, so a
 * chain may rewrite the file that it reads.
 *
 * A path such as `out/{city}.csv` splits the items by a field, and its folders are made. In a file's name, a missing
 * value is `(missing)`, empty text is `(empty)`, and `/`, a leading dot and other unsafe characters are written as in
 * `%2F`. A folder such as `city={city}` is written as Hive does it, with that column left out of the files. Other files
 * in the folder are left as they are.
 *
 * @example
 * await write('users.csv', [{ id: 1, home: { town: 'Voss' } }], { flatten: true }) // => 1
 * lines('users.csv').toArray() // => ['id,home.town', '1,Voss']
 * await write('{city}.jsonl', csv('orders.csv')) // => 12
 * lines('Oslo.jsonl').count() // => 4
 * @cost Holds the first 1,000 rows, for a format that has columns.
 */
export function write(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: FileWriteOptions = {},
): Promise<number> {
  checkOptions('write', options, {
    format: oneOf(...writtenFormats.map(({ name }) => name)),
    ...csvWriteRules,
    ...writeRules,
    onWarning: aFunction,
  })
  const elements = checkedElements('write', destination, items)
  const path = pathOf(destination)
  const { format: name, end, signal, onWarning, ...layout } = options
  const format = name ? writtenFormats.find((format) => format.name === name) : path && formatToWrite(path)
  if (!format)
    throw new TypeError(`write cannot tell the format of ${path ?? 'a stream'}: pass the option format`)
  refuseOptionsOfCsv(format, layout)

  const warn = onWarning ?? ((warning: string) => process.emitWarning(warning))
  const writer = writerOf(format)
  if (typeof destination === 'string')
    return writeToPath(destination, elements, writer, { ...layout, warn }, signal)
  return writeAll(elements, writer({ ...layout, warn }), openerOf(destination, end), signal)
}

/**
 * Writes each item on a line of its own, and gives the number of items. Strings are written as they are, and other
 * values as JSON.
 *
 * The items are pulled only as fast as the destination takes them. A file is replaced only once all are written, so
 * a failure leaves the old one, and a chain may rewrite the file that it reads. A path that ends in `.gz` is
 * compressed. A stream is ended when all went well, and destroyed otherwise.
 *
 * @example
 * await writeLines('errors.log', lines('server.log').grep(/ERROR/)) // => 3
 */
export function writeLines(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: WriteOptions = {},
): Promise<number> {
  checkOptions('writeLines', options, writeRules)
  return writeAs('writeLines', destination, items, asLines, options)
}

/**
 * Like `writeLines`, but every item is written as JSON.
 *
 * Sets, maps and sequences become arrays, and a bigint inside a value becomes text.
 *
 * @example
 * await writeJsonLines('tags.jsonl', [{ id: 1, tags: new Set(['new']) }]) // => 1
 * lines('tags.jsonl').first() // => '{"id":1,"tags":["new"]}'
 */
export function writeJsonLines(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: WriteOptions = {},
): Promise<number> {
  checkOptions('writeJsonLines', options, writeRules)
  return writeAs('writeJsonLines', destination, items, asJsonLines, options)
}

/**
 * Like `writeLines`, but every item is a row of CSV: records under a header, and arrays without one.
 *
 * The first 1,000 records decide the columns, unless `columns` names them. A field that first appears later is added
 * to a file, and is an error in a stream. Text that a spreadsheet would run as a formula gets a `'` before it.
 *
 * @example
 * await writeCsv('oslo.csv', csv('orders.csv').select((order) => order.city === 'Oslo')) // => 4
 * await writeCsv('totals.csv', [['Oslo', 4]], { columns: ['city', 'orders'] }) // => 1
 * lines('totals.csv').toArray() // => ['city,orders', 'Oslo,4']
 * @ruby `CSV.open`
 * @cost Holds the first 1,000 rows.
 */
export function writeCsv(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: CsvWriteOptions & WriteOptions = {},
): Promise<number> {
  checkOptions('writeCsv', options, { ...csvWriteRules, ...writeRules })
  const isTsv = isNamedAsTsv(pathOf(destination) ?? '')
  const writer = isTsv ? tsvWriter : csvWriter
  return writeAs('writeCsv', destination, items, writer(options), options)
}

function refuseOptionsOfCsv(format: Format, { columns, flatten, ...others }: CsvWriteOptions): void {
  const [name] = Object.entries(others).find(([, value]) => value !== undefined) ?? []
  if (name && !format.isDelimited)
    throw new TypeError(`write's ${name} is an option of CSV and TSV, but the format is ${format.name}`)
}

function checkedElements(
  operation: string,
  destination: Destination,
  items: AsyncSource<unknown>,
): AsyncSeq<unknown> {
  if (!pathOf(destination) && !isWritable(destination))
    throw needs(operation, 'a path or a writable stream first', destination)
  return elementsToWrite(operation, items)
}

/** It is not `async`, so that a bad argument throws at the call. */
function writeAs(
  operation: string,
  destination: Destination,
  items: AsyncSource<unknown>,
  format: OutputFormat,
  { end, signal }: WriteOptions,
): Promise<number> {
  return writeAll(checkedElements(operation, destination, items), format, openerOf(destination, end), signal)
}
