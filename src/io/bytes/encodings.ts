// Text is UTF-8, or what a byte order mark or the option `encoding` says. Any other encoding is turned into UTF-8 here.
import type { Piece } from './data-source.js'
import { type Input, TextFault } from './input.js'
import { LF } from './text.js'

/** What the first bytes of a file, in hex, tell about it. */
type Signs = [start: RegExp, meaning: string][]

const byteOrderMarks: Signs = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe/, 'utf-16le'],
  [/^feff/, 'utf-16be'],
]
/** With no mark, UTF-16 would pass for UTF-8 that is full of zeros. */
const zeroBytes: Signs = [
  [/^((?!00)..00){2}/, 'utf-16le'],
  [/^(00(?!00)..){2}/, 'utf-16be'],
]
const notText: Signs = [
  [
    /^1f8b/,
    'the file is packed with gzip. Read it with linesAsync, csvAsync, jsonLinesAsync, jsonAsync or read, which unpack it',
  ],
  [
    /^504b0304|^d0cf11e0/,
    'this is a workbook or an archive, not text. Read an .xlsx workbook with read. Save an older one as .xlsx, and unpack an archive',
  ],
  [/^5041523115/, 'this is a Parquet file, not text. Read it with read, under a name that ends in .parquet'],
  [/^fffe0000|^0000feff/, 'the text is UTF-32, which cannot be read. Save it as UTF-8'],
]

function encodingOf(start: number[], { options: { encoding }, spell, isPastStart }: Input): string {
  const hex = isPastStart ? '' : start.map((byte) => byte.toString(16).padStart(2, '0')).join('')
  const told = (signs: Signs) => signs.find(([pattern]) => pattern.test(hex))?.[1]
  const wide = encoding === undefined && told(zeroBytes)
  const refusal =
    told(notText) ?? (wide && `the text has zero bytes. If it is UTF-16, pass ${spell('encoding', wide)}`)
  if (refusal) throw new TextFault(refusal)
  return new TextDecoder(told(byteOrderMarks) ?? encoding).encoding
}

export function badBytes({ encoding, spell }: Input): TextFault {
  const advice = `${spell('encoding', 'windows-1252')} (or windows-1250, windows-1251, gbk, shift_jis…)`
  const place = encoding === 'utf-8' ? 'the bytes are' : 'the bytes from here on are'
  return new TextFault(
    `${place} not valid ${encoding}. If the file has another encoding, name it, as in ${advice}`,
  )
}

/** Enough to tell every sign above. */
const telltaleBytes = 5

const encoder = /* @__PURE__ */ new TextEncoder()

/** Gives the pieces of one pass as UTF-8, which it does not check. With no piece, it gives what it has held back. */
export function asUtf8(input: Input): (piece?: Piece) => Uint8Array {
  /** The first bytes, while they are too few to show a mark. */
  let start: number[] | undefined = []
  let decoder: InstanceType<typeof TextDecoder> | undefined
  /** The first half of a surrogate pair, at the end of a piece of text. */
  let half = ''

  function ofText(piece: string): Uint8Array {
    const text = half + piece
    half = /[\ud800-\udbff]/.test(piece.slice(-1)) ? piece.slice(-1) : ''
    return encoder.encode(text.slice(0, text.length - half.length))
  }

  function ofBytes(bytes: Uint8Array, isLast: boolean): Uint8Array {
    try {
      // Node 20 reads Windows-1252 rightly only as a stream.
      return decoder
        ? encoder.encode(decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : ''))
        : bytes
    } catch {
      throw badBytes(input)
    }
  }

  return (piece) => {
    if (typeof piece === 'string' && !start?.length) {
      start = undefined
      input.encoding ??= 'utf-8'
      return ofText(piece)
    }
    const bytes = typeof piece === 'string' ? ofText(piece) : (piece ?? ofText(''))
    if (!start) return ofBytes(bytes, !piece)
    const held = start
    start = [...held, ...bytes.subarray(0, telltaleBytes - held.length)]
    // A short first line on a pipe must not wait for more.
    const isShortLine = start.at(-1) === LF && start.every((byte) => byte > 0 && byte < 0x80)
    if (piece && start.length < telltaleBytes && !isShortLine) return new Uint8Array()
    input.encoding = encodingOf(start, input)
    start = undefined
    if (input.encoding !== 'utf-8')
      decoder = new TextDecoder(input.encoding, { fatal: true, ignoreBOM: true })
    return ofBytes(held.length > 0 ? Uint8Array.from([...held, ...bytes]) : bytes, !piece)
  }
}
