import { needs, requireFunction } from '../support/errors.js'
import { isPromise } from '../support/kinds.js'
import { isReserved } from '../support/members.js'
import { refusePromise } from '../support/promises.js'
import { boundView } from './core/bound-view.js'
import { describe } from './core/definition.js'
import { isObject, isPrototypeOfBuiltIn } from './core/prototypes.js'
import { isAccessor, lookUp } from './core/tables.js'
import { linksOf, requireTarget } from './core/targets.js'
import type { InstanceOf, Key, Target } from './core/types.js'

type Values<T> = Partial<T> | Iterable<readonly [PropertyKey, unknown]>

/**
 * A view of an object that calls the methods and accessors of one of its ancestors, and skips their overrides.
 *
 * `as(x, Object)` skips every override. Inside a method `this` is the object itself, so the calls that the method
 * makes reach the overrides as usual.
 *
 * @example
 * class Fruit { name() { return 'fruit' } }
 * class Fig extends Fruit { override name() { return 'fig' } }
 * as(new Fig(), Fruit).name() // => 'fruit'
 * as([1, 2], Object).toString() // => '[object Array]'
 * @ruby `as`
 */
export function as<T extends Target>(
  object: object,
  ancestor: T,
): T extends ObjectConstructor ? typeof Object.prototype : InstanceOf<T>
export function as(object: object, ancestor: Target): unknown {
  if (!isObject(object)) throw needs('as', 'an object', object)
  requireTarget('as', ancestor)
  const link = linksOf(object).find(
    ({ table, owner }) =>
      owner === ancestor || (ancestor === Object && isPrototypeOfBuiltIn(table, 'Object')),
  )
  if (!link) throw new TypeError(`as: ${ancestor.name} is not an ancestor of ${describe(object)}`)
  return boundView(object, link.table)
}

/**
 * Assigns values, from an object or from entries, to an object's fields and setters, and returns the object.
 *
 * If a name is not that of a writable field or a setter, it throws before it assigns any value. Methods,
 * `constructor` and `__proto__` are always refused. If a setter throws, the values before it stay assigned.
 *
 * @example
 * class Order { city = ''; items = 0 }
 * setWith(new Order(), { city: 'Oslo' }).city // => 'Oslo'
 * setWith(new Order(), [['town', 'Oslo']]) // throws TypeError
 * @ruby `set_with`
 */
export function setWith<T extends object>(object: T, values: NoInfer<Values<T>>): T {
  const entries = entriesOf('setWith', object, values)
  const refused = entries.filter(([key]) => !isAssignable(object, key)).map(([key]) => String(key))
  if (refused.length > 0) {
    throw new TypeError(
      `setWith: ${describe(object)} has no writable field or setter named ${refused.join(', ')}`,
    )
  }
  return populate(object, entries)
}

/**
 * Like `setWith`, but it skips the names that the object has no writable field or setter for.
 *
 * @example
 * populate({ city: '' }, JSON.parse('{"city": "Oslo", "__proto__": {}, "admin": true}')) // => { city: 'Oslo' }
 * @ruby `populate`
 */
export function populate<T extends object>(object: T, values: object): T {
  for (const [key, value] of entriesOf('populate', object, values)) {
    if (isAssignable(object, key)) (object as Record<Key, unknown>)[key] = value
  }
  return object
}

/**
 * Calls a function with a value, and returns the value. A function that gives a promise is refused.
 *
 * @example
 * returning(new Set<string>(), (cities) => cities.add('Oslo')).size // => 1
 * @ruby `returning`, `with`, `tap`
 */
export function returning<T>(value: T, fn: (value: T) => unknown): T {
  requireFunction('returning', fn)
  const result = fn(value)
  if (isPromise(result) && result !== value)
    refusePromise('returning', result, 'await the work, and then return the value')
  return value
}

function entriesOf(operation: string, object: unknown, values: unknown): [Key, unknown][] {
  if (!isObject(object)) throw needs(operation, 'an object to change', object)
  if (!isObject(values)) throw needs(operation, 'an object or entries', values)
  if (!(Symbol.iterator in values)) {
    const fields: Record<Key, unknown> = { ...values }
    return Reflect.ownKeys(fields).map((key) => [key, fields[key]])
  }
  return Array.from(values as Iterable<unknown>, (entry) => {
    if (!Array.isArray(entry)) throw needs(operation, 'entries of a name and a value', entry)
    return [typeof entry[0] === 'symbol' ? entry[0] : String(entry[0]), entry[1]]
  })
}

function isAssignable(object: object, key: Key): boolean {
  const member = isReserved(object, key) ? undefined : lookUp(object, key)
  if (isAccessor(member)) return member?.set !== undefined
  if (!member?.writable) return false
  if (Object.hasOwn(object, key)) return Boolean(member.enumerable) || typeof member.value !== 'function'
  // An inherited `undefined` is a method that `undefMethod` has hidden.
  return typeof member.value !== 'function' && member.value !== undefined && Object.isExtensible(object)
}
