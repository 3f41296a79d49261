// The asynchronous readers of `facets-ts/io` and `facets-ts/node`, which differ only in what they take as a source.

import { discard, readableAsync } from '../../sequences/engine/one-shot.js'
import { DISCARD } from '../../sequences/engine/streams.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { alongside } from '../../sequences/stages/combining/appending.js'
import { needs } from '../../support/errors.js'
import { checkOptions } from '../../support/options.js'
import { decoded } from '../bytes/decode.js'
import { Input } from '../bytes/input.js'
import { byLines } from '../bytes/reader.js'
import type { LineFormat } from '../bytes/sink.js'
import type { DataSource } from '../bytes/source.js'
import { isStream } from '../bytes/sources.js'
import { csvFile } from '../formats/csv/format.js'
import type { Layout } from './layout.js'
import { type CsvOptions, csvRules, type ReadOptions, readRules, type TextOptions } from './options.js'
import { readBatches } from './read.js'
import { requestFor } from './request.js'
import { sniffSources } from './sniff.js'

export interface Platform {
  /** Throws if the value is not a source. */
  check(operation: string, source: unknown): void
  /** A checked source, for one run. */
  sourceOf(source: never): DataSource
}

export function recordsAsync<T>(
  platform: Platform,
  operation: string,
  source: unknown,
  options: TextOptions,
  format: LineFormat<T>,
): AsyncSeq<T> {
  return overSources(platform, operation, [source], ([opened], signal) => {
    const input = new Input(opened.name, options)
    return decoded(opened, byLines(format), { input, signal })
  })
}

/** What `csv` and `csvAsync` ask of the format: no guessed types. */
export function textTableOptions(operation: string, options: CsvOptions): ReadOptions {
  checkOptions(operation, options, csvRules)
  requireColumnsToKeep(options)
  return { ...options, onWarning: options.onWarning ?? emitWarning, infer: false }
}

export function tableAsync<T>(platform: Platform, source: unknown, given: CsvOptions): AsyncSeq<T> {
  const options = textTableOptions('csvAsync', given)
  return overSources(platform, 'csvAsync', [source], async function* ([opened], signal) {
    const request = { ...requestFor(opened.name, options), signal }
    try {
      const layout = await csvFile.sniff(opened, request)
      for (const warning of layout.warnings) options.onWarning?.(warning)
      yield* csvFile.open(opened, layout, request) as AsyncIterable<T[]>
    } catch (error) {
      if (!signal.aborted) throw error
    } finally {
      await opened.close()
    }
  })
}

export function readAsync<T>(platform: Platform, sources: unknown, options: ReadOptions): AsyncSeq<T> {
  checkOptions('read', options, readRules)
  requireColumnsToKeep(options)
  const warned = { ...options, onWarning: options.onWarning ?? emitWarning }
  const list = Array.isArray(sources) ? [...sources] : [sources]
  return overSources(
    platform,
    'read',
    list,
    (opened, signal) => readBatches(opened, warned, {}, signal) as AsyncIterable<T[]>,
  )
}

export async function sniffAsync(platform: Platform, source: unknown, options: ReadOptions): Promise<Layout> {
  checkOptions('sniff', options, readRules)
  requireColumnsToKeep(options)
  platform.check('sniff', source)
  const early: string[] = []
  const collecting = { ...options, onWarning: (warning: string) => early.push(warning) }
  const sources = [platform.sourceOf(source as never)]
  const [layout] = (await sniffSources(sources, collecting, {}, new AbortController().signal)) as [Layout]
  return { ...layout, warnings: [...early, ...layout.warnings] }
}

function requireColumnsToKeep({ only, columns }: ReadOptions): void {
  if (only === true && !columns) throw needs('The option only', 'the columns to keep', columns)
}

function emitWarning(warning: string): void {
  const { process } = globalThis as { process?: { emitWarning?(warning: string, type: string): void } }
  if (process?.emitWarning) process.emitWarning(warning, 'ReadWarning')
  else console.warn(warning)
}

/** The streams among the sources are closed even if the run never starts, or ends before their turn. */
function overSources<T>(
  platform: Platform,
  operation: string,
  sources: unknown[],
  read: (opened: [DataSource, ...DataSource[]], signal: AbortSignal) => AsyncIterable<T[]>,
): AsyncSeq<T> {
  for (const source of sources) platform.check(operation, source)
  const streams = sources.filter(isStream).map((stream) => readableAsync(operation, stream))
  async function* run(signal: AbortSignal): AsyncGenerator<T[]> {
    try {
      yield* read(sources.map((source) => platform.sourceOf(source as never)) as [DataSource], signal)
    } finally {
      streams.forEach(discard)
    }
  }
  const records = fromAsyncBatches(operation, run, {
    [Symbol.asyncIterator]: run,
    [DISCARD]: () => streams.forEach(discard),
  })
  return alongside(records, sources) as AsyncSeq<T>
}
