import { needs } from '../../support/errors.js'
import { isObject } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import { isAccessor, refusal, requireMethod } from '../core/tables.js'
import { requireTarget } from '../core/targets.js'
import type { Key, Known, Target } from '../core/types.js'
import { ancestors } from '../reflection/ancestry.js'
import { noteRule, wrapperFor } from './straight-calls.js'
import { intercept } from './wrapping.js'

type Rules = Map<Key, readonly Key[]>

const declared = /* @__PURE__ */ shared('prerequisites', /* @__PURE__ */ new WeakMap<Target, Rules[]>())

/**
 * Declares methods that must run before others.
 *
 * Prerequisites run in the order given, without arguments. Within one call each runs once, even if several methods
 * need it. If one returns a promise, the rest wait for it and the call gives a promise. A cycle is refused.
 *
 * @example
 * class Build {
 *   log: string[] = []
 *   compile() { this.log.push('compile') }
 *   test() { this.log.push('test') }
 *   release() { return this.log }
 * }
 * depend(Build, { test: ['compile'], release: ['compile', 'test'] })
 * new Build().release() // => ['compile', 'test']
 * @ruby `MethodDependency`, `depend`
 */
export function depend<T extends Target, const Given extends Record<Key, readonly Key[]>>(
  target: T,
  prerequisites: Given & {
    [K in keyof Given]: K extends Known<T, K> ? readonly Known<T, Given[K][number]>[] : never
  },
): void
export function depend(target: Target, prerequisites: Record<Key, readonly Key[]>): void {
  requireTarget('depend', target)
  if (!isObject(prerequisites)) throw needs('depend', 'an object of names and lists', prerequisites)
  const rules: Rules = new Map()
  for (const name of Reflect.ownKeys(prerequisites)) {
    const list = prerequisites[name]
    if (!Array.isArray(list)) throw needs('depend', `a list of names for ${String(name)}`, list)
    for (const key of [name, ...list]) {
      if (isAccessor(requireMethod('depend', target, key)))
        throw refusal('depend', target, key, 'is an accessor')
    }
    rules.set(name, [...list])
  }
  refuseCycles(target, [rules, ...ancestors(target).flatMap((ancestor) => declared.get(ancestor) ?? [])])

  intercept('depend', target, [...rules.keys()], {
    method: (original, name) => wrapperFor({ name, prerequisites: rules.get(name) ?? [], original }),
  })
  for (const name of rules.keys()) noteRule(target, name)
  declared.set(target, [...(declared.get(target) ?? []), rules])
}

function refuseCycles(target: Target, allRules: readonly Rules[]): void {
  const cleared = new Set<Key>()
  const visit = (name: Key, path: readonly Key[]): void => {
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name].map(String).join(' → ')
      throw refusal('depend', target, name, `would depend on itself: ${cycle}`)
    }
    if (cleared.has(name)) return
    for (const next of allRules.flatMap((rules) => rules.get(name) ?? [])) visit(next, [...path, name])
    cleared.add(name)
  }
  for (const name of allRules[0]?.keys() ?? []) visit(name, [])
}
