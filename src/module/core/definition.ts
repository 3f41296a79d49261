import { show } from '../../support/errors.js'
import { looksLikeClass } from '../../support/kinds.js'
import { memberKeys } from '../../support/members.js'
import { CLONE } from '../../support/protocols.js'
import { AS_MODULE } from './class-modules.js'
import { mirroredTables } from './mirrors.js'
import { chainOf, isClass, own, parentOf, placeholderClass } from './prototypes.js'
import { shared } from './shared.js'
import type { Constructor, Key, Target } from './types.js'
import { WeakList } from './weak-list.js'

export const hookNames = ['included', 'prepended', 'extended'] as const

/** The function that makes a subclass of whatever class it is given. docs/design.md defines it and the other terms. */
export type Body = (Base: Constructor) => unknown
export type Hook = (typeof hookNames)[number]
export type Callbacks = { [Name in Hook]?: (target: never) => void }

/** A change that a method tool made to a module. It is repeated on the layer of each later host. */
export interface Revision {
  apply(layer: Layer): void
  readonly isStatic: boolean
  /** The keys whose members it builds on. */
  readonly reads: readonly Key[]
  readonly writes: readonly Key[]
  readonly isRemoval?: boolean
  /** For one that writes nothing: whether it is of no more use. */
  isSpent?(): boolean
}

/** A module as it sits in the chain of one host: the subclass that its body made for that host. */
export interface Layer {
  readonly module: Definition
  /** The class that bears the module's name. The method tools change this one. */
  readonly Class: Constructor
  /** `Class`, and then the classes below it if the body made several, as `(Base) => Named(Sized(Base))` does. */
  readonly classes: readonly Constructor[]
  /** Missing while the layer has no host, and on the layers of a module's sample. */
  placement?: Placement
  /** Set by `flatten`, and run before the next instance is constructed. */
  beforeConstruct?: () => void
}

/** Which host has a layer, and how it got it. */
export interface Placement {
  readonly host: object
  /** How the module was added, which is also the name of the hook to call. For `mix` it is `included`. */
  readonly way: Hook
  /** True inside a `methodSpace`, where hooks are not called. */
  readonly skipsHooks?: boolean
}

/** Each layer, by the prototype of its `Class`. */
export const layers = /* @__PURE__ */ shared('layers', /* @__PURE__ */ new WeakMap<object, Layer>())

/** All definitions. Each is its own key, and one whose module is a class, such as `Enumerable`, is under that too. */
const definitions = /* @__PURE__ */ shared('definitions', /* @__PURE__ */ new WeakMap<object, Definition>())

/** A module as it is at run time: a named function from a class to a subclass, which knows the layers it has made. */
export class Definition {
  /** The modules prepended to this one, this module, and the modules that it includes, nearest first. */
  ancestors: readonly Definition[] = [this]
  /** What users know the module as: this object, or the class that serves as the module. */
  asTarget = this as unknown as Target
  /** The keys of the members and the statics that the body has declared. */
  readonly declaredKeys = new Set<Key>()
  /** The layers that the body has made and that are still in use. */
  readonly layers = new WeakList<Layer>()
  /** The other modules that have this one among their ancestors. */
  readonly dependants = new WeakList<Definition>()
  #sample: Layer[] | undefined

  constructor(
    readonly name: string,
    included: readonly Definition[],
    readonly body: Body,
    readonly hooks: Callbacks = {},
    readonly revisions = new Set<Revision>(),
  ) {
    this.setAncestors([this, ...included])
    definitions.set(this, this)
  }

  /** The definition of a module, or of a class that serves as one. For any other value it is `undefined`. */
  static of(value: unknown): Definition | undefined {
    if (isClass(value) && !definitions.has(value) && own(value, AS_MODULE)) {
      const definition = new Definition(value.name, [], Reflect.get(value, AS_MODULE).call(value))
      definition.asTarget = value
      definitions.set(value, definition)
    }
    return definitions.get(value as object)
  }

