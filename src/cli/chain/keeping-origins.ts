// What a rewritten chain calls, so that the objects that it makes are written with their records' spellings and order.
import { entryFor, type Spelling, setSpellings, spellingsOf } from '../../io/origins.js'
import { takesIndex } from '../../sequences/stages/merging/index-use.js'
import { fieldOrderOf, setFieldOrder } from '../../support/field-order.js'

/** What the text of a callback shows about the objects that it makes. */
export interface Copying {
  /** Whether its records are the parts of its argument, as they are after a join. */
  takesParts: boolean
  /** Whether an array that it gives is a list of elements, as in `flatMap`. */
  givesSeveral: boolean
  /** The fields that it reads by name, or nothing if it computes a name. */
  fieldsRead: string[] | undefined
  /** The fields that its literals put before a spread or a name such as `2024`. */
  leadingFields: string[]
}

type AnyCallback = (...given: unknown[]) => unknown

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const hasOrigin = (value: unknown): value is object =>
  isObject(value) && (spellingsOf(value) !== undefined || fieldOrderOf(value) !== undefined)

export const keepingOrigins = {
  /** The variable by which the rewritten chain knows this object. */
  name: 'keepingOrigins',

  spelling(record: unknown, field: PropertyKey): Spelling | undefined {
    return isObject(record) && spellingsOf(record) ? entryFor(record, String(field)) : undefined
  },

  /** For `{ field: value }`, where the value is the cell that has this spelling, or has none. */
  cell(copy: object, key: PropertyKey, spelling: Spelling | undefined): object {
    const own = spellingsOf(copy)
    if (!own && !spelling) return copy
    const field = String(key)
    const others = entryFor(copy, field) ? joined(own, undefined, (entry) => entry.field !== field) : own
    setSpellings(
      copy,
      spelling ? { field, value: spelling.value, text: spelling.text, next: others } : others,
    )
    return copy
  },

  /** For `record.field = value`. The spellings are looked up before the assignment, which may be a swap. */
  assigned(
    cells: [record: unknown, field: string, spelling: Spelling | undefined][],
    result: unknown,
  ): unknown {
    for (const [record, field, spelling] of cells) {
      if (!isObject(record) || !(spelling || spellingsOf(record))) continue
      const own = spelling && { ...spelling, field, next: undefined }
      setSpellings(
        record,
        joined(spellingsOf(record), own, (entry) => entry.field !== field),
      )
    }
    return result
  },

  /** For `{ ...record }`. */
  spread(copy: object, record: unknown): object {
    if (!isObject(record)) return copy
    const own = spellingsOf(copy)
    const spellings = own
      ? joined(own, spellingsOf(record), ({ field }) => !(field in record))
      : spellingsOf(record)
    if (own || spellings) setSpellings(copy, spellings)
    const order = fieldOrderOf(record)
    if (order) setFieldOrder(copy, bothOrders(fieldOrderOf(copy), order))
    return copy
  },

  /** For what no literal shows, as in `Object.assign({}, r)`: a result takes after the argument, field by field. */
  callback(
    callback: AnyCallback,
    { takesParts, givesSeveral, fieldsRead, leadingFields }: Copying,
  ): AnyCallback {
    const lead = leadingWith(leadingFields)
    function passOn(result: unknown, argument: unknown): unknown {
      if (result instanceof Promise) return result.then((value) => passOn(value, argument))
      const parts = takesParts && Array.isArray(argument) ? argument : undefined
      if (!(parts ? parts.some(hasOrigin) : hasOrigin(argument))) return result
      const records = (parts ?? [argument]).filter(isObject)
      let doubts: ReturnType<typeof doubter> | undefined
      function isInDoubt(entry: Spelling): boolean {
        doubts ??= doubter(records, fieldsRead)
        return doubts(entry)
      }
      for (const copy of givesSeveral && Array.isArray(result) ? result : [result]) {
        if (!isObject(copy) || !Object.isExtensible(copy) || records.includes(copy)) continue
        takeAfter(copy, records, isInDoubt)
        lead(copy)
      }
      return result
    }
    // Only a step that cannot see the index may be split among threads.
    if (!takesIndex(callback)) return (argument) => passOn(callback(argument), argument)
    return (...given) => passOn(callback(...given), given[0])
  },
}

/** Those of the first list that are to be kept, and then the second list. */
function joined(
  first: Spelling | undefined,
  second: Spelling | undefined,
  keeps: (entry: Spelling) => boolean,
): Spelling | undefined {
  let list = second
  for (let entry = first; entry; entry = entry.next) if (keeps(entry)) list = { ...entry, next: list }
  return list
}

type FieldOrder = readonly string[]
/** The copies of one run must share a list. */
let lastOrders: [first: FieldOrder, second: FieldOrder, both: FieldOrder] | undefined

function bothOrders(first: FieldOrder | undefined, second: FieldOrder): FieldOrder {
  if (!first || first === second) return second
  if (lastOrders?.[0] !== first || lastOrders[1] !== second)
    lastOrders = [first, second, [...new Set([...first, ...second])]]
  return lastOrders[2]
}

/** Keeps new fields first, as in `{ city: key, ...years }`, where an object would list the years before them. */
function leadingWith(fields: string[]): (copy: object) => void {
  const longerOrders = new WeakMap<FieldOrder, FieldOrder>()
  return (copy) => {
    const order = fieldOrderOf(copy)
    if (!order || fields.length === 0) return
    const longer = longerOrders.get(order) ?? [...fields.filter((field) => !order.includes(field)), ...order]
    longerOrders.set(order, longer)
    setFieldOrder(copy, longer)
  }
}

/** A field that has the name and the value of a record's gets its spelling, unless it may be another cell. */
function takeAfter(copy: object, records: object[], isInDoubt: (entry: Spelling) => boolean): void {
  let list = spellingsOf(copy)
  for (const record of records) {
    const order = fieldOrderOf(record)
    if (order && !fieldOrderOf(copy)) setFieldOrder(copy, order)
    if (!spellingsOf(record) || spellingsOf(record) === list) continue
    for (const field of Object.keys(copy)) {
      const entry = entryFor(record, field)
      if (!entry || !Object.is(Reflect.get(copy, field), entry.value) || entryFor(copy, field)) continue
      if (!isInDoubt(entry)) list = { ...entry, next: list }
    }
  }
  if (list) setSpellings(copy, list)
}

/** Tells whether a cell that the callback may have taken has the same value as an entry, and another spelling. */
function doubter(records: object[], fieldsRead: string[] | undefined): (entry: Spelling) => boolean {
  const texts = records.map(textsOf)
  const readTexts = new Map<unknown, Set<string | undefined>>()
  for (const [index, record] of records.entries()) {
    for (const field of fieldsRead?.filter((name) => Object.hasOwn(record, name)) ?? Object.keys(record)) {
      const value = Reflect.get(record, field)
      readTexts.set(
        value,
        (readTexts.get(value) ?? new Set<string | undefined>()).add(texts[index]?.get(field)),
      )
    }
  }
  return ({ field, value, text }) => {
    const read = readTexts.get(value)
    if (read && (read.size > 1 || !read.has(text))) return true
    return records.some(
      (record, index) =>
        Object.hasOwn(record, field) &&
        Reflect.get(record, field) === value &&
        texts[index]?.get(field) !== text,
    )
  }
}

function textsOf(record: object): Map<string, string> {
  const texts = new Map<string, string>()
  for (let entry = spellingsOf(record); entry; entry = entry.next) {
    if (Object.is(entry.value, Reflect.get(record, entry.field))) texts.set(entry.field, entry.text)
  }
  return texts
}
