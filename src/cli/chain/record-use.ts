/** A value that the chain's text spells out, or whose type it shows. */
export type KnownValue = { type: 'string'; text: string } | { type: 'number' | 'date' | 'null' }

/** What a chain does with one field of a source's records, as far as its text shows. */
export class FieldUse {
  /** The fields that it reads inside this one. */
  readonly fields = new Map<string, FieldUse>()
  /** What it is compared with. A strict comparison is by `===` or `!==`, and a nested one is in a callback inside another. */
  readonly comparisons: (KnownValue & { isStrict: boolean; isNested: boolean })[] = []
  /** Whether it needs all of the value, and not only those fields. */
  isWhole = false
  /** Whether it is read from the records themselves, and not only from copies. */
  isExpected = false
  isAssigned = false
  /** Whether it is calculated with, or compared by size. */
  isNumeric = false
  /** Whether it is calculated with. */
  isTerm = false
  /** Whether it is treated as text, as in `r.x === '7'`, `r.x.trim()` and `Number(r.x)`. */
  isText = false
  /** Whether an operator calculates with it, which makes `NaN` of `undefined`. */
  isOperand = false
  /** Whether a test looks at it, and so may leave out the records that have no value. */
  isTested = false
  /** Whether it is compared with `undefined` or `null`. */
  isComparedWithMissing = false
  /** How many places in the text read it. */
  reads = 0
  /** How many of those are a factor of what `sum` adds up, as in `sum(r => r.x * 2)`. */
  readsAsSummedFactor = 0

  constructor(readonly path: readonly string[]) {}

  get comparisonsWithEmpty(): FieldUse['comparisons'] {
    return this.comparisons.filter((known) => known.type === 'string' && known.text === '')
  }

  /**
   * Whether an empty cell is to stay `''`, so that a comparison with that is right. In a summary's plan the comparison
   * guards nothing, and the chains beside it would take `''` for a number.
   */
  get keepsEmptyText(): boolean {
    const tests = this.comparisonsWithEmpty
    return this.isNumeric ? tests.some(({ isNested }) => !isNested) : tests.length > 0
  }

  /** If so, a cell of `''` adds nothing to those sums, just as `sum` passes over a missing value. */
  get isOnlySummedFactor(): boolean {
    return this.reads > 0 && this.reads === this.readsAsSummedFactor
  }

  field(name: string): FieldUse {
    const field = this.fields.get(name) ?? new FieldUse([...this.path, name])
    this.fields.set(name, field)
    return field
  }
}

/** What a chain does with the records of one source. */
export class RecordUse extends FieldUse {
  /** The names that a copy gives values of its own, as `{ ...r, day: new Date(r.day) }` does. */
  readonly redefined = new Set<string>()
  /** Whether a record goes where it cannot be followed, so that any field may be read. */
  escapes = false
  /** Whether records are compared with each other by value. */
  isCompared = false
  /** Whether the chain's result holds records, or tells of all their fields. */
  reachesOutput = false

  constructor() {
    super([])
  }

  namesOf(test: (field: FieldUse) => boolean): string[] {
    return [...this.fields].filter(([, field]) => test(field)).map(([name]) => name)
  }

  /** The columns whose empty cells the reader is to leave as `''`, whatever their type. */
  namesKeepingEmptyText(): string[] {
    const isAllTraced = !this.escapes && !this.reachesOutput
    return this.namesOf((field) => field.keepsEmptyText || (isAllTraced && field.isOnlySummedFactor))
  }

  /** The paths of the values that the chain can reach, or `undefined` if it may reach any. */
  neededPaths(): string[][] | undefined {
    const pathsIn = (field: FieldUse): string[][] =>
      field.isWhole || field.fields.size === 0
        ? [[...field.path]]
        : [...field.fields.values()].flatMap(pathsIn)
    return this.escapes || this.reachesOutput ? undefined : [...this.fields.values()].flatMap(pathsIn)
  }
}

/** The use of records that nothing is known about. */
export function anyUse(): RecordUse {
  return Object.assign(new RecordUse(), { escapes: true, reachesOutput: true })
}
