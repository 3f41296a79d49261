import { messageOf } from '../../support/errors.js'
import { ignore } from '../../support/promises.js'
import { TextFault } from './input.js'

type Pieces = AsyncGenerator<Uint8Array | string>

/** The platform's. It throws for data that is damaged, or that it would leave unread. */
export type Gunzip = (packed: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>

export const startsAsGzip = (bytes: ArrayLike<number>): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b

/** The same pieces, unpacked if they start as gzip does. The name of a file or a stream would not tell. */
export async function* unpacked(pieces: Pieces, gunzip: Gunzip): Pieces {
  const start: (Uint8Array | string)[] = []
  const firstBytes: number[] = []
  let sourceFailure: { error: unknown } | undefined
  // Each piece is copied, since a source may fill the same buffer again while the last is being unpacked.
  async function* packed(): AsyncGenerator<Uint8Array> {
    try {
      for (const piece of start) yield new Uint8Array(piece as Uint8Array)
      for await (const piece of pieces) yield new Uint8Array(piece as Uint8Array)
    } catch (error) {
      sourceFailure = { error }
    }
  }
  try {
    // A second byte is waited for only if the first may be that of gzip.
    while (firstBytes.length < 2 && (firstBytes[0] ?? 0x1f) === 0x1f) {
      const { done, value } = await pieces.next()
      if (done) break
      start.push(value.length === 1 ? value.slice() : value)
      firstBytes.push(...(typeof value === 'string' ? [0] : value.subarray(0, 2)))
    }
    if (!startsAsGzip(firstBytes)) {
      yield* start
      return yield* pieces
    }
    try {
      yield* gunzip(packed())
    } catch (cause) {
      if (!sourceFailure)
        throw new TextFault(`the gzip data is damaged or cut short (${messageOf(cause)})`, { cause })
    }
    if (sourceFailure) throw sourceFailure.error
  } finally {
    pieces.return(undefined).catch(ignore)
  }
}

export async function* webGunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip')
  const [reader, writer] = [readable.getReader(), writable.getWriter()]
  async function feed(): Promise<void> {
    for await (const piece of packed) {
      // Node 20 drops what follows zero padding in silence, unless that comes in a write of its own.
      let start = 0
      for (let at = piece.indexOf(0x1f, 1); at > 0; at = piece.indexOf(0x1f, at + 1)) {
        if (piece[at - 1] !== 0) continue
        await writer.write(piece.subarray(start, at))
        start = at
      }
      await writer.write(piece.subarray(start))
    }
    await writer.close()
  }
  const feeding = feed()
  feeding.catch(ignore)
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
    await feeding
  } catch (cause) {
    const { message, code } = cause as Error & { code?: string }
    throw new Error(`${message || code}. If it has several members, read it with facets-ts/node`, { cause })
  } finally {
    reader.cancel().catch(ignore)
  }
}
