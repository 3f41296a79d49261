import { withoutOrigins } from '../../../support/origin.js'
import { isLongText } from '../../../values/long-texts.js'
import { ABSENT, KeyIndex } from './key-index.js'

/** A native `Set` throws when it grows past this. */
const NATIVE_CAPACITY = 2 ** 24
const FEW = 1_024

/** A set of keys that compare by `equal`. Longer strings go in a native `Set`, as the engine remembers their hashes. */
export class KeySet {
  readonly #texts = new Set<string>()
  #isFull = false
  /** While there are few, they are property names too, which V8 finds faster still. */
  readonly #names: Record<string, boolean> = Object.create(null)
  readonly #others = new KeyIndex()
  /** The numbers in `#others` that have been removed. */
  #isRemoved: Uint8Array | undefined

  /** `capacity` is how many strings the native `Set` takes. */
  constructor(readonly capacity = NATIVE_CAPACITY) {}

  /** Whether the key is new. */
  add(key: unknown): boolean {
    if (isWellHashed(key)) {
      const texts = this.#texts
      const { size } = texts
      if (size < FEW) {
        if (this.#names[key]) return false
        this.#names[key] = true
      }
      if (size < this.capacity) return size < texts.add(key).size
      this.#isFull = true
      if (texts.has(key)) return false
    }
    const { keys } = this.#others
    const isNew = keys.length === this.#others.numberOf(key)
    if (isNew && withoutOrigins && typeof key === 'object' && key) keys[keys.length - 1] = withoutOrigins(key)
    return isNew
  }

  /** Whether the key is there. Once a key has been removed, no more can be added. */
  has(key: unknown, removes: boolean): boolean {
    if (isWellHashed(key)) {
      if (removes ? this.#texts.delete(key) : this.#texts.has(key)) return true
      if (!this.#isFull) return false
    }
    const number = this.#others.numberOf(key, false)
    if (number === ABSENT || !removes) return number !== ABSENT
    this.#isRemoved ??= new Uint8Array(this.#others.keys.length)
    if (this.#isRemoved[number]) return false
    this.#isRemoved[number] = 1
    return true
  }
}

/** V8 hashes numerals of up to 16 digits, and very long strings, without its secret seed. Those could be chosen to collide. */
function isWellHashed(key: unknown): key is string {
  return typeof key === 'string' && key.length > 16 && !isLongText(key)
}
