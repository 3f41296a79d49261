import { finished, type Writable } from 'node:stream'
import { hasMethod } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { isRegularFile, writeFully } from './descriptors.js'
import type { Fail, Target } from './target.js'

type WritableOfAnyKind = NodeJS.WritableStream | WritableStream<Uint8Array>

export function isWritable(value: unknown): value is WritableOfAnyKind {
  return hasMethod(value, 'getWriter') || (hasMethod(value, 'write') && hasMethod(value, 'on'))
}

export function streamTarget(stream: WritableOfAnyKind, shouldEnd: boolean, fail: Fail): Target {
  if ('getWriter' in stream) return webTarget(stream, shouldEnd, fail)
  const { fd } = stream as { fd?: number }
  if (fd !== 1 && fd !== 2) return nodeTarget(stream as Writable, shouldEnd, fail)
  return isRegularFile(fd) ? redirectedTarget(fd) : nodeTarget(stream as Writable, false, fail)
}

/** Standard output or error that a shell has sent to a file. */
function redirectedTarget(fd: 1 | 2): Target {
  return {
    isLive: true,
    async write(block) {
      writeFully(fd, block, fd === 1 ? 'standard output' : 'standard error')
      await new Promise(setImmediate)
    },
    async discard() {},
  }
}

export function nodeTarget(
  stream: Writable,
  shouldEnd: boolean,
  fail: Fail,
): Required<Omit<Target, 'commit'>> {
  let isEnding = false
  let stopWatching = ignore
  const ended = new Promise<void>((resolve) => {
    stopWatching = finished(stream, { readable: false }, (error) => {
      if (error || !isEnding) fail(error ?? new Error('the stream was ended before all was written to it'))
      resolve()
    })
  })
  /** A stream that has failed keeps its listener, since its error event may be yet to come. */
  function letGo(): void {
    if (!stream.errored) stopWatching()
  }
  let written: Promise<unknown> = Promise.resolve()
  return {
    isLive: true,
    async write(block) {
      let hasRoom = true
      written = new Promise<void>((resolve) => {
        hasRoom = stream.write(Buffer.from(block.buffer, block.byteOffset, block.length), (error) => {
          if (error) fail(error)
          resolve()
        })
      })
      // Even with room to spare, give the event loop a turn: that is when a closed pipe is noticed.
      await (hasRoom ? new Promise(setImmediate) : written)
    },
    async finish() {
      await written
      if (!shouldEnd) return letGo()
      isEnding = true
      stream.end()
      return ended
    },
    async discard(error) {
      if (shouldEnd) stream.destroy(error as Error)
      else written.then(letGo)
    },
  }
}

function webTarget(stream: WritableStream<Uint8Array>, shouldEnd: boolean, fail: Fail): Target {
  const writer = stream.getWriter()
  let isReleased = false
  writer.closed.catch((error) => isReleased || fail(error))
  function release(): void {
    isReleased = true
    writer.releaseLock()
  }
  return {
    isLive: true,
    write: (block) => writer.write(block),
    async finish() {
      if (shouldEnd) await writer.close()
      release()
    },
    async discard(error) {
      // An abort waits for a write in progress, which may never end.
      if (shouldEnd) writer.abort(error).catch(ignore)
      release()
    },
  }
}
