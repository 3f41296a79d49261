import type { AsyncSeq } from '../../sequences/seq.js'
import { needs } from '../../support/errors.js'
import { webGunzip } from '../bytes/gzip.js'
import type { TextOptions } from '../bytes/input.js'
import { type ByteSource, isByteSource, sourceOver } from '../bytes/web-sources.js'
import type { Columns } from '../columns/column.js'
import { onlyCsv } from '../formats/csv/format.js'
import { onlyJson, onlyJsonLines } from '../formats/json/format.js'
import type { JsonOnly, JsonPath, JsonRecord } from '../formats/json/record-type.js'
import { onlyLines } from '../formats/lines/format.js'
import { anyFormat } from '../formats/table.js'
import type { Layout } from '../reading/layout.js'
import type { CsvOptions, JsonDocumentOptions, JsonOptions, ReadOptions } from '../reading/options.js'
import type { CsvRecord, ReadRecord } from '../reading/record-type.js'
import { type Platform, readAsync, sniffAsync } from './platform.js'

const web: Platform = {
  check(operation, source) {
    if (isByteSource(source)) return
    const advice = typeof source === 'string' ? ' (put text in a Blob; facets-ts/node takes a path)' : ''
    throw needs(operation, `a File, a Blob, a Response or a stream${advice}`, source)
  },
  sourcesOf: (sources: ByteSource[]) => sources.map((source) => sourceOver(source, webGunzip)),
}

/**
 * The records of one source or a list, in any format, on any runtime, from whatever `linesAsync` takes.
 *
 * It is `read` of `facets-ts/node`, without paths. A source with no name is told to be CSV, JSON or Parquet by its
 * first bytes.
 *
 * @example
 * import { read } from 'facets-ts/io'
 * await read(new Blob(['fruit;price\npear;1,5\n'])).toArray() // => [{ fruit: 'pear', price: 1.5 }]
 */
export function read<
  S extends ByteSource | readonly ByteSource[],
  C extends Columns = Record<never, never>,
  const Only extends boolean | readonly string[] = false,
  File extends string = never,
>(sources: S, options?: ReadOptions<C, Only, File>): AsyncSeq<ReadRecord<C, Only, S, File>>
export function read<T>(sources: ByteSource | readonly ByteSource[], options?: ReadOptions): AsyncSeq<T>
export function read(sources: unknown, options: ReadOptions = {}): AsyncSeq<unknown> {
  return readAsync(web, 'read', anyFormat, [sources].flat(), options)
}

/**
 * How `read` would read a source, as plain data, on any runtime. A stream or a response is used up by this.
 *
 * @example
 * import { sniff } from 'facets-ts/io'
 * const layout = await sniff(new Blob(['Prices\nfruit;price\npear;1,5\n']))
 * layout.columns.map((column) => column.type) // => ['text', 'number']
 */
export function sniff(source: ByteSource, options: ReadOptions = {}): Promise<Layout> {
  return sniffAsync(web, anyFormat, source, options)
}

/**
 * The lines of a `File`, a `Blob`, a `Response`, a web stream or any async iterable, on any runtime.
 *
 * A file or a blob is read anew by each run. The others can be read once, and are cancelled when the run stops
 * early or fails. A response whose status is not a success is an error. Gzip is unpacked.
 *
 * @example
 * import { linesAsync } from 'facets-ts/io'
 * await linesAsync(new Blob(['pear\r\nplum'])).toArray() // => ['pear', 'plum']
 */
export function linesAsync(source: ByteSource, options: TextOptions = {}): AsyncSeq<string> {
  return readAsync(web, 'linesAsync', onlyLines, [source], options)
}

/**
 * The values of JSON Lines, on any runtime, from whatever `linesAsync` takes. `T` is taken on trust.
 *
 * @example
 * import { jsonLinesAsync } from 'facets-ts/io'
 * await jsonLinesAsync<{ ms: number }>(new Response('{"ms":5}\n{"ms":7}')).sum((event) => event.ms) // => 12
 */
export function jsonLinesAsync<T = unknown, P extends JsonPath<T> = never>(
  source: ByteSource,
  options: JsonOptions & JsonOnly<T, P>,
): AsyncSeq<JsonRecord<T, P>>
export function jsonLinesAsync<T = unknown>(source: ByteSource, options?: JsonOptions): AsyncSeq<T>
export function jsonLinesAsync(source: ByteSource, options: JsonOptions = {}): AsyncSeq<unknown> {
  return readAsync(web, 'jsonLinesAsync', onlyJsonLines, [source], options)
}

/**
 * The elements of an array in a JSON document, on any runtime, from whatever `linesAsync` takes. It has the options of
 * `json`. `T` is taken on trust.
 *
 * @example
 * import { jsonAsync } from 'facets-ts/io'
 * await jsonAsync<number>(new Blob(['{"ms":[5,7]}']), { at: 'ms' }).sum() // => 12
 */
export function jsonAsync<T = unknown, P extends JsonPath<T> = never>(
  source: ByteSource,
  options: JsonDocumentOptions & JsonOnly<T, P>,
): AsyncSeq<JsonRecord<T, P>>
export function jsonAsync<T = unknown>(source: ByteSource, options?: JsonDocumentOptions): AsyncSeq<T>
export function jsonAsync(source: ByteSource, options: JsonDocumentOptions = {}): AsyncSeq<unknown> {
  return readAsync(web, 'jsonAsync', onlyJson, [source], options)
}

/**
 * The rows of CSV or TSV as records, on any runtime, from whatever `linesAsync` takes.
 *
 * It has the options of `csv`, and detects the same things.
 *
 * @example
 * import { csvAsync } from 'facets-ts/io'
 * const upload = new Blob(['fruit;price\npear;1,5\n'])
 * await csvAsync(upload, { columns: { price: 'number' } }).toArray() // => [{ fruit: 'pear', price: 1.5 }]
 * @cost As `csv`.
 */
export function csvAsync<C extends Columns = Record<never, never>, Only extends boolean = false>(
  source: ByteSource,
  options: CsvOptions<C, Only> = {},
): AsyncSeq<CsvRecord<C, Only>> {
  return readAsync(web, 'csvAsync', onlyCsv, [source], options)
}
