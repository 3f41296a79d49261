// From the evidence on a column to its type, and to how one file writes it.

import { type ColumnType, declaring, isNumericType } from './column.js'
import type { Evidence, Guess } from './evidence.js'
import { doubtOf } from './evidence.js'
import { guessNumbers } from './numbers/guessing.js'
import type { Sign, Survey } from './survey.js'
import { guessClocks, guessDates } from './times/guessing.js'

/** A column is of the kind that half of its cells are, or half of its different cells. The others are strays. */
export function guessType(survey: Survey): ColumnType {
  const kinds = ['date', 'time', 'number', 'boolean', 'word'] as const
  const share = (kind: Sign, measure: 'count' | 'distinct') =>
    (survey.signs.get(kind)?.[measure] ?? 0) /
    kinds.reduce((sum, other) => sum + (survey.signs.get(other)?.[measure] ?? 0), 0)
  if (survey.values === 0) return survey.count('only marks') > 0 ? 'number' : 'empty'
  const mostBy = (measure: 'count' | 'distinct') =>
    kinds.find((kind) => share(kind, measure) >= 0.5) ?? 'word'
  const usual = mostBy('count') === 'word' ? mostBy('distinct') : mostBy('count')
  // Seasons and invoices are numbered as months are, but go past 12.
  const isNumbering = survey.count('near month') > 0 && survey.count('month') === survey.count('date')
  if (usual === 'word' || (usual === 'date' && isNumbering))
    return survey.count('maybe version') + survey.count('date') === survey.values ? 'date' : 'text'
  if (usual !== 'number') return usual
  if (survey.count('code') > 0) return 'text'
  const [unit] = survey.detailsOf('unit')
  if (unit === '%') return 'percent'
  return unit || survey.count('of accounts') > 0 ? 'money' : 'number'
}

/** How one file writes a column of this type. */
export function guessNotation(evidence: Evidence, type: ColumnType): Guess {
  if (isNumericType(type)) return guessNumbers(evidence, type)
  if (type === 'date') return guessDates(evidence)
  if (type === 'time') return guessClocks(evidence)
  return type === 'boolean' ? guessBooleans(evidence) : {}
}

function guessBooleans(evidence: Evidence): Guess {
  const { name, input, own, isGiven } = evidence
  const other = isGiven ? undefined : (own.signs.get('maybe boolean') ?? own.signs.get('number'))
  if (other) return doubtOf(evidence, other, 'stands among true and false', declaring(input, name, 'boolean'))
  const cell = own.signs.get('boolean')?.cell ?? ''
  return cell === cell.toLowerCase() ? {} : { notation: cell === cell.toUpperCase() ? 'TRUE' : 'True' }
}
