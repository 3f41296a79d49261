// Refuses a first row that would be misread as the header. The `header` option turns these checks off.
import { show } from '../../../../support/errors.js'
import type { Input } from '../../../bytes/input.js'
import { missingColumn } from '../../../columns/absent.js'
import { looksNumeric } from '../../../columns/numbers.js'
import { isFilled } from '../cells.js'
import { commentMark, type Row } from '../rows.js'
import type { Table } from '../table.js'
import { looksLikeData, looksLikeHeader, namesFrame } from './likeness.js'
import { countUsualNames, isWide, titleOf } from './titles.js'

/** The table has the names as they are written, with any repeats and gaps. */
export function refuseDoubtfulHeader(table: Table, row: Row): void {
  const { input, body } = table
  const asItIs = input.spell('header', row.line)
  const mark = commentMark(row)
  if (mark && isComment(table, row)) {
    const choices = `${input.spell('comment', mark)} to leave out such lines, or ${asItIs} if it is the header`
    throw input.error(row.line, `${show(row.text)} looks like a comment. Pass ${choices}`)
  }
  if (row.cells.filter(isFilled).every(looksNumeric) && !namesFrame(row)) {
    const choices = `${input.spell('header', false)} if there is none, or ${asItIs} if this is it`
    throw input.error(row.line, `the header holds only numbers. Pass ${choices}`)
  }
  const [first, ...rest] = body
  if (first && table.separator === '|' && /^[-:| ]+$/.test(first.text) && first.text.includes('---')) {
    const advice = `Pass ${input.spell('skip', [first.line])} to leave it out`
    throw input.error(first.line, `this is the rule under the header of a Markdown table. ${advice}`)
  }
  if (first && holdsUnits(first, rest) && !looksLikeData(row, body)) {
    const choices = `${input.spell('skip', [first.line])} to leave it out, or ${asItIs} to keep it`
    if (!gapInNames(table, row))
      throw input.error(first.line, `this looks like a row of units. Pass ${choices}`)
  }
  refuseUnlikelyNames(table, row)
}

const isNumberSign = (name: string): boolean => name === '#' || /^# of /i.test(name)

/** Headers such as `#,name`, `# of items,price` and `# time,level` start with the same mark as a comment. */
function isComment({ body, separator }: Table, { cells: [first = ''], text }: Row): boolean {
  const start = body.findIndex((row) => !commentMark(row))
  const [next, ...below] = body.slice(start)
  if (start < 0 || !next) return false
  // One usual name is too little to go by: `#key,value` may well have the record `name,Ann`.
  if (looksLikeHeader(next, below) || countUsualNames(next.cells) > 1) return true
  if (isNumberSign(first) || !/^\S+ /.test(first) || looksNumeric(next.cells[0] ?? '')) return false
  const hasSpacedSeparator = (line: string) => line.includes(`${separator} `)
  return (
    start > 0 || /^\S+ +\S+ +\S/.test(first) || (hasSpacedSeparator(text) && !hasSpacedSeparator(next.text))
  )
}

/** Above a row of words, which could as well be the header, nothing tells a comment from a header such as `#tag,owner`. */
function mayBeComment(row: Row, [next]: Row[]): boolean {
  if (!commentMark(row) || isNumberSign(row.cells[0] ?? '')) return false
  return next !== undefined && !next.cells.some(looksNumeric)
}

/** Whether the row has blanks, and otherwise only words above columns of numbers. */
function holdsUnits({ cells }: Row, below: Row[]): boolean {
  const isUnit = (cell: string, index: number) =>
    !looksNumeric(cell) && below.every((row) => looksNumeric(row.cells[index] ?? ''))
  if (below.length === 0 || cells.every(isFilled) || !cells.some(isFilled)) return false
  return cells.every((cell, index) => !isFilled(cell) || isUnit(cell, index))
}

/** Says where the header repeats a name, or has none for a column that holds cells. */
function gapInNames({ names, body }: Table, { line }: Row): string | undefined {
  const seen = new Set<string>()
  for (const [index, name] of names.entries()) {
    if (name === undefined) {
      const cell = body.find(({ cells }) => isFilled(cells[index] ?? ''))?.cells[index]
      if (cell)
        return `${show(cell)} is in column ${index + 1}, which the header on line ${line} does not name`
    } else if (seen.has(name)) return `the header on line ${line} has the name ${show(name)} twice`
    else seen.add(name)
  }
  return undefined
}

