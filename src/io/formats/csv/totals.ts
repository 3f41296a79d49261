// Read as a record, a last row of totals would double every sum. But a record may be called "Total Wine".
import { show } from '../../../support/errors.js'
import type { Input } from '../../bytes/input.js'
import type { Sink } from '../../bytes/sink.js'
import { numeral, withoutUnit } from '../../columns/numbers.js'
import { isFilled } from './cells.js'
import type { Row } from './rows.js'
import { firstRows, type Table } from './table.js'

const bareLabel = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale|итого|合计|合計):?$/i
const totalWord =
  /(?<!\p{L})(?:(?:sub|grand|eind)?tota(?:l[est]?|les|al|ux|is)|sums?|summa|s[ou]mm?[ae]|\p{L}*summe|gesamt\p{L}*|insgesamt|overall|razem|celkem|yhteensä|toplam|i alt|итого|всего)(?!\p{L})|[合总總小][计計]|합계/iu
/** Phrases that are seldom a name. */
const totalOfSomething = /\btotals?:?$|^totals? (?:for|of)\b|:$/i

const mentionsTotal = (cell: string) => cell.length <= 80 && totalWord.test(cell)
const figureIn = (cell: string, mark: '.' | ',') => Number(numeral(withoutUnit(cell), mark))

/** One figure of a row, by one decimal mark, and the cells above it. */
class Addition {
  sum = 0
  count = 0
  largest = 0
  #isWhole = true
  readonly #signs = new Set<number>()

  constructor(
    private readonly position: number,
    private readonly mark: '.' | ',',
    readonly figure: number,
  ) {}

  add({ cells }: Row): void {
    const addend = figureIn(cells[this.position] ?? '', this.mark)
    if (!addend) return
    this.sum += addend
    this.count++
    this.largest = Math.max(this.largest, Math.abs(addend))
    this.#isWhole &&= Number.isInteger(addend)
    this.#signs.add(Math.sign(addend))
  }

  /** Figures with decimals may each have been rounded. */
  get addsUp(): boolean {
    const tolerance = this.#isWhole ? 0 : Math.max(0.011, Math.abs(this.figure) * 1e-4)
    return this.count > 0 && Math.abs(this.sum - this.figure) <= tolerance
  }

  get hasBothSigns(): boolean {
    return this.#signs.size > 1
  }

  /** Whether more cells like these could make the sum. */
  get couldAddUp(): boolean {
    return this.count > 1 && (this.hasBothSigns || this.figure / this.sum >= 1)
  }
}

/** Weighs a row that mentions a total against the rows above it, which it is shown in turn. */
export class TotalsTrial {
  readonly #labelAt: number
  readonly #additions: Addition[]
  readonly #isLabelAndFigures: boolean
  /** The positions at which the row is empty, and every row above is filled. */
  #blanks: number[]
  #rowsAbove = 0
  #isLabelUsual = false

  static of(row: Row): TotalsTrial | undefined {
    return row.cells.some(mentionsTotal) ? new TotalsTrial(row) : undefined
  }

  private constructor(readonly row: Row) {
    const { cells } = row
    const labelAt = cells.findIndex(mentionsTotal)
    const [first, ...others] = cells.filter(isFilled)
    this.#labelAt = labelAt
    this.#isLabelAndFigures =
      first === cells[labelAt] && others.length > 0 && others.every((cell) => /\d/.test(cell))
    this.#blanks = [...cells.keys()].filter((position) => !isFilled(cells[position] as string))
    this.#additions = cells
      .flatMap((cell, position) =>
        (['.', ','] as const).map(
          (mark) => new Addition(position, mark, position > labelAt ? figureIn(cell, mark) : NaN),
        ),
      )
      .filter(({ figure }) => !Number.isNaN(figure))
  }

