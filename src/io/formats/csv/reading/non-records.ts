// Rows below the header that are no records: the header again, a Markdown fence, a comment, or a row of the wrong width.
import { show } from '../../../../support/errors.js'
import type { Input } from '../../../bytes/input.js'
import { looksNumeric } from '../../../columns/numbers/notation.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import { namedWidthOf } from '../../../reading/layout.js'
import type { ReadOptions } from '../../../reading/options.js'
import { type Dialect, isFilled, splitCells } from '../dialect.js'
import type { Row } from './rows.js'

export const isFence = (line: string): boolean =>
  /^ *(?:```+ ?(?:[a-z][^,;|\t`]*)?|~~~+ ?[a-z]*)\s*$/i.test(line)

/** What the row starts with, if that often starts a comment. */
export const commentMark = ({ text }: Row): string | undefined => /^(?:#|\/\/)/.exec(text)?.[0]

/** `#1 fan`, `#tag` and `# of rooms` are cells. */
export const isLikelyComment = ({ text }: Row): boolean =>
  /^(?:#+|\/\/) +(?!of )[a-z\u00c0-\uffff]/i.test(text)

const withoutTrailing = (cells: readonly string[]) =>
  cells.slice(0, cells.findLastIndex(isFilled) + 1).map((cell) => cell.trim())
const folded = (names: string[]) => names.map((name) => name.toLowerCase())

/** Makes the test of whether a row is the header again, as after `cat a.csv b.csv`, and if so whether in the same order. */
export function repeatOf(
  header: readonly string[],
  dialect: Dialect,
): (row: Row) => 'same' | 'moved' | undefined {
  const names = withoutTrailing(header)
  const known = new Set(folded(names))
  const words = names.filter((name) => isFilled(name) && !looksNumeric(name)).length
  if (words === 0 && names[0] !== '') return () => undefined
  return ({ text, cells }) => {
    // A file that was joined to another keeps its byte order mark, which hides a quote after it.
    const own = text.startsWith('\ufeff') ? [] : cells
    if (own !== cells) splitCells(text.slice(1), dialect, own)
    if (!known.has((own[0] as string).trim().toLowerCase())) return undefined
    const written = withoutTrailing(own)
    if (String(written) === String(names) && written.length === names.length) return 'same'
    if (words < 2 || String(folded(written).sort()) !== String(folded(names).sort())) return undefined
    return String(folded(written)) === String(folded(names)) ? 'same' : 'moved'
  }
}

/** Makes the test of whether a row has the right number of cells. */
export function rowFits(
  shape: Pick<RowLayout, 'headerCells' | 'width' | 'mostCells'>,
  { ragged }: ReadOptions,
): (row: Row) => boolean {
  const { width, mostCells } = shape
  const leastCells = ragged ? 0 : namedWidthOf(shape)
  return ({ cells }) =>
    cells.length <= width
      ? cells.length >= leastCells
      : cells.length <= mostCells && !cells.slice(width).some(isFilled)
}

/** The error for a row with too many or too few cells, with every option that could get past it. */
export function misfitError(input: Input, { separator, header = 0, rows }: Layout, misfit: Row): Error {
  const { cells, line, text } = misfit
  const { headerText, width, isFenced, likelyHeader } = rows as RowLayout
  const leaveOut = `${input.spell('skip', [line])} to leave the line out`
  if (isFence(text))
    return input.error(
      line,
      `${show(text)} is a Markdown fence, not a row. Save just the table, or pass ${leaveOut}`,
    )
  if (isFenced && (cells.length === 1 || width === 1))
    return input.error(line, 'the file has text around the table in its Markdown fence. Save just the table')
  const count = cells.length === 1 ? `1 cell (${show(text)})` : `${cells.length} cells`
  const above = header ? `the header on line ${header} (${show(headerText)})` : 'the table'
  const isLong = cells.length > width
  const mend = isLong ? `Quote any cell that holds ${show(separator)}` : 'Add the missing cells'
  const mark = commentMark(misfit) ?? commentMark({ ...misfit, text: headerText ?? '' })
  const headerLine = likelyHeader ?? (header > 0 && !input.isPastStart && line <= header + 10 && line)
  const choices = [
    mark && `${input.spell('comment', mark)} to leave out comments`,
    !isLong && `${input.spell('ragged', true)} to pad short rows`,
    leaveOut,
    headerLine &&
      `${input.spell('header', headerLine)} if ${headerLine === line ? 'this' : 'that'} line is the header`,
  ]
  return input.error(
    line,
    `the row has ${count}, but ${above} has ${width}. ${mend}, or pass ${choices.filter(Boolean).join(', or ')}`,
  )
}

/** `otherwise` is the option that reads the row as it is. */
export function commentError(input: Input, row: Row, otherwise = input.spell('comment', false)): Error {
  const choices = `${input.spell('comment', commentMark(row))} to leave out such lines, or ${otherwise} if it is none`
  return input.error(row.line, `${show(row.text)} looks like a comment. Pass ${choices}`)
}

export function totalsError(input: Input, { text, line }: Row): Error {
  const choices = `${input.spell('totals', 'skip')} or ${input.spell('totals', 'keep')}`
  return input.error(line, `${show(text)} looks like a row of totals, not a record. Pass ${choices}`)
}
