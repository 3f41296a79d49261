import { needs } from '../../support/errors.js'
import { isReserved } from '../../support/members.js'
import { Definition, type Layer, type Revision } from './definition.js'
import { flatten } from './layers.js'
import { adoptAssignments, forwarders, mirrorOf, ownTableOf, refreshMirror } from './mirrors.js'
import { canWrite, own, parentOf, put } from './prototypes.js'
import { addRevisions } from './revisions.js'
import { holderOf, isMeta, moduleOf, requireTarget, sampleLayerOf, searchStartOf, sideOf } from './targets.js'
import type { Class, Key, Target } from './types.js'

export type Method = (this: unknown, ...args: unknown[]) => unknown
/** What a key of a table is to become. `undefined` removes it. */
export type Change = readonly [Key, PropertyDescriptor | undefined]
/** Works out the changes to one table, and makes none. It is called for each host if the target is a module. */
export type Edit = (table: object) => Change[]

/** A member as a class would declare it. `undefined` in place of a function hides an inherited method. */
export function method(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: false }
}

export function isAccessor(member: PropertyDescriptor | undefined): boolean {
  return member !== undefined && !('value' in member)
}

/** Whether a member is a method or an accessor, and not data or a method that `undefMethod` has hidden. */
export function isMethod(member: PropertyDescriptor | undefined): boolean {
  return isAccessor(member) || typeof member?.value === 'function'
}

/** The nearest member of that name in a prototype chain. */
export function lookUp(start: object | null, key: Key): PropertyDescriptor | undefined {
  for (let table = start; table; table = parentOf(table)) {
    if (Object.hasOwn(table, key) && !forwarders.has(table)) return own(table, key)
  }
  return undefined
}

/** Gives a function that takes the place of a method the `name` and `length` of that method. */
export function namedAfter(original: Method | undefined, replacement: Method): Method {
  return Object.defineProperties(replacement, {
    name: { value: original?.name },
    length: { value: original?.length },
  })
}

export function requireName(operation: string, name: unknown): void {
  if (typeof name !== 'string' && typeof name !== 'symbol') throw needs(operation, 'a name', name)
}

/** An error that names the operation, the target and the method. */
export function refusal(operation: string, target: Target, name: Key, reason: string): TypeError {
  return new TypeError(`${operation}: ${target.name || '(anonymous)'}#${String(name)} ${reason}`)
}

/** The table of the target's own methods. A module has one in each host, so this gives the one in its `sample`. */
export function mainTable(operation: string, target: Target): object {
  requireTarget(operation, target)
  const module = moduleOf(target)
  if (module) {
    flatten(sampleLayerOf(module))
    return sideOf(target, sampleLayerOf(module).Class)
  }
  adoptAssignments(searchStartOf(target))
  return ownTableOf(searchStartOf(target))
}

/** The method that a tool is about to change or build on. It may be inherited, but not from a prepended module. */
export function requireMethod(operation: string, target: Target, name: Key): PropertyDescriptor {
  const table = mainTable(operation, target)
  requireName(operation, name)
  const from = (start: object) => (isReserved(table, name) ? undefined : lookUp(start, name))
  const member = from(table)
  if (member && isMethod(member)) return member
  const isPrepended = isMethod(from(searchStartOf(target)))
  const reason = isPrepended ? 'belongs to a prepended module: make that the target' : 'is not a method'
  throw refusal(operation, target, name, reason)
}

/** Changes the tables that a target has now, all at once or not at all, and gives the changes. Every tool comes here. */
export function changeNow(operation: string, target: Target, edit: Edit): Change[] {
  const main = mainTable(operation, target)
  const module = Definition.of(holderOf(target))
  const layers = module?.layers.items ?? []
  layers.forEach(flatten)
  const tables = new Set([main, ...layers.map((layer) => sideOf(target, layer.Class))])
  const writes = [...tables].flatMap((table) => edit(table).map((entry) => ({ table, entry })))
  for (const { table, entry } of writes) {
    const [key] = entry
    requireName(operation, key)
    if (isReserved(table, key)) throw refusal(operation, target, key, 'is reserved by the language')
    if (!canWrite(table, key) || !canWrite(mirrorOf(table), key)) {
      const holder = module ? 'a class that has the module' : 'the target'
      throw refusal(operation, target, key, `cannot be changed, because ${holder} is frozen or sealed`)
    }
  }
  for (const { table, entry } of writes) write(table, entry)
  return writes.map(({ entry }) => entry)
}

/**
 * Like `changeNow`, and a module is also changed in each later host, until the function that this returns is called.
 * `reads` must name the methods that the edit builds on.
 */
export function change(
  operation: string,
  target: Target,
  edit: Edit,
  reads: readonly Key[] = [],
): () => void {
  const members = new Map(changeNow(operation, target, edit))
  const defined = [...members.keys()].filter((key) => members.get(key))
  const removed = [...members.keys()].filter((key) => !members.get(key))
  const revision = revisionOf(target, edit, reads, defined)
  // The removals are noted apart, so that they do not keep the edit and what it reads.
  const removal = { ...revisionOf(target, removing(removed), [], removed), isRemoval: true }
  const module = Definition.of(holderOf(target))
  if (module) addRevisions(module, revision, removal)
  return () => module?.revisions.delete(revision)
}

export function removing(names: readonly Key[]): Edit {
  return () => names.map((name) => [name, undefined])
}

function revisionOf(target: Target, edit: Edit, reads: readonly Key[], writes: readonly Key[]): Revision {
  function apply(layer: Layer): void {
    flatten(layer)
    const table = sideOf(target, layer.Class)
    for (const entry of edit(table)) write(table, entry)
  }
  return { apply, isStatic: isMeta(target), reads, writes }
}

/** Like `change`, and then calls the target's static `methodAdded` with each name. */
export function add(
  operation: string,
  target: Target,
  names: readonly Key[],
  edit: Edit,
  reads?: Key[],
): void {
  change(operation, target, edit, reads)
  if (isMeta(target)) return
  const Class = (moduleOf(target)?.sample[0]?.Class ?? target) as Class & { methodAdded?: unknown }
  for (const name of names) if (typeof Class.methodAdded === 'function') Class.methodAdded(name)
}

function write(table: object, [key, member]: Change): void {
  const mirror = mirrorOf(table)
  adoptAssignments(mirror)
  put(table, key, member)
  if (mirror !== table) refreshMirror(mirror, key)
}
