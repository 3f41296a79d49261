// A file on disk, for one run. The run reads one version of it throughout, or fails.
import { closeSync, fstatSync, openSync, read, readSync, type Stats, statSync } from 'node:fs'
import { promisify } from 'node:util'
import type { DataSource } from '../../io/bytes/data-source.js'
import { unpacked } from '../../io/bytes/gzip.js'
import { slicesOf } from '../../io/bytes/slices.js'
import { ignore } from '../../support/promises.js'
import { gunzip } from './gzip.js'

const readAt = /* @__PURE__ */ promisify(read)

/** What tells one version of a file from another. It is plain data, so that a thread can be held to it. */
export type FileVersion = Pick<Stats, 'dev' | 'ino' | 'size' | 'mtimeMs'>

/**
 * It is `undefined` for what can be read only once: a pipe, a device, a file of the system that tells no size, or a
 * name for an open descriptor, such as `/dev/stdin`, which may share its position with every other use of it.
 */
export function versionOf(path: string): FileVersion | undefined {
  try {
    const stats = statSync(path)
    const { dev, ino, size, mtimeMs } = stats
    return stats.isFile() && size > 0 && !/^\/dev\/(?:stdin|fd\/)/.test(path)
      ? { dev, ino, size, mtimeMs }
      : undefined
  } catch {
    return undefined
  }
}

/** It is opened when it is first read. Holding it open keeps its bytes, even if another file takes its name. */
export class OpenFile {
  #descriptor: number | undefined
  /** Its last bytes when it was first opened. */
  #tail: Buffer | undefined

  constructor(
    readonly path: string,
    readonly version: FileVersion,
  ) {}

  get descriptor(): number {
    if (this.#descriptor !== undefined) return this.#descriptor
    this.#descriptor = openSync(this.path, 'r')
    this.#tail ??= this.#lastBytes()
    this.checkUnchanged()
    return this.#descriptor
  }

  /** A log that has only grown is still the same file, as far as the size that it had. */
  checkUnchanged(): void {
    if (this.#descriptor === undefined) return
    const { dev, ino, size, mtimeMs } = fstatSync(this.#descriptor)
    const { version } = this
    const isSame =
      size === version.size
        ? mtimeMs === version.mtimeMs
        : size > version.size && this.#tail?.equals(this.#lastBytes())
    if (dev !== version.dev || ino !== version.ino || !isSame)
      throw new Error(`${this.path} was changed while it was being read`)
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor)
    this.#descriptor = undefined
  }

  #lastBytes(): Buffer {
    const bytes = Buffer.alloc(Math.min(this.version.size, 256))
    readSync(this.#descriptor as number, bytes, 0, bytes.length, this.version.size - bytes.length)
    return bytes
  }
}

export function fileSource(
  path: string,
  version: FileVersion,
  onBytes: (count: number) => void = ignore,
): DataSource {
  const file = new OpenFile(path, version)
  const reads = new Set<Promise<unknown>>()
  async function fill(start: number, bytes: Uint8Array): Promise<Uint8Array> {
    let filled = 0
    for (let count = 1; count > 0 && filled < bytes.length; filled += count)
      count = (await readAt(file.descriptor, bytes, filled, bytes.length - filled, start + filled)).bytesRead
    file.checkUnchanged()
    return bytes.subarray(0, filled)
  }
  async function* pieces(purpose: 'look' | 'read'): AsyncGenerator<Uint8Array> {
    // Most looks want only the first rows.
    for await (const bytes of slicesOf(source, 0, version.size, purpose === 'look' ? 2 ** 17 : undefined)) {
      if (purpose === 'read') onBytes(bytes.length)
      yield bytes
    }
  }
  async function close(): Promise<void> {
    while (reads.size > 0) await Promise.allSettled(reads)
    file.close()
  }
  const source: DataSource = {
    name: path,
    size: version.size,
    slice(start, end, room) {
      const length = Math.max(end - start, 0)
      const filling = fill(start, room?.subarray(0, length) ?? new Uint8Array(length)).finally(() =>
        reads.delete(filling),
      )
      reads.add(filling)
      return filling
    },
    open: (purpose) => unpacked(pieces(purpose), gunzip),
    rest: close,
    close,
  }
  return source
}

/** Node's own error for reading a folder does not name it. */
export function refuseFolder(path: string, stats: Stats): void {
  if (stats.isDirectory()) throw folderError(path)
}

export function folderError(path: string): Error {
  return Object.assign(new Error(`${path} is a folder, not a file`), { code: 'EISDIR', path })
}
