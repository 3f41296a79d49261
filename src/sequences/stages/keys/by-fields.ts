import { kindOf } from '../../../support/kinds.js'
import { hasSymbols } from '../../../values/equal.js'
import { ByParts, MAX_PARTS } from './by-parts.js'
import { ByType } from './by-type.js'
import { ABSENT, type Numbering } from './numbering.js'

/** With more keys than this, too few of them come again to repay the memory. */
const MAX_KEYS = 16_384

/**
 * Remembers the numbers of short, flat records by their values, which saves hashing and comparing them whole. It takes
 * those that have the fields of the first, in that order. The fallback gives every number.
 */
export class ByFields implements Numbering<object> {
  readonly #names: string[]
  readonly #values: unknown[] = []
  readonly #byValues: Numbering<never>
  /** The number of each key, at the number of its values. */
  readonly #numbers: number[] = []

  constructor(
    readonly keys: unknown[],
    readonly fallback: Numbering,
    first: object,
  ) {
    this.#names = Object.keys(first).slice(0, MAX_PARTS)
    this.#byValues = this.#names.length > 1 ? new ByParts([]) : new ByType([])
  }

  numberOf(key: object, adds: boolean): number {
    const values = this.#values
    const fits = this.keys.length < MAX_KEYS && this.#takesValuesOf(key)
    const place = fits
      ? this.#byValues.numberOf((values.length > 1 ? values : values[0]) as never, adds)
      : ABSENT
    if (place === ABSENT) return this.fallback.numberOf(key, adds)
    this.#numbers[place] ??= this.fallback.numberOf(key, adds)
    return this.#numbers[place]
  }

  #takesValuesOf(key: object): boolean {
    let at = 0
    for (const name in key) {
      const value = key[name as never]
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in a `for…in`, V8 knows this answer without a look-up
      if (name !== this.#names[at] || !Object.prototype.hasOwnProperty.call(key, name)) return false
      if (typeof value === 'object' && value !== null) return false
      this.#values[at++] = value
    }
    return at === this.#names.length && kindOf(key) === 'record' && !hasSymbols(key)
  }
}
