import { closeSync, createReadStream, fstatSync, open, openSync, readSync, type Stats } from 'node:fs'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { chunkBytes, type Reader } from './reader.js'

/** Each asynchronous read is a trip to another thread, so it fetches several chunks. */
const streamedBytes = 8 * chunkBytes

export function* readFile<T>(path: string, reader: Reader<T>): Generator<T[]> {
  const file = openSync(path, 'r')
  try {
    refuseFolder(path, fstatSync(file))
    const buffer = Buffer.allocUnsafe(chunkBytes)
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) {
      yield* reader.write(buffer.subarray(0, size))
    }
  } finally {
    closeSync(file)
  }
  yield* reader.end()
}

interface OpenFile {
  stream: Readable
  /** Whether it may pause for as long as its writer likes. */
  isLive: boolean
  close(): Promise<void>
}

export async function openFile(path: string): Promise<OpenFile> {
  const fd = await promisify(open)(path, 'r')
  try {
    const stats = fstatSync(fd)
    refuseFolder(path, stats)
    // A file stream cannot be closed while it waits on a pipe, but a socket can.
    const stream: Readable = stats.isFIFO()
      ? new (await import('node:net')).Socket({ fd, readable: true, writable: false })
      : createReadStream(path, { fd, highWaterMark: streamedBytes })
    const closed = new Promise<void>((resolve) => stream.once('close', resolve))
    const close = () => {
      stream.destroy()
      return closed
    }
    return { stream, isLive: !stats.isFile(), close }
  } catch (error) {
    closeSync(fd)
    throw error
  }
}

/** Node's own error for reading a folder does not name it. */
function refuseFolder(path: string, stats: Stats): void {
  if (!stats.isDirectory()) return
  throw Object.assign(new Error(`${path} is a folder, not a file`), { code: 'EISDIR', path })
}
