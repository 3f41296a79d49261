import { type Equatable, kindOf } from '../../../support/kinds.js'
import { ByFields } from './by-fields.js'
import { ByParts, MAX_PARTS } from './by-parts.js'
import { ByType } from './by-type.js'
import { ABSENT, type Numbering } from './numbering.js'

export { ABSENT }

/**
 * Numbers keys 0, 1, 2… in the order first seen; `equal` keys get one number.
 *
 * A `ValueMap` would do. This takes less time and memory, and no keys can be chosen to collide in it.
 */
export class KeyIndex implements Numbering {
  /** The first of each key, at its number. */
  readonly keys: unknown[] = []
  readonly #byType = new ByType(this.keys)
  #byParts: ByParts | undefined
  #byFields: ByFields | undefined

  numberOf(key: unknown, adds = true): number {
    return typeof key === 'object' ? this.#numberOfObject(key, adds) : this.#byType.numberOf(key, adds)
  }

  #numberOfObject(key: object | null, adds: boolean): number {
    if (isShortArray(key)) {
      this.#byParts ??= new ByParts(this.keys)
      return this.#byParts.numberOf(key, adds)
    }
    if (key?.constructor !== Object) return this.#byType.numberOf(key, adds)
    this.#byFields ??= new ByFields(this.keys, this.#byType, key)
    return this.#byFields.numberOf(key, adds)
  }
}

function isShortArray(key: unknown): key is unknown[] {
  if (!Array.isArray(key) || key.length < 2 || key.length > MAX_PARTS) return false
  return (key as Partial<Equatable>).equals === undefined || kindOf(key) === 'list'
}
