import { needs, requireFunction } from '../../support/errors.js'
import { boundView } from '../core/bound-view.js'
import { Definition, requireModule } from '../core/definition.js'
import { isObject } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import { lookUp, type Method, requireName } from '../core/tables.js'
import type {
  All,
  AnyArguments,
  AnyModule,
  ArgumentsOf,
  Callable,
  Constructor,
  InstanceOf,
  Key,
  Module,
  Unmet,
} from '../core/types.js'
import { defineMethod } from '../methods/defining.js'
import { instanceMethods } from '../reflection/reflection.js'
import { defineModule } from './define-module.js'
import { mix, subclassWith } from './mix.js'

type MethodsOf<T> = T extends unknown ? { [K in keyof T as T[K] extends Callable ? K : never]: T[K] } : never
type Standalone<M> = unknown extends Unmet<[M]> ? M : { 'the module needs a host with': Unmet<[M]> }
type AsMethods<Functions> = Functions extends unknown
  ? {
      [K in keyof Functions]: Functions[K] extends (self: never, ...args: infer Args) => infer Result
        ? (...args: Args) => Result
        : never
    }
  : never
type FirstParameters<Functions> = Functions[keyof Functions] extends (
  self: infer Self,
  ...args: never[]
) => unknown
  ? Self
  : unknown

/** The class that `instantiate` has made for each module. */
const hosts = /* @__PURE__ */ shared('hosts', /* @__PURE__ */ new WeakMap<AnyModule, Constructor>())

/**
 * Makes an object that has a module and nothing else. The objects made from one module are all of the same class.
 *
 * @example
 * instantiate(initializer('city'), 'Oslo').city // => 'Oslo'
 * @ruby `Module#to_obj`
 */
export function instantiate<M extends AnyModule>(
  module: M & Standalone<M>,
  ...args: ArgumentsOf<[M], []>
): InstanceOf<M>
export function instantiate(module: AnyModule, ...args: unknown[]): unknown {
  requireModule('instantiate', module)
  const Host = hosts.get(module) ?? (mix(Object, module as Module) as Constructor)
  hosts.set(module, Host)
  return new Host(...args)
}

/**
 * A module's methods as plain functions. They share one instance of it, so they can call one another.
 *
 * @example
 * const Geometry = defineModule('Geometry', (Base) => class extends Base {
 *   square(n: number) { return n * n }
 *   cube(n: number) { return this.square(n) * n }
 * })
 * const { cube } = moduleFunctions(Geometry)
 * cube(3) // => 27
 * @ruby `module_function`
 */
export function moduleFunctions<M extends AnyModule>(module: M & Standalone<M>): MethodsOf<InstanceOf<M>>
export function moduleFunctions(module: AnyModule): unknown {
  requireModule('moduleFunctions', module)
  const self = instantiate(module as Module) as Record<Key, Method>
  const names = instanceMethods(module).filter((name) => lookUp(self, name)?.value)
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => self[name]?.(...args)]))
}

/**
 * A module whose methods call the given functions, with the object as their first argument.
 *
 * The type of that first parameter is what the module needs from its host.
 *
 * @example
 * const Summing = instanceFunctions('Summing', { sum: (list: number[]) => list.reduce((a, b) => a + b, 0) })
 * extend([1, 2, 3], Summing).sum() // => 6
 * @ruby `instance_function`
 */
export function instanceFunctions<Functions extends Record<keyof Functions, Callable>>(
  name: string,
  functions: Functions,
): Module<AsMethods<Functions>, FirstParameters<Functions>>
export function instanceFunctions(name: string, functions: Record<Key, Method>): unknown {
  if (!isObject(functions)) throw needs('instanceFunctions', 'an object of functions', functions)
  const module = defineModule(name, (Base) => class extends Base {})
  const entries = { ...functions }
  for (const key of Reflect.ownKeys(entries)) {
    const fn = entries[key] as Method
    requireFunction(`instanceFunctions ${name}#${String(key)}`, fn)
    defineMethod(module, key, function (...args: unknown[]) {
      return fn.call(functions, this, ...args)
    })
  }
  return module
}

/**
 * A module whose one member, `name`, holds another module's methods, bound to the host.
 *
 * In those methods `this` is the host, so `this.other()` is the host's `other`. The inner module's fields and statics
 * are the host's too, and its hooks are not called.
 *
 * @example
 * class Window extends mix(Object, methodSpace('blinds', flag('open')), flag('open')) {}
 * const window = new Window()
 * window.blinds.setOpen()
 * window.blinds.isOpen() // => true
 * window.isOpen() // => false
 * @ruby `method_space`, `include_as`, `namespace`
 */
export function methodSpace<Name extends Key, M extends AnyModule>(
  name: Name,
  module: M,
): Module<{ readonly [K in Name]: InstanceOf<M> }, All<[M], 'needs'>, unknown, ArgumentsOf<[M], AnyArguments>>
export function methodSpace(name: Key, module: AnyModule): unknown {
  requireName('methodSpace', name)
  const definition = requireModule('methodSpace', module)
  return new Definition(`methodSpace(${String(name)}, ${module.name})`, [], (Base) => {
    // The empty class at the bottom marks where the inner layers end and the host's own begin.
    const Inner = subclassWith(class extends Base {}, definition.ancestors, module.name, true)
    const spaces = new WeakMap<object, object>()
    class Space extends Inner {
      get [name]() {
        if (!spaces.has(this)) spaces.set(this, boundView(this, Inner.prototype))
        return spaces.get(this)
      }
    }
    // The inner constructors still run, but instances do not inherit the inner methods.
    Object.setPrototypeOf(Space.prototype, Base.prototype)
    return Space
  })
}
