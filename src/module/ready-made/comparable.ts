import { needs } from '../../support/errors.js'
import { atLeast, atMost, between, clamp } from '../../values/bounds.js'
import { compare } from '../../values/compare.js'
import { defineModule } from '../composition/define-module.js'
import { describe } from '../core/definition.js'
import { isObject } from '../core/prototypes.js'
import type { Key, Module } from '../core/types.js'
import { compareFields, haveEqualFields, isPeer, readFields } from './field-comparison.js'
import { hashOfFields } from './field-hash.js'
import { fieldReaders, readField, titleFor } from './fields.js'

/** What `Comparable` gives to a class that has `compareTo`. */
export interface Comparisons {
  /**
   * Whether this comes before the other.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(1).lessThan(new Box(2)) // => true
   */
  lessThan(other: this): boolean
  /**
   * Whether this comes after the other.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(1).greaterThan(new Box(2)) // => false
   */
  greaterThan(other: this): boolean
  /**
   * Whether this lies from `low` to `high`, both included.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(3).between(new Box(1), new Box(3)) // => true
   */
  between(low: this, high: this): boolean
  /**
   * This object if it lies from `low` to `high`, and otherwise the nearer of the two.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(9).clamp(new Box(1), new Box(3)).size // => 3
   */
  clamp(low: this, high: this): this
  /**
   * This object, or `low` if this comes before it.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(1).atLeast(new Box(2)).size // => 2
   */
  atLeast(low: this): this
  /**
   * This object, or `high` if this comes after it.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(1).atMost(new Box(2)).size // => 1
   */
  atMost(high: this): this
}

/** The one method that a class with `Comparable` must have or inherit. */
export declare abstract class Ordered {
  /**
   * A negative number if this comes before the other, a positive one if it comes after, and zero for a tie.
   *
   * @example
   * class Tie extends mix(Object, Comparable) { compareTo() { return 0 } }
   * new Tie().lessThan(new Tie()) // => false
   */
  abstract compareTo(other: unknown): number
}

/**
 * A module that gives `lessThan`, `greaterThan`, `between`, `clamp`, `atLeast` and `atMost` from `compareTo`.
 *
 * A class that mixes it in and has no `compareTo` does not compile. `<` and `>=` throw a `TypeError`, unless the class
 * has a `valueOf` that gives a primitive.
 *
 * @example
 * class Weight extends mix(Object, Comparable) {
 *   constructor(readonly grams: number) { super() }
 *   compareTo(other: Weight) { return this.grams - other.grams }
 * }
 * new Weight(900).atMost(new Weight(500)).grams // => 500
 * @ruby `Comparable`
 */
export const Comparable = /* @__PURE__ */ defineModule(
  'Comparable',
  (Base) =>
    class extends Base implements Comparisons {
      lessThan(other: this): boolean {
        return compare(ordered(this), other) < 0
      }
      greaterThan(other: this): boolean {
        return compare(ordered(this), other) > 0
      }
      between(low: this, high: this): boolean {
        return between(ordered(this), low, high)
      }
      clamp(low: this, high: this): this {
        return clamp(ordered(this), low, high)
      }
      atLeast(low: this): this {
        return atLeast(ordered(this), low)
      }
      atMost(high: this): this {
        return atMost(ordered(this), high)
      }
      // `>=` would otherwise compare two texts, which are the same for most objects.
      [Symbol.toPrimitive](hint: string): unknown {
        const inherited = Reflect.get(Object(Base.prototype), Symbol.toPrimitive, this)
        if (inherited) return inherited.call(this, hint)
        const value = hint === 'string' ? this : this.valueOf()
        if (!isObject(value)) return value
        if (hint !== 'number') return this.toString()
        throw new TypeError(`order ${describe(this)} with lessThan, greaterThan or compareTo, not < or >`)
      }
    },
) as Module<Comparisons> as Module<Comparisons & Ordered>

function ordered<T extends object>(self: T): T {
  if ('compareTo' in self) return self
  throw needs('Comparable', 'an object with a compareTo method', self)
}

/** What `comparableBy` gives. */
export interface ComparableByFields extends Comparisons {
  /**
   * -1, 0 or 1, by the first field that differs.
   *
   * @example
   * class Box extends mix(Object, initializer('size'), comparableBy('size')) {}
   * new Box(1).compareTo(new Box(5)) // => -1
   */
  compareTo(other: this): number
}

/**
 * A module that includes `Comparable` and orders objects by the named fields, accessors or methods.
 *
 * The values are ordered by `compare`, and the first that differs decides. The objects may link back to one another,
 * directly or through arrays. A name that an object lacks is a `TypeError` when it is compared.
 *
 * @example
 * class Release extends mix(Object, comparableBy('major', 'minor')) {
 *   constructor(readonly major: number, readonly minor: number) { super() }
 * }
 * new Release(1, 9).lessThan(new Release(1, 10)) // => true
 * @ruby `Comparable(:a, :b)`, `sort_on`
 */
export function comparableBy(...fields: Key[]): Module<ComparableByFields> {
  const title = titleFor('comparableBy', fields)
  const read = (object: object) => readFields(title, object, fields)
  return defineModule(title, [Comparable], (Base) => {
    class ByFields extends Base {
      compareTo(other: object): number {
        return compareFields(title, fields, this, other)
      }
    }
    fieldReaders.set(ByFields.prototype.compareTo, read)
    return ByFields
  })
}

/**
 * A module that gives `equals` and `hashCode` from fields, accessors or methods, for `equal`, `uniq` and `ValueMap`.
 *
 * Two objects are equal if they are of the same class and those values are `equal`. A method is called for its value,
 * but a function in a field or an accessor is not. The objects may link back to one another. A name that an object
 * lacks is a `TypeError` when it is compared.
 *
 * @example
 * class City extends mix(Object, equatableBy('name')) {
 *   constructor(readonly name: string) { super() }
 * }
 * new ValueSet([new City('Oslo'), new City('Oslo')]).size // => 1
 * @ruby `Equitable`, `equate_on`
 */
export function equatableBy(
  ...fields: Key[]
): Module<{ equals(other: unknown): boolean; hashCode(): number }> {
  const title = titleFor('equatableBy', fields)
  const valuesOf = (object: object) => fields.map((field) => readField(title, object, field))
  return defineModule(title, (Base) => {
    class ByFields extends Base {
      equals(other: unknown): boolean {
        if (this === other) return true
        return isPeer(this, other) && haveEqualFields(this, other, valuesOf(this), valuesOf(other))
      }
      hashCode(): number {
        return hashOfFields(this, valuesOf(this))
      }
    }
    fieldReaders.set(ByFields.prototype.equals, valuesOf)
    return ByFields
  })
}
