import { ByHash } from './by-hash.js'
import { ByPosition } from './by-position.js'
import { ByType } from './by-type.js'
import { ABSENT, type Numbering } from './numbering.js'

/** A key takes an entry for each part, so only short ones are split. */
export const MAX_PARTS = 4

/**
 * Numbers arrays of two parts or more without hashing them whole. Each part gets a number, and so does each pair of
 * a part and all that comes before it. Those are small whole numbers, which are quick to look up.
 */
export class ByParts implements Numbering<unknown[]> {
  readonly #parts = new ByType([])
  readonly #pairKeys: unknown[] = []
  readonly #pairs = new ByPosition(this.#pairKeys, new ByHash(this.#pairKeys))
  /** The number of each key, at the number of its last pair. */
  readonly #numbers: number[] = []

  constructor(readonly keys: unknown[]) {}

  numberOf(key: unknown[], adds: boolean): number {
    let before = 2 * this.#parts.numberOf(key[0], adds)
    let pair = ABSENT
    for (let at = 1; at < key.length; at++) {
      const part = this.#parts.numberOf(key[at], adds)
      if (before < 0 || part === ABSENT) return ABSENT
      // Szudzik's pairing: one number for two, which is small when both are.
      pair = this.#pairs.numberOf(
        before < part ? part * part + before : before * before + before + part,
        adds,
      )
      // An even number stands for a first part, and an odd one for several. `ABSENT` gives a negative one.
      before = 2 * pair + 1
    }
    if (pair === ABSENT) return ABSENT
    if (adds) this.#numbers[pair] ??= this.keys.push(key) - 1
    return this.#numbers[pair] ?? ABSENT
  }
}