  /** The module's ancestors applied to an empty class, nearest first. The tools look up the module's methods here. */
  get sample(): Layer[] {
    this.#sample ??= applyAll(placeholderClass(null), this.ancestors)
    return this.#sample
  }

  setAncestors(ancestors: readonly Definition[]): void {
    for (const ancestor of ancestors) if (!this.ancestors.includes(ancestor)) ancestor.dependants.add(this)
    this.ancestors = ancestors
    this.#sample = undefined
  }

  [Symbol.hasInstance](value: unknown): boolean {
    return value !== null && value !== undefined && this.isIn(parentOf(value))
  }

  /** Whether a prototype chain has this module. */
  isIn(chain: object | null): boolean {
    const { prototype } = this.asTarget as { prototype?: object }
    const isMine = (table: object) => layers.get(table)?.module === this
    for (let link = chain; link; link = parentOf(link)) {
      if (link === prototype || mirroredTables.get(link)?.some(isMine) || isMine(link)) return true
    }
    return false
  }

  /** A module that is as this one now stands. Later changes to either do not reach the other. */
  copy(name = this.name): Definition {
    const copy = new Definition(name, [], this.body, this.hooks, new Set(this.revisions))
    copy.setAncestors(this.ancestors.map((ancestor) => (ancestor === this ? copy : ancestor)))
    return copy
  }

  [CLONE](): Definition {
    return this.copy()
  }

  /** Runs the body on a superclass. The modules among its ancestors are not applied. */
  applyTo(Base: Constructor): Layer {
    const Made = this.body(Base) as Constructor
    const chain = isClass(Made) ? (chainOf(Made) as Constructor[]) : []
    const depth = chain.indexOf(Base)
    if (depth < 0) {
      throw new TypeError(
        `The body of ${this.name} needs to return a class that extends its argument, but got ${describe(Made)}`,
      )
    }

    const classes = chain.slice(0, depth)
    // The layer needs a top class of its own, which can be named and changed freely. So one is added, unless the body
    // made exactly one new class.
    if (depth !== 1 || layers.has(Made.prototype)) {
      classes.unshift(
        class extends Made {
          constructor(...args: unknown[]) {
            layer.beforeConstruct?.()
            super(...args)
          }
        },
      )
    }
    const Class = Object.defineProperty(classes[0] as Constructor, 'name', { value: this.name })
    const layer: Layer = { module: this, Class, classes }
    for (const table of classes.flatMap((each) => [each, each.prototype]))
      for (const key of memberKeys(table)) this.declaredKeys.add(key)
    for (const revision of this.revisions) revision.apply(layer)
    layers.set(Class.prototype, layer)
    this.layers.add(layer)
    return layer
  }
}

/** Applies modules to a superclass, each on top of the next. Both the modules and the layers are nearest first. */
export function applyAll(Base: Constructor, modules: readonly Definition[]): Layer[] {
  const stack: Layer[] = []
  for (const module of modules.toReversed()) stack.unshift(module.applyTo(stack[0]?.Class ?? Base))
  return stack
}

/** Whether a value is a module of any copy of the package. A class that serves as a module is not one. */
export function isDefinition(value: unknown): value is Definition {
  return typeof value === 'object' && definitions.has(value as object)
}

/** How an error message speaks of a module, a class or any other value. */
export function describe(value: unknown): string {
  if (isDefinition(value)) return `the module ${value.name}`
  if (!isClass(value)) return show(value)
  return `the ${looksLikeClass(value) ? 'class' : 'function'} ${value.name || '(anonymous)'}`
}

export function requireModule(operation: string, value: unknown): Definition {
  const definition = Definition.of(value)
  if (definition) return definition
  throw new TypeError(`${operation} needs a module, but got ${describe(value)}`)
}

export function requireClass(operation: string, value: unknown): Constructor {
  if (isClass(value)) return value as Constructor
  throw new TypeError(`${operation} needs a class, but got ${describe(value)}`)
}
