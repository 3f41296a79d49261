import { isDate, isMap, isRegExp, isSet, kindOf } from '../../support/kinds.js'
import { copyMembers } from '../../support/members.js'
import { defineModule } from '../composition/define-module.js'
import { deepCopy } from '../core/clone.js'
import { addHiddenProperty, type HiddenField, hiddenField } from '../core/hidden-fields.js'
import type { Module } from '../core/types.js'

/** Whether each instance has a value of its own, or a class shares one with its subclasses and their instances. */
export type Scope = 'instance' | 'class'

/** A field with one value for all objects. */
export function classField<T>(initial: T): HiddenField<T> {
  let current = initial
  return {
    get: () => current,
    set(_, value) {
      current = value
    },
  }
}

/** A field whose initial value is made for each object, when that first reads it. */
export function createdField<T>(title: string, create: () => T): HiddenField<T> {
  const unset = Symbol('unset')
  const assigned = hiddenField<T | symbol>(title, unset)
  // What a prototype or a superclass made for itself must not be inherited, so this is apart from what is assigned.
  const key = Symbol(title)
  const outside = new WeakMap<object, T>()
  function get(object: object): T {
    const value = assigned.get(object)
    if (value !== unset) return value as T
    if (!Object.hasOwn(object, key) && !outside.has(object)) {
      const created = create()
      if (!addHiddenProperty(object, key, created)) outside.set(object, created)
    }
    return Object.hasOwn(object, key) ? (object as { [key]: T })[key] : (outside.get(object) as T)
  }
  return { get, set: assigned.set }
}

/**
 * A function that gives a copy of plain data, or `undefined` if the value cannot change and so needs none. Any other
 * object that can change is reported to `onShared`.
 */
export function copierOf<T>(value: T, onShared?: (part: object) => void): (() => T) | undefined {
  let canChange = false
  const original = deepCopy(value, (part) => {
    const isFixed = Object.isFrozen(part) && !isMap(part) && !isSet(part) && !isDate(part)
    if (!isFixed && !isData(part)) onShared?.(part)
    canChange ||= !isFixed
    return isData(part)
  })
  return canChange ? () => deepCopy(original, isData) : undefined
}

function isData(part: object): boolean {
  return ['list', 'record', 'map', 'set', 'date'].includes(kindOf(part)) || isRegExp(part)
}

/**
 * A module that keeps its state in hidden fields, and so has no constructor and can be added in place.
 *
 * `members` is called for each host, and gives a class that declares the members. In the `class` scope they become
 * statics as well.
 */
export function stateful(
  title: string,
  scope: Scope,
  members: () => { prototype: object },
): Module<never, unknown, never> {
  return defineModule(title, (Base) => {
    const { prototype } = members()
    class Stateful extends Base {}
    copyMembers(prototype, Stateful.prototype)
    if (scope === 'class') copyMembers(prototype, Stateful)
    return Stateful
  }) as never
}
