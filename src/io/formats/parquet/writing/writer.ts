// Every row group of a Parquet file has the same columns and types, which only the last row can settle. So the rows
// are surveyed and spooled as they come, and written at the end.
import { show } from '../../../../support/errors.js'
import { messageOf } from '../../../bytes/input.js'
import type { OutputFormat } from '../../../writing/blocks.js'
import type { FormatOptions } from '../../../writing/options.js'
import { type ColumnKey, type RowWriter, tabulating } from '../../../writing/rows.js'
import { loadWriter, type ParquetWriterLibrary } from '../libraries.js'
import type { Spool } from '../spool.js'
import { allowsDictionary, prepared, type StoredColumn, storedColumn } from './schema.js'
import { Survey } from './survey.js'

/** A row group is held in memory, so it ends at this many rows, or at this many bytes in the spool. */
const groupRows = 100_000
const groupBytes = 8 * 2 ** 20

export async function parquetWriter(options: FormatOptions): Promise<OutputFormat> {
  const { openSpool } = options
  if (!openSpool) throw new Error('writing Parquet needs a temporary file: use write from facets-ts/node')
  const library = await loadWriter()
  // A record in a cell is a struct here, and not JSON.
  const { onJson: _, ...rowOptions } = options
  return () =>
    tabulating(rowOptions, (columns) => new ParquetRowWriter(library, columns, openSpool(), options))
}

class ParquetRowWriter implements RowWriter {
  readonly #surveys: Survey[] = []
  #count = 0

  constructor(
    private readonly library: ParquetWriterLibrary,
    /** It grows when a column comes late. */
    private readonly columns: readonly ColumnKey[],
    private readonly spool: Spool,
    private readonly options: FormatOptions,
  ) {}

  acceptsLate(): boolean {
    return true
  }

  write(cells: readonly unknown[]): void {
    const surveys = this.#surveys
    const row = new Array(cells.length)
    while (surveys.length < cells.length) surveys.push(new Survey())
    this.#count++
    for (let at = 0; at < cells.length; at++) {
      try {
        row[at] = (surveys[at] as Survey).note(cells[at])
      } catch (cause) {
        throw this.#explained(at, cause, this.#count)
      }
    }
    this.spool.add(row)
  }

  *finish(): Generator<Uint8Array> {
    const stored = this.#storedColumns()
    const encodings = this.#surveys.map((survey) =>
      allowsDictionary(survey) ? undefined : ('PLAIN' as const),
    )
    const writer = new this.library.ByteWriter()
    const schema = [{ name: 'root', num_children: stored.length }, ...stored.flatMap(({ schema }) => schema)]
    const file = new this.library.ParquetWriter({ writer, schema })
    /** The writer keeps its offset in the file apart from its index in the buffer, so that it can be emptied. */
    function drained(): Uint8Array {
      const bytes = writer.getBytes().slice()
      writer.index = 0
      return bytes
    }
    for (const group of this.#groups(stored)) {
      const columnData = group.map((data, at) => ({ name: this.#nameAt(at), data, encoding: encodings[at] }))
      file.write({ columnData, rowGroupSize: groupRows })
      yield drained()
    }
    file.finish()
    yield drained()
  }

  close(): void {
    this.spool.close()
  }

  #storedColumns(): StoredColumn[] {
    const { columns, options } = this
    if (columns.length === 0) {
      if (this.#count > 0) throw new Error('records with no fields cannot be written as Parquet')
      options.warn?.(
        'there are no records, so the Parquet file has no columns, and some programs refuse it. Name the columns to write them anyway',
      )
    }
    return columns.map((_, at) => {
      const name = this.#nameAt(at)
      const onMixed = (kinds: string) =>
        options.warn?.(`the column ${show(name)} mixes ${kinds}, so those values are stored as JSON`)
      try {
        return storedColumn(name, this.#surveys[at] ?? new Survey(), onMixed)
      } catch (cause) {
        throw this.#explained(at, cause)
      }
    })
  }

  /** Each group is a list of columns. */
  *#groups(stored: StoredColumn[]): Generator<unknown[][]> {
    const newGroup = () => stored.map((): unknown[] => [])
    let group = newGroup()
    let [count, rows, bytes] = [0, 0, 0]
    for (const [row, size] of this.spool.rows()) {
      count++
      for (let at = 0; at < stored.length; at++) {
        try {
          ;(group[at] as unknown[]).push(prepared(stored[at] as StoredColumn, row[at]))
        } catch (cause) {
          throw this.#explained(at, cause, count)
        }
      }
      // A column that came later takes room in this row too.
      bytes += size + stored.length - row.length
      if (++rows < groupRows && bytes < groupBytes && count < this.#count) continue
      yield group
      group = newGroup()
      rows = bytes = 0
    }
  }

  /** A column that has only a position gets a name that no other has. */
  #nameAt(at: number): string {
    const key = this.columns[at] as ColumnKey
    if (typeof key === 'string') return key
    let name = `column_${key + 1}`
    while (this.columns.includes(name)) name += '_'
    return name
  }

  #explained(at: number, cause: unknown, row?: number): Error {
    const place = `the column ${show(this.#nameAt(at))}${row ? ` of row ${row}` : ''}`
    return new Error(`${place} cannot be written as Parquet: ${messageOf(cause)}`, { cause })
  }
}
