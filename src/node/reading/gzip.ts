// Gzip's framing (RFC 1952) is read here, and only the compressed data is left to zlib. Node's own gunzip drops the
// text that it has unpacked when it meets a bad end, and stops in silence at zero padding.
import type { InflateRaw } from 'node:zlib'
import { damagedGzip, GzipError } from '../../io/bytes/gzip.js'
import { ignore } from '../../support/promises.js'

const DEFLATE = 8
const [HAS_HEADER_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0]

/** Unpacks each member in turn. All the text before a fault comes out before the error. */
export async function* gunzip(packed: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { constants, crc32, createInflateRaw } = await import('node:zlib')
  const input = new PackedBytes(packed)
  do {
    await skipHeader(input)
    let [checksum, size] = [0, 0]
    // With this flush, data that is cut short gives its text and no error. The missing trailer then tells.
    const inflater = createInflateRaw({ chunkSize: 64 * 1024, finishFlush: constants.Z_SYNC_FLUSH })
    for await (const text of inflate(input, inflater)) {
      checksum = crc32(text, checksum)
      size = (size + text.length) % 2 ** 32
      yield text
    }
    input.isTextWhole = await input.hasMore()
    if ((await input.integer(4)) !== checksum) throw damagedGzip('incorrect data check')
    if ((await input.integer(4)) !== size) throw damagedGzip('incorrect length check')
  } while (await input.skipZeros())
}

async function skipHeader(input: PackedBytes): Promise<void> {
  if ((await input.integer(1)) !== 0x1f || (await input.integer(1)) !== 0x8b) {
    throw new GzipError('the gzip data is damaged: other bytes follow its end', true)
  }
  input.isTextWhole = false
  const [method, flags] = [await input.integer(1), await input.integer(1)]
  if (method !== DEFLATE || flags & RESERVED) throw damagedGzip('unknown compression method or flags')
  await input.skip(6)
  if (flags & HAS_EXTRA) await input.skip(await input.integer(2))
  for (const flag of [HAS_NAME, HAS_COMMENT]) if (flags & flag) while ((await input.integer(1)) !== 0);
  if (flags & HAS_HEADER_CHECKSUM) await input.skip(2)
}

/** Unpacks one member's data, and leaves the bytes after it in `input`. */
async function* inflate(input: PackedBytes, inflater: InflateRaw): AsyncGenerator<Uint8Array> {
  async function feed(): Promise<void> {
    try {
      // Each piece is used up before the next is asked for, since a source may fill the same buffer again.
      while (await input.hasMore()) {
        const before = inflater.bytesWritten
        if (await new Promise((resolve) => inflater.write(input.piece, resolve))) return
        input.piece = input.piece.subarray(inflater.bytesWritten - before)
        if (input.piece.length > 0) return
      }
    } finally {
      inflater.end()
    }
  }
  const feeding = feed()
  feeding.catch(ignore)
  try {
    yield* inflater.iterator({ destroyOnReturn: false })
    await feeding
  } catch (error) {
    const { code, message } = Object(error) as NodeJS.ErrnoException
    throw String(code).startsWith('Z_') ? damagedGzip(message, false, error) : error
  } finally {
    inflater.destroy()
  }
}

class PackedBytes {
  /** What is left of the source's latest piece. */
  piece: Uint8Array = new Uint8Array(0)
  /** Whether the bytes so far reach past the end of a member's text. */
  isTextWhole = false

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  async hasMore(): Promise<boolean> {
    while (this.piece.length === 0) {
      const next = await this.source.next()
      if (next.done) return false
      this.piece = next.value
    }
    return true
  }

  /** Reads an integer of `size` bytes, the lowest first. */
  async integer(size: number): Promise<number> {
    let value = 0
    for (let index = 0; index < size; index++) {
      if (!(await this.hasMore())) throw damagedGzip('unexpected end of file', this.isTextWhole)
      value += (this.piece[0] as number) * 256 ** index
      this.piece = this.piece.subarray(1)
    }
    return value
  }

  async skip(count: number): Promise<void> {
    for (let index = 0; index < count; index++) await this.integer(1)
  }

  /** Passes over padding, and tells whether anything follows it. */
  async skipZeros(): Promise<boolean> {
    while (await this.hasMore()) {
      const end = this.piece.findIndex((byte) => byte !== 0)
      this.piece = this.piece.subarray(end < 0 ? this.piece.length : end)
      if (end >= 0) return true
    }
    return false
  }
}
