// Each host has its own version of a module's method, with its own `super` and `#private` names. The version in the
// module's sample would be wrong for all of them, so a method that is taken out of a module picks one at each call.

import { applyAll, type Definition, type Layer } from '../core/definition.js'
import { mirroredTables } from '../core/mirrors.js'
import { own, parentOf, placeholderClass } from '../core/prototypes.js'
import { addRevisions } from '../core/revisions.js'
import { lookUp, type Method, namedAfter } from '../core/tables.js'
import { isMeta, type Link, moduleOf, sideOf } from '../core/targets.js'
import type { Key, Target } from '../core/types.js'

type Part = 'value' | 'get' | 'set'
type Versions = WeakMap<object, Method>

/** The last result for each function of a sample, so that asking for the same method twice gives the same function. */
const results = new WeakMap<Method, { target: Target; name: Key; unbound: WeakRef<Method> }>()

/** The member that a link holds, as it is now, in a form that can be called on any host of the target. */
export function unboundMember(target: Target, { table, owner }: Link, name: Key): PropertyDescriptor {
  const member = { ...own(table, name) }
  const [module, ownerModule] = [moduleOf(target), moduleOf(owner)]
  if (!module || !ownerModule) return member
  for (const part of ['value', 'get', 'set'] as const) {
    const sample: Method | undefined = member[part]
    if (!sample) continue
    const last = results.get(sample)
    const known = last?.target === target && last.name === name ? last.unbound.deref() : undefined
    const unbound = known ?? namedAfter(sample, dispatcher(target, module, ownerModule, name, part))
    results.set(sample, { target, name, unbound: new WeakRef(unbound) })
    member[part] = unbound
  }
  return member
}

/**
 * Notes each layer's version of a method, for as long as `versions` is in use. As a revision, it runs on a later layer
 * after the changes made so far and before any newer ones.
 */
function record(versions: WeakRef<Versions>, target: Target, owner: Definition, name: Key, part: Part): void {
  function apply({ Class }: Layer): void {
    const table = sideOf(target, Class)
    versions.deref()?.set(table, lookUp(table, name)?.[part])
  }
  owner.layers.items.forEach(apply)
  addRevisions(owner, {
    apply,
    isStatic: isMeta(target),
    reads: [name],
    writes: [],
    isSpent: () => !versions.deref(),
  })
}

function dispatcher(target: Target, module: Definition, owner: Definition, name: Key, part: Part): Method {
  const versions: Versions = new WeakMap()
  record(new WeakRef(versions), target, owner, name, part)

  // As in Ruby, the method also works on an object that lacks the module. Its `super` then reaches that object's class.
  const borrowed = new WeakMap<object, Method>()
  function borrowFor(receiver: object): Method {
    const parent = (isMeta(target) ? receiver : parentOf(receiver)) ?? Object.prototype
    if (!borrowed.has(parent)) {
      const Base = isMeta(target) ? placeholderClass(Object.prototype, parent) : placeholderClass(parent)
      const layer = applyAll(Base, module.ancestors).find((each) => each.module === owner) as Layer
      borrowed.set(parent, versions.get(sideOf(target, layer.Class)) as Method)
    }
    return borrowed.get(parent) as Method
  }

  return function (...args) {
    for (let link: object = Object(this); link; link = parentOf(link)) {
      const version = versions.get(mirroredTables.get(link)?.find((table) => versions.has(table)) ?? link)
      if (version) return version.apply(this, args)
    }
    return borrowFor(Object(this)).apply(this, args)
  }
}
