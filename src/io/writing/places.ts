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

  constructor(
    readonly key: string,
    public name: ColumnKey,
    /** What goes before the names of its fields, if it holds a record. */
    private readonly prefix = '',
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
    return this.parts.get(key) ?? this.add(key, this.name === '' ? index : `${this.name}_${index + 1}`)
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
    const parts = [...this.parts.values()]
    // Of an entry that is one side of a join, only the key is a cell, so it needs no number.
    const [first, second] = parts
    if (parts.length === 2 && first?.name === `${this.name}_1` && second?.parts.size) first.name = this.name
    for (const part of parts) yield* part.filled()
  }
}
