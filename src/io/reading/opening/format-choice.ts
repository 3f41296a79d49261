// Tells a source's format: by the options, else by its name, else by its first bytes.
import type { DataSource } from '../../bytes/data-source.js'
import { firstBytesOf } from '../../bytes/data-source.js'
import { extensionOf } from '../../bytes/extensions.js'
import type { Work } from '../../bytes/work.js'
import type { FileFormat } from '../format.js'
import type { FormatName } from '../layout.js'
import type { ReadOptions } from '../options.js'
import type { ReadRequest } from '../request.js'

export function formatByExtension<Format extends FileFormat>(
  formats: readonly Format[],
  name: string,
): Format | undefined {
  const extension = extensionOf(name)
  return formats.find(({ extensions }) => extensions.some((known) => known === extension))
}

export function* chosenFormat(
  source: DataSource,
  formats: readonly FileFormat[],
  { input, options, fallback }: ReadRequest,
  isFirst = true,
): Work<FileFormat> {
  const named = (name: FormatName) => formats.find((format) => format.name === name) as FileFormat
  if (formats.length === 1) return formats[0] as FileFormat
  const told = toldFormat(formats, source.name, options)
  if (told) return told
  // To look at a later stream would keep the lines of the earlier sources waiting for it.
  if (fallback && source.isLive && !isFirst) return named(fallback)
  const isNameless = !fallback && extensionOf(source.name) === undefined
  const start = yield* firstBytesOf(source, (start) =>
    isNameless && mayBeJson.test(start)
      ? !tellsKindOfJson.test(start)
      : start.length < signatureBytes && !start.includes('\n'),
  )
  const signed = formats.find(({ signature }) => signature?.test(start))
  if (signed) return signed
  if (fallback) return named(fallback)
  if (isNameless) return named(formatOfText(start))
  const choices = `${input.spell('format', 'lines')} if that is meant, or a format such as ${input.spell('format', 'csv')}`
  options.onWarning?.(
    `${source.name}: the extension names no format, so it is read as lines. Pass ${choices}`,
  )
  return named('lines')
}

/** The format that is known without a look at the source. */
export function toldFormat<Format extends FileFormat>(
  formats: readonly Format[],
  path: string,
  { format, at }: Pick<ReadOptions, 'format' | 'at'>,
): Format | undefined {
  const named = (wanted: FormatName) => formats.find(({ name }) => name === wanted)
  if (format) return named(format)
  return formatByExtension(formats, path) ?? (at === undefined ? undefined : named('json'))
}

const signatureBytes = 16
/** A first line that is a whole array may be a document, or the first of many. Only the next line tells. */
const tellsKindOfJson = /\S.*\n\s*\S|\}\s*\n/
const mayBeJson = /^(?:\xef\xbb\xbf)?\s*(?:[[{]|$)/

/** For an upload or a response that has no name. JSON Lines has a whole value on its first line. */
function formatOfText(start: string): 'jsonl' | 'json' | 'csv' {
  const text = start.replace(/^\xef\xbb\xbf/, '').trimStart()
  if (/^\{.*\}[ \t\r]*\n|^\[.*\][ \t\r]*\n\s*\[/.test(text)) return 'jsonl'
  return /^(?:\{\s*(?:["}]|$)|\[\s*(?:[-\d"[\]{]|true|false|null|$))/.test(text) ? 'json' : 'csv'
}
