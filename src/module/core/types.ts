import type { AS_MODULE, ClassModule, MembersByElement } from './class-modules.js'

declare const shape: unique symbol

/** The parameters of a constructor that takes whatever it is given. */
// biome-ignore lint/suspicious/noExplicitAny: TypeScript knows a mixin's constructor by exactly this type
export type AnyArguments = any[]

/** A class that takes any arguments. On a body's `Base`, it states what the module needs from its host. */
export type Constructor<Instance = object> = new (...args: AnyArguments) => Instance

/** Any class, abstract or not. */
export type Class<Instance = object> = abstract new (...args: AnyArguments) => Instance

/**
 * A module: the instance members it gives, what it needs from its host, its statics and its constructor's parameters.
 *
 * Parameters that end in `...any[]` are followed by those of the host.
 */
export interface Module<
  Members = object,
  Needs = unknown,
  Statics = unknown,
  Args extends unknown[] = AnyArguments,
> {
  readonly name: string
  /** For the compiler only. */
  readonly [shape]: { members: Members; needs: (host: Needs) => void; statics: Statics; args: Args }
  [Symbol.hasInstance](value: unknown): value is Members
}

/** Any module, whatever it gives or needs. */
export type AnyModule = Module<unknown, never>

/** What can be added to a host: a module, or a class that also serves as one, as `Enumerable` does. */
export type Mixable = AnyModule | ClassModule

/** What `meta` gives: the methods that a `Holder` has itself, as a target for the method tools. */
export interface Meta<Holder = unknown> {
  readonly name: string
  /** For the compiler only. */
  readonly [shape]: { members: Holder }
}

/** What the method tools work on: a class, a module or `meta(x)`. */
export type Target = Class | AnyModule | Meta

/** The type of `this` in a target's methods, as `InstanceType` is for a class. */
export type InstanceOf<T> = T extends { [shape]: { members: infer Members } }
  ? Members
  : T extends Class<infer Instance>
    ? Instance
    : never

/** The name of a member. */
export type Key = string | symbol

/** A member's name. A name typed as plain `string` or `symbol` is left to the check at run time. */
export type Known<T, K> = string extends K
  ? K
  : symbol extends K
    ? K
    : K extends keyof InstanceOf<T>
      ? K
      : keyof InstanceOf<T> & Key

/** The type of a member, or of some method if the name is not known. */
export type MemberOf<T, K> = K extends keyof InstanceOf<T>
  ? InstanceOf<T>[K]
  : (...args: unknown[]) => unknown

/** A target whose instances have more members. */
export type Widened<T, Added> =
  T extends Module<infer Members, infer Needs, infer Statics, infer Args>
    ? Module<Added & Members, Needs, Statics, Args>
    : T extends Meta<infer Holder>
      ? Meta<Added & Holder>
      : Constructor<Added> & T

/** One member, or none if its name is known only at run time. */
export type Member<K extends Key, Value> = string extends K ? unknown : { [Name in K]: Value }

/** What the compiler knows of a module. A class that serves as one gives its instance members and needs nothing. */
type Declared<M> = M extends AnyModule
  ? M[typeof shape]
  : { members: InstanceOf<M>; needs: (host: unknown) => void; statics: unknown; args: AnyArguments }

/** The members, the needs or the statics of one module. */
type Part<M, Name> = Name extends 'needs'
  ? Parameters<Declared<M>['needs']>[0]
  : Declared<M>[Name & keyof Declared<M>]

/** The members, the needs or the statics of several modules. The last module comes first, so that its overloads win. */
export type All<Ms, Name extends 'members' | 'needs' | 'statics'> = Ms extends readonly [
  ...infer Earlier,
  infer Last,
]
  ? Part<Last, Name> & All<Earlier, Name>
  : unknown

/** The members that modules define. A module's member type also has what it needs, which is left out here. */
export type Given<Ms> = Ms extends readonly [infer First, ...infer Later]
  ? Without<Part<First, 'members'>, keyof Part<First, 'needs'>> & Given<Later>
  : unknown

export type Without<T, K extends PropertyKey> = [K & keyof T] extends [never] ? T : Omit<T, K>

/**
 * The needs, with a method that returns `this` allowed to return any object. Another module can then meet the need,
 * although its own `this` is of a different type.
 */
type Relaxed<Needs> = {
  [K in keyof Needs]: Needs[K] extends (...args: infer Args) => Needs ? (...args: Args) => object : Needs[K]
}

/** The names in `Needs` for which `Offer` has a member that fits. */
type Met<Needs, Offer> = {
  [K in keyof Needs]-?: [Offer] extends [Pick<Needs, K> | Pick<Relaxed<Needs>, K>] ? K : never
}[keyof Needs]

/** The part of `Needs` that the members in `Offer` do not meet. */
export type Open<Needs, Offer> = [Offer] extends [Needs] ? unknown : Without<Needs, Met<Needs, Offer>>

/** What the host must have, because the modules do not give it to one another. */
export type Unmet<Ms> = Open<All<Ms, 'needs'>, Given<Ms>>

