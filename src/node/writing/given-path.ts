// What follows from the path that a writer was given.
import { isCompressed } from '../../io/bytes/extensions.js'

/** It is slow to load, and only a compressed file needs it. */
export const zlib = () => process.getBuiltinModule('node:zlib')

/** Gzip allows a file of several members, each compressed by itself. */
export const packedFor = (path: string, block: Uint8Array): Uint8Array =>
  isCompressed(path) ? zlib().gzipSync(block) : block

/** Makes an error of the system name the path that was given, and not a draft or a folder on the way. */
export function naming(path: string, thrown: unknown): unknown {
  const error = thrown as NodeJS.ErrnoException | undefined
  if (!error?.syscall) return thrown
  return Object.assign(error, { path, message: `${error.message.replace(/ '.*/s, '')} '${path}'` })
}
