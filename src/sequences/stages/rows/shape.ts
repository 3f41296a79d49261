// The one rule for rows. A record gives its fields. An array gives its parts side by side: a record among them gives its
// fields, and the first of a pair, which is a composite key or an earlier join's pair, gives its own parts.
import { show } from '../../../support/errors.js'
import { fieldsOf, lacksSide } from '../../../support/field-order.js'
import { isMissing } from '../../../support/kinds.js'
import { originsOf } from '../../../support/origin.js'
import { compare } from '../../../values/compare.js'
import { type AnyRecord, hasFields, hasParts, isInnerRecord } from './kinds.js'
import { Place } from './places.js'

export interface ShapeOptions {
  /** Whether a nested record gives its fields, with names such as `user.name`. */
  flatten?: boolean | undefined
  /** The only names that are asked for. They may be those of nested fields, or of getters. */
  wanted?: readonly string[] | undefined
}

/** The cells of one element. */
export interface Cells {
  size: number
  places: Place[]
  values: unknown[]
  /** The record that each is a field of, if any. */
  owners: (object | undefined)[]
}

/** How many elements may wait to see what a missing side is like. */
export const mostWaiting = 50_000

const deepest = 100
const mostListed = 20
const { hasOwnProperty: hasOwn } = Object.prototype
const withoutNumber = (name: string) => name.replace(/(?:_\d+)+$/, '')

/** What the elements of one run have shown of their shape. Each place in them keeps one name throughout. */
export class RowShape {
  /** It goes up whenever the places or their names change, and so is 0 until an element has been more than missing. */
  version = 0
  /** Where a part beside a record has only ever been missing. One that is not the last holds up the naming. */
  gap: 'inner' | 'last' | undefined
  isSettled = false
  /** Whether names have gone out, and so can no longer be handed round anew. */
  isPublic = false
  /** The place of the elements that are not records. */
  readonly array = new Place()
  readonly #record = new Place()
  readonly #roots = new Set<Place>()
  readonly #cells: Cells = { size: 0, places: [], values: [], owners: [] }
  readonly #flatten: boolean
  readonly #wanted: readonly string[] | undefined
  /** The paths that lead to a wanted name, and of those the ones that lead through a nested record. */
  readonly #stems = new Set<string>()
  readonly #opened = new Set<string>()
  /** The first few fields that are not wanted. */
  readonly #unwanted = new Set<string>()
  #unnamed: Place[] = []
  #hasChanged = false
  #hasWholeRecord = false
  #names: readonly string[] | undefined

  constructor({ flatten = false, wanted }: ShapeOptions = {}) {
    this.#flatten = flatten && !wanted
    this.#wanted = wanted
    for (const name of wanted ?? []) {
      for (const { index } of name.matchAll(/\./g)) this.#opened.add(name.slice(0, index))
      this.#stems.add(withoutNumber(name))
    }
  }

  get hasRecords(): boolean {
    return this.#record.holdsRecord || this.array.holdsRecord
  }

