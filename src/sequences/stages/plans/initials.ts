// Keeps the groups of a summary from sharing an initial object, such as the `[]` of a `reduce`.
import { show } from '../../../support/errors.js'
import { kindOf } from '../../../support/kinds.js'
import { type Chain, PLAN } from '../../engine/chain.js'
import { isRecorder } from '../../engine/group.js'

/** The initial value of an operation such as `reduce`. A plan's first call notes its objects, and later ones copy them. */
export function initialFor<Initial>(chain: Chain, given: Initial): Initial {
  const { input } = chain[PLAN]
  if (!isObject(given) || !isRecorder(input) || !input.initials) return given
  if (input.isRepeat) return unshared(input.operation, given, input.initials) as Initial
  for (const part of changeableIn(given)) input.initials.add(part)
  return given
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

const fieldsOf = (object: object): [PropertyKey, unknown][] =>
  Reflect.ownKeys({ ...object }).map((key) => [key, Reflect.get(object, key)])

/** The objects that can be changed, among this one and all that it leads to. */
function changeableIn(root: object): object[] {
  const found = new Set([root])
  // Freezing does not stop a map, a set or a date from changing.
  const isChangeable = (object: object) => !Object.isFrozen(object) || /map|set|date/.test(kindOf(object))
  // A set's iterator also visits what is added on the way.
  for (const object of found) {
    const parts = /map|set/.test(kindOf(object)) ? (object as Set<unknown>).entries() : fieldsOf(object)
    for (const part of [...parts].flat()) if (isObject(part)) found.add(part)
  }
  return [...found].filter(isChangeable)
}

/** The value, with a copy in place of each part that is, or leads to, one of the `shared` objects. */
function unshared(name: string, value: unknown, shared: Set<object>, path: unknown[] = []): unknown {
  if (!isObject(value) || !changeableIn(value).some((part) => shared.has(part))) return value
  const copy = (part: unknown): unknown => unshared(name, part, shared, [...path, value])
  const kind = path.includes(value) ? 'cycle' : kindOf(value)
  const Class = value.constructor as new (contents: unknown) => unknown
  if (kind === 'record') {
    const fields = fieldsOf(value).map(([key, part]) => [key, copy(part)])
    return Object.setPrototypeOf(Object.fromEntries(fields), Object.getPrototypeOf(value))
  }
  if (kind === 'map' || kind === 'set') return new Class(Array.from(value as Set<unknown>, copy))
  if (kind === 'date') return new Class(value)
  if (kind === 'list' && 'map' in value) return (value as unknown[]).map(copy)
  // An instance that the plan has just made is the group's own, whatever constants it refers to.
  if (kind !== 'cycle' && !Object.isFrozen(value) && !shared.has(value)) return value
  throw new TypeError(`${name} cannot copy ${show(value)} for each group: make all of it inside the plan`)
}
