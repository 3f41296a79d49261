// From sources to their formats and layouts. All is decided here, before the first record.
import type { DataSource } from '../../bytes/data-source.js'
import { type Work, wait } from '../../bytes/work.js'
import { type ColumnLayout, DoubtError, isRequired } from '../../columns/column.js'
import type { FileFormat } from '../format.js'
import { type Layout, missingColumn } from '../layout.js'
import type { ReadOptions } from '../options.js'
import { keptFields, type ReadContext, type ReadRequest, requestFor, wantedBy } from '../request.js'
import { addFolderColumns } from './folders.js'
import { chosenFormat } from './format-choice.js'
import { type SurveyedFile, settledLayouts } from './settling.js'
import { evidenceOf } from './surveying.js'

/** One run of a reader. */
export interface Reading {
  /** The formats to choose among. A lone one is taken whatever the source is called, and reads no folder's name. */
  formats: readonly FileFormat[]
  sources: DataSource[]
  options: ReadOptions
  context: ReadContext
}

/** One source, ready to be read. */
export interface Opening {
  source: DataSource
  format: FileFormat
  layout: Layout
  request: ReadRequest
}

export function* openingsOf(
  { formats, sources, options, context }: Reading,
  signal: AbortSignal,
): Work<Opening[]> {
  const files: (SurveyedFile & Opening)[] = []
  for (const source of sources) {
    signal.throwIfAborted()
    const requestWith = (options: ReadOptions) => requestFor(source.name, options, context, signal)
    const format = yield* chosenFormat(source, formats, requestWith(options), files.length === 0)
    const request = requestWith(format.optionsFor?.(options) ?? options)
    const sniffed = yield* format.sniff(source, request)
    const evidence = yield* evidenceOf({ source, format, sniffed, request })
    // The sample is let go, since thousands of files may be waiting.
    const { sample, ...layout } = sniffed
    const hasColumns = format.hasColumns === true && layout.columns.length > 0
    const file = { source, format, layout, request, input: request.input, evidence, hasColumns }
    if (!sample) addDeclaredColumns(file)
    if (formats.length > 1 && !format.givesLines) addFolderColumns(file, request)
    files.push(file)
    if (sources.length > 1) yield* wait(source.rest?.())
  }
  const layouts = settledLayouts(files, options)
  const openings = files.map(({ source, format, request }, at) => ({
    source,
    format,
    request,
    layout: layouts[at] as Layout,
  }))
  const areAllTables = files.every(({ format }) => format.hasColumns)
  for (const [at, opening] of openings.entries())
    if (files[at]?.hasColumns) checkColumns(opening, areAllTables)
  if (!context.isForShow) openings.forEach(refuseDoubts)
  return openings
}

/** JSON has no list of columns, and a declared name may be that of a nested field. */
function addDeclaredColumns({ layout, format, request }: Opening): void {
  const has = (name: string) => layout.columns.some((column) => column.name === name)
  const names = Object.keys(request.options.columns ?? {}).filter(
    (name) => !has(name) && (!format.hasColumns || has(name.split('.')[0] as string)),
  )
  layout.columns = [
    ...layout.columns,
    ...names.map((name) => ({ name, type: 'text', isGiven: true }) as const),
  ]
}

/** A column that the options name must be in one of the tables, or in all if it refuses an empty cell. */
function checkColumns({ layout, request: { input, options } }: Opening, areAllTables: boolean): void {
  const columns = new Map(layout.columns.map((column) => [column.name, column]))
  const has = (name: string) =>
    columns.has(name) || columns.get(name.split('.')[0] as string)?.type === 'record'
  const declared = Object.entries(options.columns ?? {})
  const named = areAllTables ? [...declared.map(([name]) => name), ...(keptFields(options) ?? [])] : []
  const lacking =
    named.find((name) => !has(name)) ??
    declared.find(([name, type]) => isRequired(type) && columns.get(name)?.isAbsent)?.[0]
  if (lacking === undefined) return
  const renaming = `${input.spell('header', ['a', 'b', '…'])} and ${input.spell('skip', [layout.header])}`
  const advice = layout.header ? [`To name the columns yourself, pass ${renaming}`] : []
  throw missingColumn(input, layout, lacking, ...advice)
}

function refuseDoubts({ layout, request }: Opening): void {
  const wants = wantedBy(request)
  const refused = layout.columns.find(
    ({ name, isGiven, doubt }) => doubt && wants(name) && (isGiven || !request.toleratesDoubts(name)),
  )
  if (refused) throw doubtErrorOf(layout, refused)
}

export const doubtErrorOf = ({ rows }: Layout, { doubt }: ColumnLayout): DoubtError | undefined =>
  doubt && new DoubtError(doubt.file, doubt.line, doubt.problem, undefined, rows ? 'line' : 'record')
