// Every row group of a Parquet file has the same columns and types, and so has every file of a split output. Only the
// last row can settle them, so the rows are surveyed and spooled as they come, and written at the end.
import type { KeyValue } from 'hyparquet'
import type { SchemaElement } from 'hyparquet-writer'
import { show } from '../../../../support/errors.js'
import { equal } from '../../../../values/equal.js'
import { messageOf } from '../../../bytes/input.js'
import type { ParquetWriterLibrary } from '../libraries.js'
import type { Shape, StoredSchema } from '../shapes.js'
import type { Spool } from '../spool.js'
import { blockRows, PendingColumn, type SpooledColumn } from './blocks.js'
import { allowsDictionary, storedIn, type WrittenColumn, writtenColumn } from './schema.js'
import { Survey } from './survey.js'

/** About how many bytes may wait in the blocks of all the files together. */
const mostPendingBytes = 8 * 2 ** 20
/** A row group is held in memory, so it ends with the block that brings it to so many rows or bytes. */
const groupRows = 4 * blockRows
const groupBytes = 12 * 2 ** 20

/** What the files of one output share. */
export class ParquetOutput {
  readonly surveys: Survey[] = []
  /** The schema of the Parquet file that the first column comes from. */
  source: StoredSchema | undefined
  rows = 0
  pendingBytes = 0
  readonly files = new Set<ParquetRows>()

  constructor(
    readonly library: ParquetWriterLibrary,
    /** The name of each column. */
    readonly nameAt: (at: number) => string,
  ) {}

  /** A column that comes late is missing in the rows before. */
  surveyAt(at: number): Survey {
    while (this.surveys.length <= at)
      this.surveys.push(Object.assign(new Survey(this.library), { hasMissing: this.rows > 0 }))
    return this.surveys[at] as Survey
  }

  columns(): WrittenColumn[] {
    return this.surveys.map((survey, at) => writtenColumn(this.nameAt(at), survey, true, true))
  }

  /** What Arrow noted of the source holds only if no column has changed. */
  notesFor(columns: WrittenColumn[]): KeyValue[] | undefined {
    const { arrow, columns: shapes = [] } = this.source ?? {}
    const unchanged = (shape: Shape) =>
      writtenColumn(shape.element.name, new Survey(this.library, shape), true, true).schema
    return arrow &&
      equal(
        shapes.map(unchanged),
        columns.map(({ schema }) => schema),
      )
      ? [arrow]
      : undefined
  }

  explained(cause: unknown, at: number, row?: number): Error {
    const place = `the column ${show(this.nameAt(at))}${row ? ` of row ${row}` : ''}`
    return new Error(`${place} cannot be written as Parquet: ${messageOf(cause)}`, { cause })
  }
}

/** The rows of one file. */
export class ParquetRows {
  readonly #pending: PendingColumn[] = []
  #block = { rows: 0, bytes: 0 }
  readonly #spooled: { rows: number; bytes: number; width: number }[] = []
  #spool: Spool | undefined

  constructor(
    private readonly output: ParquetOutput,
    private readonly openSpool: () => Spool,
  ) {
    output.files.add(this)
  }

  add(cells: readonly unknown[]): void {
    const { output } = this
    const pending = this.#pending
    const block = this.#block
    while (pending.length < Math.max(cells.length, output.surveys.length))
      pending.push(new PendingColumn(output.surveyAt(pending.length)))
    let [at, bytes] = [0, 0]
    try {
      for (; at < pending.length; at++) bytes += (pending[at] as PendingColumn).set(block.rows, cells[at])
    } catch (cause) {
      throw output.explained(cause, at, output.rows + 1)
    }
    output.rows++
    output.pendingBytes += bytes
    block.bytes += bytes
    if (++block.rows === blockRows) this.#spill()
    else if (output.pendingBytes > mostPendingBytes) for (const file of output.files) file.#spill()
  }

  #spill(): void {
    const { rows, bytes } = this.#block
    if (rows === 0) return
    this.#spool ??= this.openSpool()
    this.#spool.add(this.#pending.map((column) => column.take(rows)))
    this.#spooled.push({ rows, bytes, width: this.#pending.length })
    this.output.pendingBytes -= bytes
    this.#block = { rows: 0, bytes: 0 }
  }

  /** The last block is still in memory, so a small file never touches the disk. */
  *#blocks(): Generator<[rows: number, bytes: number, columns: SpooledColumn[]]> {
    const lists = this.#spool?.lists()
    const nextColumn = () => lists?.next().value as SpooledColumn
    for (const { rows, bytes, width } of this.#spooled)
      yield [rows, bytes, Array.from({ length: width }, nextColumn)]
    const { rows, bytes } = this.#block
    if (rows > 0) yield [rows, bytes, this.#pending.map((column) => column.take(rows))]
  }

  /** Each row group is a list of columns. */
  *#groups(columns: WrittenColumn[]): Generator<unknown[][]> {
    const newGroup = () => ({ rows: 0, bytes: 0, data: columns.map((): unknown[] => []) })
    let group = newGroup()
    for (const [rows, bytes, spooled] of this.#blocks()) {
      for (const [at, column] of columns.entries()) {
        try {
          append(group.data[at] as unknown[], rows, column, spooled[at])
        } catch (cause) {
          throw this.output.explained(cause, at)
        }
      }
      group.rows += rows
      // A column that came later takes room in these rows too.
      group.bytes += bytes + 8 * rows * (columns.length - spooled.length)
      if (group.rows < groupRows && group.bytes < groupBytes) continue
      yield group.data
      group = newGroup()
    }
    if (group.rows > 0) yield group.data
  }

  *bytes(): Generator<Uint8Array> {
    const { output } = this
    const columns = output.columns()
    const writer = new output.library.ByteWriter()
    const schema = [
      { name: 'root', num_children: columns.length },
      ...columns.flatMap(({ schema }) => schema),
    ]
    const file = new output.library.ParquetWriter({
      writer,
      schema: schema as SchemaElement[],
      kvMetadata: output.notesFor(columns),
    })
    const settings = columns.map(({ schema }, at) => ({
      name: output.nameAt(at),
      encoding: allowsDictionary(output.surveyAt(at)) ? undefined : ('PLAIN' as const),
      // Intervals have no order.
      statistics: !schema.some(({ converted_type }) => converted_type === 'INTERVAL'),
    }))
    /** The writer keeps its offset in the file apart from its index in the buffer, so that it can be emptied. */
    function drained(): Uint8Array {
      const bytes = writer.getBytes().slice()
      writer.index = 0
      return bytes
    }
    for (const group of this.#groups(columns)) {
      file.write({
        columnData: settings.map((setting, at) => ({ ...setting, data: group[at] as unknown[] })),
        rowGroupSize: 2 * groupRows,
      })
      yield drained()
    }
    file.finish()
    yield drained()
  }

  close(): void {
    this.output.files.delete(this)
    this.#spool?.close()
  }
}

function append(
  data: unknown[],
  rows: number,
  column: WrittenColumn,
  spooled: SpooledColumn | undefined,
): void {
  const bytes = (spooled?.pop() as Uint8Array | undefined) ?? new Uint8Array(2 * rows)
  const stored = spooled?.map((value) => storedIn(column, value)) ?? []
  const places = new Uint16Array(bytes.buffer, bytes.byteOffset, rows)
  for (let row = 0; row < rows; row++) data.push(stored[places[row] as number])
}