  add(above: Row): void {
    if (++this.#rowsAbove <= firstRows) {
      this.#isLabelUsual ||= mentionsTotal(above.cells[this.#labelAt] ?? '')
      this.#blanks = this.#blanks.filter((position) => isFilled(above.cells[position] ?? ''))
    }
    for (const addition of this.#additions) addition.add(above)
  }

  /** A label such as "Total" before figures is enough. A phrase could be a name, so it needs more. */
  get isPlain(): boolean {
    const label = this.row.cells[this.#labelAt] as string
    if (!this.#isLabelAndFigures) return false
    return bareLabel.test(label) || (this.standsOut && totalOfSomething.test(label))
  }

  /** Whether it leaves blank several columns that are otherwise filled. */
  get standsOut(): boolean {
    return this.#isLabelAndFigures && !this.#isLabelUsual && this.#rowsAbove > 0 && this.#blanks.length > 1
  }

  get hasFigures(): boolean {
    return this.#additions.length > 0
  }

  /** The verdict, once it has seen all the rows above. */
  get isTotals(): boolean {
    return (
      this.isPlain ||
      this.#additions.some(({ addsUp, count }) => addsUp && (count > 1 || this.#isLabelAndFigures))
    )
  }

  /** Whether the first rows leave the verdict open. */
  get couldBeTotals(): boolean {
    return this.isPlain || this.#open.length > 0
  }

  /** The verdict on a stream, of which only the first rows are at hand. */
  get isLikelyTotals(): boolean {
    return (
      this.isPlain ||
      this.#open.some(({ hasBothSigns, figure, largest }) => !hasBothSigns || Math.abs(figure) > largest)
    )
  }

  get #open(): Addition[] {
    if (this.#isLabelUsual) return []
    return this.#additions.filter(
      ({ couldAddUp, hasBothSigns }) => couldAddUp && (this.#isLabelAndFigures || !hasBothSigns),
    )
  }
}

/** The trial of a row against the table's first rows. `isComplete` is whether those are all that is above it. */
export function trialOf(row: Row, body: Row[]): { trial: TotalsTrial; isComplete: boolean } | undefined {
  const trial = TotalsTrial.of(row)
  if (!trial) return undefined
  for (const above of body) if (above !== row) trial.add(above)
  return { trial, isComplete: body.at(-1) === row }
}

const lastRow = ({ text }: Row) => `the last row (${show(text)})`

export function totalsError(input: Input, row: Row): Error {
  const choices = `${input.spell('totals', 'skip')} or ${input.spell('totals', 'keep')}`
  return input.error(row.line, `${lastRow(row)} looks like totals, not a record. Pass ${choices}`)
}

/** Holds back a row that may be totals until it proves not to be the last. */
export class TotalsGuard implements Sink<Row[]> {
  /** The last row, if only the sums of the whole file can tell what it is. */
  doubtful: Row | undefined
  #held: Row | undefined

  constructor(
    private readonly table: Table,
    private readonly next: Sink<Row[]>,
    private readonly canReadAgain: boolean,
  ) {}

  get isHolding(): boolean {
    return this.#held !== undefined
  }

  write(rows: Row[]): void {
    const all = this.#held ? [this.#held, ...rows] : rows
    const last = all.at(-1)
    this.#held = last && this.table.options.totals !== 'keep' && this.#isSuspect(last) ? last : undefined
    this.next.write(this.#held ? all.slice(0, -1) : all)
  }

  flush(): void {
    this.next.flush()
  }

  end(): void {
    const verdict = this.#held ? this.#verdictOn(this.#held) : 'record'
    if (verdict === 'doubtful') this.doubtful = this.#held
    else this.settle(verdict === 'totals')
  }

  settle(isTotals: boolean): void {
    const { input, options, body } = this.table
    const row = this.#held
    this.#held = undefined
    if (row && !isTotals) this.next.write([row])
    this.next.end()
    if (!row) return
    if (isTotals && options.totals !== 'skip') throw totalsError(input, row)
    if (!isTotals && (options.totals === 'skip' || trialOf(row, body)?.trial.standsOut)) {
      const advice = `If it is none, pass ${input.spell('skip', [row.line])}`
      input.warn(
        row.line,
        `${lastRow(row)} is read as a record, since it does not hold the sum of a column. ${advice}`,
      )
    }
  }

  /** A stream may be live, so there a row waits only if it would be taken for totals. */
  #isSuspect(row: Row): boolean {
    if (!this.canReadAgain) return this.#verdictOn(row) === 'totals'
    const trial = TotalsTrial.of(row)
    return trial !== undefined && (trial.hasFigures || trial.isPlain)
  }

  #verdictOn(row: Row): 'record' | 'totals' | 'doubtful' {
    const { input, body } = this.table
    const { trial, isComplete } = trialOf(row, input.isPastStart ? [] : body) ?? {}
    if (!trial) return 'record'
    if (isComplete || trial.isPlain) return trial.isTotals ? 'totals' : 'record'
    if (!this.canReadAgain) return trial.isLikelyTotals ? 'totals' : 'record'
    return input.isPastStart || trial.couldBeTotals ? 'doubtful' : 'record'
  }
}

/** A second pass over a file, which sums the columns above its last row. It stops if the first rows settle the matter. */
export class TotalsCheck implements Sink<Row[]> {
  isDone = false
  isTotals = false
  readonly #trial: TotalsTrial
  #previous: Row | undefined
  #count = 0

  constructor(last: Row) {
    this.#trial = TotalsTrial.of(last) as TotalsTrial
  }

  write(rows: Row[]): void {
    for (const row of rows) {
      if (this.#previous) this.#trial.add(this.#previous)
      this.#previous = row
      if (this.#count++ === firstRows) this.isDone = !this.#trial.couldBeTotals
    }
  }

  flush(): void {}

  end(): void {
    this.isTotals = !this.isDone && this.#trial.isTotals
  }
}
