import type { AsyncSeq } from '../sequences/seq.js'
import { fromAsyncBatches } from '../sequences/sources/batches.js'
import { needs } from '../support/errors.js'
import { checkOptions } from '../support/options.js'
import { declaredColumns } from './csv/columns.js'
import { csvRecords } from './csv/format.js'
import type { CsvRecord } from './csv/record-type.js'
import { Input } from './input.js'
import { jsonRecords } from './json/lines.js'
import {
  type Columns,
  type CsvOptions,
  csvRules,
  type JsonOptions,
  jsonRules,
  type TextOptions,
  textRules,
} from './options.js'
import { byLines, textLines } from './reader.js'
import type { Format } from './sink.js'
import { decoded } from './streams/decode.js'
import { webGunzip } from './streams/gzip.js'
import { type ByteSource, isByteSource, isStream, sourceOver } from './streams/sources.js'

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
  checkOptions('linesAsync', options, textRules)
  return fromSource('linesAsync', source, options, textLines)
}

/**
 * The values of JSON Lines, on any runtime, from whatever `linesAsync` takes. `T` is taken on trust.
 *
 * @example
 * import { jsonLinesAsync } from 'facets-ts/io'
 * await jsonLinesAsync<{ ms: number }>(new Response('{"ms":5}\n{"ms":7}')).sum((event) => event.ms) // => 12
 */
export function jsonLinesAsync<T = unknown>(source: ByteSource, options: JsonOptions = {}): AsyncSeq<T> {
  checkOptions('jsonLinesAsync', options, jsonRules)
  return fromSource('jsonLinesAsync', source, options, jsonRecords<T>(options))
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
  checkOptions('csvAsync', options, csvRules)
  return fromSource(
    'csvAsync',
    source,
    options,
    csvRecords(options, declaredColumns) as Format<CsvRecord<C, Only>>,
  )
}

function fromSource<T>(
  operation: string,
  source: ByteSource,
  options: TextOptions,
  format: Format<T>,
): AsyncSeq<T> {
  if (!isByteSource(source)) {
    const advice = typeof source === 'string' ? ' (put text in a Blob; facets-ts/node takes a path)' : ''
    throw needs(operation, `a File, a Blob, a Response or a stream${advice}`, source)
  }
  async function* read(signal: AbortSignal): AsyncGenerator<T[]> {
    const opened = sourceOver(source, webGunzip)
    yield* decoded(opened, byLines(format), { input: new Input(opened.name, options), signal })
  }
  return fromAsyncBatches(operation, read, isStream(source) ? source : undefined)
}
