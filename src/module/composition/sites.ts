// A "site" is one of the three places in which a host holds layers: behind a class's own methods (`mix` and
// `include`), in front of them (`prepend`), or behind one object's own properties (`extend`).

import { memberKeys } from '../../support/members.js'
import { type Layer, layers, type Placement } from '../core/definition.js'
import { flatten, lowestClassOf } from '../core/layers.js'
import { adoptAssignments, ownTableOf, setMirror } from '../core/mirrors.js'
import { canWrite, helpers, own, parentOf, placeholderClass } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import type { Class, Constructor } from '../core/types.js'
import { forwardOwnMembers, liveBaseFor } from './live-base.js'

export interface Site {
  /** The layers that are there now, nearest first. */
  readonly layers: readonly Layer[]
  /** The class that the farthest layer extends. */
  readonly Base: Constructor
  /** The objects that `install` changes. */
  readonly objects: readonly object[]
  /** The last of `layers`, if they belong to a superclass that `mix` made. Other classes may extend that one too. */
  readonly mixed?: readonly Layer[]
  /** Why the host cannot take these new layers, if it cannot. */
  objectionTo?(added: readonly Layer[]): string | undefined
  /** Links these layers into the host's chain. They are the site's own layers with new ones among them. */
  install(stack: Layer[]): void
}

/** The layers that `extend` has given each object, nearest first. */
const extensions = /* @__PURE__ */ shared('extensions', /* @__PURE__ */ new WeakMap<object, Layer[]>())

/** The layers prepended to each class, nearest first, and the class that the farthest of them extends. */
const prepends = /* @__PURE__ */ shared(
  'prepends',
  /* @__PURE__ */ new WeakMap<Class, Pick<Site, 'layers' | 'Base'>>(),
)

export function siteOf({ host, way }: Placement): Site {
  if (way === 'extended') return siteOfObject(host)
  return way === 'included' ? siteBehind(host as Constructor) : siteInFront(host as Constructor)
}

function siteBehind(Host: Constructor): Site {
  const owned = layersPlacedIn(Host, Host)
  const lowestOf = (stack: Layer[]) => stack.at(-1)?.classes.at(-1) ?? Host
  const Superclass = layerBelow(lowestOf(owned))?.Class
  const isMixed = Superclass && helpers.has(Superclass) && !helpers.has(Host)
  const mixed = isMixed ? layersPlacedIn(Superclass, lowestOf(owned)) : []
  const present = [...owned, ...mixed]
  const Lowest = lowestOf(present)
  const prototype = parentOf(Lowest.prototype)
  const Parent = inheritedBy(Lowest) as Constructor
  const Base = Parent.prototype === prototype ? Parent : placeholderClass(prototype, Parent)
  return {
    layers: present,
    mixed,
    Base,
    objects: [Host, Host.prototype],
    install: (stack) => relink([{ Class: Host, classes: [Host] }, ...stack], Base),
  }
}

/** The layers of a host that follow one another below a class. */
function layersPlacedIn(host: object, Above: Class): Layer[] {
  const layer = layerBelow(Above)
  return layer?.placement?.host === host ? [layer, ...layersPlacedIn(host, lowestClassOf(layer))] : []
}

function siteInFront(Host: Constructor): Site {
  adoptAssignments(Host)
  adoptAssignments(Host.prototype)
  const { layers: present, Base } = prepends.get(Host) ?? { layers: [], Base: liveBaseFor(Host) }
  const staticsOf = (stack: readonly Layer[]) => stack.flatMap((layer) => layer.classes)
  const prototypesOf = (stack: readonly Layer[]) => {
    stack.forEach(flatten)
    return stack.map((layer): object => layer.Class.prototype)
  }
  const sides = [
    { mirror: Host, ownTable: parentOf(Base), tablesOf: staticsOf },
    { mirror: Host.prototype, ownTable: parentOf(Base.prototype), tablesOf: prototypesOf },
  ]
  return {
    layers: present,
    Base,
    objects: [Host, Host.prototype],
    objectionTo(added) {
      for (const { mirror, tablesOf } of sides) {
        for (const table of tablesOf(added)) {
          for (const key of memberKeys(table)) {
            if (!canWrite(mirror, key)) return `cannot replace its ${String(key)}`
            if (mirror === Host && dropsEntries(own(table, key)?.value, own(Host, key)?.value))
              return `would hide what its static ${String(key)} lists. Use mix or include`
          }
        }
      }
      return undefined
    },
    install(stack) {
      const added = stack.filter((layer) => !present.includes(layer))
      relink(stack, Base)
      prepends.set(Host, { layers: stack, Base })
      for (const { mirror, ownTable, tablesOf } of sides) {
        setMirror(mirror, [...tablesOf(stack), ownTable], tablesOf(added).flatMap(memberKeys))
      }
      forwardOwnMembers(Host, Base)
    },
  }
}

/** Whether one static list or record, such as Lit's `properties`, lacks an entry of another. Data cannot call `super`. */
function dropsEntries(replacement: unknown, old: unknown): boolean {
  if (typeof old !== 'object' || old === null) return false
  const entriesOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : Object.keys(Object(value)))
  return entriesOf(old).some((entry) => !entriesOf(replacement).includes(entry))
}

function siteOfObject(object: object): Site {
  // `super` fails on `null`, so an object without a prototype gets an empty one.
  const Base = placeholderClass(inheritedBy(object) ?? Object.create(null))
  return {
    layers: extensions.get(object) ?? [],
    Base,
    objects: [object],
    install(stack) {
      relink(stack, Base)
      for (const layer of stack) {
        flatten(layer)
        // The object keeps the `constructor` of its class.
        Reflect.deleteProperty(layer.Class.prototype, 'constructor')
      }
      extensions.set(object, stack)
      const { prototype } = (stack[0] as Layer).Class
      setParent(object, typeof object === 'function' ? superclassRelay(object, prototype) : prototype)
    },
  }
}

/** Makes each layer extend the next, and the last one `Base`, where it does not already. */
function relink(stack: readonly Pick<Layer, 'Class' | 'classes'>[], Base: Constructor): void {
  stack.forEach((layer, index) => {
    const Next = stack[index + 1]?.Class ?? Base
    const Lowest = lowestClassOf(layer)
    const old = parentOf(Lowest.prototype)
    if (old === Next.prototype) return
    // In a flattened layer, more than one prototype inherits directly from the rest of the chain.
    for (const { prototype } of layer.classes)
      if (parentOf(prototype) === old) setParent(prototype, Next.prototype)

    const extension = extensions.get(Lowest)?.at(-1)
    if (extension) relink([extension], placeholderClass(Next))
    else setParent(Lowest, Next)
  })
}

function setParent(object: object, parent: object): void {
  Object.setPrototypeOf(object, parent)
  Object.setPrototypeOf(ownTableOf(object), parent)
}

/** What an object inherits from, past the modules that extend it. */
function inheritedBy(object: object): object {
  return parentOf(extensions.get(object)?.at(-1)?.Class.prototype ?? object)
}

function layerBelow(Class: Class): Layer | undefined {
  return layers.get(parentOf(Class.prototype))
}

/**
 * `super()` calls whatever a class inherits from directly, and the prototype of an extension cannot be called. So this
 * function goes between the two, and passes the call on to the real superclass.
 */
function superclassRelay(Class: object, statics: object): object {
  function Relay(...args: unknown[]): unknown {
    return Reflect.construct(inheritedBy(Class) as Constructor, args, new.target)
  }
  helpers.add(Relay)
  return Object.setPrototypeOf(Relay, statics)
}
