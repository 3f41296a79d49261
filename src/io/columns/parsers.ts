// From a column's layout to the one function that makes values of its cells. It keeps no state.
import { show } from '../../support/errors.js'
import { zoneNamed } from '../../time/zones.js'
import { type Input, messageOf } from '../bytes/input.js'
import {
  type ColumnLayout,
  type ColumnOptions,
  cellIn,
  DoubtError,
  declarationOf,
  declaring,
  isMark,
  isNumeric,
  isRequired,
  missingTexts,
} from './column.js'
import { clockIn, dateIn, inSomeOrder, isUnreadableDate } from './dates.js'
import { readingsOf as readingsOfNumber } from './guess-numbers.js'
import { readingsOf as readingsOfDate } from './guess-times.js'
import { isLikelyUnit, oneCurrency } from './money.js'
import {
  amountIn,
  decimalMarks,
  hasLeadingZero,
  isInfinite,
  losesWholePart,
  mayBeCode,
  numeral,
} from './numbers.js'
import { clockText, dayText, localText, NO_CLOCK, type TimeParts, utcText, wallTimeOf } from './time-text.js'

export type Parser = (cell: string, line: number) => unknown

export interface ParserContext {
  input: Input
  options: ColumnOptions & { infer?: boolean | undefined; bigIntegers?: string | undefined }
  /** Whether a doubt in this column leaves the cell as text, and is no error. */
  toleratesDoubts(name: string): boolean
  /** Hears of a word that stays text among numbers. */
  onStray?: ((cell: string, name: string, input: Input, line: number) => void) | undefined
}

/** A filled cell that gives no value of its column's type. A `word` may stay as it is, unless the type was declared. */
class Misfit {
  constructor(
    readonly kind: 'word' | 'fault' | 'doubt',
    readonly problem: string,
    readonly choices: string[] = [],
  ) {}
}

type Converter = (cell: string) => unknown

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
    if (!isGiven && kind === 'word') context.onStray?.(cell, name, input, line)
    if (!isGiven && (kind === 'word' || context.toleratesDoubts(name))) return cell
    const isRowsFault = isGiven && kind !== 'doubt'
    const leaveOut =
      isRowsFault && input.unit === 'line' ? [`${input.spell('skip', [line])} to leave the line out`] : []
    const all = [...choices, ...leaveOut, `${declaring(input, name, 'text')} to keep the column as text`]
    const message = `${cellIn(cell, name)} ${problem}. Pass ${all.join(', or ')}`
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
    if (takesMarks && isMark(cell)) return empty(line)
    const value = convert(cell)
    return value instanceof Misfit ? refuse(written, line, value) : value
  }
}

function converterFor(column: ColumnLayout, context: ParserContext): Converter | undefined {
  const { type, isGiven } = column
  const { spell } = context.input
  const isNo = (noun: string, kind: Misfit['kind']) => (cell: string) =>
    new Misfit(
      kind,
      `is not ${noun}`,
      /^\D{1,20}$/.test(cell) ? [`${spell('missing', cell)} if it stands for no value`] : [],
    )
  if (isNumeric(type))
    return numberConverter(
      column,
      context,
      isNo(type === 'money' ? 'an amount of money' : 'a number', 'word'),
    )
  if (type === 'date') return dateConverter(column, context, isNo('a date', 'fault'))
  if (type === 'time') return (cell) => timeOfDay(cell) ?? isNo('a time of day', 'fault')(cell)
  if (type === 'bigint')
    return (cell) => (/^-?\d+$/.test(cell) ? BigInt(cell) : isNo('a whole number', 'fault')(cell))
  if (type === 'empty') return cellByCell(column, context)
  if (type !== 'boolean') return undefined
  return (cell) => {
    const isLoose = /^(?:yes|no|[tfyn01])$/i.test(cell)
    if (/^(?:true|false)$/i.test(cell) || (isLoose && isGiven)) return /^[ty1]/i.test(cell)
    if (!isLoose) return isNo('true or false', 'word')(cell)
    return new Misfit('doubt', 'stands among true and false', [
      declaring(context.input, column.name, 'boolean'),
    ])
  }
}

function timeOfDay(cell: string): string | undefined {
  const clock = clockIn(cell)
  return clock && clock.offset === undefined ? clockText(clock.seconds, clock.fraction) : undefined
}

/** For a column in which no value was found ahead: each cell is what it clearly is by itself. */
function cellByCell(column: ColumnLayout, context: ParserContext): Converter {
  const word = (cell: string) => new Misfit('word', cell)
  const asDate = dateConverter(column, context, (cell) =>
    isUnreadableDate(cell) ? new Misfit('doubt', 'cannot be read as a date') : word(cell),
  )
  const asNumber = numberConverter(column, context, (cell) => timeOfDay(cell) ?? asDate(cell))
  return (cell) =>
    /^(?:true|false)$/i.test(cell) ? /^t/i.test(cell) : /\d/.test(cell) ? asNumber(cell) : cell
}

