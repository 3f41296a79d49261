import { isRecord } from '../../../support/options.js'
import { type DataSource, firstPartOf } from '../../bytes/data-source.js'
import { ReadError } from '../../bytes/input.js'
import { mapBatches, type Work } from '../../bytes/work.js'
import type { ColumnLayout, ColumnType } from '../../columns/column.js'
import { sampledRows } from '../../columns/survey.js'
import type { FileFormat } from '../../reading/format.js'
import type { Layout } from '../../reading/layout.js'
import { forLook, type ReadRequest } from '../../reading/request.js'

/** The layout with the columns of the first records. A fault that comes after some of them is left to the reader. */
export function* layoutToShow(
  source: DataSource,
  layout: Layout,
  request: ReadRequest,
  open: FileFormat['open'],
): Work<Layout> {
  const look = forLook(request)
  const { input } = look
  const sample: unknown[] = []
  const warnings: string[] = []
  try {
    yield* mapBatches(open(firstPartOf(source), layout, look), (records) =>
      sample.push(...records.slice(0, sampledRows - sample.length)) < sampledRows ? [] : undefined,
    )
  } catch (error) {
    if (!(error instanceof ReadError) || sample.length === 0) throw error
  }
  const [array] =
    layout.format === 'json' && layout.at === undefined && sample.length === 1 ? arraysIn(sample[0], 3) : []
  if (array !== undefined)
    warnings.push(
      `${input.name} gives one record. For the records inside it, a document takes ${input.spell('at', array)}`,
    )
  return { ...layout, encoding: input.encoding ?? 'utf-8', columns: columnsOf(sample), warnings }
}

/** The paths of the arrays of records in a record. */
function arraysIn(record: unknown, depth: number): string[] {
  if (!isRecord(record) || depth === 0) return []
  return Object.entries(record).flatMap(([name, value]) =>
    Array.isArray(value) && isRecord(value[0])
      ? [name]
      : arraysIn(value, depth - 1).map((path) => `${name}.${path}`),
  )
}

function columnsOf(sample: unknown[]): ColumnLayout[] {
  const types = new Map<string, ColumnType>()
  for (const [name, value] of sample.filter(isRecord).flatMap(Object.entries)) {
    const [known, type] = [types.get(name) ?? 'empty', typeOf(value)]
    if (known === 'empty') types.set(name, type)
    else if (type !== 'empty' && type !== known) types.set(name, 'json')
  }
  return Array.from(types, ([name, type]) => ({ name, type }))
}

function typeOf(value: unknown): ColumnType {
  if (value === null) return 'empty'
  if (typeof value === 'object') return Array.isArray(value) ? 'list' : 'record'
  return typeof value === 'string' ? 'text' : (typeof value as 'number' | 'boolean')
}
