import { AS_MODULE, type MembersByElement } from '../../module/core/class-modules.js'
import { needs } from '../../support/errors.js'
import { copyMembers, memberKeys } from '../../support/members.js'
import { type Chain, PLAN, WRAP } from '../engine/chain.js'
import { iterate } from '../engine/drivers.js'
import { type Plan, source } from '../engine/plan.js'
import { Operations, Seq, wrap } from '../seq.js'
import { unwinding } from './unwinding.js'

const IS_ENUMERABLE = Symbol('Enumerable')

/** The names that a type declares, without those of an index signature. */
type Names<T> = keyof { [K in keyof T as string extends K ? never : K]: unknown }

/** The names that a base takes from `Enumerable`, apart from the two that `Enumerable` asks of it. */
type Taken<Base> = Exclude<Names<Base> & keyof Enumerable<unknown>, 'each' | typeof Symbol.iterator>

/**
 * An instance of `Base` with the operations that it lacks. `Omit` turns methods into properties, which a subclass
 * cannot override with methods. So it is used only where it must be, and never on `each` or the iterator.
 */
export type EnumerableOver<Base, T> = [Taken<Base>] extends [never]
  ? Base & Enumerable<T>
  : Base &
      Omit<Enumerable<T>, Taken<Base> | 'each' | typeof Symbol.iterator> &
      Iterable<T> & { each(block: (value: T, index: number) => unknown): void }

interface EnumerableMembers extends MembersByElement {
  readonly members: EnumerableOver<this['base'], this['element']>
}

/**
 * A base class that gives every operation to a class that defines `[Symbol.iterator]` or `each(block)`.
 *
 * It is a module too, for `include(Basket, Enumerable)` and `mix(Base, Enumerable<T>)`, and never hides a member that
 * the class already has. If a class has only `each`, then `for…of` and other ways to pull one element at a time first
 * buffer all of them, as with `fromEach`.
 *
 * @example
 * class Basket extends Enumerable<string> {
 *   override *[Symbol.iterator]() { yield* ['plum', 'fig'] }
 * }
 * new Basket().sort().toArray() // => ['fig', 'plum']
 * @ruby `include Enumerable`
 */
export abstract class Enumerable<
    // biome-ignore lint/suspicious/noTsIgnore: only a doc comment reaches the declaration file
    /** @ts-ignore A sequence only gives out its elements, which the compiler cannot prove of conditional types. */
    out T,
  >
  extends Operations<T, 'sync'>
  implements Iterable<T>
{
  /** For the module system only. */
  declare static readonly [AS_MODULE]: EnumerableMembers

  /** @internal */
  override [WRAP](plan: Plan): Chain {
    return wrap(plan)
  }

  [Symbol.iterator](): Iterator<T> {
    return iterate(planOfEach(this)) as Iterator<T>
  }

  /**
   * The elements in an array, so that `JSON.stringify` writes the object as one.
   *
   * @example
   * class Basket extends Enumerable<string> {
   *   override each(block: (fruit: string, index: number) => unknown) { block('fig', 0) }
   * }
   * JSON.stringify(new Basket()) // => '["fig"]'
   */
  toJSON(): T[] {
    return Seq.prototype.toJSON.call(this)
  }

  static {
    Object.defineProperty(Enumerable.prototype, PLAN, {
      get(this: Enumerable<unknown>): Plan {
        const isIterable = this[Symbol.iterator] !== Enumerable.prototype[Symbol.iterator]
        return isIterable ? source(nameOf(this), this) : planOfEach(this)
      },
    })
    Object.defineProperties(Enumerable, {
      [AS_MODULE]: { value: makeBody },
      // The hosts of the module have copies of the members, and do not inherit from the class.
      [Symbol.hasInstance]: {
        configurable: true,
        value(this: object, value: unknown): boolean {
          if (this === Enumerable) return Object(value) === value && IS_ENUMERABLE in (value as object)
          return Function.prototype[Symbol.hasInstance].call(this, value)
        },
      },
    })
    Object.defineProperty(Enumerable.prototype, IS_ENUMERABLE, { value: true })
  }
}

function nameOf(collection: object): string {
  return collection.constructor?.name ?? 'Object'
}

/** A function that makes a subclass with those members of `Enumerable`, as they are now, that its argument lacks. */
function makeBody(): (Base: ObjectConstructor) => ObjectConstructor {
  const members = {}
  copyMembers(Operations.prototype, members)
  copyMembers(Enumerable.prototype, members)
  return (Base) => {
    const Mixed = class extends Base {}
    copyMembers(members, Mixed.prototype)
    for (const name of memberKeys(members)) {
      if (name in Object(Base.prototype)) Reflect.deleteProperty(Mixed.prototype, name)
    }
    return Mixed as ObjectConstructor
  }
}

function planOfEach(collection: Enumerable<unknown>): Plan {
  const name = nameOf(collection)
  if (collection.each === Operations.prototype.each) {
    throw new TypeError(`${name} must define [Symbol.iterator] or each(block) to be Enumerable`)
  }
  return source(
    name,
    unwinding(`${name}'s each`, (emit) => collection.each(emit), true),
  )
}

/**
 * A superclass that is both `Base` and `Enumerable`.
 *
 * `Base` keeps all of its members, and gains the operations whose names it lacks. So on a `Map`, `keys` and `forEach`
 * are still those of `Map`. `from(object)` has every operation.
 *
 * @example
 * class Named { constructor(readonly name: string) {} }
 * class Basket<T> extends enumerable(Named)<T> {
 *   items: T[] = []
 *   override [Symbol.iterator]() { return this.items.values() }
 * }
 * new Basket<string>('lunch').isEmpty() // => true
 * @ruby `include Enumerable`
 */
export function enumerable<Args extends unknown[], Instance extends object, Statics>(
  Base: (abstract new (...args: Args) => Instance) & Statics,
): (new <T>(...args: Args) => EnumerableOver<Instance, T>) & Omit<Statics, 'prototype'> {
  if (typeof Base !== 'function' || !Base.prototype) throw needs('enumerable', 'a class', Base)
  const Mixed = makeBody()(Base as never)
  return Object.defineProperty(Mixed, 'name', { value: Base.name }) as never
}
