import { looksNumeric } from '../../../columns/numbers.js'
import { isFilled } from '../cells.js'
import type { Row } from '../rows.js'
import { formOf, hasMoreLabels, isNumbered, looksLikeData, looksLikeHeader, namesFrame } from './likeness.js'

export const isWide = (row: Row): boolean => row.cells.length > 1

/** Whether these first rows reach past any title, to a header and a row below it. */
export function showsHeader(rows: Row[]): boolean {
  return rows.some(isWide) ? rows.filter((row) => !isOneCell(row)).length > 1 : rows.length > 1
}

/** Spreadsheets pad a title with empty cells. `,amount` is no title, but a header over an index and one column. */
function isOneCell({ cells }: Row): boolean {
  return cells.filter(isFilled).length === 1 && !(cells.length === 2 && cells[0] === '')
}

/**
 * What leading rows with one filled cell are. A `likely` title is skipped with a warning, and a `possible` one is read
 * as the header, with a warning.
 */
type TitleSign = 'sure' | 'likely' | 'possible' | 'none'

interface Title {
  /** The number of rows to skip. */
  length: number
  /** The two rows that could each be the header, if the choice is a guess. */
  rivals?: [upper: Row, lower: Row]
}

/** Leading one-cell rows are a title if a table of wider ones follows them, and they cannot be a part of it. */
export function titleOf(rows: Row[]): Title {
  const length = rows.findIndex((row) => !isOneCell(row))
  const [header, ...body] = rows.slice(length)
  if (length < 1 || !header || body.length === 0 || ![header, ...body].every(isWide)) return { length: 0 }
  // A row with no separator is too short to be this table's. One that is padded could be its header, or a record.
  const padded = rows.findIndex(isWide)
  if (padded === length) {
    const isGuess = mayHeadOneColumn(rows.slice(0, length), header, body)
    return { length, ...(isGuess && { rivals: [rows[0] as Row, header] }) }
  }
  const sign = signOfTitle(rows.slice(padded, length), header, body)
  const isGuess = sign === 'likely' || sign === 'possible'
  return {
    length: sign === 'sure' || sign === 'likely' ? length : padded,
    ...(isGuess && { rivals: [rows[padded] as Row, header] }),
  }
}

/** Whether the rows could as well be one column whose cells have commas in them, as `Lee, Ann` under `author`. */
function mayHeadOneColumn(title: Row[], header: Row, body: Row[]): boolean {
  const isSetApart = header.line > (title.at(-1) as Row).line + 1
  if (isSetApart || !header.text.includes(',') || countUsualNames(header.cells) > 0) return false
  if (hasMoreLabels(header, body) || looksLikeHeader(header, body) || isNumbered(header)) return false
  return header.text.includes(', ') || isWordedAsName(title[0]?.cells[0] ?? '')
}

/** Weighs padded rows as a title above this header, against the start of a table with unnamed columns. */
function signOfTitle(title: Row[], header: Row, body: Row[]): TitleSign {
  const last = title.at(-1) as Row
  const position = last.cells.findIndex(isFilled)
  const [above = '', name = ''] = [last.cells[position], header.cells[position]]
  const isFilledBelow = (index: number) => body.some(({ cells }) => isFilled(cells[index] ?? ''))
  const hasLabels = looksLikeHeader(header, body)
  if (title.some(namesFrame) || (position > 0 && header.cells.every(looksNumeric))) return 'none'
  // `,,score` above `model,seed,` has the one name that the header lacks.
  if (position > 0 && !isFilled(name) && isFilledBelow(position)) return hasLabels ? 'likely' : 'none'

  const isSetApart = header.line > last.line + 1
  const isSparse = body.filter(isOneCell).length >= body.length / 2
  const usualNames = countUsualNames(header.cells)
  // In a list with one column of notes, the first note may be a word and the later ones numbers.
  const isPair = header.cells.length === 2
  const mayBeList = isSparse || (isPair && (title.length > 1 || styleOf(name) === 'code'))
  const continuesList =
    isSparse || (title.length > 1 && styleOf(above) === 'code' && styleOf(name) === 'code')
  const isNamesRow =
    usualNames > 1 || (!isPair && header.cells.every(isFilled) && hasMoreLabels(header, body))
  if (continuesList && !isSetApart && !isNamesRow) return 'none'

  // A title seldom stands in the last column, as the name in `,,score` does.
  const isOverLast = position === last.cells.length - 1
  const hasUsualName = usualNames > 0 && !(isPair && title.length > 1)
  const isSure = isSetApart || usualNames > 1 || (hasLabels && (hasUsualName || !(mayBeList || isOverLast)))
  const sign = isSure ? 'sure' : 'likely'
  if (hasMoreLabels(header, body) || hasLabels || isNumbered(header)) return sign
  const isAllWords =
    position === 0 &&
    header.cells.every((cell, index) => (isFilled(cell) ? formOf(cell) === 'text' : !isFilledBelow(index)))
  // A header would hardly name only the first of many columns.
  if (isAllWords && !isSparse && header.cells.filter(isFilled).length > 4) return sign
  if (looksLikeData(header, body) || (isPair && header.cells.some(looksNumeric))) return 'none'
  if (usualNames > 0 || (isSetApart && !isSparse)) return sign
  if (!isAllWords) return 'none'
  return isWordedAsTitle(title, body) || (title.length === 1 && headsFullTable(above, header, body))
    ? sign
    : 'possible'
}

const isWordedAsName = (text: string) => usualName.test(text) || /^[\p{Ll}\d_]+$/u.test(text)

/** Whether a row of words under one word is the header: its first is written unlike those below, or the table is wide. */
function headsFullTable(above: string, header: Row, body: Row[]): boolean {
  const names = header.cells.filter(isFilled)
  if (body.some(isOneCell) || names.some((name) => styleOf(name) === 'code')) return false
  return standsOut(header, 0, body) || (names.length > 2 && !usualName.test(above))
}

/** A title is not written as a column's name is. Several single words, one to a line, are a list. */
function isWordedAsTitle(title: Row[], body: Row[]): boolean {
  const [first = '', ...others] = title.map(({ cells }) => cells.find(isFilled) as string)
  if (isWordedAsName(first)) return false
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

const standsOut = ({ cells: names }: Row, index: number, body: Row[]) =>
  body.every(({ cells }) => styleOf(cells[index] ?? '') !== styleOf(names[index] ?? ''))

/**
 * Whether rows of text are a title, a header and a table, and not one column of lists. Lists vary in length, and
 * nothing sets the first of them apart from the others.
 */
export function seemsTitled(title: Row[], header: Row, body: Row[]): boolean {
  const names = header.cells
  if (body.length === 0 || body.some(({ cells }) => cells.length !== names.length)) return false
  if (names.some((name) => styleOf(name) === 'code')) return false
  return (
    title.slice(0, 1).some(readsAsTitle) ||
    countUsualNames(names) > 0 ||
    names.filter((_, index) => standsOut(header, index, body)).length * body.length > 1
  )
}
