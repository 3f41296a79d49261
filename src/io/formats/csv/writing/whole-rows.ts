// The quick way to write a record that is as it was read: a copy of its row.
import { isUnchanged, originsOf, type SourceTable } from '../../../../support/origin.js'
import type { RowLayout } from '../../../reading/layout.js'
import type { CsvWriteOptions } from '../../../writing/options.js'
import type { Sheet } from '../../../writing/sheet.js'
import { needsRecoding } from './cells.js'
import type { Notations } from './notations.js'
import { CsvSource } from './read-cells.js'

export class WholeRows {
  readonly #order: (number | undefined)[]
  /** The file whose columns these are, if they are all of one file's and no others. */
  readonly #source: CsvSource | undefined
  /** The names in the order in which an object lists them, and the index of each. */
  readonly #keys: string[]
  readonly #indexes: number[]
  #ordered: number
  #lastCopied: SourceTable | undefined

  constructor(
    private readonly sheet: Sheet,
    private readonly notations: Notations,
    private readonly options: CsvWriteOptions,
  ) {
    const { columns } = sheet
    const source = CsvSource.of(columns[0]?.table)
    const positions = columns.map(({ name }) => source?.fields.get(name)?.position ?? -1)
    const byPosition = new Map(positions.map((position, index) => [position, index]))
    const isInOrder = positions.every((position, index) => position > (positions[index - 1] ?? -1))
    const isOwn =
      isInOrder && columns.length === source?.table.layout.columns.length && this.#hasDialectOf(source)
    this.#source = isOwn ? source : undefined
    this.#order = Array.from({ length: this.#source?.rows.width ?? 0 }, (_, position) =>
      byPosition.get(position),
    )
    this.#ordered = isOwn ? columns.length : 0
    const indexes = Object.fromEntries(columns.map(({ name }, index) => [name, index]))
    this.#keys = Object.keys(indexes)
    this.#indexes = Object.values(indexes)
  }

  /** How that file is written, unless a column has come late. */
  get ownRows(): RowLayout | undefined {
    return this.sheet.columns.length === this.#keys.length ? this.#source?.rows : undefined
  }

  /** For each cell of a row, the index of its column. An empty one that the file has under no name has none. */
  order(): readonly (number | undefined)[] {
    while (this.#ordered < this.sheet.columns.length) this.#order.push(this.#ordered++)
    return this.#order
  }

  /** The row of an element, if that can stand for it. */
  textOf(element: unknown): string | undefined {
    if (!this.#source || typeof element !== 'object' || element === null) return undefined
    const origins = originsOf(element)
    const { table, text, values } = origins[0] ?? {}
    if (origins.length !== 1 || !values || !this.canCopy(table as SourceTable)) return undefined
    const [keys, indexes] = [this.#keys, this.#indexes]
    let at = 0
    for (const field in element) {
      const value = (element as Record<string, unknown>)[field]
      if (field !== keys[at] || !isUnchanged(value, values[indexes[at++] as number])) return undefined
      if (needsRecoding(value, this.options)) return undefined
    }
    return at === keys.length ? text : undefined
  }

  /** Whether the rows of a table have these columns, in the notations in which they are written. */
  canCopy(table: SourceTable): boolean {
    const { columns } = this.sheet
    if (!this.ownRows || this.notations.isPlain) return false
    if (table === this.#lastCopied) return true
    const source = CsvSource.of(table)
    this.notations.meet(source)
    if (!source || !this.#hasDialectOf(source) || source.rows.width !== this.ownRows.width) return false
    const fits = columns.every(({ name, field }, index) => {
      const place = name === field ? source.fields.get(name) : undefined
      return (
        place?.index === index &&
        this.#order[place.position] === index &&
        this.notations.keepsAll(index, place.column)
      )
    })
    if (!fits || table.fields.length !== columns.length) return false
    this.#lastCopied = table
    return true
  }

  #hasDialectOf({ separator, rows }: CsvSource): boolean {
    return (
      !this.notations.isPlain &&
      separator === this.notations.separator &&
      rows.isQuoted === (this.options.quotes ?? true)
    )
  }
}
