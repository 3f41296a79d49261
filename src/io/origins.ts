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

class Spelt extends Stamp {
  #spellings: Spelling | undefined

  static get(record: object): Spelling | undefined {
    return #spellings in record ? record.#spellings : undefined
  }

  static set(record: object, spellings: Spelling | undefined): void {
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

/**
 * Lets an object that was made from records be written as they would be. `renamed` has pairs of a field of the copy
 * and the field of a record that it was given. Any other field is taken to come from the one of the same name.
 */
export function inheritOrigin(copy: object, records: object[], renamed: [string, string][]): void {
  let order: Origin['order']
  let spellings: Origin['spellings']
  for (const record of records) {
    order ??= fieldOrderOf(record)
    for (let entry = Spelt.get(record); entry; entry = entry.next) {
      if (records.length > 1 && isSpeltOtherwise(entry, records)) continue
      const { field: name } = entry
      if (!renamed.some(([field]) => field === name)) spellings = { ...entry, next: spellings }
      for (const [field, source] of renamed) {
        if (source === name) spellings = { ...entry, field, next: spellings }
      }
    }
  }
  if ((order || spellings) && !fieldOrderOf(copy) && !Spelt.get(copy) && Object.isExtensible(copy))
    setOrigin(copy, { order, spellings })
}

/** If two records have `3.1` and `3.10` in one field, there is no telling which of them a copy took. */
function isSpeltOtherwise({ field, value, text }: Spelling, records: object[]): boolean {
  return records.some((record) => Reflect.get(record, field) === value && spellingOf(record, field) !== text)
}

/** The text that a field had in the input, if its value is unchanged and is to be written as it was read. */
export function spellingOf(record: object, field: string): string | undefined {
  for (let entry = Spelt.get(record); entry; entry = entry.next) {
    if (entry.field === field && Object.is(entry.value, (record as Record<string, unknown>)[field]))
      return entry.text
  }
  return undefined
}
