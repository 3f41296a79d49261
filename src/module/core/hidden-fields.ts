// State that the library keeps for an object lives in a property of that object, under a symbol and not enumerable.
// Unlike a `WeakMap` or a `#private` field, such a property is the same for the object and for a `Proxy` of it, and a
// framework that watches the proxy, such as Vue, sees it change.

import { own } from './prototypes.js'
import { shared } from './shared.js'

/** One value for each object. It needs no constructor, so objects that already exist have it too. */
export interface HiddenField<T> {
  get(object: object): T
  set(object: object, value: T): void
}

const TEMPORARY = 'facets-ts temporary '

/** The values of the objects that cannot take a new property, because they are sealed or frozen. */
const keptOutside = /* @__PURE__ */ shared(
  'fields',
  /* @__PURE__ */ new WeakMap<object, Map<symbol, unknown>>(),
)

/**
 * Makes a field that reads as `initial` until it is set. A temporary one tracks calls in progress, as for `guard`: it
 * can be set on a frozen object, and `clone` does not copy it.
 */
export function hiddenField<T>(name: string, initial: T, { isTemporary = false } = {}): HiddenField<T> {
  const key = Symbol(isTemporary ? TEMPORARY + name : name)
  let isEverOutside = false
  const isOutside = (object: object) => isEverOutside && keptOutside.get(object)?.has(key)

  function get(object: object): T {
    if (isOutside(object)) return keptOutside.get(object)?.get(key) as T
    const value = (object as { [key]: T })[key]
    return value !== undefined || key in object ? value : initial
  }

  function set(object: object, value: T): void {
    // The property starts with the old value and is then assigned, because Vue notices only assignments.
    const hasProperty = Object.hasOwn(object, key) || addHiddenProperty(object, key, get(object))
    if (hasProperty && !isOutside(object) && assign(object, key, value)) return
    if (!isTemporary && (hasProperty || isKnownToBeFrozen(object))) {
      throw new TypeError(`${name} cannot change an object that is frozen or read-only`)
    }
    isEverOutside = true
    keptOutside.set(object, (keptOutside.get(object) ?? new Map()).set(key, value))
  }

  return { get, set }
}

/** Like `Reflect.set`, and several times as quick. */
function assign(object: object, key: symbol, value: unknown): boolean {
  try {
    ;(object as Record<symbol, unknown>)[key] = value
    return true
  } catch (error) {
    if (own(object, key)?.writable) throw error
    return false
  }
}

/** Adds a property that `Object.keys`, JSON and spreading pass over. It returns false if the object refuses it. */
export function addHiddenProperty(object: object, key: symbol, value: unknown): boolean {
  return Reflect.defineProperty(object, key, { value, configurable: true, writable: true })
}

export function isTemporaryKey(key: PropertyKey): boolean {
  return typeof key === 'symbol' && Boolean(key.description?.startsWith(TEMPORARY))
}

/** Gives a clone those values of its original that are not properties. */
export function copyOutsideFields(original: object, copy: object): void {
  const fields = keptOutside.get(original)
  if (fields) keptOutside.set(copy, new Map([...fields].filter(([key]) => !isTemporaryKey(key))))
}

/** `Object.isFrozen` is also true of a sealed object with no data properties, so this looks for a read-only one too. */
function isKnownToBeFrozen(object: object): boolean {
  const members = Object.getOwnPropertyDescriptors(object) as Record<PropertyKey, PropertyDescriptor>
  return Object.isFrozen(object) && Reflect.ownKeys(members).some((key) => members[key]?.writable === false)
}
