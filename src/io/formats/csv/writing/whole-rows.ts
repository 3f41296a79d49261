// The quick way to write a record whose file's fields are as they were read: a copy of its row.
import { isUnchanged, type Origin, originsOf, type SourceTable } from '../../../../support/origin.js'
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
  /** By column, the values that the last record of `textOf` had after those. */
  readonly added: unknown[] = []
  readonly #order: (number | undefined)[]
  /** The columns' names in the order in which an object lists them, and the index of each. */
  #keys: string[] = []
  #indexes: number[] = []
  #lastCopied: SourceTable | undefined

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
      this.#lastCopied = undefined
    }
    return this.#order
  }

  /** The row of an element, if that can stand for its first columns, and it has a plain value for each of the others. */
  textOf(element: unknown): string | undefined {
    if (!this.source || typeof element !== 'object' || element === null) return undefined
    const origins = originsOf(element)
    if (origins.length !== 1) return undefined
    const { table, text, values } = origins[0] as Origin
    if (text === undefined || !values || !this.canCopy(table)) return undefined
    const keys = this.#keys
    let at = 0
    for (const field in element) {
      if (field !== keys[at]) return undefined
      const value = (element as Record<string, unknown>)[field]
      const index = this.#indexes[at++] as number
      if (index < this.width) {
        if (!isUnchanged(value, values[index]) || needsRecoding(value, this.options)) return undefined
      } else if (typeof value !== 'object' || value === null) this.added[index] = value
      else return undefined
    }
    // A row may be short or long, which does no harm unless cells are added to it.
    const fits = at === this.width || cellCount(text, this.source.table.layout) === this.source.rows.width
    return at === keys.length && fits ? text : undefined
  }

  /** Whether the rows of a table have the first columns, in the notations in which those are written. */
  canCopy(table: SourceTable): boolean {
    if (!this.source || this.notations.isPlain) return false
    const order = this.order()
    if (table === this.#lastCopied) return true
    const source = CsvSource.of(table)
    this.notations.meet(source)
    if (!source || !this.#hasDialectOf(source) || source.rows.width !== this.source.rows.width) return false
    const fits = this.sheet.columns.every(({ name, field }, index) => {
      if (name !== field || index >= this.width) return name === field
      const place = source.fields.get(name)
      return (
        place?.index === index &&
        order[place.position] === index &&
        this.notations.keepsAll(index, place.column)
      )
    })
    if (!fits || table.fields.length !== this.width) return false
    this.#lastCopied = table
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
