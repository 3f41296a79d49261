// The evidence on a column: how many of its cells show each sign. That of several files adds up.
import { type ColumnOptions, isMark, missingTexts } from './column.js'
import { isLikelyUnit } from './numbers/money.js'
import {
  amountIn,
  hasLeadingZero,
  isDashForZero,
  isInfinite,
  losesWholePart,
  mayBeCode,
  mayBeList,
  numeral,
} from './numbers/notation.js'
import { clockIn, dateIn, dateOrders, inSomeOrder, isUnreadableDate } from './times/notation.js'
import { NO_CLOCK, wallTimeOf } from './times/plain-form.js'

/** Each cell has one of these, and then any of the signs below. */
export type CellKind = 'mark' | 'word' | 'boolean' | 'number' | 'date' | 'time'

export type Sign =
  | CellKind
  /** A leading zero, or more digits than a number holds. */
  | 'code'
  | 'only marks'
  | 'maybe code'
  | 'maybe list'
  | 'list'
  | 'maybe version'
  | 'maybe boolean'
  /** A figure that is a number only with this decimal mark, or one that reads otherwise with each, as `1.234` does. */
  | `${'needs' | 'unclear'} ${'.' | ','}`
  /** A figure that has this mark before decimals, if it is the decimal mark. */
  | `fraction ${'.' | ','}`
  | 'under a thousand'
  | 'ungrouped thousands'
  | 'bare'
  | 'of accounts'
  | `unit ${string}`
  | `decimals ${string}`
  | 'unreadable'
  | 'near month'
  | 'ordered'
  /** What stands between the numbers of such a date. */
  | `between ${string}`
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
  kinds: number
  /** The first of them. */
  cell: string
  line: number
  file: string
}

/** The number of rows that decide the columns' types, and of cells that decide a sparse column's. */
export const sampledRows = 1000

export class Survey {
  readonly signs = new Map<Sign, Sighting>()
  readonly #missing: Set<string>
  #seen = new Map<string, Sighting[]>()

  constructor(
    private readonly file: string,
    private readonly options: ColumnOptions & { bigIntegers?: string | undefined },
  ) {
    this.#missing = missingTexts(options)
  }

  static pooled(surveys: Survey[]): Survey {
    const [first, second] = surveys
    if (first && !second) return first
    const pool = new Survey('', {})
    for (const [sign, { count, kinds, ...first }] of surveys.flatMap(({ signs }) => [...signs])) {
      const sighting = pool.#sightingOf(sign, first)
      sighting.count += count
      sighting.kinds += kinds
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
      for (const sighting of sightings) sighting.kinds++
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

  #sightingOf(sign: Sign, first: Omit<Sighting, 'count' | 'kinds'>): Sighting {
    if (!this.signs.has(sign)) this.signs.set(sign, { ...first, count: 0, kinds: 0 })
    return this.signs.get(sign) as Sighting
  }

  #signsOf(cell: string): Sign[] {
    if (isMark(cell)) return ['mark']
    if (/^(?:true|false)$/i.test(cell)) return ['boolean']
    if (isInfinite(cell)) return ['mark', 'fraction .', 'fraction ,']
    if (!(/[\d０-９]/.test(cell) || isDashForZero(cell)) || cell.length > 400)
      return /^(?:yes|no|[tfyn])$/i.test(cell) ? ['word', 'maybe boolean'] : ['word']
    const signs = this.#signsOfNumber(cell) ?? this.#signsOfDate(cell) ?? signsOfClock(cell)
    return signs ?? (/^\d+(?:,\d+)+$/.test(cell) ? ['word', 'list'] : ['word'])
  }

