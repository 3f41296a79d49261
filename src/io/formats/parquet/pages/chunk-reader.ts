// Reads the pages of one leaf in one row group. The library's reader trusts the counts in a page, so that one changed
// byte makes it fill the heap or spin, and it holds a whole row group decoded.
import type { ColumnMetaData } from 'hyparquet'
import { ByteReader, damaged, several } from '../../../bytes/binary/byte-reader.js'
import { crc32 } from '../../../bytes/binary/crc.js'
import type { Shape } from '../shapes.js'
import { Encoding, plain, Runs, valuesOf } from './encodings.js'
import { readStruct, type Struct } from './thrift.js'

/** Takes a stored value that is not null. */
export type Conversion = (stored: never) => unknown

export type Unpack = (packed: Uint8Array, size: number) => Uint8Array

export interface Chunk {
  bytes: Uint8Array
  metadata: ColumnMetaData
  unpack: Unpack | undefined
}

interface Page {
  left: number
  repetitions: Runs | undefined
  definitions: Runs | undefined
  fill(values: unknown[], from: number, to: number): void
}

/** The most that one `read` gives. */
export const blockSize = 1024

const [DATA_PAGE, DICTIONARY_PAGE, DATA_PAGE_V2] = [0, 2, 3]
/** The field of a page's header that holds its details, by the page's type. */
const detailsField: Record<number, number> = { [DATA_PAGE]: 5, [DICTIONARY_PAGE]: 7, [DATA_PAGE_V2]: 8 }

const indices = /* @__PURE__ */ new Uint32Array(blockSize)

/** Gives a chunk's slots in blocks. A slot has a value, or stands for a null or an empty list at some level. */
export class ChunkReader {
  /** It is `undefined` in a slot that has none. */
  readonly values: unknown[] = new Array(blockSize).fill(undefined)
  /** How many of the optional and repeated fields on the way to the leaf are there. */
  readonly definitions = new Uint32Array(blockSize)
  /** The depth of the list that the slot goes on with, or 0 if it starts a row. */
  readonly repetitions = new Uint32Array(blockSize)
  readonly #reader: ByteReader
  /** The slots of the pages that are still to come. */
  #unopened: number
  #page: Page | undefined
  #dictionary: unknown[] = []

  constructor(
    private readonly chunk: Chunk,
    private readonly leaf: Shape,
    private readonly convert: Conversion,
    /** Whether the values are objects, which no two rows may share. */
    private readonly makesObjects = false,
  ) {
    this.#reader = new ByteReader(chunk.bytes)
    this.#unopened = Number(chunk.metadata.num_values)
  }

  /** Reads so many slots, or as many as are left, and tells how many. */
  read(count = blockSize): number {
    let done = 0
    while (done < count) {
      const page = this.#page
      if (page?.left) {
        const end = Math.min(count, done + page.left)
        this.#fill(page, done, end)
        page.left -= end - done
        done = end
      } else if (this.#unopened > 0) this.#page = this.#nextPage()
      else break
    }
    return done
  }

  #fill(page: Page, from: number, to: number): void {
    const { values, definitions } = this
    const { level } = this.leaf
    page.repetitions?.fill(this.repetitions, from, to)
    const hasAll = !page.definitions || page.definitions.fill(definitions, from, to) === level
    let end = hasAll ? to : from
    if (!hasAll) for (let at = from; at < to; at++) if (definitions[at] === level) end++
    if (end > from) page.fill(values, from, end)
    for (let at = to - 1; end <= at; at--) values[at] = definitions[at] === level ? values[--end] : undefined
  }

