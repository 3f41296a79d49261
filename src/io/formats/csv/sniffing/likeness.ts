// Tells a header from a record, by comparing a row's cells with the cells below them.
import { isMissingMark } from '../../../columns/column.js'
import { looksNumeric } from '../../../columns/numbers/notation.js'
import { dateIn } from '../../../columns/times/notation.js'
import { isFilled } from '../dialect.js'
import type { Row } from '../reading/rows.js'

const comparedRows = 50

const isYear = (cell: string) => /^(?:19|20)\d\d$/.test(cell)

export function formOf(cell: string): 'number' | 'date' | 'text' {
  if (!/\d/.test(cell)) return 'text'
  if (looksNumeric(cell)) return 'number'
  const isDate = /^\d{1,4}[-/.]\d\d?[-/.]\d\d|^\d\d?:\d\d/.test(cell) || dateIn(cell, 'dmy')?.day
  return isDate ? 'date' : 'text'
}

/**
 * What a cell suggests about its row. A `label` stands above numbers or dates and is not one of them, and a `figure` is
 * one of them. A `year` stands above other numbers, so it may be either. A `word` comes again below.
 */
type Sign = 'label' | 'figure' | 'year' | 'word'

function signOf(cell: string, below: string[]): Sign | undefined {
  if (cell === '' || isMissingMark(cell) || below.length === 0) return undefined
  const form = formOf(below[0] as string)
  if (form === 'text' || below.some((other) => formOf(other) !== form))
    return below.includes(cell) ? 'word' : undefined
  if (formOf(cell) !== form) return 'label'
  return isYear(cell) && !below.every(isYear) ? 'year' : 'figure'
}

const gistOf = ({ text }: Row) => text.replace(/[\s"]/g, '').toLowerCase()

/** Files that were joined end to end repeat their header, so the row's repeats tell nothing. */
function comparedWith(row: Row, below: Row[]): Row[] {
  const gist = gistOf(row)
  return below.slice(0, comparedRows).filter((other) => gistOf(other) !== gist)
}

/** The row's cells that show each sign. */
export function signsOf(row: Row, rowsBelow: Row[]): Record<Sign, string[]> {
  const compared = comparedWith(row, rowsBelow)
  const signs: Record<Sign, string[]> = { label: [], figure: [], year: [], word: [] }
  for (const [index, cell] of row.cells.entries()) {
    const below = compared.map(({ cells }) => cells[index]?.trim() ?? '')
    const values = below.filter((other) => other !== '' && !isMissingMark(other))
    const sign = signOf(cell.trim(), values)
    if (sign) signs[sign].push(cell)
  }
  return signs
}

const usualName =
  /^(?:(?:first|last|full|user)[ _]?)?name$|^(?:id|key|code|type|title|label|description|status|category|city|country|address|e-?mail|phone|value|nom|nombre|naam|vorname|ville|stadt|ort)$/i

export const countUsualNames = ({ cells }: Row): number => cells.filter((cell) => usualName.test(cell)).length

/** Whether it has labels above numbers or dates. A name such as `10` may be like the cells below it. */
export function looksLikeHeader(row: Row, below: Row[]): boolean {
  const { label, year, figure, word } = signsOf(row, below)
  const values = figure.length + word.length
  const standsOut = isNumbered(row) && below.slice(0, 1).some((next) => !isNumbered(next))
  return label.length > values || (values === 0 && year.length > 1) || standsOut
}

export function looksLikeRecord(row: Row, below: Row[]): boolean {
  if (namesFrame(row)) return false
  if (row.cells.filter(isFilled).every(looksNumeric)) return true
  if (isNumbered(row)) return false
  if (comparedWith(row, below).length === 0)
    return row.cells.some((cell) => formOf(cell) !== 'text' && !isYear(cell))
  const { label, figure, word } = signsOf(row, below)
  return figure.length + Math.max(0, word.length - countUsualNames(row)) > label.length
}

/** A data frame leaves its index unnamed, and its columns may be numbered from 0 or 1, or be years. */
export function namesFrame({ cells: [index, ...names] }: Row): boolean {
  const countsFrom = (first: number) => names.every((name, position) => name === String(first + position))
  const isNumbering = countsFrom(0) || (names.length > 1 && countsFrom(1)) || names.every(isYear)
  return index === '' && names.length > 0 && isNumbering
}

/** Whether the row's numbers rise in equal steps, as the names of columns for days or sizes do. */
function isNumbered({ cells }: Row): boolean {
  const numbers = cells.filter((cell) => /^\d+$/.test(cell)).map(Number)
  const [first = 0, second = 0] = numbers
  const step = second - first
  return numbers.length > 2 && step > 0 && numbers.every((number, index) => number === first + index * step)
}

export const isWide = (row: Row): boolean => row.cells.length > 1
