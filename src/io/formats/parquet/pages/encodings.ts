// The encodings of levels and values. Each decodes only what is taken, so that nothing is allocated by a stated count.
import type { SchemaElement } from 'hyparquet'
import { ByteReader, compact, damaged, type Stored } from '../../../bytes/binary/byte-reader.js'

/** The numbers by which a page names its encoding. */
export const Encoding = {
  plain: 0,
  plainDictionary: 2,
  runs: 3,
  deltas: 5,
  afterLengths: 6,
  withPrefixes: 7,
  runsDictionary: 8,
  interleaved: 9,
} as const

/** Small integers in runs, each either one value repeated or several packed in bits. */
export class Runs {
  #left = 0
  /** The repeated value, or -1 in a packed run. */
  #repeated = 0
  #start = 0
  #bit = 0

  constructor(
    private readonly reader: ByteReader,
    private readonly width: number,
    private readonly greatest: number,
  ) {
    if (width > 32) throw damaged('a width is over 32 bits')
  }

  /** Gives the one value that it has filled in, or -1 if there may be several. */
  fill(out: Uint32Array, from: number, to: number): number {
    let runs = 0
    for (let at = from; at < to; runs++) {
      while (this.#left === 0) this.#nextRun()
      const end = Math.min(to, at + this.#left)
      this.#left -= end - at
      if (this.#repeated >= 0) out.fill(this.#repeated, at, end)
      else this.#unpack(out, at, end)
      at = end
    }
    return runs === 1 ? this.#repeated : -1
  }

  #unpack(out: Uint32Array, from: number, to: number): void {
    const { reader, width, greatest } = this
    const { view } = reader
    const mask = (1 << width) - 1
    const start = this.#start
    let bit = this.#bit
    // Nearly always, each value lies within four bytes that can be read at once.
    const isRoomy = width <= 24 && start + ((bit + (to - from) * width) >>> 3) + 4 <= view.byteLength
    for (let at = from; at < to; at++, bit += width) {
      const value = isRoomy
        ? (view.getInt32(start + (bit >>> 3), true) >>> (bit & 7)) & mask
        : reader.bits(start, bit, width)
      if (value > greatest) throw outOfRange()
      out[at] = value
    }
    this.#start += bit >>> 3
    this.#bit = bit & 7
  }

  #nextRun(): void {
    const { reader, width } = this
    const head = reader.varint()
    if (head % 2 === 0) {
      this.#left = head / 2
      this.#repeated = reader.unsigned((width + 7) >> 3)
      if (this.#left > 0 && this.#repeated > this.greatest) throw outOfRange()
      return
    }
    // Some programs leave out the padding of the last run.
    const size = Math.min(((head - 1) / 2) * width, reader.left)
    this.#left = width > 0 ? Math.floor((size * 8) / width) : (head - 1) * 4
    this.#repeated = -1
    this.#start = reader.pass(size)
    this.#bit = 0
  }
}

const outOfRange = () => damaged('a level or an index is out of range')

/** Gives the next value of a page. */
type Values = () => Stored

/** For any encoding that uses no dictionary. */
export function valuesOf(encoding: unknown, reader: ByteReader, element: SchemaElement): Values {
  const { type } = element
  const isBytes = type?.endsWith('BYTE_ARRAY')
  if (encoding === Encoding.plain) return plain(reader, element)
  if (encoding === Encoding.runs && type === 'BOOLEAN') return booleanRuns(reader)
  if (encoding === Encoding.deltas && (type === 'INT32' || type === 'INT64')) return deltas(reader, type)
  if (encoding === Encoding.afterLengths && type === 'BYTE_ARRAY') return afterLengths(reader)
  if (encoding === Encoding.withPrefixes && isBytes) return withPrefixes(reader)
  if (encoding === Encoding.interleaved) return plain(interleaved(reader.take(), element), element)
  throw new Error(`its encoding, number ${encoding}, cannot be read for ${type}`)
}

export function plain(reader: ByteReader, { type, type_length = 0 }: SchemaElement): Values {
  const { view } = reader
  if (type === 'INT32') return () => view.getInt32(reader.pass(4), true)
  if (type === 'INT64') return () => reader.int64()
  if (type === 'FLOAT') return () => view.getFloat32(reader.pass(4), true)
  if (type === 'DOUBLE') return () => view.getFloat64(reader.pass(8), true)
  if (type === 'BYTE_ARRAY') return () => reader.take(reader.unsigned(4))
  if (type === 'FIXED_LEN_BYTE_ARRAY') return () => reader.take(type_length)
  if (type === 'INT96')
    return () => nanosecondsOf(BigInt(reader.int64()), view.getInt32(reader.pass(4), true))
  let bits = 1
  return () => {
    if (bits === 1) bits = reader.byte() | 256
    const value = (bits & 1) === 1
    bits >>= 1
    return value
  }
}

const julianDayOf1970 = 2_440_588

/** Spark counts microseconds in 64 bits, which overflow on the way to a Julian day and must do so on the way back. */
function nanosecondsOf(inDay: bigint, julianDay: number): bigint {
  const microseconds = BigInt(julianDay - julianDayOf1970) * 86_400_000_000n + inDay / 1000n
  return BigInt.asIntN(64, microseconds) * 1000n + (inDay % 1000n)
}

function booleanRuns(reader: ByteReader): Values {
  const runs = new Runs(new ByteReader(reader.take(reader.unsigned(4))), 1, 1)
  const one = new Uint32Array(1)
  return () => {
    runs.fill(one, 0, 1)
    return one[0] === 1
  }
}

/** Integers by their differences. It passes them all at once, since other data may follow. */
function deltas(reader: ByteReader, type: 'INT32' | 'INT64'): () => number | bigint {
  const [blockSize, groupsInBlock, count] = [reader.varint(), reader.varint(), reader.varint()]
  const groupSize = blockSize / groupsInBlock
  if (!(groupSize > 0 && groupSize % 8 === 0)) throw damaged('a block of differences has an impossible size')
  // The first value is a group of its own, as a difference from zero.
  const groups = [{ least: reader.zigzag(), width: 0, start: 0, size: 1 }]
  for (let left = count - 1; left > 0; ) {
    const least = reader.zigzag()
    for (const width of reader.take(groupsInBlock)) {
      if (left === 0) break
      if (width > 64) throw damaged('a width is over 64 bits')
      const size = Math.min(groupSize, left)
      const start = reader.pass(Math.ceil((size * width) / 8))
      reader.pass(Math.min(reader.left, start + (groupSize * width) / 8 - reader.at))
      groups.push({ least, width, start, size })
      left -= size
    }
  }
  let [group, index] = [0, 0]
  let value: number | bigint = 0
  return () => {
    if (index === groups[group]?.size) [group, index] = [group + 1, 0]
    const current = groups[group]
    if (!current) throw damaged('a page has too few values')
    const { least, width, start } = current
    const bit = width * index++
    const low = reader.bits(start, bit, Math.min(width, 32))
    const high = width > 32 ? reader.bits(start, bit + 32, width - 32) : 0
    const [a, b] = [Number(value), Number(least)]
    if (high === 0 && Number.isSafeInteger(Math.abs(a) + Math.abs(b) + low))
      value = type === 'INT32' ? (a + b + low) | 0 : a + b + low
    else {
      const sum = BigInt(value) + BigInt(least) + (BigInt(high) << 32n) + BigInt(low)
      value = compact(BigInt.asIntN(type === 'INT32' ? 32 : 64, sum))
    }
    return value
  }
}

function afterLengths(reader: ByteReader): () => Uint8Array {
  const nextLength = deltas(reader, 'INT32')
  return () => reader.take(nextLength() as number)
}

/** Each value starts with some bytes of the one before. */
function withPrefixes(reader: ByteReader): Values {
  const nextPrefix = deltas(reader, 'INT32')
  const nextSuffix = afterLengths(reader)
  let last: Uint8Array = new Uint8Array(0)
  return () => {
    const prefix = new ByteReader(last).take(nextPrefix() as number)
    const suffix = nextSuffix()
    last = new Uint8Array(prefix.length + suffix.length)
    last.set(prefix)
    last.set(suffix, prefix.length)
    return last
  }
}

/** The first bytes of all the values come first, then the second bytes, and so on. */
function interleaved(streams: Uint8Array, { type, type_length }: SchemaElement): ByteReader {
  const numberSize = type === 'INT32' || type === 'FLOAT' ? 4 : 8
  const size = type === 'FIXED_LEN_BYTE_ARRAY' ? Number(type_length) : numberSize
  const count = streams.length / size
  if (!Number.isInteger(count)) throw damaged('a page ends within a value')
  const bytes = new Uint8Array(streams.length)
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = streams[(at % size) * count + Math.floor(at / size)] as number
  return new ByteReader(bytes)
}
