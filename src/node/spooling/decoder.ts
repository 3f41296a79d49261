import { pieceLength } from '../../io/bytes/text.js'
import { plainMaker, quickestMaker } from '../../io/reading/record-maker.js'
import { asRead, CHANGED, ORIGINS, setOrigin } from '../../support/origin.js'
import { Collated } from '../../values/collated.js'
import { descending } from '../../values/descending.js'
import { Tuple } from '../../values/tuple/tuple.js'
import { viewOf } from './byte-sink.js'
import { type Codebook, type StoredShape, type StoredTable, Tag } from './codebook.js'

/** Later shapes are too rare to repay the making of code for them. */
const quickShapes = 16

/** Reads what `ValueEncoder` wrote. */
export class ValueDecoder {
  bytes: Buffer = Buffer.alloc(0)
  view = viewOf(this.bytes)
  at = 0
  // Short texts are cut from a decoded piece, which is quicker than decoding each. One that is kept holds only that.
  #piece = ''
  #pieceStart = 0

  constructor(private readonly codebook: Codebook) {}

  load(bytes: Buffer): void {
    this.bytes = bytes
    this.view = viewOf(bytes)
    this.at = 0
    this.#piece = ''
    this.#pieceStart = 0
  }

  read(): unknown {
    const tag = this.bytes[this.at++]
    if (tag === Tag.shortAscii) return this.#shortAscii()
    if (tag === Tag.int16) return this.view.getInt16(this.#skip(2), true)
    if (tag === Tag.int32) return this.view.getInt32(this.#skip(4), true)
    if (tag === Tag.double) return this.view.getFloat64(this.#skip(8), true)
    if (tag === Tag.record) return this.#record()
    if (tag === Tag.row) return this.#row()
    if (tag === Tag.array) return this.#values(this.#count())
    return this.#rarer(tag)
  }

  #rarer(tag: number | undefined): unknown {
    switch (tag) {
      case Tag.undefined:
        return undefined
      case Tag.null:
        return null
      case Tag.false:
      case Tag.true:
        return tag === Tag.true
      case Tag.utf8:
      case Tag.utf16:
        return this.bytes.toString(tag === Tag.utf8 ? 'utf8' : 'utf16le', this.#skip(this.#count()), this.at)
      case Tag.bigint:
        return BigInt(this.read() as string)
      case Tag.date:
        return new Date(this.read() as number)
      case Tag.looseRecord:
        return this.#looseRecord()
      case Tag.bytes:
      case Tag.buffer: {
        const bytes = this.bytes.subarray(this.#skip(this.#count()), this.at)
        return tag === Tag.buffer ? Buffer.from(bytes) : new Uint8Array(bytes)
      }
      case Tag.map:
        return new Map(this.#values(this.#count()) as [unknown, unknown][])
      case Tag.set:
        return new Set(this.#values(this.#count()))
      case Tag.tuple:
        return Tuple.from(this.#values(this.#count()))
      case Tag.descending:
        return descending(this.read())
      case Tag.collated:
        return new Collated(this.read() as string, this.read() as Collated['collation'])
      case Tag.kept:
        return this.codebook.kept[this.#count()]
      case Tag.origin: {
        const { table } = this.codebook.tables[this.#count()] as StoredTable
        const [key, text, changed] = [this.read(), this.read(), this.read()] as [number?, string?, string[]?]
        const record = this.read() as Record<string, unknown>
        const values =
          text === undefined
            ? undefined
            : table.fields.map((field) => (changed?.includes(field) ? CHANGED : asRead(record[field])))
        setOrigin(record, { table, text, values }, key === undefined ? undefined : ORIGINS[key])
        return record
      }
      default:
        throw new Error('a temporary file is damaged')
    }
  }

  #record(): object {
    const shape = this.codebook.shapes[this.#count()] as StoredShape
    shape.make ??= (shape.number < quickShapes ? quickestMaker : plainMaker)(shape.names)
    return shape.make(this.#values(shape.names.length))
  }

  #row(): object {
    const stored = this.codebook.tables[this.#count()] as StoredTable
    const { table } = stored
    const key = this.read() as number | undefined
    const text = this.read() as string | undefined
    const values = this.#values(table.fields.length)
    stored.make ??= quickestMaker([...table.fields])
    const record = stored.make(values)
    setOrigin(record, { table, text, values }, key === undefined ? undefined : ORIGINS[key])
    return record
  }

  #looseRecord(): object {
    const hasPrototype = this.read()
    const record = Object.fromEntries((this.read() as string[]).map((name) => [name, this.read()]))
    return hasPrototype ? record : Object.setPrototypeOf(record, null)
  }

  #values(count: number): unknown[] {
    const values = new Array(count)
    for (let at = 0; at < count; at++) values[at] = this.read()
    return values
  }

  #shortAscii(): string {
    const start = this.#skip(this.bytes[this.at++] as number)
    if (this.at > this.#pieceStart + this.#piece.length) {
      this.#pieceStart = start
      this.#piece = this.bytes.toString('latin1', start, start + pieceLength)
    }
    return this.#piece.slice(start - this.#pieceStart, this.at - this.#pieceStart)
  }

  #count(): number {
    const count = this.bytes[this.at++] as number
    return count < 255 ? count : this.view.getUint32(this.#skip(4), true)
  }

  /** Moves past some bytes, and gives their position. */
  #skip(length: number): number {
    this.at += length
    return this.at - length
  }
}
