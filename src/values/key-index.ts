import { kindOf } from './kinds.js'
import { ValueMap } from './value-map.js'

type Table = Record<string | number, number | undefined>

const ABSENT = -1
/** Past this many strings, making each a property name costs more than looking it up saves. */
const MAX_NAMES = 4_096
/** An array key takes an entry for each part, so only short ones are split. */
const MAX_PARTS = 4

/**
 * Numbers keys 0, 1, 2… in the order first seen; `equal` keys get one number.
 *
 * A `ValueMap` alone would do. The other tables are faster for the keys that are most used.
 */
export class KeyIndex {
  private size = 0
  private nameCount = 0
  private names: Table | undefined
  private integers: Table | undefined
  private primitives: Map<unknown, number> | undefined
  private objects: ValueMap<unknown, number> | undefined
  private arrays: ArrayIndex | undefined

  has(key: unknown): boolean {
    return this.numberOf(key, false) !== ABSENT
  }

  /** Whether the key is seen for the first time. */
  add(key: unknown): boolean {
    const { size } = this
    return this.numberOf(key) === size
  }

  numberOf(key: unknown, adds = true): number {
    if (typeof key === 'string' && this.nameCount <= MAX_NAMES) {
      this.names ??= Object.create(null) as Table
      return this.names[key] ?? (adds ? this.addName(this.names, key) : ABSENT)
    }
    if (typeof key === 'number' && (key & 0xfffff) === key) {
      this.integers ??= Object.create(null) as Table
      if (adds) this.integers[key] ??= this.size++
      return this.integers[key] ?? ABSENT
    }
    if (!isShortArray(key)) return this.numberWhole(key, adds)
    this.arrays ??= new ArrayIndex(() => this.size++)
    return this.arrays.numberOf(key, adds)
  }

  /** Numbers a key without splitting it, so that a cycle ends here. */
  numberWhole(key: unknown, adds: boolean): number {
    if (typeof key === 'object') this.objects ??= new ValueMap()
    else this.primitives ??= new Map()
    const table = (typeof key === 'object' ? this.objects : this.primitives) as Map<unknown, number>
    const known = table.get(key)
    if (known !== undefined || !adds) return known ?? ABSENT
    table.set(key, this.size)
    return this.size++
  }

  private addName(names: Table, name: string): number {
    names[name] = this.size
    if (++this.nameCount > MAX_NAMES) {
      this.primitives ??= new Map()
      for (const known in names) this.primitives.set(known, names[known] as number)
      this.names = undefined
    }
    return this.size++
  }
}

/** Numbers the parts of array keys, and then each prefix by the pair of its last part and the prefix before. */
class ArrayIndex {
  private readonly parts = new KeyIndex()
  private readonly prefixes = new KeyIndex()
  private readonly numbers: (number | undefined)[] = []

  constructor(private readonly nextNumber: () => number) {}

  numberOf(key: readonly unknown[], adds: boolean): number {
    const { parts, prefixes, numbers } = this
    let prefix = 0
    for (let index = 0; index < key.length; index++) {
      const item = key[index]
      const part = typeof item === 'object' ? parts.numberWhole(item, adds) : parts.numberOf(item, adds)
      const longer = part === ABSENT ? ABSENT : prefixes.numberOf(pair(prefix, part), adds)
      if (longer === ABSENT) return ABSENT
      prefix = longer + 1
    }
    if (adds) numbers[prefix] ??= this.nextNumber()
    return numbers[prefix] ?? ABSENT
  }
}

/** One number for two, small when both are (Szudzik's pairing). */
function pair(a: number, b: number): number {
  return a < b ? b * b + a : a * a + a + b
}

function isShortArray(key: unknown): key is unknown[] {
  return Array.isArray(key) && key.length <= MAX_PARTS && (!('equals' in key) || kindOf(key) === 'list')
}
