import { closeSync, createReadStream, fstatSync, open } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { type DataSource, type StreamParts, streamSource } from '../../io/bytes/data-source.js'
import { type ByteSource, sourceOver } from '../../io/bytes/web-sources.js'
import { ignore } from '../../support/promises.js'
import { type FileVersion, fileSource, folderError, refuseFolder, versionOf } from './files.js'
import { gunzip } from './gzip.js'

/** A Node stream, a web stream or any async iterable. Text in it is taken as already decoded. */
export type ByteStream = AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array | string>

export function pathOf(source: unknown): string | undefined {
  if (source instanceof URL) return fileURLToPath(source)
  return typeof source === 'string' ? source : undefined
}

interface SourceFacts extends Partial<Pick<StreamParts, 'name' | 'onBytes'>> {
  version?: FileVersion | undefined
}

/** A path, a stream or a blob as a source. Nothing is opened yet, and a missing file is not yet an error. */
export function nodeSource(
  source: string | URL | ByteStream | ByteSource,
  { version, ...more }: SourceFacts = {},
): DataSource {
  const path = pathOf(source)
  if (path === undefined) {
    // Node gives an empty stream for a folder on standard input.
    if ((source as { fd?: unknown }).fd === 0) refuseFolder('standard input', fstatSync(0))
    const name = pathOf((source as { path?: unknown }).path)
    return sourceOver(source as ByteSource, gunzip, { ...(name && { name }), ...more })
  }
  const found = version ?? versionOf(path)
  if (found) return fileSource(path, found, more.onBytes)
  return streamSource({ name: path, gunzip, open: () => piecesAt(path), ...more })
}

/** Reads a named pipe, a device or an empty file. */
function piecesAt(path: string): AsyncIterator<unknown> {
  const opening = promisify(open)(path, 'r').then(async (fd) => {
    const stats = fstatSync(fd)
    if (stats.isDirectory()) {
      closeSync(fd)
      throw folderError(path)
    }
    // A read that waits on a pipe cannot be given up, but a socket can be destroyed.
    const stream = stats.isFIFO()
      ? new (await import('node:net')).Socket({ fd, readable: true, writable: false })
      : createReadStream(path, { fd })
    const closed = new Promise((resolve) => stream.once('close', resolve))
    return { stream, closed, pieces: stream[Symbol.asyncIterator]() }
  })
  return {
    next: async () => (await opening).pieces.next(),
    async return() {
      const { stream, closed } = (await opening.catch(ignore)) ?? {}
      stream?.destroy()
      await closed
      return { done: true, value: undefined }
    },
  }
}
