// Reads a zip archive. The numbers are the places of fields in its records, as the format defines them.

import { ignore } from '../../../../support/promises.js'
import { ByteReader, damaged, several } from '../../../bytes/binary/byte-reader.js'
import { crc32 } from '../../../bytes/binary/crc.js'
import type { WholeFile } from '../../../bytes/binary/whole-file.js'

export interface Entry {
  method: number
  checksum: number
  packedSize: number
  size: number
  start: number
}

async function part(file: WholeFile, start: number, length: number): Promise<ByteReader> {
  if (!(start >= 0 && start + length <= file.size)) throw damaged('a part lies outside the file')
  return new ByteReader(await file.slice(start, start + length))
}

/** A number that is too large for its field is all ones there, and stands in a field of 64 bits elsewhere. */
const elsewhere = 2 ** 32 - 1

const [STORED, DEFLATED] = [0, 8]

/** A part is held to the size that it states, so one that is too large is refused before it is unpacked. */
export async function* unpackedPart(
  file: WholeFile,
  path: string,
  entry: Entry,
  mostMiB: number,
): AsyncGenerator<Uint8Array> {
  const { method, packedSize, size, start } = entry
  if (size > mostMiB * 2 ** 20)
    throw new RangeError(
      `${path} unpacks to over ${mostMiB} MiB, which is more than is read. Save the sheet as CSV`,
    )
  if (method !== STORED && method !== DEFLATED)
    throw new Error(`${path} is packed by method ${method}, which cannot be read`)
  const head = await part(file, start, 30)
  head.pass(26)
  const { bytes } = await part(file, start + 30 + head.unsigned(2) + head.unsigned(2), packedSize)
  const packed = new Blob([bytes]).stream()
  const reader = (
    method === STORED ? packed : packed.pipeThrough(new DecompressionStream('deflate-raw'))
  ).getReader()
  const next = () => reader.read().catch(() => Promise.reject(damaged(`${path} cannot be unpacked`)))
  let [count, checksum] = [0, 0]
  try {
    for (let piece = await next(); !piece.done; piece = await next()) {
      count += piece.value.length
      if (count > size) throw damaged(`${path} unpacks to more than its stated size`)
      checksum = crc32(piece.value, checksum)
      yield piece.value
    }
  } finally {
    reader.cancel().catch(ignore)
  }
  if (checksum !== entry.checksum) throw damaged(`${path} fails its checksum`)
}

/** What each kind of record starts with. */
const signatures = { entry: 0x02014b50, end: 0x06054b50, placeOfWideEnd: 0x07064b50 }
const [endSize, placeOfWideEndSize, longestComment] = [22, 20, 2 ** 16]

/** Reads the list of parts, which is at the end, before any comment. */
export async function entriesOf(file: WholeFile): Promise<Map<string, Entry>> {
  const tailSize = Math.min(file.size, placeOfWideEndSize + endSize + longestComment)
  const { view } = await part(file, file.size - tailSize, tailSize)
  let at = tailSize - endSize
  while (at >= 0 && view.getUint32(at, true) !== signatures.end) at--
  if (at < 0)
    throw new Error('this workbook has no list of its parts. It was cut short, or is still being written')
  let count = view.getUint16(at + 10, true)
  let size = view.getUint32(at + 12, true)
  let start = view.getUint32(at + 16, true)
  const before = at - placeOfWideEndSize
  if (before >= 0 && view.getUint32(before, true) === signatures.placeOfWideEnd) {
    const end = await part(file, Number(view.getBigUint64(before + 8, true)) + 32, 24)
    ;[count, size, start] = several(3, () => Number(end.int64())) as [number, number, number]
  }
  const list = await part(file, start, size)
  return new Map(several(count, () => entryIn(list)))
}

function entryIn(list: ByteReader): [path: string, entry: Entry] {
  const at = list.pass(46)
  const short = (offset: number) => list.view.getUint16(at + offset, true)
  const long = (offset: number) => list.view.getUint32(at + offset, true)
  if (long(0) !== signatures.entry) throw damaged('its list of parts cannot be read')
  const path = new TextDecoder().decode(list.take(short(28)))
  const extras = new ByteReader(list.take(short(30)))
  list.pass(short(32))
  let wide: ByteReader | undefined
  function field(offset: number): number {
    while (long(offset) === elsewhere && !wide) {
      const [id, bytes] = [extras.unsigned(2), extras.take(extras.unsigned(2))]
      if (id === 1) wide = new ByteReader(bytes)
    }
    return long(offset) === elsewhere ? Number(wide?.int64()) : long(offset)
  }
  const entry = {
    method: short(10),
    checksum: long(16) | 0,
    size: field(24),
    packedSize: field(20),
    start: field(42),
  }
  return [path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry]
}
