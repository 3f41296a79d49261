import { type Equatable, kindOf } from '../support/kinds.js'
import { ORIGINS } from '../support/origin.js'
import { equalInstances } from './value-classes.js'

type Pair = readonly [unknown, unknown]
/** One comparison. It yields the pairs of parts that it cannot settle, and is told whether they are equal. */
type Comparison = Generator<Pair, boolean, boolean>
type Keyed = Map<unknown, unknown> | Set<unknown>
type Fields = Record<PropertyKey, unknown>

/**
 * Whether two values are equal by contents.
 *
 * Primitives compare as `Map` keys do. Arrays, typed arrays, tuples, plain objects, dates, maps and sets compare by what
 * they hold, and so do `RegExp`, `URLSearchParams` and `ArrayBuffer`. Two instances of one class are equal if its `equals`
 * says so, or else if its `toJSON` gives the same primitive, as that of a `URL` does. Any other instance equals only
 * itself. Cycles and deep nesting are safe.
 *
 * @example
 * equal({ tags: ['a'], n: NaN }, { n: NaN, tags: ['a'] }) // => true
 * equal(new URL('file:///a'), new URL('file:///a')) // => true
 * equal(1, '1') // => false
 * @ruby `==`, `eql?`
 * @cost Linear, but quadratic for two maps or sets whose keys are structures in different orders.
 */
export function equal(a: unknown, b: unknown): boolean {
  if (isSame(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object') return false
  return equalIfFlat(a, b) ?? equalDeeply(a, b)
}

/** The answer for two records or two arrays, if it is known without looking into their parts. Most keys are such. */
function equalIfFlat(a: unknown, b: unknown): boolean | undefined {
  const kind = kindOf(a)
  if (kind !== kindOf(b)) return false
  if (kind === 'instance') return equalInstances(a as object, b as object)
  if (kind === 'date') return isSame((a as Date).getTime(), (b as Date).getTime())
  if (kind !== 'list' && kind !== 'record') return undefined
  const [left, right] = [a as Fields, b as Fields]
  // The tag tells one kind of typed array from another, and from an array or a tuple.
  if (left[Symbol.toStringTag] !== right[Symbol.toStringTag]) return false
  if (kind === 'list') return equalItems(a as unknown[], b as unknown[])
  const names = Object.keys(right)
  let count = 0
  for (const name in left) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in a `for…in`, V8 knows this answer without a look-up
    if (name !== names[count++] || !Object.prototype.hasOwnProperty.call(left, name)) return undefined
    if (!isSame(left[name], right[name])) return typeof left[name] === 'object' ? undefined : false
  }
  return (count === names.length && !hasSymbols(left) && !hasSymbols(right)) || undefined
}

function equalItems(a: unknown[], b: unknown[]): boolean | undefined {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) {
    if (!isSame(a[at], b[at])) return typeof a[at] === 'object' ? undefined : false
  }
  return true
}

/** Where a record came from is no part of its value. */
const isOrigin = (key: symbol): boolean => ORIGINS.includes(key)

export function hasSymbols(record: object): boolean {
  const symbols = Object.getOwnPropertySymbols(record)
  return symbols.length > 0 && !symbols.every(isOrigin)
}

function equalDeeply(a: unknown, b: unknown): boolean {
  // A pair that is being compared, or was found equal, counts as equal when it comes up again. That ends cycles, and
  // compares shared parts only once. `trail` lists those pairs, so that a failed comparison can take back its own.
  let assumed: Map<unknown, Set<unknown>> | undefined
  const trail: Pair[] = []
  const waiting: [Comparison, number][] = []
  let comparison = compareParts(a, b)
  for (let verdict = true; ; ) {
    const step = comparison.next(verdict)
    if (step.done) {
      const outer = waiting.pop()
      if (!outer) return step.value
      verdict = step.value
      comparison = outer[0]
      if (!verdict) for (const [left, right] of trail.splice(outer[1])) assumed?.get(left)?.delete(right)
    } else {
      const [left, right] = step.value
      assumed ??= new Map()
      const partners = assumed.get(left) ?? new Set()
      verdict = true
      if (partners.has(right)) continue
      assumed.set(left, partners.add(right))
      waiting.push([comparison, trail.push(step.value) - 1])
      comparison = compareParts(left, right)
    }
  }
}

/** Whether a native `Map` takes the two for one key. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}

function* compareParts(a: unknown, b: unknown): Comparison {
  const kind = kindOf(a)
  if (kind === 'identity' || kind !== kindOf(b)) return false
  if (kind === 'custom') return Boolean((a as Equatable).equals(b))
  if (kind === 'instance' || kind === 'date') return equalIfFlat(a, b) as boolean
  if (kind === 'map' || kind === 'set') return yield* compareEntries(a as Keyed, b as Keyed)

  const [left, right] = [a as Fields, b as Fields]
  const keys = kind === 'record' ? keysOf(left) : undefined
  const { length } = keys ?? (a as unknown[])
  if (length !== (keys ? keysOf(right) : right).length) return false
  if (left[Symbol.toStringTag] !== right[Symbol.toStringTag]) return false
  for (let index = 0; index < length; index++) {
    const key = keys?.[index] ?? index
    if (keys && !hasField(right, key)) return false
    if (!isSame(left[key], right[key]) && !(yield [left[key], right[key]])) return false
  }
  return true
}

function* compareEntries(a: Keyed, b: Keyed): Comparison {
  if (a.size !== b.size) return false
  const unmatched = new Map(b.entries())
  matching: for (const entry of a.entries()) {
    const [key, value] = entry
    const other = unmatched.get(key)
    if (unmatched.has(key) && (isSame(value, other) || (yield [value, other]))) {
      unmatched.delete(key)
      continue
    }
    if (kindOf(key) === 'identity') return false
    for (const candidate of unmatched) {
      // The same key failed above. A second try would double the work at each level of nesting.
      if (candidate[0] === key) continue
      if ((yield [entry, candidate]) && unmatched.delete(candidate[0])) continue matching
    }
    return false
  }
  return true
}

function hasField(record: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, key)
}

function keysOf(record: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(record).filter(
    (key) => hasField(record, key) && !isOrigin(key),
  )
  return symbols.length > 0 ? [...Object.keys(record), ...symbols] : Object.keys(record)
}