  #nextPage(): Page | undefined {
    const header = readStruct(this.#reader)
    const { 1: type, 2: size, 3: packedSize, 4: checksum } = header as Record<number, number>
    const packed = this.#reader.take(Number(packedSize))
    if (checksum !== undefined && checksum !== crc32(packed)) throw damaged('a page fails its checksum')
    const details = header[detailsField[type as number] as number] as Struct
    const count = details?.[1]
    if (typeof count !== 'number' || typeof size !== 'number' || count < 0)
      throw damaged('a page has no header')
    if (type === DICTIONARY_PAGE) {
      this.#readDictionary(this.#unpacked(packed, size), count)
      return undefined
    }
    if (count > this.#unopened) throw damaged('a page has more values than its column')
    this.#unopened -= count
    const body =
      type === DATA_PAGE
        ? this.#firstVersion(details, packed, size)
        : this.#secondVersion(details, packed, size)
    return { left: count, ...body }
  }

  /** The levels are packed with the values, each behind its length. */
  #firstVersion(details: Struct, packed: Uint8Array, size: number): Omit<Page, 'left'> {
    const { depth, level } = this.leaf
    const { 2: encoding, 3: definitionsEncoding, 4: repetitionsEncoding } = details
    const body = this.#unpacked(packed, size)
    if (
      (depth > 0 && repetitionsEncoding !== Encoding.runs) ||
      (level > 0 && definitionsEncoding !== Encoding.runs)
    )
      throw new Error('its levels have an encoding other than RLE, which cannot be read')
    const repetitions = levelsIn(body.take(depth > 0 ? body.unsigned(4) : 0), depth)
    const definitions = levelsIn(body.take(level > 0 ? body.unsigned(4) : 0), level)
    return { repetitions, definitions, fill: this.#filler(encoding, body) }
  }

  /** The levels come first, and are not packed. */
  #secondVersion(details: Struct, packed: Uint8Array, size: number): Omit<Page, 'left'> {
    const { 4: encoding, 5: definitionsSize, 6: repetitionsSize, 7: isPacked = true } = details
    const head = new ByteReader(packed)
    const repetitions = levelsIn(head.take(Number(repetitionsSize)), this.leaf.depth)
    const definitions = levelsIn(head.take(Number(definitionsSize)), this.leaf.level)
    const valuesSize = size - head.at
    const body = isPacked && valuesSize > 0 ? this.#unpacked(head.take(), valuesSize) : head
    return { repetitions, definitions, fill: this.#filler(encoding, body) }
  }

  #unpacked(packed: Uint8Array, size: number): ByteReader {
    const { unpack, metadata } = this.chunk
    // Some programs understate a chunk's size, so a page is believed for as much as a codec commonly packs.
    if (size < 0 || (size > metadata.total_uncompressed_size && size > 1024 * packed.length))
      throw damaged('a page is larger than its column')
    const bytes = unpack ? unpack(packed, size) : packed
    if (bytes.length !== size) throw damaged('a page is not of its stated size')
    return new ByteReader(bytes)
  }

  #readDictionary(body: ByteReader, count: number): void {
    const next = plain(body, this.leaf.element)
    const { convert, makesObjects } = this
    this.#dictionary = several(count, makesObjects ? next : () => convert(next() as never))
  }

  /** A page of nulls may have no values at all, not even their header, so that is read with the first. */
  #filler(encoding: unknown, body: ByteReader): Page['fill'] {
    const { convert, makesObjects } = this
    const dictionary = this.#dictionary
    if (encoding === Encoding.plainDictionary || encoding === Encoding.runsDictionary) {
      let runs: Runs | undefined
      return (values, from, to) => {
        runs ??= new Runs(body, body.byte(), dictionary.length - 1)
        runs.fill(indices, from, to)
        for (let at = from; at < to; at++) values[at] = dictionary[indices[at] as number]
        if (makesObjects) for (let at = from; at < to; at++) values[at] = convert(values[at] as never)
      }
    }
    let next: (() => unknown) | undefined
    return (values, from, to) => {
      next ??= valuesOf(encoding, body, this.leaf.element)
      for (let at = from; at < to; at++) values[at] = convert(next() as never)
    }
  }
}

const levelsIn = (bytes: Uint8Array, greatest: number) =>
  greatest > 0 ? new Runs(new ByteReader(bytes), 32 - Math.clz32(greatest), greatest) : undefined
