// An object lists names such as `2024` first, in rising order. A record can carry the order that the writers keep.
import { addOrigin, nextOriginKey, type Origin, originsOf, type SourceTable, setOrigin } from './origin.js'

export const isIndex = (name: string): boolean => name.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d*)$/.test(name)

const origins = /* @__PURE__ */ new WeakMap<readonly string[], Origin>()
let key: symbol | undefined

/** From now on, the order that a record is given is kept by its copies too, and shows as a property. */
export function keepOrderInCopies(): void {
  key = nextOriginKey()
}

/** Gives a new record the order in which its fields are written. Let records share one list, which must not change. */
export function setFieldOrder(record: object, order: readonly string[]): void {
  if (!origins.has(order)) origins.set(order, { table: { fields: order } })
  setOrigin(record, origins.get(order) as Origin, key)
}

const missingSide: Origin = { table: { fields: [] } }

/** Notes that a new record was made of a join's pair that had only one side, so that it is known to lack fields. */
export function noteMissingSide(record: object): void {
  addOrigin(record, missingSide, key)
}

export const lacksSide = (record: object): boolean =>
  originsOf(record).some(({ table }) => table === missingSide.table)

/** The records of one table nearly always have the same keys, so the last answer is kept. */
const lastAnswers = /* @__PURE__ */ new WeakMap<SourceTable, { keys: string[]; fields: string[] }>()

/** A record's field names, in the order to write them. */
export function fieldsOf(record: object): readonly string[] {
  const keys = Object.keys(record)
  const first = keys[0] ?? ''
  if (!isIndex(first)) return keys
  const tables = originsOf(record).map(({ table }) => table)
  const [table] = tables
  if (!table) return keys
  let last = lastAnswers.get(table)
  if (last?.keys.length !== keys.length || last.keys.some((key, index) => key !== keys[index])) {
    last = { keys, fields: inOrder(keys, [...new Set(tables.flatMap(({ fields }) => fields))]) }
    lastAnswers.set(table, last)
  }
  return last.fields
}

/** Puts each key such as `2024` back after the name that it follows in the order. Other keys stay where they are. */
function inOrder(keys: string[], order: readonly string[]): string[] {
  const present = new Set(keys)
  const leading: string[] = []
  const runs = new Map<string, string[]>()
  let run = leading
  for (const name of order.filter((name) => present.has(name))) {
    if (!isIndex(name)) {
      run = runs.size === 0 ? leading.splice(0) : []
      runs.set(name, run)
    }
    run.push(name)
  }
  const ordered = new Set(order)
  return [...leading, ...keys.flatMap((key) => runs.get(key) ?? (ordered.has(key) ? [] : [key]))]
}
