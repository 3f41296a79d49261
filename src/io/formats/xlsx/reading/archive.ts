// A workbook is a zip archive of XML parts.
import type { Parser } from 'saxen'
import { ignore } from '../../../../support/promises.js'
import { ByteReader, damaged, several } from '../../../bytes/binary/byte-reader.js'
import { crc32 } from '../../../bytes/binary/crc.js'
import type { WholeFile } from '../../../bytes/binary/whole-file.js'
import { messageOf } from '../../../bytes/input.js'

/** The most that a part may unpack to, if it holds cells or their texts, and if it does not. */
const mostMiB = { large: 512, small: 32 }
/** No workbook comes near these, and the parser would hold all that lies within them. */
const [mostDepth, mostBetweenTags] = [100, 2 ** 20]

interface Entry {
  method: number
  checksum: number
  packedSize: number
  size: number
  start: number
}

/** Names have no prefix. Entities are decoded in text, and in the value that `attribute` gives. */
export interface XmlHandler {
  open?(name: string, attribute: (name: string) => string | undefined): void
  text?(text: string): void
  close?(name: string): void
  isDone?(): boolean
  isLarge?: boolean
}

export class Archive {
  constructor(
    private readonly file: WholeFile,
    /** By their paths in lower case. */
    private readonly entries: Map<string, Entry>,
    private readonly XmlParser: typeof Parser,
    private readonly signal: AbortSignal,
  ) {}

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase())
  }

  async parse(path: string, { open, text, close, isDone, isLarge }: XmlHandler): Promise<void> {
    const parser = new this.XmlParser()
    let [depth, sinceTag] = [0, 0]
    let getAttributes: () => Record<string, string>
    function attribute(name: string): string | undefined {
      const all = getAttributes()
      // A relation's id has a prefix, which the file may choose.
      const value = all[name === ':id' ? (Object.keys(all).find((key) => key.endsWith(name)) ?? '') : name]
      return value && withoutEntities(value)
    }
    parser.on('openTag', (name, attributes) => {
      if (++depth > mostDepth) throw damaged(`${path} is nested too deeply`)
      sinceTag = 0
      getAttributes = attributes
      open?.(localName(name), attribute)
    })
    parser.on('closeTag', (name) => {
      depth--
      close?.(localName(name))
    })
    if (text)
      parser.on('text', (xml) =>
        text(withoutEntities(xml.includes('\r') ? xml.replace(/\r\n?/g, '\n') : xml)),
      )
    if (text) parser.on('cdata', text)
    parser.on('error', (cause) => {
      throw damaged(`${path} is not XML (${messageOf(cause)})`)
    })
    let decoder: InstanceType<typeof TextDecoder> | undefined
    for await (const bytes of this.#unpacked(path, isLarge ? mostMiB.large : mostMiB.small)) {
      sinceTag += bytes.length
      decoder ??= new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8')
      parser.write(decoder.decode(bytes, { stream: true }))
      if (isDone?.()) return
      if (sinceTag > mostBetweenTags) throw damaged(`${path} has a text that is too long`)
    }
    parser.end()
  }

  /** A part is held to the size that it states, so one that is too large is refused before it is unpacked. */
  async *#unpacked(path: string, mostMiB: number): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(path.toLowerCase())
    if (!entry) throw damaged(`it lacks ${path}`)
    const { method, packedSize, size, start } = entry
    if (size > mostMiB * 2 ** 20)
      throw new RangeError(
        `${path} unpacks to over ${mostMiB} MiB, which is more than is read. Save the sheet as CSV`,
      )
    if (method !== 0 && method !== 8)
      throw new Error(`${path} is packed by method ${method}, which cannot be read`)
    const head = await part(this.file, start, 30)
    head.pass(26)
    const { bytes } = await part(this.file, start + 30 + head.unsigned(2) + head.unsigned(2), packedSize)
    const packed = new Blob([bytes]).stream()
    const reader = (
      method === 0 ? packed : packed.pipeThrough(new DecompressionStream('deflate-raw'))
    ).getReader()
    const next = () => reader.read().catch(() => Promise.reject(damaged(`${path} cannot be unpacked`)))
    let [count, checksum] = [0, 0]
    try {
      for (let piece = await next(); !piece.done; piece = await next()) {
        this.signal.throwIfAborted()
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
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1)

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The library's own would cut a character such as `&#128512;` to 16 bits. */
function withoutEntities(xml: string): string {
  if (!xml.includes('&')) return xml
  return xml.replace(/&(?:#(x?[\da-f]{1,7})|(amp|lt|gt|quot|apos));/gi, (all, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name] ?? all),
  )
}

async function part(file: WholeFile, start: number, length: number): Promise<ByteReader> {
  if (!(start >= 0 && start + length <= file.size)) throw damaged('a part lies outside the file')
  return new ByteReader(await file.slice(start, start + length))
}

/** A number that is too large for its field is all ones there, and stands in a field of 64 bits elsewhere. */
const elsewhere = 2 ** 32 - 1

/** Reads the list of parts, which is at the end, before a comment of up to 64 kB. */
export async function entriesOf(file: WholeFile): Promise<Map<string, Entry>> {
  const tailSize = Math.min(file.size, 2 ** 16 + 42)
  const { view } = await part(file, file.size - tailSize, tailSize)
  let at = tailSize - 22
  while (at >= 0 && view.getUint32(at, true) !== 0x06054b50) at--
  if (at < 0)
    throw new Error('this workbook has no list of its parts. It was cut short, or is still being written')
  let [count, size, start] = [
    view.getUint16(at + 10, true),
    view.getUint32(at + 12, true),
    view.getUint32(at + 16, true),
  ]
  if (at >= 20 && view.getUint32(at - 20, true) === 0x07064b50) {
    const end = await part(file, Number(view.getBigUint64(at - 12, true)) + 32, 24)
    ;[count, size, start] = several(3, () => Number(end.int64())) as [number, number, number]
  }
  const list = await part(file, start, size)
  return new Map(several(count, () => entryIn(list)))
}

function entryIn(list: ByteReader): [path: string, entry: Entry] {
  const at = list.pass(46)
  const [short, long] = [
    (offset: number) => list.view.getUint16(at + offset, true),
    (offset: number) => list.view.getUint32(at + offset, true),
  ]
  if (long(0) !== 0x02014b50) throw damaged('its list of parts cannot be read')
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
