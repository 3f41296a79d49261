// What Node's Buffer offers, for any runtime.

/** Decodes whole characters, or gives `undefined` if the bytes are not valid in its encoding. */
export type Decode = (bytes: Uint8Array) => string | undefined

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
}

/** One character for each byte. `TextDecoder` cannot do this: its "latin1" is Windows-1252. */
export function latin1(bytes: Uint8Array): string {
  const argumentsPerCall = 8192
  let text = ''
  for (let start = 0; start < bytes.length; start += argumentsPerCall) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + argumentsPerCall))
  }
  return text
}

/** How many bytes the text takes in UTF-8. */
export function utf8Length(text: string): number {
  let length = text.length
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    if (code >= 0x80) length += code < 0x800 || isSurrogate ? 1 : 2
  }
  return length
}

/** Gathers bytes in memory that it uses again. A new array for each chunk would pile up until a full collection. */
export class ByteBuffer {
  #memory = new Uint8Array(0)
  length = 0

  add(bytes: Uint8Array): void {
    const length = this.length + bytes.length
    if (length > this.#memory.length) {
      const larger = new Uint8Array(2 * length)
      larger.set(this.#memory.subarray(0, this.length))
      this.#memory = larger
    }
    this.#memory.set(bytes, this.length)
    this.length = length
  }

  /** Empties the buffer. The bytes that it gives are overwritten by the next `add`. */
  take(): Uint8Array {
    const bytes = this.#memory.subarray(0, this.length)
    this.length = 0
    return bytes
  }
}