function numberConverter(column: ColumnLayout, context: ParserContext, otherwise: Converter): Converter {
  const { input, options } = context
  const { name, type, isGiven, decimal, presumesPoint, currency } = column
  const isOwn = (unit: string) =>
    type === 'percent'
      ? unit === '%'
      : type === 'money' && oneCurrency([currency ?? unit, unit]) !== undefined
  const ownUnits = new Map<string, boolean>()
  const isForeign = (unit: string) => !(ownUnits.get(unit) ?? ownUnits.set(unit, isOwn(unit)).get(unit))

  return (cell) => {
    if (isInfinite(cell)) return cell.startsWith('-') ? -Infinity : Infinity
    const { figure = '', units = [], isOfAccounts } = amountIn(cell) ?? {}
    const [point, comma] = decimalMarks.map((mark) => numeral(figure, mark))
    if (!(point ?? comma) || (!isGiven && !units.every((unit) => isLikelyUnit(unit, cell))))
      return otherwise(cell)
    const foreign = units.find(isForeign)
    if (foreign && currency) return new Misfit('fault', `makes two units, ${currency} and ${foreign}`)
    if (foreign || (isOfAccounts && type !== 'money' && type !== 'percent'))
      return new Misfit('fault', 'is not a plain number', [
        declaring(input, name, foreign === '%' ? 'percent' : 'money'),
      ])
    const mark =
      decimal ?? (presumesPoint && (!comma || figure.includes('.') || point !== comma) ? '.' : undefined)
    const isUnclear =
      point && comma && point !== comma && !decimal && !(presumesPoint && figure.includes('.'))
    if (isUnclear) return new Misfit('doubt', 'has two readings', readingsOfNumber(cell, context))
    const text = mark ? (mark === '.' ? point : comma) : (point ?? comma)
    if (!text) {
      const choices = decimal ? [] : [`${input.spell('decimal', ',')} if that is ","`]
      return new Misfit('fault', `is no number where the decimal mark is "${mark}"`, choices)
    }
    if (!isGiven && type === 'percent' && units.length === 0 && Number(text) !== 0)
      return new Misfit('doubt', 'stands among percentages, and may be one or a fraction', [
        declaring(input, name, type),
      ])
    if (!isGiven && hasLeadingZero(cell)) return new Misfit('word', '')
    if (!isGiven && mayBeCode(cell))
      return new Misfit('doubt', 'may be a number with an exponent, or a code', [
        declaring(input, name, 'number'),
      ])
    if (options.bigIntegers !== 'round' && losesWholePart(text))
      return new Misfit('word', 'has more digits than a number holds')
    // Adding zero turns the -0 of `(0.00)` into 0.
    return Number(text) + 0
  }
}

function dateConverter(column: ColumnLayout, context: ParserContext, otherwise: Converter): Converter {
  const { dateOrder } = column
  const finish = dateFinisher(column, context)
  return (cell) => {
    const parts = dateIn(cell, dateOrder ?? 'dmy')
    const other = !dateOrder && inSomeOrder.test(cell) ? dateIn(cell, 'mdy') : undefined
    if (parts && other && wallTimeOf(parts) !== wallTimeOf(other))
      return new Misfit('doubt', 'has several readings', readingsOfDate(cell, context))
    if (parts ?? other) return finish((parts ?? other) as TimeParts)
    const readings = inSomeOrder.test(cell) ? readingsOfDate(cell, context) : []
    return readings.length > 0
      ? new Misfit('fault', `is no date where the order is ${dateOrder}`, readings)
      : otherwise(cell)
  }
}

/** Makes the function from a date's parts to its value. For parts that it must refuse, that gives an object other than a `Date`. */
export function dateFinisher(
  { isGiven, timeForm, fractionDigits }: ColumnLayout,
  { input: { spell }, options }: ParserContext,
): (parts: TimeParts) => string | Date | Misfit {
  const zone = options.zone === undefined ? undefined : zoneNamed(options.zone)
  const hasClocks = timeForm === 'local' || timeForm === 'utc'

  return (parts) => {
    const { year, month, day, seconds, fraction, offset } = parts
    if (!isGiven && seconds === NO_CLOCK && !hasClocks)
      return dayText(year, month, day).slice(0, day === 0 ? 7 : 10)
    if (!isGiven && !zone) {
      const isMixed = hasClocks && (offset === undefined) !== (timeForm === 'local')
      if (isMixed)
        return new Misfit('doubt', 'mixes times with and without an offset', [
          `${spell('zone', 'UTC')} or another zone`,
        ])
      if (offset === undefined) return localText(parts)
    }
    const wallTime = wallTimeOf(parts)
    // A day starts when it starts, even if the clocks skip its midnight.
    const choice = seconds === NO_CLOCK ? 'compatible' : options.disambiguation
    const instant =
      offset !== undefined || !zone ? wallTime - (offset ?? 0) : zone.chosenInstantOf(wallTime, choice)
    if (Number.isNaN(instant)) {
      const choices = ['earlier', 'later'].map((choice) => spell('disambiguation', choice))
      return new Misfit(
        'doubt',
        `occurs twice or not at all in ${options.zone}, where the clocks change then`,
        choices,
      )
    }
    if (isGiven)
      return new Date(fraction === '' ? instant : instant + Number(fraction.slice(0, 3).padEnd(3, '0')))
    if (timeForm === 'utc' && fraction.length > Math.max(fractionDigits ?? 3, 3) && fractionDigits !== 9)
      return new Misfit('doubt', 'has more decimals than the times above it, so it would not sort among them')
    return utcText(instant, fraction, fractionDigits)
  }
}
