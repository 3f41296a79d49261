import { kindOf } from '../support/kinds.js'
import { equal } from './equal.js'
import { hashCode, quickHash } from './hash.js'
import { isLongText, LongTexts } from './long-texts.js'
import { requireKey } from './unfit-keys.js'

/** Picks one key to stand for all that equal it, so that a native collection can do the rest by identity. */
export class Representatives<K> {
  readonly #byHash = new Map<number, K[]>()
  /** The quick hashes that unequal keys have shared. Such keys are stored under their full hashes. */
  readonly #collided = new Set<number>()
  #longTexts: LongTexts | undefined
  /** A native iterator that may still be in use would give out boxes, so after one no text is boxed. */
  #hasNativeIterator = false

  /** The stored key that equals `key`, or else `key` itself, which `action` may store or forget. */
  resolve(key: K, action?: 'store' | 'forget'): K {
    if (isLongText(key) && !this.#hasNativeIterator) {
      this.#longTexts ??= new LongTexts()
      return this.#longTexts.resolve(key, action) as K
    }
    if (kindOf(key) === 'identity') return key
    // `memoize` wraps an argument in an array, and needs any change in it to change the hash.
    let hash = Array.isArray(key) ? hashCode(key) : quickHash(key)
    if (this.#collided.has(hash)) hash = hashCode(key)
    const bucket = this.#byHash.get(hash) ?? []
    const index = bucket.findIndex((stored) => equal(stored, key))
    const found = bucket[index] ?? key
    if (action === 'store' && index < 0) {
      requireKey(key, 0)
      if (bucket.length === 0 || this.#collided.has(hash)) this.#byHash.set(hash, bucket.concat([key]))
      else this.#rehash(hash, bucket.concat([key]))
    }
    if (action === 'forget' && index >= 0) {
      if (bucket.length > 1) bucket.splice(index, 1)
      else this.#byHash.delete(hash)
    }
    return found
  }

  /** The collection's native iterator, or where it may meet a boxed text, one that gives what `unbox` makes of each item. */
  iterator<Items extends Iterable<Item>, Item>(native: Items, unbox: (item: Item) => Item): Items {
    if (this.#longTexts) return converted(native, unbox) as Iterable<Item> as Items
    this.#hasNativeIterator = true
    return native
  }

  clear(): void {
    this.#byHash.clear()
    this.#collided.clear()
    this.#longTexts &&= new LongTexts()
  }

  /** Stores keys whose quick hashes collide under their full hashes instead. */
  #rehash(hash: number, keys: K[]): void {
    this.#collided.add(hash)
    this.#byHash.delete(hash)
    for (const key of keys) this.resolve(key, 'store')
  }
}

function* converted<Item>(items: Iterable<Item>, convert: (item: Item) => Item): Generator<Item> {
  for (const item of items) yield convert(item)
}
