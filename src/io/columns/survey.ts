// The evidence on a column: how many of its cells show each sign. That of several files adds up.

import type { ValueOptions } from './column.js'
import { isMissingMark, missingTexts } from './column.js'
import { isDashForZero, isInfinite } from './numbers/notation.js'
import { signsOfNumber } from './numbers/signs.js'
import type { dateOrders } from './times/notation.js'
import { signsOfClock, signsOfDate } from './times/signs.js'

/** Each cell has one of these, and then any of the signs below. */
type CellKind = 'mark' | 'word' | 'boolean' | 'number' | 'date' | 'time'

export type Sign =
  | CellKind
  /** The file goes on, but has shown nothing but marks for no value. */
  | 'only marks'
  | 'maybe boolean'
  // Of numbers.
  /** A leading zero, or more digits than a number holds. */
  | 'code'

  /** As `40311E207`. */
  | 'maybe code'
  /** As `2,2`, and `1,2,3`. */
  | 'maybe list'
  | 'list'

  /** A figure that is a number only with this decimal mark, or one that reads otherwise with each, as `1.234` does. */
  | `${'needs' | 'unclear'} ${'.' | ','}`
  /** A figure that has this mark before decimals, if it is the decimal mark. */
  | `fraction ${'.' | ','}`
  | 'under a thousand'
  | 'ungrouped thousands'
  /** A figure other than zero, with no currency or percent sign. */
  | 'bare'
  | 'of accounts'
  | `unit ${string}`
  | `decimals ${string}`
  // Of dates and times.
  | 'unreadable'
  /** As `1.2.10`. */
  | 'maybe version'
  /** As `2023-24`. */
  | 'near month'
  /** A date of three numbers, whose meaning hangs on their order. */
  | 'ordered'
  /** What stands between the numbers of such a date. */
  | `between ${string}`
  /** It is another day with the month first than with the day first. */
  | 'two days'
  | `not ${(typeof dateOrders)[number]}`
  /** The first and last number of a date with a short year. */
  | `${'first' | 'last'} ${number}`
  /** A month such as `Feb-22`, whose year could be a day, or one such as `Jul-75`. */
  | 'maybe day'
  | 'short year'
  | 'month'
  | 'day'
  | 'local'
  | 'offset'
  | `digits ${6 | 9}`
  | 'seconds'
  | 'maybe minutes'

export interface Sighting {
  count: number
  /** The number of different cells. */
  distinct: number
  /** The first of them. */
  cell: string
  line: number
  file: string
}

/** The number of rows that decide the columns' types, and of cells that decide a sparse column's. */
export const sampledRows = 1000

/** A longer cell is taken for text unseen. */
const longestValue = 400

export class Survey {
  readonly signs = new Map<Sign, Sighting>()
  readonly #missing: Set<string>
  #seen = new Map<string, Sighting[]>()

  constructor(
    private readonly file: string,
    private readonly options: ValueOptions,
  ) {
    this.#missing = missingTexts(options)
  }

  static pooled(surveys: Survey[]): Survey {
    const [first, second] = surveys
    if (first && !second) return first
    const pool = new Survey('', {})
    for (const [sign, { count, distinct, ...first }] of surveys.flatMap(({ signs }) => [...signs])) {
      const sighting = pool.#sightingOf(sign, first)
      sighting.count += count
      sighting.distinct += distinct
    }
    return pool
  }

  /** The number of cells that tell something of the type. */
  get values(): number {
    return this.count('word', 'boolean', 'number', 'date', 'time')
  }

  count(...signs: Sign[]): number {
    return signs.reduce((sum, sign) => sum + (this.signs.get(sign)?.count ?? 0), 0)
  }

  /** What follows the first word in the signs that start with it, such as the units. */
  detailsOf(word: 'unit' | 'decimals' | 'first' | 'last' | 'between'): string[] {
    return [...this.signs.keys()].flatMap((sign) =>
      sign.startsWith(`${word} `) ? sign.slice(word.length + 1) : [],
    )
  }

  /** With `only`, it takes note of no other signs. */
  add(written: string, line: number, only?: RegExp): void {
    const cell = written.trim()
    if (this.#missing.has(cell)) return
    let sightings = this.#seen.get(cell)
    if (!sightings) {
      const signs = this.#signsOf(cell).filter((sign) => only?.test(sign) ?? true)
      sightings = signs.map((sign) => this.#sightingOf(sign, { cell, line, file: this.file }))
      for (const sighting of sightings) sighting.distinct++
      if (this.#seen.size < 4 * sampledRows) this.#seen.set(cell, sightings)
    }
    for (const sighting of sightings) sighting.count++
  }

  /** Lets go of the cells, which for thousands of files would fill memory. `goesOn` is whether the file has more. */
  close(goesOn: boolean): void {
    // So many marks, and nothing else, are no words.
    const marks = this.signs.get('mark')
    if (goesOn && marks && this.values === 0) this.signs.set('only marks', marks)
    this.#seen = new Map()
  }

  #sightingOf(sign: Sign, first: Omit<Sighting, 'count' | 'distinct'>): Sighting {
    if (!this.signs.has(sign)) this.signs.set(sign, { ...first, count: 0, distinct: 0 })
    return this.signs.get(sign) as Sighting
  }

  #signsOf(cell: string): Sign[] {
    if (isMissingMark(cell)) return ['mark']
    if (/^(?:true|false)$/i.test(cell)) return ['boolean']
    if (isInfinite(cell)) return ['mark', 'fraction .', 'fraction ,']
    if (!(/[\d０-９]/.test(cell) || isDashForZero(cell)) || cell.length > longestValue)
      return /^(?:yes|no|[tfyn])$/i.test(cell) ? ['word', 'maybe boolean'] : ['word']
    const signs = signsOfNumber(cell, this.options) ?? signsOfDate(cell, this.options) ?? signsOfClock(cell)
    return signs ?? (/^\d+(?:,\d+)+$/.test(cell) ? ['word', 'list'] : ['word'])
  }
}
