// What the values of each simple type become.
import type { LogicalType, SchemaElement, Statistics, TimeUnit } from 'hyparquet'
import { ByteReader, compact } from '../../../bytes/binary/byte-reader.js'
import type { Input } from '../../../bytes/input.js'
import type { ColumnLayout } from '../../../columns/column.js'
import type { JsonOptions } from '../../../reading/options.js'
import { choicesForBigIntegers, InexactNumber, parseExactly } from '../../json/numbers.js'
import {
  decimalNumber,
  decimalText,
  fitsNumber,
  halfFloatOf,
  hexOf,
  type Integer,
  shortestFloat,
  unscaled,
} from '../decimals.js'
import { readGeometry } from '../geometry.js'
import type { Conversion } from '../pages/chunk-reader.js'
import { isPrintable, logicalTypeOf } from '../shapes.js'
import { dateText, digitsOf, fractionOf, isEndless, storedClockText, timestampText } from '../times.js'

/** One way to give a leaf's values. */
export interface Form {
  layout: Pick<ColumnLayout, 'type' | 'timeForm' | 'fractionDigits'>
  convert: Conversion
  /** For a form that cannot hold every value of its type. */
  limit?: {
    fits(stored: never): boolean
    /** Whether a chunk's statistics show that all its values fit, so that it need not be read to tell. */
    isShownBy?(statistics: Statistics): boolean
    /** The form of a column in which some value does not fit. */
    wider: Form
    /** Whether the user must say that it is wanted. */
    isInDoubt?: boolean
  }
}

export interface LeafContext {
  input: Input
  options: JsonOptions
}

const same = (stored: unknown) => stored
const formOfType = (type: ColumnLayout['type'], convert: Conversion = same): Form => ({
  layout: { type },
  convert,
})

/** The narrowest form of a leaf. A mark that is unknown, or does not suit the way its values are stored, is passed over. */
export function formOf(element: SchemaElement, context: LeafContext): Form {
  const { type } = element
  const logical = logicalTypeOf(element)
  if (type === 'BOOLEAN') return formOfType('boolean')
  if (type === 'DOUBLE') return formOfType('number')
  if (type === 'FLOAT') return formOfType('number', shortestFloat)
  if (logical?.type === 'NULL') return formOfType('empty', () => undefined)
  if (logical?.type === 'DECIMAL') return decimalForm(element, logical, context)
  return type?.endsWith('BYTE_ARRAY')
    ? formOfBytes(element, logical, context)
    : formOfIntegers(element, logical, context)
}

function formOfIntegers(
  { type }: SchemaElement,
  logical: LogicalType | undefined,
  context: LeafContext,
): Form {
  if (logical?.type === 'DATE' && type === 'INT32')
    return { layout: { type: 'date', timeForm: 'day' }, convert: dateText }
  if (logical?.type === 'TIME') return formOfType('time', (time) => storedClockText(time, logical.unit))
  if (logical?.type === 'TIMESTAMP') {
    if (logical.isAdjustedToUTC) return utcForm(logical.unit, 3)
    return {
      layout: { type: 'date', timeForm: 'local' },
      convert: (time) => timestampText(time, logical.unit),
    }
  }
  const isUnsigned = logical?.type === 'INTEGER' && !logical.isSigned
  const bits = type === 'INT32' ? 32 : 64
  const unsigned = (stored: Integer) => (stored < 0 ? compact(BigInt.asUintN(bits, BigInt(stored))) : stored)
  return integerForm(isUnsigned ? unsigned : (stored: Integer) => stored, bits === 32, context)
}

function utcForm(unit: TimeUnit, digits: 3 | 6 | 9): Form {
  const step = 10 ** (digitsOf[unit] - digits)
  const fits = (time: Integer) => fractionOf(time, unit) % step === 0 || isEndless(time)
  return {
    layout: { type: 'date', timeForm: 'utc', ...(digits !== 3 && { fractionDigits: digits }) },
    convert: (time) => timestampText(time, unit, digits),
    limit: step > 1 ? { fits, wider: utcForm(unit, digits === 3 ? 6 : 9) } : undefined,
  }
}

