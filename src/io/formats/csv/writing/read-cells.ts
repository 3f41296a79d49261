// Finds the text that a cell had in the CSV that its record was read from.
import { isUnchanged, type Origin, originsOf, type SourceTable } from '../../../../support/origin.js'
import type { ColumnLayout } from '../../../columns/column.js'
import type { FileTable } from '../../../reading/file-table.js'
import type { RowLayout } from '../../../reading/layout.js'
import type { Column, Row } from '../../../writing/sheet.js'
import { undoubled, writtenCells } from '../dialect.js'

/** A cell whose value is still the one that it was read as. */
export interface ReadCell {
  source: CsvSource
  origin: Origin
  column: ColumnLayout
  /** With its quotes and spaces. */
  written: string
}

/** A file of CSV or TSV that records were read from. */
export class CsvSource {
  static readonly #known = new WeakMap<SourceTable, CsvSource>()
  readonly rows: RowLayout
  readonly separator: string
  /** The fields that have a cell. What a function of the user's has made of one is a new value. */
  readonly fields = new Map<string, { index: number; position: number; column: ColumnLayout }>()
  #lastOrigin: Origin | undefined
  #lastCells: string[] | undefined

  private constructor(readonly table: FileTable) {
    const { rows, separator = ',', columns } = table.layout
    const indexes = new Map(table.fields.map((field, index) => [field, index]))
    this.rows = rows as RowLayout
    this.separator = separator
    for (const column of columns) {
      const { name, position, type } = column
      const index = indexes.get(name)
      if (index !== undefined && position !== undefined && type !== 'custom')
        this.fields.set(name, { index, position, column })
    }
  }

  static of(table: SourceTable | undefined): CsvSource | undefined {
    const known = table && CsvSource.#known.get(table)
    if (known || !table) return known
    const { layout } = table as Partial<FileTable>
    if (!layout?.rows || (layout.format !== 'csv' && layout.format !== 'tsv')) return undefined
    return CsvSource.#known.set(table, new CsvSource(table as FileTable)).get(table)
  }

  cellOf(origin: Origin, field: string, value: unknown): ReadCell | undefined {
    const place = this.fields.get(field)
    if (!place || !isUnchanged(value, origin.values?.[place.index])) return undefined
    const cells = this.writtenCellsOf(origin)
    return cells && { source: this, origin, column: place.column, written: cells[place.position] ?? '' }
  }

  /** A row is split once, however many of its cells are asked for. */
  writtenCellsOf(origin: Origin): string[] | undefined {
    if (this.#lastOrigin !== origin) {
      const { text } = origin
      this.#lastOrigin = origin
      this.#lastCells = text === undefined ? undefined : writtenCells(text, this.table.layout)
    }
    return this.#lastCells
  }
}

/** The cell without its quotes, and without the spaces that the reader drops. */
export function contentOf({ source, column, written }: ReadCell, value: unknown): string {
  if (column.type === 'text' && typeof value === 'string') return value
  const cell = written.trim()
  return source.rows.isQuoted && /^".*"$/s.test(cell) ? undoubled(cell.slice(1, -1)) : cell
}

/** For each column of a row, its cell as it was read, if it has one. `meet` is told of each record's files. */
export function readCellsOf(
  columns: readonly Column[],
  { cells, owners }: Row,
  meet: (source: CsvSource | undefined) => void,
): (ReadCell | undefined)[] {
  const found = new Array<ReadCell | undefined>(cells.length)
  let owner: object | undefined
  let origins: readonly Origin[] = []
  const sources: (CsvSource | undefined)[] = []
  for (let index = 0; index < cells.length; index++) {
    const record = owners[index]
    if (!record) continue
    if (record !== owner) {
      owner = record
      origins = originsOf(record)
      for (let at = 0; at < origins.length; at++) {
        sources[at] = CsvSource.of(origins[at]?.table)
        meet(sources[at])
      }
    }
    let read: ReadCell | undefined
    for (let at = 0; at < origins.length && !read; at++)
      read = sources[at]?.cellOf(origins[at] as Origin, columns[index]?.field as string, cells[index])
    found[index] = read
  }
  return found
}
