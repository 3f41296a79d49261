/** A value that the chain's text spells out, or whose type it shows. */
export type KnownValue =
  { type: 'string'; text: string } | { type: 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' }

/** How a field is compared with one: by `===` or `!==`, by `==` or `!=`, or by size. */
export type Comparison = KnownValue & {
  manner: 'strict' | 'loose' | 'order'
  /** Whether the value is the last one of a range, as in `field <= value`. */
  isLast?: boolean
  /** The same field of the sources that have the first pick of its name. It is compared only if they lack it. */
  behind?: FieldUse[]
}

/** In a path, it stands for each element of an array. */
export const ELEMENT = '[]'

/** What a chain does with one field of a source's records, as far as its text shows. */
export class FieldUse {
  /** The fields that it reads inside this one. */
  readonly fields = new Map<string, FieldUse>()
  readonly comparisons: Comparison[] = []
  /** Whether it needs all of the value, and not only those fields. */
  isWhole = false
  /** Whether the chain gives it a value of its own. */
  isAssigned = false
  /** Whether it is calculated with. */
  isTerm = false
  /** Each read of it, with the same field of the other sources that a merged record may have it from. */
  readonly reads: FieldUse[][] = []
  /** Set once the source's header has shown that there is no such column. */
  isAbsent = false

  constructor(readonly path: readonly string[]) {}

  field(name: string): FieldUse {
    const field = this.fields.get(name) ?? new FieldUse([...this.path, name])
    this.fields.set(name, field)
    return field
  }
}

/** What a chain does with the records of one source. */
export class RecordUse extends FieldUse {
  /** Whether a record goes where it cannot be followed, so that any field may be read or added. */
  escapes = false
  /** Whether records are compared with each other by value, which reads every field. */
  isCompared = false
  /** Whether the chain's result holds records, or tells of all their fields. */
  isPassedOn = false
  /** A text that whole records are matched with, as in `count('city')`. */
  pattern: string | undefined
  /** What it does with a field whose name is computed, or with each in turn. */
  readonly anyField = new FieldUse([])

  constructor() {
    super([])
  }

  /** The columns that the chain computes with, or `undefined` if it may be any. */
  computedColumns(): Set<string> | undefined {
    return this.escapes || this.isCompared ? undefined : new Set(this.fields.keys())
  }

  /** The dotted names of the values that the chain can reach, or `undefined` if it may reach any. */
  neededFields(): string[] | undefined {
    // A dotted name cannot tell of a dot in a nested field's own name.
    const namesIn = ({ isWhole, fields, path }: FieldUse): string[] =>
      isWhole || fields.size === 0 || [...fields.keys()].some((name) => name.includes('.'))
        ? [path.join('.')]
        : [...fields.values()].flatMap(namesIn)
    return this.escapes || this.isCompared || this.isPassedOn
      ? undefined
      : [...this.fields.values()].flatMap(namesIn)
  }
}

/** The use of records that nothing is known about. */
export function anyUse(): RecordUse {
  return Object.assign(new RecordUse(), { escapes: true, isPassedOn: true })
}
