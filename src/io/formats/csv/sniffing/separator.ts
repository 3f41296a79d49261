import { show } from '../../../../support/errors.js'
import { compare } from '../../../../values/compare.js'
import { type Input, ReadError } from '../../../bytes/input.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../dialect.js'
import { type LineTaker, type Row, RowParser } from '../reading/rows.js'
import { isWide } from './likeness.js'

export type Line = Parameters<LineTaker>

/** The separator that a first line such as `sep=;` tells Excel of. A spreadsheet may have padded or quoted the line. */
export function declaredSeparator(line: string): string | undefined {
  const [start = '', separator] = /^"?sep=([^"])"?/i.exec(line) ?? []
  return separator && !isFilled(line.slice(start.length).replaceAll(separator, '')) ? separator : undefined
}

/** Tries each usual separator on the first lines of a file. `usual` is the one that the file's name suggests. */
export function separatorOf(input: Input, options: ReadOptions, sample: Line[], usual: string): string {
  const candidates = ['\t', ',', ';', '|'].filter((separator) =>
    sample.some(([text]) => text.includes(separator)),
  )
  if (candidates.every((separator) => separator === usual)) return usual
  // Stray quotes are tolerated in TSV, but a file that is a table only thanks to that is no TSV.
  const strict = { ...options, quotes: options.quotes ?? true }
  const mayHaveTitle = (separator: string) =>
    typeof options.header !== 'number' && options.header !== true && (usual !== '\t' || separator === usual)
  const [best, second] = candidates
    .filter((separator) => separator !== '\t' || rowsUpToFault(input, strict, separator, sample).some(isWide))
    .map((separator) => ({ separator, rows: rowsUpToFault(input, options, separator, sample) }))
    .filter(({ separator, rows }) => startsWide(rows) || (mayHaveTitle(separator) && isTableBelowTitle(rows)))
    .map((trial) => ({ ...trial, merit: meritOf(trial.separator, trial.rows) }))
    .sort((a, b) => compare(b.merit, a.merit))
  if (!best || !second || compare(best.merit, second.merit) !== 0) return best?.separator ?? usual
  const both = [best.separator, second.separator]
  const choices = both.map((separator) => input.spell('separator', separator)).join(' or ')
  throw input.error(
    best.rows[0]?.line ?? 1,
    `the separator could be ${both.map(show).join(' or ')}. Pass ${choices}`,
  )
}

function rowsUpToFault(input: Input, options: ReadOptions, separator: string, sample: Line[]): Row[] {
  const rows: Row[] = []
  const parser = new RowParser(input, options, separator, (row) => rows.push(row))
  try {
    for (const line of sample) parser.take(...line)
  } catch (error) {
    // The wrong separator may trip over a quote. If the right one does, the real run reports it.
    if (!(error instanceof ReadError)) throw error
  }
  return rows
}

const startsWide = (rows: Row[]) => rows.slice(0, 1).some(isWide)

/** Tells a table, even a damaged one, from a single column in which the character happens to occur. */
function isTableBelowTitle(rows: Row[]): boolean {
  const below = rows.slice(rows.findIndex(isWide))
  const even = below.filter(({ cells }) => cells.length > 1 && cells.length === below[0]?.cells.length)
  return even.length > 1 && (even.length === below.length || even.length > rows.length / 2)
}

/** What speaks for a separator, weightiest first. A broken row must not hand the file to another one. */
function meritOf(separator: string, rows: Row[]): number[] {
  const wide = rows.filter(isWide)
  const width = wide[0]?.cells.length ?? 0
  const gaps = rows.length - rows.findIndex(isWide) - wide.length
  const regular = wide.filter(({ cells }) => cells.length === width).length
  return [wide.length, -gaps, regular, Number(separator === '\t'), width]
}
