// Decoders that follow the WHATWG Encoding Standard, as browsers do, also where Node's `TextDecoder` departs from it.
import { type Decode, latin1 } from './bytes.js'
import { koreanDecoder } from './korean.js'

/** `name` is the standard name of the encoding, as `TextDecoder` reports it. */
export function decoderFor(name: string): Decode {
  if (name === 'utf-8') return utf8Decoder()
  if (name === 'windows-1252') return (bytes) => latin1AsWindows1252(latin1(bytes))
  if (name === 'euc-kr') return koreanDecoder(builtIn(name))
  // The standard reads GBK as GB18030. Node has an older table for it, without the euro sign.
  const decode = corrected(builtIn(name === 'gbk' ? 'gb18030' : name), corrections[name] ?? {})
  const invalid = neverDecoded[name]
  if (!invalid) return decode
  return (bytes) => {
    const text = decode(bytes)
    return text === undefined || invalid.test(text) ? undefined : text
  }
}

function builtIn(name: string, { asStream = false } = {}): Decode {
  const fresh = () => new TextDecoder(name, { fatal: true, ignoreBOM: true })
  let decoder = fresh()
  return (bytes) => {
    try {
      return asStream ? decoder.decode(bytes, { stream: true }) + decoder.decode() : decoder.decode(bytes)
    } catch {
      decoder = fresh()
      return undefined
    }
  }
}

/** Node has two decoders for UTF-8. The one for streams is the quicker where much of the text is outside ASCII. */
function utf8Decoder(): Decode {
  const [whole, streamed] = [builtIn('utf-8'), builtIn('utf-8', { asStream: true })]
  let wasAscii = true
  return (bytes) => {
    const text = wasAscii ? whole(bytes) : streamed(bytes)
    wasAscii = text?.length === bytes.length
    return text
  }
}

const asciiControls = { 26: '\x1a', 28: '\x1c', 127: '\x7f' }

/** The right character for each single byte that Node reads as another. */
const corrections: Record<string, Record<number, string>> = {
  shift_jis: asciiControls,
  ibm866: asciiControls,
  'koi8-u': { 174: 'ў', 190: 'Ў' },
}

/** What Node makes of bytes that it has no character for, such as the Hong Kong additions to Big5. */
const neverDecoded: Record<string, RegExp> = {
  big5: /[\x80\ue000-\uf8ff]/,
  'euc-jp': /[\x80-\x9f]/,
  'windows-874': /[\ue000-\uf8ff]/,
}

function corrected(decode: Decode, characters: Record<number, string>): Decode {
  const wrong = Object.entries(characters)
    .map(([byte, right]) => [decode(Uint8Array.of(Number(byte))), right] as const)
    .filter(([given, right]) => given !== right)
  if (wrong.length === 0) return decode
  const rightFor = new Map(wrong)
  const pattern = new RegExp(`[${[...rightFor.keys()].join('')}]`, 'g')
  return (bytes) => decode(bytes)?.replace(pattern, (given) => rightFor.get(given) as string)
}

/** Bytes 0x80 to 0x9f. Many Node releases have a `TextDecoder` that reads them as Latin-1's control characters. */
const windowsSigns = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

export function latin1AsWindows1252(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (sign) => windowsSigns.charAt(sign.charCodeAt(0) - 0x80))
}
