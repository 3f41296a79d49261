// The quick way to write a record that has its file's fields: a copy of its row, but for the cells that have changed.
import { isUnchanged, type Origin, originsOf, type SourceTable } from '../../../../support/origin.js'
import type { ColumnLayout } from '../../../columns/column.js'
import type { Layout } from '../../../reading/layout.js'
import type { CsvWriteOptions } from '../../../writing/options.js'
import { QUOTE } from '../../../writing/output-buffer.js'
import type { Sheet } from '../../../writing/sheet.js'
import { writtenCells } from '../dialect.js'
import { needsRecoding } from './cells.js'
import type { Notations } from './notations.js'
import { CsvSource } from './read-cells.js'

export class WholeRows {
  /** The file whose columns, all and in order, are the first ones, if its rows can be copied. */
  readonly source: CsvSource | undefined
  /** The number of those columns. */
  readonly width: number
  /** By column, the values of the last record of `originOf`, and whether the cell of each can be copied. */
  readonly values: unknown[] = []
  readonly isCopied: boolean[] = []
  /** Whether all the cells of that record's row can. */
  isWhole = false
  readonly #order: (number | undefined)[]
  /** The columns' names in the order in which an object lists them, and the index of each. */
  #keys: string[] = []
  #indexes: number[] = []
  /** The last table that fitted, and for each of its columns whether all unchanged cells are known to be kept. */
  #lastTable: SourceTable | undefined
  #keepsAll: boolean[] = []

  constructor(
    private readonly sheet: Sheet,
    private readonly notations: Notations,
    private readonly options: CsvWriteOptions,
  ) {
    const source = CsvSource.of(sheet.columns[0]?.table)
    const columns = source?.table.layout.columns ?? []
    const comeFirst = columns.every(
      ({ name }, index) => source?.fields.has(name) && sheet.columns[index]?.name === name,
    )
    this.source = source && comeFirst && this.#hasDialectOf(source) ? source : undefined
    this.width = this.source ? columns.length : 0
    const byPosition = new Map(columns.map(({ position }, index) => [position, index]))
    this.#order = Array.from({ length: this.source?.rows.width ?? 0 }, (_, position) =>
      byPosition.get(position),
    )
  }

  /** For each cell of a row, the index of its column. An empty one that the file has under no name has none. */
  order(): readonly (number | undefined)[] {
    const { columns } = this.sheet
    if (this.#keys.length < columns.length) {
      for (let index = Math.max(this.#keys.length, this.width); index < columns.length; index++)
        this.#order.push(index)
      const indexes = Object.fromEntries(columns.map(({ name }, index) => [name, index]))
      this.#keys = Object.keys(indexes)
      this.#indexes = Object.values(indexes)
      this.#lastTable = undefined
    }
    return this.#order
  }

  /** The origin of an element that has every column, and in each a plain value or the one that was read. */
  originOf(element: unknown): Origin | undefined {
    if (!this.source || typeof element !== 'object' || element === null) return undefined
    const origins = originsOf(element)
    const origin = origins[0]
    if (origins.length !== 1 || !origin?.values || !this.#fits(origin.table)) return undefined
    const keys = this.#keys
    let at = 0
    let copied = 0
    for (const field in element) {
      if (field !== keys[at]) return undefined
      const value = (element as Record<string, unknown>)[field]
      const index = this.#indexes[at++] as number
      const isAsRead = index < this.width && isUnchanged(value, origin.values[index])
      if (!isAsRead && typeof value === 'object' && value !== null) return undefined
      const isCopied = isAsRead && this.#keeps(index) && !needsRecoding(value, this.options)
      this.values[index] = value
      this.isCopied[index] = isCopied
      if (isCopied) copied++
    }
    this.isWhole = copied === this.width
    return at === keys.length ? origin : undefined
  }

  /** A row may be short or long, which does no harm unless cells are added to it. */
  takesAddedCells(text: string): boolean {
    const { table, rows } = this.source as CsvSource
    return this.width === this.#keys.length || cellCount(text, table.layout) === rows.width
  }

  /** Whether the rows of a table have the first columns, in the notations in which those are written. */
  canCopy(table: SourceTable): boolean {
    return this.#fits(table) && this.#keepsAll.every((_, index) => this.#keeps(index))
  }

  #keeps(index: number): boolean {
    this.#keepsAll[index] ||= this.notations.keepsAll(index, this.#columnAt(index))
    return this.#keepsAll[index]
  }

  #columnAt(index: number): ColumnLayout {
    const { fields } = CsvSource.of(this.#lastTable) as CsvSource
    return fields.get(this.sheet.columns[index]?.name as string)?.column as ColumnLayout
  }

  /** Whether the rows of a table have the first columns. */
  #fits(table: SourceTable): boolean {
    if (!this.source || this.notations.isPlain) return false
    const order = this.order()
    if (table === this.#lastTable) return true
    const source = CsvSource.of(table)
    this.notations.meet(source)
    if (!source || !this.#hasDialectOf(source) || source.rows.width !== this.source.rows.width) return false
    const fits = this.sheet.columns.every(({ name, field }, index) => {
      if (name !== field || index >= this.width) return name === field
      const place = source.fields.get(name)
      return place?.index === index && order[place.position] === index
    })
    if (!fits || table.fields.length !== this.width) return false
    this.#lastTable = table
    this.#keepsAll = new Array(this.width).fill(false)
    return true
  }

  #hasDialectOf({ separator, rows }: CsvSource): boolean {
    const { isPlain, separator: own } = this.notations
    return !isPlain && separator === own && rows.isQuoted === (this.options.quotes ?? true)
  }
}

function cellCount(text: string, layout: Layout): number {
  const separator = layout.separator?.charCodeAt(0)
  let count = 1
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) return writtenCells(text, layout).length
    if (code === separator) count++
  }
  return count
}
