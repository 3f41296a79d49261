import { show } from './errors.js'

/** What rounding took from `a + b` in making it `sum`, exactly, and without a branch (Knuth's TwoSum). */
export function roundingError(a: number, b: number, sum: number): number {
  const partOfB = sum - a
  return a - (sum - partOfB) + (b - partOfB)
}

/** A sum with its rounding errors put back. Once it has been infinite, they mean nothing. */
export function corrected(sum: number, error: number): number {
  return Number.isFinite(error) ? sum + error : sum
}

/** Adds the term at `index` to a sum of bigints, which is `undefined` if no term so far was one. */
export function addBigint(operation: string, sum: bigint | undefined, term: unknown, index: number): bigint {
  if (typeof term === 'bigint' && (sum !== undefined || index === 0)) return (sum ?? 0n) + term
  const isMix = typeof term === 'bigint' || typeof term === 'number'
  const wanted = isMix ? 'all numbers or all bigints' : 'numbers or bigints'
  throw new TypeError(`${operation} needs ${wanted}, but got ${show(term)} at index ${index}`)
}
