import { show } from '../../../../support/errors.js'
import { compare } from '../../../../values/compare.js'
import { type Input, ReadError } from '../../../bytes/input.js'
import { passing } from '../../../bytes/sink.js'
import { looksNumeric } from '../../../columns/numbers.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../cells.js'
import { type Line, type Row, RowParser } from '../rows.js'
import { hasHeader } from './header.js'
import { looksLikeHeader } from './likeness.js'
import { isWide, seemsTitled, showsHeader, titleOf } from './titles.js'

/** The separator that a first line such as `sep=;` tells Excel of. A spreadsheet may have padded or quoted the line. */
export function declaredSeparator(line: string): string | undefined {
  const [start = '', separator] = /^"?sep=([^"])"?/i.exec(line) ?? []
  return separator && !isFilled(line.slice(start.length).replaceAll(separator, '')) ? separator : undefined
}

/** The rows that one separator makes of a sample. */
interface Trial {
  separator: string
  rows: Row[]
}

/** Tries each usual separator on the first lines of a file. */
export class SeparatorTrials {
  readonly #trials: Trial[]

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
    private readonly sample: Line[],
  ) {
    // Stray quotes are tolerated in TSV, but a file that is a table only thanks to that is no TSV.
    const strict = { ...options, quotes: options.quotes ?? true }
    this.#trials = ['\t', ',', ';', '|']
      .filter((separator) => sample.some(({ text }) => text.includes(separator)))
      .filter(
        (separator) => separator !== '\t' || rowsUpToFault(input, strict, separator, sample).some(isWide),
      )
      .map((separator) => ({ separator, rows: rowsUpToFault(input, options, separator, sample) }))
      .filter(({ rows }) => rows.some(isWide))
  }

  /** Whether more lines are unlikely to change the winner. */
  get areTelling(): boolean {
    if (this.sample.filter(({ text }) => isFilled(text)).length < 2) return false
    return this.#trials.length === 0 || this.#trials.some(({ rows }) => showsHeader(rows))
  }

  /** `usual` is the separator that the file's name suggests. */
  winner(usual: string): string {
    const [best, second] = this.#trials
      .filter(({ separator, rows }) =>
        usual === '\t' && separator !== usual ? startsWide(rows) : isTable(rows),
      )
      .map((trial) => ({ ...trial, merit: meritOf(trial) }))
      .sort((a, b) => compare(b.merit, a.merit))
    if (best && second && compare(best.merit, second.merit) === 0) {
      const both = [best, second].map(({ separator }) => separator)
      const choices = both.map((separator) => this.input.spell('separator', separator)).join(' or ')
      const problem = `the separator could be ${both.map(show).join(' or ')}. Pass ${choices}`
      throw this.input.error(best.rows[0]?.line ?? 1, problem)
    }
    return best && !this.#isOneColumn(best) ? best.separator : usual
  }

  /**
   * `genres` above `Drama|War` and `Comedy|Crime` is one column, but it has the form of a title above a table.
   * This throws if nothing tells which of the two the file is.
   */
  #isOneColumn({ separator, rows }: Trial): boolean {
    const { input, options } = this
    const start = rows.findIndex(isWide)
    const [last, wide, ...below] = rows.slice(start - 1)
    if (start < 1 || !last || !wide || !hasHeader(options) || !/[;|]/.test(separator)) return false
    if (this.#trials.some((trial) => trial.separator === ',')) return false
    const hasQuotedCell = `${separator}${wide.text}`.includes(`${separator}"`)
    if (hasQuotedCell || looksLikeHeader(wide, below)) return false
    if (options.header !== undefined) return true
    const isSetApart = wide.line > last.line + 1
    const isTitled = seemsTitled(rows.slice(0, start), wide, below)
    if (!hasRecurringWord(wide, below)) {
      if (isSetApart || isTitled) return false
    } else if (isSetApart && isTitled) return false
    else if (!isTitled) return true
    const choices = [
      `${input.spell('separator', ',')} if it is the header of one column`,
      `${input.spell('header', wide.line)} if it is a title`,
    ]
    const problem = `${show(rows[0]?.text)} has no ${show(separator)}, but the lines below it do`
    throw input.error(rows[0]?.line ?? 1, `${problem}. Pass ${choices.join(', or ')}`)
  }
}

function rowsUpToFault(input: Input, options: ReadOptions, separator: string, sample: Line[]): Row[] {
  let rows: Row[] = []
  const keep = passing((parsed: Row[]) => {
    rows = parsed
  })
  try {
    new RowParser(input, options, separator, keep).write(sample)
  } catch (error) {
    // The wrong separator may trip over a quote. If the right one does, the real run reports it.
    if (!(error instanceof ReadError)) throw error
  }
  return rows
}

/** A header's names do not come again in the rows below it, but the tags in a column of lists do. */
function hasRecurringWord({ cells, text }: Row, below: Row[]): boolean {
  const laterCells = new Set(below.filter((row) => row.text !== text).flatMap((row) => row.cells))
  return !cells.some(looksNumeric) && cells.some((cell) => isFilled(cell) && laterCells.has(cell))
}

const startsWide = (rows: Row[]) => rows.slice(0, 1).some(isWide)

/** Tells a table, even a damaged one, from a single column in which the character happens to occur. */
function isTable(rows: Row[]): boolean {
  return startsWide(rows) || titleOf(rows).length > 0 || rows.filter(isWide).length > rows.length / 2
}

/** What speaks for a separator, weightiest first. A broken row must not hand the file to another one. */
function meritOf({ separator, rows }: Trial): number[] {
  const wide = rows.filter(isWide)
  const width = wide[0]?.cells.length ?? 0
  const gaps = rows.length - rows.findIndex(isWide) - wide.length
  const regular = wide.filter(({ cells }) => cells.length === width).length
  return [wide.length, -gaps, regular, Number(separator === '\t'), width]
}
