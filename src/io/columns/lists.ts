// Among whole numbers, `2,2` may be a number with a decimal comma or a list of two. It is never converted in silence.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import type { ColumnLayout } from '../reading/layout.js'
import { amended, type CellType, guessedNumberType } from './cell-types.js'
import { type ColumnContext, declaring, type Guess, isNamed, isUsed, type SampledCell } from './column.js'
import { couldBeList, mayBeList } from './numbers.js'

/** The guess for a sample of numerals, if all are whole but for some that could be lists. */
export function guessOfLists(
  { input, options, hints }: ColumnContext,
  name: string,
  sample: SampledCell[],
  isCommaUsual: () => boolean,
): Guess | undefined {
  const marked = options.decimal ? [] : sample.filter(({ cell }) => /[.,]/.test(cell))
  const [first] = marked
  if (!first || marked.length === sample.length) return undefined
  if (!marked.every(({ cell }) => couldBeList(cell)) || isCommaUsual()) return undefined
  const { cell, line } = first
  const areLikelyLists = marked.length <= sample.length / 2 && marked.every(({ cell }) => mayBeList(cell))
  if (!areLikelyLists || hints.numeric?.has(name))
    return { guessed: { type: 'number' }, doubt: { line, problem: readAsNumbers(input, name, cell) } }
  const problem = `column ${show(name)} is read as text, because ${show(cell)} may be a list. If it is a number, pass ${input.spell('decimal', ',')}`
  return { guessed: { type: 'text' }, doubt: isNamed(hints, name) ? { line, problem } : undefined }
}

/**
 * Guessed numbers. If the sample had only whole ones, a first comma that could be a list's is warned of. In a column
 * that only passes through, a likely list stays as it is.
 */
export function numbersAfter(context: ColumnContext, { name, decimal, unclearCell }: ColumnLayout): CellType {
  const { input, options, hints, usesDecimalCommas } = context
  let awaitsComma = !(decimal ?? options.decimal ?? unclearCell ?? usesDecimalCommas)
  return amended(guessedNumberType(context), {
    isSuspect: awaitsComma && !isUsed(hints, name) ? mayBeList : undefined,
    finish(value, cell, line) {
      if (!awaitsComma || !cell.includes(',')) return value
      awaitsComma = false
      if (couldBeList(cell.trim())) input.warn(line, readAsNumbers(input, name, cell.trim()))
      return value
    },
  })
}

function readAsNumbers(input: Input, name: string, cell: string): string {
  const advice = `If ${show(cell)} is a list, pass ${declaring(input, name, 'text')}, or else ${input.spell('decimal', ',')}`
  return `column ${show(name)} is read as numbers with a decimal comma. ${advice}`
}
