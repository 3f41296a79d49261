import type { Input, ReadError } from './input.js'
import { type Decoder, type DecodingSink, type LineFormat, passing } from './sink.js'
import { LineDecoder } from './text/line-decoder.js'

/** Small enough that a chunk's records die young, large enough that reading costs little beside decoding. */
export const chunkBytes = 64 * 1024

export const textLines: LineFormat<string> = (_input, emit) => passing(({ lines }) => emit(lines))

/** The decoder of a format that wants its text in whole lines. */
export function byLines<T>(format: LineFormat<T>): Decoder<T> {
  return (input, emit) => new LineDecoder(input, format(input, emit))
}

/** One run from bytes to records. Each method gives the batches that are ready, and only then throws. */
export class Reader<T> {
  readonly #sink: DecodingSink
  readonly #ready: T[][] = []
  /** The first half of a surrogate pair, at the end of a piece of text. */
  #halfCharacter = ''
  /** Whether no record has come out yet. */
  isSampling = true

  constructor(
    private readonly input: Input,
    decoder: Decoder<T>,
  ) {
    this.#sink = decoder(input, (records) => records.length > 0 && this.#ready.push(records))
  }

  get line(): number {
    return this.#sink.line
  }

  get isDone(): boolean {
    return this.#sink.isDone === true
  }

  get isHolding(): boolean {
    return this.#sink.isHolding === true
  }

  /** Takes bytes, or text that is already decoded. */
  *write(piece: Uint8Array | string): Generator<T[]> {
    if (typeof piece === 'string') yield* this.#step(() => this.#sink.expectUtf8())
    const bytes = typeof piece === 'string' ? this.#bytesOfText(piece) : piece
    for (let start = 0; start < bytes.length && !this.isDone; start += chunkBytes) {
      yield* this.#step(() => this.#sink.write(bytes.subarray(start, start + chunkBytes)))
    }
  }

  flush(): Generator<T[]> {
    return this.#step(() => this.#sink.flush())
  }

  end(): Generator<T[]> {
    return this.#step(() => {
      if (this.#halfCharacter) this.#sink.write(new TextEncoder().encode(this.#halfCharacter))
      this.#sink.end()
    })
  }

  /** An error at the line being read. */
  error(problem: string, cause: unknown): ReadError {
    return this.input.error(this.line, problem, { cause })
  }

  #bytesOfText(piece: string): Uint8Array {
    const text = this.#halfCharacter + piece
    this.#halfCharacter = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    return new TextEncoder().encode(text.slice(0, text.length - this.#halfCharacter.length))
  }

  *#step(step: () => void): Generator<T[]> {
    try {
      step()
    } catch (error) {
      this.#sink.flush()
      // A look that has what it came for leaves the fault to the pass that gives the records before it.
      if (!this.isDone) throw error
    } finally {
      this.isSampling &&= this.#ready.length === 0
      yield* this.#ready.splice(0)
    }
  }
}
