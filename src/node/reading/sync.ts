// The synchronous readers, which take only a path.
import { closeSync, fstatSync, openSync, readSync as readBytes } from 'node:fs'
import { notingTables, optionsFor } from '../../io/api/platform.js'
import { blockBytes } from '../../io/bytes/blocks.js'
import { type DataSource, type Pass, replayed } from '../../io/bytes/data-source.js'
import type { ReaderKind } from '../../io/reading/format.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { readAll } from '../../io/reading/run.js'
import { PLAN } from '../../sequences/engine/chain.js'
import type { Seq } from '../../sequences/seq.js'
import { fromBatches } from '../../sequences/sources/batches.js'
import { needs } from '../../support/errors.js'
import { heapLimit } from '../limits.js'
import { OpenFile, refuseFolder, versionOf } from './files.js'
import { pathOf } from './sources.js'

export function readSync<T>(name: string, kind: ReaderKind, given: unknown, settings: ReadOptions): Seq<T> {
  const options = optionsFor(name, kind, settings)
  const path = pathOf(given)
  if (!path) throw needs(name, `a path (${name}Async takes a stream)`, given)
  const records = fromBatches(name, function* () {
    const source = sourceAt(path)
    const context = { onTable: startTables(), heapBytes: heapLimit }
    try {
      yield* readAll(
        { formats: kind.formats, sources: [source], options, context },
        new AbortController().signal,
      ) as Iterable<T[]>
    } finally {
      source.close?.()
    }
  })
  const startTables = notingTables(records[PLAN])
  return records
}

function sourceAt(path: string): DataSource {
  const version = versionOf(path)
  if (version) {
    const file = new OpenFile(path, version)
    const open = () => passOver(file.descriptor, version.size)
    return {
      name: path,
      size: version.size,
      open,
      checkUnchanged: () => file.checkUnchanged(),
      close: () => file.close(),
    }
  }
  const descriptor = openSync(path, 'r')
  function start(): Pass {
    refuseFolder(path, fstatSync(descriptor))
    return passOver(descriptor)
  }
  return { name: path, open: replayed(start), close: () => closeSync(descriptor) }
}

/** Without a size, it reads from the descriptor's own position. */
function passOver(descriptor: number, size?: number): Pass {
  const buffer = new Uint8Array(Math.min(size ?? Infinity, blockBytes))
  let position = 0
  return {
    next() {
      const wanted = Math.min(buffer.length, (size ?? Infinity) - position)
      const count = readBytes(descriptor, buffer, 0, wanted, size === undefined ? null : position)
      position += count
      return count > 0 ? { value: buffer.subarray(0, count) } : { done: true, value: undefined }
    },
  }
}
