import { needs } from '../../support/errors.js'
import { isReserved } from '../../support/members.js'
import { describe } from '../core/definition.js'
import { shared } from '../core/shared.js'
import { isAccessor, lookUp } from '../core/tables.js'
import type { Key } from '../core/types.js'

/** Checks the names given to a ready-made module, and gives the module's own name, such as `flag(open)`. */
export function titleFor(operation: string, names: readonly unknown[]): string {
  if (names.length === 0) throw new TypeError(`${operation} needs at least one name`)
  for (const name of names) {
    const isName = typeof name === 'symbol' || (typeof name === 'string' && name !== '')
    if (!isName || isReserved({}, name)) throw needs(operation, 'the name of a member', name)
  }
  return `${operation}(${names.map(String).join(', ')})`
}

/** The value of a field or an accessor, or what a method of that name returns. */
export function readField(title: string, object: object, field: Key): unknown {
  const value: unknown = (object as Record<Key, unknown> | undefined)?.[field]
  // A misspelt name would otherwise make all objects equal.
  if (value === undefined && !(field in Object(object)))
    throw new TypeError(`${title}: ${describe(object)} has no ${String(field)}`)
  // A function that a field or an accessor holds is a value like any other.
  if (typeof value !== 'function' || Object.hasOwn(object, field)) return value
  return isAccessor(lookUp(object, field)) ? value : value.call(object)
}

/** Reads the values that `equatableBy` or `comparableBy` compares, in their order. */
type FieldReader = (object: object) => Iterable<unknown>

/** The reader behind each `equals` or `compareTo` that those modules have made. */
export const fieldReaders = /* @__PURE__ */ shared(
  'readers',
  /* @__PURE__ */ new WeakMap<object, FieldReader>(),
)

/** The reader of an object, if its method of that name comes from one of those modules and is not overridden. */
export function readerOf(value: unknown, name: 'equals' | 'compareTo'): FieldReader | undefined {
  return typeof value === 'object' && value ? fieldReaders.get(Reflect.get(value, name)) : undefined
}
