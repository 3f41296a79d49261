import { Tag } from './codebook.js'

const longestShortText = 254
/** Past this length a call to Node is quicker than a loop. */
const longestLoopedText = 24
const halfOfAPair = /\p{Surrogate}/u

/** A buffer that grows, and the stored forms of numbers, text and bytes. */
export class ByteSink {
  bytes = Buffer.allocUnsafeSlow(256)
  view = viewOf(this.bytes)
  size = 0

  tag(tag: number): void {
    this.reserve(1)
    this.bytes[this.size++] = tag
  }

  /** A tag, and a length or the number of something. */
  counted(tag: number, count: number): void {
    this.reserve(6)
    this.bytes[this.size++] = tag
    this.bytes[this.size++] = Math.min(count, 255)
    if (count < 255) return
    this.view.setUint32(this.size, count, true)
    this.size += 4
  }

  number(value: number): void {
    this.reserve(9)
    const { view, size } = this
    if ((value | 0) !== value || Object.is(value, -0)) {
      view.setUint8(size, Tag.double)
      view.setFloat64(size + 1, value, true)
      this.size += 9
    } else {
      // The low half comes first, so a small number is stored by leaving out the rest.
      const isSmall = (value << 16) >> 16 === value
      view.setUint8(size, isSmall ? Tag.int16 : Tag.int32)
      view.setInt32(size + 1, value, true)
      this.size += isSmall ? 3 : 5
    }
  }

  text(text: string): void {
    if (text.length <= longestShortText && this.#shortAscii(text)) return
    const [tag, encoding] = halfOfAPair.test(text) ? [Tag.utf16, 'utf16le' as const] : [Tag.utf8, undefined]
    const length = Buffer.byteLength(text, encoding)
    this.counted(tag, length)
    this.reserve(length)
    this.size += this.bytes.write(text, this.size, length, encoding)
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.bytes.set(bytes, this.size)
    this.size += bytes.length
  }

  /** For a few bytes, a loop is several times quicker than `raw` with a view of them. */
  copy(source: DataView, start: number, end: number): void {
    this.reserve(end - start)
    const { view } = this
    let from = start
    let to = this.size
    for (; from + 4 <= end; from += 4, to += 4) view.setInt32(to, source.getInt32(from, true), true)
    for (; from < end; from++, to++) view.setUint8(to, source.getUint8(from))
    this.size = to
  }

  #shortAscii(text: string): boolean {
    const { length } = text
    this.reserve(3 * length + 2)
    const { bytes, size } = this
    if (length > longestLoopedText) {
      if (bytes.write(text, size + 2) !== length) return false
    } else {
      for (let at = 0; at < length; at++) {
        const code = text.charCodeAt(at)
        if (code > 0x7f) return false
        bytes[size + 2 + at] = code
      }
    }
    bytes[size] = Tag.shortAscii
    bytes[size + 1] = length
    this.size += length + 2
    return true
  }

  reserve(count: number): void {
    if (this.size + count > this.bytes.length) this.#grow(count)
  }

  #grow(count: number): void {
    const bytes = Buffer.allocUnsafeSlow(Math.max(2 * this.bytes.length, this.size + count))
    this.bytes.copy(bytes, 0, 0, this.size)
    this.bytes = bytes
    this.view = viewOf(bytes)
  }
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
