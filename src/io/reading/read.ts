// From sources to records, for any format.
import { show } from '../../support/errors.js'
import { isRecord } from '../../support/options.js'
import type { DataSource } from '../bytes/source.js'
import { ValueConverter } from '../columns/values.js'
import type { FileFormat } from './file-format.js'
import type { Layout } from './layout.js'
import type { ReadOptions } from './options.js'
import { type ReadRequest, wantedBy } from './request.js'
import { layoutOf, openingsOf, type ReadContext } from './sniff.js'

/** The records of each source in turn. All the sources are closed by the time it ends, however it ends. */
export async function* readBatches(
  sources: DataSource[],
  options: ReadOptions,
  context: ReadContext,
  signal: AbortSignal,
): AsyncGenerator<unknown[]> {
  const interrupt = () => {
    for (const source of sources) source.interrupt()
  }
  signal.addEventListener('abort', interrupt)
  try {
    for (const opening of await openingsOf(sources, options, context, signal)) {
      const { source, request } = opening
      signal.throwIfAborted()
      const [format, layout] = await layoutOf(opening)
      for (const warning of layout.warnings) options.onWarning?.(warning)
      context.onLayout?.(layout, source)
      yield* recordsOf(source, format, layout, request)
    }
  } catch (error) {
    if (!signal.aborted) throw error
  } finally {
    signal.removeEventListener('abort', interrupt)
    for (const source of sources) await source.close()
  }
}

/** The format's records, with the declared types, the columns of the other files and the file's name. */
export async function* recordsOf(
  source: DataSource,
  format: FileFormat,
  layout: Layout,
  request: ReadRequest,
): AsyncGenerator<unknown[]> {
  const { fileColumn } = request.options
  // CSV converts its cells, and adds the columns that it lacks, as it makes each record.
  const batches = layout.rows
    ? format.open(source, layout, request)
    : completed(source, format, layout, request)
  for await (const records of batches) {
    if (fileColumn !== undefined) addFileColumn(records, fileColumn, request)
    yield records
  }
}

/** For a format that has types of its own, and knows nothing of other files. */
async function* completed(
  source: DataSource,
  format: FileFormat,
  layout: Layout,
  request: ReadRequest,
): AsyncGenerator<unknown[]> {
  const wants = wantedBy(request)
  const known = format.hasColumns ? layout.columns.filter(({ name }) => wants(name)) : []
  const absent = known.filter(({ name, isAbsent }) => isAbsent && !request.hints.tested?.has(name))
  const converter = new ValueConverter(request, known)
  const own = { ...layout, columns: layout.columns.filter(({ isAbsent }) => !isAbsent) }
  for await (const batch of format.open(source, own, request)) {
    for (const records of converter.isNeeded ? converter.convert(batch) : [batch]) {
      for (const { name } of absent) for (const record of records) addField(record as object, name, undefined)
      yield records
    }
  }
  converter.end()
}

function addFileColumn(records: unknown[], name: string, { input }: ReadRequest): void {
  for (const record of records) {
    if (isRecord(record) && !Object.hasOwn(record, name)) addField(record, name, input.name)
    else {
      const problem = isRecord(record)
        ? 'its records have that field already'
        : `${show(record)} is no record`
      throw new TypeError(
        `${input.name}: ${input.spell('fileColumn', name)} cannot add a field, since ${problem}`,
      )
    }
  }
}

/** Assigning `__proto__` would not make it a field. */
function addField(record: object, name: string, value: unknown): void {
  if (name !== '__proto__') (record as Record<string, unknown>)[name] = value
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true })
}
