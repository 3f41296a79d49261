// What the guesses of each type are made from, and what they give.

import type { Input } from '../bytes/input.js'
import type { ColumnLayout, ColumnOptions, DecimalMark, Doubt } from './column.js'
import { cellIn, declaring } from './column.js'
import type { Sighting, Survey } from './survey.js'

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
