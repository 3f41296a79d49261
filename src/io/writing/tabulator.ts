// How an element becomes a row, in every format that has columns.
import { show } from '../../support/errors.js'
import { fieldsOf } from '../../support/field-order.js'
import { isMissing, isNested } from '../../support/kinds.js'
import { readFields } from './field-values.js'
import type { RowOptions } from './options.js'
import { PairRules } from './pairs.js'
import { type ColumnKey, LEFT_OUT, Place, UNPLACED } from './places.js'
import { type AnyRecord, canFlatten, deepestFlattened, isScalar, tooDeepToFlatten } from './records.js'

const { hasOwnProperty: hasOwn } = Object.prototype

/** What a format wants of its cells. */
export interface CellRules {
  /** Whether an unchanged cell is given as the text that it was read from. */
  isSpelt?: boolean
  /** Whether a field's `null` is a value, and so needs a column. */
  keepsNull?: boolean
}

/** Turns the elements of one run into cells. Each place in an element has one column for the whole run. */
export class Tabulator {
  /** A place that is first filled after `chooseColumns` adds its column at the end, unless the columns were named. */
  readonly columns: ColumnKey[]
  readonly pairs: PairRules
  /** Of the columns that were named, those that no element has had. */
  readonly absent: Set<string>
  /** The names that the elements have had, and that were not among those. */
  readonly leftOut = new Set<ColumnKey>()
  readonly #indexes: Map<ColumnKey, number>
  /** The places of whole elements, in the order first seen. */
  readonly #roots = new Set<Place>()
  readonly #record = new Place('', '')
  readonly #positions = new Place('', '')
  readonly #list = new Place('', 'value')
  readonly #pair = new Place('', '')
  readonly #key = this.#pair.add('0', 'key')
  readonly #value = this.#pair.add('1', 'value')
  readonly #cells: unknown[] = []
  readonly #flatten: boolean
  readonly #named: readonly string[] | undefined
  /** The nested records that the named columns are in: `user.` for `user.name`. */
  readonly #namedPrefixes: Set<string>
  #onJson: (() => void) | undefined
  #width: number
  #isLearning = false

  constructor(
    private readonly options: RowOptions,
    private readonly rules: CellRules,
  ) {
    this.pairs = new PairRules(options)
    this.#flatten = options.flatten ?? false
    this.#named = options.columns
    this.#namedPrefixes = new Set(options.columns?.flatMap(prefixesOf))
    this.#onJson = this.#flatten ? undefined : options.onJson
    this.columns = [...(options.columns ?? [])]
    this.absent = new Set(options.columns)
    this.#indexes = new Map(this.columns.map((column, index) => [column, index]))
    this.#width = this.columns.length
  }

