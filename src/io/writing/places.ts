/** A record's cells go by name, and any other element's by position. */
export type ColumnKey = string | number

/** In place of a column's index: none has been chosen yet, or the option `columns` has none for the place. */
export const UNPLACED = -1
export const LEFT_OUT = -2

/** Where in an element a cell comes from: a field, a position, a side of a pair, or a part of one of those. */
export class Place {
  column = UNPLACED
  /** What the first rows had here as a cell. */
  held: 'nothing' | 'missing' | 'value' = 'nothing'
  readonly parts = new Map<string, Place>()
  /** The parts that the last record had, in its order. The next record nearly always has the same. */
  readonly recent: Place[] = []
  #index: number | undefined

  constructor(
    readonly key: string,
    public name: ColumnKey,
    /** What goes before the names of its fields, if it holds a record. */
    readonly prefix = '',
    /** The names of the places that can be in one row with it. */
    readonly taken = new Set<ColumnKey>(),
  ) {}

  get isUnseen(): boolean {
    return this.parts.size === 0 && this.held !== 'value'
  }

  field(field: string): Place {
    return this.parts.get(field) ?? this.add(field, this.prefix + field, `${this.prefix}${field}.`)
  }

  /** A part of an array. It is named as in `key_1`, unless this place has no name. */
  position(index: number): Place {
    const key = String(index)
    let part = this.parts.get(key)
    if (part) return part
    part = this.add(key, this.name === '' ? index : `${this.name}_${index + 1}`)
    part.#index = index
    return part
  }

  add(key: string, name: ColumnKey, prefix = ''): Place {
    const part = new Place(key, name, prefix, this.taken)
    this.parts.set(key, part)
    return part
  }

  /** Takes its name, or one with a number, as in `year_2`, if another place has that. */
  claimName(): ColumnKey {
    let { name } = this
    for (let n = 2; this.taken.has(name); n++) name = `${this.name}_${n}`
    this.taken.add(name)
    return name
  }

  /** The places at or below this one that need a column. A missing value needs none where other rows have parts. */
  *filled(): Generator<Place> {
    if (this.held === 'value' || (this.held === 'missing' && this.parts.size === 0)) yield this
    // In an entry or a pair whose second part has columns of its own, the first needs no number.
    const isEntry = this.parts.size === 2 && this.parts.get('1')?.parts.size !== 0
    for (const part of this.parts.values()) {
      if (part.#index !== undefined && this.name !== '')
        part.name = isEntry && part.#index === 0 ? this.name : `${this.name}_${part.#index + 1}`
      yield* part.filled()
    }
  }
}
