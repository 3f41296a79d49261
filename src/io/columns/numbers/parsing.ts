import { type ColumnLayout, decimalMarkOf, declaring } from '../column.js'
import { type Converter, type ConverterContext, Misfit } from '../converter.js'
import { readingsOf } from './guessing.js'
import { isLikelyUnit, oneCurrency } from './money.js'
import {
  type Amount,
  amountIn,
  hasLeadingZero,
  isInfinite,
  losesWholePart,
  mayBeCode,
  numeral,
} from './notation.js'

/** `otherwise` gets the cells that hold no figure. */
export function numberConverter(
  column: ColumnLayout,
  context: ConverterContext,
  otherwise: Converter,
): Converter {
  const { input, options } = context
  const { name, type, isGiven, decimal, presumesPoint, currency } = column
  const ownUnits = new Map<string, boolean>()

  function isOwn(unit: string): boolean {
    if (type !== 'money') return type === 'percent' && unit === '%'
    if (!ownUnits.has(unit)) ownUnits.set(unit, oneCurrency([currency ?? unit, unit]) !== undefined)
    return ownUnits.get(unit) as boolean
  }

  function misfitOfUnits({ units, isOfAccounts }: Amount): Misfit | undefined {
    const foreign = units.find((unit) => !isOwn(unit))
    if (foreign && currency) return new Misfit('fault', `makes two units, ${currency} and ${foreign}`)
    if (!foreign && (!isOfAccounts || type === 'money' || type === 'percent')) return undefined
    const choice = declaring(input, name, foreign === '%' ? 'percent' : 'money')
    return new Misfit('fault', 'is not a plain number', [choice])
  }

  /** Chooses between the readings of a figure by each decimal mark, of which there is at least one. */
  function chosen(cell: string, point: string | undefined, comma: string | undefined): string | Misfit {
    const hasTwo = point && comma && point !== comma
    if (hasTwo && !decimal && !(presumesPoint && point.includes('.')))
      return new Misfit('doubt', 'has two readings', readingsOf(cell, context))
    const mark = decimalMarkOf(column)
    const text = mark ? { '.': point, ',': comma }[mark] : (point ?? comma)
    if (text) return text
    const choices = decimal ? [] : [`${input.spell('decimal', ',')} if that is ","`]
    return new Misfit('fault', `is no number where the decimal mark is "${mark}"`, choices)
  }

  /** What only a declaration could make a number of. */
  function misfitOfGuess(cell: string, { units }: Amount, value: number): Misfit | undefined {
    const doubt = (problem: string, type: string) =>
      new Misfit('doubt', problem, [declaring(input, name, type)])
    if (type === 'percent' && units.length === 0 && value !== 0)
      return doubt('stands among percentages, and may be one or a fraction', type)
    if (hasLeadingZero(cell)) return new Misfit('word', 'has a leading zero')
    return mayBeCode(cell) ? doubt('may be a number with an exponent, or a code', 'number') : undefined
  }

  return (cell) => {
    if (isInfinite(cell)) return cell.startsWith('-') ? -Infinity : Infinity
    const amount = amountIn(cell)
    if (!amount || !(isGiven || amount.units.every((unit) => isLikelyUnit(unit, cell))))
      return otherwise(cell)
    const [point, comma] = [numeral(amount.figure, '.'), numeral(amount.figure, ',')]
    if (!point && !comma) return otherwise(cell)
    const text = misfitOfUnits(amount) ?? chosen(cell, point, comma)
    if (text instanceof Misfit) return text
    const misfit = isGiven ? undefined : misfitOfGuess(cell, amount, Number(text))
    if (misfit) return misfit
    if (options.bigIntegers !== 'round' && losesWholePart(text))
      return new Misfit('word', 'has more digits than a number holds')
    // Adding zero turns the -0 of `(0.00)` into 0.
    return Number(text) + 0
  }
}
