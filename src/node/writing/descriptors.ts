import { fstatSync, writeSync } from 'node:fs'
import { naming } from './paths.js'

/** The system may take only a part, as at a limit of size. The next call then gives the reason. */
export function writeFully(fd: number, block: Uint8Array, name: string): void {
  try {
    for (let written = 0; written < block.length; ) written += writeSync(fd, block, written)
  } catch (error) {
    throw naming(name, error)
  }
}

/** If it is, Node's stream for standard output or error takes a short write for a whole one, and must not be used. */
export function isRegularFile(fd: number): boolean {
  try {
    return fstatSync(fd).isFile()
  } catch {
    return false
  }
}