  #signsOfNumber(cell: string): Sign[] | undefined {
    if (/^-?[1-9]\d{0,2}$/.test(cell)) return ['number', 'bare', 'under a thousand']
    const { figure = '', units = [], isOfAccounts } = amountIn(cell) ?? {}
    const [point, comma] = [numeral(figure, '.'), numeral(figure, ',')]
    const text = point ?? comma
    if (!text || !units.every((unit) => isLikelyUnit(unit, cell))) return undefined
    if (
      hasLeadingZero(cell) ||
      (this.options.bigIntegers !== 'round' && !mayBeCode(cell) && losesWholePart(text))
    )
      return ['word', 'code']
    const signs: Sign[] = [
      addressOrPhone.test(cell) ? 'word' : 'number',
      ...units.map((unit) => `unit ${unit}` as const),
    ]
    const note = (sign: Sign, isShown: unknown) => isShown && signs.push(sign)
    note('bare', units.length === 0 && Number(text) !== 0)
    note('needs .', !comma)
    note('needs ,', !point)
    note(figure.includes('.') ? 'unclear .' : 'unclear ,', point && comma && point !== comma)
    note('fraction .', point && /[.e]/i.test(point))
    note('fraction ,', comma && /[.e]/i.test(comma))
    note('under a thousand', /^-?[1-9]\d{0,2}$/.test(figure))
    note('ungrouped thousands', /\d{4}/.test(figure))
    note('maybe list', !point && mayBeList(cell))
    note('maybe code', mayBeCode(cell))
    note('of accounts', isOfAccounts)
    note(`decimals ${/^\d+\.(\d\d?)$/.exec(cell)?.[1]}`, /^\d+\.\d\d?$/.test(cell))
    return signs
  }

  #signsOfDate(cell: string): Sign[] | undefined {
    if (cell.length < 6 || cell.length > 80) return undefined
    const [, first, mark, second = '', last = ''] = inSomeOrder.exec(cell) ?? []
    const readings = (first ? dateOrders : [this.options.dateOrder ?? 'dmy']).map((order) =>
      dateIn(cell, order),
    )
    const parts = readings.find(Boolean)
    if (!parts && /^(?:\d{4}[-/]\d+|\d+[-/]\d{4})$/.test(cell)) return ['word', 'near month']
    if (!parts) return isUnreadableDate(cell) ? ['date', 'unreadable'] : undefined
    const { day, seconds, offset, fraction } = parts
    const form =
      day === 0 ? 'month' : seconds === NO_CLOCK ? 'day' : offset === undefined ? 'local' : 'offset'
    const signs: Sign[] = ['date', form]
    if (fraction.length > 3) signs.push(fraction.length > 6 ? 'digits 9' : 'digits 6')
    if (/^[a-z]{3}-\d\d$/i.test(cell)) signs.push(/[0-2].$|3[01]$/.test(cell) ? 'maybe day' : 'short year')
    if (!first) return signs
    if (mark === '.' && form === 'day' && (first + second + last).length < 6 && !this.options.dateOrder)
      return last.length === 2 ? ['word', 'maybe version'] : undefined
    const [dmy, mdy] = readings
    signs.push(
      'ordered',
      `between ${mark}`,
      ...dateOrders.filter((_, at) => !readings[at]).map((order) => `not ${order}` as const),
    )
    if (dmy && mdy && wallTimeOf(dmy) !== wallTimeOf(mdy)) signs.push('two days')
    if (last.length <= 2) signs.push(`first ${Number(first)}`, `last ${Number(last)}`)
    return signs
  }
}

/** IP addresses and telephone numbers, which would pass for numbers. */
const addressOrPhone = /^(?:[0-2]?\d?\d(?:\.[0-2]\d\d){3}|\+\d[\d ]{7,}|\d{3} \d{3} \d{3})$/

function signsOfClock(cell: string): Sign[] | undefined {
  const clock = clockIn(cell)
  if (!clock) return /^\d{3,4}(?::[0-5]\d){1,2}$/.test(cell) ? ['time', 'unreadable'] : undefined
  if (clock.offset !== undefined) return undefined
  if (/:.*:/.test(cell)) return ['time', 'seconds']
  return /^(?:\d|2[5-9]|[3-9]\d):\d\d$/.test(cell) ? ['time', 'maybe minutes'] : ['time']
}
