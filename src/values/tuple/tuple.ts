import { needs, requireFunction, requireInteger, requireText } from '../../support/errors.js'
import { CLONE, TUPLE } from '../../support/protocols.js'
import type { Order } from '../compare.js'
import { FrozenList, positionIn } from './frozen-list.js'
import { type Interner, interner } from './interner.js'
import type { At, Elements, Popped, Replaced, Shifted } from './tuple-types.js'
import {
  type ConstraintOperator,
  compareVersions,
  meets,
  readConstraint,
  readPart,
  readVersion,
  type VersionParts,
} from './versions.js'

// Every copy of the package uses one table, so that equal tuples are `===` whichever copy made them.
// biome-ignore lint/suspicious/noAssignInExpressions: the first copy to load makes it
const intern = ((globalThis as { [TUPLE]?: Interner<FrozenList<Elements>> })[TUPLE] ??= interner())

/**
 * An immutable, ordered list that is `===` to every other with the same elements, and so a key for a native `Map`.
 *
 * For `===`, elements count as `Map` keys do: objects by identity. `equal` reads them by value. A tuple that
 * nothing holds is freed.
 *
 * @example
 * const sales = new Map([[Tuple.of('Oslo', 2024), 7]])
 * sales.get(Tuple.of('Oslo', 2024)) // => 7
 * @ruby `Tuple`
 */
export class Tuple<out T extends Elements = Elements> extends FrozenList<T> {
  private constructor(elements: T, maker: unknown) {
    if (maker !== intern) throw new TypeError('use Tuple.of, not new')
    super(elements)
  }

  static #intern<T extends Elements>(elements: Elements): Tuple<T> {
    return intern(elements, Tuple.#create) as Tuple<T>
  }

