import type { Input } from '../input.js'
import type { DecodingSink, LineBlock, Sink } from '../sink.js'
import { ByteBuffer, joined } from './bytes.js'
import { type Encoding, encodingOf, encodingSoFar, named, showsEncoding } from './encodings.js'
import { CR, endsLine, LF, TextBlock } from './lines.js'

/** V8 has no longer string. */
export const longestText = 2 ** 29 - 24

/** A step that also takes a block that ends inside a line, after a comma or a space. It must set `lineCount`. */
export interface PartLineSink extends Sink<LineBlock> {
  /** The column of the next character. */
  readonly column: number
}

/** No encoding has these codes inside a character, except that ISO-2022-JP has the comma. */
const endsWord = (code: number) => code === 0x20 || endsLine(code)
const endsItem = (code: number) => code === 0x2c || endsWord(code)

/** Turns bytes into lines. It cuts at line ends first and decodes after, so no chunk's edge can split a character. */
export class LineDecoder implements DecodingSink {
  /** The number of the line being read. */
  line: number
  #encoding: Encoding | undefined
  /** The start of an unfinished line. */
  readonly #held = new ByteBuffer()
  /** Bytes whose meaning hangs on the next ones: the file's first few, half a code unit, or a CR. */
  #undecided = new Uint8Array(0)
  #isAtStart: boolean
  readonly #mayCutAfter: (code: number) => boolean = endsLine

  constructor(
    private readonly input: Input,
    private readonly next: Sink<LineBlock> | PartLineSink,
  ) {
    this.line = input.firstLine
    if (input.isPastStart) this.#encoding = encodingSoFar(input)
    this.#isAtStart = !input.isPastStart
    if ('column' in next) this.#mayCutAfter = /2022/.test(input.options.encoding ?? '') ? endsWord : endsItem
  }

  get isDone(): boolean | undefined {
    return this.next.isDone
  }

  get isHolding(): boolean | undefined {
    return this.next.isHolding
  }

  expectUtf8(): void {
    this.#encoding ??= named('utf-8', this.input)
    if (!this.#encoding.isUtf8()) {
      throw this.input.error(this.line, 'the stream mixes text with bytes that are not UTF-8')
    }
  }

  write(chunk: Uint8Array): void {
    const bytes = this.#undecided.length > 0 ? joined(this.#undecided, chunk) : chunk
    if (showsEncoding(bytes)) this.#encoding ??= encodingOf(bytes, this.input)
    const end = this.#encoding ? decidedLength(bytes, this.#encoding) : 0
    // What is kept is copied, since a source may fill the same buffer again.
    this.#undecided = new Uint8Array(bytes.subarray(end))
    if (this.#encoding) this.#cut(bytes.subarray(0, end), this.#encoding)
  }

  flush(): void {
    this.next.flush()
  }

  end(): void {
    const encoding = this.#encoding ?? encodingOf(this.#undecided, this.input)
    const whole = this.#undecided.length - (this.#undecided.length % encoding.unit)
    this.#cut(this.#undecided.subarray(0, whole), encoding)
    this.#held.add(this.#undecided.subarray(whole))
    this.#decode(this.#held.take(), encoding)
    this.next.end()
  }

  #cut(bytes: Uint8Array, encoding: Encoding): void {
    const overlong = this.#startOfOverlongLine(bytes, encoding)
    let end = overlong ?? bytes.length
    while (end > 0 && !this.#mayCutAfter(encoding.codeAt(bytes, end - encoding.unit))) end -= encoding.unit
    if (end > 0) {
      this.#held.add(bytes.subarray(0, end))
      this.#decode(this.#held.take(), encoding)
    }
    if (overlong !== undefined) throw this.#tooLong()
    this.#held.add(bytes.subarray(end))
  }

  #startOfOverlongLine(bytes: Uint8Array, encoding: Encoding): number | undefined {
    const limit = 'column' in this.next ? longestText : this.input.maxRecordBytes
    if (this.#held.length + bytes.length <= limit) return undefined
    let start = -this.#held.length
    for (let at = 0; at < bytes.length; at += encoding.unit) {
      if (this.#mayCutAfter(encoding.codeAt(bytes, at))) start = at + encoding.unit
      else if (at + encoding.unit - start > limit) return Math.max(start, 0)
    }
    return undefined
  }

  #tooLong(): Error {
    if (!('column' in this.next)) return this.input.tooLong(this.line, 'the line')
    return this.input.error(this.line, 'a word is longer than a JavaScript string can be')
  }

  #decode(bytes: Uint8Array, encoding: Encoding): void {
    const text = encoding.decode(bytes)
    if (text === undefined) this.#decodeByLine(bytes, encoding)
    else this.#emit(text, encoding.isUtf8() && text.length === bytes.length ? bytes : undefined)
  }

  #decodeByLine(bytes: Uint8Array, encoding: Encoding): void {
    const { unit, codeAt } = encoding
    for (let start = 0, end = unit; start < bytes.length; end += unit) {
      const code = codeAt(bytes, end - unit)
      if (end < bytes.length && (!this.#mayCutAfter(code) || (code === CR && codeAt(bytes, end) === LF)))
        continue
      const line = bytes.subarray(start, end)
      const text = encoding.decode(line)
      if (text === undefined) this.#refuse(line, encoding)
      else this.#emit(text)
      start = end
    }
  }

  #refuse(line: Uint8Array, encoding: Encoding): void {
    const place = 'column' in this.next ? `from column ${this.next.column} on, ` : ''
    const error = this.input.error(this.line, place + encoding.problem())
    // The line may be a part of a record, which would pass for whole without it.
    if (this.next.isInsideRecord) throw error
    const text = new TextDecoder(this.input.encoding).decode(line).replace(/[\r\n]+$/, '')
    this.#isAtStart = false
    this.input.reject(this.line++, text, error)
  }

  #emit(decoded: string, ascii?: Uint8Array): void {
    const text = this.#isAtStart && decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded
    this.#isAtStart &&= decoded === ''
    if (text === '') return
    const block = new TextBlock(text, this.line, ascii)
    this.next.write(block)
    this.line += block.lineCount ?? block.lines.length
  }
}

function decidedLength(bytes: Uint8Array, { unit, codeAt }: Encoding): number {
  const end = bytes.length - (bytes.length % unit)
  return end > 0 && codeAt(bytes, end - unit) === CR ? end - unit : end
}
