import { type Platform, readAsync, sniffAsync } from '../../io/api/platform.js'
import type { DataSource } from '../../io/bytes/data-source.js'
import type { TextOptions } from '../../io/bytes/input.js'
import { type ByteSource, isByteSource } from '../../io/bytes/web-sources.js'
import type { Columns } from '../../io/columns/column.js'
import { onlyCsv } from '../../io/formats/csv/format.js'
import { onlyJson, onlyJsonLines } from '../../io/formats/json/format.js'
import type { JsonOnly, JsonPath, JsonRecord } from '../../io/formats/json/record-type.js'
import { onlyLines } from '../../io/formats/lines/format.js'
import { anyFormat } from '../../io/formats/table.js'
import type { Layout } from '../../io/reading/layout.js'
import type { CsvOptions, JsonDocumentOptions, JsonOptions, ReadOptions } from '../../io/reading/options.js'
import type { CsvRecord, ReadRecord } from '../../io/reading/record-type.js'
import type { AsyncSeq, Seq } from '../../sequences/seq.js'
import { needs } from '../../support/errors.js'
import { heapLimit } from '../limits.js'
import { filesIn, sourceOfFile } from './listing.js'
import { type ByteStream, nodeSource, pathOf } from './sources.js'
import { readSync } from './sync.js'

/** A path, a stream, a `File`, a `Blob` or a `Response`. */
export type FileSource = string | URL | ByteStream | ByteSource

const node: Platform = {
  check(operation, source) {
    if (!pathOf(source) && !isByteSource(source)) throw needs(operation, 'a path or a stream', source)
  },
  async sourcesOf(given: FileSource[], expands) {
    const sources: DataSource[] = []
    for (const source of given) {
      const path = expands && pathOf(source)
      if (!path) sources.push(nodeSource(source))
      else for (const file of await filesIn([path])) sources.push(sourceOfFile(file))
    }
    return sources
  },
  heapBytes: heapLimit,
}

/**
 * The records of a file, a folder, a pattern such as `'logs/*.csv'` or a list of those, in any format.
 *
 * The extension chooses the format: CSV, TSV, JSON Lines, JSON, Parquet or a workbook, and anything else is lines. Gzip is
 * unpacked. In CSV, numbers, money and `true`/`false` become values, times become ISO 8601 text, and an empty cell is
 * `undefined`. `sniff` shows these guesses, and `columns` overrules them. A column that has two readings is an error
 * that names the option to pass, unless `only` leaves it out or `doubts` keeps it as text.
 *
 * Several tables settle their columns together, by name, and a column that one lacks is `undefined` there. A folder named
 * `city=Oslo` gives a column. Declared columns are typed, and others are `unknown`. A type argument is taken on trust.
 *
 * @example
 * await read('orders.csv').map((order) => order.amount).first() // => 120.5
 * const orders = read(['orders.csv'], { columns: { amount: 'number!' }, fileColumn: 'file' })
 * await orders.sum((order) => order.amount) // => 2851
 * await orders.map((order) => order.file).first() // => 'orders.csv'
 * await read('events.jsonl', { only: ['city'] }).first() // => { city: 'Lisbon' }
 * @cost Reads 4 MiB ahead for a column that is nearly empty in its first rows, and up to a whole pass for one that is
 * ambiguous there, unless `only` leaves the column out.
 */
export function read<
  S extends FileSource | readonly FileSource[],
  C extends Columns = Record<never, never>,
  const Only extends boolean | readonly string[] = false,
  File extends string = never,
>(sources: S, options?: ReadOptions<C, Only, File>): AsyncSeq<ReadRecord<C, Only, S, File>>
export function read<T>(sources: FileSource | readonly FileSource[], options?: ReadOptions): AsyncSeq<T>
export function read(sources: unknown, options: ReadOptions = {}): AsyncSeq<unknown> {
  return readAsync(node, 'read', anyFormat, [sources].flat(), options)
}

