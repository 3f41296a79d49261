// From a source to blocks of whole lines, and through a format's reader of those to records.
import { closePass, type DataSource } from './data-source.js'
import { asUtf8, badBytes } from './encodings.js'
import { type Input, TextFault } from './input.js'
import { CR, endsLine, LF } from './text.js'
import { type Work, wait } from './work.js'

/** Some whole lines. */
export interface Block {
  /** The lines as one text, with their line ends. */
  readonly text: string
  /** The same in UTF-8. Their buffer has room for a scanner to look past the end, and is used again for the next block. */
  readonly bytes: Uint8Array
  /** The number of the first line. */
  readonly first: number
}

/** What a format makes of the text. It adds records to the list that it is given, and may then throw. */
export interface BlockReader {
  /** Gives the number of lines that it has read. */
  read(block: Block, records: unknown[]): number
  end?(records: unknown[]): void
  /** After which characters a block may end. By default it is a line end. */
  mayCutAfter?(code: number): boolean
  /** The longest run of bytes with no such character. By default it is `maxRecordBytes`. */
  readonly longestRun?: number
  /** Whether a look has seen enough. */
  readonly isDone?: boolean
  /** Whether it needs later lines to finish what it has, so that a part of a file cannot end here. */
  readonly isHolding?: boolean
}

/** Small enough that a block's records die young, large enough that reading costs little beside decoding. */
export const blockBytes = 64 * 1024

/** The line ends that follow a block's bytes, so that a scanner may read a word past them. */
const padding = 32
const byteOrderMark = [0xef, 0xbb, 0xbf]

/** Gives the records before a fault, and then throws. Its result is the number of lines. */
export function* readBlocks(source: DataSource, input: Input, reader: BlockReader): Work<number> {
  const pass = source.open('read')
  const cutter = new BlockCutter(input, reader)
  const utf8 = asUtf8(input)
  try {
    while (!reader.isDone) {
      const { done, value } = yield* wait(pass.next())
      if (done && value === 'cut') break
      if (done) source.checkUnchanged?.()
      const bytes = utf8(done ? undefined : value)
      for (let at = 0; at < bytes.length && !reader.isDone; at += blockBytes)
        yield* batchOf((records) => cutter.add(bytes.subarray(at, at + blockBytes), records))
      if (!done) continue
      if (!reader.isDone) yield* batchOf((records) => cutter.end(records))
      break
    }
    return cutter.line - input.firstLine
  } catch (error) {
    // The halves of two versions of a file make all kinds of fault.
    source.checkUnchanged?.()
    throw error instanceof TextFault ? input.error(cutter.line, error.message, { cause: error.cause }) : error
  } finally {
    closePass(pass)
  }
}

function* batchOf(fill: (records: unknown[]) => void): Generator<unknown[]> {
  const records: unknown[] = []
  try {
    fill(records)
  } finally {
    if (records.length > 0) yield records
  }
}

const strictDecoder = () => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** It cuts first and decodes after, so that no piece's edge can split a character or a line. */
class BlockCutter {
  line: number
  #buffer = new Uint8Array(1024)
  /** The number of bytes in the buffer: the start of a line that has not ended. */
  #held = 0
  #isAtStart: boolean
  // Node 20 decodes ASCII quickest in one go, and other text as a stream.
  readonly #whole = strictDecoder()
  #streaming: ReturnType<typeof strictDecoder> | undefined
  #wasAscii = true
  readonly #mayCutAfter: (code: number) => boolean

  constructor(
    private readonly input: Input,
    private readonly reader: BlockReader,
  ) {
    this.line = input.firstLine
    this.#isAtStart = !input.isPastStart
    this.#mayCutAfter = reader.mayCutAfter ?? endsLine
  }

  add(bytes: Uint8Array, records: unknown[]): void {
    const overlong = this.#startOfOverlongLine(bytes)
    // A last CR may be the first half of a line end.
    let end = overlong ?? bytes.length - Number(bytes.at(-1) === CR)
    while (end > 0 && !this.#mayCutAfter(bytes[end - 1] as number)) end--
    if (end > 0 || (this.#buffer[this.#held - 1] === CR && this.#mayCutAfter(CR))) {
      this.#hold(bytes.subarray(0, end))
      this.#release(records)
    }
    if (overlong !== undefined && !this.reader.isDone) throw this.input.tooLong(this.line, 'the line')
    this.#hold(bytes.subarray(end))
  }

  end(records: unknown[]): void {
    this.#release(records)
    this.reader.end?.(records)
  }

  #startOfOverlongLine(bytes: Uint8Array): number | undefined {
    const limit = this.reader.longestRun ?? this.input.maxRecordBytes
    if (this.#held + bytes.length <= limit) return undefined
    let start = this.#buffer[this.#held - 1] === CR ? 0 : -this.#held
    for (let at = 0; at < bytes.length; at++) {
      if (this.#mayCutAfter(bytes[at] as number)) start = at + 1
      else if (at + 1 - start > limit && bytes[at] !== CR) return Math.max(start, 0)
    }
    return undefined
  }

  #hold(bytes: Uint8Array): void {
    const size = this.#held + bytes.length + padding
    if (size > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(size + 1024, 2 * this.#buffer.length))
      larger.set(this.#buffer.subarray(0, this.#held))
      this.#buffer = larger
    }
    this.#buffer.set(bytes, this.#held)
    this.#held += bytes.length
  }

  #release(records: unknown[]): void {
    const buffer = this.#buffer
    if (this.#isAtStart && byteOrderMark.every((byte, at) => at < this.#held && buffer[at] === byte)) {
      buffer.copyWithin(0, byteOrderMark.length, this.#held)
      this.#held -= byteOrderMark.length
    }
    this.#isAtStart = false
    const all = buffer.subarray(0, this.#held)
    this.#held = 0
    const whole = this.#decode(all)
    const bytes = whole === undefined ? all.subarray(0, this.#validLength(all)) : all
    const text = whole ?? this.#whole.decode(bytes)
    buffer.fill(LF, bytes.length, bytes.length + padding)
    if (text !== '') this.line += this.reader.read({ text, bytes, first: this.line }, records)
    if (whole === undefined && !this.reader.isDone) throw badBytes(this.input)
  }

  #decode(bytes: Uint8Array): string | undefined {
    try {
      if (!this.#wasAscii) this.#streaming ??= strictDecoder()
      const decoder = this.#wasAscii ? undefined : this.#streaming
      const text = decoder
        ? decoder.decode(bytes, { stream: true }) + decoder.decode()
        : this.#whole.decode(bytes)
      this.#wasAscii = text.length === bytes.length
      return text
    } catch {
      this.#wasAscii = true
      return undefined
    }
  }

  /** The length of the lines above the first that is not UTF-8. */
  #validLength(bytes: Uint8Array): number {
    let start = 0
    for (let at = 0; at < bytes.length; at++) {
      if (!this.#mayCutAfter(bytes[at] as number)) continue
      if (this.#decode(bytes.subarray(start, at + 1)) === undefined) break
      start = at + 1
    }
    return start
  }
}
