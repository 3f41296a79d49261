import { show } from '../../support/errors.js'
import { isInstance, kindOf } from '../../support/kinds.js'
import { eachOrigin, isUnchanged, ORIGINS, type Origin, originsOf } from '../../support/origin.js'
import { Collated } from '../../values/collated.js'
import { isDescending } from '../../values/compare.js'
import { Tuple } from '../../values/tuple/tuple.js'
import { ByteSink } from './byte-sink.js'
import { type Codebook, Tag } from './codebook.js'

/** A value that would not be the same when read back. The message says what it is. */
export class Unstorable extends Error {}

type Fields = Record<string, unknown>

const maxDepth = 200
/** A collection of this size is worth remembering, in case other elements refer to it too. */
const large = 100

/** Turns values into bytes, from which `ValueDecoder` makes equal ones. */
export class ValueEncoder extends ByteSink {
  readonly #largeCollections = new WeakSet<object>()

  constructor(
    private readonly codebook: Codebook,
    /** Whether what cannot be stored stays in memory. If not, it is an `Unstorable`. */
    private readonly keepsOthers: boolean,
  ) {
    super()
  }

  write(value: unknown): void {
    const { size } = this
    try {
      this.#value(value, 0)
    } catch (error) {
      if (!(this.keepsOthers && error instanceof Unstorable)) throw error
      this.size = size
      this.#keep(value)
    }
  }

  /** Writes an array of which only the items matter, without the checks that `write` makes of the array itself. */
  writeList(items: unknown[]): void {
    this.counted(Tag.array, items.length)
    for (let at = 0; at < items.length; at++) this.write(items[at])
  }

