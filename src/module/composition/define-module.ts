import { needs, requireFunction } from '../../support/errors.js'
import { checkOptions } from '../../support/options.js'
import { type Body, type Callbacks, Definition, requireModule } from '../core/definition.js'
import { linearize } from '../core/linearize.js'
import { hasClassSyntax, isClass } from '../core/prototypes.js'
import type {
  All,
  AnyArguments,
  ArgumentsOf,
  Class,
  Constructor,
  Given,
  KeepsTypes,
  Mixable,
  Module,
  Open,
  Over,
  StaticsOf,
  Unmet,
} from '../core/types.js'
import { aFunction } from '../core/validation.js'

/** Callbacks that run once for each host that gains a module, also when another module brings it along. */
export interface Hooks<Members = object> {
  /**
   * Called with the class after `include`, or with the superclass that `mix` made.
   *
   * @example
   * const hosts: unknown[] = []
   * const Listed = defineModule('Listed', (Base) => Base, { included: (host) => hosts.push(host) })
   * mix(Object, Listed) === hosts[0] // => true
   */
  included?(target: Constructor<Members>): void
  /**
   * Called with the class after `prepend`.
   *
   * @example
   * const hosts: unknown[] = []
   * const Listed = defineModule('Listed', (Base) => Base, { prepended: (host) => hosts.push(host) })
   * prepend(class {}, Listed) === hosts[0] // => true
   */
  prepended?(target: Constructor<Members>): void
  /**
   * Called with the object after `extend`.
   *
   * @example
   * const hosts: unknown[] = []
   * const Listed = defineModule('Listed', (Base) => Base, { extended: (host) => hosts.push(host) })
   * extend({}, Listed) === hosts[0] // => true
   */
  extended?(target: Members): void
}

/** What a body asks of its `Base`. Without an annotation it asks for nothing, as `Base` is then what it includes. */
type OwnNeeds<Base, Ms> = [All<Ms, 'members'> & object] extends [Base] ? unknown : Base

/**
 * The result of a body. The compiler infers `C` from it, and then checks the body against plain `Class`. Checking it
 * against `C` would make the type of `static tags = ['a']` depend on itself (TS7022).
 */
type Subclass<C> = [C] extends [Class] ? Class : C

/** A generic mixin function. Its constraint becomes what the module needs. */
type Mixin = (Base: never) => Class

type Defined<Ms, B extends Class, C extends Class> = C extends unknown
  ? Module<
      InstanceType<C> & All<Ms, 'members'>,
      Open<OwnNeeds<InstanceType<B>, Ms>, object & Given<Ms>> & Unmet<Ms>,
      StaticsOf<C> & All<Ms, 'statics'>,
      Over<ConstructorParameters<C>, ArgumentsOf<Ms, AnyArguments>>
    >
  : never

/**
 * Defines a module: a name, the modules it includes, and a body that makes a subclass of whatever it is given.
 *
 * A class or an object that gains the module is its host. The body runs once for each host, so each has its own
 * statics and `#private` names. To state what the module needs from its host, annotate the parameter, as in
 * `(Base: Constructor<{ size: number }>) => …`. Of the modules in `includes`, the last is searched first.
 *
 * @example
 * const Greeter = defineModule('Greeter', (Base) => class extends Base {
 *   greet() { return 'hi' }
 * })
 * const Loud = defineModule('Loud', [Greeter], (Base) => class extends Base {
 *   override greet() { return super.greet().toUpperCase() }
 * })
 * instantiate(Loud).greet() // => 'HI'
 * instantiate(Loud) instanceof Greeter // => true
 * @ruby `module`, `Module.new`, `class_extend`, `included`, `prepended`, `extended`
 */
export function defineModule<C extends Class, B extends Class = Constructor>(
  name: string,
  body: (Base: B) => Subclass<C>,
  hooks?: Hooks<InstanceType<C>>,
): Defined<[], B, C>
export function defineModule<
  Ms extends Mixable[],
  C extends Class,
  B extends Class = Constructor<All<Ms, 'members'> & object> & All<Ms, 'statics'>,
>(
  name: string,
  includes: readonly [...Ms] & KeepsTypes<object, Ms>,
  body: (Base: B) => Subclass<C>,
  hooks?: Hooks<InstanceType<C>>,
): Defined<Ms, B, C>
export function defineModule<F extends Mixin>(
  name: string,
  mixin: F,
  hooks?: Hooks<InstanceType<ReturnType<F>>>,
): Defined<[], Extract<Parameters<F>[0], Class>, ReturnType<F>>
export function defineModule<Ms extends Mixable[], F extends Mixin>(
  name: string,
  includes: readonly [...Ms] & KeepsTypes<object, Ms>,
  mixin: F,
  hooks?: Hooks<InstanceType<ReturnType<F>>>,
): Defined<Ms, Extract<Parameters<F>[0], Class>, ReturnType<F>>
export function defineModule(name: string, ...rest: unknown[]): unknown {
  if (typeof name !== 'string' || name === '') throw needs('defineModule', 'a name', name)
  const operation = `defineModule ${name}`
  const [includes, body, hooks = {}] = Array.isArray(rest[0]) ? rest : [[], ...rest]
  const modules = (includes as unknown[]).map((module) => requireModule(operation, module))
  requireFunction(operation, body)
  if (isClass(body) && hasClassSyntax(body)) {
    throw new TypeError(`${operation} needs a body such as (Base) => class extends Base {}, but got a class`)
  }
  checkOptions(operation, hooks, { included: aFunction, prepended: aFunction, extended: aFunction })
  return new Definition(name, linearize([], modules), body as Body, hooks as Callbacks)
}
