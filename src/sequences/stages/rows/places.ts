import type { SourceTable } from '../../../support/origin.js'
import { compare } from '../../../values/compare.js'

/** Where in an element a cell comes from: a field of a record, or a part of an array. */
export class Place {
  /** Once it has had a value it keeps its name, so a cell never moves to another column. */
  name: string | undefined
  /** The index of its column in a writer, if it has one. */
  column = -1
  /** The table that its record was read from. */
  table: SourceTable | undefined
  /** Whether some element has had a value here that is one cell. */
  hasValue = false
  /** It is there once some element has had a record here. */
  fields: Map<string, Place> | undefined
  readonly parts: Place[] = []
  /** The fields of the last record, in its order. The next record nearly always has the same. */
  readonly recent: Place[] = []
  /** A field's name, after those of the records that it is nested in. */
  readonly path: string
  /** Of two places that want one name, the one that sorts first by this gets it: the left one, or the shallower. */
  readonly rank: readonly number[]
  /** The places that can be in one row with it, by their names. */
  readonly #taken: Map<string, Place>

  constructor(
    readonly parent?: Place,
    readonly field?: string,
  ) {
    const isNested = parent?.field !== undefined
    this.path = isNested ? `${parent.path}.${field}` : (field ?? '')
    this.rank = parent ? [...parent.rank, field === undefined ? parent.parts.length : 0] : []
    this.#taken = parent ? parent.#taken : new Map()
  }

  get holdsRecord(): boolean {
    return this.fields !== undefined || this.parts.some((part) => part.holdsRecord)
  }

  /** Whether it has only ever been missing. */
  get isBlank(): boolean {
    return !this.hasValue && !this.fields && this.parts.length === 0
  }

  /** A part that is missing beside a record is the absent side of a join, and no cell. */
  get isCell(): boolean {
    if (this.hasValue) return true
    return this.field === undefined ? this.isBlank && !this.parent?.holdsRecord : !this.fields?.size
  }

  /** The parts at or below this place that are not arrays themselves, from left to right. */
  sides(): Place[] {
    return this.parts.flatMap((part) => (part.parts.length > 0 ? part.sides() : [part]))
  }

  /** The places below this one, from left to right. */
  below(): Place[] {
    return [...this.parts, ...(this.fields?.values() ?? [])].flatMap((place) => [place, ...place.below()])
  }

  /** Takes the name that it wants, or that with a number, as in `year_2`. */
  takeName(): void {
    const wanted = this.#wantedName()
    const isFree = (name: string) =>
      !this.#taken.has(name) && (name === wanted || !this.parent?.fields?.has(name))
    this.name = wanted
    for (let number = 2; !isFree(this.name); number++) this.name = `${wanted}_${number}`
    this.#taken.set(this.name, this)
  }

  /** The name that it has the first pick of, if a place that came sooner has taken it. */
  get lostName(): string | undefined {
    const holder = this.#taken.get(this.#wantedName())
    return holder && compare(this.rank, holder.rank) < 0 ? holder.name : undefined
  }

  giveUpName(): void {
    this.#taken.delete(this.name as string)
    this.name = undefined
    this.column = -1
  }

  #wantedName(): string {
    const { parent } = this
    if (!parent) return 'column'
    if (this.field !== undefined) return this.path
    const index = this.rank.at(-1) as number
    const isElement = !parent.parent
    if (isElement && parent.parts.length === 1) return 'value'
    const isEntry = parent.parts.length === 2 && (isElement || parent.holdsRecord)
    return isEntry ? (index === 0 ? 'key' : 'value') : `${parent.#wantedName()}_${index + 1}`
  }
}
