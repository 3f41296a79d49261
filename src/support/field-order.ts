// An object lists names such as `2024` first, in rising order. A record can carry the order that the writers keep.
import { Stamp } from './stamp.js'

/** Until some record has an order, none needs to be asked, which takes longer than this test. */
let isInUse = false

class WithFieldOrder extends Stamp {
  #order: readonly string[] | undefined

  static get(record: object): readonly string[] | undefined {
    return isInUse && #order in record ? record.#order : undefined
  }

  static set(record: object, order: readonly string[]): void {
    isInUse = true
    const ordered = #order in record ? record : new WithFieldOrder(record)
    ordered.#order = order
  }
}

/** Gives a record the order in which its fields are written. Let records share one list, which must not change. */
export function setFieldOrder(record: object, order: readonly string[]): void {
  WithFieldOrder.set(record, order)
}

export function fieldOrderOf(record: object): readonly string[] | undefined {
  return WithFieldOrder.get(record)
}

/** The records of one table nearly always have the same keys, so the last answer is kept. */
const lastAnswers = /* @__PURE__ */ new WeakMap<readonly string[], { keys: string[]; fields: string[] }>()

/** A record's field names, in the order to write them. */
export function fieldsOf(record: object): readonly string[] {
  const keys = Object.keys(record)
  const order = WithFieldOrder.get(record)
  if (!order) return keys
  let last = lastAnswers.get(order)
  if (last?.keys.length !== keys.length || last.keys.some((key, index) => key !== keys[index])) {
    last = { keys, fields: inOrder(keys, order) }
    lastAnswers.set(order, last)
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
    if (!/^(?:0|[1-9]\d*)$/.test(name)) {
      run = runs.size === 0 ? leading.splice(0) : []
      runs.set(name, run)
    }
    run.push(name)
  }
  const ordered = new Set(order)
  return [...leading, ...keys.flatMap((key) => runs.get(key) ?? (ordered.has(key) ? [] : [key]))]
}
