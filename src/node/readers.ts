import { fileURLToPath } from 'node:url'
import { declaredColumns } from '../io/csv/columns.js'
import { csvRecords } from '../io/csv/format.js'
import type { CsvRecord } from '../io/csv/record-type.js'
import { Input } from '../io/input.js'
import { jsonRecords } from '../io/json/lines.js'
import {
  type Columns,
  type CsvOptions,
  csvRules,
  type JsonOptions,
  jsonRules,
  type TextOptions,
  textRules,
} from '../io/options.js'
import { byLines, Reader, textLines } from '../io/reader.js'
import type { Format } from '../io/sink.js'
import { decoded } from '../io/streams/decode.js'
import type { AsyncSeq, Seq } from '../sequences/seq.js'
import { fromAsyncBatches, fromBatches } from '../sequences/sources/batches.js'
import { needs } from '../support/errors.js'
import { isAsyncIterable } from '../support/kinds.js'
import { checkOptions } from '../support/options.js'
import { readFile } from './reading/files.js'
import { type ByteStream, nodeSource } from './reading/streams.js'

export type { CsvRecord }

/**
 * The lines of a text file, without their line ends.
 *
 * LF, CRLF and CR each end a line; U+2028 does not. The file is opened by the first pull of each run, and closed
 * when the run ends, stops early or fails. Bytes that fit no encoding throw an error with the file and the line,
 * after the lines before them. For a `.gz` file, use `linesAsync`.
 *
 * @example
 * lines('server.log').grep(/ERROR/).count() // => 3
 * lines('orders.csv').first() // => 'city,year,product,amount,day,paid'
 * @ruby `File.foreach`, `each_line`
 */
export function lines(path: string | URL, options: TextOptions = {}): Seq<string> {
  checkOptions('lines', options, textRules)
  return fromFile('lines', path, options, textLines)
}

/**
 * The values of a JSON Lines file, one to a line.
 *
 * Blank lines are passed over. Bad JSON throws an error with the file and the line, and so does a number whose
 * whole part would change, unless `bigIntegers` says what to do. The values are not checked against `T`.
 *
 * @example
 * const events = jsonLines<{ type: string; ms: number }>('events.jsonl')
 * events.select((event) => event.type === 'order').sum((event) => event.ms) // => 2060
 */
export function jsonLines<T = unknown>(path: string | URL, options: JsonOptions = {}): Seq<T> {
  checkOptions('jsonLines', options, jsonRules)
  return fromFile('jsonLines', path, options, jsonRecords<T>(options))
}

/**
 * The rows of a CSV or TSV file, as records keyed by its header.
 *
 * Cells are text, except in the `columns` that you convert, where an empty cell is `undefined`. With `only: true` the
 * records have just the declared columns. The encoding, the separator, a title above the header, decimal commas and
 * the order of dates are detected. Broken or ambiguous input throws an error that names the file, the line and the
 * option to pass. A date with no zone is UTC.
 *
 * @example
 * csv('orders.csv').first()?.amount // => '120.5'
 * const orders = csv('orders.csv', { columns: { amount: 'number', day: 'date' } })
 * orders.sum((order) => order.amount) // => 2851
 * orders.first()?.day // => new Date('2024-01-15')
 * csv('orders.csv', { columns: { city: 'text' }, only: true }).first() // => { city: 'Lisbon' }
 * @ruby `CSV.foreach`
 * @cost Reads 1,100 rows ahead at the start, and up to 50,000 past an ambiguous cell.
 */
export function csv<C extends Columns = Record<never, never>, Only extends boolean = false>(
  path: string | URL,
  options: CsvOptions<C, Only> = {},
): Seq<CsvRecord<C, Only>> {
  checkOptions('csv', options, csvRules)
  return fromFile('csv', path, options, csvRecords(options, declaredColumns) as Format<CsvRecord<C, Only>>)
}

/**
 * Like `lines`, but asynchronous, and from a file, a Node or web stream, or any async iterable of bytes or text.
 *
 * Gzip is unpacked. A stream is destroyed when the run stops early or fails, and can be run only once.
 *
 * @example
 * await linesAsync('server.log').grep(/ERROR/).count() // => 3
 * await linesAsync(new Blob(['pear\r\nplum']).stream()).toArray() // => ['pear', 'plum']
 */
export function linesAsync(source: string | URL | ByteStream, options: TextOptions = {}): AsyncSeq<string> {
  checkOptions('linesAsync', options, textRules)
  return fromStream('linesAsync', source, options, textLines)
}

/**
 * Like `jsonLines`, but asynchronous, and from whatever `linesAsync` takes.
 *
 * @example
 * await jsonLinesAsync<{ city: string }>('events.jsonl').map((event) => event.city).first() // => 'Lisbon'
 */
export function jsonLinesAsync<T = unknown>(
  source: string | URL | ByteStream,
  options: JsonOptions = {},
): AsyncSeq<T> {
  checkOptions('jsonLinesAsync', options, jsonRules)
  return fromStream('jsonLinesAsync', source, options, jsonRecords<T>(options))
}

/**
 * Like `csv`, but asynchronous, and from whatever `linesAsync` takes.
 *
 * When a stream pauses for 100 ms, the rows so far decide the separator and the header, so that records are not
 * kept waiting.
 *
 * @example
 * const upload = new Blob(['fruit;price\npear;1,5\n']).stream()
 * await csvAsync(upload, { columns: { price: 'number' } }).toArray() // => [{ fruit: 'pear', price: 1.5 }]
 * @cost As `csv`.
 */
export function csvAsync<C extends Columns = Record<never, never>, Only extends boolean = false>(
  source: string | URL | ByteStream,
  options: CsvOptions<C, Only> = {},
): AsyncSeq<CsvRecord<C, Only>> {
  checkOptions('csvAsync', options, csvRules)
  return fromStream(
    'csvAsync',
    source,
    options,
    csvRecords(options, declaredColumns) as Format<CsvRecord<C, Only>>,
  )
}

function fromFile<T>(
  operation: string,
  source: string | URL,
  options: TextOptions,
  format: Format<T>,
): Seq<T> {
  const path = pathOf(source)
  if (!path) throw needs(operation, `a path (${operation}Async takes a stream)`, source)
  return fromBatches(operation, () => readFile(path, new Reader(new Input(path, options), byLines(format))))
}

function fromStream<T>(
  operation: string,
  source: string | URL | ByteStream,
  options: TextOptions,
  format: Format<T>,
): AsyncSeq<T> {
  const path = pathOf(source)
  if (!path && !isAsyncIterable(source)) throw needs(operation, 'a path or a stream', source)
  const input = new Input(path ?? pathOf((source as { path?: unknown }).path) ?? 'the stream', options)
  return fromAsyncBatches(
    operation,
    (signal) =>
      decoded(nodeSource(path ?? (source as ByteStream), { name: input.name }), byLines(format), {
        input,
        signal,
      }),
    path ? undefined : source,
  )
}

function pathOf(source: unknown): string | undefined {
  return source instanceof URL ? fileURLToPath(source) : typeof source === 'string' ? source : undefined
}
