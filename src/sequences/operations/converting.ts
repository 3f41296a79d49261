import { allowFunction, needs, needsAt, requireFunction, requireText, show } from '../../support/errors.js'
import { requireKey } from '../../values/unfit-keys.js'
import { ValueMap } from '../../values/value-map.js'
import type { ValueSet } from '../../values/value-set.js'
import { Chain, finish, type Mode, PLAN, type Result, refuseGroup, WRAP } from '../engine/chain.js'
import { type Block, recipe } from '../engine/stage.js'
import { collect, collecting } from '../stages/basic/endings.js'
import { entriesOf } from '../stages/basic/entry-checks.js'
import { cached } from '../stages/consuming/caching.js'
import { AsyncEnumerator, Enumerator } from '../stages/consuming/enumerator.js'
import { gathering } from '../stages/keys/gathering.js'
import type { Entry, Next, ObjectKey, ObjectOf } from '../types/signatures.js'

/** Turning a sequence into an array, a collection, a string or another kind of sequence. */
export abstract class Converting<T, M extends Mode> extends Chain<T, M> {
  /**
   * The elements in a new array.
   *
   * @example
   * from(new Set([1, 2])).toArray() // => [1, 2]
   * @ruby `to_a`, `force`, `entries`
   * @cost Holds the whole input.
   */
  toArray(): Result<T[], M> {
    return finish(this, 'toArray', collecting)
  }

  /**
   * The distinct elements, or the distinct results of the block, in a `ValueSet`.
   *
   * @example
   * from([[1, 2], [1, 2]]).toSet().has([1, 2]) // => true
   * from(['fig', 'yam']).toSet((word) => word.length).size // => 1
   * @ruby `to_set`
   * @cost Holds each distinct element.
   */
  toSet(): Result<ValueSet<T>, M>
  toSet<U>(block: (value: T, index: number) => U): Result<ValueSet<U>, M>
  toSet(block?: Block<T>): unknown {
    allowFunction('toSet', block)
    return finish(this, 'toSet', gathering, block)
  }

  /**
   * A `ValueMap` of the elements, which must be `[key, value]` entries, or of the entries that the block returns. If a
   * key occurs twice, its last value is kept.
   *
   * @example
   * from(['fig', 'plum']).toMap((word) => [[word[0], word.length], word]).get(['f', 3]) // => 'fig'
   * @ruby `to_h`, `mash`, `graph`
   * @cost Holds an entry for each distinct key.
   */
  toMap<K, V>(this: Chain<Entry<K, V>, M>): Result<ValueMap<K, V>, M>
  toMap<K, V>(block: (value: T, index: number) => Entry<K, V>): Result<ValueMap<K, V>, M>
  toMap(this: Chain, block?: Block<T>): unknown {
    allowFunction('toMap', block)
    return finish(entriesOf(this as Chain<T>, 'toMap', block), 'toMap', makingMap)
  }

  /**
   * A plain object of the elements, which must be `[key, value]` entries, or of the entries that the block returns. The
   * key `__proto__` becomes an ordinary property.
   *
   * A key that is itself an object is a `TypeError`, and so are two keys that become one name, as `1` and `'1'` do. Use
   * `toMap` for such keys.
   *
   * @example
   * from(['fig', 'plum']).toObject((word) => [word, word.length]) // => { fig: 3, plum: 4 }
   * @ruby `to_h`, `mash`, `graph`
   * @cost Holds an entry for each distinct key.
   */
  toObject<K extends ObjectKey, V>(this: Chain<Entry<K, V>, M>): Result<ObjectOf<K, V>, M>
  toObject<K extends ObjectKey, V>(block: (value: T, index: number) => Entry<K, V>): Result<ObjectOf<K, V>, M>
  toObject(this: Chain, block?: Block<T>): unknown {
    allowFunction('toObject', block)
    return finish(entriesOf(this as Chain<T>, 'toObject', block), 'toObject', makingObject)
  }