/** Repeats and gaps occur in real headers, but also in records, in padded titles and in the upper row of two. */
function refuseUnlikelyNames(table: Table, row: Row): void {
  const { input, body } = table
  const gap = gapInNames(table, row)
  if (!gap) return
  const asItIs = `If line ${row.line} is the whole header, pass ${input.spell('header', row.line)}`
  const lower = body.slice(0, 20).find((other, index) => looksLikeHeader(other, body.slice(index + 1)))
  const [first] = body
  if (first && (lower === first || (!lower && subdivides(first, table)))) {
    const advice = `Pass ${input.spell('header', first.line)} to use the second alone. ${renaming(input, [row.line, first.line])}`
    throw input.error(first.line, `${gap}: it seems to be a header of two rows. ${advice}. ${asItIs}`)
  }
  if (lower) {
    const advice = `This line looks like the real header: pass ${input.spell('header', lower.line)}`
    throw input.error(lower.line, `${gap}. ${advice}. ${asItIs}`)
  }
  if (looksLikeData(row, body)) {
    throw input.error(row.line, `${gap}, and it looks like a record. ${withoutHeader(input)}. ${asItIs}`)
  }
}

/**
 * For a table of text, where no column of numbers gives a header away: whether the row has words, found nowhere below,
 * under names that span several columns, as `first,last,street,city` has under `Name,,Address,`.
 */
function subdivides({ cells }: Row, { names, body }: Table): boolean {
  const below = body.slice(1)
  const isSpanned = (index: number) =>
    index > 0 && (names[index] === undefined || names[index] === names[index - 1])
  const isWord = (cell: string, index: number) =>
    !/\d/.test(cell) && !below.some((row) => row.cells[index] === cell)
  if (below.length === 0 || !cells.every((cell, index) => !isFilled(cell) || isWord(cell, index)))
    return false
  const spans = cells.filter((cell, index) => isFilled(cell) && isSpanned(index) && !isSpanned(index - 1))
  const isGap = (cell: string, index: number) =>
    !isFilled(cell) && below.every((row) => isFilled(row.cells[index] ?? ''))
  return spans.length > 1 || (spans.length === 1 && cells.some(isGap))
}

/** What to warn of in the first rows, which are read all the same. */
export function warningsOf(table: Table, sample: Row[]): string[] {
  const { input, options, row, body } = table
  const warnings: Error[] = []
  const [upper, lower] = (options.header === undefined && titleOf(sample).rivals) || []
  if (upper && lower) {
    const [asHeader, asTitle] = [upper, lower].map(({ line }) => input.spell('header', line))
    const ifHeader = isWide(upper)
      ? `the header, pass ${asHeader}`
      : `the header of one column, pass ${input.spell('separator', '\t')}`
    const guess =
      upper.line === row?.line
        ? `is read as the header. If it is a title, pass ${asTitle}, or else ${asHeader}`
        : `is skipped as a title. If it is ${ifHeader}, or else ${asTitle}`
    warnings.push(input.error(upper.line, `${show(upper.text)} ${guess}`))
  }
  if (row && options.header === undefined && looksLikeData(row, body)) {
    const advice = `${withoutHeader(input)}. If this is the header, pass ${input.spell('header', row.line)}`
    warnings.push(input.error(row.line, `the header (${show(row.text)}) looks like a record. ${advice}`))
  }
  if (row && options.header === undefined && !options.comment && mayBeComment(row, body)) {
    const advice = `If it is a comment, pass ${input.spell('comment', commentMark(row))}`
    const asItIs = `If it is the header, pass ${input.spell('header', row.line)}`
    warnings.push(input.error(row.line, `${show(row.text)} is read as the header. ${advice}. ${asItIs}`))
  }
  const comments = options.comment ? [] : body.filter(({ text }) => /^(?:#+|\/\/) +\p{L}/u.test(text))
  const [comment] = comments
  if (comment && comments.length <= body.length / 2) {
    const advice = `If it is a comment, pass ${input.spell('comment', commentMark(comment))}`
    warnings.push(input.error(comment.line, `${show(comment.text)} is read as a record. ${advice}`))
  }
  return warnings.map(({ message }) => message)
}

/** How to replace the names on these lines with one's own. */
function renaming({ spell }: Input, lines: number[]): string {
  return `To name the columns yourself, pass ${spell('header', ['a', 'b', '…'])} and ${spell('skip', lines)}`
}

/** What to do about a first row that is a record. */
function withoutHeader({ spell }: Input): string {
  return `If there is no header, pass ${spell('header', false)}, or name the columns with ${spell('header', ['a', 'b', '…'])}`
}

export function requireColumns(table: Table, required: readonly string[]): void {
  const present = new Set(table.names.filter((name) => name !== undefined))
  const absent = required.find((name) => !present.has(name))
  if (absent === undefined) return
  const columns = Array.from(present, (name) => ({ name, type: 'text' as const }))
  throw missingColumn(
    table.input,
    { columns, header: table.row?.line ?? 1 },
    absent,
    adviceOnNames(table, absent),
  )
}

function adviceOnNames({ input, row, body }: Table, name: string): string[] {
  if (!row) return []
  const lower = body.slice(0, 20).find(({ text }) => text.includes(name))
  const ifLower = lower
    ? [`If the header is on line ${lower.line}, pass ${input.spell('header', lower.line)}`]
    : []
  return [...ifLower, looksLikeData(row, body) ? withoutHeader(input) : renaming(input, [row.line])]
}
