// One run of a reader, over all its sources. Every reader is a thin form of `readAll`.
import { nextOriginKey } from '../../support/origin.js'
import { ReadError } from '../bytes/input.js'
import { batchesOf, resultOf, type Work, wait } from '../bytes/work.js'
import { sampledRows } from '../columns/survey.js'
import type { Layout } from './layout.js'
import { doubtErrorOf, type Opening, openingsOf, type Reading } from './opening/opening.js'
import { recordsOf } from './records.js'
import { forLook } from './request.js'
import { readFromShortSamples } from './short-samples.js'

export function* readAll(given: Reading, signal: AbortSignal): Work {
  const reading = prepared(given)
  const { sources, context } = reading
  if (context.isStreamedOut && sources.length === 1 && sources[0]?.isLive)
    return yield* readFromShortSamples(reading, signal)
  const openings = yield* openingsOf(reading, signal)
  context.onLayouts?.(openings.map(({ layout, request }) => ({ layout, input: request.input })))
  for (const { source, format, layout, request } of openings) {
    signal.throwIfAborted()
    yield* recordsOf(source, format, layout, request)
    yield* wait(source.rest?.())
  }
}

function prepared({ options, context, ...reading }: Reading): Reading {
  const originKey = context.originKey ?? (options.keepText ? nextOriginKey() : undefined)
  return {
    ...reading,
    options: { ...options, onWarning: onceEach(options.onWarning) },
    context: { ...context, originKey, isOnlySource: reading.sources.length === 1 },
  }
}

/** Has a note given once, however many files or lines it is true of. */
export function onceEach(onWarning: ((note: string) => void) | undefined): (note: string) => void {
  const given = new Set<string>()
  return (note) => {
    const gist = note.replace(/^.*?(?:, line \d+)?: /, '')
    if (!given.has(gist)) onWarning?.(note)
    given.add(gist)
  }
}

/** The records of each source in turn. All the sources are closed by the time it ends, however it ends. */
export async function* readBatches(reading: Reading, signal: AbortSignal): AsyncGenerator<unknown[]> {
  const interrupt = () => {
    for (const source of reading.sources) source.interrupt?.()
  }
  signal.addEventListener('abort', interrupt)
  try {
    for await (const records of batchesOf(readAll(reading, signal))) {
      // An interrupted stream seems to end, perhaps in the middle of a line.
      if (signal.aborted) return
      yield records
    }
  } catch (error) {
    if (!signal.aborted) throw error
  } finally {
    signal.removeEventListener('abort', interrupt)
    await closeAll(reading)
  }
}

export async function closeAll({ sources }: Pick<Reading, 'sources'>): Promise<void> {
  for (const source of sources) await source.close?.()
}

/** The layout of each source. Its warnings tell what would stop the reading of its first rows. Streams are used up. */
export async function sniffAll(reading: Reading): Promise<Layout[]> {
  const context = { ...reading.context, isForShow: true }
  const layouts: Layout[] = []
  try {
    for (const opening of await resultOf(openingsOf({ ...reading, context }, new AbortController().signal))) {
      const { layout, source } = opening
      const faults = [
        ...layout.columns.map((column) => doubtErrorOf(layout, column)),
        await firstFaultOf(opening),
      ]
      const warnings = new Set([...layout.warnings, ...faults.flatMap((fault) => fault?.message ?? [])])
      layouts.push({ ...layout, warnings: [...warnings] })
      await source.rest?.()
    }
    return layouts
  } finally {
    await closeAll(reading)
  }
}

async function firstFaultOf({ source, format, layout, request }: Opening): Promise<ReadError | undefined> {
  let count = 0
  try {
    for await (const { length } of batchesOf(recordsOf(source, format, layout, forLook(request)))) {
      count += length
      if (count >= sampledRows) break
    }
    return undefined
  } catch (error) {
    if (error instanceof ReadError) return error
    throw error
  }
}
