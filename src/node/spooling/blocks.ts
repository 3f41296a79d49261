// A list of stored entries lies in a scratch file as blocks, each of whole entries.
import type { ByteSink } from './byte-sink.js'
import type { Codebook } from './codebook.js'
import { ValueDecoder } from './decoder.js'
import type { Extent, ScratchFile } from './scratch-file.js'

export const storedBlockBytes = 64 * 1024

/** Moves what the sink holds to the file, as one more of the blocks. */
export function flush(sink: ByteSink, file: ScratchFile, blocks: Extent[]): void {
  if (sink.size > 0) blocks.push(file.append(sink.bytes.subarray(0, sink.size)))
  sink.size = 0
}

/** Decodes the entries of some blocks in turn, and holds one block at a time. */
export class EntryReader extends ValueDecoder {
  #nextBlock = 0
  #end = 0

  constructor(
    codebook: Codebook,
    private readonly file: ScratchFile,
    private readonly blocks: Extent[],
  ) {
    super(codebook)
  }

  /** Call it before each entry. */
  hasMore(): boolean {
    if (this.at < this.#end) return true
    const block = this.blocks[this.#nextBlock++]
    if (!block) return false
    this.#end = block[1]
    this.load(this.#end <= this.bytes.length ? this.bytes : Buffer.allocUnsafeSlow(this.#end + 1024))
    this.file.read(block, this.bytes)
    return true
  }

  /** Moves past the next value if its bytes are those of an earlier one in this block, and tells whether it did. */
  skipRepeat(start: number, length: number): boolean {
    const { bytes, at } = this
    if (at + length > this.#end) return false
    for (let offset = length - 1; offset >= 0; offset--)
      if (bytes[at + offset] !== bytes[start + offset]) return false
    this.at += length
    return true
  }
}
