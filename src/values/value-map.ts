import { copyAs } from '../support/copies.js'
import { requireFunction } from '../support/errors.js'
import { CLONE } from '../support/protocols.js'
import { unboxed } from './long-texts.js'
import { Representatives } from './representatives.js'

/**
 * A `Map` whose keys compare by `equal`. Do not change a key while the map holds it.
 *
 * A sequence, an iterator or a promise as a key is a `TypeError`.
 *
 * Strings of over 16,383 characters, which make a native `Map` slow, are quick too, unless the map was iterated before
 * it met the first. If more than 64 of them have one length, `structuredClone` gives the others as `String` objects,
 * so clone `[...map]` instead.
 *
 * @example
 * const sales = new ValueMap([[['Oslo', 2024], 7]])
 * sales.get(['Oslo', 2024]) // => 7
 * @ruby `Hash`
 */
export class ValueMap<K, V> extends Map<K, V> {
  readonly #keys = new Representatives<K>()

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super()
    for (const [key, value] of entries ?? []) this.set(key, value)
  }

  override get(key: K): V | undefined {
    return super.get(this.#keys.resolve(key))
  }

  override has(key: K): boolean {
    return super.has(this.#keys.resolve(key))
  }

  override set(key: K, value: V): this {
    return super.set(this.#keys.resolve(key, 'store'), value)
  }

  override delete(key: K): boolean {
    return super.delete(this.#keys.resolve(key, 'forget'))
  }

  /** @internal Newer engines give `Map` this method and the next, and its own would bypass `get` and `set`. */
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value)
  }

  /** @internal */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    if (!this.has(key)) this.set(key, compute(key))
    return this.get(key) as V
  }

  override clear(): void {
    this.#keys.clear()
    super.clear()
  }

  /** @internal */
  override keys(): ReturnType<Map<K, V>['keys']> {
    return this.#keys.iterator(super.keys(), unboxed<K>)
  }

  /** @internal */
  override entries(): ReturnType<Map<K, V>['entries']> {
    return this.#keys.iterator(super.entries(), ([key, value]: [K, V]): [K, V] => [unboxed(key), value])
  }

  /** @internal */
  override [Symbol.iterator](): ReturnType<Map<K, V>['entries']> {
    return ValueMap.prototype.entries.call(this)
  }

  /** @internal */
  override forEach(block: (value: V, key: K, map: Map<K, V>) => void, self?: unknown): void {
    requireFunction('forEach', block)
    super.forEach((value, key) => void block.call(self, value, unboxed(key), this))
  }

  /** @internal */
  [CLONE](): this {
    return copyAs(this, new ValueMap(this))
  }
}
