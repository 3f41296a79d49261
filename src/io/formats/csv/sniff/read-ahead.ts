// A file that can be read again is read ahead for the columns that its first rows leave open, and for no others.
import { ignore } from '../../../../support/promises.js'
import { lookAtLines } from '../../../bytes/decode.js'
import { ReadError } from '../../../bytes/input.js'
import type { LineBlock, Sink } from '../../../bytes/sink.js'
import type { DataSource } from '../../../bytes/source.js'
import { type Column, isNamed, type SampledCell } from '../../../columns/column.js'
import { sampledRows } from '../../../columns/inference.js'
import { typedColumnFor } from '../../../columns/plan.js'
import { isUnsettled } from '../../../columns/settling.js'
import { type ReadRequest, wantedBy } from '../../../reading/request.js'
import { tableBy } from '../table.js'
import { TableReader } from '../table-reader.js'
import type { ColumnSample, ColumnSamples } from './columns.js'
import type { TableSniffer } from './sniffer.js'

/** With fewer filled cells than this in the first rows, a column's type rests on too little. */
const fewCells = 100

/** Takes a column's cells from below the first rows, until it has what they lacked. */
interface Seeker extends Column {
  isDone(): boolean
}

export async function readAhead(
  source: DataSource,
  sniffer: TableSniffer,
  request: ReadRequest,
): Promise<void> {
  if (!sniffer.findings) return
  const { samples } = sniffer.findings
  const wants = wantedBy(request)
  const named = samples.columns.filter(({ layout: { name } }) => wants(name) && isNamed(request.hints, name))
  const hasAll = (column: ColumnSample) => sniffer.hasSeenAll && column.later.length === 0

  const isSparse = ({ layout, cells }: ColumnSample) =>
    samples.isGuessed(layout) && layout.type !== 'text' && cells.length < fewCells
  const sparse = named.filter((column) => isSparse(column) && !hasAll(column))
  await seek(source, sniffer, request, sparse, (column) => seekerOfCells(column, samples))
  const unsettled = sniffer.hasSeenAll
    ? []
    : named.filter(({ layout }) => isUnsettled(samples.context, layout))
  await seek(source, sniffer, request, unsettled, (column) => seekerOfNotation(column, samples))
}

function seekerOfCells({ cells, later }: ColumnSample, { lastLine }: ColumnSamples): Seeker {
  later.length = 0
  const isDone = () => cells.length >= sampledRows
  return {
    isDone,
    read: (cell, line) => line > lastLine && !isDone() && cells.push({ cell: cell.trim(), line }),
  }
}

function seekerOfNotation({ layout, later }: ColumnSample, { context }: ColumnSamples): Seeker {
  const typed = typedColumnFor(context, layout)
  let settler: SampledCell | undefined
  return {
    isDone: () => settler !== undefined,
    read(cell, line) {
      if (settler || !typed || typed.isRoutine(cell)) return
      typed.observe(cell)
      if (!typed.isRoutine(cell)) return
      settler = { cell: cell.trim(), line }
      later.push(settler)
    },
  }
}

async function seek(
  source: DataSource,
  sniffer: TableSniffer,
  request: ReadRequest,
  open: ColumnSample[],
  seekerOf: (column: ColumnSample) => Seeker,
): Promise<void> {
  if (open.length === 0) return
  const input = request.input.forLook()
  const table = tableBy(sniffer.layout(), input, { ...request.options, totals: 'skip' })
  const seekers = new Map(open.map((column) => [column.layout.position, seekerOf(column)]))
  const fields = open.map(({ layout }) => layout.name)
  const columns = table.names.map((_, position) => seekers.get(position))
  const reader = new TableReader(table, { fields, wants: () => false, columns, canReadAgain: true }, ignore)
  const look: Sink<LineBlock> = {
    write: (block) => reader.write(block),
    flush: ignore,
    end: () => reader.end(),
    get isDone() {
      return [...seekers.values()].every((seeker) => seeker.isDone())
    },
  }
  try {
    await lookAtLines(source, look, { ...request, input })
  } catch (error) {
    // The pass that reads the records reports the fault, after those above it.
    if (!(error instanceof ReadError)) throw error
  }
  for (const column of open) sniffer.findings?.samples.judge(column)
}
