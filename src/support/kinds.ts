import { TUPLE } from './protocols.js'
import { inheritsBuiltIn, isBuiltIn, isForeign } from './realms.js'

/** An object that defines its own equality, as Immutable.js's value objects do. */
export interface Equatable {
  /**
   * Whether the other is the same value. `equal` asks only when the other is an `Equatable` too.
   *
   * @example
   * const anything: Equatable = { equals: () => true, hashCode: () => 0 }
   * equal({ ...anything, id: 1 }, { ...anything, id: 2 }) // => true
   */
  equals(other: unknown): boolean

  /**
   * A number that is the same for objects that are equal, and seldom for others.
   *
   * @example
   * const anything: Equatable = { equals: () => true, hashCode: () => 0 }
   * hashCode({ ...anything, id: 1 }) === hashCode({ ...anything, id: 2 }) // => true
   */
  hashCode(): number
}

/**
 * What decides whether a value equals another. A `'custom'` value is `Equatable`, and an `'instance'` is of a class that
 * may be a value class, as `values/value-classes.ts` tells.
 */
export type EqualityKind = 'identity' | 'custom' | 'instance' | 'list' | 'record' | 'date' | 'map' | 'set'

export function kindOf(value: unknown): EqualityKind {
  if (typeof value !== 'object' || value === null) return 'identity'
  const { equals, hashCode } = value as Partial<Equatable>
  // A functor gives a function for any name, but has none of them.
  if (typeof equals === 'function' && typeof hashCode === 'function')
    return 'equals' in value ? 'custom' : 'identity'
  if (isList(value) || TUPLE in value) return 'list'
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return 'record'
  // Most instances are of this realm and of none of the classes below, which this tells in the fewest steps.
  if (value instanceof Object && !(value instanceof Date || value instanceof Map || value instanceof Set))
    return kindOfInstance(value)
  if (isDate(value)) return 'date'
  if (isMap(value)) return 'map'
  return isSet(value) ? 'set' : kindOfInstance(value)
}

function kindOfInstance(value: object): EqualityKind {
  const mayBeValue = 'equals' in value || 'toJSON' in value || Symbol.toStringTag in value || isRegExp(value)
  return mayBeValue ? 'instance' : 'identity'
}

/** Whether values of this kind are equal when their parts are. */
export function isContainer(kind: EqualityKind): boolean {
  return kind === 'list' || kind === 'record' || kind === 'map' || kind === 'set'
}

// Use these in place of `instanceof`, which misses the values of another realm.

export function isDate(value: unknown): value is Date {
  return value instanceof Date || isForeign(value, 'Date')
}

export function isRegExp(value: unknown): value is RegExp {
  return value instanceof RegExp || isForeign(value, 'RegExp')
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isForeign(value, 'Map')
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || isForeign(value, 'Set')
}

export function isError(value: unknown): value is Error {
  return isInstance(value, Error)
}

/** A native promise. Unlike some other thenables, it starts no work when its `then` is called. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || isForeign(value, 'Promise')
}

/** Like `instanceof`, but a built-in class, such as `TypeError` or `Uint8Array`, stands for that of every realm. */
export function isInstance<T>(value: unknown, Class: abstract new (...args: never[]) => T): value is T {
  if (value instanceof Class) return true
  if (Object(value) !== value || (value instanceof Object && Class instanceof Object)) return false
  return inheritsBuiltIn(value as object, Class.name) && isBuiltIn(Class, Class.name)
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

/** It asks with `in`, because a proxy of messages gives a function for any name. */
export function hasMethod(value: unknown, name: string): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    name in value &&
    typeof Reflect.get(value, name) === 'function'
  )
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function'
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | undefined)?.[Symbol.asyncIterator] === 'function'
}

/** What flattening opens: any iterable but a string. */
export function isNested(value: unknown): value is Iterable<unknown> {
  if (typeof value !== 'object' || !isIterable(value)) return false
  return Array.isArray(value) || !(value instanceof String || isForeign(value, 'String'))
}

export function asItems(value: unknown): Iterable<unknown> {
  return isNested(value) ? value : [value]
}

export function isMissing(value: unknown): value is null | undefined {
  return value === undefined || value === null
}

/** Ruby's truthiness, by which `0` and `''` are true. */
export function isTruthy(value: unknown): boolean {
  return value !== false && !isMissing(value)
}

/** Whether a function's `prototype` is read-only or has methods, which a plain function's is not and has not. */
export function looksLikeClass(candidate: object): boolean {
  const prototype = Object.getOwnPropertyDescriptor(candidate, 'prototype')
  if (!prototype?.value) return false
  return !prototype.writable || Reflect.ownKeys(prototype.value).some((key) => key !== 'constructor')
}
