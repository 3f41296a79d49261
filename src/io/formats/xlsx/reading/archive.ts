// A workbook is a zip archive of XML parts.
import type { Parser } from 'saxen'
import { messageOf } from '../../../../support/errors.js'
import { damaged } from '../../../bytes/binary/byte-reader.js'
import type { WholeFile } from '../../../bytes/binary/whole-file.js'
import { type Entry, unpackedPart } from './zip.js'

/** The most that a part may unpack to, if it holds cells or their texts, and if it does not. */
const mostMiB = { large: 512, small: 32 }
/** No workbook comes near these, and the parser would hold all that lies within them. */
const [mostDepth, mostBetweenTags] = [100, 2 ** 20]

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
    const entry = this.entries.get(path.toLowerCase())
    if (!entry) throw damaged(`it lacks ${path}`)
    let decoder: InstanceType<typeof TextDecoder> | undefined
    for await (const bytes of unpackedPart(this.file, path, entry, isLarge ? mostMiB.large : mostMiB.small)) {
      this.signal.throwIfAborted()
      sinceTag += bytes.length
      decoder ??= new TextDecoder(encodingsByFirstByte[bytes[0] as number])
      parser.write(decoder.decode(bytes, { stream: true }))
      if (isDone?.()) return
      if (sinceTag > mostBetweenTags) throw damaged(`${path} has a text that is too long`)
    }
    parser.end()
  }
}

/** Without a byte order mark it is UTF-8. */
const encodingsByFirstByte: Record<number, string> = { 255: 'utf-16le', 254: 'utf-16be' }

const localName = (name: string) => name.slice(name.indexOf(':') + 1)

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The library's own would cut a character such as `&#128512;` to 16 bits. */
function withoutEntities(xml: string): string {
  if (!xml.includes('&')) return xml
  return xml.replace(/&(?:#(x?[\da-f]{1,7})|(amp|lt|gt|quot|apos));/gi, (all, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name] ?? all),
  )
}
