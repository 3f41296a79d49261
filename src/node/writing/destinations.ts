// From a destination and a format to the target and the writer.

import type { Format } from '../../io/formats/table.js'
import type { FormatOptions, FormatWriter } from '../../io/writing/format.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { pathOf } from '../reading/sources.js'
import { openSpool } from '../spooling/spool.js'
import { fileTarget } from './files.js'
import { patternIn } from './path-pattern.js'
import { SplitOutput } from './split-output.js'
import { isWritable, streamTarget } from './streams.js'
import { type Fail, type Target, writeAll } from './target.js'

/** Where a writer writes: a path, a `file:` URL, a Node stream or a web stream. */
export type Destination = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>

export const writerOf =
  ({ write }: Format): FormatWriter =>
  (options) =>
    write({ ...options, openSpool })

export function openerOf(destination: Destination, end = true): (fail: Fail) => Target {
  return (fail) =>
    isWritable(destination)
      ? streamTarget(destination, end, fail)
      : fileTarget(pathOf(destination) as string, fail)
}

/** Writes one file, or several if the path names fields. */
export function writeToPath(
  path: string,
  elements: AsyncSeq<unknown>,
  writer: FormatWriter,
  options: FormatOptions,
  signal?: AbortSignal,
): Promise<number> {
  const pattern = patternIn(path)
  if (!pattern) return writeAll(elements, writer(options), openerOf(path), signal)
  const files = new SplitOutput(pattern)
  const format = writer({ ...options, omitted: pattern.folderColumns })
  const splitting = typeof format === 'function' ? files.splitting(format) : format.then(files.splitting)
  return writeAll(elements, splitting, () => files, signal)
}
