import { hashIdentity } from './hash.js'

/** A table from numbers other than `NaN` to whole numbers, by open addressing with a seeded hash. */
export class NumberTable {
  /** Pairs of a key and its number plus 1, so that an empty pair is zeros. */
  #cells = new Float64Array(8)
  #count = 0

  get(key: number): number | undefined {
    const stored = this.#cells[this.#placeOf(key) + 1] as number
    return stored === 0 ? undefined : (stored - 1) | 0
  }

  /** For a key that it does not have. */
  set(key: number, number: number): void {
    const cells = this.#cells
    if (++this.#count * 4 > cells.length) {
      this.#cells = new Float64Array(cells.length * 4)
      for (let at = 0; at < cells.length; at += 2) {
        if (cells[at + 1] !== 0) this.#store(cells[at] as number, cells[at + 1] as number)
      }
    }
    this.#store(key, number + 1)
  }

  #store(key: number, stored: number): void {
    const at = this.#placeOf(key)
    this.#cells[at] = key
    this.#cells[at + 1] = stored
  }

  #placeOf(key: number): number {
    const cells = this.#cells
    const mask = cells.length - 2
    let at = hashIdentity(key) & mask
    while (cells[at + 1] !== 0 && cells[at] !== key) at = (at + 2) & mask
    return at
  }
}
