import type { DataSource } from '../../bytes/data-source.js'
import type { PartRange } from '../../bytes/parts.js'
import { wait, workOf } from '../../bytes/work.js'
import type { FileFormat } from '../../reading/format.js'
import type { Layout } from '../../reading/layout.js'
import type { ReadRequest } from '../../reading/request.js'
import { quickestMaker } from '../csv/record-maker.js'
import { type ChunkCursor, readChunk } from './reading/chunks.js'
import { planByLayout, sniffColumn, wantedOf } from './reading/columns.js'
import { isGzip, openParquet } from './reading/file.js'
import { inOrder, type ParquetColumnPlan } from './reading/nesting.js'
import { parquetWriter } from './writing/writer.js'

/** Few enough for the records of a batch to die young. */
const batchCells = 4096

async function sniff(source: DataSource, request: ReadRequest): Promise<Layout> {
  const file = await openParquet(source, request)
  const layout: Layout = { format: 'parquet', skipped: [], columns: [], warnings: [] }
  for (const column of file.columns) {
    const sniffed = await sniffColumn(file, column, request)
    layout.columns.push(sniffed.layout)
    layout.warnings.push(...sniffed.warnings)
  }
  return layout
}

async function* open(source: DataSource, layout: Layout, request: ReadRequest): AsyncGenerator<object[]> {
  const { signal, range, onPart } = request
  const file = await openParquet(source, request)
  const types = new Map(layout.columns.map(({ name, type }) => [name, type]))
  const plans = new Map<string, ParquetColumnPlan>()
  for (const column of file.columns.filter((column) => wantedOf(column, request)?.length !== 0)) {
    const { name } = column.element
    plans.set(name, await planByLayout(file, column, types.get(name), request))
  }
  const make = inOrder([...plans.keys()], quickestMaker)
  const batchRows = Math.ceil(batchCells / (plans.size || 1))
  const { start, end } = range ?? { start: 0, end: file.metadata.row_groups.length }
  let lines = 0
  for (let index = start; index < end; index++) {
    const rows = Number(file.metadata.row_groups[index]?.num_rows)
    const cursors: ChunkCursor[] = []
    for (const [name, plan] of plans) {
      signal.throwIfAborted()
      cursors.push(await readChunk(file, name, plan, index))
    }
    for (let left = rows; left > 0; left -= batchRows)
      yield recordsFrom(cursors, Math.min(left, batchRows), make)
    lines += rows
  }
  onPart?.({ start, end, lines })
}

function recordsFrom(cursors: ChunkCursor[], count: number, make: (values: unknown[]) => object): object[] {
  const columns = cursors.map((cursor) => cursor.take(count))
  const values = new Array(columns.length)
  const records = new Array(count)
  for (let row = 0; row < count; row++) {
    for (let at = 0; at < columns.length; at++) values[at] = (columns[at] as unknown[])[row]
    records[row] = make(values)
  }
  return records
}

/** Packed, a row takes far fewer bytes than it does as text, so it is counted as the line that it would be. */
const cellBytes = 8

async function split(source: DataSource, _layout: Layout, request: ReadRequest, bytes: number) {
  if (!source.slice || (await isGzip(source))) return undefined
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

export const parquetFormat: FileFormat = {
  name: 'parquet',
  extensions: ['parquet', 'parq', 'pq'],
  // What follows the mark is the start of a page or of the footer, which tells it from a text that starts with PAR1.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches bytes
  signature: /^PAR[1E][\s\S]{0,8}[\x00-\x08\x15]/,
  hasColumns: true,
  sniff: (source, request) => wait(sniff(source, request)),
  open: (source, layout, request) => workOf(open(source, layout, request)),
  split,
  write: parquetWriter,
}
