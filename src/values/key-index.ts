import { kindOf } from './kinds.js'
import { NumberTable } from './number-table.js'
import { ValueMap } from './value-map.js'

/** As much of a `Map` from keys to their numbers as an index needs. */
export interface Table<Key> {
  get(key: Key): number | undefined
  set(key: Key, number: number): unknown
}

/** Past this many strings, making each a property name costs more than looking it up saves. */
const MAX_NAMES = 4_096
/** An array key takes an entry for each part, so only short ones are split. */
const MAX_PARTS = 4

/**
 * Numbers keys 0, 1, 2… in the order first seen; `equal` keys get one number.
 *
 * A `ValueMap` alone would do. The other tables are faster, and numbers cannot be chosen to collide in them.
 */
export class KeyIndex {
  #size = 0
  #strings?: TextTable
  #numbers?: NumberTable
  #bigints?: TextTable
  #arrays?: ArrayTable
  #others?: ValueMap<unknown, number>

  /** An index of the parts of keys does not split them again, so that a cycle ends. */
  constructor(readonly splitsArrays = true) {}

  get(key: unknown): number | undefined {
    return this.#tableFor(key).get(key)
  }

  /** The key's number, which is the next one if the key is new. */
  numberOf(key: unknown): number {
    const table = this.#tableFor(key)
    const known = table.get(key)
    if (known !== undefined) return known
    table.set(key, this.#size)
    return this.#size++
  }

  /** Whether the key is new. */
  add(key: unknown): boolean {
    return this.#size === this.numberOf(key)
  }

  // biome-ignore-start lint/suspicious/noAssignInExpressions: each table is made when first needed
  #tableFor(key: unknown): Table<unknown> {
    if (typeof key === 'string') return (this.#strings ??= new TextTable())
    if (typeof key === 'number' && !Number.isNaN(key)) return (this.#numbers ??= new NumberTable())
    if (typeof key === 'bigint') return (this.#bigints ??= new TextTable())
    if (this.splitsArrays && isShortArray(key)) return (this.#arrays ??= new ArrayTable())
    return (this.#others ??= new ValueMap())
  }
  // biome-ignore-end lint/suspicious/noAssignInExpressions: as above
}

/** V8 finds a property name by its address, where a `Map` compares the characters of a string. */
class TextTable implements Table<string> {
  #names: Record<string, number> = Object.create(null)
  #count = 0
  #map?: Map<string, number>

  get(key: string): number | undefined {
    return this.#map ? this.#map.get(`${key}`) : this.#names[key]
  }

  set(key: string, number: number): void {
    if (this.#count++ === MAX_NAMES) this.#map = new Map(Object.entries(this.#names))
    if (this.#map) this.#map.set(`${key}`, number)
    else this.#names[key] = number
  }
}

/** Numbers the parts of arrays, and then each prefix by the pair of its last part and the prefix before. */
class ArrayTable implements Table<unknown[]> {
  readonly #parts = new KeyIndex(false)
  readonly #prefixes = new KeyIndex()
  readonly #numbers: number[] = []

  get(key: unknown[]): number | undefined {
    let prefix: number | undefined = -1
    for (let at = 0; at < key.length && prefix !== undefined; at++) {
      const part = this.#parts.get(key[at])
      prefix = part === undefined ? part : this.#prefixes.get(pair(prefix + 1, part))
    }
    return prefix === undefined ? prefix : this.#numbers[prefix + 1]
  }

  set(key: unknown[], number: number): void {
    let prefix = -1
    for (const part of key) prefix = this.#prefixes.numberOf(pair(prefix + 1, this.#parts.numberOf(part)))
    this.#numbers[prefix + 1] = number
  }
}

/** One number for two, small when both are (Szudzik's pairing). */
function pair(a: number, b: number): number {
  return a < b ? b * b + a : a * a + a + b
}

function isShortArray(key: unknown): key is unknown[] {
  return Array.isArray(key) && key.length <= MAX_PARTS && (!('equals' in key) || kindOf(key) === 'list')
}
