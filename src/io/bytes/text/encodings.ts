// Chooses the encoding of a file: by its byte order mark, by the `encoding` option, or by its bytes.
import type { Input } from '../input.js'
import { type Decode, latin1 } from './bytes.js'
import { decoderFor, latin1AsWindows1252 } from './decoders.js'
import { LF } from './lines.js'

export interface Encoding {
  /** The bytes in a code unit, and how to read one: enough to find line ends without decoding. */
  unit: 1 | 2
  codeAt(bytes: Uint8Array, index: number): number
  /** Decodes whole lines. */
  decode: Decode
  /** Whether the last text that `decode` gave is UTF-8. */
  isUtf8(): boolean
  /** What is wrong with a line that `decode` refused. */
  problem(): string
}

const byteAt = (bytes: Uint8Array, index: number) => bytes[index] as number

const codeUnits: Record<string, Pick<Encoding, 'unit' | 'codeAt'>> = {
  'utf-16le': { unit: 2, codeAt: (bytes, at) => byteAt(bytes, at) | (byteAt(bytes, at + 1) << 8) },
  'utf-16be': { unit: 2, codeAt: (bytes, at) => (byteAt(bytes, at) << 8) | byteAt(bytes, at + 1) },
}
const singleBytes = { unit: 1, codeAt: byteAt } as const

/** What the first bytes of a file, in hex, tell about it. */
type Signs = [start: RegExp, meaning: string][]

const byteOrderMarks: Signs = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe/, 'utf-16le'],
  [/^feff/, 'utf-16be'],
]
const zeroBytes: Signs = [
  [/^((?!00)..00){2}/, 'utf-16le'],
  [/^(00(?!00)..){2}/, 'utf-16be'],
]
const refusals: Signs = [
  [
    /^1f8b/,
    'the file is packed with gzip. Read it with linesAsync, csvAsync, jsonLinesAsync, jsonAsync or read, which unpack it',
  ],
  [/^504b0304|^d0cf11e0/, 'this is a workbook or an archive, not text. Save it as CSV, or unpack it'],
  [/^5041523115/, 'this is a Parquet file, not text. Read it with read, under a name that ends in .parquet'],
  [/^fffe0000|^0000feff/, 'the text is UTF-32, which cannot be read. Save it as UTF-8'],
]

/** Whether there are enough bytes to choose an encoding. A short first line on a pipe must not wait for more. */
export function showsEncoding(start: Uint8Array): boolean {
  if (start.length >= 4) return true
  return start.length >= 2 && start.at(-1) === LF && start.every((byte) => byte > 0 && byte < 0x80)
}

/** A byte order mark overrules the `encoding` option, as it does a label on the web. */
export function encodingOf(start: Uint8Array, input: Input): Encoding {
  const hex = Array.from(start.subarray(0, 5), (byte) => byte.toString(16).padStart(2, '0')).join('')
  const told = (signs: Signs) => signs.find(([pattern]) => pattern.test(hex))?.[1]
  const refusal = told(refusals)
  if (refusal) throw input.error(1, refusal)
  const { encoding } = input.options
  // The label "utf-16" names no byte order, so the file's own stands.
  const isOpen = encoding === undefined || /^utf-16$/i.test(encoding)
  const label = told(byteOrderMarks) ?? (isOpen ? told(zeroBytes) : undefined) ?? encoding
  return label ? named(label, input) : utf8OrWindows1252(input)
}

/** For a part of a file, which does not see the file's first bytes. */
export function encodingSoFar(input: Input): Encoding {
  const { encoding, options } = input
  return options.encoding ? named(encoding ?? options.encoding, input) : utf8OrWindows1252(input)
}

export function named(label: string, input: Input): Encoding {
  const name = new TextDecoder(label).encoding
  input.encoding = name
  const { unit, codeAt } = codeUnits[name] ?? singleBytes
  return {
    unit,
    codeAt,
    decode: decoderFor(name),
    isUtf8: () => name === 'utf-8',
    problem: () => `the bytes are not valid ${name}. Mend the line, or ${nameTheEncoding(input)}`,
  }
}

/** The first bytes outside ASCII decide, and a later conflict is refused. */
function utf8OrWindows1252(input: Input): Encoding {
  const fromUtf8 = decoderFor('utf-8')
  let isUtf8 = input.isPastStart && input.encoding ? input.encoding === 'utf-8' : undefined
  return {
    unit: 1,
    codeAt: byteAt,
    decode(bytes) {
      const text = isUtf8 === false ? undefined : fromUtf8(bytes)
      if (isUtf8 || text?.length === bytes.length) return text
      const characters = latin1(bytes)
      isUtf8 ??= spellsUtf8(characters.match(outsideAscii)?.[0] ?? '')
      input.encoding = isUtf8 ? 'utf-8' : 'windows-1252'
      if (isUtf8) return text
      return isWestern(characters) ? latin1AsWindows1252(characters) : undefined
    },
    isUtf8: () => isUtf8 !== false,
    problem: () =>
      isUtf8
        ? `the text began as UTF-8, but these bytes are not UTF-8. Mend the line, or ${nameTheEncoding(input)}`
        : `the text is not UTF-8 throughout, nor does it read as Windows-1252: ${nameTheEncoding(input)}`,
  }
}

function nameTheEncoding({ spell }: Input): string {
  return `name the encoding, as in ${spell('encoding', 'windows-1252')} (or windows-1251, gbk, shift_jis…)`
}

// These patterns read bytes as Latin-1 characters.
const outsideAscii = /[\x80-\xff]+/g
/** Unassigned bytes, Shift JIS kana, or four different letters and signs in a row, as other scripts have. */
const otherScript =
  /[\x81\x8d\x8f\x90\x9d]|[\x82\x83].[\x82\x83].[\x82\x83]|([\xa1-\xff])(?!\1\1)[\xa1-\xff]{3}/
/** Such as `ß“` and `é »`, which are valid UTF-8 by chance. */
const letterAndPunctuation = /^[\xc9\xdf-\xef][\x85\x92-\x94\xa0\xab\xbb]+$/

function spellsUtf8(run: string): boolean {
  // Most runs in Western text fail this test, which is far cheaper than a decoder's exception.
  if (!/^[\xc2-\xf4][\x80-\xbf]/.test(run)) return false
  return decoderFor('utf-8')(Uint8Array.from(run, (character) => character.charCodeAt(0))) !== undefined
}

function isWestern(characters: string): boolean {
  const runs = characters.match(outsideAscii) ?? []
  const isStrayUtf8 = (run: string) => !letterAndPunctuation.test(run) && spellsUtf8(run)
  return !otherScript.test(characters) && !runs.some(isStrayUtf8)
}
