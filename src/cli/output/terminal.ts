import { OutputBuffer } from '../../io/writing/output-buffer.js'
import { printable } from '../../io/writing/printable.js'
import { isRegularFile, writeFully } from '../../node/writing/descriptors.js'
import { ignore } from '../../support/promises.js'

const quietMilliseconds = 500
const redrawMilliseconds = 100

/** Standard output and standard error, which may share a screen with the progress line. */
export class Terminal {
  readonly isInteractive = process.stdout.isTTY === true
  /** The rows that are formatted but not yet written. They go out before any message. */
  readonly output = new OutputBuffer()
  /** With no one to read the messages, the output must still be whole. */
  readonly #messages = process.stderr.on('error', ignore)
  readonly #isRedirected = isRegularFile(1)
  readonly #said = new Set<string>()
  #failure: unknown
  #hasStartedReading = false
  #nextDraw = 0
  #showsProgress = false

  /** The width that a table or a chart may take, if there is a limit. */
  get columns(): number | undefined {
    return process.stdout.columns || Number(process.env.COLUMNS) || undefined
  }

  /** Writes to standard output, and settles when there is room for more. */
  write(block: string | Uint8Array): Promise<unknown> {
    const hasRoom = this.#send(block)
    if (this.#failure) return Promise.reject(this.#failure)
    // Even with room to spare, give the event loop a turn: that is when a closed pipe is noticed.
    return hasRoom
      ? new Promise(setImmediate)
      : new Promise((resolve) => process.stdout.once('drain', resolve))
  }

  #send(block: string | Uint8Array): boolean {
    if (block.length === 0 || this.#failure) return true
    if (this.isInteractive) this.clearProgress()
    if (!this.#isRedirected) return process.stdout.write(block)
    try {
      writeFully(1, typeof block === 'string' ? Buffer.from(block) : block, 'standard output')
    } catch (error) {
      // A message must still go out after the rows before it have failed to, so the next `write` reports this.
      this.#failure = error
    }
    return true
  }

  /** Writes one line to standard error. */
  say(message: string): void {
    this.#send(this.output.take())
    this.clearProgress()
    this.#messages.write(`facets: ${printable(message)}\n`)
  }

  /** For what would be repeated by a file that is read twice, or by each file of a split output. */
  sayOnce(message: string): void {
    if (!this.#said.has(message)) this.say(message)
    this.#said.add(message)
  }

  /** Gives a function that counts the bytes read from one input. `size` is 0 if unknown. */
  progress(name: string, size: number): (bytes: number) => void {
    let read = 0
    return (bytes) => {
      read += bytes
      if (!this.#hasStartedReading) this.#nextDraw = Date.now() + quietMilliseconds
      this.#hasStartedReading = true
      if (!this.#messages.isTTY || process.env.TERM === 'dumb' || Date.now() < this.#nextDraw) return
      const share = size > 0 ? `${Math.min(100, Math.floor((100 * read) / size))}%  ` : ''
      const line = `${share}${(read / 1e6).toFixed(1)} MB  ${printable(name)}`.slice(
        0,
        this.#messages.columns || undefined,
      )
      // Wrapping is off, so that even with wide characters it stays one line, which can be erased.
      this.#messages.write(`\x1b[K\x1b[?7l${line}\x1b[?7h\r`)
      this.#showsProgress = true
      this.#nextDraw = Date.now() + redrawMilliseconds
    }
  }

  clearProgress(): void {
    if (this.#showsProgress) this.#messages.write('\x1b[K')
    this.#showsProgress = false
    this.#nextDraw = Math.max(this.#nextDraw, Date.now() + redrawMilliseconds)
  }
}
