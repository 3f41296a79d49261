// Cuts the reading of files into parts, which can be read in any order, and on other threads.
import type { DataSource } from '../bytes/data-source.js'
import type { PartRange, PartReport } from '../bytes/parts.js'
import { batchesOf, resultOf } from '../bytes/work.js'
import type { FileFormat } from './format.js'
import type { Layout } from './layout.js'
import { openingsOf, type Reading } from './opening/opening.js'
import { recordsOf } from './records.js'
import { requestFor } from './request.js'

/** Plain data. A file that cannot be cut, such as one packed with gzip, is one part with no range. */
export interface FilePart {
  /** The place of its source in the list. */
  index: number
  layout: Layout
  range?: PartRange | undefined
}

/** The parts of all the sources in order, each of about this many bytes. The sources must be files or blobs. */
export async function partsOf(reading: Reading, bytes: number, signal: AbortSignal): Promise<FilePart[]> {
  const parts: FilePart[] = []
  const openings = await resultOf(openingsOf(reading, signal))
  reading.context.onLayouts?.(openings.map(({ layout, request }) => ({ layout, input: request.input })))
  for (const [index, { source, format, layout, request }] of openings.entries()) {
    const ranges = await format.split?.(source, layout, request, bytes)
    for (const range of ranges && ranges.length > 1 ? ranges : [undefined])
      parts.push({ index, layout, range })
    if (openings.length > 1) await source.rest?.()
  }
  return parts
}

/**
 * A part's records, and then the report on its range. If the part did not start where the one before it ended, or if
 * true line numbers are needed, read it again with that end as its `start`, and with a `line`.
 */
export async function* readPart(
  { formats, sources, options, context }: Reading,
  { index, layout, range }: FilePart,
  signal: AbortSignal,
): AsyncGenerator<unknown[], PartReport | undefined> {
  const source = sources[index] as DataSource
  const format = formats.find(({ name }) => name === layout.format) as FileFormat
  let report: PartReport | undefined
  const onPart = (given: PartReport) => {
    report = given
  }
  try {
    const request = { ...requestFor(source.name, options, context, signal), range, onPart }
    yield* batchesOf(recordsOf(source, format, layout, request))
  } finally {
    if (sources.length > 1) await source.rest?.()
  }
  return report
}