/**
 * `unknown` if a host and its modules together meet every need, and else `never`. `Unmet` alone is too strict where a
 * needed method returns `this`, because the host's `this` has the modules' members only once they are added.
 */
type MeetsNeeds<Host, Ms> = [Host & Given<Ms>] extends [All<Ms, 'needs'>] ? unknown : never

/** What a class must be to take these modules. */
export type FitHost<C extends Class, Ms> = Class<Unmet<Ms>> | MeetsNeeds<InstanceType<C>, Ms>

/** What an object must be to take these modules. */
export type FitObject<T, Ms> = Unmet<Ms> | MeetsNeeds<T, Ms>

/** A module after `include` or `prepend` has added `Ms` to it. `Order` is all of them, with the nearest last. */
export type Enlarged<M, Ms extends unknown[], Order> = M extends unknown
  ? Module<All<Order, 'members'>, Unmet<[M, ...Ms]>, All<Order, 'statics'>, ArgumentsOf<Order, AnyArguments>>
  : never

/** The type of the elements that a collection gives through its iterator or its `each`. */
type ElementOf<T> =
  T extends Iterable<infer Element>
    ? Element
    : T extends { each(block: infer Block): unknown }
      ? Block extends (element: infer Element, ...rest: never[]) => unknown
        ? Element
        : unknown
      : unknown

/** Whether a module is a class such as `Enumerable` that was given without an element type. */
type LacksElement<M> = M extends ClassModule
  ? unknown extends ElementOf<InstanceOf<M>>
    ? true
    : false
  : false

/** A class such as `Enumerable` as the module that it is on top of `Base`. */
type Placed<M, Base, Element> = M extends { [AS_MODULE]: infer Members extends MembersByElement }
  ? Module<
      (Members & {
        base: Base
        element: true extends LacksElement<M> ? Element : ElementOf<InstanceOf<M>>
      })['members']
    >
  : M

type PlacedInTurn<Base, Ms, Element> = Ms extends readonly [infer First, ...infer Later]
  ? [Placed<First, Base, Element>, ...PlacedInTurn<Base & Part<First, 'members'>, Later, Element>]
  : []

/** The modules as they are on top of `Base`. `Element` is for a class such as `Enumerable` that lacks one. */
export type OnTopOf<Base, Ms extends unknown[], Element = ElementOf<Base>> = [
  Extract<Ms[number], ClassModule>,
] extends [never]
  ? Ms
  : PlacedInTurn<Base, Ms, Element>

export type StaticsOf<C> = [Exclude<keyof C, 'prototype' | typeof AS_MODULE>] extends [never]
  ? unknown
  : { [K in keyof C as Exclude<K, 'prototype' | typeof AS_MODULE>]: C[K] }

/** A constructor's parameters, with the `...any[]` that it passes on replaced by its superclass's. */
export type Over<Own extends unknown[], Inherited extends unknown[]> = number extends Own['length']
  ? Own extends [infer First, ...infer Rest]
    ? [First, ...Over<Rest, Inherited>]
    : unknown[] extends Own
      ? Inherited
      : Own
  : Own

/** The constructor's parameters after these modules are applied to a class whose constructor takes `Inherited`. */
export type ArgumentsOf<Ms, Inherited extends unknown[]> = Ms extends readonly [infer First, ...infer Later]
  ? ArgumentsOf<Later, Over<Declared<First>['args'], Inherited>>
  : Inherited

/** The class as it is, generics and overloads included, with the modules' members and statics. */
export type Including<C, Ms extends unknown[]> = C extends unknown
  ? Constructor<All<OnTopOf<InstanceOf<C>, Ms>, 'members'>> & All<Ms, 'statics'> & C
  : never

type Inherited<B extends Class> = B extends ObjectConstructor ? object : InstanceType<B>

/** What `mix` gives. If a module lacks an element type, the result takes it: `mix(Base, Enumerable)<T>`. */
export type Mixed<B extends Class, Ms extends unknown[]> =
  true extends LacksElement<Ms[number]>
    ? (new <T = ElementOf<InstanceType<B>>>(
        ...args: ArgumentsOf<Ms, B extends ObjectConstructor ? [] : ConstructorParameters<B>>
      ) => All<OnTopOf<Inherited<B>, Ms, T>, 'members'> & Inherited<B>) &
        All<Ms, 'statics'> &
        (B extends ObjectConstructor ? unknown : StaticsOf<B>)
    : PlainlyMixed<B, Ms>

/** `'untouched'` is a probe: if it comes through unchanged, no module has constructor parameters of its own. */
type PlainlyMixed<B extends Class, Ms extends unknown[]> = B extends ObjectConstructor
  ? (new (...args: ArgumentsOf<Ms, []>) => All<OnTopOf<object, Ms>, 'members'> & object) & All<Ms, 'statics'>
  : ArgumentsOf<Ms, ['untouched']> extends ['untouched']
    ? Including<B, Ms>
    : (new (
        ...args: ArgumentsOf<Ms, ConstructorParameters<B>>
      ) => All<OnTopOf<InstanceType<B>, Ms>, 'members'> & InstanceType<B>) &
        All<Ms, 'statics'> &
        StaticsOf<B>
