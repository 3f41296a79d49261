// What the table of formats asks of a reader.
import { setOrigin } from '../../../../support/origin.js'
import { damaged, several } from '../../../bytes/binary/byte-reader.js'
import { isInPlace } from '../../../bytes/binary/whole-file.js'
import type { DataSource } from '../../../bytes/data-source.js'
import type { PartRange } from '../../../bytes/parts.js'
import { type Work, wait } from '../../../bytes/work.js'
import { tableFor } from '../../../reading/file-table.js'
import type { Layout } from '../../../reading/layout.js'
import { quickestMaker } from '../../../reading/record-maker.js'
import type { ReadRequest } from '../../../reading/request.js'
import { blockSize, ChunkReader, type Conversion } from '../pages/chunk-reader.js'
import type { Shape } from '../shapes.js'
import { layoutOf, narrowest, type SettledColumn, settled, settledAs, storedSchemaOf } from './columns.js'
import { openParquet, type ParquetFile } from './file.js'
import type { Form } from './leaves.js'
import { assembler, pruned } from './nesting.js'

export async function sniff(source: DataSource, request: ReadRequest): Promise<Layout> {
  const file = await openParquet(source, request)
  const columns = []
  for (const shape of file.columns) {
    const [wanted] = pruned([shape], request.fields)
    columns.push(layoutOf(wanted ? await settled(file, wanted, request) : narrowest(shape, request)))
  }
  return { format: 'parquet', skipped: [], columns, warnings: [] }
}

/** Few enough for the records of a batch to die young. */
const batchCells = 4096

export function* open(source: DataSource, layout: Layout, request: ReadRequest): Work {
  const file = yield* wait(openParquet(source, request))
  const layouts = new Map(layout.columns.map((column) => [column.name, column]))
  const columns: SettledColumn[] = []
  for (const shape of pruned(file.columns, request.fields))
    columns.push(yield* wait(settledAs(layouts.get(shape.element.name), file, shape, request)))
  const origin = { table: tableFor(layout, request, storedSchemaOf(file, columns)) }
  const make = quickestMaker(columns.map(({ shape }) => shape.element.name))
  const batchRows = Math.min(Math.ceil(batchCells / columns.length), blockSize)
  const { start, end } = request.range ?? { start: 0, end: file.metadata.row_groups.length }
  let lines = 0
  for (let group = start; group < end; group++) {
    const rows = Number(file.metadata.row_groups[group]?.num_rows)
    const readers: ColumnReader[] = []
    for (const column of rows > 0 ? columns : []) {
      request.signal.throwIfAborted()
      readers.push(yield* wait(readerOf(file, column, group, request)))
    }
    for (let left = rows; left > 0; left -= batchRows) {
      const count = Math.min(left, batchRows)
      const values = readers.map((read) => read(count))
      const records = recordsFrom(values, count, make)
      for (const record of records) setOrigin(record, origin, request.originKey)
      yield records
    }
    lines += rows
  }
  request.onPart?.({ start, end, lines })
}

function recordsFrom(columns: unknown[][], count: number, make: (values: unknown[]) => object): object[] {
  const values = new Array(columns.length)
  const records = new Array(count)
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < columns.length; at++) values[at] = (columns[at] as unknown[])[row]
    records[row] = make(values)
  }
  return records
}

/** Gives the values of so many more rows. A null is `undefined`, as an empty cell is. */
type ColumnReader = (count: number) => unknown[]

async function readerOf(
  file: ParquetFile,
  { shape, forms }: SettledColumn,
  group: number,
  request: ReadRequest,
): Promise<ColumnReader> {
  function fail(cause: unknown): never {
    throw file.explained(cause, shape, group)
  }
  const readers = new Map<Shape, ChunkReader>()
  for (const [leaf, form] of forms) {
    const makesObjects = ['bytes', 'json', 'record'].includes(form.layout.type)
    const chunk = await file.chunkOf(leaf, group).catch(fail)
    readers.set(leaf, new ChunkReader(chunk, leaf, checked(form), makesObjects))
  }
  const rows = Number(file.metadata.row_groups[group]?.num_rows)
  const flat = readers.get(shape)
  let next: (() => unknown) | undefined
  return (count) => {
    try {
      if (flat?.read(count)) return flat.values
      next ??= assembler(shape, rows, { ...request, readers, forms })
      return several(count, next)
    } catch (cause) {
      fail(cause)
    }
  }
}

/** A form may have been chosen by the statistics alone. */
function checked({ convert, limit }: Form): Conversion {
  if (!limit?.isShownBy) return convert
  return (stored) => {
    if (limit.fits(stored)) return convert(stored)
    throw damaged(`${limit.wider.convert(stored)} lies outside the range that is stated for its column`)
  }
}

/** Packed, a row takes far fewer bytes than it does as text, so it is counted as the line that it would be. */
const cellBytes = 8

export async function split(
  source: DataSource,
  request: ReadRequest,
  bytes: number,
): Promise<PartRange[] | undefined> {
  if (!(await isInPlace(source))) return undefined
  const { metadata } = await openParquet(source, request)
  const ranges: PartRange[] = []
  let [start, size] = [0, 0]
  for (const [index, group] of metadata.row_groups.entries()) {
    size += Math.max(Number(group.total_byte_size), Number(group.num_rows) * group.columns.length * cellBytes)
    if (size < bytes && index + 1 < metadata.row_groups.length) continue
    ranges.push({ start, end: index + 1 })
    ;[start, size] = [index + 1, 0]
  }
  return ranges
}
