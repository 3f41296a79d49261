// From a column's layout to the one function that makes values of its cells. It keeps no state.
import { messageOf, show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import {
  type ColumnLayout,
  cellIn,
  DoubtError,
  declarationOf,
  declaring,
  isMissingMark,
  isNumericType,
  isRequired,
  missingTexts,
} from './column.js'
import { type Converter, type ConverterContext, Misfit } from './converter.js'
import { looksNumeric } from './numbers/notation.js'
import { numberConverter } from './numbers/parsing.js'
import { isUnreadableDate } from './times/notation.js'
import { dateConverter, timeOfDay } from './times/parsing.js'

export type Parser = (cell: string, line: number) => unknown

export interface ParserContext extends ConverterContext {
  /** Whether a doubt in this column leaves the cell as text, and is no error. */
  toleratesDoubts(name: string): boolean
  /** Gets the first such doubt in each column, by the column's name. */
  doubts?: Map<string, string>
  /** Hears of a word that stays text among numbers. */
  onStray?: ((cell: string, name: string, input: Input, line: number) => void) | undefined
}

/** An empty cell is `''` only where nothing is guessed. */
export const keepsEmptyText = (
  { type, isGiven }: ColumnLayout,
  { infer }: ParserContext['options'],
): boolean => type === 'text' && (isGiven === true || infer === false)

export function parserFor(column: ColumnLayout, context: ParserContext): Parser {
  const { input, options } = context
  const { name, type, isGiven } = column
  const declaration = declarationOf(options, name)
  const missing = missingTexts(options)
  const convert = converterFor(column, context)
  const takesMarks = convert !== undefined && type !== 'empty'

  function empty(line: number): unknown {
    if (!isRequired(declaration)) return keepsEmptyText(column, options) ? '' : undefined
    const advice = `To allow that, pass ${declaring(input, name, type)}`
    throw input.error(
      line,
      `column ${show(name)} is empty, which the type ${show(declaration)} refuses. ${advice}`,
    )
  }

  function refuse(cell: string, line: number, { kind, problem, choices }: Misfit): string {
    if (!isGiven && kind === 'word') {
      context.onStray?.(cell, name, input, line)
      return cell
    }
    const isTolerated = !isGiven && context.toleratesDoubts(name)
    if (isTolerated && context.doubts?.has(name)) return cell
    const isRowsFault = isGiven && kind !== 'doubt'
    const leaveOut =
      isRowsFault && input.unit === 'line' ? [`${input.spell('skip', [line])} to leave the line out`] : []
    const all = [...choices, ...leaveOut, `${declaring(input, name, 'text')} to keep the column as text`]
    const message = `${cellIn(cell, name)} ${problem}. Pass ${all.join(', or ')}`
    if (isTolerated) {
      context.doubts?.set(name, message)
      return cell
    }
    throw isRowsFault
      ? input.error(line, message)
      : new DoubtError(input.name, line, message, undefined, input.unit)
  }

  function custom(convert: Converter, cell: string, line: number): unknown {
    try {
      return convert(cell)
    } catch (cause) {
      throw input.error(line, `${cellIn(cell, name)} could not be converted: ${messageOf(cause)}`, { cause })
    }
  }

  return (written, line) => {
    const cell = written.trim()
    // In text, spaces that the quotes or `trim: false` have kept are a value.
    const isSpaces = cell === '' && written !== '' && type === 'text' && !isRequired(declaration)
    if (missing.has(cell) && !isSpaces) return empty(line)
    if (typeof declaration === 'function') return custom(declaration, written, line)
    if (!convert) return written
    if (takesMarks && isMissingMark(cell)) return empty(line)
    const value = convert(cell)
    return value instanceof Misfit ? refuse(written, line, value) : value
  }
}

function converterFor(column: ColumnLayout, context: ParserContext): Converter | undefined {
  const { name, type, isGiven } = column
  const { input } = context
  const isNo = (noun: string, kind: Misfit['kind']) => (cell: string) => {
    const choices = /^\D{1,20}$/.test(cell)
      ? [`${input.spell('missing', cell)} if it stands for no value`]
      : []
    return new Misfit(kind, `is not ${noun}`, choices)
  }
  const noun = type === 'money' ? 'an amount of money' : 'a number'
  if (isNumericType(type)) return numberConverter(column, context, isNo(noun, 'word'))
  if (type === 'date') return dateConverter(column, context, isNo('a date', 'fault'))
  if (type === 'time') return (cell) => timeOfDay(cell) ?? isNo('a time of day', 'fault')(cell)
  if (type === 'bigint')
    return (cell) => (/^-?\d+$/.test(cell) ? BigInt(cell) : isNo('a whole number', 'fault')(cell))
  if (type === 'empty') return cellByCell(column, context)
  if (type !== 'boolean') return undefined
  return (cell) => {
    const isLoose = /^(?:yes|no|[tfyn01])$/i.test(cell)
    if (/^(?:true|false)$/i.test(cell) || (isLoose && isGiven)) return /^[ty1]/i.test(cell)
    if (!isLoose && (isGiven || !looksNumeric(cell))) return isNo('true or false', 'word')(cell)
    return new Misfit('doubt', 'stands among true and false', [declaring(input, name, 'boolean')])
  }
}

/** For a column in which no value was found ahead: each cell is what it clearly is by itself. */
function cellByCell(column: ColumnLayout, context: ParserContext): Converter {
  const word = (cell: string) => new Misfit('word', cell)
  const asDate = dateConverter(column, context, (cell) =>
    isUnreadableDate(cell) ? new Misfit('doubt', 'cannot be read as a date') : word(cell),
  )
  const asNumber = numberConverter(column, context, (cell) => timeOfDay(cell) ?? asDate(cell))
  return (cell) => {
    if (/^(?:true|false)$/i.test(cell)) return /^t/i.test(cell)
    return /\d/.test(cell) ? asNumber(cell) : cell
  }
}
