/** An object that defines its own equality, as Immutable.js's value objects do. */
export interface Equatable {
  equals(other: unknown): boolean
  hashCode(): number
}

/** What decides whether a value equals another. */
export type Kind = 'identity' | 'custom' | 'list' | 'record' | 'date' | 'map' | 'set'

export function kindOf(value: unknown): Kind {
  if (typeof value !== 'object' || value === null) return 'identity'
  const { equals, hashCode } = value as Partial<Equatable>
  if (typeof equals === 'function' && typeof hashCode === 'function') return 'custom'
  if (isList(value)) return 'list'
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return 'record'
  if (value instanceof Date) return 'date'
  if (value instanceof Map) return 'map'
  return value instanceof Set ? 'set' : 'identity'
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function'
  )
}
