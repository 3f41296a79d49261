// Parquet and workbooks say at their end where everything is, so they are read from any position.

import type { DataSource } from '../data-source.js'
import { startsAsGzip } from '../gzip.js'

export interface WholeFile {
  size: number
  slice(start: number, end: number): Promise<Uint8Array>
}

/** Whether its bytes can be read where they are. If not, they are gathered in memory. */
export async function isInPlace(source: DataSource): Promise<boolean> {
  return source.slice !== undefined && !startsAsGzip(await source.slice(0, 2))
}

/** A stream can be read only once, and is both sniffed and opened. */
const gatheredStreams = /* @__PURE__ */ new WeakMap<DataSource, WholeFile>()

export async function wholeFileOf(source: DataSource, signal: AbortSignal): Promise<WholeFile> {
  if (await isInPlace(source)) return source as WholeFile
  const file = gatheredStreams.get(source) ?? (await gathered(source, signal))
  if (!source.slice) gatheredStreams.set(source, file)
  return file
}

const mostGatheredMiB = 512

async function gathered(source: DataSource, signal: AbortSignal): Promise<WholeFile> {
  const pieces: Uint8Array[] = []
  let size = 0
  const pass = source.open('read')
  try {
    for (let next = await pass.next(); !next.done; next = await pass.next()) {
      if (typeof next.value === 'string')
        throw new Error(`${source.name}: this format needs bytes, but got text`)
      size += next.value.length
      if (size > mostGatheredMiB * 2 ** 20) {
        throw new Error(
          `${source.name}: from a stream or from gzip this format is held in memory, and this is over ${mostGatheredMiB} MiB. Save it as a plain file, and read that`,
        )
      }
      pieces.push(new Uint8Array(next.value))
    }
    signal.throwIfAborted()
  } finally {
    await pass.return?.()
  }
  const whole = new Uint8Array(size)
  let at = 0
  for (const piece of pieces.splice(0)) {
    whole.set(piece, at)
    at += piece.length
  }
  return { size, slice: async (start, end) => whole.subarray(start, end) }
}
