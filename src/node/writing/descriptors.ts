import { fstatSync, writeFileSync } from 'node:fs'
import { naming } from './given-path.js'

/** Unlike `writeSync`, it goes on when the system takes only a part, and so learns the reason. */
export function writeFully(fd: number, block: Uint8Array, name: string): void {
  try {
    writeFileSync(fd, block)
  } catch (error) {
    throw naming(name, error)
  }
}

/** Onto a regular file, Node's stream for standard output or error takes a short write for a whole one, and must not be used. */
export function isRegularFile(fd: number): boolean {
  try {
    return fstatSync(fd).isFile()
  } catch {
    return false
  }
}
