import type { FieldUse, KnownValue, RecordUse } from './record-use.js'

/** What is known, before a chain runs, about where a value holds the records of its sources. */
export type Trace =
  /** Holds no record. */
  | { kind: 'other' }
  /** A calculated number is 0 if a field among its `factors` is. */
  | { kind: 'constant'; constant: KnownValue; factors?: FieldUse[] }
  /** The value of one field of a record. There is a use for each source that the record may come from. */
  | { kind: 'field'; uses: FieldUse[]; isOfCopy: boolean }
  /** A record, or a copy of one that may have more fields. */
  | { kind: 'record'; uses: RecordUse[]; isCopy: boolean }
  | { kind: 'sequence' | 'array'; element: Trace }
  /** An array or an object that is written out part by part, such as an entry. */
  | { kind: 'tuple' | 'object'; parts: ReadonlyMap<string, Trace> }

export const other: Trace = { kind: 'other' }

export const constantOf = (constant: KnownValue): Trace => ({ kind: 'constant', constant })
export const sequenceOf = (element: Trace): Trace => ({ kind: 'sequence', element })
export const arrayOf = (element: Trace): Trace => ({ kind: 'array', element })
export const recordsOf = (use: RecordUse): Trace => sequenceOf({ kind: 'record', uses: [use], isCopy: false })
export const copyOf = (trace: Trace): Trace => ({ kind: 'record', uses: sourcesIn(trace), isCopy: true })
export const tupleOf = (...parts: Trace[]): Trace => ({
  kind: 'tuple',
  parts: new Map(parts.map((part, index) => [String(index), part])),
})

/** The uses of the sources whose records a value holds. */
export function sourcesIn(trace: Trace): RecordUse[] {
  if ('element' in trace) return sourcesIn(trace.element)
  if ('parts' in trace) return [...new Set([...trace.parts.values()].flatMap(sourcesIn))]
  return trace.kind === 'record' ? trace.uses : []
}

export const holdsRecords = (trace: Trace): boolean => sourcesIn(trace).length > 0

/** Notes facts about a value, if it is a field. */
export function noteOfField(trace: Trace, facts: Partial<FieldUse>): Trace {
  if (trace.kind === 'field') for (const use of trace.uses) Object.assign(use, facts)
  return trace
}

/** Notes facts about the records that a value holds. */
export function noteOfRecords(trace: Trace, facts: Partial<RecordUse>): Trace {
  for (const use of sourcesIn(trace)) Object.assign(use, facts)
  return other
}

/** Notes that a value goes to unknown code, or is converted as a whole. */
export function lose(trace: Trace): Trace {
  return noteOfRecords(noteOfField(trace, { isWhole: true }), { escapes: true })
}

/** Notes that a value is compared with others by value, which reads all of a record. */
export function compareWhole(trace: Trace): Trace {
  noteOfRecords(trace, { isCompared: true })
  return lose(trace)
}

export const compareBySize = (trace: Trace): Trace => lose(noteOfField(trace, { isNumeric: true }))
export const calculateWith = (trace: Trace): Trace => compareBySize(noteOfField(trace, { isTerm: true }))

export const noteTest = (trace: Trace): Trace => noteOfField(trace, { isTested: true })

/** The trace of a number that is 0 if one of these values is. */
export const productOf = (factors: Trace[]): Trace => ({
  kind: 'constant',
  constant: { type: 'number' },
  factors: factors.flatMap((factor) => (factor.kind === 'field' ? factor.uses : factorsOf(factor))),
})

const factorsOf = (trace: Trace): FieldUse[] => (trace.kind === 'constant' && trace.factors) || []

export function addUp(term: Trace): Trace {
  for (const factor of factorsOf(term)) factor.readsAsSummedFactor++
  return calculateWith(term)
}

/** The trace of a property. Its name is `undefined` if it is computed. */
export function propertyOf(owner: Trace, name: string | undefined): Trace {
  // An inherited method, such as `hasOwnProperty`, may read any field.
  if (name === undefined || name in Object.prototype) return lose(owner)
  const isIndex = /^\d+$/.test(name)
  if (owner.kind === 'record') return fieldOf(owner.uses, name, owner.isCopy)
  if (owner.kind === 'field' && !isIndex) {
    if (name === 'length') noteOfField(owner, { isWhole: true, isText: true })
    return fieldOf(owner.uses, name, owner.isOfCopy)
  }
  if (owner.kind === 'array' && isIndex) return owner.element
  if ('parts' in owner && owner.parts.has(name)) return owner.parts.get(name) as Trace
  return name === 'length' ? other : lose(owner)
}

function fieldOf(owners: FieldUse[], name: string, isOfCopy: boolean): Trace {
  const field: Trace = { kind: 'field', uses: owners.map((owner) => owner.field(name)), isOfCopy }
  return isOfCopy ? field : noteOfField(field, { isExpected: true })
}

/** The trace of a value that is one of these. */
export function either(traces: Trace[]): Trace {
  const holding = traces.filter(holdsRecords)
  if (holding.length <= 1) return holding[0] ?? (traces.length === 1 ? (traces[0] as Trace) : other)
  return (holding.every(({ kind }) => kind === 'record') ? copyOf : lose)(tupleOf(...holding))
}

/** The trace of what iterating over a value gives. */
export function elementOf(trace: Trace): Trace {
  if ('element' in trace) return trace.element
  return trace.kind === 'tuple' ? either([...trace.parts.values()]) : lose(trace)
}
