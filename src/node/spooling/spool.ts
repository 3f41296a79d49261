import type { Spool } from '../../io/formats/parquet/spool.js'
import { BlockReader, flush, storedBlockBytes } from './blocks.js'
import { Codebook } from './codebook.js'
import { ValueDecoder } from './decoder.js'
import { ValueEncoder } from './encoder.js'
import { type Extent, ScratchFile } from './scratch-file.js'

/** The open spools share one file, since output that is split by a field may have thousands of them. */
let shared: { file: ScratchFile; spools: Set<Spool> } | undefined

/** A spool in the system's folder for temporary files. One that stays small never touches the disk. */
export function openSpool(): Spool {
  shared ??= { file: new ScratchFile(undefined), spools: new Set() }
  const { file, spools } = shared
  const codebook = new Codebook()
  const encoder = new ValueEncoder(codebook, false)
  const blocks: Extent[] = []
  const spool: Spool = {
    add(row) {
      encoder.writeList(row)
      if (encoder.size >= storedBlockBytes) flush(encoder, file, blocks)
    },
    *rows() {
      for (const reader = new BlockReader(codebook, file, blocks); reader.hasMore(); ) yield rowFrom(reader)
      const rest = new ValueDecoder(codebook)
      for (rest.load(encoder.bytes); rest.at < encoder.size; ) yield rowFrom(rest)
    },
    close() {
      if (spools.delete(spool) && spools.size === 0) file.close()
    },
  }
  spools.add(spool)
  return spool
}

function rowFrom(decoder: ValueDecoder): [unknown[], number] {
  const start = decoder.at
  return [decoder.read() as unknown[], decoder.at - start]
}
