// From a destination and a format's name to the target and the writer.
import { fileURLToPath } from 'node:url'
import { extensionOf } from '../../io/bytes/extensions.js'
import { formats, onlyWritten } from '../../io/formats/table.js'
import type { FormatOptions, FormatWriter, WrittenFormat } from '../../io/writing/options.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { openSpool } from '../spooling/spool.js'
import { fileTarget } from './files.js'
import { patternIn } from './path-pattern.js'
import { SplitOutput } from './split-output.js'
import { isWritable, streamTarget } from './streams.js'
import { type Fail, type Target, writeAll } from './target.js'

/** Where a writer writes: a path, a `file:` URL, a Node stream or a web stream. */
export type Destination = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>

export const writtenFormats = (): WrittenFormat[] => [...formats, ...onlyWritten].filter(({ write }) => write)

/** Gives nothing for an extension that it does not know, where plain lines would pass for something else. */
export function formatToWrite(path: string): string | undefined {
  const extension = extensionOf(path) ?? ''
  return writtenFormats().find((format) =>
    (format.writtenExtensions ?? format.extensions).includes(extension),
  )?.name
}

export function writerNamed(name: string): FormatWriter {
  const write = writtenFormats().find((format) => format.name === name)?.write as FormatWriter
  return (options) => write({ ...options, openSpool })
}

export function pathOf(destination: Destination): string | undefined {
  if (destination instanceof URL) return fileURLToPath(destination)
  return typeof destination === 'string' ? destination : undefined
}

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