/**
 * How `read` would read a file, as plain data: its format, encoding, separator, header, skipped lines and columns, and
 * each doubt among its `warnings`. It throws where `read` would refuse the header. Of several files, it gives the first's.
 * A stream is used up by this.
 *
 * @example
 * const layout = await sniff('orders.csv')
 * layout.separator // => ','
 * layout.columns.map((column) => column.type) // => ['text', 'number', 'text', 'number', 'date', 'boolean']
 */
export function sniff(source: FileSource, options: ReadOptions = {}): Promise<Layout> {
  return sniffAsync(node, anyFormat, source, options)
}

/**
 * The lines of a text file, without their line ends.
 *
 * LF, CRLF and CR each end a line; U+2028 does not. The file is opened by the first pull of each run, and closed
 * when the run ends, stops early or fails. Bytes that are not UTF-8, or the `encoding`, throw an error with the file and the line,
 * after the lines before them. For a `.gz` file, use `linesAsync`.
 *
 * @example
 * lines('server.log').grep(/ERROR/).count() // => 3
 * lines('orders.csv').first() // => 'city,year,product,amount,day,paid'
 * @ruby `File.foreach`, `each_line`
 */
export function lines(path: string | URL, options: TextOptions = {}): Seq<string> {
  return readSync('lines', onlyLines, path, options)
}

/**
 * The values of a JSON Lines file, one to a line.
 *
 * Blank lines are passed over. Bad JSON throws an error with the file and the line, and so does a number whose
 * whole part would change, unless `bigIntegers` says what to do. The values are not checked against `T`. `only` builds
 * just the listed fields, which is quicker. Name them in `P` as well for an exact type.
 *
 * @example
 * jsonLines('events.jsonl', { only: ['city'] }).first() // => { city: 'Lisbon' }
 * const events = jsonLines<{ type: string; ms: number }>('events.jsonl')
 * events.select((event) => event.type === 'order').sum((event) => event.ms) // => 2060
 */
export function jsonLines<T = unknown, P extends JsonPath<T> = never>(
  path: string | URL,
  options: JsonOptions & JsonOnly<T, P>,
): Seq<JsonRecord<T, P>>
export function jsonLines<T = unknown>(path: string | URL, options?: JsonOptions): Seq<T>
export function jsonLines(path: string | URL, options: JsonOptions = {}): Seq<unknown> {
  return readSync('jsonLines', onlyJsonLines, path, options)
}

/**
 * The elements of an array in a JSON document, minified or not, in flat memory.
 *
 * `at` names an array inside the document. Without it, a document that is not an array is one element. Several
 * documents may follow one another. Bad JSON throws an error with the line and the column, after the elements before
 * it. Big numbers are treated as `jsonLines` treats them. The elements are not checked against `T`.
 *
 * @example
 * json<{ people: number }>('cities.json', { at: 'data.items' }).sum((city) => city.people) // => 1262
 * json('cities.json', { at: 'data.items', only: ['name'] }).first() // => { name: 'Lisbon' }
 */
export function json<T = unknown, P extends JsonPath<T> = never>(
  path: string | URL,
  options: JsonDocumentOptions & JsonOnly<T, P>,
): Seq<JsonRecord<T, P>>
export function json<T = unknown>(path: string | URL, options?: JsonDocumentOptions): Seq<T>
export function json(path: string | URL, options: JsonDocumentOptions = {}): Seq<unknown> {
  return readSync('json', onlyJson, path, options)
}

