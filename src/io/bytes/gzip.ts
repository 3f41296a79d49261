import { ignore } from '../../support/promises.js'

export type Pieces = AsyncIterableIterator<Uint8Array | string>
export type Gunzip = (packed: AsyncIterableIterator<Uint8Array>) => AsyncIterable<Uint8Array>

export class GzipError extends Error {
  constructor(
    problem: string,
    /** Whether the fault lies after the end of the text, so that a last line with no line end is whole. */
    readonly isTextWhole: boolean,
    cause?: unknown,
  ) {
    super(problem, { cause })
  }
}

export function damagedGzip(detail: string, isTextWhole = false, cause?: unknown): GzipError {
  return new GzipError(`the gzip data is damaged or cut short (${detail})`, isTextWhole, cause)
}

export const startsAsGzip = (bytes: ArrayLike<number>): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b

/** The same pieces, unpacked if they start as gzip does. The name of a file or a stream would not tell. */
export async function* unpacked(pieces: Pieces, gunzip: Gunzip): Pieces {
  const start: (Uint8Array | string)[] = []
  const firstBytes: number[] = []
  while (firstBytes.length < 2) {
    const { done, value } = await pieces.next()
    if (done) break
    // A lone byte is copied, since a source may fill the same buffer again.
    start.push(value.length === 1 ? value.slice() : value)
    if (typeof value === 'string') break
    firstBytes.push(...value.subarray(0, 2))
  }
  const all = resumed(start, pieces)
  yield* startsAsGzip(firstBytes) ? gunzip(onlyBytes(all)) : all
}

async function* resumed(start: (Uint8Array | string)[], rest: Pieces): Pieces {
  yield* start
  yield* rest
}

async function* onlyBytes(pieces: Pieces): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    if (typeof piece === 'string') throw damagedGzip('text among its bytes')
    yield piece
  }
}

/** Unpacks with the runtime's own `DecompressionStream`. */
export async function* webGunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip')
  const [reader, writer] = [readable.getReader(), writable.getWriter()]
  let sourceFailure: { error: unknown } | undefined
  async function* source(): AsyncGenerator<Uint8Array> {
    try {
      yield* packed
    } catch (error) {
      sourceFailure = { error }
    }
  }
  async function feed(): Promise<void> {
    for await (const piece of source()) for (const part of cutAfterPadding(piece)) await writer.write(part)
    await writer.close()
  }
  const feeding = feed()
  feeding.catch(ignore)
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
    await feeding
  } catch (cause) {
    const { message, code } = cause as Error & { code?: string }
    const detail = `${message || code}. If it has several members, read it with facets-ts/node`
    if (!sourceFailure) throw damagedGzip(detail, false, cause)
  } finally {
    reader.cancel().catch(ignore)
  }
  if (sourceFailure) throw sourceFailure.error
}

/**
 * Copies of the piece's parts, cut where a member may start after zero padding. Node 20 drops such a member in
 * silence if it comes in the same write as the padding, and reports it otherwise.
 */
function* cutAfterPadding(piece: Uint8Array): Generator<Uint8Array> {
  let start = 0
  for (let at = piece.indexOf(0x1f, 1); at > 0; at = piece.indexOf(0x1f, at + 1)) {
    if (piece[at - 1] !== 0) continue
    yield piece.slice(start, at)
    start = at
  }
  yield piece.slice(start)
}
