// Leading rows of one filled cell may be a title, or the header of one column, or a header that names only one column.
import { show } from '../../../../support/errors.js'
import type { Input } from '../../../bytes/input.js'
import { isFilled } from '../dialect.js'
import { commentError, commentMark } from '../reading/non-records.js'
import type { Row } from '../reading/rows.js'
import { countUsualNames, isWide, looksLikeHeader, namesFrame, signsOf } from './likeness.js'

/** Spreadsheets pad a title with empty cells. `,amount` is no title, but a header over an index and one column. */
const isOneCell = ({ cells }: Row) =>
  cells.filter(isFilled).length === 1 && !(cells.length === 2 && cells[0] === '')

const textOf = ({ cells }: Row) => (cells.find(isFilled) as string).trim()

/** The number of rows above the header. It throws if that is not sure. */
export function titleLengthOf(rows: Row[], input: Input, separator: string): number {
  const length = rows.findIndex((row) => !isOneCell(row))
  const [next, ...body] = rows.slice(length)
  const [first, last] = [rows[0] as Row, rows[length - 1]]
  if (!last || !next || body.filter(isWide).length <= body.length / 2) return 0
  const padded = rows.findIndex(isWide)
  if (namesFrame(last)) return padded
  if (next.line > last.line + 1) return length

  const hasLabels = looksLikeHeader(next, body)
  const seemsTitle =
    hasLabels || countUsualNames(next) > 0 || (rows.slice(0, length).some(isPhrase) && mayBeNames(next, body))
  if (isWide(last)) {
    if (!hasLabels && signsOf(next, body).figure.length > 0) return padded
    if (seemsTitle !== seemsHeader(rows, length)) return seemsTitle ? length : padded
  } else if (seemsTitle || !mayHeadLists(first, next, separator)) return length

  if (commentMark(first)) throw commentError(input, first, input.spell('header', first.line))
  const ifHeader = isWide(last)
    ? `${input.spell('header', first.line)} if it is the header`
    : `${input.spell('separator', separator === ',' ? '\t' : ',')} if it is the header of one column`
  const choices = `${input.spell('header', next.line)} if it is a title, or ${ifHeader}`
  throw input.error(first.line, `${show(first.text)} may be a title or the header. Pass ${choices}`)
}

/** Where the header has a title of so many rows, each repeat of the header may have one too. */
export function laterTitlesAmong(
  rows: Row[],
  length: number,
  isRepeat: (row: Row) => unknown,
  input: Input,
): Row[] {
  return rows.flatMap((row, at) => {
    const [above, ...title] = at > 2 * length && isRepeat(row) ? rows.slice(at - length - 1, at) : []
    const [first] = title
    if (!above || !first || !title.every(isOneCell)) return []
    if (first.line > above.line + 1 || first.text === rows[0]?.text) return title
    const asTitle = input.spell(
      'skip',
      title.map(({ line }) => line),
    )
    const choices = `${asTitle} if it is a title, or ${input.spell('header', rows[length]?.line)} if it is a record`
    throw input.error(first.line, `${show(first.text)} stands above the header again. Pass ${choices}`)
  })
}

/** A column's name is short. A title may have several words, hold a year or end in a colon. */
const isPhrase = (row: Row) => /\S+ +\S+ +\S| (?:19|20)\d\d\b|:$/.test(textOf(row))

function mayBeNames({ cells }: Row, below: Row[]): boolean {
  const values = new Set(below.flatMap((row) => row.cells))
  return cells.filter(isFilled).every((cell) => !values.has(cell) && !cell.includes('@'))
}

/** `,,score` has a name for its values alone, and `guest,` has none for the notes beside some of its guests. */
function seemsHeader(rows: Row[], length: number): boolean {
  const [first, last] = [rows[0] as Row, rows[length - 1] as Row]
  const isMostlyOneColumn = length > 1 && rows.filter(isOneCell).length >= rows.length / 2
  return (
    countUsualNames(first) > 0 ||
    isFilled(last.cells.at(-1) as string) ||
    (isMostlyOneColumn && !textOf(first).includes(' '))
  )
}

/** Whether the lines below may be the cells of one column, such as `Drama|War` or `Lee, Ann`. */
function mayHeadLists(first: Row, next: Row, separator: string): boolean {
  if (separator !== ',') return separator !== '\t'
  return next.text.includes(', ') || /^[a-z\d_]+$/.test(textOf(first))
}
