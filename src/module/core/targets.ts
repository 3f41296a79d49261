import { needs } from '../../support/errors.js'
import { type Definition, describe, isDefinition, type Layer, layers } from './definition.js'
import { adoptAssignments, forwarders, mirroredTables, ownTableOf } from './mirrors.js'
import { chainOf, helpers, isClass, isObject, own } from './prototypes.js'
import { shared } from './shared.js'
import type { Class, Meta, Module, Target } from './types.js'

/** What `meta` gives at run time. It is named after Ruby's singleton class, which holds one object's own methods. */
class Singleton {
  readonly name: string

  constructor(readonly holder: object) {
    const isNamed = isDefinition(holder) || isClass(holder)
    this.name = `meta(${isNamed ? holder.name : describe(holder)})`
  }
}

const singletons = /* @__PURE__ */ shared('singletons', /* @__PURE__ */ new WeakMap<object, Singleton>())

/**
 * A target for the method tools that stands for an object's own methods, or for the statics of a class or a module.
 *
 * A module's statics are those that its body declares, which its hosts inherit. The same object always gives the same
 * target.
 *
 * @example
 * const basket = { total: () => 5 }
 * wrapMethod(meta(basket), 'total', (original) => original() * 2)
 * basket.total() // => 10
 * @ruby `singleton_class`, `define_singleton_method`, `meta`, `meta_class`, `eigenclass`, `malias_method_chain`
 */
export function meta<T extends object>(
  holder: T,
): Meta<T extends Module<unknown, never, infer Statics> ? Statics : T>
export function meta(holder: object): unknown {
  if (!isObject(holder)) throw needs('meta', 'an object, a class or a module', holder)
  if (!singletons.has(holder)) singletons.set(holder, new Singleton(holder))
  return singletons.get(holder)
}

/** Whether a value is a result of `meta`, in any copy of the package. */
export function isMeta(value: unknown): value is Singleton {
  return isObject(value) && singletons.get((value as Singleton).holder) === value
}

export function requireTarget(operation: string, target: unknown): void {
  if (isClass(target) || isDefinition(target) || isMeta(target)) return
  throw needs(operation, 'a class, a module or meta(object)', target)
}

/** The `x` of `meta(x)`, or else the target itself. */
export function holderOf(target: Target): object {
  return isMeta(target) ? target.holder : target
}

/** The module that a target is, or is the `meta` of. */
export function moduleOf(target: Target): Definition | undefined {
  const holder = holderOf(target)
  return isDefinition(holder) ? holder : undefined
}

/** The table in which one of a module's classes keeps the target's methods: its statics or its prototype. */
export function sideOf(target: Target, Class: Class): object {
  return isMeta(target) ? Class : Class.prototype
}

/** The layer of a module's sample that has the module's own methods. */
export function sampleLayerOf(module: Definition): Layer {
  return module.sample[module.ancestors.indexOf(module)] as Layer
}

/** The object at which a search for one of the target's methods starts. */
export function searchStartOf(target: Target): object {
  const module = moduleOf(target)
  if (module) return sideOf(target, (module.sample[0] as Layer).Class)
  return isMeta(target) ? target.holder : (target as Class).prototype
}

/** One table of a chain, and the ancestor that it belongs to. */
export interface Link {
  readonly table: object
  readonly owner: Target
  /** Whether an earlier link already stands for the same owner, in which case `ancestors` skips this one. */
  readonly isHelper: boolean
}

/** The tables that a search for a method visits, in order. */
export function linksOf(start: object): Link[] {
  const links: Link[] = []
  const lowerClassOwners = new Map<object, Target>()
  let host: Target | undefined
  for (const object of chainOf(start)) {
    if (forwarders.has(object)) continue
    adoptAssignments(object)
    for (const table of mirroredTables.get(object) ?? [object]) {
      const holder = table === ownTableOf(object) ? object : table
      const isStatics = isClass(holder)
      const isHelper = helpers.has(holder)
      const layer = isHelper ? undefined : layers.get(isStatics ? holder.prototype : holder)
      const enclosing = lowerClassOwners.get(holder)
      if (layer) {
        const owner = isStatics ? meta(layer.module.asTarget) : layer.module.asTarget
        for (const Lower of layer.classes.slice(1))
          lowerClassOwners.set(Lower, owner).set(Lower.prototype, owner)
        links.push({ table, owner, isHelper: owner === enclosing })
      } else if (enclosing) {
        links.push({ table, owner: enclosing, isHelper: true })
      } else {
        // What a hook puts on the superclass that `mix` made counts as the subclass's own.
        host = (isHelper && host) || classOrMetaOf(holder)
        links.push({ table, owner: host, isHelper })
      }
    }
  }
  return links
}

function classOrMetaOf(table: object): Target {
  const Class: unknown = own(table, 'constructor')?.value
  return isClass(Class) && Class.prototype === table ? Class : meta(table)
}
