import { ELEMENT, type FieldUse, type KnownValue, type RecordUse } from '../record-use.js'

/** What is known, before a chain runs, about where a value holds the records of its sources. */
export type Trace =
  /** Holds no record. */
  | { kind: 'other' }
  | { kind: 'constant'; constant: KnownValue }
  /** The value of one field of a record. There is a use for each source that the record may come from. */
  | { kind: 'field'; uses: FieldUse[] }
  /** A record, or a copy of some. A copy has values of its own under the names in `added`, or under any. */
  | { kind: 'record'; uses: RecordUse[]; added: ReadonlySet<string> | 'any' }
  | { kind: 'sequence' | 'array'; element: Trace }
  | Literal

/** An array or an object that is written out part by part, such as an entry. */
export interface Literal {
  kind: 'tuple' | 'object'
  parts: Map<string, Trace>
  /** Whether it may have other parts too. */
  isOpen?: boolean
  /** Whether it goes to code that cannot be followed, which may add some. */
  isExposed?: boolean
}

export const other: Trace = { kind: 'other' }

export const constantOf = (constant: KnownValue): Trace => ({ kind: 'constant', constant })
export const sequenceOf = (element: Trace): Trace => ({ kind: 'sequence', element })
export const arrayOf = (element: Trace): Trace => ({ kind: 'array', element })
export const recordsOf = (use: RecordUse): Trace =>
  sequenceOf({ kind: 'record', uses: [use], added: new Set() })
export const tupleOf = (...parts: Trace[]): Trace => ({
  kind: 'tuple',
  parts: new Map(parts.map((part, index) => [String(index), part])),
})

/** The trace of an object that has the fields of all these, as a spread of them has. */
export function merged(traces: Trace[]): Trace {
  const records = traces.filter((trace) => trace.kind === 'record')
  const objects = traces.filter((trace): trace is Literal => trace.kind === 'object')
  const rest = traces.filter(({ kind }) => kind !== 'record' && kind !== 'object').map(lose)
  const isOpen =
    rest.length > 0 ||
    objects.some(({ isOpen, isExposed }) => isOpen || isExposed) ||
    records.some(({ added }) => added === 'any')
  const own: Literal = { kind: 'object', parts: new Map(objects.flatMap(({ parts }) => [...parts])), isOpen }
  if (records.length === 0) return own
  lose(own)
  const added = isOpen ? 'any' : new Set([...own.parts.keys(), ...records.flatMap(({ added }) => [...added])])
  return { kind: 'record', uses: sourcesIn(tupleOf(...records)), added }
}

/** The uses of the sources whose records a value holds. */
export function sourcesIn(trace: Trace): RecordUse[] {
  if ('element' in trace) return sourcesIn(trace.element)
  if ('parts' in trace) return [...new Set([...trace.parts.values()].flatMap(sourcesIn))]
  return trace.kind === 'record' ? trace.uses : []
}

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

function exposed(trace: Trace): Trace {
  if ('element' in trace) exposed(trace.element)
  if ('parts' in trace)
    for (const part of Object.assign(trace, { isExposed: true }).parts.values()) exposed(part)
  return trace
}

/** Notes that a value goes to unknown code, or is converted as a whole. */
export function lose(trace: Trace): Trace {
  return noteOfRecords(noteOfField(exposed(trace), { isWhole: true }), { escapes: true })
}

/** Notes that a value is compared with others by value, which reads all of a record. */
export const compareWhole = (trace: Trace): Trace =>
  noteOfRecords(noteOfField(trace, { isWhole: true }), { isCompared: true })

export const calculateWith = (trace: Trace): Trace => lose(noteOfField(trace, { isTerm: true }))

/** Reports a read that can only give `undefined`. */
type OnMistake = (name: string, owner: Literal) => void

/** The trace of a property. Its name is `undefined` if it is computed. */
export function propertyOf(owner: Trace, name: string | undefined, onMistake?: OnMistake): Trace {
  if (name === undefined) return anyFieldOf(owner)
  // An inherited method, such as `hasOwnProperty`, may read any field.
  if (name in Object.prototype) return lose(owner)
  const isIndex = /^\d+$/.test(name)
  if (owner.kind === 'record') {
    // A name that a copy adds may still have the record's value, as in `{ n: 0, ...r }`.
    const mayBeAdded = owner.added === 'any' || owner.added.has(name)
    const field = fieldOf(owner.uses, name, !mayBeAdded)
    return mayBeAdded ? lose(field) : field
  }
  if (owner.kind === 'field') {
    if (isIndex) return elementOf(owner)
    if (name === 'length') noteOfField(owner, { isWhole: true })
    return fieldOf(owner.uses, name, true)
  }
  if (owner.kind === 'array' && isIndex) return owner.element
  if ('parts' in owner) {
    if (owner.parts.has(name)) return owner.parts.get(name) as Trace
    if (!owner.isOpen && (owner.kind === 'object' || !(isIndex || name in Array.prototype))) {
      onMistake?.(name, owner)
      return other
    }
  }
  return name === 'length' ? other : lose(owner)
}

/** The trace of a property that could be any. */
export function anyFieldOf(owner: Trace): Trace {
  lose(owner)
  const isAsRead = owner.kind === 'record' && owner.added !== 'any' && owner.added.size === 0
  return isAsRead ? { kind: 'field', uses: owner.uses.map(({ anyField }) => anyField) } : other
}

function fieldOf(owners: FieldUse[], name: string, isExpected: boolean): Trace {
  const uses = owners.map((owner) => owner.field(name))
  if (isExpected) for (const use of uses) use.reads.push(uses)
  return { kind: 'field', uses }
}

const isEmptyLiteral = (trace: Trace) => 'parts' in trace && trace.parts.size === 0 && !trace.isOpen

/** The trace of a value that is one of these. */
export function either(traces: Trace[]): Trace {
  if (traces.length === 1) return traces[0] as Trace
  // A default such as `r.tags ?? []` has no parts that could be taken for the field's.
  const [first, fallback] = traces
  if (traces.length === 2 && first?.kind === 'field' && fallback && isEmptyLiteral(fallback)) return first
  const holding = traces.filter((trace) => sourcesIn(trace).length > 0)
  const isConstant = (trace: Trace) => trace.kind === 'constant'
  if (holding.length > 0 && holding.every(({ kind }) => kind === 'record'))
    return merged(traces.filter((trace) => !isConstant(trace)))
  // A tuple's parts could not be told from those of whatever else it may be.
  return holding.length === 1 && traces.every((trace) => trace === holding[0] || isConstant(trace))
    ? (holding[0] as Trace)
    : lose(tupleOf(...traces))
}

/** The trace of what iterating over a value gives. */
export function elementOf(trace: Trace): Trace {
  if ('element' in trace) return trace.element
  if (trace.kind === 'field') {
    noteOfField(trace, { isWhole: true })
    return fieldOf(trace.uses, ELEMENT, true)
  }
  return trace.kind === 'tuple' ? either([...trace.parts.values()]) : lose(trace)
}
