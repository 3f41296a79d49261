// From sources to their formats and layouts.

import { extensionOf } from '../bytes/extensions.js'
import type { OptionWording } from '../bytes/input.js'
import type { DataSource } from '../bytes/source.js'
import { latin1 } from '../bytes/text/bytes.js'
import { missingColumn } from '../columns/absent.js'
import { isRequired } from '../columns/plan.js'
import { formatByExtension, formatNamed, formats } from '../formats/table.js'
import type { FileFormat } from './file-format.js'
import type { Layout } from './layout.js'
import { mergeLayouts } from './merge.js'
import type { ReadOptions } from './options.js'
import { type ColumnHints, type ReadRequest, requestFor, requiredBy } from './request.js'

/** What the command knows beyond the options. */
export interface ReadContext {
  spell?: OptionWording | undefined
  /** The only fields that the records need, nested ones by dotted name. */
  fields?: readonly string[] | undefined
  hints?: ColumnHints | undefined
  /** Reads a source whose name tells nothing as lines, and does not guess at its text. */
  fallback?: 'lines' | undefined
  /** Gets each file's layout before its first record. */
  onLayout?: ((layout: Layout, source: DataSource) => void) | undefined
  /** Whether the layouts are to be shown, so that they must be whole. */
  isForShow?: boolean | undefined
}

/** One source of a run. A table has its layout from the start. */
export interface Opening {
  source: DataSource
  request: ReadRequest
  format?: FileFormat
  layout?: Layout
  /** What went wrong with it. That waits for its turn, so that the records before it are delivered. */
  failure?: { error: unknown }
}

export function requestOf(
  source: DataSource,
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): ReadRequest {
  const { spell, fields, hints = {}, isForShow } = context
  const request = requestFor(source.name, options, spell)
  // A declared column is read even if nothing uses it, so that its bad rows are the same for every chain.
  const needed = fields && [...fields, ...Object.keys(options.columns ?? {})]
  return { ...request, fields: request.fields ?? needed, hints, signal, isForShow }
}

/** Sniffs the tables among the sources, and merges their layouts. */
export async function openingsOf(
  sources: DataSource[],
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): Promise<Opening[]> {
  const openings: Opening[] = []
  for (const source of sources) {
    const request = requestOf(source, options, context, signal)
    const opening: Opening = {
      source,
      request: sources.length > 1 ? { ...request, requiredColumns: [] } : request,
    }
    openings.push(opening)
    try {
      opening.format = await formatOf(source, opening.request, context, openings.length === 1)
      if (opening.format.hasColumns) opening.layout = await opening.format.sniff(source, opening.request)
    } catch (error) {
      opening.failure = { error }
      break
    }
  }
  const tables = openings.filter((opening): opening is Required<Opening> =>
    Boolean(opening.layout?.columns.length),
  )
  const merged = mergeLayouts(
    tables.map(({ request: { input }, layout }) => ({ input, layout })),
    context.hints ?? {},
  )
  const areAllTables = openings.every(({ layout }) => layout)
  for (const [index, table] of tables.entries()) {
    table.layout = merged[index] as Layout
    checkColumns(table.layout, table.request, areAllTables)
  }
  return openings
}

/** A declared column must be in one of the tables, or in all if it refuses an empty cell. */
function checkColumns(layout: Layout, { input, options }: ReadRequest, areAllTables: boolean): void {
  const columns = new Map(layout.columns.map((column) => [column.name, column]))
  const has = (name: string) =>
    columns.has(name) || columns.get(name.split('.')[0] as string)?.type === 'record'
  const unknown = areAllTables ? requiredBy(options).find((name) => !has(name)) : undefined
  if (unknown !== undefined) throw missingColumn(input, layout, unknown)
  const lacking = Object.entries(options.columns ?? {}).find(
    ([name, type]) => isRequired(type) && columns.get(name)?.isAbsent,
  )
  if (lacking) throw missingColumn(input, layout, lacking[0])
}

export async function layoutOf(opening: Opening): Promise<[FileFormat, Layout]> {
  const { source, request, layout, failure } = opening
  if (failure) throw failure.error
  const format = opening.format as FileFormat
  return [format, layout ?? (await format.sniff(source, request))]
}

/** The merged layout of each source. Streams are used up by this. */
export async function sniffSources(
  sources: DataSource[],
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): Promise<Layout[]> {
  try {
    const layouts: Layout[] = []
    for (const opening of await openingsOf(sources, options, { isForShow: true, ...context }, signal)) {
      layouts.push((await layoutOf(opening))[1])
    }
    return layouts
  } finally {
    for (const source of sources) await source.close()
  }
}

async function formatOf(
  source: DataSource,
  { input, options }: ReadRequest,
  { fallback }: ReadContext,
  isFirst: boolean,
): Promise<FileFormat> {
  const told = options.format ? formatNamed(options.format) : formatByExtension(source.name)
  if (told || options.at !== undefined) return told ?? formatNamed('json')
  // To look at a later stream would keep the lines of the earlier sources waiting for it.
  if (fallback && !source.slice && !isFirst) return formatNamed(fallback)
  const start = await startOf(source)
  const signed = formats.find(({ signature }) => signature?.test(start))
  if (signed || fallback) return signed ?? formatNamed('lines')
  if (extensionOf(source.name) === undefined) return formatNamed(formatOfText(start))
  const choices = `${input.spell('format', 'lines')} if that is meant, or a format such as ${input.spell('format', 'csv')}`
  options.onWarning?.(`${source.name} is read as lines, since its extension names no format. Pass ${choices}`)
  return formatNamed('lines')
}

/** For an upload or a response that has no name. JSON Lines has a whole object on its first line, and then another. */
function formatOfText(start: string): 'jsonl' | 'json' | 'csv' {
  const text = start.replace(/^\xef\xbb\xbf/, '').trimStart()
  if (/^\{.*\}[ \t\r]*\n\s*\{|^\[.*\][ \t\r]*\n\s*\[/.test(text)) return 'jsonl'
  return /^(?:\{\s*(?:["}]|$)|\[\s*(?:[-\d"[\]{]|true|false|null|$))/.test(text) ? 'json' : 'csv'
}

/** The first piece, or enough pieces to show a signature. */
async function startOf(source: DataSource): Promise<string> {
  const pass = await source.open('look')
  try {
    let start = ''
    while (start.length < 8 && !start.includes('\n')) {
      const { done, value } = await pass.next()
      if (done) break
      start += typeof value === 'string' ? value : latin1(value.subarray(0, 2 ** 16))
    }
    return start
  } finally {
    await pass.close()
  }
}
