import type { AnyNode } from 'acorn'
import { textIn } from './nodes.js'
import { RecordUse } from './record-use.js'
import {
  elementOf,
  type Literal,
  lose,
  noteOfRecords,
  recordsOf,
  type Trace,
} from './tracing/traced-values.js'

/** The functions that give a chain the records of further files. */
export const readerNames = ['read', 'json', 'jsonAsync', 'jsonLines', 'jsonLinesAsync'] as const

export type ReaderName = (typeof readerNames)[number]

export const isReaderName = (name: string): name is ReaderName => readerNames.includes(name as ReaderName)

/** What a chain does with the records of its input, and of each file that it opens itself. */
export class SourceUses {
  readonly input = new RecordUse()
  readonly #byCall = new Map<string, RecordUse>()
  /** The paths that the text gives to readers. */
  readonly paths: string[] = []
  /** The names that it reads of an entry, a pair or an object that lacks them. */
  readonly mistakes: [name: string, owner: Literal][] = []
  /** Whether a reader may be called in a way that the text does not show. */
  hasHiddenCalls = false
  /** What it does with the records that `asRecords` makes, whose fields only the running chain knows. */
  readonly flat = new RecordUse()
  readonly #flattened: Trace[] = []

  /** The trace of what `asRecords` makes of a sequence. */
  flatten(sequence: Trace): Trace {
    this.#flattened.push(sequence)
    return recordsOf(this.flat)
  }

  /** Call it once the whole chain has been traced. A field of a flat record may be that of any part. */
  settleFlattened(): void {
    const columns = this.flat.computedColumns()
    for (const sequence of this.#flattened) {
      const sides = columns && this.#flattened.length === 1 && sidesOf(elementOf(sequence))
      if (sides) this.#handOn(sides)
      if (sides || columns?.size === 0) noteOfRecords(sequence, { isPassedOn: true })
      else lose(sequence)
    }
    if (this.#flattened.length > 1) this.flat.fields.clear()
  }

  /** A name stands for the field of the first side that has it. One such as `id_2` may be the `id` of any. */
  #handOn(sides: RecordUse[]): void {
    for (const [name, { comparisons, isAssigned }] of this.flat.fields) {
      const fields = sides.map((side) => side.field(name))
      for (const field of [...fields, ...sides.map((side) => side.field(name.replace(/_\d+$/, '')))])
        field.isWhole = true
      for (const [at, field] of isAssigned ? [] : fields.entries())
        field.comparisons.push(...comparisons.map((each) => ({ ...each, behind: fields.slice(0, at) })))
    }
  }

  /** The use for a call in the text. Calls that name the same paths share one, and so do all that compute theirs. */
  inText(reader: ReaderName, source: AnyNode | undefined): RecordUse {
    const paths = pathsIn(source)
    if (paths) this.paths.push(...paths)
    else this.hasHiddenCalls = true
    const key = JSON.stringify([reader, paths])
    const use = this.#byCall.get(key) ?? new RecordUse()
    this.#byCall.set(key, use)
    return use
  }

  /** The use for a call that the running chain makes, if the text shows one. */
  ofCall(reader: ReaderName, source: unknown): RecordUse | undefined {
    const isPaths = [source].flat().every((path) => typeof path === 'string')
    const named = isPaths ? this.#byCall.get(JSON.stringify([reader, [source].flat()])) : undefined
    const use = named ?? this.#byCall.get(JSON.stringify([reader, undefined]))
    // A hidden call may be the one that names these paths now, and nothing is known of where its records go.
    if (use && this.hasHiddenCalls) use.escapes = true
    return use
  }
}

/** The sources of a join's pair from left to right, if each side is a record as it was read. */
function sidesOf(trace: Trace): RecordUse[] | undefined {
  if (trace.kind === 'record')
    return trace.uses.length === 1 && trace.added !== 'any' && trace.added.size === 0 ? trace.uses : undefined
  if (trace.kind !== 'tuple' || trace.parts.size !== 2 || trace.isOpen || trace.isExposed) return undefined
  const [left, right] = [...trace.parts.values()] as [Trace, Trace]
  const [first, last] = [sidesOf(left), right.kind === 'record' ? sidesOf(right) : undefined]
  return first && last && [...first, ...last]
}

function pathsIn(source: AnyNode | undefined): string[] | undefined {
  const nodes = source?.type === 'ArrayExpression' ? source.elements : [source]
  const paths = nodes.map(textIn)
  return paths.every((path) => typeof path === 'string') ? paths : undefined
}
