import { memberKeys } from '../../support/members.js'
import { type Layer, layers } from './definition.js'
import { chainOf, own, parentOf, put } from './prototypes.js'
import type { Constructor, Key } from './types.js'

/** The class of a layer that extends the rest of the host's chain directly. */
export function lowestClassOf({ classes }: Pick<Layer, 'classes'>): Constructor {
  return classes.at(-1) as Constructor
}

/** A layer, and any layers that its body made by applying other modules. */
export function layersWithin({ classes }: Layer): Layer[] {
  return classes.flatMap(({ prototype }) => layers.get(prototype) ?? [])
}

/**
 * Copies the methods of all of a layer's classes into the prototype of `Class`, and takes the other prototypes out of
 * the chain of the instances. A tool can then replace or remove a method in one table. The constructors of the other
 * classes still run, and their `super` calls still reach one another.
 */
export function flatten(layer: Layer): void {
  const { prototype } = layer.Class
  const [top, inherited] = [parentOf(prototype), parentOf(lowestClassOf(layer).prototype)]
  if (top === inherited) return
  const copied = membersBetween(top, inherited)
  for (const [key, member] of copied) if (!own(prototype, key)) put(prototype, key, member)
  Object.setPrototypeOf(prototype, inherited)

  // A framework may add members to each class later. Lit adds accessors when the element is registered.
  layer.beforeConstruct = () => {
    layer.beforeConstruct = undefined
    for (const inner of layersWithin(layer)) inner.beforeConstruct?.()
    for (const [key, member] of membersBetween(top, parentOf(lowestClassOf(layer).prototype))) {
      const isChangedByTool = !isSameMember(own(prototype, key), copied.get(key))
      if (isChangedByTool || isSameMember(member, copied.get(key))) continue
      put(prototype, key, member)
      copied.set(key, member)
    }
  }
}

/** The nearest member of each name in the chain from `top` down to, but without, `end`. */
function membersBetween(top: object, end: object): Map<Key, PropertyDescriptor | undefined> {
  const tables = chainOf(top).reverse().slice(chainOf(end).length)
  return new Map(tables.flatMap((table) => memberKeys(table).map((key) => [key, own(table, key)] as const)))
}

function isSameMember(a: PropertyDescriptor | undefined, b: PropertyDescriptor | undefined): boolean {
  return a?.value === b?.value && a?.get === b?.get && a?.set === b?.set
}
