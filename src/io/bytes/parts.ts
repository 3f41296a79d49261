// Reads a file of lines in parts, which may go to different threads.

import type { Layout } from '../reading/layout.js'
import type { PartRange, PartReport } from '../reading/request.js'
import { startsAsGzip } from './gzip.js'
import type { Input } from './input.js'
import { Reader } from './reader.js'
import type { Decoder } from './sink.js'
import type { DataSource } from './source.js'
import { LF } from './text/lines.js'

const sliceBytes = 2 ** 20

/** The `split` of a format that has lines. A part finds its first line by its bytes, which rules out gzip and UTF-16. */
export async function byteRanges(
  source: DataSource,
  { encoding = 'utf-16' }: Layout,
  _request: unknown,
  bytes: number,
): Promise<PartRange[] | undefined> {
  const { size, slice } = source
  if (!size || !slice || /^(?:utf-16|iso-2022)/.test(encoding)) return undefined
  if (startsAsGzip(await slice(0, 2))) return undefined
  return Array.from({ length: Math.ceil(size / bytes) }, (_, index) => ({
    start: index * bytes,
    end: Math.min((index + 1) * bytes, size),
  }))
}

/**
 * Reads the lines that start in the range, and then as many as the decoder needs to finish what it holds, such as a
 * quoted cell. The next part then started too early, which shows when the two reports are compared.
 */
export async function* decodedPart<T>(
  source: DataSource,
  decoder: Decoder<T>,
  input: Input,
  range: PartRange,
  onPart?: (report: PartReport) => void,
): AsyncGenerator<T[]> {
  const start = await lineStartFrom(source, range.start)
  input.isPastStart = start > 0
  input.firstLine = range.line ?? 1
  const reader = new Reader(input, decoder)
  let at = start
  let end = start < range.end ? await lineStartFrom(source, range.end) : start
  for (let more = 1; at < end; more *= 2) {
    for await (const bytes of slicesOf(source, at, end)) yield* reader.write(bytes)
    at = end
    if (reader.isHolding) end = await lineStartFrom(source, end + more)
  }
  if (end > start) yield* reader.end()
  onPart?.({ start, end, lines: reader.line - input.firstLine })
}

/** The first position from this one on at which a line starts, or the file ends. */
async function lineStartFrom(source: DataSource, position: number): Promise<number> {
  const size = source.size as number
  if (position === 0) return 0
  let at = position - 1
  for await (const bytes of slicesOf(source, at, size, 4096)) {
    if (bytes.includes(LF)) return at + bytes.indexOf(LF) + 1
    at += bytes.length
  }
  return size
}

/** The memory that the last part used. Fresh memory for each slice would bring on one full collection after another. */
let spareRoom: Uint8Array | undefined

/** A slice is overwritten by the next. */
async function* slicesOf(source: DataSource, start: number, end: number, first = sliceBytes) {
  const room = spareRoom ?? new Uint8Array(sliceBytes)
  spareRoom = undefined
  try {
    for (let at = start, step = first; at < end; at += step, step = sliceBytes) {
      yield (await source.slice?.(at, Math.min(at + step, end), room)) as Uint8Array
    }
  } finally {
    spareRoom = room
  }
}
