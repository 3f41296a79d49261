import { isSame } from './equal.js'
import { hashIdentity, mix } from './hash.js'

type List = ArrayLike<unknown>

/** One interned list, and the next whose hash is the same. */
interface Entry<T extends List> {
  readonly hash: number
  readonly list: WeakRef<T>
  next: Entry<T> | undefined
  pinned: T | undefined
}

/** Keeps one list for each run of elements. It holds neither the lists nor their elements alive. */
export class Interner<T extends List> {
  readonly #byHash = new Map<number, Entry<T>>()
  readonly #freed = new FinalizationRegistry<Entry<T>>((entry) => this.#remove(entry))
  #pins: Entry<T>[] = []

  /** The list that has these very elements, from `create` if none is alive. */
  intern(elements: readonly unknown[], create: (elements: readonly unknown[]) => T): T {
    const hash = hashElements(elements)
    const first = this.#byHash.get(hash)
    for (let entry = first; entry; entry = entry.next) {
      const list = entry.pinned ?? this.#pin(entry)
      if (list && hasElements(list, elements)) return list
    }
    const list = create(elements)
    const entry = { hash, list: new WeakRef(list), next: first, pinned: undefined }
    this.#byHash.set(hash, entry)
    this.#freed.register(list, entry)
    return list
  }

  /** `deref` is slow, and keeps its target until the running task ends anyway. So we hold it for that long. */
  #pin(entry: Entry<T>): T | undefined {
    entry.pinned = entry.list.deref()
    if (entry.pinned && this.#pins.push(entry) === 1) Promise.resolve().then(() => this.#unpin())
    return entry.pinned
  }

  #unpin(): void {
    for (const entry of this.#pins) entry.pinned = undefined
    this.#pins = []
  }

  #remove(entry: Entry<T>): void {
    let before = this.#byHash.get(entry.hash)
    if (before !== entry) {
      while (before && before.next !== entry) before = before.next
      if (before) before.next = entry.next
    } else if (entry.next) this.#byHash.set(entry.hash, entry.next)
    else this.#byHash.delete(entry.hash)
  }
}

function hashElements(elements: readonly unknown[]): number {
  let hash = 0
  for (const element of elements) hash = mix(hash, hashIdentity(element))
  // Engines keep 31-bit integers unboxed.
  return hash >> 1
}

function hasElements(list: List, elements: readonly unknown[]): boolean {
  if (list.length !== elements.length) return false
  for (let index = 0; index < elements.length; index++) {
    if (!isSame(list[index], elements[index])) return false
  }
  return true
}
