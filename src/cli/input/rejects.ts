import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { PassThrough } from 'node:stream'
import type { Rejection } from '../../io/bytes/input.js'
import { writeJsonLines } from '../../node/writing/writers.js'
import { ignore } from '../../support/promises.js'
import { UsageError } from '../usage-error.js'

/** The file of `--rejects`. A run that ends well writes it even with no rows, so that it tells of no earlier run. */
export class RejectsFile {
  readonly #queue = new PassThrough({ objectMode: true })
  #written: Promise<unknown> | undefined
  #failure: { error: unknown } | undefined
  #count = 0

  /** `taken` are the paths that the command reads or writes otherwise. */
  constructor(
    private readonly path: string,
    taken: string[],
  ) {
    const other = taken.find((other) => isSameFile(path, other))
    if (other) throw new UsageError(`--rejects would replace ${other}. Give it a file of its own`)
    this.#queue.on('error', ignore)
  }

  readonly add = ({ file, line, text, error }: Rejection): void => {
    if (this.#failure) throw this.#failure.error
    if (this.#count++ === 0) this.#write().catch(ignore)
    this.#queue.write({ file, line, text, error: error.message })
  }

  /** Gives what to tell the user, if anything. */
  async close(hasFailed: boolean): Promise<string | undefined> {
    if (hasFailed && this.#count === 0) return undefined
    this.#queue.end()
    await this.#write()
    return `${this.#count} ${this.#count === 1 ? 'row was' : 'rows were'} rejected, and saved in ${this.path}`
  }

  #write(): Promise<unknown> {
    this.#written ??= writeJsonLines(this.path, this.#queue).catch((error) => {
      this.#failure = { error }
      throw error
    })
    return this.#written
  }
}

function isSameFile(path: string, other: string): boolean {
  if (resolve(path) === resolve(other)) return true
  try {
    const [a, b] = [statSync(path), statSync(other)]
    return a.isFile() && a.ino === b.ino && a.dev === b.dev
  } catch {
    return false
  }
}
