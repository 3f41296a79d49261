import { needs } from '../../support/errors.js'
import { isError, isInstance, isMap, isSet } from '../../support/kinds.js'
import { CLONE } from '../../support/protocols.js'
import { copyOutsideFields, isTemporaryKey } from './hidden-fields.js'
import { isObject, own, parentOf } from './prototypes.js'

type BuiltIn = abstract new (...args: never[]) => unknown

/**
 * A shallow copy with the same prototype and the same own properties. No constructor runs.
 *
 * It copies the contents of arrays, typed arrays, maps, sets, dates and regular expressions. A function, a promise or
 * a weak collection is refused. A primitive, a `Tuple`, a `Range` or a multiton's instance is returned as it is.
 *
 * It cannot copy `#private` fields. A class that has them can make the copy itself, in a method under the key
 * `Symbol.for('facets-ts.clone')`.
 *
 * @example
 * class Basket { items = ['fig'] }
 * const basket = new Basket()
 * clone(basket) instanceof Basket // => true
 * clone(basket).items === basket.items // => true
 * @ruby `clone`, `dup`
 */
export function clone<T>(object: T): T {
  if (!isObject(object)) return object
  const makeCopy: unknown = CLONE in object && object[CLONE]
  const copy = typeof makeCopy === 'function' ? makeCopy.call(object) : copyOf(object)
  if (copy === object || !isObject(copy)) return copy

  // A guard's unfinished calls belong to the original, and would never end for the copy.
  for (const key of Reflect.ownKeys(copy).filter(isTemporaryKey)) Reflect.deleteProperty(copy, key)
  copyOutsideFields(object, copy)
  return (Object.isExtensible(object) ? copy : Object.preventExtensions(copy)) as T
}

/**
 * Copies a value and all that it leads to, as far as `isCopied` allows. The keys of maps and sets stay as they are.
 * Cycles and deep nesting are safe.
 */
export function deepCopy<T>(root: T, isCopied: (part: object) => boolean): T {
  const copies = new Map<object, object>()
  function copyFor(part: unknown): unknown {
    if (typeof part !== 'object' || part === null) return part
    if (!copies.has(part)) copies.set(part, isCopied(part) ? (spread(part) ?? clone(part)) : part)
    return copies.get(part)
  }
  const result = copyFor(root)
  // A loop over a `Map` also visits the entries that are added on the way.
  for (const [original, copy] of copies) {
    if (copy === original || ArrayBuffer.isView(copy)) continue
    if (isMap(copy)) for (const [key, part] of copy) copy.set(key, copyFor(part))
    for (const key of Reflect.ownKeys(copy)) {
      const part = own(copy, key)?.value
      if (isObject(part)) Reflect.defineProperty(copy, key, { value: copyFor(part) })
    }
  }
  return result as T
}

/** The copy of a plain array or record. Unlike its clone, it is quick to make and never frozen. */
function spread(object: object): object | undefined {
  if (parentOf(object) === Array.prototype) return [...(object as unknown[])]
  return parentOf(object) === Object.prototype ? { ...object } : undefined
}

function copyOf(object: object): object {
  const properties = Object.getOwnPropertyDescriptors(object)
  // These are left out here as well, because they could not be deleted from the copy of a sealed object.
  for (const key of Reflect.ownKeys(properties).filter(isTemporaryKey))
    Reflect.deleteProperty(properties, key)
  return Object.defineProperties(Object.setPrototypeOf(blankFor(object), parentOf(object)), properties)
}

/** A new object with the contents that a built-in keeps outside its properties. */
function blankFor(object: object): object {
  const isOneOf = (...classes: BuiltIn[]) => classes.some((Class) => isInstance(object, Class))
  if (Array.isArray(object)) return []
  if (isError(object)) return new Error()
  if (isMap(object)) return new Map(contentsOf(object, Map.prototype.entries))
  if (isSet(object)) return new Set(contentsOf(object, Set.prototype.values))
  if (ArrayBuffer.isView(object) || isOneOf(Date, RegExp, ArrayBuffer)) return structuredClone(object)
  if (typeof object === 'function' || isOneOf(Promise, WeakMap, WeakSet, WeakRef)) {
    throw needs('clone', 'an object whose contents can be read', object)
  }
  return {}
}

/** Reads past any override in a subclass. That fails for a proxy of a collection, which has to be asked itself. */
function contentsOf<T>(collection: Iterable<T>, read: () => Iterable<T>): Iterable<T> {
  try {
    return read.call(collection)
  } catch {
    return collection
  }
}
