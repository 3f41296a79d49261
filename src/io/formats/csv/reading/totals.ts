// Read as a record, a row of totals would double every sum. But a record may be called "Total Wine".
import { isMissingMark } from '../../../columns/column.js'
import { amountIn, decimalMarks, looksNumeric, numeral } from '../../../columns/numbers/notation.js'
import type { TotalsLayout } from '../../../reading/layout.js'
import { isFilled } from '../dialect.js'
import type { Row } from './rows.js'

/** By itself before figures, each of these is enough. */
const sureWords =
  `total,totals,grand total,subtotal,subtotals,sub total,sub-total,sum,summe,gesamt,gesamtsumme,zwischensumme,totaal,totale,totalt,итого,合计,合計,总计,總計,小计,小計,합계`.split(
    ',',
  )
/** A label mentions a total if it starts or ends with one of these. */
export const totalWords = sureWords.concat(
  `totales,totaux,totais,eindtotaal,subtotaal,sums,summa,suma,soma,somma,somme,gesamtbetrag,gesamtergebnis,insgesamt,overall,razem,celkem,yhteensä,toplam,i alt,всего`.split(
    ',',
  ),
)

const anyOf = (words: string[]) => `(?:${words.join('|')})`
const letter = '[a-z\\u00c0-\\u04ff]'
const bareLabel = new RegExp(`^${anyOf(sureWords)}:?$`, 'i')
const mention = new RegExp(`^${anyOf(totalWords)}(?!${letter})|(?<!${letter})${anyOf(totalWords)}:?$`, 'i')
/** Phrases that are seldom a name. */
const totalOfSomething = /\btotals?:?$|^(?:sub-?)?totals? (?:for|of)\b|^sub-?total|:$/i

export const mentionsTotal = (cell: string): boolean => cell.length <= 80 && mention.test(cell.trim())

/** A label stands in one of this many first cells, or is the first filled one. */
export const labelCells = 3

/** A row that mentions a total before figures. */
interface Suspect {
  label: string
  /** The positions of the figures. */
  figures: number[]
  /** Whether the row has nothing else. */
  isAlone: boolean
  /** Whether that is enough: the label is a sure word, or a phrase such as "March total" in a row with blanks. */
  isSure: boolean
}

function suspectIn({ cells }: Row): Suspect | undefined {
  const first = cells.findIndex((cell) => /[^ \t]/.test(cell))
  const at = cells.findIndex((cell, index) => (index < labelCells || index === first) && mentionsTotal(cell))
  if (at < 0) return undefined
  const rest = cells.flatMap((cell, index) =>
    index > at && isFilled(cell) && !isMissingMark(cell) ? index : [],
  )
  const figures = rest.filter((index) => /\d/.test(cells[index] as string))
  if (figures.length === 0) return undefined
  const label = (cells[at] as string).trim()
  const isAlone = at === first && figures.length === rest.length
  const blanks = (figures[0] as number) - 1
  const isSure = isAlone && (bareLabel.test(label) || (blanks > 1 && totalOfSomething.test(label)))
  return { label, figures, isAlone, isSure }
}

/** A cell's value by each decimal mark. It is 0 where it is no number. */
function valuesOf(cell = ''): number[] {
  if (/^-?\d+$/.test(cell)) return [Number(cell), Number(cell)]
  const figure = (/\d/.test(cell) && amountIn(cell.trim())?.figure) || ''
  return decimalMarks.map((mark) => Number(numeral(figure, mark)) || 0)
}

/** Some rows, and the sums of those of their columns that have been asked for. */
class Sums {
  readonly #columns = new Map<string, { rows: number; terms: number; sum: number; isWhole: boolean }>()

  constructor(readonly rows: Row[] = []) {}

  /** Whether one of a row's figures is the sum of so many terms or more. Figures with decimals may each be rounded. */
  areIn({ cells }: Row, { figures }: Pick<Suspect, 'figures'>, leastTerms: number): boolean {
    return figures.some((position) =>
      valuesOf(cells[position]).some((figure, mark) => {
        const { terms, sum, isWhole } = this.#columnAt(position, mark)
        const tolerance = isWhole ? 0 : Math.max(0.011, Math.abs(figure) * 1e-4)
        return terms >= leastTerms && Math.abs(sum - figure) <= tolerance
      }),
    )
  }

