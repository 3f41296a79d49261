import {
  applyAll,
  Definition,
  describe,
  type Hook,
  type Layer,
  type Placement,
  requireClass,
  requireModule,
} from '../core/definition.js'
import { linearize } from '../core/linearize.js'
import { helpers, placeholderClass } from '../core/prototypes.js'
import type { Class, Constructor, FitHost, Mixable, Mixed } from '../core/types.js'
import { refuseHiddenWraps } from './order.js'

/**
 * A superclass made of a base and modules, in Ruby's order: the last module is nearest, and each is applied once.
 *
 * Use `Object` where there is no base. The base itself does not change. What a module needs must come from the base or an
 * earlier module, and the module must keep the types of their methods. Anything else is a compile error.
 *
 * @example
 * const Tagged = defineModule('Tagged', (Base) => class extends Base {
 *   #tags: string[] = []
 *   tag(name: string) { return this.#tags.push(name) }
 * })
 * class Prices extends mix(Map<string, number>, Tagged) {}
 * new Prices([['fig', 3]]).tag('fruit') // => 1
 * ancestors(Prices).map((ancestor) => ancestor.name) // => ['Prices', 'Tagged', 'Map', 'Object']
 * @ruby `include`, `is`
 */
export function mix<B extends Class, Ms extends Mixable[]>(
  Base: B & FitHost<B, Ms>,
  ...modules: Ms
): Mixed<B, Ms>
export function mix(Base: Class, ...modules: unknown[]): unknown {
  requireClass('mix', Base)
  const named = modules.map((module) => requireModule(`mix into ${describe(Base)}`, module))
  const added = linearize([], named, (module) => module.isIn(Base.prototype))

  const name = `mix(${[Base, ...named].map((part) => part.name).join(', ')})`
  // The placeholder keeps the statics of `Object`, such as `keys`, from being inherited.
  const Mixed = subclassWith(
    Base === Object ? placeholderClass(Object.prototype) : (Base as never),
    added,
    name,
  )
  callHooks('included', added, Mixed)
  return Mixed
}

/**
 * Applies modules, and puts an empty class on top as their host. Hooks can change that class without touching any
 * module's own, and a module that is prepended to one of them later has a class to go behind.
 */
export function subclassWith(
  Base: Constructor,
  modules: readonly Definition[],
  name: string,
  skipsHooks = false,
): Constructor {
  const stack = applyAll(Base, [new Definition(name, [], (Top) => class extends Top {}), ...modules])
  refuseHiddenWraps(name, Base, stack)
  const host = (stack[0] as Layer).Class
  const placement: Placement = { host, way: 'included', skipsHooks }
  for (const layer of stack) layer.placement = placement
  helpers.add(host).add(host.prototype)
  return host
}

/** Calls the hooks of the modules that a host has gained, from the farthest to the nearest. */
export function callHooks(hook: Hook, added: readonly Definition[], host: object): void {
  for (const module of added.toReversed()) module.hooks[hook]?.(host as never)
}
