// How a column of numbers is written: its decimal mark, and its currency or percent sign.
import { type ColumnType, type DecimalMark, declaring } from '../column.js'
import type { Evidence, Guess } from '../evidence.js'
import { doubtOf } from '../evidence.js'
import type { Sign, Survey } from '../survey.js'
import { oneCurrency } from './money.js'
import { amountIn, decimalMarks, mayBeList, numeral } from './notation.js'

export function guessNumbers(evidence: Evidence, type: ColumnType): Guess {
  const guess = {
    ...guessUnit(evidence, type),
    ...guessMark(evidence, type),
    ...(!evidence.isGiven && doubtOfFigures(evidence, type)),
  }
  const notation =
    (guess.decimal === ',' ? ',' : '') + (type === 'number' ? '' : (guess.affixes?.join('0') ?? '0'))
  const isWhole = evidence.all.count(`fraction ${guess.decimal ?? '.'}`) === 0
  return { ...guess, ...(isWhole && { isWhole }), ...(notation && notation !== '0' && { notation }) }
}

function guessUnit(evidence: Evidence, type: ColumnType): Guess {
  const { own, all, isGiven } = evidence
  const units = all.detailsOf('unit').filter((unit) => !isGiven || (unit === '%') === (type === 'percent'))
  if (units.length === 0 || type === 'number') return {}
  const sightingIn = (survey: Survey, unit: string | undefined) => survey.signs.get(`unit ${unit}`)
  const oddAt = units.findIndex((_, at) => at > 0 && !oneCurrency(units.slice(0, at + 1)))
  const odd = sightingIn(all, units[oddAt])
  // In a declared column the odd cells are bad rows, unless a whole file has them.
  if (odd && (!isGiven || own.count(`unit ${units[0]}`) === 0))
    return doubtOf(evidence, odd, `makes two units, ${units[0]} and ${units[oddAt]}`)
  const currency = oneCurrency(odd ? units.slice(0, oddAt) : units)
  const [, before, after] = /^(\D*)\d(?:.*\d)?(\D*)$/.exec(sightingIn(own, units[0])?.cell ?? '') ?? []
  const affixes = [before, after].map((affix) => affix?.replace(/[-+−().,]/g, '')) as [string, string]
  return { ...(currency && { currency }), ...(before !== undefined && { affixes }) }
}

/** The decimal mark that most of the file's own cells need, or else the only one that those of its kin do. */
function markNeededBy({ own, kin }: Evidence): DecimalMark | undefined {
  if (own.count('needs .', 'needs ,') > 0) return own.count('needs ,') > own.count('needs .') ? ',' : '.'
  const [shared, another] = decimalMarks.filter((mark) => kin.count(`needs ${mark}`) > 0)
  return another ? undefined : shared
}

function guessMark(evidence: Evidence, type: ColumnType): Guess {
  const { own, kin, options, input, isGiven, marksAround: around } = evidence
  const decimal = options.decimal ?? markNeededBy(evidence)
  if (!decimal) return guessUnshownMark(evidence, type)
  if (isGiven) return { decimal }
  const other = own.signs.get(decimal === '.' ? 'needs ,' : 'needs .')
  if (other) return doubtOf(evidence, other, `is no number where the decimal mark is "${decimal}"`)
  const list = own.signs.get('maybe list')
  const areLists = list && list.count === kin.count('needs ,') && list.count < own.count('number')
  const isCommaUsual = around.has(',') || (around.has(';') && !around.has('.'))
  if (!list || options.decimal || (own.count('list') === 0 && (!areLists || isCommaUsual))) return { decimal }
  return doubtOf(evidence, list, 'may be a number or a list', `${input.spell('decimal', ',')} for numbers`)
}

/** For a column whose cells are all whole, or like `1,234` and `1.234`. */
function guessUnshownMark(evidence: Evidence, type: ColumnType): Guess {
  const { own, marksAround: around } = evidence
  const [point, comma] = [own.signs.get('unclear .'), own.signs.get('unclear ,')]
  if (comma && !point) {
    const [only, another] = decimalMarks.filter((mark) => around.has(mark))
    if (only && !another) return { decimal: only }
    // Where these signs stand first, a comma never starts three decimals.
    if (/^\D{0,4}[$£¥₹]/.test(comma.cell)) return { decimal: '.' }
  }
  const hasLostZeros =
    own.count('under a thousand') > 0 && own.count('ungrouped thousands') === 0 && !around.has('.')
  const presumesPoint = !around.has(',') && !around.has(';') && type !== 'money'
  const unclear = comma ?? (presumesPoint && !hasLostZeros ? undefined : point)
  if (!unclear) return presumesPoint ? { presumesPoint } : {}
  return {
    ...doubtOf(evidence, unclear, 'has two readings', ...readingsOf(unclear.cell, evidence)),
    awaits: /^needs/,
  }
}

export function readingsOf(cell: string, { input }: Pick<Evidence, 'input'>): string[] {
  const figure = amountIn(cell)?.figure ?? ''
  return decimalMarks.map((mark) => `${input.spell('decimal', mark)} for ${Number(numeral(figure, mark))}`)
}

/** Figures that may be no numbers at all. */
function doubtOfFigures(evidence: Evidence, type: ColumnType): Guess | false {
  const { name, input, own, all } = evidence
  function doubting(sign: Sign, problem: string): Guess | false {
    const sighting = own.signs.get(sign)
    return sighting !== undefined && doubtOf(evidence, sighting, problem, declaring(input, name, type))
  }
  // The parts of a version count up from 1, so they have no leading zero, and seldom pass 29.
  const decimals = own.detailsOf('decimals')
  const mayBeVersions =
    decimals.every((digits) => /^[12]?\d$/.test(digits)) &&
    (decimals.includes('1') || /version|release|section/i.test(name))
  const isAccounting = all.detailsOf('unit').length + all.count('fraction .', 'fraction ,') > 0
  return (
    doubting('maybe code', 'may be a number with an exponent, or a code') ||
    (mayBeVersions &&
      doubting('decimals 10', 'may be a number, or a version that differs from one that ends in .1')) ||
    (type === 'percent' && doubting('bare', 'stands among percentages, and may be one or a fraction')) ||
    (!isAccounting && doubting('of accounts', 'may be a negative amount, or a note'))
  )
}

/** The decimal mark that a column's cells plainly have, if they are numbers. */
export function markShownBy(cells: string[], separator: string | undefined): DecimalMark | undefined {
  const shown = new Set<DecimalMark>()
  const marked = cells.filter((cell) => cell.includes('.') || cell.includes(','))
  const hasNoLists = separator === ';' || marked.length > cells.filter(Boolean).length / 2
  for (const cell of marked.slice(0, 50)) {
    const figure = amountIn(cell.trim())?.figure ?? ''
    const [mark, other] = decimalMarks.filter((mark) => numeral(figure, mark))
    if (!mark) return undefined
    if (!other && (hasNoLists || !mayBeList(figure))) shown.add(mark)
  }
  return shown.size === 1 ? [...shown][0] : undefined
}
