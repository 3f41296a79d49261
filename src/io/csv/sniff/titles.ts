import { looksNumeric } from '../../columns/numbers.js'
import { isFilled } from '../cells.js'
import type { Row } from '../rows.js'
import { isNumbered, looksLikeData, looksLikeHeader, namesFrame } from './likeness.js'

export const isWide = (row: Row): boolean => row.cells.length > 1

/** Whether these first rows reach past any title, to a header and a row below it. */
export function showsHeader(rows: Row[]): boolean {
  return rows.some(isWide) ? rows.filter((row) => !isOneCell(row)).length > 1 : rows.length > 1
}

/** Spreadsheets pad a title with empty cells. `,amount` is no title, but a header over an index and one column. */
function isOneCell({ cells }: Row): boolean {
  return cells.filter(isFilled).length === 1 && !(cells.length === 2 && cells[0] === '')
}

/** The number of leading one-cell rows, if a table of wider ones follows them and they cannot be a part of it. */
export function titleLength(rows: Row[]): number {
  const length = rows.findIndex((row) => !isOneCell(row))
  const [header, ...body] = rows.slice(length)
  if (length < 1 || !header || body.length === 0 || ![header, ...body].every(isWide)) return 0
  // A row with no separator is too short to be the table's. One that is padded could be its header, or a record.
  const padded = rows.findIndex(isWide)
  return padded === length || signOfTitle(rows.slice(padded, length), header, body) ? length : padded
}

/** The first padded line of a title, if that could also be the table's header. */
export function doubtfulTitle(title: Row[], header: Row, body: Row[]): Row | undefined {
  const padded = title.filter(isWide)
  return padded.length > 0 && signOfTitle(padded, header, body) === 'weak' ? padded[0] : undefined
}

/** How surely padded lines with one filled cell are a title above this header, and not the start of a sparse table. */
function signOfTitle(title: Row[], header: Row, body: Row[]): 'strong' | 'weak' | undefined {
  const last = title.at(-1) as Row
  const position = last.cells.findIndex(isFilled)
  const [above = '', name = ''] = [last.cells[position], header.cells[position]]
  const [isSparse, isSetApart] = [
    body.filter(isOneCell).length >= body.length / 2,
    header.line > last.line + 1,
  ]
  const isFilledBelow = (index: number) => body.some(({ cells }) => isFilled(cells[index] ?? ''))
  const hasLabels = looksLikeHeader(header, body)
  const usualNames = countUsualNames(header.cells)

  if (title.some(namesFrame) || (isSparse && !isSetApart)) return undefined
  if (styleOf(above) === 'code' && styleOf(name) === 'code' && title.length > 1) return undefined
  // `,,score` above `model,seed,` has the one name that the header lacks.
  if (position > 0 && !isFilled(name) && isFilledBelow(position)) return hasLabels ? 'weak' : undefined
  // In a list with one column of notes, the first note may be a word and the later ones numbers.
  const mayBeList = header.cells.length === 2 && (title.length > 1 || styleOf(name) === 'code')
  const isSure = isSetApart || usualNames > 1 || (hasLabels && (usualNames > 0 || !mayBeList))
  const sign = isSure ? 'strong' : 'weak'
  if (hasLabels || isNumbered(header)) return sign

  const isAllWords =
    position === 0 &&
    header.cells.every((cell, index) => (isFilled(cell) ? !looksNumeric(cell) : !isFilledBelow(index)))
  // A header would hardly name only the first of many columns.
  if (isAllWords && !isSparse && header.cells.filter(isFilled).length > 4) return sign
  if (looksLikeData(header, body) || (last.cells.length === 2 && header.cells.some(looksNumeric)))
    return undefined
  if (usualNames > 0 || (isSetApart && !isSparse)) return sign
  return isAllWords && isWordedAsTitle(title, body) ? sign : undefined
}

/** A title is not written as a column's name is. Several single words, one to a line, are a list. */
function isWordedAsTitle(title: Row[], body: Row[]): boolean {
  const [first = '', ...others] = title.map(({ cells }) => cells.find(isFilled) as string)
  if (usualName.test(first) || /^[\p{Ll}\d_]+$/u.test(first)) return false
  return others.length === 0 || (first.includes(' ') && !body.some(isOneCell))
}

const usualName =
  /^(?:(?:first|last|full|user)[ _]?)?name$|^(?:id|key|code|type|title|label|description|status|category|city|country|address|e-?mail|phone|value|nom|nombre|naam|vorname|ville|stadt|ort)$/i

export const countUsualNames = (cells: string[]): number =>
  cells.filter((cell) => usualName.test(cell)).length

/** A column's name is short. A title may be a phrase, hold a year or end in a colon. */
const readsAsTitle = ({ cells }: Row) =>
  /\S+ +\S+ +\S+ +\S| (?:19|20)\d\d\b|:$/.test(cells.find(isFilled)?.trim() ?? '')

/** Tells `name` from `Ann`, `NAME` and `ann@example.com`. */
function styleOf(cell: string): string {
  if (/[\d@/]/.test(cell)) return 'code'
  if (cell === cell.toLowerCase()) return 'lower'
  return cell === cell.toUpperCase() ? 'upper' : 'mixed'
}

/**
 * Whether rows of text are a title, a header and a table, and not one column of lists. Lists vary in length, and
 * nothing sets the first of them apart from the others.
 */
export function seemsTitled(title: Row[], { cells: names }: Row, body: Row[]): boolean {
  if (body.length === 0 || body.some(({ cells }) => cells.length !== names.length)) return false
  if (names.some((name) => styleOf(name) === 'code')) return false
  const standsOut = (name: string, index: number) =>
    body.every(({ cells }) => styleOf(cells[index] ?? '') !== styleOf(name))
  return (
    title.slice(0, 1).some(readsAsTitle) ||
    countUsualNames(names) > 0 ||
    names.filter(standsOut).length * body.length > 1
  )
}
