import { ByteReader, damaged } from '../../../bytes/binary/byte-reader.js'

/** The kinds of element: bytes as they are, and copies of earlier ones from up to 11 and 16 bits back. The last has 32. */
const [LITERAL, NEAR_COPY, COPY] = [0, 1, 2]

/** The library's own takes a damaged length for a negative one, and then goes round for ever. */
export function unsnappy(input: Uint8Array, size: number): Uint8Array {
  const reader = new ByteReader(input)
  if (reader.varint() !== size) throw damaged('a page is not of its stated size')
  const output = new Uint8Array(size)
  let at = 0
  while (reader.left > 0) {
    const tag = reader.byte()
    const kind = tag & 3
    let length = (tag >> 2) + 1
    let source: Uint8Array = output
    let from: number
    if (kind === LITERAL) {
      if (length > 60) length = reader.unsigned(length - 60) + 1
      source = input
      from = reader.pass(length)
    } else {
      if (kind === NEAR_COPY) length = ((tag >> 2) & 7) + 4
      from =
        at - (kind === NEAR_COPY ? ((tag >> 5) << 8) | reader.byte() : reader.unsigned(kind === COPY ? 2 : 4))
      if (from < 0 || from === at) throw damaged('a page copies from before its start')
    }
    const end = at + length
    if (end > size) break
    if (length > 64) output.set(input.subarray(from, from + length), at)
    else while (at < end) output[at++] = source[from++] as number
    at = end
  }
  return output.subarray(0, at)
}
