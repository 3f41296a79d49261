// Files are opened without waiting, so that the writer listens to its source before that can fail unheard.
import * as fs from 'node:fs'
import { sep } from 'node:path'
import type { Writable } from 'node:stream'
import { isCompressed } from '../../io/bytes/extensions.js'
import { folderError } from '../reading/files.js'
import { isRegularFile } from './descriptors.js'
import { Draft } from './draft.js'
import { naming, zlib } from './given-path.js'
import { followLinks, type LinkEnd } from './links.js'
import { nodeTarget, streamTarget } from './streams.js'
import type { Fail, Target } from './target.js'

/** Lets the next blocks be formatted while the last ones are written. */
const highWaterMark = 1024 * 1024

/** Where a path to be written leads, and what is there now. */
export function lookUp(path: string): LinkEnd & { old: fs.Stats | undefined } {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false })
    if (old?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) throw folderError(path)
    // Some systems cannot resolve the folder of a device or a named pipe, and there is no need to.
    const isDevice = old && !old.isFile() && !old.isSocket()
    return { ...(isDevice ? { realPath: path, isOpen: false } : followLinks(path)), old }
  } catch (error) {
    throw naming(path, error)
  }
}

/** Writes a draft beside the file, and renames it over the file at the end. A device or a pipe is written directly. */
export function fileTarget(path: string, fail: Fail): Target {
  const { old, realPath, isOpen, descriptor } = lookUp(path)
  if (descriptor !== undefined && isRegularFile(descriptor)) {
    // Opening it again would give another position than that at which the shell goes on writing.
    return targetOver(fs.createWriteStream(path, { fd: descriptor, fs: neverClosing() }), path, fail)
  }
  if ((descriptor === 1 || descriptor === 2) && !isCompressed(path))
    return streamTarget(descriptor === 1 ? process.stdout : process.stderr, false, fail)
  if (isOpen || (old && !old.isFile()))
    return targetOver(fs.createWriteStream(path, { flags: 'a' }), path, fail)
  return draftTarget(new Draft(path, realPath, old), path, fail)
}

const neverClosing = () => ({ write: fs.write, close: (_fd: number, done: () => void) => done() })

/** A draft delays Ctrl-C until the event loop's next turn, so there is none while the chain works out its first rows. */
function draftTarget(draft: Draft, path: string, fail: Fail): Target {
  // A folder that cannot be written to should be found out before that work.
  fs.closeSync(draft.create())
  draft.remove()
  let target: Target | undefined
  function opened(): Target {
    const open = () => fs.createWriteStream(draft.path, { fd: draft.create(), highWaterMark })
    target ??= targetOver(open(), path, fail, { isLive: false })
    return target
  }
  return {
    isLive: false,
    write: async (block) => opened().write(block),
    finish: async () => opened().finish?.(),
    async commit(revision) {
      if (revision) await draft.revise(revision)
      await draft.seal()
      draft.commit()
    },
    async discard(error) {
      await target?.discard(error).finally(() => draft.remove())
    },
  }
}

function targetOver(file: fs.WriteStream, path: string, fail: Fail, { isLive } = { isLive: true }): Target {
  const closed = new Promise<void>((resolve) => file.once('close', resolve))
  let isDiscarded = false
  // After a discard, the stream's error is the one that it was destroyed with, which may be about another file.
  const failNaming: Fail = (error) => isDiscarded || fail(naming(path, error))
  file.on('error', failNaming)
  let stream: Writable = file
  if (isCompressed(path)) {
    stream = zlib().createGzip()
    stream.pipe(file)
  }
  const { write, finish, discard } = nodeTarget(stream, true, failNaming)
  return {
    isLive,
    write,
    finish: () => finish().then(() => closed),
    async discard(error) {
      isDiscarded = true
      await discard(error)
      file.destroy()
      // A pipe that no one reads may never close.
      if (!isLive) await closed
    },
  }
}
