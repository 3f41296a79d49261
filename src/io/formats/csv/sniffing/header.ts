// Finds the header among a file's first rows. It is sure, or refused: the option `header` turns all of this off.
import { show } from '../../../../support/errors.js'
import type { Input } from '../../../bytes/input.js'
import { looksNumeric } from '../../../columns/numbers.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../cells.js'
import { commentMark, isLikelyComment } from '../non-records.js'
import type { Row } from '../rows.js'
import { countUsualNames, isOneCell, isWide, looksLikeData, looksLikeHeader, namesFrame } from './likeness.js'

/** The place of the header among the rows, of which there is at least one. */
export function headerAmong(rows: Row[], input: Input, options: ReadOptions, separator: string): number {
  const at = titleLengthOf(rows, input, separator)
  const [row, ...body] = rows.slice(at) as [Row, ...Row[]]
  const [problem, line = row.line] = doubtOfHeader(row, body, input, options) ?? []
  if (problem) throw input.error(line, problem)
  return at
}

/** Leading rows of one filled cell may be a title, or the header of one column, or one that names only one column. */
function titleLengthOf(rows: Row[], input: Input, separator: string): number {
  const length = rows.findIndex((row) => !isOneCell(row))
  const [header, ...body] = rows.slice(length)
  const [first, last] = [rows[0] as Row, rows[length - 1]]
  if (!last || !header || body.filter(isWide).length <= body.length / 2) return 0
  const isSetApart = header.line > last.line + 1
  const hasNames = looksLikeHeader(header, body) || countUsualNames(header) > 0
  const text = (first.cells.find(isFilled) as string).trim()
  // A column's name is short. A title may be a phrase, hold a year or end in a colon.
  const isPhrase = /\S+ +\S+ +\S| (?:19|20)\d\d\b|:$/.test(text)

  if (!isWide(last)) {
    const mayBeLists =
      separator !== '\t' && (separator !== ',' || header.text.includes(', ') || /^[a-z\d_]+$/.test(text))
    if (isSetApart || hasNames || isPhrase || !mayBeLists) return length
  } else {
    // The padded row may be the header: `,,score` has names for its values alone, and `guest,` has none for its notes.
    const padded = rows.findIndex(isWide)
    const isSparse = body.filter(isOneCell).length >= body.length / 2
    const isOverFirst = isFilled(last.cells[0] as string)
    if (
      namesFrame(last) ||
      (!isSetApart && !hasNames && (isSparse || !isOverFirst || looksLikeData(header, body)))
    )
      return padded
    const isFull = header.cells.length > 2 && header.cells.every(isFilled)
    const hasOwnNames =
      countUsualNames(header) > 1 || isFull || (isOverFirst && !isSparse && (hasNames || isPhrase))
    if (isSetApart || hasOwnNames) return length
  }
  const ifHeader = isWide(last)
    ? `${input.spell('header', first.line)} if it is the header`
    : `${input.spell('separator', '\t')} if it is the header of one column`
  throw input.error(
    first.line,
    `${show(first.text)} may be a title or the header. Pass ${input.spell('header', header.line)} if it is a title, or ${ifHeader}`,
  )
}

function doubtOfHeader(
  row: Row,
  body: Row[],
  input: Input,
  { comment }: ReadOptions,
): [problem: string, line?: number] | undefined {
  const { spell } = input
  const asItIs = `If line ${row.line} is the whole header, pass ${spell('header', row.line)}`
  const [next, ...rest] = body
  const mark = comment === undefined && commentMark(row)
  if (mark && isComment(row, body))
    return [
      `${show(row.text)} looks like a comment. Pass ${spell('comment', mark)} to leave out such lines. ${asItIs}`,
    ]
  if (next && /^[-:| ]+$/.test(next.text) && /\| ?:?---|--- ?\|/.test(next.text))
    return [
      `this is the rule under the header of a Markdown table. Pass ${spell('skip', [next.line])} to leave it out`,
      next.line,
    ]

  const gap = gapInNames(row, body)
  const lower = gap && body.slice(0, 20).find((other, at) => looksLikeHeader(other, body.slice(at + 1)))
  if (next && gap && (lower === next || (!lower && subdivides(next, row, rest)))) {
    const renaming = `To name the columns yourself, pass ${spell('header', ['a', 'b', '…'])} and ${spell('skip', [row.line, next.line])}`
    const advice = `Pass ${spell('header', next.line)} to use the second alone. ${renaming}`
    return [`${gap}: it seems to be a header of two rows. ${advice}. ${asItIs}`, next.line]
  }
  if (lower)
    return [
      `${gap}. This line looks like the real header: pass ${spell('header', lower.line)}. ${asItIs}`,
      lower.line,
    ]

  if ((row.cells.filter(isFilled).every(looksNumeric) && !namesFrame(row)) || looksLikeData(row, body)) {
    const advice = `If there is no header, pass ${spell('header', false)}, or name the columns with ${spell('header', ['a', 'b', '…'])}`
    return [`the header (${show(row.text)}) looks like a record. ${advice}. ${asItIs}`]
  }
  if (!next || !holdsUnits(next, rest)) return undefined
  return [
    `this looks like a row of units. Pass ${spell('skip', [next.line])} to leave it out, or ${spell('header', row.line)} to keep it`,
    next.line,
  ]
}

/** Headers such as `#,name`, `#id,name` and `# time,level` start with the same mark as a comment. */
function isComment(row: Row, body: Row[]): boolean {
  const start = body.findIndex((other) => !commentMark(other))
  const [next, ...below] = body.slice(start)
  if (start < 0 || !next) return false
  // One usual name is too little to go by: `#key,value` may well have the record `name,Ann`.
  if (looksLikeHeader(next, below) || countUsualNames(next) > 1) return true
  return (
    isLikelyComment(row) &&
    (start > 0 || !next.cells.some(looksNumeric) || /^\S+ +[^\s,;]+ +[^\s,;]+ /.test(row.text))
  )
}

/** Whether the row has blanks, and otherwise only words above columns of numbers. */
function holdsUnits({ cells }: Row, below: Row[]): boolean {
  const isUnit = (cell: string, index: number) =>
    !looksNumeric(cell) && below.every((row) => looksNumeric(row.cells[index] ?? ''))
  return (
    below.length > 0 &&
    !cells.every(isFilled) &&
    cells.every((cell, index) => !isFilled(cell) || isUnit(cell, index))
  )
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
 * For a table of text, where no column of numbers gives a header away: whether the row has words, found nowhere below,
 * under several names that span columns, as `first,last,street,city` has under `Name,,Address,`.
 */
function subdivides({ cells }: Row, { cells: names }: Row, below: Row[]): boolean {
  const isSpanned = (index: number) => index > 0 && (names[index] === '' || names[index] === names[index - 1])
  const isWord = (cell: string, index: number) =>
    !/\d/.test(cell) && !below.some((row) => row.cells[index] === cell)
  if (below.length === 0 || !cells.every((cell, index) => !isFilled(cell) || isWord(cell, index)))
    return false
  const spans = cells.filter((cell, index) => isFilled(cell) && isSpanned(index) && !isSpanned(index - 1))
  const isGap = (cell: string, index: number) =>
    !isFilled(cell) && below.every((row) => isFilled(row.cells[index] ?? ''))
  return spans.length > 1 || (spans.length === 1 && cells.some(isGap))
}
