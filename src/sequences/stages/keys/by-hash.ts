import { equal } from '../../../values/equal.js'
import { hashCode, hashIdentity, hashText, hashTime, quickHash } from '../../../values/hash.js'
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
    let at = hash & mask
    for (; cells[at + 1] !== 0; at = (at + 2) & mask) {
      if (cells[at] !== hash) continue
      const number = (cells[at + 1] as number) - 1
      if (keys[number] === key || equal(keys[number], key)) return number
      // Cyclic keys often share a quick hash. Their full hashes, which take longer, tell them apart.
      full ??= typeof key === 'object' ? hashCode(key) : hash
      if (full !== hash) return this.numberOf(key, adds, full)
    }
    if (typeof key === 'object') requireKey(key)
    return adds ? this.#add(key, hash, at) : ABSENT
  }

  /** The same for a string, without the code for other keys, so that V8 inlines it. */
  numberOfText(key: string, adds: boolean): number {
    const hash = hashText(key)
    const cells = this.#cells
    const mask = cells.length - 2
    let at = hash & mask
    for (; cells[at + 1] !== 0; at = (at + 2) & mask) {
      const number = (cells[at + 1] as number) - 1
      if (cells[at] === hash && this.keys[number] === key) return number
    }
    return adds ? this.#add(key, hash, at) : ABSENT
  }

  #add(key: unknown, hash: number, at: number): number {
    const cells = this.#cells
    cells[at] = hash
    cells[at + 1] = this.keys.push(key)
    if (++this.#count * 3 > cells.length) this.#cells = doubled(cells)
    return this.keys.length - 1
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

function doubled(old: Int32Array): Int32Array {
  const cells = new Int32Array(old.length * 2)
  const mask = cells.length - 2
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue
    let at = (old[from] as number) & mask
    while (cells[at + 1] !== 0) at = (at + 2) & mask
    cells[at] = old[from] as number
    cells[at + 1] = old[from + 1] as number
  }
  return cells
}