  /** Whether the side of a join that has only been missing would bring more fields. */
  get awaitsSide(): boolean {
    return this.gap !== undefined || (this.#record.holdsRecord && !this.#hasWholeRecord)
  }

  /** Whether a name that it lacks must be wrong. With no elements, or a side that was always missing, it need not be. */
  get canLack(): boolean {
    return this.version > 0 && !this.awaitsSide
  }

  /** From left to right. */
  get names(): readonly string[] {
    this.#names ??= [...new Set(this.places().flatMap(({ name }) => name ?? []))]
    return this.#names
  }

  /** The result is used again for the next element. */
  cellsOf(element: unknown): Cells {
    this.#cells.size = 0
    if (hasFields(element)) {
      this.#hasWholeRecord ||= !lacksSide(element)
      this.#fields(this.#record, element, 0)
    } else if (!isMissing(element)) this.#parts(this.array, hasParts(element) ? element : [element], 0)
    if (this.#hasChanged) this.#name()
    return this.#cells
  }

  /** Waits no longer for what has been missing so far, so that the names can go out. */
  settle(): void {
    this.isSettled = true
    if (this.version > 0) this.#name()
    this.isPublic = true
  }

  /** All the places, from left to right. */
  places(): Place[] {
    return [...this.#roots].flatMap((root) => root.below())
  }

  /** The message for wanted names that no element has had. */
  lacking(names: readonly string[]): string {
    const listed = (names: readonly string[]) => names.map((name) => show(name)).join(', ')
    const known = [...new Set([...this.names, ...this.#unwanted])].slice(0, mostListed)
    const others = known.length > 0 ? `The fields are ${listed(known)}` : 'They have no fields'
    const more = known.length === mostListed ? ' and so on' : ''
    return `no record has the column${names.length > 1 ? 's' : ''} ${listed(names)}. ${others}${more}`
  }

  #parts(place: Place, list: Iterable<unknown>, depth: number): void {
    if (depth > deepest) throw tooDeep()
    const parts = Array.isArray(list) ? list : [...list]
    for (let index = 0; index < parts.length; index++) {
      if (index === place.parts.length) place.parts.push(this.#met(new Place(place)))
      const part = parts[index]
      const side = place.parts[index] as Place
      if (isInnerRecord(part)) this.#fields(side, part, depth + 1)
      else if (index === 0 && parts.length === 2 && hasParts(part)) this.#parts(side, part, depth + 1)
      else this.#put(side, part, undefined)
    }
  }

  #fields(place: Place, record: AnyRecord, depth: number): void {
    if (depth > deepest) throw tooDeep()
    if (!place.fields) this.#meetFields(place, record)
    const { recent } = place
    let index = 0
    // V8 reads a field in this loop several times quicker than by a name from a list.
    for (const field in record) {
      if (!hasOwn.call(record, field)) continue
      if (recent[index]?.field !== field) recent[index] = this.#placeOf(place, field, record)
      const inner = recent[index++] as Place
      const value = record[field]
      if (typeof value !== 'object' || !this.#opens(inner, value)) this.#put(inner, value, record)
      else {
        // A record that is asked for by name is one cell, whichever of its fields are asked for too.
        if (this.#wanted) this.#put(inner, value, record)
        this.#fields(inner, value, depth + 1)
      }
    }
    if (this.#wanted && record.constructor !== Object) this.#getters(place, record, this.#wanted)
  }

  #getters(place: Place, record: AnyRecord, names: readonly string[]): void {
    for (const name of names) {
      if (name in record && !(name in Object.prototype) && !Object.hasOwn(record, name))
        this.#put(this.#placeOf(place, name, record), record[name], record)
    }
  }

  #opens(place: Place, value: unknown): value is AnyRecord {
    return (this.#flatten || this.#opened.has(place.path)) && isInnerRecord(value)
  }

  #put(place: Place, value: unknown, owner: object | undefined): void {
    if (!place.hasValue && !isMissing(value)) {
      place.hasValue = true
      this.#hasChanged = true
      if (owner) place.table ??= tableWith(owner, place.field as string)
    }
    const cells = this.#cells
    const at = cells.size++
    cells.places[at] = place
    cells.values[at] = value
    cells.owners[at] = owner
  }

  /** A field that is not wanted gets a place that is not kept, since records may have any number of names. */
  #placeOf(parent: Place, field: string, record: AnyRecord): Place {
    const known = parent.fields?.get(field)
    if (known) return known
    const place = new Place(parent, field)
    if (!this.#isWanted(place)) return Object.assign(place, { hasValue: true })
    this.#meetFields(parent, record, [...fieldsOf(record), field])
    return parent.fields?.get(field) as Place
  }

  /** It takes all of a record's fields at once, to keep their order: an object lists a name such as `2024` first. */
  #meetFields(parent: Place, record: AnyRecord, fields = fieldsOf(record)): void {
    parent.fields ??= new Map()
    this.#hasChanged = true
    for (const field of fields) {
      if (parent.fields.has(field)) continue
      const place = new Place(parent, field)
      place.table = tableWith(record, field)
      if (this.#isWanted(place)) parent.fields.set(field, this.#met(place))
    }
  }

  #isWanted({ path }: Place): boolean {
    if (!this.#wanted || this.#stems.has(withoutNumber(path)) || this.#opened.has(path)) return true
    if (this.#unwanted.size < mostListed) this.#unwanted.add(path)
    return false
  }

  #met(place: Place): Place {
    if (place.parent && !place.parent.parent) this.#roots.add(place.parent)
    this.#unnamed.push(place)
    this.#hasChanged = true
    return place
  }

  #name(): void {
    this.#hasChanged = false
    this.#names = undefined
    this.version++
    const sides = this.array.sides()
    for (const side of sides) {
      if (side.name === undefined || side.isCell) continue
      side.giveUpName()
      this.#unnamed.push(side)
    }
    const blank = this.array.holdsRecord ? sides.find((side) => side.isBlank) : undefined
    this.gap = blank && (blank === sides.at(-1) ? 'last' : 'inner')
    if (this.gap === 'inner' && !this.isSettled) return
    // A last part that is missing may yet turn out to be a record, with a field of the name that it would take.
    const isOpen = (place: Place) => place === sides.at(-1) && place.isBlank && !this.isSettled
    const isDue = (place: Place) => place.field !== undefined || (place.isCell && !isOpen(place))
    const lost = this.#unnamed.find((place) => isDue(place) && place.lostName)?.lostName
    if (lost !== undefined) this.#takeBackNames(lost)
    for (const place of this.#unnamed.sort((a, b) => compare(a.rank, b.rank)))
      if (isDue(place)) place.takeName()
    this.#unnamed = this.#unnamed.filter(({ name }) => name === undefined)
  }

  /** Which side a name stands for must not depend on the order of the elements. */
  #takeBackNames(lost: string): void {
    if (this.isPublic)
      throw new Error(
        `the field ${show(lost)} first appears on the left after that name has been given to the right. Rename it on one side`,
      )
    this.#unnamed = this.places()
    for (const place of this.#unnamed) place.giveUpName()
  }
}

const tableWith = (record: object, field: string) =>
  originsOf(record).find(({ table }) => table.fields.includes(field))?.table

const tooDeep = () => new RangeError(`a record is circular, or too deep to flatten: over ${deepest} levels`)

/** A copy that the next element does not overwrite. */
export function keptCells({ size, places, values, owners }: Cells): Cells {
  return { size, places: places.slice(0, size), values: values.slice(0, size), owners: owners.slice(0, size) }
}
