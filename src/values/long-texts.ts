import { hashIdentity } from './hash.js'

/**
 * Whether V8 hashes this string by its length alone. All such keys of one length collide, in a native `Map` or `Set` and
 * as the names of properties.
 */
export function isLongText(key: unknown): key is string {
  return typeof key === 'string' && key.length > 16_383
}

/** Comparing a text with this many others takes about as long as hashing it. */
const MAX_BARE = 64

/** A `String` object that stands for its text in a native collection, which finds it by identity. */
type BoxedText = { valueOf(): string }

// A subclass of `String` would tell them too, but declaring one slows every string method in the process.
const boxes = /* @__PURE__ */ new WeakSet<object>()

function boxed(text: string): BoxedText {
  const box = Object(text)
  boxes.add(box)
  return box
}

export function unboxed<T>(key: T): T {
  return key instanceof String && boxes.has(key) ? (key.valueOf() as T) : key
}

/** Picks what a native collection holds for each long text: the text itself for the first few of a length, then a box. */
export class LongTexts {
  readonly #byHash = new Map<number, (string | BoxedText)[]>()
  /** How many texts of each length are held as they are. */
  readonly #bare = new Map<number, number>()

  resolve(text: string, action: 'store' | 'forget' | undefined): string | BoxedText {
    const hash = hashIdentity(text)
    const bucket = this.#byHash.get(hash) ?? []
    let held = bucket.find((stored) => stored.valueOf() === text)
    const bare = this.#bare.get(text.length) ?? 0
    if (action === 'store' && !held) {
      held = bare < MAX_BARE ? text : boxed(text)
      if (bare < MAX_BARE) this.#bare.set(text.length, bare + 1)
      this.#byHash.set(hash, [...bucket, held])
    }
    if (action === 'forget' && held) {
      if (held === text) this.#bare.set(text.length, bare - 1)
      if (bucket.length > 1) bucket.splice(bucket.indexOf(held), 1)
      else this.#byHash.delete(hash)
    }
    return held ?? text
  }
}
