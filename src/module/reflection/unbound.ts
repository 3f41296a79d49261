// Each host has its own version of a module's method, with its own `super` and `#private` names. The version in the
// module's sample would be wrong for all of them, so a method that is taken out of a module picks one at each call.

import { applyAll, type Definition, type Layer, type Revision } from '../core/definition.js'
import { tablesOf } from '../core/mirrors.js'
import { own, parentOf, placeholderClass } from '../core/prototypes.js'
import { lookUp, type Method, namedAfter } from '../core/tables.js'
import { isMeta, type Link, moduleOf, sideOf } from '../core/targets.js'
import type { Key, Target } from '../core/types.js'

type Part = 'value' | 'get' | 'set'

/** The last result for each function of a sample, so that asking for the same method twice gives the same function. */
const results = new WeakMap<Method, { target: Target; name: Key; unbound: Method }>()

/** The member that a link holds, as it is now, in a form that can be called on any host of the target. */
export function unboundMember(target: Target, { table, owner }: Link, name: Key): PropertyDescriptor {
  const member = { ...own(table, name) }
  const [module, ownerModule] = [moduleOf(target), moduleOf(owner)]
  if (!module || !ownerModule) return member
  for (const part of ['value', 'get', 'set'] as const) {
    const sample: Method | undefined = member[part]
    if (!sample) continue
    let result = results.get(sample)
    if (result?.target !== target || result.name !== name) {
      result = {
        target,
        name,
        unbound: namedAfter(sample, dispatcher(target, module, ownerModule, name, part)),
      }
      results.set(sample, result)
    }
    member[part] = result.unbound
  }
  return member
}

function dispatcher(target: Target, module: Definition, owner: Definition, name: Key, part: Part): Method {
  // `record` notes a layer's version of the method. It also joins the module's revisions, so on a later layer it runs
  // after the changes made so far and before any newer ones.
  const versions = new WeakMap<object, Method>()
  const record: Revision = ({ Class }) => {
    const table = sideOf(target, Class)
    versions.set(table, lookUp(table, name)?.[part])
  }
  owner.layers.forEach(record)
  owner.revisions.add(record)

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
    const table = tablesOf(Object(this)).find((each) => versions.has(each))
    return ((table && versions.get(table)) ?? borrowFor(Object(this))).apply(this, args)
  }
}
