import { fstatSync } from 'node:fs'
import type { DataSource } from '../../io/bytes/source.js'
import { nodeSource, sizeOnDisk } from '../../node/reading/streams.js'
import type { Terminal } from '../terminal.js'
import { CheckedReading, type Invocation } from './checked-reading.js'
import { commandContext, pathsOf, readOptionsOf } from './options.js'

/** How the command reads its files. With a terminal, it shows its progress there. */
export function inputOf(invocation: Invocation, files: string[], terminal?: Terminal): CheckedReading {
  const { chain, settings, warn, onReject } = invocation
  const options = { ...readOptionsOf(settings), onWarning: warn, onReject }
  return new CheckedReading(invocation, chain.uses.input, sourcesOf(files, terminal), options, commandContext)
}

export function sourcesOf(files: string[], terminal?: Terminal): DataSource[] {
  return pathsOf(files).map((path) => {
    if (path !== '-') return nodeSource(path, { onBytes: terminal?.progress(path, sizeOnDisk(path) ?? 0) })
    const [name, stats] = ['standard input', fstatSync(0)]
    const onBytes = process.stdin.isTTY
      ? undefined
      : terminal?.progress(name, stats.isFile() ? stats.size : 0)
    return nodeSource(process.stdin, { name, onBytes })
  })
}
