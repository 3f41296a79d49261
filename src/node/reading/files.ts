import { closeSync, fstatSync, open, openSync, read, type Stats } from 'node:fs'
import { promisify } from 'node:util'
import { chunkBytes } from '../../io/bytes/reader.js'
import type { OpenStream } from '../../io/bytes/source.js'
import { ignore } from '../../support/promises.js'

/** Each asynchronous read is a trip to another thread, so it fetches several chunks. */
const streamedBytes = 16 * chunkBytes

const openAsync = /* @__PURE__ */ promisify(open)
const readAsync = /* @__PURE__ */ promisify(read)

export async function openFile(path: string): Promise<OpenStream> {
  const file = await openAsync(path, 'r')
  try {
    const stats = fstatSync(file)
    refuseFolder(path, stats)
    return stats.isFIFO() ? await overPipe(file) : overFile(file, stats)
  } catch (error) {
    closeSync(file)
    throw error
  }
}

export async function sliceOfFile(
  path: string,
  start: number,
  end: number,
  room?: Uint8Array,
): Promise<Uint8Array> {
  const file = openSync(path, 'r')
  try {
    const length = Math.max(end - start, 0)
    const bytes = room?.subarray(0, length) ?? Buffer.allocUnsafeSlow(length)
    let filled = 0
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
      count = (await readAsync(file, bytes, filled, bytes.length - filled, start + filled)).bytesRead
    }
    return new Uint8Array(bytes.buffer, bytes.byteOffset, filled)
  } finally {
    closeSync(file)
  }
}

function overFile(file: number, stats: Stats): OpenStream {
  const isLive = !stats.isFile()
  const bufferBytes = stats.size > 0 ? Math.min(stats.size, streamedBytes) : streamedBytes
  let reading: Promise<unknown> | undefined
  function fill(buffer: Buffer) {
    const filled = readAsync(file, buffer, 0, buffer.length, null)
    reading = filled.catch(ignore)
    return filled
  }
  return {
    stream: chunksBy(fill, bufferBytes),
    isLive,
    close: () => Promise.resolve(reading).then(() => closeSync(file)),
  }
}

/** Fills one buffer while the other is decoded. A stream's fresh buffers would pile up until a full collection. */
async function* chunksBy(
  fill: (buffer: Buffer) => Promise<{ buffer: ArrayBufferView; bytesRead: number }>,
  bufferBytes: number,
): AsyncGenerator<Buffer> {
  let spare: Buffer = Buffer.allocUnsafe(bufferBytes)
  let next = fill(Buffer.allocUnsafe(bufferBytes))
  for (let { buffer, bytesRead } = await next; bytesRead > 0; { buffer, bytesRead } = await next) {
    next = fill(spare)
    spare = buffer as Buffer
    yield spare.subarray(0, bytesRead)
  }
}

/** A read that waits on a pipe cannot be given up, but a socket can be destroyed. */
async function overPipe(fd: number): Promise<OpenStream> {
  const { Socket } = await import('node:net')
  const socket = new Socket({ fd, readable: true, writable: false })
  const closed = new Promise((resolve) => socket.once('close', resolve))
  function close(): Promise<unknown> {
    socket.destroy()
    return closed
  }
  return { stream: socket, isLive: true, close }
}

/** Node's own error for reading a folder does not name it. */
export function refuseFolder(path: string, stats: Stats): void {
  if (stats.isDirectory()) throw folderError(path)
}

export function folderError(path: string): Error {
  return Object.assign(new Error(`${path} is a folder, not a file`), { code: 'EISDIR', path })
}
