// From sources to records. Every reader is a thin form of `readAll`.
import { nextOriginKey } from '../../support/origin.js'
import { batchesOf, resultOf, type Work, wait } from '../bytes/work.js'
import { recordsOf } from './converting.js'
import type { Layout } from './layout.js'
import { openingsOf, type Reading } from './opening.js'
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

/** Has a note given once in a run, however many files or lines it is true of. */
export function prepared({ options, context, ...reading }: Reading): Reading {
  const given = new Set<string>()
  function onWarning(note: string): void {
    const gist = note.replace(/^.*?(?:, line \d+)?: /, '')
    if (!given.has(gist)) options.onWarning?.(note)
    given.add(gist)
  }
  const originKey = context.originKey ?? (options.keepText ? nextOriginKey() : undefined)
  const isOnlySource = reading.sources.length === 1
  return { ...reading, options: { ...options, onWarning }, context: { ...context, originKey, isOnlySource } }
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

/** The layout of each source, with its doubts among its warnings. Streams are used up by this. */
export async function sniffAll(reading: Reading): Promise<Layout[]> {
  const context = { ...reading.context, isForShow: true }
  try {
    const openings = await resultOf(openingsOf({ ...reading, context }, new AbortController().signal))
    return openings.map(({ layout }) => layout)
  } finally {
    await closeAll(reading)
  }
}
