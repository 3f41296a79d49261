// Puts operations on a prototype: all of them, or those that a bundle has.
import { type CallFacts, checked } from '../arguments/arity.js'

/** Copies one operation from its family, behind a check of its call. */
export function copyOperation(family: object, name: string, facts: CallFacts, target: object): void {
  const member = Object.getOwnPropertyDescriptor(family, name) as PropertyDescriptor
  if (member.value) member.value = checked(name, member.value, facts)
  Object.defineProperty(target, name, member)
}

/**
 * Gives each operation that is not there a stand-in, which throws. An `Enumerable` mixin may copy a stand-in before the
 * operation is loaded, so it first looks for what has replaced it.
 */
export function standInFor(methods: string, getters: string, target: object): void {
  const add = (name: string, part: 'value' | 'get', flags: PropertyDescriptor): void => {
    function standIn(this: unknown, ...args: unknown[]): unknown {
      const loaded = Object.getOwnPropertyDescriptor(target, name)?.[part]
      if (loaded !== standIn) return loaded.apply(this, args)
      throw new TypeError(`${name} was left out of this bundle: give facets-ts/plugin keep: ['${name}']`)
    }
    if (!(name in target))
      Object.defineProperty(target, name, { [part]: standIn, configurable: true, ...flags })
  }
  for (const name of methods.split(',')) add(name, 'value', { writable: true })
  for (const name of getters.split(',')) add(name, 'get', {})
}
