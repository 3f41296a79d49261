// The rows of the format table for CSV and TSV.

import { decoded, lookAt, lookAtLines } from '../../bytes/decode.js'
import { tsvExtensions } from '../../bytes/extensions.js'
import { byteRanges } from '../../bytes/parts.js'
import { byLines } from '../../bytes/reader.js'
import type { Decoder, LineFormat } from '../../bytes/sink.js'
import type { DataSource } from '../../bytes/source.js'
import { type ColumnContext, isNamed } from '../../columns/column.js'
import { LateColumn } from '../../columns/late-column.js'
import { columnFor } from '../../columns/plan.js'
import type { FileFormat } from '../../reading/file-format.js'
import type { Layout } from '../../reading/layout.js'
import { type ReadRequest, type SyncRequest, wantedBy } from '../../reading/request.js'
import { BodyRows } from './body-rows.js'
import type { CsvRow } from './converter.js'
import type { RecordPlan } from './records.js'
import { readAhead } from './sniff/read-ahead.js'
import { TableSniffer } from './sniff/sniffer.js'
import { type KnownTable, tableBy } from './table.js'
import { TableReader } from './table-reader.js'
import { TotalsCheck } from './totals.js'

/** The passes that read one table by its layout. A synchronous reader and an asynchronous one both take them in turn. */
export class TableRun {
  readonly #table: KnownTable
  readonly #plan: RecordPlan
  #reader: TableReader | undefined

  constructor(layout: Layout, { input, options, fields, hints }: SyncRequest, canReadAgain: boolean) {
    const table = tableBy(layout, input, options)
    const { mayHaveDecimalCommas, usesDecimalCommas } = table.rows
    const context: ColumnContext = { input, options, hints, mayHaveDecimalCommas, usesDecimalCommas }
    const wants = wantedBy({ options, fields })
    const kept = layout.columns.filter(
      ({ name, position }) => wants(name) && (position !== undefined || !hints.tested?.has(name)),
    )
    const columns: RecordPlan['columns'] = table.names.map(() => undefined)
    for (const column of kept) {
      const { name, type, position } = column
      if (position === undefined) continue
      const isLate = type === 'empty'
      columns[position] = isLate
        ? new LateColumn(context, name, !canReadAgain && isNamed(hints, name))
        : columnFor(context, column)
    }
    this.#table = table
    this.#plan = {
      fields: kept.map(({ name }) => name),
      wants,
      columns,
      keptSpellings: hints.keptSpellings,
      canReadAgain,
    }
  }

  readonly records: LineFormat<CsvRow> = (_input, emit) => {
    this.#reader = new TableReader(this.#table, this.#plan, emit)
    return this.#reader
  }

  get hasLearned(): boolean {
    return this.#plan.columns.some((column) => column?.hasLearned)
  }

  /** After `records`: a look that tells whether the last row holds totals, if one is needed, and then the last records. */
  checkOfTotals(): { look: Decoder<never>; rest(): CsvRow[] } | undefined {
    const reader = this.#reader as TableReader
    if (!reader.totals.doubtful) return undefined
    const check = new TotalsCheck(reader.totals.doubtful)
    const { layout, options } = this.#table
    const look = byLines<never>((input) => new BodyRows(tableBy(layout, input, options), check))
    return { look, rest: () => reader.settleTotals(check.isTotals) }
  }
}

async function sniff(source: DataSource, request: ReadRequest): Promise<Layout> {
  const sniffer = new TableSniffer(request)
  await lookAtLines(source, sniffer, { ...request, input: sniffer.input })
  if (source.slice) await readAhead(source, sniffer, request)
  return sniffer.layout()
}

async function* open(source: DataSource, layout: Layout, request: ReadRequest): AsyncGenerator<CsvRow[]> {
  if (!layout.rows) return
  const run = new TableRun(layout, request, source.slice !== undefined)
  yield* decoded(source, byLines(run.records), request)
  const check = request.signal.aborted ? undefined : run.checkOfTotals()
  if (check) {
    await lookAt(source, check.look, { ...request, input: request.input.forLook() })
    const rest = check.rest()
    if (rest.length > 0) yield rest
  }
  if (request.range && run.hasLearned)
    throw new Error(`${source.name} cannot be read in parts: late cells settle a column`)
}

export const csvFile: FileFormat = {
  name: 'csv',
  extensions: ['csv'],
  hasColumns: true,
  sniff,
  open,
  split: byteRanges,
}

export const tsvFile: FileFormat = { ...csvFile, name: 'tsv', extensions: tsvExtensions }
