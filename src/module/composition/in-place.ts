import { needs } from '../../support/errors.js'
import { Definition, describe, requireModule } from '../core/definition.js'
import { isClass, isObject, isPrototypeOfBuiltIn } from '../core/prototypes.js'
import type {
  All,
  AnyModule,
  Class,
  FitHost,
  FitObject,
  Including,
  Joined,
  KeepsTypes,
  Mixable,
  OnTopOf,
} from '../core/types.js'
import { makeAll, planForHost, planForModule } from './additions.js'

/**
 * Adds modules to a class or a module in place, behind its own methods, and returns it with the wider type.
 *
 * Existing instances and subclasses gain the methods, and so do the classes that already have a target module. No
 * constructor can run for objects that exist, so a module that sets up fields or `#private` members is refused: use
 * `mix` for it. `Object` is refused as the class.
 *
 * @example
 * class Lamp {}
 * const lamp = new Lamp()
 * const Lit = flag('lit')
 * const LitLamp = include(Lamp, Lit)
 * lamp instanceof Lit // => true
 * new LitLamp().setLit().isLit() // => true
 * include(Lit, flag('dimmed'))
 * 'isDimmed' in lamp // => true
 * @ruby `include`
 */
export function include<M extends AnyModule, Ms extends Mixable[]>(
  module: M & KeepsTypes<object, [...Ms, M]>,
  ...modules: Ms
): Joined<[...Ms, M]>
export function include<C extends Class, Ms extends Mixable[]>(
  Class: C & FitHost<C, Ms, true>,
  ...modules: Ms
): Including<C, Ms>
export function include(target: unknown, ...modules: unknown[]): unknown {
  return addTo('include', target, modules)
}

/**
 * Adds modules to a class or a module in place, in front of its own methods, and returns it with the wider type.
 *
 * A `super` call in a prepended module reaches the target's own method. A module is skipped only if this same target
 * has already prepended it. It refuses the same modules and targets as `include`.
 *
 * @example
 * class Price { label() { return '3.50' } }
 * const InEuros = defineModule('InEuros', (Base: Constructor<Price>) => class extends Base {
 *   override label() { return `€${super.label()}` }
 * })
 * prepend(Price, InEuros)
 * new Price().label() // => '€3.50'
 * @ruby `prepend`
 */
export function prepend<M extends AnyModule, Ms extends Mixable[]>(
  module: M & KeepsTypes<object, [M, ...Ms]>,
  ...modules: Ms
): Joined<[M, ...Ms]>
export function prepend<C extends Class, Ms extends Mixable[]>(
  Class: C & FitHost<C, Ms>,
  ...modules: Ms
): Including<C, Ms>
export function prepend(target: unknown, ...modules: unknown[]): unknown {
  return addTo('prepend', target, modules)
}

/**
 * Gives the methods of modules to one object, and returns it with the wider type. A class gets them as statics.
 *
 * The object's own properties hide methods of the same name. As with `include`, a module that sets up fields or
 * `#private` members is refused.
 *
 * @example
 * const door = extend({ room: 'hall' }, flag('open'))
 * door.toggleOpen().isOpen() // => true
 * @ruby `extend`, `can`
 * @cost Each module's body runs again for each object. For many objects, make a class with `mix`.
 */
export function extend<T extends object, Ms extends Mixable[]>(
  object: T & FitObject<T, Ms>,
  ...modules: Ms
): T & All<OnTopOf<T, Ms>, 'members'>
export function extend(object: object, ...modules: unknown[]): unknown {
  if (!isObject(object) || isPrototypeOfBuiltIn(object, 'Object'))
    throw needs('extend', 'an object of your own', object)
  const operation = `extend of ${describe(object)}`
  const named = modules.map((module) => requireModule(operation, module))
  makeAll([planForHost(operation, { host: object, way: 'extended' }, named)])
  return object
}

function addTo(verb: 'include' | 'prepend', target: unknown, modules: unknown[]): unknown {
  if (isClass(target) && isPrototypeOfBuiltIn(target.prototype, 'Object'))
    throw new TypeError(`${verb} refuses Object, which would change every object`)
  const module = Definition.of(target)
  if (!module && !isClass(target)) {
    throw new TypeError(`${verb} needs a class or a module, but got ${describe(target)}`)
  }
  const operation = `${verb} ${verb === 'include' ? 'in' : 'to'} ${describe(target)}`
  const way = verb === 'include' ? 'included' : 'prepended'
  const named = modules.map((each) => requireModule(operation, each))
  // `Enumerable` is both a module and a class, so it needs both plans.
  makeAll([
    ...(module ? planForModule(operation, { module, way }, named) : []),
    ...(isClass(target) ? [planForHost(operation, { host: target, way }, named)] : []),
  ])
  return target
}
