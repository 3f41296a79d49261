// What a writer can learn about the table that a record was read from.
import { fieldOrderOf, setFieldOrder } from '../support/field-order.js'
import { Stamp } from '../support/stamp.js'

/** The text that one field had in the input, and the value that it gave. The entries of a record form a list. */
export interface Spelling {
  field: string
  value: unknown
  text: string
  next: Spelling | undefined
}

export interface Origin {
  /** The header's names, if an object would list them in another order. */
  order: readonly string[] | undefined
  spellings: Spelling | undefined
}

/** Until some record has a spelling, none needs to be asked, which takes longer than this test. */
let isInUse = false

class Spelt extends Stamp {
  #spellings: Spelling | undefined

  static get(record: object): Spelling | undefined {
    return isInUse && #spellings in record ? record.#spellings : undefined
  }

  static set(record: object, spellings: Spelling | undefined): void {
    isInUse = true
    const spelt = #spellings in record ? record : new Spelt(record)
    spelt.#spellings = spellings
  }
}

/** An entry holds only while its field still has its value. */
export function spellingsOf(record: object): Spelling | undefined {
  return Spelt.get(record)
}

export function setSpellings(record: object, spellings: Spelling | undefined): void {
  Spelt.set(record, spellings)
}

export function setOrigin(record: object, { order, spellings }: Origin): void {
  if (order) setFieldOrder(record, order)
  if (spellings) Spelt.set(record, spellings)
}

/** An origin as plain data: the order, and then each spelt field followed by its text. */
export type SavedOrigin = [order: readonly string[] | undefined, ...spellings: string[]]

/** For a record that leaves memory, or this thread. */
export function saveOrigin(record: object): SavedOrigin | undefined {
  const order = fieldOrderOf(record)
  let entry = Spelt.get(record)
  if (!order && !entry) return undefined
  const saved: SavedOrigin = [order]
  for (; entry; entry = entry.next) {
    if (Object.is(entry.value, Reflect.get(record, entry.field))) saved.push(entry.field, entry.text)
  }
  return saved
}

export function restoreOrigin(record: object, saved: SavedOrigin): void {
  let spellings: Spelling | undefined
  for (let at = 1; at < saved.length; at += 2) {
    const field = saved[at] as string
    spellings = { field, value: Reflect.get(record, field), text: saved[at + 1] as string, next: spellings }
  }
  setOrigin(record, { order: saved[0], spellings })
}

/** The text that a field had in the input, if its value is unchanged and is to be written as it was read. */
export function spellingOf(record: object, field: string): string | undefined {
  return entryFor(record, field)?.text
}

/** A longer list gets an index, or asking for each field of a wide record would take quadratic time. */
const longestSearch = 64
const indexes = /* @__PURE__ */ new WeakMap<Spelling, Map<string, Spelling>>()

export function entryFor(record: object, field: string): Spelling | undefined {
  let entry = Spelt.get(record)
  for (let steps = 0; entry && entry.field !== field; entry = entry.next) {
    if (++steps < longestSearch) continue
    entry = indexFrom(entry).get(field)
    break
  }
  return entry && Object.is(entry.value, Reflect.get(record, field)) ? entry : undefined
}

function indexFrom(first: Spelling): Map<string, Spelling> {
  let index = indexes.get(first)
  if (index) return index
  index = new Map()
  for (let entry: Spelling | undefined = first; entry; entry = entry.next)
    if (!index.has(entry.field)) index.set(entry.field, entry)
  indexes.set(first, index)
  return index
}
