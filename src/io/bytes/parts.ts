// Reads a text whole, or in parts that may go to different threads.

import { type BlockReader, readBlocks } from './blocks.js'
import type { DataSource } from './data-source.js'
import { startsAsGzip } from './gzip.js'
import type { Input, TextOptions } from './input.js'
import { slicesOf } from './slices.js'
import { LF } from './text.js'
import { type Work, wait } from './work.js'

/** A part of a file: bytes of a format that has lines, or row groups of Parquet. */
export interface PartRange {
  start: number
  end: number
  /** The true number of the part's first line. Without it, lines are counted from the start of the part. */
  line?: number | undefined
}

/** Where a part truly began and ended, in the units of its range, and how many lines it had. */
export interface PartReport {
  start: number
  end: number
  lines: number
}

/** What to read of a text. */
export interface TextRequest {
  /** Words errors and options, and takes rejects. */
  input: Input
  /** The part to read. By default it is the whole source. */
  range?: PartRange | undefined
  /** Gets the report on a `range`, once that has been read. */
  onPart?: ((report: PartReport) => void) | undefined
}

/** A part finds its first line by its bytes, which rules out gzip, UTF-16 and a mark that overrules the options. */
export async function byteRanges(
  { size, slice }: DataSource,
  { encoding = 'utf-8' }: TextOptions,
  bytes: number,
): Promise<PartRange[] | undefined> {
  if (!size || !slice) return undefined
  const [start, name] = [await slice(0, 2), new TextDecoder(encoding).encoding]
  // The byte order marks of UTF-16 start with FE or FF, and that of UTF-8 with EF.
  const hasOtherMark = (start[0] as number) >= 0xfe || (start[0] === 0xef && name !== 'utf-8')
  if (hasOtherMark || startsAsGzip(start) || /^(?:utf-16|iso-2022)/.test(name)) return undefined
  return Array.from({ length: Math.ceil(size / bytes) }, (_, index) => ({
    start: index * bytes,
    end: Math.min((index + 1) * bytes, size),
  }))
}

/**
 * Reads a source, or the lines that start in the request's range and then as many as the reader needs to finish what
 * it holds, such as a quoted cell. The next part then started too early, which shows when their reports are compared.
 */
export function* readText(
  source: DataSource,
  { input, range, onPart }: TextRequest,
  makeReader: () => BlockReader,
): Work {
  if (!range) return void (yield* readBlocks(source, input, makeReader()))
  const start = yield* wait(lineStartFrom(source, range.start))
  input.isPastStart = start > 0
  input.firstLine = range.line ?? 1
  const reader = makeReader()
  let end = start < range.end ? yield* wait(lineStartFrom(source, range.end)) : start
  async function* pieces(): AsyncGenerator<Uint8Array, undefined> {
    for (let at = start, more = 1; at < end; more *= 2) {
      yield* slicesOf(source, at, end)
      at = end
      if (reader.isHolding) end = await lineStartFrom(source, end + more)
    }
  }
  const lines = end > start ? yield* readBlocks({ ...source, open: pieces }, input, reader) : 0
  onPart?.({ start, end, lines })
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
