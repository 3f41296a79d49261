import { needsAt } from '../../support/errors.js'
import { isMissing } from '../../support/kinds.js'

/**
 * The result of a sum. It is an object because with a `[sum, count]` array V8 would drop out of the optimized loop on
 * every run, to convert that array from integers to doubles.
 */
export interface Total {
  readonly sum: number | bigint
  /** What rounding has left out of `sum`. It counts when totals are added to one another. */
  readonly error: number
  /** How many terms were not missing. */
  readonly count: number
}

/**
 * The terms of a sum that are not numbers: bigints, and missing values. Numbers never come here, so a gap in the
 * indexes shows that there was one. That is how it detects a mix of numbers and bigints, because a check beside each
 * number would double the time of a loop.
 */
export class BigSum {
  sum: bigint | undefined
  missing = 0
  #count = 0
  #firstNumberAt: number | undefined

  constructor(readonly operation: string) {}

  add(term: unknown, index: number): this {
    this.noteNumbersBefore(index)
    this.#count++
    if (isMissing(term)) this.missing++
    else if (typeof term !== 'bigint') throw needsAt(this.operation, 'numbers or bigints', term, index)
    else if (this.#firstNumberAt !== undefined) this.#refuseMix(`a bigint at index ${index}`)
    else this.sum = (this.sum ?? 0n) + term
    return this
  }

  noteNumbersBefore(index: number): void {
    if (index > this.#count) this.#firstNumberAt ??= this.#count
    if (index > this.#count && this.sum !== undefined) this.#refuseMix(`a number at index ${this.#count}`)
  }

  #refuseMix(odd: string): never {
    throw new TypeError(`${this.operation} needs all numbers or all bigints, but got ${odd}`)
  }
}

/** The total of `count` terms, given the sum of the numbers among them, its rounding error, and the other terms. */
export function totalOf(count: number, sum: number, error: number, others?: BigSum): Total {
  others?.noteNumbersBefore(count)
  // Once a sum has been infinite, its error means nothing.
  const rounded = Number.isFinite(error) ? sum + error : sum
  return {
    sum: others?.sum ?? rounded,
    error: sum - rounded + error,
    count: count - (others?.missing ?? 0),
  }
}
