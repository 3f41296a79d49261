// Cuts the reading of files into parts, which can be read in any order, and on other threads.

import type { DataSource } from '../bytes/source.js'
import { formatNamed } from '../formats/table.js'
import type { Layout } from './layout.js'
import type { ReadOptions } from './options.js'
import { recordsOf } from './read.js'
import type { PartRange, PartReport } from './request.js'
import { layoutOf, openingsOf, type ReadContext, requestOf } from './sniff.js'

/** Plain data. A file that cannot be cut, such as one packed with gzip, is one part with no range. */
export interface FilePart {
  /** The place of its source in the list. */
  index: number
  /** Its file's merged layout, with the warnings that reading it on one thread would give first. */
  layout: Layout
  range?: PartRange | undefined
}

/** The parts of all the sources in order, each of about this many bytes. The sources must be files or blobs. */
export async function partsOf(
  sources: DataSource[],
  options: ReadOptions,
  context: ReadContext,
  bytes: number,
): Promise<FilePart[]> {
  const parts: FilePart[] = []
  const openings = await openingsOf(sources, options, context, new AbortController().signal)
  for (const [index, opening] of openings.entries()) {
    const [format, layout] = await layoutOf(opening)
    const ranges = await format.split?.(opening.source, layout, opening.request, bytes)
    for (const range of ranges && ranges.length > 1 ? ranges : [undefined])
      parts.push({ index, layout, range })
  }
  return parts
}

/**
 * A part's records, and then the report on its range. If the part did not start where the one before it ended, or if
 * true line numbers are needed, read it again with that end as its `start`, and with a `line`. It throws if its cells
 * teach a column something, since another part might learn otherwise.
 */
export async function* readPart(
  source: DataSource,
  { layout, range }: FilePart,
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): AsyncGenerator<unknown[], PartReport | undefined> {
  let report: PartReport | undefined
  const onPart = (given: PartReport) => {
    report = given
  }
  const request = { ...requestOf(source, options, context, signal), range, onPart }
  const { input } = request
  if (range && !layout.isAscii) input.encoding = layout.encoding
  yield* recordsOf(source, formatNamed(layout.format), layout, request)
  if (range && layout.isAscii && input.encoding === 'windows-1252')
    throw new Error(`${source.name} cannot be read in parts: late bytes settle its encoding`)
  return report
}
