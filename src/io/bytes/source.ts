// One shape for all that can be read: a path, a blob, a response or a stream.
import { fromAsync } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { ignore } from '../../support/promises.js'
import { type Gunzip, type Pieces, unpacked } from './gzip.js'

export type Piece = Uint8Array | string

/** One pass over a source's content, with any gzip unpacked. A piece may be overwritten once the next is asked for. */
export interface Pass {
  /** Whether it may pause for as long as its writer likes. */
  isLive: boolean
  next(): Promise<IteratorResult<Piece>>
  /** Ends a `next` that is waiting. */
  interrupt(): void
  close(): Promise<void>
}

export interface DataSource {
  /** What to call it in a message. */
  readonly name: string
  /** Only a file on disk or a blob has `size` and `slice`, and only they can be read more than once. */
  readonly size?: number | undefined
  /** The bytes as they are stored, so gzip is not unpacked. They may be put in `room`, which must be long enough. */
  slice?(start: number, end: number, room?: Uint8Array): Promise<Uint8Array>
  /** Starts at the first byte. What a look takes from a stream is kept, and given again to the next pass. */
  open(purpose: 'look' | 'read'): Promise<Pass>
  /** Ends a look at a stream that is waiting. */
  interrupt(): void
  close(): Promise<void>
}

export interface OpenStream {
  stream: object
  isLive: boolean
  close?(): Promise<unknown>
}

export interface SourceParts extends Pick<DataSource, 'name' | 'size' | 'slice'> {
  gunzip: Gunzip
  open(): OpenStream | Promise<OpenStream>
  /** Gets the size of each piece as it is stored, so as to show progress. */
  onBytes?: ((count: number) => void) | undefined
}

export function dataSourceOf(parts: SourceParts): DataSource {
  const { name, size, slice, onBytes = ignore } = parts
  if (!slice) return new OneShotSource(name, () => passOver(parts, onBytes))
  const open: DataSource['open'] = (purpose) => passOver(parts, purpose === 'read' ? onBytes : ignore)
  return { name, size, slice, open, interrupt: ignore, close: async () => {} }
}

async function passOver({ open, gunzip }: SourceParts, onBytes: (count: number) => void): Promise<Pass> {
  const { stream, isLive, close } = await open()
  const source = fromAsync(stream as AsyncIterable<unknown>)[Symbol.asyncIterator]()
  const pieces = unpacked(checked(source, onBytes), gunzip)
  return {
    isLive,
    next: () => pieces.next(),
    interrupt: () => source.return?.().catch(ignore),
    async close() {
      try {
        await source.return?.()
        await pieces.return?.()
      } finally {
        await close?.()
      }
    },
  }
}

/** A stream. All passes share one pass over it, which the last of them closes. */
class OneShotSource implements DataSource {
  #shared: Promise<Pass> | undefined
  /** The results that looks have asked for. The last may still be awaited, or be a failure. */
  readonly #kept: Promise<IteratorResult<Piece>>[] = []

  constructor(
    readonly name: string,
    private readonly start: () => Promise<Pass>,
  ) {}

  async open(purpose: 'look' | 'read'): Promise<Pass> {
    this.#shared ??= this.start()
    const shared = await this.#shared
    const kept = this.#kept
    if (purpose === 'read')
      return { ...shared, next: () => kept.shift() ?? shared.next(), close: () => this.close() }
    let index = 0
    function next(): Promise<IteratorResult<Piece>> {
      if (index === kept.length) kept.push(shared.next().then(copied))
      return kept[index++] as Promise<IteratorResult<Piece>>
    }
    return { ...shared, next, close: async () => {} }
  }

  interrupt(): void {
    this.#shared?.then((pass) => pass.interrupt(), ignore)
  }

  async close(): Promise<void> {
    const shared = this.#shared
    this.#shared = undefined
    await shared?.then((pass) => pass.close(), ignore)
  }
}

const copied = (result: IteratorResult<Piece>): IteratorResult<Piece> =>
  result.done ? result : { value: result.value.slice() }

async function* checked(source: AsyncIterator<unknown>, onBytes: (count: number) => void): Pieces {
  for (let next = await source.next(); !next.done; next = await source.next()) {
    const piece = typeof next.value === 'string' ? next.value : bytesOf(next.value)
    onBytes(piece.length)
    if (piece.length > 0) yield piece
  }
}

/** It does not ask with `instanceof`, which fails for bytes from another realm, such as a frame or a test's sandbox. */
function bytesOf(piece: unknown): Uint8Array {
  if (!ArrayBuffer.isView(piece) || (piece as Uint8Array).BYTES_PER_ELEMENT !== 1) {
    throw needs('A reader', 'a stream of bytes or text', piece)
  }
  return new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength)
}
