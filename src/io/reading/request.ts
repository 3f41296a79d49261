// What a format is told when it sniffs or opens a source.
import { Input } from '../bytes/input.js'
import type { TextRequest } from '../bytes/parts.js'
import type { OptionWording } from '../bytes/wording.js'
import type { ColumnLayout } from '../columns/column.js'
import { type Parser, type ParserContext, parserFor } from '../columns/parsing.js'
import type { FileTable } from './file-table.js'
import type { Layout } from './layout.js'
import type { ReadOptions } from './options.js'

/** What the caller knows beyond the options. None of it changes a value: it saves work, or lets a doubt pass. */
export interface ReadContext {
  spell?: OptionWording | undefined
  /** The only fields that the records need, nested ones by dotted name. */
  fields?: readonly string[] | undefined
  /** The columns that are computed with, if that is known. A doubt in another leaves its text as it is. */
  computed?: ReadonlySet<string> | undefined
  /** Whether no record will be written as CSV or a workbook, so that none needs the text of its row. */
  dropsText?: boolean | undefined
  /** Whether the rows go out as they come, so that they may start from a short sample when a pipe pauses. */
  isStreamedOut?: boolean | undefined
  isOnlySource?: boolean | undefined
  /** Reads a source whose name tells nothing as lines, and does not guess at its text. */
  fallback?: 'lines' | undefined
  /** Gets the layouts of all the files before the first record. */
  onLayouts?: ((files: { layout: Layout; input: Input }[]) => void) | undefined
  /** Gets each table before its first record. */
  onTable?: ((table: FileTable) => void) | undefined
  onStray?: ParserContext['onStray']
  /** Tells the size of the heap, where that is known. */
  heapBytes?: (() => number) | undefined
  /** Whether the layouts are to be shown, so that they must be whole. */
  isForShow?: boolean | undefined
  /** The key of an ordinary property for each record's origin, with `keepText`. */
  originKey?: symbol | undefined
}

export interface ReadRequest extends TextRequest, ParserContext, ReadContext {
  options: ReadOptions
  signal: AbortSignal
  doubts: Map<string, string>
  parserFor(column: ColumnLayout): Parser
}

export function requestFor(
  name: string,
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): ReadRequest {
  const only = keptFields(options)
  const { fields, computed, spell } = context
  return {
    ...context,
    input: new Input(name, options, spell),
    options: only === options.only ? options : { ...options, only },
    // A declared column is read even if nothing uses it, so that its bad rows are the same for every chain.
    fields: only ?? (fields && [...fields, ...Object.keys(options.columns ?? {})]),
    signal,
    doubts: new Map(),
    toleratesDoubts: (column) => options.doubts === 'text' || computed?.has(column) === false,
    parserFor(column) {
      return parserFor(column, this)
    },
  }
}

/** The same request for a look at the records, whose faults and notes the pass that reads them will report. */
export function forLook(request: ReadRequest): ReadRequest {
  const options = { ...request.options, onWarning: undefined }
  return { ...request, input: request.input.forLook(), options, onStray: undefined, onTable: undefined }
}

/** Makes the test of whether a record's own field is asked for, or holds a field that a chain reads. */
export function wantedBy({
  fields,
  options,
}: Pick<ReadRequest, 'fields' | 'options'>): (name: string) => boolean {
  if (!fields) return () => true
  const pathsOf = (field: string) =>
    field.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'))
  const wanted = new Set(options.only ? fields : fields.flatMap(pathsOf))
  return (name) => wanted.has(name)
}

/** The fields that `only` keeps. */
export function keptFields({ only, columns = {} }: ReadOptions): readonly string[] | undefined {
  return only === true ? Object.keys(columns) : only || undefined
}
