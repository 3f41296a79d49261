import { AS_MODULE, type MembersByElement } from '../../module/core/class-modules.js'
import { needs } from '../../support/errors.js'
import { copyMembers } from '../../support/members.js'
import { type Chain, PLAN, WRAP } from '../engine/chain.js'
import { iterate } from '../engine/drivers.js'
import { type Plan, source } from '../engine/plan.js'
import { Operations, Seq, wrap } from '../seq.js'
import { laterOperations } from '../stages/facts.js'
import { unwinding } from './unwinding.js'

const IS_ENUMERABLE = Symbol('Enumerable')

interface EnumerableMembers extends MembersByElement {
  readonly members: Enumerable<this['element']>
}

/**
 * A base class that gives every operation to a class that defines `[Symbol.iterator]` or `each(block)`.
 *
 * It is a module too, for `include(Basket, Enumerable)` and `mix(Base, Enumerable<T>)`. If a class has only `each`,
 * then `for…of` and other ways to pull one element at a time first buffer all of them, as with `fromEach`.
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

/** A function that adds the members of `Enumerable`, as they are now, to a new subclass of its argument. */
function makeBody(alsoKept: string[] = []): (Base: ObjectConstructor) => ObjectConstructor {
  const members = {}
  copyMembers(Operations.prototype, members)
  copyMembers(Enumerable.prototype, members)
  return (Base) => {
    const Mixed = class extends Base {}
    copyMembers(members, Mixed.prototype)
    for (const name of ['each', 'toJSON', Symbol.iterator, ...alsoKept]) {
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
 * As with a Ruby module, the operations hide `Base`'s methods of the same name. `Base` keeps its `each`, its iterator
 * and its `toJSON`, and its own `merge`, `shuffle`, `sample`, `tee` or `withSignal`, or one named like a summary, a
 * statistic, a report or a join.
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
): (new <T>(...args: Args) => Enumerable<T> & Instance) & Omit<Statics, 'prototype'> {
  if (typeof Base !== 'function' || !Base.prototype) throw needs('enumerable', 'a class', Base)
  const Mixed = makeBody(Object.keys(laterOperations))(Base as never)
  return Object.defineProperty(Mixed, 'name', { value: Base.name }) as never
}
