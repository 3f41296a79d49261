// Read as a record, a row of totals would double every sum. But a record may be called "Total Wine".
import { isMark } from '../../columns/column.js'
import { amountIn, decimalMarks, numeral } from '../../columns/numbers.js'
import type { TotalsLayout } from '../../reading/layout.js'
import { isFilled } from './cells.js'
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

interface Labelled {
  label: string
  /** The positions of the figures after it. */
  figures: number[]
  /** Whether the row has nothing else. */
  isAlone: boolean
}

function labelled({ cells }: Row): Labelled | undefined {
  const first = cells.findIndex((cell) => /[^ \t]/.test(cell))
  const at = cells.findIndex((cell, index) => (index < labelCells || index === first) && mentionsTotal(cell))
  if (at < 0) return undefined
  const rest = [...cells.keys()].filter(
    (index) => index > at && isFilled(cells[index] as string) && !isMark(cells[index] as string),
  )
  const figures = rest.filter((index) => /\d/.test(cells[index] as string))
  if (figures.length === 0) return undefined
  return {
    label: (cells[at] as string).trim(),
    figures,
    isAlone: at === first && figures.length === rest.length,
  }
}

/** A cell's value by each decimal mark. It is 0 where it is no number. */
function valuesOf(cell = ''): number[] {
  if (/^-?\d+$/.test(cell)) return [Number(cell), Number(cell)]
  const figure = (/\d/.test(cell) && amountIn(cell.trim())?.figure) || ''
  return decimalMarks.map((mark) => Number(numeral(figure, mark)) || 0)
}

/** Whether one of a row's figures is the sum of these rows. Figures with decimals may each have been rounded. */
function addsUp({ cells }: Row, { figures, isAlone }: Labelled, rows: Row[]): boolean {
  return figures.some((position) => {
    const column = rows.map((row) => valuesOf(row.cells[position]))
    return valuesOf(cells[position]).some((figure, mark) => {
      const terms = column.map((values) => values[mark] as number).filter(Boolean)
      const tolerance = terms.every(Number.isInteger) ? 0 : Math.max(0.011, Math.abs(figure) * 1e-4)
      return (
        terms.length > (isAlone ? 0 : 1) &&
        Math.abs(terms.reduce((sum, term) => sum + term, -figure)) <= tolerance
      )
    })
  })
}

/** Finds the totals among a file's first rows, where a phrase counts if it adds up. `isAll` is whether there are no others. */
export function totalsAmong(rows: Row[], isAll: boolean): TotalsLayout {
  const lines = new Set<number>()
  const names = new Set<string>()
  let [records, groupStart]: [Row[], number] = [[], 0]
  for (const row of rows) {
    const found = labelled(row)
    const isTotals =
      found &&
      !names.has(found.label) &&
      ((found.isAlone &&
        (bareLabel.test(found.label) ||
          (totalOfSomething.test(found.label) && leavesBlanks(row, records)))) ||
        addsUp(row, found, records.slice(groupStart)) ||
        (groupStart > 0 && addsUp(row, found, records)) ||
        (isAll &&
          records.length === 0 &&
          addsUp(
            row,
            { ...found, isAlone: false },
            rows.filter((other) => !labelled(other)),
          )))
    if (found && !isTotals && !bareLabel.test(found.label)) names.add(found.label)
    if (isTotals) lines.add(row.line)
    if (isTotals) groupStart = records.length
    else records.push(row)
  }
  const kept = records.flatMap((row) => labelled(row)?.label ?? [])
  const limits = isAll ? [] : (records[0]?.cells.map((_, position) => limitOf(records, position)) ?? [])
  return { sampledTo: rows.at(-1)?.line ?? 0, lines: [...lines], names: [...new Set(kept)], limits }
}

/** Whether it leaves blank several columns that are otherwise filled. */
function leavesBlanks({ cells }: Row, above: Row[]): boolean {
  const isGap = (cell: string, position: number) =>
    !isFilled(cell) && above.every((row) => isFilled(row.cells[position] ?? ''))
  return above.length > 0 && cells.filter(isGap).length > 1
}

/** A sum of all rows is past that of the first ones, unless signs cancel. A tenth of those tell enough. */
function limitOf(rows: Row[], position: number): number {
  const step = 10
  const values = rows.flatMap((row, at) =>
    at % step === 0 ? (valuesOf(row.cells[position]).find(Boolean) ?? []) : [],
  )
  if (values.length === 0) return Number.MAX_VALUE
  const largest = Math.max(...values.map(Math.abs))
  return values.some((value) => value < 0) && values.some((value) => value > 0)
    ? 2 * largest
    : Math.max(2 * largest, (Math.abs(values.reduce((sum, value) => sum + value)) * step) / 2)
}

/** `isSampled` is whether the row is among those that the layout was made from. Below those, nothing is added up. */
export function holdsTotals(row: Row, { lines, names, limits }: TotalsLayout, isSampled: boolean): boolean {
  if (isSampled) return lines.includes(row.line)
  const found = labelled(row)
  if (!found) return false
  const { label, figures, isAlone } = found
  if (isAlone && bareLabel.test(label)) return true
  if (names.includes(label)) return false
  const isLarge = (position: number) =>
    Math.abs(valuesOf(row.cells[position]).find(Boolean) ?? 0) > (limits[position] ?? Infinity)
  return (
    figures.some(isLarge) ||
    ((isAlone || bareLabel.test(label)) && (lines.length > 0 || (isAlone && totalOfSomething.test(label))))
  )
}
