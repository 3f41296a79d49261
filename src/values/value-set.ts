import { copyAs } from '../support/copies.js'
import { needs, requireFunction } from '../support/errors.js'
import { hasMethod, isNested } from '../support/kinds.js'
import { BY_VALUE, CLONE } from '../support/protocols.js'
import { unboxed } from './long-texts.js'
import { Representatives } from './representatives.js'

/** What the methods of a `ValueSet` combine it with: an iterable, or anything like a `Set`. A `Map` gives its keys. */
type Members<T> = { has(member: T): boolean; keys(): Iterator<T> } | Iterable<T>

/**
 * A `Set` whose members compare by `equal`. Do not change a member while the set holds it.
 *
 * It has `union`, `intersection` and the like on every runtime. They go by `equal` too, and take any `Set` or
 * iterable. Of two equal members, a result keeps the one from this set.
 *
 * Strings of over 16,383 characters, which make a native `Set` slow, are quick too, unless the set was iterated before
 * it met the first. If more than 64 of them have one length, `structuredClone` gives the others as `String` objects,
 * so clone `[...set]` instead.
 *
 * @example
 * new ValueSet([{ x: 1 }, { x: 1 }]).size // => 1
 * @ruby `Set`
 */
export class ValueSet<T> extends Set<T> {
  readonly #members = new Representatives<T>()

  constructor(members?: Iterable<T> | null) {
    super()
    for (const member of members ?? []) this.add(member)
  }

  /** @internal */
  get [BY_VALUE](): true {
    return true
  }

  override has(member: T): boolean {
    return super.has(this.#members.resolve(member))
  }

  override add(member: T): this {
    return super.add(this.#members.resolve(member, 'store'))
  }

  override delete(member: T): boolean {
    return super.delete(this.#members.resolve(member, 'forget'))
  }

  override clear(): void {
    this.#members.clear()
    super.clear()
  }

  /**
   * The members of either.
   *
   * @example
   * [...new ValueSet([[1], [2]]).union(new Set([[2], [3]]))] // => [[1], [2], [3]]
   * @ruby `Set#|`
   */
  union<U>(other: Members<U>): ValueSet<T | U> {
    return new ValueSet<T | U>([...this, ...asValueSet(other)])
  }

  /**
   * The members of both.
   *
   * @example
   * [...new ValueSet([[1], [2]]).intersection(new Set([[2], [3]]))] // => [[2]]
   * @ruby `Set#&`
   */
  intersection<U>(other: Members<U>): ValueSet<T & U> {
    return filterByMembership(this, asValueSet(other), true) as ValueSet<T & U>
  }

  /**
   * The members that the other lacks.
   *
   * @example
   * [...new ValueSet([[1], [2]]).difference(new Set([[2], [3]]))] // => [[1]]
   * @ruby `Set#-`
   */
  difference<U>(other: Members<U>): ValueSet<T> {
    return filterByMembership(this, asValueSet(other), false)
  }

  /**
   * The members of one but not of both.
   *
   * @example
   * [...new ValueSet([[1], [2]]).symmetricDifference(new Set([[2], [3]]))] // => [[1], [3]]
   * @ruby `Set#^`
   */
  symmetricDifference<U>(other: Members<U>): ValueSet<T | U> {
    const others = asValueSet(other)
    return this.difference(others).union(others.difference(this))
  }

  /**
   * Whether the other has every member of this set.
   *
   * @example
   * new ValueSet([[1]]).isSubsetOf(new Set([[1], [2]])) // => true
   * @ruby `Set#subset?`
   */
  isSubsetOf(other: Members<unknown>): boolean {
    return this.difference(other).size === 0
  }

  /**
   * Whether this set has every member of the other.
   *
   * @example
   * new ValueSet([[1], [2]]).isSupersetOf(new Set([[1]])) // => true
   * @ruby `Set#superset?`
   */
  isSupersetOf(other: Members<unknown>): boolean {
    return asValueSet(other).isSubsetOf(this)
  }

  /**
   * Whether they have no member in common.
   *
   * @example
   * new ValueSet([[1]]).isDisjointFrom(new Set([[1]])) // => false
   * @ruby `Set#disjoint?`
   */
  isDisjointFrom(other: Members<unknown>): boolean {
    return this.intersection(other).size === 0
  }

  /** @internal */
  override values(): ReturnType<Set<T>['values']> {
    return this.#members.iterator(super.values(), unboxed<T>)
  }

  /** @internal */
  override keys(): ReturnType<Set<T>['values']> {
    return ValueSet.prototype.values.call(this)
  }

  /** @internal */
  override [Symbol.iterator](): ReturnType<Set<T>['values']> {
    return ValueSet.prototype.values.call(this)
  }

  /** @internal */
  override entries(): ReturnType<Set<T>['entries']> {
    return this.#members.iterator(super.entries(), (entry: [T, T]) => entry.map(unboxed) as [T, T])
  }

  /** @internal */
  override forEach(block: (member: T, same: T, set: Set<T>) => void, self?: unknown): void {
    requireFunction('forEach', block)
    super.forEach((held) => void block.call(self, unboxed(held), unboxed(held), this))
  }

  /** @internal */
  [CLONE](): this {
    return copyAs(this, new ValueSet(this))
  }
}

/** The members that the other set has if `isShared` is true, and otherwise those that it lacks. */
function filterByMembership<T>(
  members: Iterable<T>,
  other: ValueSet<unknown>,
  isShared: boolean,
): ValueSet<T> {
  return new ValueSet([...members].filter((member) => other.has(member) === isShared))
}

/** The `has` of a native `Set` goes by identity, so its members are read into a set that goes by `equal`. */
function asValueSet<T>(other: Members<T>): ValueSet<T> {
  if (other instanceof ValueSet) return other
  if (hasMethod(other, 'has')) return new ValueSet({ [Symbol.iterator]: () => (other as Set<T>).keys() })
  if (isNested(other)) return new ValueSet(other as Iterable<T>)
  throw needs('A ValueSet', 'an iterable', other)
}
