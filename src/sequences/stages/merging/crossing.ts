// `structuredClone` drops classes and hidden properties in silence, and what was one key could arrive as two.
import { show } from '../../../support/errors.js'
import { ORIGINS } from '../../../support/origin.js'
import type { CrossingCheck } from './merger.js'

/** Says whether a plain object may be handed over. The caller may know of something that its copy would lack. */
export type RecordTest = (record: object) => boolean

/** Most values are shallow, and are walked without noting their parts. Deeper down, that ends cycles. */
const UNNOTED_DEPTH = 2

export function crossingCheck(name: string, canCross?: RecordTest): CrossingCheck {
  return (root) => {
    let seen: Set<unknown> | undefined
    const visit = (value: unknown, depth: number): void => {
      if (isPlainPrimitive(value)) return
      if (depth > UNNOTED_DEPTH) {
        seen ??= new Set()
        if (seen.has(value)) return
        seen.add(value)
      }
      const parts = typeof value === 'object' ? partsOf(value as object, canCross) : undefined
      if (!parts)
        throw new TypeError(`${name} cannot hand ${show(value)} to another thread as it is: use plain data`)
      for (const part of parts) visit(part, depth + 1)
    }
    visit(root, 0)
    return root
  }
}

function isPlainPrimitive(value: unknown): boolean {
  return (
    value === null || (typeof value !== 'object' && typeof value !== 'function' && typeof value !== 'symbol')
  )
}

/** What an object holds, if a clone of it would be the same but for those. */
function partsOf(object: object, canCross: RecordTest | undefined): unknown[] | undefined {
  const prototype: unknown = Object.getPrototypeOf(object)
  const values = Object.values(object)
  const hidden = Reflect.ownKeys(object).length - values.length
  if (prototype === Array.prototype) return hidden === 1 ? values : undefined
  if (hidden > 0 && hidden > ORIGINS.filter((key) => key in object).length) return undefined
  if (prototype === Object.prototype) return (canCross?.(object) ?? true) ? values : undefined
  if (ArrayBuffer.isView(object)) return isBareTypedArray(object, values.length) ? [] : undefined
  if (values.length > 0) return undefined
  if (prototype === Map.prototype || prototype === Set.prototype) return [...(object as Set<unknown>)]
  return prototype === Date.prototype ? [] : undefined
}

/** A `Buffer` is not, nor is one that has been given fields. */
function isBareTypedArray(view: ArrayBufferView, fieldCount: number): boolean {
  const { length, [Symbol.toStringTag]: tag } = view as Uint8Array
  return length === fieldCount && view.constructor === globalThis[tag]
}
