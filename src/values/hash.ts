import { type Equatable, isContainer, kindOf } from '../support/kinds.js'
import { standInFor } from './value-classes.js'

// A fresh seed in each process keeps input from being prepared so that its keys collide.
const seed = (Math.random() * 2 ** 32) | 0
const float = new Float64Array(1)
const floatHalves = new Int32Array(float.buffer)
const identities = new WeakMap<object, number>()
let identityCount = 0
const lastNames: string[] = []
const lastNameHashes = /* @__PURE__ */ new Int32Array(64)

/** How many links `hashCyclic` follows from each container. The limit keeps the time linear. */
const MAX_ROUNDS = 16

/**
 * A 32-bit hash that agrees with `equal`. It differs from one process to the next, so do not store it.
 *
 * @example
 * hashCode({ a: 1, b: [2] }) === hashCode({ b: [2], a: 1 }) // => true
 * @ruby `hash`
 * @cost Linear in all that the value contains or links to.
 */
export function hashCode(value: unknown): number {
  return quickHash(value, hashCyclic)
}

/**
 * Like `hashCode`, but if the value has a cycle it hashes only the top level. Each node of a tree with parent links
 * leads to the whole tree, so a collection tries this first, and uses `hashCode` only when two keys collide.
 */
export function quickHash(value: unknown, onCycle?: (root: object) => number): number {
  const kind = kindOf(value)
  if (!isContainer(kind)) return hashLeaf(value, kind)
  const root = value as object
  let isNested = false
  const noteInner = (): number => {
    isNested = true
    return 0
  }
  const topLevel = hashContainer(root, noteInner, kind)
  return isNested ? (hashNested(root) ?? onCycle?.(root) ?? topLevel) : topLevel
}

/**
 * Hashes a value that has a cycle. Each round hashes every container from the last round's hashes of its parts, until a
 * round gives no more distinct hashes than the one before. Equal cycles can be unrolled to different lengths, so the
 * result depends on which hashes occur, and not on how often.
 */
function hashCyclic(root: object): number {
  let hashes = new Map([[root, 0]])
  let distinct = new Set<number>()
  for (let round = 0, count = -1; round < MAX_ROUNDS && distinct.size > count; round++) {
    const previous = hashes
    // The first round finds the containers: a loop over a `Map` also visits what is added on the way.
    const hashInner = (inner: object): number => previous.get(inner) ?? (previous.set(inner, 0) && 0)
    hashes = new Map()
    for (const container of previous.keys()) hashes.set(container, hashContainer(container, hashInner))
    count = distinct.size
    distinct = new Set(hashes.values())
  }
  let hash = hashes.get(root) as number
  for (const part of distinct) hash = (hash + mixHash(seed, part)) | 0
  return hash
}

/** Hashes from the inside out without recursion. Gives `undefined` for a cycle. */
function hashNested(root: object): number | undefined {
  const hashes = new Map<object, number | undefined>()
  const pending = [root]
  let isCyclic = false
  const hashInner = (inner: object): number => {
    const hash = hashes.get(inner)
    if (hash === undefined && hashes.has(inner)) isCyclic = true
    else if (hash === undefined) pending.push(inner)
    return hash ?? 0
  }
  while (pending.length > 0 && !isCyclic) {
    const container = pending.at(-1) as object
    const depth = pending.length
    if (hashes.get(container) === undefined) {
      hashes.set(container, undefined)
      const hash = hashContainer(container, hashInner)
      if (pending.length > depth || isCyclic) continue
      hashes.set(container, hash)
    }
    pending.pop()
  }
  return hashes.get(root)
}

function hashContainer(
  container: object,
  hashInner: (inner: object) => number,
  kind = kindOf(container),
): number {
  let hash = ~seed
  if (kind === 'list') {
    const items = container as unknown[]
    for (let at = 0; at < items.length; at++) hash = mixHash(hash, hashPart(items[at], hashInner))
    return hash
  }
  // A sum, because order plays no part in these.
  if (kind === 'record') {
    let at = 0
    for (const name in container) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in a `for…in`, V8 knows this answer without a look-up
      if (!Object.prototype.hasOwnProperty.call(container, name)) continue
      const part = hashPart(container[name as never], hashInner)
      hash = (hash + mixHash(hashName(name, at++), part)) | 0
    }
  } else {
    for (const [key, part] of (container as Set<unknown>).entries())
      hash = (hash + mixHash(mixHash(seed, hashPart(key, hashInner)), hashPart(part, hashInner))) | 0
  }
  return mixHash(hash, 1)
}

function hashPart(part: unknown, hashInner: (inner: object) => number): number {
  if (typeof part !== 'object') return hashIdentity(part)
  const kind = kindOf(part)
  return isContainer(kind) ? hashInner(part as object) : hashLeaf(part, kind)
}

/** The hash of a field's name. The next record most likely has the same name at the same position. */
function hashName(name: string, at: number): number {
  const place = at % lastNameHashes.length
  if (lastNames[place] !== name) {
    lastNames[place] = name
    lastNameHashes[place] = hashText(name, seed)
  }
  return lastNameHashes[place] as number
}

function hashLeaf(value: unknown, kind = kindOf(value)): number {
  if (kind === 'custom') return hashLeaf((value as Equatable).hashCode())
  if (kind === 'instance') return ~hashIdentity(standInFor(value as object))
  return kind === 'date' ? hashTime((value as Date).getTime()) : hashIdentity(value)
}

export const hashTime = (time: number): number => ~hashIdentity(time)

/** A hash that agrees with the keys of a native `Map`: primitives by value, objects by identity. */
export function hashIdentity(value: unknown): number {
  if (typeof value === 'number') {
    if ((value | 0) === value) return mixHash(seed, value)
    if (Number.isNaN(value)) return seed
    float[0] = value
    return mixHash(mixHash(seed, floatHalves[0] as number), floatHalves[1] as number)
  }
  if (typeof value === 'string') return hashText(value)
  if (Object(value) !== value) return hashText(String(value), seed + 2)
  if (!identities.has(value as object)) identities.set(value as object, mixHash(seed + 3, identityCount++))
  return identities.get(value as object) as number
}

/** With a fixed `start`, it is the same in every process and in every copy of the package. */
export function hashText(text: string, start = seed + 1): number {
  let hash = mixHash(start, text.length)
  // Each 32-bit word that is mixed in holds two characters, one from each end.
  for (let low = 0, high = text.length - 1; low <= high; )
    hash = mixHash(hash, text.charCodeAt(low++) | (text.charCodeAt(high--) << 16))
  return hash
}

/** Two rounds, so that a change in one word cannot be cancelled by a fixed change in the next. */
export function mixHash(hash: number, word: number): number {
  const once = Math.imul(hash ^ word, 0x9e3779b1)
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca77)
  return twice ^ (twice >>> 13)
}
