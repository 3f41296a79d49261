import { type Equatable, kindOf } from '../../../support/kinds.js'
import { ByParts } from './by-parts.js'
import { ByType } from './by-type.js'
import { ABSENT, type Numbering } from './numbering.js'

export { ABSENT }

/** An array key takes an entry for each part, so only short ones are split. */
const MAX_PARTS = 4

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

  numberOf(key: unknown, adds = true): number {
    if (!isShortArray(key)) return this.#byType.numberOf(key, adds)
    this.#byParts ??= new ByParts(this.keys)
    return this.#byParts.numberOf(key, adds)
  }
}

function isShortArray(key: unknown): key is unknown[] {
  if (!Array.isArray(key) || key.length < 2 || key.length > MAX_PARTS) return false
  return (key as Partial<Equatable>).equals === undefined || kindOf(key) === 'list'
}
