// One shape for all that can be read: a path, a blob, a response or a stream.
import { fromAsync } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { ignore } from '../../support/promises.js'
import { type Gunzip, unpacked } from './gzip.js'
import { type Later, type Work, wait } from './work.js'

/** Bytes, or text that a stream has decoded already. */
export type Piece = Uint8Array | string

/** One pass over a source, with any gzip unpacked. A piece may be overwritten once the next is asked for. */
export interface Pass {
  /** It ends with `'cut'` if the source goes on beyond what this pass shows. */
  next(): Later<IteratorResult<Piece, 'cut' | undefined>>
  return?(value?: undefined): unknown
}

export interface DataSource {
  /** What to call it in a message. */
  readonly name: string
  /** Whether it may pause for as long as its writer likes. */
  readonly isLive?: boolean
  /** Only a file on disk or a blob has a size, and only they can be read more than once. */
  readonly size?: number | undefined
  /** The bytes as they are stored, so gzip is not unpacked. They may be put in `room`, which must be long enough. */
  slice?(start: number, end: number, room?: Uint8Array): Promise<Uint8Array>
  /** Starts at the first byte. What a look takes from a stream is kept, and given again to the next pass. */
  open(purpose: 'look' | 'read'): Pass
  /** Throws if what has been read is not of one version of the file. */
  checkUnchanged?(): void
  /** Lets go of a file until it is read again, so that thousands can wait for their turn. */
  rest?(): Later<void>
  /** Ends a read that is waiting. */
  interrupt?(): void
  close?(): Later<void>
}

/** The pieces of a stream. Closing the iterator closes the stream, even during a read. */
export const iteratorOf = (stream: object): AsyncIterator<unknown> =>
  fromAsync(stream as AsyncIterable<unknown>)[Symbol.asyncIterator]()

export async function* piecesOf(
  source: AsyncIterator<unknown>,
  onBytes: (count: number) => void = ignore,
): AsyncGenerator<Piece> {
  try {
    for (let next = await source.next(); !next.done; next = await source.next()) {
      const piece = typeof next.value === 'string' ? next.value : bytesOf(next.value)
      onBytes(piece.length)
      if (piece.length > 0) yield piece
    }
  } finally {
    await source.return?.()
  }
}

/** It does not ask with `instanceof`, which fails for bytes from another realm, such as a frame or a test's sandbox. */
function bytesOf(piece: unknown): Uint8Array {
  if (!ArrayBuffer.isView(piece) || (piece as Uint8Array).BYTES_PER_ELEMENT !== 1) {
    throw needs('A reader', 'a stream of bytes or text', piece)
  }
  return new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength)
}

/** Makes the `open` of a source that can be read only once. What a look has taken is kept for the passes after it. */
export function replayed(start: () => Pass): DataSource['open'] {
  let shared: Pass | undefined
  const kept: ReturnType<Pass['next']>[] = []
  function next(): ReturnType<Pass['next']> {
    shared ??= start()
    return shared.next()
  }
  const copied = (result: IteratorResult<Piece>) =>
    result.done || typeof result.value === 'string' ? result : { value: new Uint8Array(result.value) }
  return (purpose) => {
    if (purpose === 'read') return { next: () => kept.shift() ?? next() }
    let index = 0
    return {
      next() {
        if (index === kept.length) {
          const result = next()
          kept.push('then' in result ? result.then(copied) : copied(result))
        }
        return kept[index++] as ReturnType<Pass['next']>
      },
    }
  }
}

export interface StreamParts {
  name: string
  gunzip: Gunzip
  open(): AsyncIterator<unknown>
  /** Gets the size of each piece as it is stored, so as to show progress. */
  onBytes?: ((count: number) => void) | undefined
}

export function streamSource({ name, gunzip, open, onBytes }: StreamParts): DataSource {
  let stream: AsyncIterator<unknown> | undefined
  let pieces: AsyncGenerator<Piece> | undefined
  return {
    name,
    isLive: true,
    open: replayed(() => {
      stream = open()
      pieces = unpacked(piecesOf(stream, onBytes), gunzip)
      return pieces
    }),
    interrupt: () => void stream?.return?.().catch(ignore),
    async close() {
      await stream?.return?.()
      await pieces?.return(undefined)
    },
  }
}

interface SourceView extends DataSource {
  /** Whether a pass has come to the end of the view, and not of the source. */
  wasCut: boolean
}

/** A view of the first `length` bytes of a source's text. Reading it uses up nothing. */
export function firstPartOf(source: DataSource, length = Infinity): SourceView {
  const view: SourceView = {
    name: source.name,
    size: source.size,
    ...(source.slice && { slice: source.slice }),
    wasCut: false,
    open() {
      const pass = source.open('look')
      let left = length
      function shortened(result: IteratorResult<Piece>): IteratorResult<Piece> {
        if (result.done) return result
        left -= result.value.length
        return left < 0 ? { value: result.value.slice(0, left) } : result
      }
      return {
        next() {
          view.wasCut ||= left <= 0
          if (left <= 0) return { done: true, value: 'cut' }
          const result = pass.next()
          return 'then' in result ? result.then(shortened) : shortened(result)
        },
        return: () => pass.return?.(),
      }
    },
  }
  return view
}

export function closePass(pass: Pass): void {
  Promise.resolve(pass.return?.()).catch(ignore)
}

/** The first bytes of a source, one character for each, for as long as `wantsMore` asks. */
export function* firstBytesOf(source: DataSource, wantsMore: (start: string) => boolean): Work<string> {
  const most = 2 ** 16
  const pass = source.open('look')
  try {
    let start = ''
    while (start.length < most && wantsMore(start)) {
      const { done, value } = yield* wait(pass.next())
      if (done) break
      start +=
        typeof value === 'string' ? value : Reflect.apply(String.fromCharCode, '', value.subarray(0, most))
    }
    return start.slice(0, most)
  } finally {
    closePass(pass)
  }
}