  #columnAt(position: number, mark: number) {
    const column = this.#columns.get(`${position} ${mark}`) ?? { rows: 0, terms: 0, sum: 0, isWhole: true }
    this.#columns.set(`${position} ${mark}`, column)
    for (; column.rows < this.rows.length; column.rows++) {
      const term = valuesOf(this.rows[column.rows]?.cells[position])[mark] as number
      column.terms += Number(term !== 0)
      column.sum += term
      column.isWhole &&= Number.isInteger(term)
    }
    return column
  }
}

/**
 * Finds the totals among a file's first rows. A label that is not sure counts if the row adds up all the records above
 * it, or those since the last totals, or those below it as far as the next such label. `isAll` is whether there are no
 * other rows.
 */
export function totalsAmong(rows: Row[], isAll: boolean): TotalsLayout {
  const suspects = rows.map(suspectIn)
  const [lines, names] = [[] as number[], new Set<string>()]
  const records = new Sums()
  let group = new Sums()

  function addsUp(at: number, suspect: Suspect): boolean {
    const next = suspects.findIndex((other, index) => other && index > at)
    const below = new Sums(rows.slice(at + 1, next < 0 ? undefined : next))
    const row = rows[at] as Row
    const leastTerms = suspect.isAlone ? 1 : 2
    return (
      group.areIn(row, suspect, leastTerms) || records.areIn(row, suspect, 2) || below.areIn(row, suspect, 2)
    )
  }

  for (const [at, row] of rows.entries()) {
    const suspect = suspects[at]
    const isName = suspect && names.has(suspect.label) && !bareLabel.test(suspect.label)
    if (suspect && (suspect.isSure || (!isName && addsUp(at, suspect)))) {
      lines.push(row.line)
      group = new Sums()
    } else {
      if (suspect) names.add(suspect.label)
      records.rows.push(row)
      group.rows.push(row)
    }
  }
  const last = isAll && records.rows.at(-1)
  if (last && isUnlabelledSum(last, records.rows.slice(0, -1))) lines.push(last.line)
  const positions = isAll ? [] : [...(rows[0]?.cells.keys() ?? [])]
  const limits = positions.map((position) => limitOf(records.rows, position))
  return { sampledTo: rows.at(-1)?.line ?? 0, lines, names: [...names], limits }
}

/**
 * Whether a row adds up the rows above it, and lacks a cell that they all have. If that is their label, one figure that adds
 * up is enough. Under a label of its own, such as "Closing balance", each figure must.
 */
function isUnlabelledSum(row: Row, above: Row[]): boolean {
  const filled = row.cells.flatMap((cell, position) => (isFilled(cell) ? position : []))
  const figures = filled.filter((position) => looksNumeric(row.cells[position] as string))
  const lacks = (position: number) =>
    !filled.includes(position) && above.every(({ cells }) => isFilled(cells[position] ?? ''))
  const sums = new Sums(above)
  const addingUp = figures.filter((position) => sums.areIn(row, { figures: [position] }, 3))
  if (addingUp.length === 0) return false
  if (figures.length === filled.length) return lacks(0)
  return filled.length === addingUp.length + 1 && row.cells.some((_, position) => lacks(position))
}

/** A sum of all rows is past that of the first ones, unless signs cancel. A tenth of those tell enough. */
function limitOf(rows: Row[], position: number): number {
  const step = 10
  const values = rows.flatMap((row, at) =>
    at % step === 0 ? (valuesOf(row.cells[position]).find(Boolean) ?? []) : [],
  )
  if (values.length === 0) return Number.MAX_VALUE
  const largest = Math.max(...values.map(Math.abs))
  const cancels = values.some((value) => value < 0) && values.some((value) => value > 0)
  const sum = cancels ? 0 : Math.abs(values.reduce((sum, value) => sum + value)) * step
  return Math.max(2 * largest, sum / 2)
}

/** For a row below those that the layout was made from. Nothing is added up there, so a figure's size must tell. */
export function holdsLaterTotals(row: Row, { lines, names, limits }: TotalsLayout): boolean {
  const suspect = suspectIn(row)
  if (!suspect || suspect.isSure) return suspect !== undefined
  const { label, figures, isAlone } = suspect
  const isLarge = (position: number) =>
    Math.abs(valuesOf(row.cells[position]).find(Boolean) ?? 0) > (limits[position] ?? Infinity)
  const isLikeEarlier =
    lines.length > 0 && (bareLabel.test(label) || (isAlone && totalOfSomething.test(label)))
  return !names.includes(label) && (isLikeEarlier || figures.some(isLarge))
}
