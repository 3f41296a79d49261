import { plainMaker, quickestMaker, type RecordMaker } from '../../../reading/record-maker.js'
import type { Selection } from '../selection.js'

/** The fields that an object has are a bit for each, in a small integer. */
const mostFields = 30
/** Records whose fields vary get a compiled maker for each of the first combinations that turn up. */
const mostCompiledMakers = 16
const mostMakers = 1024

export const fitsFieldSet = (selection: Selection | undefined): boolean =>
  !selection || (selection.size <= mostFields && [...selection.values()].every(fitsFieldSet))

/** A selection in the form that the scanner needs. It numbers the fields, and makes the records. */
export class FieldSet {
  /** The values of the object being read, by field. */
  readonly values: unknown[]
  /** The set within each field, unless that is kept whole. */
  readonly inner: (FieldSet | undefined)[]
  readonly names: string[]
  readonly #makers = new Map<number, RecordMaker>()
  #lastPresent = -1
  #lastMaker: RecordMaker = plainMaker([])

  constructor(selection: Selection) {
    const names = [...selection.keys()]
    this.names = names
    this.values = [...names]
    this.inner = Array.from(selection.values(), (inner) => inner && new FieldSet(inner))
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

  #addMaker(present: number): RecordMaker {
    const names = this.names.filter((_, field) => present & (1 << field))
    const maker = this.#makers.size < mostCompiledMakers ? quickestMaker(names) : plainMaker(names)
    if (this.#makers.size < mostMakers) this.#makers.set(present, maker)
    return maker
  }
}
