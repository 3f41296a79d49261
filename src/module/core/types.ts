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

export type Callable = (...args: never[]) => unknown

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
 * Those of the names for which `Offer` has a member that fits. A method that returns `this` may return any object,
 * since the `this` of another module is of a different type.
 */
type Met<Needs, Offer, Names = keyof Offer> = Names extends keyof Needs & keyof Offer
  ? [Offer[Names]] extends [
      | Needs[Names]
      | (Needs[Names] extends (...args: infer Args) => Needs ? (...args: Args) => object : never),
    ]
    ? Names
    : never
  : never

/** The part of `Needs` that the members in `Offer` do not meet, or `unknown` if all of that is optional. */
export type Open<Needs, Offer, Rest = Without<Needs, Met<Needs, Offer>>> = [Offer] extends [Needs]
  ? unknown
  : [object] extends [Rest]
    ? unknown
    : Rest

/** What the host must have, because no earlier module gives it. */
export type Unmet<Ms> = Ms extends readonly [...infer Earlier, infer Last]
  ? Open<Part<Last, 'needs'>, Given<Earlier>> & Unmet<Earlier>
  : unknown

/**
 * `unknown` if what comes before each module meets its needs, and else `never`. `Unmet` alone is too strict where a
 * needed method returns `this`, because the host's `this` has the modules' members only once they are added.
 */
type MeetsNeeds<Before, Ms> = Ms extends readonly [infer First, ...infer Later]
  ? [Before & Given<[First]>] extends [Part<First, 'needs'>]
    ? MeetsNeeds<Before & Given<[First]>, Later>
    : never
  : unknown

/**
 * Those of the names whose types a module's members change. A member may be wider than the one before it if it is a
 * field, which has one value, or if it is `Lenient`.
 */
type Changed<Before, Members, Names, Lenient> = Names extends keyof Before & keyof Members
  ? Names extends Met<Before, Members, Names>
    ? never
    : Names extends Lenient | (NonNullable<Before[Names]> extends Callable ? never : Names)
      ? Exclude<Names, Met<Members, Before, Names>>
      : Names
  : never

/**
 * A module's type repeats what it needs, and `Comparable` only asks for `compareTo`, so those may be wider. So may all of
 * a module that goes behind the class's own methods. What it needs may be a whole DOM element, so that is first
 * tested in one go.
 */
type ChangedBy<Before, M, IsBehind, Members = Part<M, 'members'>> = M extends ClassModule
  ? never
  : Changed<
      Before,
      Members,
      [Before & Given<[M]>] extends [Members] ? keyof Given<[M]> : keyof Members,
      IsBehind extends true ? PropertyKey : keyof Part<M, 'needs'> | 'compareTo'
    >

type AllChanged<Before, Ms, IsBehind> = Ms extends readonly [infer First, ...infer Later]
  ? ChangedBy<Before, First, IsBehind> | AllChanged<Before & Given<[First]>, Later, IsBehind>
  : never

/**
 * `unknown` if no module changes the type of a member, and else a type whose text explains the compile error.
 *
 * Inside a generic function the names are not known, and the modules should pass. The compiler takes an undecided
 * conditional with an `any` branch for its other branch, while a real `any` does not extend `never`. The test of `Ms`
 * only keeps it from deciding that here, where everything is generic.
 */
export type KeepsTypes<Host, Ms, IsBehind = false, Names = AllChanged<Host, Ms, IsBehind>> = {
  names: [Names] extends [never] ? never : AnyArguments[number]
} extends (Ms extends unknown ? { names: never } : never)
  ? unknown
  : TypeChangedByAModule<Names>

interface TypeChangedByAModule<Names> {
  'keep the type, or rename the member': Names
}

/** What a class must be to take these modules. `IsBehind` is true if they go behind its own methods. */
export type FitHost<C extends Class, Ms, IsBehind = false> = (
  | Class<Unmet<Ms>>
  | MeetsNeeds<InstanceType<C>, Ms>
) &
  KeepsTypes<Inherited<C>, Ms, IsBehind>

/** What an object must be to take these modules. */
export type FitObject<T, Ms> = (Unmet<Ms> | MeetsNeeds<T, Ms>) & KeepsTypes<T, Ms, true>

/** One module made of several, with the nearest last. */
export type Joined<Ms> = Ms extends unknown
  ? Module<All<Ms, 'members'>, Unmet<Ms>, All<Ms, 'statics'>, ArgumentsOf<Ms, AnyArguments>>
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
