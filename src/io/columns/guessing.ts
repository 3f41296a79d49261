// From the evidence on a column to its type, and to how one file writes it.
import type { Input } from '../bytes/input.js'
import {
  type ColumnLayout,
  type ColumnOptions,
  type ColumnType,
  cellIn,
  type DecimalMark,
  type Doubt,
  declaring,
} from './column.js'
import type { Sighting, Sign, Survey } from './survey.js'

/** What one file shows of one column. */
export interface FileEvidence {
  name: string
  input: Input
  options: ColumnOptions
  isGiven: boolean
  own: Survey
  /** The decimal marks that the file's other columns plainly have, with `;` if that is the separator. */
  marksAround: ReadonlySet<DecimalMark | ';'>
}

export interface Evidence extends FileEvidence {
  /** The survey of the column in all the files that are read together. */
  all: Survey
  /** The same for those that have this file's separator, and so are likely to share its notations. */
  kin: Survey
}

export interface Guess extends Omit<ColumnLayout, 'name' | 'type'> {
  /** The signs that later cells might show, which would settle how the column is written. */
  awaits?: RegExp
}

/** A column is of the kind that half of its cells are, or half of its different cells. The others are strays. */
export function guessType(survey: Survey): ColumnType {
  const kinds = ['date', 'time', 'number', 'boolean', 'word'] as const
  const share = (kind: Sign, measure: 'count' | 'kinds') =>
    (survey.signs.get(kind)?.[measure] ?? 0) /
    kinds.reduce((sum, other) => sum + (survey.signs.get(other)?.[measure] ?? 0), 0)
  if (survey.values === 0) return survey.count('only marks') > 0 ? 'number' : 'empty'
  const kind = kinds.find((kind) => share(kind, 'count') >= 0.5) ?? 'word'
  const usual = kind === 'word' ? kinds.find((kind) => share(kind, 'kinds') >= 0.5) : kind
  // Seasons and invoices are numbered as months are, but go past 12.
  const isNumbering = survey.count('near month') > 0 && survey.count('month') === survey.count('date')
  if (!usual || usual === 'word' || (usual === 'date' && isNumbering))
    return survey.count('maybe version') + survey.count('date') === survey.values ? 'date' : 'text'
  if (usual !== 'number') return usual
  if (survey.count('code') > 0) return 'text'
  const [unit] = survey.detailsOf('unit')
  return unit === '%' ? 'percent' : unit || survey.count('of accounts') > 0 ? 'money' : 'number'
}

/** The doubt that the first cell with a sign raises. `choices` are the options that settle it, besides keeping text. */
export function doubtOf(
  { name, input }: Pick<Evidence, 'name' | 'input'>,
  { file, line, cell }: Pick<Sighting, 'file' | 'line' | 'cell'>,
  problem: string,
  ...choices: string[]
): { doubt: Doubt } {
  const all = [...choices, `${declaring(input, name, 'text')} to keep the column as text`]
  return { doubt: { file, line, problem: `${cellIn(cell, name)} ${problem}. Pass ${all.join(', or ')}` } }
}

export function guessBooleans(evidence: Evidence): Guess {
  const { name, input, own, isGiven } = evidence
  const other = isGiven ? undefined : (own.signs.get('maybe boolean') ?? own.signs.get('number'))
  if (other) return doubtOf(evidence, other, 'stands among true and false', declaring(input, name, 'boolean'))
  const cell = own.signs.get('boolean')?.cell ?? ''
  return cell === cell.toLowerCase() ? {} : { notation: cell === cell.toUpperCase() ? 'TRUE' : 'True' }
}
