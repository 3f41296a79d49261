// Reads a file of lines in parts, which may go to different threads.
import { ignore } from '../../support/promises.js'
import { type BlockReader, readBlocks } from './blocks.js'
import type { DataSource } from './data-source.js'
import { startsAsGzip } from './gzip.js'
import type { Input, TextOptions } from './input.js'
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

const sliceBytes = 2 ** 20

/** A part finds its first line by its bytes, which rules out gzip, UTF-16 and a mark that overrules the options. */
export async function byteRanges(
  { size, slice }: DataSource,
  { encoding = 'utf-8' }: TextOptions,
  bytes: number,
): Promise<PartRange[] | undefined> {
  if (!size || !slice) return undefined
  const [start, name] = [await slice(0, 2), new TextDecoder(encoding).encoding]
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

/** The memory that the last pass used. Fresh memory for each slice would bring on one full collection after another. */
const spareRooms: Uint8Array[] = []

/** A slice is overwritten once the next is asked for. Meanwhile that one is fetched, unless `first` makes this a peek. */
export async function* slicesOf(
  source: DataSource,
  start: number,
  end: number,
  first = sliceBytes,
): AsyncGenerator<Uint8Array> {
  const rooms =
    end - start > sliceBytes ? [0, 1].map(() => spareRooms.pop() ?? new Uint8Array(sliceBytes)) : []
  let at = start
  function fetch(length: number): Promise<Uint8Array> | undefined {
    const from = at
    at = Math.min(at + length, end)
    return from < at ? source.slice?.(from, at, rooms.reverse()[0]) : undefined
  }
  let next = fetch(first)
  try {
    for (let isPeek = first < sliceBytes; next; isPeek = false) {
      const bytes = await next
      next = isPeek ? undefined : fetch(sliceBytes)
      next?.catch(ignore)
      yield bytes
      next ??= fetch(sliceBytes)
    }
  } finally {
    await next?.catch(ignore)
    if (spareRooms.length === 0) spareRooms.push(...rooms)
  }
}
