// A header that has gone to standard output cannot gain a column, so some output waits in a temporary file.
import type { Revision } from '../../io/writing/blocks.js'
import { sizeOnDisk } from '../../node/reading/streams.js'
import { type Extent, ScratchFile } from '../../node/spooling/scratch-file.js'
import type { Target } from '../../node/writing/target.js'
import type { Settings } from '../arguments.js'
import type { ChainText } from '../chain/chain-text.js'
import { formatsOf } from '../input/options.js'
import type { Terminal } from '../terminal.js'

/** As in `{ ...row, ...match }` or `Object.assign(row, match)`. */
const addsSecondRecord = /,\s*\.\.\.|\bassign\b/

/**
 * Whether CSV or Markdown is likely to get a column after its first rows: from a later file, where JSON has no header
 * to tell of it, or from a join's first match. An input that may never end is not waited for.
 */
export function expectsLateColumns({ text, words }: ChainText, files: string[], settings: Settings): boolean {
  const { to, outputColumns } = settings
  if ((to !== 'csv' && to !== 'tsv' && to !== 'markdown') || outputColumns) return false
  if (files.length === 0 || files.some((path) => sizeOnDisk(path) === undefined)) return false
  const hasJson = formatsOf(files, settings).some((format) => format === 'json' || format === 'jsonl')
  const hasOuterJoin = words.includes('leftJoin') || words.includes('fullJoin')
  return (files.length > 1 && hasJson) || (hasOuterJoin && addsSecondRecord.test(text))
}

/** Prints all at the end. After a failure it prints the rows before it, as they would have been printed. */
export function heldOutput(terminal: Terminal): Target {
  const file = new ScratchFile(undefined, Infinity)
  const extents: Extent[] = []
  async function release(revise: Revision = (block) => block): Promise<void> {
    try {
      for (const extent of extents.splice(0)) {
        const block = new Uint8Array(extent[1])
        file.read(extent, block)
        await terminal.write(revise(block))
      }
    } finally {
      file.close()
    }
  }
  return {
    isLive: false,
    async write(block) {
      extents.push(file.append(block))
    },
    commit: release,
    discard: (_error, revise) => release(revise),
  }
}
