import { once } from 'node:events'
import { printable } from './output/text.js'

const bufferedCharacters = 64 * 1024
const quietMilliseconds = 500
const redrawMilliseconds = 100

/** Standard output and standard error, which may share a screen with the progress line. */
export class Terminal {
  readonly isInteractive = process.stdout.isTTY === true
  #buffer = ''
  #nextDraw = performance.now() + quietMilliseconds
  #showsProgress = false

  /** The width that a table or a chart may take, if there is a limit. */
  get columns(): number | undefined {
    return process.stdout.columns || Number(process.env.COLUMNS) || undefined
  }

  /** Output goes out when much has gathered or the input runs dry. A promise asks the caller to wait for room. */
  write(text: string): Promise<unknown> | undefined {
    if (this.#buffer === '') setImmediate(() => this.flush())
    this.#buffer += text
    if (this.#buffer.length < bufferedCharacters && !process.stdout.writableNeedDrain) return undefined
    this.flush()
    // Even with room to spare, give the event loop a turn: that is when a closed pipe is noticed.
    return process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : new Promise(setImmediate)
  }

  flush(): void {
    if (this.#buffer === '') return
    if (this.isInteractive) this.clearProgress()
    process.stdout.write(this.#buffer)
    this.#buffer = ''
  }

  /** Writes one line to standard error. */
  say(message: string): void {
    this.flush()
    this.clearProgress()
    process.stderr.write(`facets: ${printable(message)}\n`)
  }

  /** Gives a function that counts the bytes read from one input. `size` is 0 if unknown. */
  progress(name: string, size: number): (bytes: number) => void {
    let read = 0
    return (bytes) => {
      read += bytes
      if (!process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() < this.#nextDraw) return
      const share = size > 0 ? `${Math.min(100, Math.floor((100 * read) / size))}%  ` : ''
      const line = `${share}${(read / 1e6).toFixed(1)} MB  ${printable(name)}`.slice(
        0,
        process.stderr.columns || undefined,
      )
      // Wrapping is off, so that even with wide characters it stays one line, which can be erased.
      process.stderr.write(`\x1b[K\x1b[?7l${line}\x1b[?7h\r`)
      this.#showsProgress = true
      this.#nextDraw = performance.now() + redrawMilliseconds
    }
  }

  clearProgress(): void {
    if (this.#showsProgress) process.stderr.write('\x1b[K')
    this.#showsProgress = false
    this.#nextDraw = Math.max(this.#nextDraw, performance.now() + redrawMilliseconds)
  }
}
