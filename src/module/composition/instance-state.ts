// `include`, `prepend` and `extend` cannot run a constructor for objects that already exist, so they must know whether
// a module needs one. Its source cannot tell, because compilers and minifiers rewrite it and add constructors of their
// own. So the constructor is tried on a blank object, and what it does to that object decides.

import type { Layer } from '../core/definition.js'
import { layersWithin, lowestClassOf } from '../core/layers.js'
import { hasClassSyntax, own, parentOf } from '../core/prototypes.js'
import type { Constructor, Key } from '../core/types.js'

/** What a constructor did in one trial. */
interface Trial {
  /** The object that the superclass gives the constructor as its `this`. */
  blank: object
  /** The names that it read or tested on that object. */
  readonly usedKeys: Key[]
  /** The arguments that it passed to the superclass. */
  passedOn: unknown[]
}

/** The state that only `new` can give to a layer's instances, in words for an error, or `undefined` if it has none. */
export function instanceStateOf(layer: Layer): string | undefined {
  const Lowest = lowestClassOf(layer)
  const RealBase = parentOf(Lowest)
  const trial: Trial = { blank: {}, usedKeys: [], passedOn: [] }
  function TrialBase(...args: unknown[]): object {
    trial.passedOn = args
    return trial.blank
  }
  TrialBase.prototype = parentOf(Lowest.prototype)
  const Base: Constructor = Object.setPrototypeOf(TrialBase, RealBase)

  // A constructor function keeps calling the superclass that its body was given, so the body has to run again.
  if (!hasClassSyntax(Lowest)) return tryConstructor(layer.module.applyTo(Base), trial)
  // Otherwise the real superclass is swapped out for the trial, so that its constructor does not run.
  const pending = layersWithin(layer).map((each) => [each, each.beforeConstruct] as const)
  Object.setPrototypeOf(Lowest, Base)
  try {
    return tryConstructor(layer, trial)
  } finally {
    Object.setPrototypeOf(Lowest, RealBase)
    // The trial does not count as the first instance.
    for (const [each, beforeConstruct] of pending) each.beforeConstruct = beforeConstruct
  }
}

function tryConstructor(layer: Layer, trial: Trial): string | undefined {
  const Host = watchedHost(layer.Class, trial.usedKeys)
  const hostKeyCount = Reflect.ownKeys(Host).length
  const blank: object = Object.create(Host.prototype)
  trial.blank = blank
  const args = [{}, {}]
  const made: object[] = []
  const construct = () => made.push(Reflect.construct(layer.Class, args, Host))

  let isInWeakCollection = false
  try {
    isInWeakCollection = weakKeysAddedBy(construct).some((key) => key === blank)
  } catch {
    // `made` stays empty, which is reported below unless there is a more exact reason.
  }
  const [used] = trial.usedKeys
  if (used !== undefined) return `a field initializer, or a constructor that uses this.${String(used)}`
  const [instance] = made
  const [field] = Reflect.ownKeys(instance ?? blank)
  if (field !== undefined) return `the field ${String(field)}`
  if (!instance) return 'a constructor, or a field initializer that throws'
  if (isInWeakCollection)
    return 'a private member, or a constructor that puts the object in a weak collection'

  const isUntouched =
    instance === blank &&
    Object.isExtensible(blank) &&
    parentOf(blank) === Host.prototype &&
    Reflect.ownKeys(Host).length === hostKeyCount
  const passesArguments =
    trial.passedOn.length === args.length && args.every((arg, at) => arg === trial.passedOn[at])
  if (!isUntouched || !passesArguments) return 'a constructor'

  try {
    // The language refuses to give one object the same `#private` member twice, and nothing else reveals one.
    construct()
    return undefined
  } catch (error) {
    return privateMemberOf(layer, error)
  }
}

/** A subclass whose instances note each name that is looked up on them, and hide the members of the real host. */
function watchedHost(Class: Constructor, usedKeys: Key[]): Constructor {
  function Host() {}
  Host.prototype = new Proxy(Object.create(Class.prototype), {
    // Compiled constructors and decorators ask for `constructor`, which says nothing about state.
    get: (_, key) => (key === 'constructor' ? Host : void usedKeys.push(key)),
    has(_, key) {
      usedKeys.push(key)
      return false
    },
    set: (_, key, value, receiver) => Reflect.defineProperty(receiver, key, { value, configurable: true }),
  })
  return Object.setPrototypeOf(Host, Class)
}

/**
 * The keys that a function adds to any `WeakMap` or `WeakSet`. That is where `#private` members go when they are
 * compiled for an older engine. Only the collections' own methods can tell, so they are wrapped until it returns.
 */
function weakKeysAddedBy(run: () => void): unknown[] {
  const keys: unknown[] = []
  const restorers = [[WeakMap.prototype, 'set'] as const, [WeakSet.prototype, 'add'] as const].map(
    ([prototype, name]) => {
      const original = own(prototype, name)?.value
      function noting(this: unknown, ...args: unknown[]): unknown {
        keys.push(args[0])
        return original.apply(this, args)
      }
      Reflect.defineProperty(prototype, name, { value: noting })
      return () => Reflect.defineProperty(prototype, name, { value: original })
    },
  )
  try {
    run()
    return keys
  } finally {
    for (const restore of restorers) restore()
  }
}

/** The engine's error names a private field but not a private method, so the source may supply the name. */
function privateMemberOf({ classes }: Layer, error: unknown): string {
  const sources = classes.map((Class) => Function.prototype.toString.call(Class))
  const [name] = [error, ...sources].join().match(/(?<=initialize |this\.)#[\p{ID_Continue}$]+/u) ?? []
  return name ? `the private member ${name}` : 'a private member'
}
