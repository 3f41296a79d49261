// Finds the header among a file's first rows. It is sure, or refused: the option `header` turns all of this off.
import { show } from '../../../../support/errors.js'
import type { Input } from '../../../bytes/input.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../dialect.js'
import { commentError, commentMark, isLikelyComment } from '../reading/non-records.js'
import type { Row } from '../reading/rows.js'
import { countUsualNames, formOf, looksLikeHeader, looksLikeRecord, signsOf } from './likeness.js'
import { titleLengthOf } from './title.js'

/** The place of the header among the rows, of which there is at least one. */
export function headerAmong(rows: Row[], input: Input, options: ReadOptions, separator: string): number {
  const at = titleLengthOf(rows, input, separator)
  const [header, ...body] = rows.slice(at) as [Row, ...Row[]]
  const [next, ...rest] = body
  const { spell } = input
  const naming = spell('header', ['a', 'b', '…'])
  const refusal = ({ line }: Row, problem: string) =>
    input.error(
      line,
      `${problem}. If line ${header.line} is the whole header, pass ${spell('header', header.line)}`,
    )

  if (options.comment === undefined && isComment(header, body))
    throw commentError(input, header, spell('header', header.line))
  if (next && /^[-:| ]+$/.test(next.text) && /\| ?:?---|--- ?\|/.test(next.text)) {
    const advice = `Pass ${spell('skip', [next.line])} to leave it out`
    throw input.error(next.line, `this is the rule under the header of a Markdown table. ${advice}`)
  }
  const gap = gapInNames(header, body)
  const lower = gap && body.slice(0, 20).find((row, above) => looksLikeHeader(row, body.slice(above + 1)))
  if (next && (lower ? lower === next : continuesHeader(next, header, rest))) {
    const choices = [
      `${spell('skip', [next.line])} to leave it out`,
      `${spell('header', next.line)} to use it alone`,
      `${naming} and ${spell('skip', [header.line, next.line])} to name the columns yourself`,
    ]
    const problem = `${show(next.text)} looks like a row of units, or the second of two rows of a header`
    throw refusal(next, `${problem}. Pass ${choices.join(', or ')}`)
  }
  if (lower)
    throw refusal(lower, `${gap}. This line looks like the real header: pass ${spell('header', lower.line)}`)
  if (looksLikeRecord(header, body)) {
    const advice = `If there is no header, pass ${spell('header', false)}, or name the columns with ${naming}`
    throw refusal(header, `the header (${show(header.text)}) looks like a record. ${advice}`)
  }
  return at
}

const hasFigures = ({ cells }: Row) => cells.some((cell) => formOf(cell) !== 'text')

/** Headers such as `#,name`, `#key,value` and `# time,level` start with the same mark as a comment. */
function isComment(row: Row, body: Row[]): boolean {
  const start = body.findIndex((other) => !commentMark(other))
  const [next, ...below] = body.slice(start)
  if (!commentMark(row) || start < 0 || !next) return false
  if (looksLikeHeader(next, below) || countUsualNames(next) > 1) return true
  if (isLikelyComment(row) && (start > 0 || /^\S+ +[^\s,;]+ +[^\s,;]+ /.test(row.text))) return true
  const hasNames = /^(?:#\W*[,;|\t]|# of )/.test(row.text) || countUsualNames(row) > 0
  return !hasNames && !hasFigures(next)
}

/** Repeats and gaps occur in real headers, but also in the upper row of two. A data frame leaves its first column unnamed. */
function gapInNames({ cells, line }: Row, body: Row[]): string | undefined {
  const seen = new Set<string>()
  for (const [index, name] of cells.entries()) {
    const cell =
      !isFilled(name) && index > 0 && body.find((row) => isFilled(row.cells[index] ?? ''))?.cells[index]
    if (cell) return `${show(cell)} is in column ${index + 1}, which the header on line ${line} does not name`
    if (seen.has(name) && isFilled(name)) return `the header on line ${line} has the name ${show(name)} twice`
    seen.add(name)
  }
  return undefined
}

/**
 * Whether a row of words belongs to the header above it, as `s,°C` does, or `first,last,street,city` under
 * `Name,,Address,`. One sign of that is too little, since a record may have a word among numbers, or an empty cell.
 */
function continuesHeader(row: Row, { cells: names }: Row, below: Row[]): boolean {
  if (below.length === 0 || hasFigures(row)) return false
  const columnBelow = (index: number) => below.map(({ cells }) => cells[index] ?? '')
  const isSpanned = (index: number) => index > 0 && (names[index] === '' || names[index] === names[index - 1])
  const labels = new Set(signsOf(row, below).label).size
  const hasGap = row.cells.some((cell, index) => !isFilled(cell) && columnBelow(index).every(isFilled))
  const spans = row.cells.filter((cell, index) => isFilled(cell) && isSpanned(index) && !isSpanned(index - 1))
  const novel = row.cells.filter((cell, index) => isFilled(cell) && !columnBelow(index).includes(cell))
  const isAllNovel = novel.length === row.cells.filter(isFilled).length
  const repeats = novel.length - new Set(novel).size
  if (hasGap) return labels > 0 || spans.length > 0 || repeats > 0
  return labels > 1 || (isAllNovel && spans.length > 1) || (repeats > 2 && below.length > 10)
}
