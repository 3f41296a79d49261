import { isLongText } from '../../../values/long-texts.js'
import { ByHash, isBareDate } from './by-hash.js'
import { ByPosition } from './by-position.js'
import { ABSENT, type Numbering } from './numbering.js'

/** Past this many keys, making each string a property name costs more than looking it up saves. */
const MAX_NAMES = 8_192

/** Numbers keys of any kind, with a shortcut for the commonest: a few strings, whole numbers and dates. */
export class ByType implements Numbering {
  readonly #byHash: ByHash
  readonly #byPosition: ByPosition
  /** Remembers the numbers of strings. V8 finds a property name by its address, without reading its text. */
  readonly #names: Record<string, number> = Object.create(null)

  constructor(readonly keys: unknown[]) {
    this.#byHash = new ByHash(keys)
    this.#byPosition = new ByPosition(keys, this.#byHash)
  }

  numberOf(key: unknown, adds: boolean): number {
    if (typeof key === 'string') {
      if (this.keys.length >= MAX_NAMES || isLongText(key)) return this.#byHash.numberOfText(key, adds)
      return this.#names[key] ?? this.#learnName(key, adds)
    }
    if (typeof key === 'number' && key >>> 0 === key) return this.#byPosition.numberOf(key, adds)
    return isBareDate(key) ? this.#byHash.numberOfDate(key, adds) : this.#byHash.numberOf(key, adds)
  }

  #learnName(key: string, adds: boolean): number {
    const number = this.#byHash.numberOfText(key, adds)
    if (number !== ABSENT) this.#names[key] = number
    return number
  }
}