/**
 * The rows of a CSV or TSV file, as records keyed by its header.
 *
 * Cells are text, except in the `columns` that you convert, where an empty cell is `undefined`. With `only: true` the
 * records have just the declared columns. The separator, a title above the header, decimal commas and
 * the order of dates are detected. Broken or ambiguous input throws an error that names the file, the line and the
 * option to pass. A time with no offset is in UTC, or in `zone`. `read` also guesses the columns' types.
 *
 * @example
 * csv('orders.csv').first()?.amount // => '120.5'
 * const orders = csv('orders.csv', { columns: { amount: 'number', day: 'date' } })
 * orders.sum((order) => order.amount) // => 2851
 * orders.first()?.day // => new Date('2024-01-15')
 * csv('orders.csv', { columns: { city: 'text' }, only: true }).first() // => { city: 'Lisbon' }
 * @ruby `CSV.foreach`
 * @cost Reads 1,100 rows ahead at the start, and up to a whole pass for a declared column that is ambiguous there.
 */
export function csv<C extends Columns = Record<never, never>, Only extends boolean = false>(
  path: string | URL,
  options: CsvOptions<C, Only> = {},
): Seq<CsvRecord<C, Only>> {
  return readSync('csv', onlyCsv, path, options)
}

/**
 * Like `lines`, but asynchronous, and from a file, a blob, a response, a stream or any async iterable of bytes or text.
 *
 * Gzip is unpacked. A stream is destroyed when the run stops early or fails, and can be run only once.
 *
 * @example
 * await linesAsync('server.log').grep(/ERROR/).count() // => 3
 * await linesAsync(new Blob(['pear\r\nplum']).stream()).toArray() // => ['pear', 'plum']
 */
export function linesAsync(source: FileSource, options: TextOptions = {}): AsyncSeq<string> {
  return readAsync(node, 'linesAsync', onlyLines, [source], options)
}

/**
 * Like `jsonLines`, but asynchronous, and from whatever `linesAsync` takes.
 *
 * @example
 * await jsonLinesAsync<{ city: string }>('events.jsonl').map((event) => event.city).first() // => 'Lisbon'
 */
export function jsonLinesAsync<T = unknown, P extends JsonPath<T> = never>(
  source: FileSource,
  options: JsonOptions & JsonOnly<T, P>,
): AsyncSeq<JsonRecord<T, P>>
export function jsonLinesAsync<T = unknown>(source: FileSource, options?: JsonOptions): AsyncSeq<T>
export function jsonLinesAsync(source: FileSource, options: JsonOptions = {}): AsyncSeq<unknown> {
  return readAsync(node, 'jsonLinesAsync', onlyJsonLines, [source], options)
}

/**
 * Like `json`, but asynchronous, and from whatever `linesAsync` takes.
 *
 * @example
 * await jsonAsync<number>(new Blob(['{"ms":[5,7]}']), { at: 'ms' }).sum() // => 12
 */
export function jsonAsync<T = unknown, P extends JsonPath<T> = never>(
  source: FileSource,
  options: JsonDocumentOptions & JsonOnly<T, P>,
): AsyncSeq<JsonRecord<T, P>>
export function jsonAsync<T = unknown>(source: FileSource, options?: JsonDocumentOptions): AsyncSeq<T>
export function jsonAsync(source: FileSource, options: JsonDocumentOptions = {}): AsyncSeq<unknown> {
  return readAsync(node, 'jsonAsync', onlyJson, [source], options)
}

/**
 * Like `csv`, but asynchronous, and from whatever `linesAsync` takes.
 *
 * Records that are streamed out start when a stream pauses for 100 ms. Later rows that contradict them are an error.
 *
 * @example
 * const upload = new Blob(['fruit;price\npear;1,5\n']).stream()
 * await csvAsync(upload, { columns: { price: 'number' } }).toArray() // => [{ fruit: 'pear', price: 1.5 }]
 * @cost As `csv`.
 */
export function csvAsync<C extends Columns = Record<never, never>, Only extends boolean = false>(
  source: FileSource,
  options: CsvOptions<C, Only> = {},
): AsyncSeq<CsvRecord<C, Only>> {
  return readAsync(node, 'csvAsync', onlyCsv, [source], options)
}
