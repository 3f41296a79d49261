// Which cells of an element go in which column.
import type { Place } from '../../sequences/stages/rows/places.js'
import { type Cells, RowShape } from '../../sequences/stages/rows/shape.js'
import { show } from '../../support/errors.js'
import type { TableField } from '../reading/file-table.js'
import type { RowOptions } from './options.js'

/** It knows the field that it holds, and the table that its first record was read from. */
export interface Column extends TableField {
  name: string
}

/** Both lists are by column. */
export interface Row {
  cells: unknown[]
  /** The record that each cell is a field of, if any. */
  owners: (object | undefined)[]
}

/** The columns of one run. All the files of a split output have the same. */
export class Sheet {
  /** A column that comes late is added at the end. */
  readonly columns: Column[]
  /** The first rows, for a format to look at before it starts. */
  sample: readonly Row[] = []
  /** Whether a pause ended the sample. A format then refuses what a whole sample would have made it do otherwise. */
  wasCutShort = false
  readonly shape: RowShape
  readonly #named: readonly string[] | undefined
  readonly #omitted: readonly string[]
  readonly #indexes: Map<string, number>
  /** The names in `columns` that no element has had. */
  readonly #absent: Set<string>
  readonly #row: Row = { cells: [], owners: [] }
  #version = -1

  constructor({ columns, flatten, omitted = [] }: RowOptions) {
    this.shape = new RowShape({ flatten, wanted: columns })
    this.#named = columns
    this.#omitted = omitted
    this.#absent = new Set(columns)
    this.columns = (columns ?? []).filter((name) => !omitted.includes(name)).map((name) => ({ name }))
    this.#indexes = new Map(this.columns.map(({ name }, index) => [name, index]))
  }

  /** Arrays of plain values have none, unless their cells are given names. */
  get hasHeader(): boolean {
    return this.#named !== undefined || this.shape.hasRecords
  }

  /** Gives a column to each place that needs one, and tells whether there was anything new. */
  update(): boolean {
    if (this.#version === this.shape.version) return false
    this.#version = this.shape.version
    const positions = this.#namedByPosition()
    for (const place of this.shape.places()) {
      if (place.name === undefined) continue
      const name = positions.get(place) ?? place.name
      this.#absent.delete(name)
      if (place.isCell && !this.#omitted.includes(name)) this.#giveColumn(place, name)
    }
    return true
  }

  /** The result is used again for the next element. */
  rowOf({ size, places, values, owners }: Cells): Row {
    let inPlace = 0
    while (inPlace < size && (places[inPlace] as Place).column === inPlace) inPlace++
    // Most elements fill every column, in order.
    if (inPlace === this.columns.length && inPlace === values.length) return { cells: values, owners }
    const row = this.#row
    for (let column = 0; column < this.columns.length; column++)
      row.cells[column] = row.owners[column] = undefined
    for (let at = 0; at < size; at++) {
      const { column } = places[at] as Place
      if (column < 0) continue
      row.cells[column] = values[at]
      row.owners[column] = owners[at]
    }
    return row
  }

  refuseAbsentNames(): void {
    const { shape } = this
    if (shape.canLack && this.#absent.size > 0) throw new Error(shape.lacking([...this.#absent]))
  }

  /** `columns` names the cells of arrays of plain values from left to right, unless it picks them by their own names. */
  #namedByPosition(): Map<Place, string> {
    const names = this.#named
    const places = this.shape.array.below().filter(({ isCell }) => isCell)
    if (
      !names ||
      this.shape.array.holdsRecord ||
      names.every((name) => places.some((place) => place.name === name))
    )
      return new Map()
    if (places.length > names.length)
      throw new RangeError(`a row has ${places.length} cells, but columns names only ${names.length}`)
    return new Map(places.map((place, index) => [place, names[index] as string]))
  }

  #giveColumn(place: Place, name: string): void {
    if (!this.#named && !this.#indexes.has(name)) this.#indexes.set(name, this.columns.push({ name }) - 1)
    const index = this.#indexes.get(name) ?? -1
    if (place.column >= 0 && place.column !== index) {
      throw new Error(
        `the cells under ${show(this.columns[place.column]?.name)} would move to another column, since an element has another shape than the first ones. Make records of them all`,
      )
    }
    place.column = index
    const column = this.columns[index]
    if (column && !column.table) Object.assign(column, { field: place.field, table: place.table })
  }
}
