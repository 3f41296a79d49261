// Adding modules in place has two steps, so that a refusal leaves every host as it was: each addition is planned and
// checked first, and only then are they all made.

import { memberKeys } from '../../support/members.js'
import type { Definition, Hook, Layer, Placement } from '../core/definition.js'
import { linearize } from '../core/linearize.js'
import { chainOf, put } from '../core/prototypes.js'
import type { Constructor } from '../core/types.js'
import { instanceStateOf } from './instance-state.js'
import { callHooks } from './mix.js'
import { refuseHiddenWraps } from './order.js'
import { type Site, siteOf } from './sites.js'

/** A checked change to one host or module. */
export interface Addition {
  make(): void
  callHooks?(): void
}

/** Gives the new order of the modules on top of `Base`. It adds to those that are present, and never moves them. */
type Reorder = (present: readonly Definition[], Base: Constructor) => Definition[]

export function makeAll(additions: readonly Addition[]): void {
  for (const addition of additions) addition.make()
  for (const addition of additions) addition.callHooks?.()
}

/** Plans to add modules to a class or an object. */
export function planForHost(
  operation: string,
  placement: Placement,
  modules: readonly Definition[],
): Addition {
  // As in Ruby, a module can be prepended even if the class includes or inherits it.
  const isInherited = (module: Definition) =>
    placement.way !== 'prepended' && module.isIn(searchStartFor(placement))
  return plan(operation, placement, 'Use mix', (present) => linearize(present, modules, isInherited))
}

/** Plans to add modules to a module, to the modules that have it among their ancestors, and to all of its hosts. */
export function planForModule(
  operation: string,
  { module, way }: { module: Definition; way: Hook },
  modules: readonly Definition[],
): Addition[] {
  const circular = modules.find((added) => added.ancestors.includes(module))
  if (circular)
    throw new TypeError(`${operation} cannot add ${circular.name}: ${module.name} would contain itself`)

  const reorder = reorderAround(module, way, modules)
  const additions: Addition[] = [module, ...module.dependants.items].map((each) => ({
    make: () => each.setAncestors(reorder(each.ancestors, () => false)),
  }))

  // As in Ruby, the newest host is changed first. An older host that inherits from it skips the modules that it gains.
  const gains = new Map<object, readonly Definition[]>()
  for (const placement of new Set(module.layers.items.flatMap((layer) => layer.placement ?? []).reverse())) {
    const addition = plan(
      operation,
      placement,
      `List it in the defineModule of ${module.name}`,
      (present, Base) => {
        const inherited = chainOf(Base.prototype).flatMap((table) => gains.get(table) ?? [])
        return reorder(present, (other) => inherited.includes(other) || other.isIn(Base.prototype))
      },
    )
    const start = searchStartFor(placement)
    gains.set(start, [...(gains.get(start) ?? []), ...addition.gained])
    additions.push(addition)
  }
  return additions
}

/** Puts modules behind a module, or in front of it, wherever it occurs in a list. */
function reorderAround(module: Definition, way: Hook, modules: readonly Definition[]) {
  const prepended = module.ancestors.slice(0, module.ancestors.indexOf(module))
  const wanted = modules.filter((added) => !prepended.includes(added))
  return function reorder(
    present: readonly Definition[],
    isInherited: (other: Definition) => boolean,
  ): Definition[] {
    const at = present.lastIndexOf(module)
    if (at < 0) return [...present]
    if (way === 'included') {
      const isSkipped = (other: Definition) => prepended.includes(other) || isInherited(other)
      const behind = linearize(present.slice(at + 1), wanted, isSkipped)
      return reorder(present.slice(0, at), isInherited).concat(module, behind)
    }
    // The new modules go in front of those that were prepended earlier.
    let start = at
    for (const earlier of prepended.toReversed()) if (present[start - 1] === earlier) start--
    const inFront = linearize(present.slice(start, at), wanted)
    return reorder(present.slice(0, start), isInherited).concat(inFront, present.slice(at))
  }
}

/** The object at which a search for a method of the host starts. */
function searchStartFor({ host, way }: Placement): object {
  return way === 'extended' ? host : (host as Constructor).prototype
}

/** Makes and checks the layers that a host is to gain, and sorts them in among those it has. The host is untouched. */
function plan(operation: string, placement: Placement, advice: string, reorder: Reorder) {
  const site = siteOf(placement)
  const present = site.layers.map((layer) => layer.module)
  const order = reorder(present, site.Base)
  const left = mixToLeave(operation, site, order)
  const waiting = site.layers.filter((layer) => !left.includes(layer))
  const stack: Layer[] = []
  const added: Layer[] = []
  for (const module of order.filter((each) => each !== left[0]?.module).reverse()) {
    if (waiting.at(-1)?.module === module) {
      stack.unshift(waiting.pop() as Layer)
      continue
    }
    const refuse = (reason: string) => new TypeError(`${operation} cannot add ${module.name}: ${reason}`)
    if (!site.objects.every(Object.isExtensible)) throw refuse('the target is frozen or not extensible')
    const layer = module.applyTo(stack[0]?.Class ?? site.Base)
    const state = instanceStateOf(layer)
    if (state) throw refuse(`it has ${state}, which existing objects would lack. ${advice}`)
    stack.unshift(layer)
    added.unshift(layer)
  }
  const objection = site.objectionTo?.(added)
  if (objection) throw new TypeError(`${operation} ${objection}`)
  refuseHiddenWraps(
    operation,
    site.Base,
    stack,
    placement.way === 'prepended' ? {} : searchStartFor(placement),
  )

  const gained = added
    .map((layer) => layer.module)
    .filter((module) => !left.some((old) => old.module === module))
  return {
    gained,
    make() {
      if (added.length === 0) return
      site.install(stack)
      for (const layer of added) layer.placement = placement
      if (left[0]) keepInstances(left[0].Class, placement.host as Constructor)
    },
    callHooks() {
      if (!placement.skipsHooks) callHooks(placement.way, gained, placement.host)
    },
  }
}

/**
 * Ruby's order may put a new module behind one that the class has from `mix`. That superclass may be shared, and must not
 * change. So the class leaves it, and gets layers of its own in place of the ones that this gives.
 */
function mixToLeave(operation: string, { mixed = [] }: Site, order: readonly Definition[]): readonly Layer[] {
  const [top] = mixed
  if (!top || order.at(-mixed.length) === top.module) return []
  const isPlain = (layer: Layer) =>
    !layer.module.hooks.included &&
    layer.classes.flatMap(memberKeys).every((key) => key === Symbol.hasInstance) &&
    !instanceStateOf(layer)
  if (mixed.every(isPlain) && memberKeys(top.Class.prototype).length === 0) return mixed
  throw new TypeError(
    `${operation} would change ${top.Class.name}, which other classes may extend. Name the module there`,
  )
}

/** Keeps `instanceof` true for a class that no longer inherits from a result of `mix`. */
function keepInstances(Mixed: Constructor, Host: Constructor): void {
  const before = Mixed[Symbol.hasInstance]
  put(Mixed, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return (
        before.call(this, value) ||
        (this === Mixed && Object.prototype.isPrototypeOf.call(Host.prototype, value as object))
      )
    },
  })
}
