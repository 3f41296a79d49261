// Puts nested values together from the slots of their leaves.
import { setFieldOrder } from '../../../../support/field-order.js'
import { damaged } from '../../../bytes/binary/byte-reader.js'
import { plainMaker } from '../../../reading/record-maker.js'
import type { ChunkReader } from '../pages/chunk-reader.js'
import { leavesOf, type Shape } from '../shapes.js'
import type { Form, LeafContext } from './leaves.js'
import { variantOf } from './variant.js'

/** The dotted names of the wanted fields within a value, or `undefined` for all. */
type WantedFields = readonly string[] | undefined

/** The parts with only the wanted fields, or none if nothing of them is wanted. */
export function pruned(parts: Shape[], wanted: WantedFields): Shape[] {
  return parts.flatMap((part) => {
    const { name } = part.element
    if (!wanted || wanted.includes(name)) return [part]
    const within = wanted
      .filter((field) => field.startsWith(`${name}.`))
      .map((field) => field.slice(name.length + 1))
    if (within.length === 0) return []
    // With none of the wanted fields, a record is read whole, which shows what it has in their place.
    const fields = part.kind === 'record' ? pruned(part.parts, within) : []
    return [fields.length > 0 ? { ...part, parts: fields } : part]
  })
}

/** A map is a record if its keys are text, and otherwise a list of `{ key, value }`. */
export function isKeyedByText(map: Shape, forms: ReadonlyMap<Shape, Form>): boolean {
  const [key, value] = map.parts[0]?.parts ?? []
  return key !== undefined && value !== undefined && forms.get(key)?.layout.type === 'text'
}

/** Stands at one slot of a leaf. Past the last, both levels are -1. */
class Cursor {
  definition = -1
  repetition = -1
  #at = 0
  #count = 0

  constructor(private readonly reader: ChunkReader) {
    this.#move()
  }

  /** Gives the slot's value, and moves on. */
  take(): unknown {
    if (this.definition < 0) throw uneven()
    const value = this.reader.values[this.#at] ?? null
    this.#move()
    return value
  }

  #move(): void {
    const { reader } = this
    if (++this.#at >= this.#count) {
      this.#count = reader.read()
      this.#at = 0
    }
    this.definition = this.#count > 0 ? (reader.definitions[this.#at] as number) : -1
    this.repetition = this.#count > 0 ? (reader.repetitions[this.#at] as number) : -1
  }
}

const uneven = () => damaged('the parts of a nested value do not match')

interface Assembly extends LeafContext {
  readers: ReadonlyMap<Shape, ChunkReader>
  forms: ReadonlyMap<Shape, Form>
}

/** Makes the function that gives a column's value in each of so many rows in turn. */
export function assembler(column: Shape, rows: number, assembly: Assembly): () => unknown {
  const cursors = new Map([...assembly.readers].map(([leaf, reader]) => [leaf, new Cursor(reader)]))

  function readerOf(shape: Shape): () => unknown {
    const { kind, level, depth } = shape
    const own = leavesOf(shape).map((leaf) => cursors.get(leaf) as Cursor)
    const first = own[0] as Cursor
    if (kind === 'leaf') return () => (first.definition >= level || shape.isOptional ? first.take() : fail())
    /** A null or an empty list has one slot in each of its leaves. */
    function skipped<T>(value: T): T {
      const { definition } = first
      for (const cursor of own) if (cursor.definition !== definition || cursor.take() !== null) fail()
      return value
    }
    const parts = shape.parts.map(readerOf)
    const item = parts[0] as () => unknown
    function list(): unknown[] {
      if (first.definition === level) return skipped([])
      const items = [item()]
      while (first.repetition > depth) items.push(item())
      return items
    }
    const isList = kind === 'list' || kind === 'map'
    const names = (isList ? (shape.parts[0] as Shape) : shape).parts.map(({ element }) => element.name)
    const make = makerInOrder(names)
    const record = () => make(parts.map((part) => part()))
    const pairOf = (entry: unknown) => names.map((name) => Reflect.get(entry as object, name))
    let read: () => unknown = isList ? list : record
    if (kind === 'variant') read = () => variantOf(record(), shape, assembly)
    if (kind === 'map' && isKeyedByText(shape, assembly.forms))
      read = () => Object.fromEntries(list().map(pairOf))
    return () => (first.definition < level ? skipped(null) : read())
  }

  const read = readerOf(column)
  const all = [...cursors.values()]
  let left = rows
  return () => {
    const value = read()
    const next = --left > 0 ? 0 : -1
    for (const cursor of all) if (cursor.repetition !== next) fail()
    return value ?? undefined
  }
}

function fail(): never {
  throw uneven()
}

/** A maker of records that are written in the order of their names, even if one is such as `2024`. */
function makerInOrder(names: string[]): (values: unknown[]) => object {
  const make = plainMaker(names)
  if (Object.keys(make(names)).every((key, at) => key === names[at])) return make
  return (values) => {
    const record = make(values)
    setFieldOrder(record, names)
    return record
  }
}