/** Integers that are all small have a wider form too, for the sake of another file's. */
function integerForm(
  integerOf: (stored: never) => Integer,
  areSmall: boolean,
  { options: { bigIntegers } }: LeafContext,
): Form {
  const form = formOfType('number', (stored) => Number(integerOf(stored)))
  if (bigIntegers === 'round') return form
  const wider =
    bigIntegers === 'text'
      ? formOfType('text', (stored) => String(integerOf(stored)))
      : formOfType('bigint', (stored) => BigInt(integerOf(stored)))
  const fits = (stored: never) => typeof integerOf(stored) === 'number'
  return {
    ...form,
    limit: { fits, isShownBy: (statistics) => areSmall || isWithin(statistics, 2 ** 53), wider },
  }
}

function decimalForm(
  element: SchemaElement,
  { scale, precision }: LogicalType & { type: 'DECIMAL' },
  context: LeafContext,
): Form {
  if (scale === 0) return integerForm(unscaled, precision <= 15, context)
  const { bigIntegers } = context.options
  const form = formOfType('number', (stored) => decimalNumber(unscaled(stored), scale))
  if (bigIntegers === 'round') return form
  // The library scales the statistics only by a converted type.
  const isScaled = element.converted_type === 'DECIMAL'
  const limit = {
    fits: (stored: never) => fitsNumber(unscaled(stored), scale),
    isShownBy: (statistics: Statistics) =>
      precision <= 15 || (isScaled && isWithin(statistics, 10 ** (15 - scale))),
    wider: formOfType('text', (stored) => decimalText(unscaled(stored), scale)),
    isInDoubt: bigIntegers === undefined,
  }
  return { ...form, limit }
}

function isWithin({ min_value: least, max_value: greatest }: Statistics, bound: number): boolean {
  return [least, greatest].every(
    (value) => (typeof value === 'bigint' || typeof value === 'number') && value < bound && value > -bound,
  )
}

/** A copy, since the stored bytes are a view of a whole page. */
const bytesForm = /* @__PURE__ */ formOfType('bytes', (stored: Uint8Array) => new Uint8Array(stored))

function formOfBytes({ type }: SchemaElement, logical: LogicalType | undefined, context: LeafContext): Form {
  const kind = logical?.type
  if (kind === 'STRING' || kind === 'ENUM') return formOfType('text', strictText)
  if (kind === 'JSON') return formOfType('json', (bytes) => jsonIn(strictText(bytes), context))
  if (kind === 'UUID') return formOfType('text', uuidOf)
  if (kind === 'FLOAT16') return formOfType('number', halfFloatOf)
  if (kind === 'INTERVAL') return formOfType('record', intervalOf)
  if (kind === 'GEOMETRY' || kind === 'GEOGRAPHY')
    return formOfType('json', (bytes) => readGeometry(new ByteReader(bytes)))
  if (kind || type !== 'BYTE_ARRAY') return bytesForm
  // Some programs store text without saying that it is.
  return { ...formOfType('text', strictText), limit: { fits: isText, wider: bytesForm } }
}

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

export function strictText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes)
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause
    throw new Error('it is marked as text, but has bytes that are not UTF-8', { cause })
  }
}

function isText(bytes: Uint8Array): boolean {
  try {
    return isPrintable(strictText(bytes))
  } catch {
    return false
  }
}

export const uuidOf = (bytes: Uint8Array): string =>
  hexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')

function intervalOf(bytes: Uint8Array): object {
  const reader = new ByteReader(bytes)
  return { months: reader.unsigned(4), days: reader.unsigned(4), milliseconds: reader.unsigned(4) }
}

function jsonIn(text: string, { input, options }: LeafContext): unknown {
  const value = parseExactly(text, options.bigIntegers)
  if (value instanceof InexactNumber) throw new RangeError(value.problem(input))
  return value
}

export function tooManyDigits(text: unknown, { input }: LeafContext, holder = 'a number'): string {
  return `${text} has more digits than ${holder} holds. Pass ${choicesForBigIntegers(input)}`
}
