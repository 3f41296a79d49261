import { show } from '../../../support/errors.js'
import { isFilled } from './cells.js'
import { isFence } from './repeats.js'
import { commentMark, type Row } from './rows.js'
import type { MeasuredTable } from './table.js'

/** Makes the test of whether a row has the right number of cells. */
export function rowFits({ names, row, rows, options }: MeasuredTable): (row: Row) => boolean {
  const leastCells = row ? row.cells.findLastIndex(isFilled) + 1 : names.length
  return ({ cells }) => {
    if (cells.length <= names.length) return cells.length >= leastCells || options.ragged === true
    return cells.length <= rows.mostCells && !cells.slice(names.length).some(isFilled)
  }
}

/** The error for a row with too many or too few cells, with every option that could get past it. */
export function misfitError(table: MeasuredTable, misfit: Row): Error {
  const { input, names, row, rows, body, separator } = table
  const { cells, line, text } = misfit
  const leaveOut = `${input.spell('skip', [line])} to leave the line out`
  if (isFence(text))
    return input.error(
      line,
      `${show(text)} is a Markdown fence, not a row. Save just the table, or pass ${leaveOut}`,
    )
  if (rows.isFenced && (cells.length === 1 || row?.cells.length === 1))
    return input.error(line, 'the file has text around the table in its Markdown fence. Save just the table')
  const count = cells.length === 1 ? `1 cell (${show(text)})` : `${cells.length} cells`
  const header = row ? `the header on line ${row.line} (${show(row.text)})` : 'the table'
  const isLong = cells.length > names.length
  const mend = isLong ? `Quote any cell that holds ${show(separator)}` : 'Add the missing cells'
  const mark = commentMark(misfit) ?? (row && commentMark(row))
  const isNearTop = row && !input.isPastStart && body.slice(0, 10).includes(misfit)
  const headerLine = rows.likelyHeader ?? (isNearTop && line)
  const choices = [
    mark && `${input.spell('comment', mark)} to leave out comments`,
    !isLong && `${input.spell('ragged', true)} to pad short rows`,
    leaveOut,
    headerLine &&
      `${input.spell('header', headerLine)} if ${headerLine === line ? 'this' : 'that'} line is the header`,
  ]
  const problem = `the row has ${count}, but ${header} has ${names.length}`
  return input.error(line, `${problem}. ${mend}, or pass ${choices.filter(Boolean).join(', or ')}`)
}
