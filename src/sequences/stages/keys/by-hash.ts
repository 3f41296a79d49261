import { equal } from '../../../values/equal.js'
import { hashCode, hashIdentity, hashTime, quickHash } from '../../../values/hash.js'
import { requireKey } from '../../../values/unfit-keys.js'
import { ABSENT, type Numbering } from './numbering.js'

/** Numbers keys of any kind, in a hash table whose seed is secret, so that none can be chosen to collide. */
export class ByHash implements Numbering {
  /** Open addressing: pairs of a hash and a number plus 1, so that an empty pair is zeros. */
  #cells: Int32Array = new Int32Array(16)
  #count = 0
  #lastTime = NaN
  #lastNumber = ABSENT

  constructor(readonly keys: unknown[]) {}

  numberOf(
    key: unknown,
    adds: boolean,
    hash = typeof key === 'object' ? quickHash(key) : hashIdentity(key),
  ): number {
    const { keys } = this
    const cells = this.#cells
    const mask = cells.length - 2
    let full: number | undefined
    for (let at = hash & mask; cells[at + 1] !== 0; at = (at + 2) & mask) {
      if (cells[at] !== hash) continue
      const number = (cells[at + 1] as number) - 1
      if (keys[number] === key || equal(keys[number], key)) return number
      // Cyclic keys often share a quick hash. Their full hashes, which take longer, tell them apart.
      full ??= typeof key === 'object' ? hashCode(key) : hash
      if (full !== hash) return this.numberOf(key, adds, full)
    }
    if (typeof key === 'object') requireKey(key)
    if (!adds) return ABSENT
    if (++this.#count * 3 > cells.length) {
      this.#cells = new Int32Array(cells.length * 2)
      for (let at = 0; at < cells.length; at += 2)
        store(this.#cells, cells[at] as number, cells[at + 1] as number)
    }
    store(this.#cells, hash, keys.push(key))
    return keys.length - 1
  }

  /** The same for a date, without asking of each key what kind it is. In order of time, most are the one before. */
  numberOfDate(key: Date, adds: boolean): number {
    const time = key.getTime()
    if (this.#lastTime === time) return this.#lastNumber
    const cells = this.#cells
    const mask = cells.length - 2
    for (let at = hashTime(time) & mask; cells[at + 1] !== 0; at = (at + 2) & mask) {
      const number = (cells[at + 1] as number) - 1
      const known = this.keys[number]
      if (!isBareDate(known) || known.getTime() !== time) continue
      this.#lastTime = time
      this.#lastNumber = number
      return number
    }
    return this.numberOf(key, adds)
  }
}

/** A date that has no equality of its own. */
export const isBareDate = (key: unknown): key is Date => key instanceof Date && !('hashCode' in key)

function store(cells: Int32Array, hash: number, stored: number): void {
  if (stored === 0) return
  const mask = cells.length - 2
  let at = hash & mask
  while (cells[at + 1] !== 0) at = (at + 2) & mask
  cells[at] = hash
  cells[at + 1] = stored
}
