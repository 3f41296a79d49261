/** A value as a page holds it. An integer is a number if that is exact. Bytes are a view of the page. */
export type Stored = number | bigint | boolean | Uint8Array

export const damaged = (sign: string): Error => new Error(`the file is damaged: ${sign}`)

export function compact(integer: bigint): number | bigint {
  const number = Number(integer)
  return Number.isSafeInteger(number) ? number : integer
}

/** The list grows only as its items are read, since the count may be wrong. */
export function several<T>(count: number, next: () => T): T[] {
  const items: T[] = []
  while (items.length < count) items.push(next())
  return items
}

/** Moves only forwards, and never past its end. So no length or count in a file can make a loop outlast its bytes. */
export class ByteReader {
  readonly view: DataView
  at = 0

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get left(): number {
    return this.bytes.length - this.at
  }

  /** Passes so many bytes, and gives the place of the first. */
  pass(count: number): number {
    if (!(count >= 0 && count <= this.left)) throw damaged('a length leads past the end of its data')
    this.at += count
    return this.at - count
  }

  take(count = this.left): Uint8Array {
    return this.bytes.subarray(this.pass(count), this.at)
  }

  byte(): number {
    return this.bytes[this.pass(1)] as number
  }

  /** An integer of up to 4 bytes with no sign, the lowest first. */
  unsigned(size: number): number {
    if (size === 4) return this.view.getUint32(this.pass(4), true)
    let value = 0
    for (let place = 0; place < size; place++) value |= this.byte() << (8 * place)
    return value
  }

  int64(): number | bigint {
    const at = this.pass(8)
    const value = this.view.getInt32(at + 4, true) * 2 ** 32 + this.view.getUint32(at, true)
    return Number.isSafeInteger(value) ? value : this.view.getBigInt64(at, true)
  }

  /** An integer in groups of 7 bits, rounded if it is very large. */
  varint(): number {
    for (let value = 0, weight = 1; weight < 2 ** 70; weight *= 128) {
      const byte = this.byte()
      value += (byte & 127) * weight
      if (byte < 128) return value
    }
    throw damaged('an integer has no end')
  }

  /** The same with its sign in the lowest bit, and exact. */
  zigzag(): number | bigint {
    const start = this.at
    const value = this.varint()
    if (Number.isSafeInteger(value + 1)) return value % 2 ? -(value + 1) / 2 : value / 2
    const exact = this.bytes
      .subarray(start, this.at)
      .reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 127), 0n)
    return compact((exact >> 1n) ^ -(exact & 1n))
  }

  /** Up to 32 bits of what has been passed, from so many bits after the byte at `start`. */
  bits(start: number, offset: number, width: number): number {
    const at = start + (offset >>> 3)
    const shift = offset & 7
    let value = (this.bytes[at] ?? 0) >>> shift
    for (let place = 1; 8 * place < shift + width; place++)
      value |= (this.bytes[at + place] ?? 0) << (8 * place - shift)
    return width < 32 ? value & ((1 << width) - 1) : value >>> 0
  }
}
