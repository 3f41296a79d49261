import { plainMaker, quickestMaker, type RecordMaker } from '../../csv/record-maker.js'
import type { Selection } from '../selection.js'
import type { JsonTokens } from './tokens.js'

/** The fields that an object has are a bit for each, in a small integer. */
const mostFields = 30
/** Records whose fields vary get a compiled maker for each of the first combinations that turn up. */
const mostCompiledMakers = 16
const mostMakers = 1024

export const fitsFieldSet = (selection: Selection | undefined): boolean =>
  !selection || (selection.size <= mostFields && [...selection.values()].every(fitsFieldSet))

/** A selection in the form that the scanner needs. It finds a field without cutting out the key, and makes records. */
export class FieldSet {
  /** The values of the object being read, by field. */
  readonly values: unknown[]
  /** The set within each field, unless that is kept whole. */
  readonly inner: (FieldSet | undefined)[]
  readonly #names: string[]
  readonly #lengths: Int32Array
  /** Each name's bytes, if it is ASCII. */
  readonly #codes: (Uint8Array | undefined)[]
  readonly #makers = new Map<number, RecordMaker>()
  #lastPresent = -1
  #lastMaker: RecordMaker = plainMaker([])

  constructor(selection: Selection) {
    const names = [...selection.keys()]
    this.#names = names
    this.#lengths = Int32Array.from(names, (name) => name.length)
    this.#codes = names.map((name) => (/^[ -~]*$/.test(name) ? new TextEncoder().encode(name) : undefined))
    this.values = [...names]
    this.inner = Array.from(selection.values(), (inner) => inner && new FieldSet(inner))
  }

  /** The field that is named by the key that was last skipped, or -1. */
  find(tokens: JsonTokens, start: number, end: number): number {
    if (tokens.escapedAt === start) return this.#names.indexOf(tokens.stringAt(start, end))
    const lengths = this.#lengths
    for (let field = 0; field < lengths.length; field++) {
      if (lengths[field] === end - start - 2 && this.#isNamedAt(field, tokens, start + 1)) return field
    }
    return -1
  }

  /** Makes a record of the `values` whose bits are set. */
  make(present: number): object {
    const { values } = this
    if (present !== this.#lastPresent) {
      this.#lastMaker = this.#makers.get(present) ?? this.#addMaker(present)
      this.#lastPresent = present
    }
    const hasGaps = (present & (present + 1)) !== 0
    for (let field = 0, kept = 0; hasGaps && field < values.length; field++) {
      if (present & (1 << field)) values[kept++] = values[field]
    }
    return this.#lastMaker(values)
  }

  #isNamedAt(field: number, { codes, text }: JsonTokens, start: number): boolean {
    const name = this.#codes[field]
    if (name === undefined) return text.startsWith(this.#names[field] as string, start)
    for (let index = 0; index < name.length; index++) {
      if (codes[start + index] !== name[index]) return false
    }
    return true
  }

  #addMaker(present: number): RecordMaker {
    const names = this.#names.filter((_, field) => present & (1 << field))
    const maker = this.#makers.size < mostCompiledMakers ? quickestMaker(names) : plainMaker(names)
    if (this.#makers.size < mostMakers) this.#makers.set(present, maker)
    return maker
  }
}
