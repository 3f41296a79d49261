// Thrift's compact protocol, in which the footer and the header of each page are written.
import { type ByteReader, damaged, several } from '../../../bytes/binary/byte-reader.js'

/** The fields of a struct, by their numbers. */
export type Struct = Record<number, unknown>

// biome-ignore format: the types in the order of their numbers
const [TRUE, FALSE, BYTE, INT16, INT32, INT64, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12]

export function readStruct(reader: ByteReader): Struct {
  const struct: Struct = {}
  for (let field = 0, head = reader.byte(); head !== 0; head = reader.byte()) {
    const type = head & 15
    field = head >> 4 ? field + (head >> 4) : Number(reader.zigzag())
    struct[field] = type === TRUE || type === FALSE ? type === TRUE : readValue(reader, type)
  }
  return struct
}

function readValue(reader: ByteReader, type: number): unknown {
  if (type === INT16 || type === INT32 || type === INT64) return Number(reader.zigzag())
  if (type === TRUE || type === FALSE || type === BYTE) return reader.byte()
  if (type === STRUCT) return readStruct(reader)
  if (type === BINARY || type === DOUBLE) return reader.take(type === DOUBLE ? 8 : reader.varint())
  if (type !== LIST) throw damaged('a field is of no known type')
  const head = reader.byte()
  const length = head >> 4 < 15 ? head >> 4 : reader.varint()
  return several(length, () => readValue(reader, head & 15))
}
