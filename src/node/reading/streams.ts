import { fstatSync, statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { type DataSource, dataSourceOf, type SourceParts } from '../../io/bytes/source.js'
import { type ByteSource, sourceOver } from '../../io/bytes/sources.js'
import { openFile, refuseFolder, sliceOfFile } from './files.js'
import { gunzip } from './gzip.js'

/** A Node stream, a web stream or any async iterable. Text in it is taken as already decoded. */
export type ByteStream = AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array | string>

export function pathOf(source: unknown): string | undefined {
  return source instanceof URL ? fileURLToPath(source) : typeof source === 'string' ? source : undefined
}

/** A path, a stream or a blob as a source. Nothing is opened yet, and a missing file is not yet an error. */
export function nodeSource(
  source: string | URL | ByteStream | ByteSource,
  more?: Partial<Pick<SourceParts, 'name' | 'onBytes'>>,
): DataSource {
  const path = pathOf(source)
  if (path === undefined) {
    // Node gives an empty stream for a folder on standard input.
    if ((source as { fd?: unknown }).fd === 0) refuseFolder('standard input', fstatSync(0))
    const name = pathOf((source as { path?: unknown }).path)
    return sourceOver(source as ByteSource, gunzip, { ...(name && { name }), ...more })
  }
  const parts = { name: path, gunzip, open: () => openFile(path), ...more }
  const size = sizeOnDisk(path)
  return dataSourceOf(size ? { ...parts, size, slice: (...range) => sliceOfFile(path, ...range) } : parts)
}

/** A name for an open descriptor, such as `/dev/stdin`, may share its position with every other use of it. */
export function sizeOnDisk(path: string): number | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && !/^\/dev\/(?:stdin|fd\/)/.test(path) ? stats.size : undefined
  } catch {
    return undefined
  }
}
