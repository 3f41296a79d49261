import type { AnyNode } from 'acorn'
import { RecordUse } from './record-use.js'
import type { Literal } from './traces.js'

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

function pathsIn(source: AnyNode | undefined): string[] | undefined {
  const nodes = source?.type === 'ArrayExpression' ? source.elements : [source]
  const paths = nodes.map((node) => (node?.type === 'Literal' ? node.value : undefined))
  return paths.every((path) => typeof path === 'string') ? paths : undefined
}
