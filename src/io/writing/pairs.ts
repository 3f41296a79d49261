// Whether a pair's sides become named columns, also when one of them is missing.
import { isNested } from '../../support/kinds.js'
import type { RowOptions } from './options.js'
import { type AnyRecord, canFlatten, isPlain, isScalar } from './records.js'

export const isPair = (element: unknown): element is [unknown, unknown] =>
  Array.isArray(element) && element.length === 2

/** A missing side is taken to be of the kind that the side was first seen with, so that the row keeps its columns. */
export class PairRules {
  /** Whether every record in a pair becomes columns, however the pairs are nested. */
  readonly splitsAll: boolean
  readonly otherSides: readonly (readonly unknown[])[]
  readonly usual: [key: unknown, value: unknown]
  readonly #spreadsEntries: boolean
  #hasPairs = false
  #areAllNamed = false

  constructor({ flatten = false, pairs = 'entries', provenance }: RowOptions) {
    this.splitsAll = flatten || pairs === 'all'
    this.#spreadsEntries = pairs !== 'none'
    this.otherSides = provenance?.otherSides ?? []
    this.usual = provenance?.usualPair ?? [undefined, undefined]
  }

  get isJoin(): boolean {
    return this.otherSides.length > 0
  }

  /** Whether there have been pairs, and nothing yet tells what one of their sides is like. */
  get awaitsSide(): boolean {
    return this.#hasPairs && (this.usual[0] === undefined || (this.usual[1] === undefined && !this.isJoin))
  }

  note(pair: readonly unknown[]): void {
    this.#hasPairs = true
    this.usual[0] ??= pair[0] ?? undefined
    this.usual[1] ??= pair[1] ?? undefined
  }

  /** If one pair of the sample has names, all do, so that `['Oslo', 0]` has its key in the column of the others. */
  survey(sample: readonly unknown[]): void {
    this.#areAllNamed = sample.some(
      (pair) => isPair(pair) && this.hasNames(this.keyLike(pair), this.valueLike(pair)),
    )
  }

  keyLike(pair: readonly unknown[]): unknown {
    return pair[0] ?? this.usual[0] ?? (this.isJoin && this.isRecord(pair[1]) ? {} : undefined)
  }

  valueLike(pair: readonly unknown[]): unknown {
    const value = pair[1] ?? this.usual[1] ?? this.otherSides[0]?.[0]
    return value ?? (this.isJoin && this.isRecord(pair[0]) ? {} : undefined)
  }

  isRecord(side: unknown): side is AnyRecord {
    return this.splitsAll ? canFlatten(side) : isPlain(side)
  }

  /** Whether the columns of such a pair have names, and so a header. */
  hasNames(key: unknown, value: unknown): boolean {
    if (this.#areAllNamed) return true
    if (this.isRecord(value)) return this.splitsAll || this.#spreadsEntries
    if (this.splitsAll) return this.#holdsRecord(key) || (this.splitsValue(value) && this.#holdsRecord(value))
    return isScalar(value) && this.isRecord(key) && !Object.hasOwn(key, 'value')
  }

  /** An array that a join has matched is a row or an entry. Any other, such as a group, is one cell. */
  splitsValue(value: unknown): boolean {
    return this.splitsAll && this.isJoin && isNested(value)
  }

  /** It looks into a first part too, which is where a join puts the pair from the join before it. */
  #holdsRecord(side: unknown): boolean {
    if (!Array.isArray(side)) return this.isRecord(side)
    return side.some(canFlatten) || this.#holdsRecord(side[0])
  }
}
