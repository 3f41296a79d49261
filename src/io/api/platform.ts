// The asynchronous readers of `facets-ts/io` and `facets-ts/node`, which differ only in what they take as a source.
import { PLAN } from '../../sequences/engine/chain.js'
import { discard, readableAsync } from '../../sequences/engine/one-shot.js'
import { type Plan, REPLAN, stepsOf } from '../../sequences/engine/plan.js'
import { DISCARD } from '../../sequences/engine/streams.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { alongside } from '../../sequences/stages/combining/appending.js'
import { needs } from '../../support/errors.js'
import { checkOptions } from '../../support/options.js'
import type { DataSource } from '../bytes/data-source.js'
import { isStream } from '../bytes/web-sources.js'
import type { Later } from '../bytes/work.js'
import { isStreamedOut } from '../reading/chain-steps.js'
import { type FileTable, TABLES } from '../reading/file-table.js'
import type { ReaderKind } from '../reading/format.js'
import type { Layout } from '../reading/layout.js'
import type { ReadOptions } from '../reading/options.js'
import { readBatches, sniffAll } from '../reading/run.js'

export interface Platform {
  /** Throws if the value is not a source. */
  check(operation: string, source: unknown): void
  /** What checked sources stand for in one run. With `expands`, a folder or a pattern stands for its files. */
  sourcesOf(sources: never[], expands: boolean): Later<DataSource[]>
  heapBytes?(): number
}

export function checkReadOptions(name: string, { rules }: ReaderKind, options: ReadOptions): void {
  checkOptions(name, options, rules)
  if (options.only === true && !options.columns)
    throw needs('The option only', 'the columns to keep', options.columns)
}

export function optionsFor<Options extends ReadOptions>(
  name: string,
  kind: ReaderKind,
  options: Options,
): Options {
  checkReadOptions(name, kind, options)
  return { ...options, ...kind.implies, onWarning: options.onWarning ?? emitWarning }
}

function emitWarning(warning: string): void {
  const { process } = globalThis as { process?: { emitWarning?(warning: string, type: string): void } }
  if (process?.emitWarning) process.emitWarning(warning, 'ReadWarning')
  else console.warn(warning)
}

/** Lets `tablesOf` find the tables that a reader's sequence opens. It gives the function to call at the start of a run. */
export function notingTables(plan: Plan): () => (table: FileTable) => void {
  const tables: FileTable[] = []
  Object.assign(plan.input, { [TABLES]: tables })
  return () => {
    tables.length = 0
    return (table) => void tables.push(table)
  }
}

/** The streams among the sources are closed even if the run never starts, or ends before their turn. */
export function readAsync<T>(
  platform: Platform,
  name: string,
  kind: ReaderKind,
  given: unknown[],
  settings: ReadOptions,
): AsyncSeq<T> {
  const { formats } = kind
  const options = optionsFor(name, kind, settings)
  for (const source of given) platform.check(name, source)
  const streams = given.filter(isStream).map((stream) => readableAsync(name, stream))
  // The plan tells whether rows may go out during a pause. Only a stream pauses, and it has just one run.
  let lastPlan: Plan | undefined
  async function* run(signal: AbortSignal): AsyncGenerator<T[]> {
    const context = {
      isStreamedOut: !lastPlan || isStreamedOut(stepsOf(lastPlan)),
      onTable: startTables(),
      heapBytes: platform.heapBytes,
    }
    try {
      const sources = await platform.sourcesOf(given as never[], formats.length > 1)
      yield* readBatches({ formats, sources, options, context }, signal) as AsyncIterable<T[]>
    } finally {
      streams.forEach(discard)
    }
  }
  const records = fromAsyncBatches(name, run, {
    [Symbol.asyncIterator]: run,
    [DISCARD]: () => streams.forEach(discard),
  })
  const startTables = notingTables(records[PLAN])
  Object.assign(records[PLAN].input, {
    [REPLAN](plan: Plan) {
      lastPlan = plan
      return plan
    },
  })
  return alongside(records, given) as AsyncSeq<T>
}

export async function sniffAsync(
  platform: Platform,
  kind: ReaderKind,
  source: unknown,
  settings: ReadOptions,
): Promise<Layout> {
  const notes: string[] = []
  const options = { ...optionsFor('sniff', kind, settings), onWarning: (note: string) => notes.push(note) }
  platform.check('sniff', source)
  const sources = await platform.sourcesOf([source as never], true)
  const context = { heapBytes: platform.heapBytes }
  const [layout] = (await sniffAll({ formats: kind.formats, sources, options, context })) as [Layout]
  return { ...layout, warnings: [...notes, ...layout.warnings] }
}
