import { memberKeys } from '../../support/members.js'
import type { Layer } from '../core/definition.js'
import { own } from '../core/prototypes.js'
import type { Class, Key } from '../core/types.js'

/**
 * Refuses a module that wraps a method which comes only after it, in a nearer layer or in the host's own table. Its
 * version would never run, so nothing else would report the mistake. Types show neither which members a class declares
 * itself, nor which a module overrides, so the method's text has to tell.
 */
export function refuseHiddenWraps(operation: string, Base: Class, stack: readonly Layer[], host = {}): void {
  const present = new Set<Key>()
  const wrappers = new Map<Key, Layer>()
  const refuseAnyIn = (table: object, layer?: Layer) => {
    for (const [name, wrapper] of wrappers) {
      // A tool may have removed the method from its layer.
      if (wrapper === layer || !own(table, name) || !(name in wrapper.Class.prototype)) continue
      const call = `${wrapper.module.name} calls super.${String(name)}`
      throw new TypeError(
        `${operation}: ${call}, which comes only after it. Name that module last, or prepend it`,
      )
    }
  }
  for (const layer of stack.toReversed()) {
    for (const { prototype } of layer.classes.toReversed()) {
      refuseAnyIn(prototype, layer)
      for (const name of memberKeys(prototype)) {
        const isFirst = !present.has(name) && !(name in Object(Base.prototype))
        if (isFirst && callsSuper(own(prototype, name)?.value, name)) wrappers.set(name, layer)
        present.add(name)
      }
    }
  }
  refuseAnyIn(host)
}

/** It is false for a method that first tests whether there is one to call. */
function callsSuper(method: unknown, name: Key): boolean {
  const source = typeof method === 'function' ? Function.prototype.toString.call(method) : ''
  const uses = source.split(`super.${String(name)}`).slice(1)
  return uses.length > 0 && uses.every((after) => after.startsWith('(')) && !source.includes('prototype')
}
