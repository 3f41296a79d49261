// Tells a header from a record, by comparing a row's cells with the cells below them.

import { isMark } from '../../../columns/column.js'
import { dateIn } from '../../../columns/dates.js'
import { looksNumeric } from '../../../columns/numbers.js'
import { isFilled } from '../cells.js'
import type { Row } from '../rows.js'

const comparedRows = 50

const isYear = (cell: string) => /^(?:19|20)\d\d$/.test(cell)

function formOf(cell: string): 'number' | 'date' | 'text' {
  if (!/\d/.test(cell)) return 'text'
  if (looksNumeric(cell)) return 'number'
  return /^\d{1,4}[-/.]\d\d?[-/.]\d\d|^\d\d?:\d\d/.test(cell) || (dateIn(cell, 'dmy')?.day ?? 0) > 0
    ? 'date'
    : 'text'
}

/**
 * What a cell suggests about its row. A `label` stands above numbers or dates and is not one of them. A `year` stands
 * above other numbers, so it may be either. A `value` is like the cells below it.
 */
type Sign = 'label' | 'year' | 'value' | undefined

function signOf(cell: string, below: string[]): Sign {
  if (!isFilled(cell) || isMark(cell)) return undefined
  const form = formOf(cell)
  if (below.length === 0) return undefined
  const formBelow = formOf(below[0] as string)
  if (formBelow === 'text' || below.some((other) => formOf(other) !== formBelow)) {
    return below.includes(cell) ? 'value' : undefined
  }
  if (form !== formBelow) return 'label'
  return isYear(cell) && !below.every(isYear) ? 'year' : 'value'
}

function countSigns(row: Row, rowsBelow: Row[]): Record<NonNullable<Sign>, number> {
  // Files that were joined end to end repeat their header.
  const compared = rowsBelow.slice(0, comparedRows).filter(({ text }) => text !== row.text)
  const counts = { label: 0, year: 0, value: 0 }
  for (const [index, cell] of row.cells.entries()) {
    const below = compared.map(({ cells }) => cells[index]?.trim() ?? '')
    const sign = signOf(
      cell.trim(),
      below.filter((other) => other !== '' && !isMark(other)),
    )
    if (sign) counts[sign]++
  }
  return counts
}

const usualName =
  /^(?:(?:first|last|full|user)[ _]?)?name$|^(?:id|key|code|type|title|label|description|status|category|city|country|address|e-?mail|phone|value|nom|nombre|naam|vorname|ville|stadt|ort)$/i

export const countUsualNames = ({ cells }: Row): number => cells.filter((cell) => usualName.test(cell)).length

/** Whether it has labels above numbers or dates. A name such as `10` may be like the cells below it. */
export function looksLikeHeader(row: Row, below: Row[]): boolean {
  const { label, year, value } = countSigns(row, below)
  return label > value || (value === 0 && year > 1) || isNumbered(row)
}

export function looksLikeData(row: Row, below: Row[]): boolean {
  if (isNumbered(row) || namesFrame(row)) return false
  if (below.length === 0) return row.cells.some((cell) => formOf(cell) !== 'text' && !isYear(cell))
  const { label, value } = countSigns(row, below)
  return value > label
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

/** Spreadsheets pad a title with empty cells. `,amount` is no title, but a header over an index and one column. */
export function isOneCell({ cells }: Row): boolean {
  return cells.filter(isFilled).length === 1 && !(cells.length === 2 && cells[0] === '')
}