  /** Gives columns to the places that these elements fill, with the parts of each place side by side. */
  chooseColumns(sample: readonly unknown[]): void {
    this.#isLearning = true
    if (!this.#named) this.pairs.survey(sample)
    for (const element of sample) this.cellsOf(element)
    if (this.#roots.has(this.#pair)) this.#learnUnseenSides()
    // A missing element is a row of empty cells, of which there must be one.
    if (this.#roots.size === 0 && sample.some(isMissing)) this.#inOrder([undefined])
    this.#isLearning = false
    for (const root of this.#roots) {
      for (const place of root.filled()) if (place.column === UNPLACED) this.#giveColumn(place)
    }
    this.#width = this.columns.length
  }

  /** The array is used again for the next element. It is longer than the chosen columns if it fills a later one. */
  cellsOf(element: unknown): unknown[] {
    const cells = this.#cells
    if (cells.length !== this.#width) cells.length = this.#width
    for (let index = 0; index < cells.length; index++) cells[index] = undefined
    if (isMissing(element) && !this.#named) return cells
    if (Array.isArray(element)) this.#array(element)
    else if (isScalar(element)) this.#inOrder([element])
    else if (isNested(element)) this.#array([...element])
    else if (this.#named) this.#namedFields(element as AnyRecord, this.#named)
    else this.#fields(this.#root(this.#record), element as AnyRecord, 0)
    return cells
  }

  /** A side has its columns even if no row of the sample has it, as before a join's first match. */
  #learnUnseenSides(): void {
    const [key, value] = this.pairs.usual
    if (this.#key.isUnseen && key !== undefined) this.#keySide(this.#key, key)
    if (this.#value.isUnseen && value !== undefined) this.#valueSide(this.#value, value)
    let pair = this.#pair
    for (const rows of this.pairs.otherSides) {
      const side = pair.position(1)
      if (side.isUnseen) for (const row of rows) this.#valueSide(side, row)
      pair = pair.position(0)
      if (!this.pairs.splitsAll || pair.parts.size === 0) return
    }
  }

  #root(place: Place): Place {
    if (this.#isLearning) this.#roots.add(place)
    return place
  }

  #array(parts: readonly unknown[]): void {
    if (parts.length === 2) this.#entry(parts)
    else if (this.#flatten && parts.some(canFlatten)) this.#parts(this.#root(this.#list), parts)
    else this.#inOrder(parts)
  }

  #entry(pair: readonly unknown[]): void {
    const { pairs } = this
    pairs.note(pair)
    const key = pairs.keyLike(pair)
    const value = pairs.valueLike(pair)
    if (pairs.hasNames(key, value)) {
      this.#root(this.#pair)
      if (pair[0] === key || !pairs.isRecord(key)) this.#keySide(this.#key, pair[0])
      if (pair[1] === value || !pairs.isRecord(value)) this.#valueSide(this.#value, pair[1])
    } else if (isScalar(value) && isNested(key)) {
      // An entry with a composite key, such as `[[city, year], total]`, gets a column for each part.
      const parts = isMissing(pair[0]) ? Array.from(key, () => undefined) : key
      this.#inOrder([...parts, pair[1]])
    } else this.#inOrder(pair)
  }

  #keySide(place: Place, key: unknown): void {
    if (typeof key !== 'object') this.#put(place, key)
    else if (this.pairs.isRecord(key)) this.#fields(place, key, 0)
    else if (isNested(key)) this.#parts(place, [...key])
    else this.#put(place, key)
  }

  #valueSide(place: Place, value: unknown): void {
    if (this.pairs.isRecord(value)) this.#fields(place, value, 0)
    else if (this.pairs.splitsValue(value)) this.#parts(place, [...(value as Iterable<unknown>)])
    else this.#put(place, value)
  }

  #parts(place: Place, parts: readonly unknown[]): void {
    for (const [index, part] of parts.entries()) {
      if (this.pairs.splitsAll) this.#keySide(place.position(index), part)
      else this.#put(place.position(index), part)
    }
  }

  #inOrder(parts: readonly unknown[]): void {
    this.options.needsNames?.('an element is not a record, and so has no fields')
    const place = this.#root(this.#positions)
    if (this.#named && parts.length > this.#width) {
      throw new RangeError(
        `a row has ${parts.length} cells, but columns names only ${this.#width}: the first extra one is ${show(parts[this.#width])}`,
      )
    }
    for (let index = 0; index < parts.length; index++) {
      place.recent[index] ??= place.position(index)
      this.#put(place.recent[index] as Place, parts[index])
    }
  }

  #fields(place: Place, record: AnyRecord, depth: number): void {
    if (depth > deepestFlattened) throw tooDeepToFlatten()
    if (this.#isLearning) for (const field of fieldsOf(record)) place.field(field)
    const { recent } = place
    let index = 0
    // V8 reads a field in this loop several times quicker than by a name from a list.
    for (const field in record) {
      if (!hasOwn.call(record, field)) continue
      let part = recent[index]
      if (part?.key !== field) {
        if (!this.#isLearning && !place.parts.has(field)) this.#meetInFileOrder(place, record)
        part = recent[index] = place.field(field)
      }
      index++
      const value = record[field]
      if (typeof value === 'object' && this.#opens(part, value)) this.#nested(part, value, depth + 1)
      else this.#put(part, value)
    }
  }

  /** Late columns too keep the order of their file, though an object lists a name such as `2024` first. */
  #meetInFileOrder(place: Place, record: AnyRecord): void {
    for (const field of fieldsOf(record)) {
      const [part, value] = [place.field(field), record[field]]
      if (part.column === UNPLACED && !this.#opens(part, value)) this.#meet(part, value)
    }
  }

  #opens(place: Place, value: unknown): value is AnyRecord {
    return (this.#flatten || this.#namedPrefixes.has(place.prefix)) && canFlatten(value)
  }

  #nested(place: Place, record: AnyRecord, depth: number): void {
    // A record that is asked for by name is written whole. A field that only ever holds an empty one keeps its column.
    this.#put(place, this.#named && this.#indexes.has(place.name) ? record : undefined)
    this.#fields(place, record, depth)
  }

  /** Reads the fields by name, which finds a class's getters too. */
  #namedFields(record: AnyRecord, names: readonly string[]): void {
    for (const name of this.absent) {
      if (Object.hasOwn(record, name) || (name in record && !(name in Object.prototype)))
        this.#giveColumn(this.#record.field(name))
    }
    const hasNone = this.absent.size === names.length
    if (hasNone && !this.#flatten) for (const field of fieldsOf(record)) this.leftOut.add(field)
    readFields(record, names, this.#cells)
    if (this.#onJson) for (const cell of this.#cells) this.#noteJson(cell)
    // The other names may be those of nested fields.
    if ((this.#namedPrefixes.size > 0 || (hasNone && this.#flatten)) && this.#cells.includes(undefined))
      this.#fields(this.#root(this.#record), record, 0)
  }

  #put(place: Place, value: unknown): void {
    if (place.column === UNPLACED) this.#meet(place, value)
    if (place.column < 0) return
    this.#cells[place.column] = value
    if (typeof value === 'object' && this.#onJson) this.#noteJson(value)
  }

  #meet(place: Place, value: unknown): void {
    const isEmpty = value === undefined || (value === null && !this.rules.keepsNull)
    if (this.#isLearning) {
      if (place.held !== 'value') place.held = isEmpty ? 'missing' : 'value'
    } else if (!isEmpty || typeof place.name === 'number') this.#giveColumn(place)
    else if (this.absent.has(place.name) && !place.taken.has(place.name)) this.#giveColumn(place)
  }

  #giveColumn(place: Place): void {
    const name = place.claimName()
    if (this.#named) {
      place.column = typeof name === 'number' ? name : (this.#indexes.get(name) ?? LEFT_OUT)
      if (place.column === LEFT_OUT) this.leftOut.add(name)
      else this.absent.delete(this.#named[place.column] as string)
      return
    }
    place.column = this.#indexes.get(name) ?? this.columns.push(name) - 1
    this.#indexes.set(name, place.column)
  }

  #noteJson(cell: unknown): void {
    if (!canFlatten(cell)) return
    this.#onJson?.()
    this.#onJson = undefined
  }
}

const prefixesOf = (name: string) => Array.from(name.matchAll(/\./g), ({ index }) => name.slice(0, index + 1))
