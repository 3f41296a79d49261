import type { Spool } from '../../io/writing/format.js'
import { EntryReader, flush } from './blocks.js'
import { Codebook } from './codebook.js'
import { ValueEncoder } from './encoder.js'
import { type Extent, ScratchFile } from './scratch-file.js'

/** The open spools share one file, since output that is split by a field may have thousands of them. */
let shared: { file: ScratchFile; spools: Set<Spool> } | undefined

/** A spool in the system's folder for temporary files. */
export function openSpool(): Spool {
  shared ??= { file: new ScratchFile(undefined), spools: new Set() }
  const { file, spools } = shared
  const codebook = new Codebook()
  const blocks: Extent[] = []
  const spool: Spool = {
    add(lists) {
      // An encoder that stayed would keep its room, in each of thousands of spools.
      const encoder = new ValueEncoder(codebook, false)
      for (const list of lists) encoder.writeList(list)
      flush(encoder, file, blocks)
    },
    *lists() {
      for (const reader = new EntryReader(codebook, file, blocks); reader.hasMore(); )
        yield reader.read() as unknown[]
    },
    close() {
      if (spools.delete(spool) && spools.size === 0) file.close()
    },
  }
  spools.add(spool)
  return spool
}
