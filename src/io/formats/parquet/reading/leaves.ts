// What the values of each simple type become. The library is asked for them as they are stored, because its own
// conversions round decimals and times.
import type { SchemaElement, Statistics } from 'hyparquet'
import type { Input } from '../../../bytes/input.js'
import type { ColumnLayout } from '../../../columns/column.js'
import type { JsonOptions } from '../../../reading/options.js'
import { InexactNumber, parseExactly } from '../../json/numbers.js'
import { dayWriter, type ParquetTimeUnit, timeOfDayWriter, timestampWriter } from '../times.js'
import { decimalNumber, decimalText, fitsNumber, type StoredDecimal, unscaled } from './decimals.js'

/** Takes a stored value that is not null. */
export type Conversion = (stored: never) => unknown

export interface LeafForm extends Pick<ColumnLayout, 'type' | 'timeForm'> {
  /** Without it, the library's value is the right one. */
  convert?: Conversion
}

export interface LeafType extends LeafForm {
  /** The part of the type that the library is told of, and so converts by. */
  annotation?: Pick<SchemaElement, 'converted_type' | 'logical_type'>
  /** For a type whose usual form cannot hold every value. */
  limit?: {
    fits(stored: never): boolean
    /** Whether a chunk's statistics show that all its values fit, so that it need not be read to tell. */
    isShownBy?(statistics: Statistics): boolean
    /** The form of a column in which some value does not fit. */
    wide: LeafForm
  }
}

const asText = { converted_type: 'UTF8' } as const

export function leafTypeOf(element: SchemaElement, input: Input, options: JsonOptions): LeafType {
  const { type, converted_type: converted = '', logical_type: logical } = element
  const kind: string = logical?.type ?? converted
  // Older files have only a converted type, such as `TIME_MILLIS`.
  const unit = logical && 'unit' in logical ? logical.unit : (converted.split('_')[1] as ParquetTimeUnit)
  const isUtc = logical !== undefined && 'isAdjustedToUTC' in logical && logical.isAdjustedToUTC

  if (kind === 'DECIMAL') return decimalType(element, options)
  if (kind === 'DATE') return { type: 'date', timeForm: 'day', convert: dayWriter() }
  if (type === 'INT96') return timestampType('NANOS', false)
  if (kind.startsWith('TIMESTAMP')) return timestampType(unit, isUtc)
  if (kind.startsWith('TIME')) return { type: 'text', convert: timeOfDayWriter(unit, isUtc) }
  if (kind === 'INTERVAL' || converted === 'INTERVAL') return { type: 'record', convert: intervalOf }
  if (kind === 'STRING' || kind === 'UTF8' || kind === 'ENUM') return { type: 'text', annotation: asText }
  if (kind === 'JSON') return { type: 'json', annotation: asText, convert: jsonParser(input, options) }
  if (kind === 'NULL') return { type: 'empty' }
  if (kind === 'UUID') return { type: 'text', annotation: { logical_type: logical } }
  if (kind === 'FLOAT16') return { type: 'number', annotation: { logical_type: logical } }
  if (kind === 'GEOMETRY' || kind === 'GEOGRAPHY')
    return { type: 'json', annotation: { logical_type: logical } }

  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : converted.startsWith('UINT')
  if (type === 'INT64')
    return integerType(isUnsigned ? (n: bigint) => BigInt.asUintN(64, n) : (n: bigint) => n, options)
  if (type === 'INT32' && isUnsigned) return { type: 'number', convert: (stored: number) => stored >>> 0 }
  if (type === 'BOOLEAN') return { type: 'boolean' }
  if (type === 'BYTE_ARRAY' && !kind) return unmarkedBytes
  return type?.endsWith('BYTE_ARRAY') ? bytesForm : { type: 'number' }
}

function timestampType(unit: ParquetTimeUnit, isUtc: boolean): LeafType {
  return {
    type: 'date',
    timeForm: isUtc ? 'utc' : 'local',
    convert: timestampWriter(unit, isUtc),
  }
}

const misfit = (text: string) =>
  new Error(`${text} does not fit a number, though the file's statistics say so`)

function integerType(integerOf: (stored: never) => bigint, { bigIntegers }: JsonOptions): LeafType {
  const rounded = (stored: never) => Number(integerOf(stored))
  if (bigIntegers === 'round') return { type: 'number', convert: rounded }
  return {
    type: 'number',
    convert(stored) {
      const value = Number(integerOf(stored))
      if (!Number.isSafeInteger(value)) throw misfit(String(integerOf(stored)))
      return value
    },
    limit: {
      fits: (stored) => Number.isSafeInteger(rounded(stored)),
      isShownBy: (statistics) => isWithin(statistics, Number.MAX_SAFE_INTEGER),
      wide:
        bigIntegers === 'text'
          ? { type: 'text', convert: (stored) => String(integerOf(stored)) }
          : { type: 'bigint', convert: integerOf },
    },
  }
}

/** A number holds any decimal of this many digits. */
const safeDigits = 15

function decimalType(element: SchemaElement, options: JsonOptions): LeafType {
  const { scale = 0, precision = Infinity } =
    element.logical_type?.type === 'DECIMAL' ? element.logical_type : element
  if (scale === 0) return integerType(unscaled, options)
  const convert = (stored: StoredDecimal) => decimalNumber(stored, scale)
  if (precision <= safeDigits || options.bigIntegers === 'round') return { type: 'number', convert }
  return {
    type: 'number',
    convert,
    limit: {
      fits: (stored) => fitsNumber(stored, scale),
      // The library scales the statistics only by a converted type, and rounds them.
      isShownBy: (statistics) =>
        element.converted_type === 'DECIMAL' && isWithin(statistics, 0.99 * 10 ** (safeDigits - scale)),
      wide: { type: 'text', convert: (stored) => decimalText(stored, scale) },
    },
  }
}

function isWithin({ min_value: least, max_value: greatest }: Statistics, bound: number): boolean {
  return [least, greatest].every(
    (value) => (typeof value === 'bigint' || typeof value === 'number') && value <= bound && value >= -bound,
  )
}

/** A copy, since the library's bytes are a view of a whole page. */
const bytesForm: LeafForm = { type: 'bytes', convert: (stored: Uint8Array) => stored.slice() }

let utf8: InstanceType<typeof TextDecoder> | undefined

export function strictText(bytes: Uint8Array): string {
  utf8 ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  try {
    return utf8.decode(bytes)
  } catch (cause) {
    throw new Error('it is marked as text, but has bytes that are not UTF-8', { cause })
  }
}

function isText(bytes: Uint8Array): boolean {
  try {
    return !/[^\P{Cc}\t\n\r]/u.test(strictText(bytes))
  } catch {
    return false
  }
}

/** Some programs store text without saying that it is. */
const unmarkedBytes: LeafType = {
  type: 'text',
  convert: strictText,
  limit: { fits: isText, wide: bytesForm },
}

function intervalOf(stored: Uint8Array): object {
  const view = new DataView(stored.buffer, stored.byteOffset, stored.length)
  return {
    months: view.getUint32(0, true),
    days: view.getUint32(4, true),
    milliseconds: view.getUint32(8, true),
  }
}

function jsonParser(input: Input, options: JsonOptions): Conversion {
  return (text: string) => {
    const value = parseExactly(text, options.bigIntegers)
    if (value instanceof InexactNumber) throw new RangeError(value.problem(input))
    return value
  }
}