  static #create(elements: Elements): Tuple {
    return new Tuple(elements, intern)
  }

  /**
   * The tuple of the arguments.
   * @example Tuple.of(1, 'a') === Tuple.of(1, 'a') // => true
   * @ruby `Tuple[]`
   */
  static of<T extends unknown[]>(...values: T): Tuple<T> {
    return Tuple.#intern(values)
  }

  /**
   * The tuple of an iterable's elements.
   * @example Tuple.from(new Set([1, 2])) // => Tuple.of(1, 2)
   * @ruby `Array#to_t`, `Tuple.cast_from_array`
   */
  static from<T extends Elements | []>(values: T): Tuple<[...T]>
  static from<V>(values: Iterable<V>): Tuple<V[]>
  static from(values: Iterable<unknown>): unknown {
    if (typeof values?.[Symbol.iterator] !== 'function') throw needs('Tuple.from', 'an iterable', values)
    return Tuple.#intern([...values])
  }

  /**
   * A tuple of one value repeated, or of what a function gives for each index.
   * @example Tuple.filled(3, (index) => index * 10) // => Tuple.of(0, 10, 20)
   * @ruby `Tuple.new`
   */
  static filled<V>(length: number, fill: V | ((index: number) => V)): Tuple<V[]> {
    requireInteger('Tuple.filled', length, 0)
    return Tuple.#intern(
      Array.from({ length }, (_, index) =>
        typeof fill === 'function' ? (fill as (index: number) => V)(index) : fill,
      ),
    )
  }

  /**
   * The tuple of the words and numbers in a string. A part that is all digits becomes a number. If you pass `convert`,
   * it reads each part instead.
   *
   * @example Tuple.parse('1.2-3a') // => Tuple.of(1, 2, '3a')
   * @ruby `String#to_t`, `Tuple.cast_from_string`
   */
  static parse<V = number | string>(text: string, convert?: (word: string) => V): Tuple<V[]> {
    const read = convert ?? readPart
    requireText('Tuple.parse', text)
    requireFunction('Tuple.parse', read)
    return Tuple.#intern(Array.from(text.matchAll(/[\p{L}\p{M}\p{N}_]+/gu), ([word]) => read(word)))
  }

  /**
   * The numbers and words of a version, without a leading `v` or a `+build`. Malformed text is a `RangeError`.
   * @example
   * Tuple.version('v1.0.0-rc1') // => Tuple.of(1, 0, 0, 'rc', 1)
   * Tuple.version('1.0.0-1') // => Tuple.of(1, 0, 0, 'pre', 1)
   * @ruby `Gem::Version`
   */
  static version(text: string): Tuple<VersionParts> {
    return Tuple.#intern(readVersion(text))
  }

  /**
   * The operator and version of each clause of a constraint. Malformed text is a `RangeError`.
   * @example Tuple.parseConstraint('>= 1.2, < 2') // => [['>=', Tuple.of(1, 2)], ['<', Tuple.of(2)]]
   * @ruby `Tuple.parse_constraint`
   */
  static parseConstraint(text: string): [ConstraintOperator, Tuple<VersionParts>][] {
    return readConstraint(text).map(([operator, parts]) => [operator, Tuple.#intern(parts)])
  }

  /**
   * A test of whether a version, as a tuple or as text, satisfies a constraint.
   * @example ['1.1', '1.4', '2.0'].filter(Tuple.constraint('~> 1.2')) // => ['1.4']
   * @ruby `Tuple.constraint_to_lambda`, `Gem::Requirement`
   */
  static constraint(text: string): (version: Tuple | string) => boolean {
    const clauses = readConstraint(text)
    return (version) => {
      const parts = version instanceof Tuple ? version : readVersion(version)
      return clauses.every((clause) => meets(parts, clause))
    }
  }

  /**
   * A version's first part.
   * @example Tuple.version('3.1.4').major // => 3
   * @ruby `Tuple#major`
   */
  get major(): At<T, 0> {
    return this[0]
  }

  /**
   * A version's second part, if it has one.
   * @example Tuple.version('3.1.4').minor // => 1
   * @ruby `Tuple#minor`
   */
  get minor(): At<T, 1> {
    return this[1]
  }

  /**
   * A version's third part, if it has one.
   * @example Tuple.version('3.1').teeny // => undefined
   * @ruby `Tuple#teeny`
   */
  get teeny(): At<T, 2> {
    return this[2]
  }

  /**
   * The tuple with one more element at the end.
   * @example Tuple.of(1).push('a') // => Tuple.of(1, 'a')
   * @ruby `Tuple#<<`, `Tuple#push`
   */
  push<E extends Elements, V>(this: Tuple<E>, value: V): Tuple<[...E, V]> {
    return Tuple.#intern([...this, value])
  }

  /**
   * The tuple without its last element.
   * @example Tuple.of(1, 'a').pop() // => Tuple.of(1)
   * @ruby `Tuple#pop`
   */
  pop<E extends Elements>(this: Tuple<E>): Tuple<Popped<E>> {
    return Tuple.#intern(this.toArray().slice(0, -1))
  }

  /**
   * The tuple with one more element at the start.
   * @example Tuple.of(1).unshift('a') // => Tuple.of('a', 1)
   * @ruby `Tuple#pot`, `Tuple#unshift`
   */
  unshift<E extends Elements, V>(this: Tuple<E>, value: V): Tuple<[V, ...E]> {
    return Tuple.#intern([value, ...this])
  }

  /**
   * The tuple without its first element.
   * @example Tuple.of(1, 'a').shift() // => Tuple.of('a')
   * @ruby `Tuple#pull`, `Tuple#shift`
   */
  shift<E extends Elements>(this: Tuple<E>): Tuple<Shifted<E>> {
    return Tuple.#intern(this.toArray().slice(1))
  }

  /**
   * The tuple with one element replaced. An index past either end is a `RangeError`.
   * @example Tuple.of(1, 2, 3).with(-1, 0) // => Tuple.of(1, 2, 0)
   * @ruby `Tuple#[]=`
   */
  with<E extends Elements, I extends number, V>(this: Tuple<E>, index: I, value: V): Tuple<Replaced<E, I, V>>
  /** This overload cannot be called. It only lets TypeScript destructure a tuple by position. */
  with(this: never): never
  with(index = NaN, value?: unknown): unknown {
    const position = positionIn(this, index, 'with')
    if (!(position in this)) throw needs('with', `an index among ${this.length} elements`, index, RangeError)
    return Tuple.#intern(this.toArray().map((old, at) => (at === position ? value : old)))
  }

  /**
   * Whether it has no elements, or only zeros.
   * @example Tuple.of(0, 0).isEmpty() // => true
   * @ruby `Tuple#empty?`
   */
  isEmpty(): boolean {
    return this.toArray().every((element) => element === 0)
  }

  /**
   * Orders tuples item by item, with the shorter padded with 0, and with text before a number.
   * @example Tuple.version('1.0.0-rc1').compareTo(Tuple.of(1)) // => -1
   * @ruby `Tuple#<=>`
   */
  compareTo(other: Tuple): Order {
    if (!(other instanceof Tuple)) throw needs('compareTo', 'a Tuple', other)
    return compareVersions(this, other)
  }

  /**
   * Whether it meets every clause of a constraint, made with `=`, `==`, `!=`, `<`, `<=`, `>`, `>=`, `~>` or `=~`.
   * @example Tuple.version('1.4.2').satisfies('~> 1.2, != 1.3') // => true
   * @ruby `Tuple#=~`
   */
  satisfies(constraint: string): boolean {
    return Tuple.constraint(constraint)(this)
  }

  /**
   * The elements as text, with `divider` between them.
   * @example Tuple.of(1, 2, 3).toString() // => '1.2.3'
   * @ruby `Tuple#to_s`
   */
  override toString(divider = '.'): string {
    return this.toArray().map(String).join(divider)
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Tuple | undefined)?.[TUPLE] === true
  }

  /** @internal */
  get [TUPLE](): true {
    return true
  }

  /** @internal It tells a tuple from an array of the same elements. */
  get [Symbol.toStringTag](): string {
    return 'Tuple'
  }

  /** @internal */
  [CLONE](): this {
    return this
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') throw new TypeError('order tuples with compareTo, not < or >')
    return this.toString()
  }
}
