import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Rejection } from '../../io/bytes/input.js'
import { blockBytes } from '../../io/writing/blocks.js'
import { isRegularFile, writeFully } from '../../node/writing/descriptors.js'
import { lookUp } from '../../node/writing/files.js'
import { packedFor } from '../../node/writing/given-path.js'
import { mayGive } from '../../node/writing/path-pattern.js'
import { UsageError } from '../errors/usage-error.js'

/**
 * The file of `--rejects`. It is written without waiting, so that rows never pile up, and so that the last ones can be
 * saved while the process exits. A run that ends well writes it even with no rows, so that it tells of no earlier run.
 */
export class RejectsFile {
  #send: ((block: Uint8Array) => void) | undefined
  #unsent = ''
  #count = 0

  /** `taken` are the paths that the command reads or writes otherwise. */
  constructor(
    private readonly path: string,
    taken: string[],
  ) {
    const other = taken.find(
      (other) => isSameFile(path, other) || mayGive(realPathOf(other), realPathOf(path)),
    )
    if (other) throw new UsageError(`--rejects would replace ${other}. Give it a file of its own`)
    process.on('exit', this.#onExit)
  }

  readonly add = ({ file, line, text, error }: Rejection): void => {
    this.#count++
    this.#unsent += `${JSON.stringify({ file, line, text, error: error.message })}\n`
    if (this.#count === 1 || this.#unsent.length >= blockBytes) this.#flush()
  }

  /** Gives what to tell the user, if anything. */
  close(hasFailed: boolean): string | undefined {
    process.off('exit', this.#onExit)
    if (hasFailed && this.#count === 0) return undefined
    try {
      this.#flush()
    } catch (error) {
      // The fault that stopped the run outranks one from saving its rejects.
      if (hasFailed) return undefined
      throw error
    }
    return `${this.#count} ${this.#count === 1 ? 'row was' : 'rows were'} rejected, and saved in ${this.path}`
  }

  /** The command exits at once when the reader of its output has seen enough. */
  readonly #onExit = (code: number): void => {
    const outcome = this.close(code !== 0)
    if (outcome && this.#count > 0) process.stderr.write(`facets: ${outcome}\n`)
  }

  #flush(): void {
    this.#send ??= senderTo(this.path)
    this.#send(packedFor(this.path, Buffer.from(this.#unsent)))
    this.#unsent = ''
  }
}

function senderTo(path: string): (block: Uint8Array) => void {
  const { descriptor, isOpen } = lookUp(path)
  if ((descriptor === 1 || descriptor === 2) && !isRegularFile(descriptor))
    return (block) => (descriptor === 1 ? process.stdout : process.stderr).write(block)
  const fd = descriptor ?? fs.openSync(path, isOpen ? 'a' : 'w')
  return (block) => writeFully(fd, block, path)
}

/** It follows the links in as much of the path as exists. */
function realPathOf(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path)
  return dirname(path) === path ? resolve(path) : join(realPathOf(dirname(path)), basename(path))
}

function isSameFile(path: string, other: string): boolean {
  if (!fs.existsSync(path) || !fs.existsSync(other)) return realPathOf(path) === realPathOf(other)
  const [a, b] = [fs.statSync(path), fs.statSync(other)]
  return resolve(path) === resolve(other) || (a.isFile() && a.ino === b.ino && a.dev === b.dev)
}
