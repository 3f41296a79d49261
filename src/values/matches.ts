import { blaming, show } from '../support/errors.js'
import { isInstance, isRegExp, isSet, isThenable, kindOf, looksLikeClass } from '../support/kinds.js'
import { refusePromise } from '../support/promises.js'
import { BY_VALUE, COVERS } from '../support/protocols.js'
import { isBuiltIn } from '../support/realms.js'
import { equal } from './equal.js'
import { quickHash } from './hash.js'

/** A test of one element. Its result is read by JavaScript truthiness. */
export type Test<T> = (value: T, index: number) => unknown

/** A class, or a module, that can stand on the right of `instanceof`. */
export type ClassOrModule<I> =
  (abstract new (...args: never[]) => I) | { [Symbol.hasInstance](value: unknown): value is I }

/** What `matches` can hold against a `T`: a test, a class, a module, a `RegExp`, a `Range`, a `Set` or a value. */
export type Pattern<T> = Test<T> | ValuePattern<T>

/** A pattern that is no test. */
export type ValuePattern<T> =
  | ClassOrModule<unknown>
  // `BigInt` and `Symbol` are matched by one of their members, because a second call signature in this union would
  // leave the parameters of a test without a type.
  | Pick<BigIntConstructor, 'asIntN'>
  | Pick<SymbolConstructor, 'keyFor'>
  | RegExp
  // A `Range`, known by its members so that one from another copy of the package will do.
  | { readonly begin: unknown; readonly end: unknown; covers(value: unknown): boolean }
  | ReadonlySet<unknown>
  // A plain `T`, if it were `unknown`, would swallow the union, and leave a test's parameters without a type.
  | Readonly<T>
  | null
  | undefined

const PRIMITIVE_CLASSES = ['String', 'Number', 'BigInt', 'Symbol']

/**
 * Whether a value fits a pattern.
 *
 * A `RegExp` tests strings, and is a `TypeError` on an object. A class or module tests `instanceof`, and `String`,
 * `Number`, `BigInt` and `Symbol` take their primitives too. A `Range` covers, a `Set` has an `equal` member, any other
 * function (`Boolean` included) is a test, and anything else must be `equal`.
 *
 * @example
 * matches(/^a/, 'apple') // => true
 * matches(Number, '1') // => false
 * matches(upto(1, 5), 2.5) // => true
 * @ruby `===`
 */
export function matches<T>(pattern: Pattern<T>, value: T): boolean
export function matches(pattern: unknown, value: unknown): boolean
export function matches(pattern: unknown, value: unknown): boolean {
  return passes('matches', testFor(pattern), value, 0)
}

/** Runs a test where a promise cannot be awaited. */
export function passes<T>(operation: string, test: Test<T>, value: T, index: number): boolean {
  const result = test(value, index)
  return isThenable(result) ? refusePromise(operation, result) : Boolean(result)
}

/** Decides once what kind of pattern this is, and gives the test for it. */
export function testFor(pattern: unknown): Test<unknown> {
  if (typeof pattern === 'function') {
    if (isBuiltIn(pattern, 'Boolean') || !(looksLikeClass(pattern) || isModule(pattern)))
      return pattern as Test<unknown>
    const { name } = pattern
    const primitive = PRIMITIVE_CLASSES.includes(name) && isBuiltIn(pattern, name) && name.toLowerCase()
    return (value) => typeof value === primitive || isInstance(value, pattern as ObjectConstructor)
  }
  if (isRegExp(pattern)) return (value) => isFoundIn(value, pattern)
  if (isSet(pattern)) return membershipIn(pattern)
  if (typeof pattern === 'object' && pattern !== null) {
    if (COVERS in pattern) return (value) => (pattern[COVERS] as (value: unknown) => boolean)(value)
    if (isModule(pattern)) return (value) => value instanceof (pattern as ObjectConstructor)
  }
  return equalTo(pattern)
}

/** The test for a value. Each kind has a function of its own, so that V8 sees one type in it. */
export function equalTo(wanted: unknown): Test<unknown> {
  if (typeof wanted === 'string') return (text) => typeof text === 'string' && text === wanted
  if (typeof wanted === 'number' && !Number.isNaN(wanted)) return (n) => typeof n === 'number' && n === wanted
  return (value) => equal(wanted, value)
}

function isFoundIn(value: unknown, pattern: RegExp): boolean {
  // `search` neither reads nor moves `lastIndex`.
  if (typeof value === 'string') return value.search(pattern) >= 0
  if (typeof value !== 'object' || value === null) return false
  const advice = `test one of its fields, as in (row) => ${pattern}.test(row.name)`
  throw blaming(new TypeError(`a RegExp tests text, but got ${show(value)}: ${advice}`), value)
}

/** A native set finds a structure only by identity. It may grow during the run, so its index is renewed. */
function membershipIn(set: Set<unknown>): Test<unknown> {
  if (BY_VALUE in set) return (value) => set.has(value)
  const byHash = new Map<number, unknown[]>()
  let size = 0
  return (value) => {
    if (kindOf(value) === 'identity' || set.has(value)) return set.has(value)
    if (size !== set.size) {
      byHash.clear()
      for (const member of set) {
        const hash = quickHash(member)
        if (!byHash.get(hash)?.push(member)) byHash.set(hash, [member])
      }
      size = set.size
    }
    return byHash.get(quickHash(value))?.some((member) => equal(member, value)) ?? false
  }
}

function isModule(pattern: object): boolean {
  return (
    (typeof pattern === 'object' && Symbol.hasInstance in pattern) ||
    Object.hasOwn(pattern, Symbol.hasInstance)
  )
}
