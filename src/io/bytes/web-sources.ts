import type { WebStream } from '../../sequences/engine/streams.js'
import { hasMethod, isAsyncIterable } from '../../support/kinds.js'
import { type DataSource, iteratorOf, piecesOf, type StreamParts, streamSource } from './data-source.js'
import { type Gunzip, unpacked } from './gzip.js'

/** What the readers use of a `Blob` or a `File`. */
interface BlobLike {
  readonly size: number
  readonly name?: string
  stream(): unknown
  slice?(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> }
}

/** What the readers use of a `Response`, or of a `Request` on a server. */
interface ResponseLike {
  readonly url: string
  readonly body: unknown
  readonly bodyUsed: boolean
  readonly status?: number
}

/** A `File`, a `Blob`, a `Response`, a web stream, or any async iterable of bytes or of text. */
export type ByteSource =
  | BlobLike
  | ResponseLike
  | WebStream<Uint8Array>
  | WebStream<string>
  | WebStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>

export const isStream = (source: unknown) => isAsyncIterable(source) || hasMethod(source, 'getReader')
const isBlob = (source: unknown): source is BlobLike => !isStream(source) && hasMethod(source, 'stream')
const isResponse = (source: unknown): source is ResponseLike =>
  !isStream(source) && hasMethod(source, 'arrayBuffer') && 'bodyUsed' in (source as object)

export function isByteSource(source: unknown): source is ByteSource {
  return isStream(source) || isBlob(source) || isResponse(source)
}

/** What to call the source in an error. An address loses its query, which may hold a secret. */
function nameOf(source: ByteSource): string {
  if (isBlob(source)) return source.name || 'the blob'
  return isResponse(source) ? source.url.replace(/[?#].*/s, '') || 'the response' : 'the stream'
}

function streamOf(source: ByteSource): object {
  if (isBlob(source)) return source.stream() as object
  if (!isResponse(source)) return source
  const { status = 200, body, bodyUsed } = source
  // An error page would otherwise pass for data, and the hidden body of an opaque response for an empty file.
  if (status < 200 || status > 299)
    throw new Error(`${nameOf(source)} has the HTTP status ${status}, so it is not read`)
  if (bodyUsed) throw new TypeError(`${nameOf(source)} has already been read, and can be read only once`)
  return (body as object | null) ?? []
}

export function sourceOver(source: ByteSource, gunzip: Gunzip, more?: Partial<StreamParts>): DataSource {
  const parts = { name: nameOf(source), gunzip, open: () => iteratorOf(streamOf(source)), ...more }
  const cut = isBlob(source) && source.slice?.bind(source)
  if (!cut) return streamSource(parts)
  return {
    name: parts.name,
    size: source.size,
    slice: async (start, end) => new Uint8Array(await cut(start, end).arrayBuffer()),
    open: () => unpacked(piecesOf(parts.open()), gunzip),
  }
}
