// Makes the values of one column from the bytes of its cells, for generated code. It knows the usual notations, and
// remembers short cells. Any other cell goes to the column's parser.
import { copyOf, longestCopiedSlice } from '../../../bytes/text.js'
import { hasMissingFigures, mayHoldObjects } from '../../../columns/column.js'
import type { Parser } from '../../../columns/parsing.js'
import { dateFinisher } from '../../../columns/times/parsing.js'
import type { ReadRequest } from '../../../reading/request.js'
import type { CellFinder } from './cell-finder.js'
import { FigureReader } from './figures.js'
import type { Field } from './row-code.js'
import { TimeReader } from './times.js'

const longestRemembered = 16
/** Days repeat, and are worth remembering. Longer times seldom do. */
const dayLength = 10
/** A remembered cell is known by its length and four words, which overlap if it is shorter. */
const keyLength = 5

export class CellConverter {
  readonly parse: Parser
  readonly #figures: FigureReader
  readonly #times: TimeReader
  readonly #finishDate: ReturnType<typeof dateFinisher> | undefined
  /** Whether equal cells may share one value, which an object or a function of the user's rules out. */
  readonly #mayShare: boolean
  readonly #slotBits: number
  #keys = new Int32Array(0)
  #values: unknown[] = []
  #lastDate: unknown

  constructor(
    { column, parse }: Field,
    private readonly cells: CellFinder,
    request: ReadRequest,
    fieldCount: number,
  ) {
    this.parse = parse
    this.#figures = new FigureReader(column)
    this.#times = new TimeReader(column?.dateOrder)
    this.#finishDate =
      column?.type === 'date' && !hasMissingFigures(request.options)
        ? dateFinisher(column, request)
        : undefined
    this.#mayShare = !column || !mayHoldObjects(column)
    // Each field has a table of its own, so those of a wide record are smaller.
    this.#slotBits = fieldCount > 32 ? 8 : 12
  }

  text(start: number, end: number): string {
    return this.cells.text(start, end)
  }

  /** Equal cells get one string. That spares making each, and a chain that groups by them finds its hash computed. */
  label(start: number, end: number, line: number): unknown {
    return end - start > longestRemembered ? this.cells.text(start, end) : this.any(start, end, line)
  }

  figure(start: number, end: number, line: number): unknown {
    const value = this.#figures.read(this.cells.bytes, start, end)
    return Number.isNaN(value) ? this.any(start, end, line) : value
  }

  date(start: number, end: number, line: number): unknown {
    if (end - start <= dayLength && this.#mayShare) return this.any(start, end, line)
    return this.#quickDate(start, end) ?? this.parse(this.cells.text(start, end), line)
  }

  /** A short cell is looked up in a table of the last value for each hash of its bytes. */
  any(start: number, end: number, line: number): unknown {
    const { words, escapedAt } = this.cells
    const length = end - start
    if (length > longestRemembered || length === 0 || escapedAt >= start || !this.#mayShare)
      return this.parse(this.cells.text(start, end), line)
    const a =
      length < 4 ? words.getInt32(start, true) & (0xffffff >> (24 - 8 * length)) : words.getInt32(start, true)
    const b = length > 4 ? words.getInt32(end - 4, true) : 0
    const c = length > 8 ? words.getInt32(start + 4, true) : 0
    const d = length > 8 ? words.getInt32(end - 8, true) : 0
    const slot =
      Math.imul(a ^ Math.imul(b ^ Math.imul(c ^ (d >>> 3), 0x85ebca6b), 0xc2b2ae35), 0x9e3779b1) >>>
      (32 - this.#slotBits)
    const keys = this.#keys
    const at = slot * keyLength
    if (
      at < keys.length &&
      keys[at] === a &&
      keys[at + 1] === b &&
      keys[at + 2] === length &&
      keys[at + 3] === c &&
      keys[at + 4] === d
    )
      return this.#values[slot]
    const value = this.#fresh(start, end, line)
    const all = this.#keys
    all[at] = a
    all[at + 1] = b
    all[at + 2] = length
    all[at + 3] = c
    all[at + 4] = d
    this.#values[slot] = value
    return value
  }

  #fresh(start: number, end: number, line: number): unknown {
    if (this.#keys.length === 0) {
      this.#keys = new Int32Array(keyLength << this.#slotBits)
      this.#values = new Array(1 << this.#slotBits).fill(undefined)
    }
    const date = this.#quickDate(start, end)
    if (date !== undefined) return date
    // What is remembered must not hold the text that it was cut from.
    const text = this.cells.text(start, end)
    return this.parse(end - start > longestCopiedSlice ? copyOf(text) : text, line)
  }

  #quickDate(start: number, end: number): unknown {
    const times = this.#times
    if (!this.#finishDate || !times.read(this.cells.bytes, start, end)) return undefined
    if (times.isAsLast && this.#mayShare) return this.#lastDate
    const value = this.#finishDate(times)
    this.#lastDate = typeof value === 'string' || value instanceof Date ? value : undefined
    return this.#lastDate
  }
}
