import * as fs from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../../support/errors.js'

/** Where some bytes lie in a scratch file. */
export type Extent = readonly [position: number, length: number]

/**
 * A private temporary file, made at the first write. It loses its name as soon as it is open, so no other program can
 * open it, and the system frees it however the process ends.
 */
export class ScratchFile {
  #fd: number | undefined
  #size = 0
  /** What has been appended, by position, if no file could be made. */
  readonly #held = new Map<number, Uint8Array>()

  constructor(
    /** By default, the system's folder for temporary files. */
    private readonly directory: string | undefined,
    /** How many bytes to hold in memory if no file can be made, as on a disk that is read-only. */
    private readonly mostHeld = 0,
  ) {}

  append(bytes: Uint8Array): Extent {
    const position = this.#size
    try {
      this.#fd ??= openNameless(this.#folder)
      fs.writeFileSync(this.#fd, bytes)
    } catch (cause) {
      if (this.#fd !== undefined || position + bytes.length > this.mostHeld)
        throw this.#explained(cause as NodeJS.ErrnoException)
      this.#held.set(position, new Uint8Array(bytes))
    }
    this.#size += bytes.length
    return [position, bytes.length]
  }

  /** Fills the start of `buffer`. */
  read([position, length]: Extent, buffer: Uint8Array): void {
    const held = this.#held.get(position)
    if (held) buffer.set(held)
    for (let done = held?.length ?? 0; done < length; ) {
      const count = fs.readSync(this.#fd as number, buffer, done, length - done, position + done)
      if (count === 0) throw new Error(`a temporary file in ${this.#folder} was cut short`)
      done += count
    }
  }

  /** Frees the file. A later write starts a new one. */
  close(): void {
    if (this.#fd !== undefined) fs.closeSync(this.#fd)
    this.#fd = undefined
    this.#size = 0
    this.#held.clear()
  }

  get #folder(): string {
    return this.directory ?? process.getBuiltinModule('node:os').tmpdir()
  }

  #explained(cause: NodeJS.ErrnoException): Error {
    const { code = '' } = cause
    const problem = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)
      ? `the disk is full: no space is left for a temporary file in ${this.#folder} (${code})`
      : `cannot write a temporary file in ${this.#folder} (${code || messageOf(cause)})`
    const remedy = this.directory === undefined ? 'Set TMPDIR to another folder' : 'Pass another directory'
    return Object.assign(new Error(`${problem}. ${remedy}`, { cause }), { code })
  }
}

function openNameless(folder: string): number {
  const path = join(folder, `.facets-${crypto.randomUUID()}.tmp`)
  const fd = fs.openSync(path, 'wx+', 0o600)
  try {
    fs.unlinkSync(path)
  } catch (error) {
    fs.closeSync(fd)
    throw error
  }
  return fd
}
