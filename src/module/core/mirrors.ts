// `prepend` must put a module in front of a class, but existing instances point straight at the class's prototype. So
// the class and its prototype become "mirrors": their own members move to a separate table, and each mirror holds a
// copy of the nearest member of each name, from the prepended modules' tables and then from that one.

import { memberKeys } from '../../support/members.js'
import { chainOf, own, put } from './prototypes.js'
import { shared } from './shared.js'
import type { Key } from './types.js'

/** The tables that each mirror copies from, nearest first. The last one holds the class's own members. */
export const mirroredTables = /* @__PURE__ */ shared(
  'tables',
  /* @__PURE__ */ new WeakMap<object, object[]>(),
)

const mirrors = /* @__PURE__ */ shared('mirrors', /* @__PURE__ */ new WeakMap<object, object>())

/**
 * The tables between the prepended modules and the own members of a class, which `composition/live-base.ts` makes. They
 * only pass `super` on to the mirror, so a search for a method skips them.
 */
export const forwarders = /* @__PURE__ */ shared('forwarders', /* @__PURE__ */ new WeakSet<object>())

/** The mirror that copies from a table, or else the table itself. */
export function mirrorOf(table: object): object {
  return mirrors.get(table) ?? table
}

/** The table that holds an object's own members, which is the object itself unless it is a mirror. */
export function ownTableOf(object: object): object {
  return mirroredTables.get(object)?.at(-1) ?? object
}

/** Makes an object the mirror of some tables, and copies the members of the given keys. */
export function setMirror(mirror: object, tables: object[], keys: Iterable<Key>): void {
  mirroredTables.set(mirror, tables)
  for (const table of tables) mirrors.set(table, mirror)
  for (const key of keys) refreshMirror(mirror, key)
}

/** Copies the nearest member of one key again, after one of the mirror's tables has changed. */
export function refreshMirror(mirror: object, key: Key): void {
  const nearest = mirroredTables.get(mirror)?.find((table) => Object.hasOwn(table, key))
  put(mirror, key, nearest && own(nearest, key))
  // If the member is a module's, a forwarder would lead its `super` call back to itself.
  const forwarder = chainOf(nearest ?? null).find((table) => forwarders.has(table))
  if (forwarder) put(forwarder, key, undefined)
}

/** Brings the table of a class's own members up to date with what user code has assigned to its mirror, or deleted. */
export function adoptAssignments(mirror: object, keys?: Iterable<Key>): void {
  const prepended = mirroredTables.get(mirror)?.slice(0, -1)
  if (!prepended) return
  const table = ownTableOf(mirror)
  for (const key of keys ?? new Set([...memberKeys(table), ...memberKeys(mirror)])) {
    if (!prepended.some((nearer) => Object.hasOwn(nearer, key))) put(table, key, own(mirror, key))
  }
}