  /**
   * Replaces an array's contents with the elements, and returns the array. If the chain throws, the array is unchanged.
   *
   * @example
   * const numbers = [3, 1, 2]
   * from(numbers).reject((n) => n === 2).sort().into(numbers)
   * numbers // => [1, 3]
   * @ruby `map!`, `select!`, `reject!`, `compact!`, `sort!`, `sort_by!`, `uniq!`, `Array#replace`
   * @cost Holds the whole input.
   */
  into<Target extends unknown[]>(this: Chain<Target[number], M>, array: Target): Result<Target, M> {
    refuseGroup(this, 'into')
    if (!Array.isArray(array)) throw needs('into', 'an array', array)
    if (!Object.isExtensible(array))
      throw new TypeError('into needs an array that can change, but got a frozen or sealed one')
    return collect(this, (items) => {
      array.length = items.length
      for (let at = 0; at < items.length; at++) array[at] = items[at]
      return array
    })
  }

  /**
   * The elements as one string, with `separator` between them. `null` and `undefined` become empty strings.
   *
   * @example
   * upto(1, 3).join(', ') // => '1, 2, 3'
   * @ruby `join`
   * @cost Holds the whole input.
   */
  join(separator = ''): Result<string, M> {
    requireText('join', separator)
    return collect(this, (items) => items.join(separator))
  }

  /**
   * An `Enumerator`, which gives one element for each call of its `next`. The source is opened when the first element
   * is needed. If you stop before the end, call `close()`.
   *
   * @example
   * const letters = from('ab').enumerator()
   * letters.peek() // => 'a'
   * letters.next() // => 'a'
   * letters.next() // => 'b'
   * letters.hasNext() // => false
   * @ruby `to_enum`
   */
  enumerator(): M extends 'async' ? AsyncEnumerator<T> : Enumerator<T> {
    refuseGroup(this, 'enumerator')
    const plan = this[PLAN]
    return (plan.isAsync ? new AsyncEnumerator(plan) : new Enumerator(plan)) as never
  }

  /**
   * Caches the elements. The steps before it run only once, when the elements are first needed, and later runs read
   * from memory.
   *
   * @example
   * const numbers = from([1, 2].values()).eager()
   * numbers.sum() + numbers.count() // => 5
   * @ruby `eager`, `memoize`
   * @cost Holds the whole input.
   */
  eager(): Next<T, M> {
    refuseGroup(this, 'eager')
    return this[WRAP](cached(this)) as never
  }

  /**
   * Passes the sequence to a function, and returns that function's result. Use it to put operations of your own in a
   * chain.
   *
   * @example
   * const evens = (numbers: Seq<number>) => numbers.select((n) => n % 2 === 0)
   * range(1).pipe(evens).first(2) // => [2, 4]
   * @ruby `then`, `yield_self`
   */
  pipe<U>(operation: (sequence: Next<T, M>) => U): U {
    requireFunction('pipe', operation)
    return operation(this as never)
  }
}

const makingMap = recipe<Entry>({ holds: 'keys' }, () => {
  const map = new ValueMap()
  return {
    push(entry) {
      if (typeof entry[0] === 'object') requireKey(entry[0])
      map.set(entry[0], entry[1])
    },
    result: () => map,
  }
})

const makingObject = recipe<Entry>({ holds: 'keys' }, () => {
  // With no prototype while it fills, no key can meet a setter.
  const object: Record<string, unknown> = Object.create(null)
  let firstType: string | undefined
  /** Kept only once the keys have had two types, since those of one type have different names. */
  let typeByName: Map<string, string> | undefined
  return {
    push({ 0: key, 1: value }, _, index) {
      if (Object(key) === key) throw needsAt('toObject', 'primitive keys (toMap takes any)', key, index)
      firstType ??= typeof key
      if (typeof key !== 'symbol' && (typeByName || typeof key !== firstType)) {
        typeByName ??= new Map(Object.keys(object).map((name) => [name, firstType as string]))
        const name = String(key)
        if ((typeByName.get(name) ?? typeof key) !== typeof key)
          throw needsAt(
            'toObject',
            `one key for the name ${show(name)} (toMap keeps types apart)`,
            key,
            index,
          )
        typeByName.set(name, typeof key)
      }
      object[key as string] = value
    },
    result: () => Object.setPrototypeOf(object, Object.prototype),
  }
})
