import { fileURLToPath } from 'node:url'
import { extensionOf, tsvExtensions } from '../../io/bytes/extensions.js'
import { csvWriter } from '../../io/formats/csv/writing/writer.js'
import { asJsonLines } from '../../io/formats/json/writing/json-writer.js'
import { elementsToWrite } from '../../io/formatters.js'
import type { OutputFormat } from '../../io/writing/blocks.js'
import { type CsvWriteOptions, csvWriteRules } from '../../io/writing/options.js'
import { provenanceOf } from '../../io/writing/provenance.js'
import { asLines } from '../../io/writing/text.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import type { AsyncSource } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { aSignal, checkOptions, type Rule, yesOrNo } from '../../support/options.js'
import { fileTarget } from './files.js'
import { isWritable, streamTarget } from './streams.js'
import { type Fail, type Target, writeAll } from './target.js'

/** Where a writer writes: a path, a `file:` URL, a Node stream or a web stream. */
export type Destination = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>

/** The options of every writer. */
export interface WriteOptions {
  /** `false` leaves a stream open, for more to be written to it. Standard output and error always stay open. */
  end?: boolean | undefined
  /** Aborting it stops the writing, which then fails as it would for any other error. */
  signal?: AbortSignal | undefined
}

export const writeRules: Record<keyof WriteOptions, Rule> = { end: yesOrNo, signal: aSignal }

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
 * @cost Holds the first 1,000 rows, unless `columns` is given.
 */
export function writeCsv(
  destination: Destination,
  items: AsyncSource<unknown>,
  options: CsvWriteOptions & WriteOptions = {},
): Promise<number> {
  checkOptions('writeCsv', options, { ...csvWriteRules, ...writeRules })
  const isTsv = tsvExtensions.includes(extensionOf(pathOf(destination) ?? '') ?? '')
  const separator = options.separator ?? (isTsv ? '\t' : ',')
  return writeAs(
    'writeCsv',
    destination,
    items,
    csvWriter({ ...options, separator, provenance: provenanceOf(items) }),
    options,
  )
}

export function pathOf(destination: Destination): string | undefined {
  if (destination instanceof URL) return fileURLToPath(destination)
  return typeof destination === 'string' ? destination : undefined
}

export function checkedElements(
  operation: string,
  destination: Destination,
  items: AsyncSource<unknown>,
): AsyncSeq<unknown> {
  if (!pathOf(destination) && !isWritable(destination))
    throw needs(operation, 'a path or a writable stream first', destination)
  return elementsToWrite(operation, items)
}

export function openerOf(destination: Destination, end = true): (fail: Fail) => Target {
  return (fail) =>
    isWritable(destination)
      ? streamTarget(destination, end, fail)
      : fileTarget(pathOf(destination) as string, fail)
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