  #value(value: unknown, depth: number): void {
    if (typeof value === 'string') this.text(value)
    else if (typeof value === 'number') this.number(value)
    else if (value === undefined) this.tag(Tag.undefined)
    else if (value === null) this.tag(Tag.null)
    else if (typeof value === 'boolean') this.tag(value ? Tag.true : Tag.false)
    else if (typeof value === 'object') this.#object(value, depth + 1)
    else if (typeof value === 'bigint') this.#wrapped(Tag.bigint, String(value), depth)
    else this.#other(value)
  }

  #object(value: object, depth: number): void {
    if (depth > maxDepth) throw new Unstorable('a value that contains itself or is nested too deeply')
    const prototype = Object.getPrototypeOf(value)
    if (prototype === Object.prototype || prototype === null) this.#record(value as Fields, prototype, depth)
    else if (isDescending(value)) this.#wrapped(Tag.descending, value.key, depth)
    else if (Array.isArray(value) && (prototype === Array.prototype || isDirectly(value, 'Array')))
      this.#array(value, depth)
    else if (isDirectly(value, 'Object')) this.#record(value as Fields, prototype, depth)
    else if (value instanceof Tuple) this.#items(Tag.tuple, value.toArray(), depth)
    else if (value instanceof Collated) {
      this.#wrapped(Tag.collated, value.text, depth)
      this.#keep(value.collation)
    } else this.#builtIn(value, depth)
  }

  #record(record: Fields, prototype: object | null, depth: number): void {
    const symbols = Object.getOwnPropertySymbols(record)
    const origins = originsOf(record)
    if (!symbols.every(isOriginKey)) this.#other(record, 'with a symbol for a key')
    else if (prototype && origins.length === 1 && isAsRead(record, origins[0] as Origin))
      this.#row(origins[0] as Origin, symbols[0], depth)
    else this.#fields(record, prototype, depth)
  }

  #fields(record: Fields, prototype: object | null, depth: number): void {
    const shape = prototype ? this.codebook.shapeOf(record) : undefined
    const names = shape?.names ?? Object.keys(record)
    if (this.#isShared(record, names.length)) this.#keep(record)
    else if (shape) {
      this.#annotate(record, depth)
      this.counted(Tag.record, shape.number)
      for (const name in record) this.#value(record[name], depth)
    } else {
      this.#annotate(record, depth)
      this.#wrapped(Tag.looseRecord, prototype !== null, depth)
      this.#items(Tag.array, names, depth)
      for (const name of names) this.#value(record[name], depth)
    }
  }

  #row({ table, text, values = [] }: Origin, key: symbol | undefined, depth: number): void {
    this.counted(Tag.row, this.codebook.numberOf(table))
    this.#value(key && ORIGINS.indexOf(key), depth)
    this.#value(text, depth)
    for (let at = 0; at < values.length; at++) this.#value(values[at], depth)
  }

  #array(array: unknown[], depth: number): void {
    if (this.#isShared(array, array.length)) this.#keep(array)
    else if (!hasOnlyItems(array)) this.#other(array, 'with holes or named fields')
    else this.#items(Tag.array, array, depth)
  }

  #builtIn(value: object, depth: number): void {
    const kind = kindOf(value)
    if (isInstance(value, Uint8Array) && (isDirectly(value, 'Uint8Array') || Buffer.isBuffer(value))) {
      this.counted(Buffer.isBuffer(value) ? Tag.buffer : Tag.bytes, value.length)
      this.raw(value)
    } else if (kind === 'date' && isDirectly(value, 'Date')) {
      this.#wrapped(Tag.date, (value as Date).getTime(), depth)
    } else if ((kind === 'map' && isDirectly(value, 'Map')) || (kind === 'set' && isDirectly(value, 'Set'))) {
      const collection = value as Set<unknown>
      if (this.#isShared(value, collection.size)) this.#keep(value)
      else this.#items(Tag[kind], [...collection], depth)
    } else this.#other(value)
  }

  /** What the writers know of a record is not in its fields. */
  #annotate(record: Fields, depth: number): void {
    eachOrigin(record, ({ table, text, values }, key) => {
      const changed = values && table.fields.filter((field, at) => !isUnchanged(record[field], values[at]))
      this.counted(Tag.origin, this.codebook.numberOf(table))
      this.#value(key && ORIGINS.indexOf(key), depth)
      this.#value(text, depth)
      this.#value(changed?.length ? changed : undefined, depth)
    })
  }

  #wrapped(tag: number, inner: unknown, depth: number): void {
    this.tag(tag)
    this.#value(inner, depth)
  }

  #items(tag: number, items: readonly unknown[], depth: number): void {
    this.counted(tag, items.length)
    for (let at = 0; at < items.length; at++) this.#value(items[at], depth)
  }

  /** To store a group, or a table to look things up in, with each element that refers to it could fill the disk. */
  #isShared(collection: object, size: number): boolean {
    if (size < large || !this.keepsOthers) return false
    if (this.#largeCollections.has(collection)) return true
    this.#largeCollections.add(collection)
    return false
  }

  #other(value: unknown, detail?: string): void {
    if (!this.keepsOthers) throw new Unstorable(detail ? `${show(value)} ${detail}` : show(value))
    this.#keep(value)
  }

  #keep(value: unknown): void {
    this.counted(Tag.kept, this.codebook.keep(value))
  }
}

const isOriginKey = (key: symbol) => ORIGINS.includes(key)

/** Whether a record has just the fields that its row gave, in order. A value that is an object never passes. */
function isAsRead(record: Fields, { table: { fields }, values }: Origin): boolean {
  let at = 0
  for (const name in record) if (name !== fields[at] || record[name] !== values?.[at++]) return false
  return at === values?.length
}

/** Whether the value's own class has this name, and so is no subclass. It may be of another realm. */
function isDirectly(value: object, className: string): boolean {
  const prototype = Object.getPrototypeOf(value)
  return Object.hasOwn(prototype, 'constructor') && prototype.constructor?.name === className
}

/** Positions are listed before names, so the last key tells. */
function hasOnlyItems(array: unknown[]): boolean {
  const keys = Object.keys(array)
  return keys.length === array.length && Number(keys.at(-1) ?? -1) === array.length - 1
}
