// The simple types that a column can be written as. A value fits one if it is read back the same.
import type { LogicalType, ParquetType, SchemaElement, TimeUnit } from 'hyparquet'
import { isDate, isInstance } from '../../../../support/kinds.js'
import { isRecord } from '../../../../support/options.js'
import { equal } from '../../../../values/equal.js'
import { ByteReader } from '../../../bytes/binary/byte-reader.js'
import { decimalText, type Integer, scaledUp, shortestFloat } from '../decimals.js'
import { readGeometry } from '../geometry.js'
import type { ParquetWriterLibrary } from '../libraries.js'
import { isPrintable, logicalTypeOf, type Shape } from '../shapes.js'
import { daysIn, storedClockIn, timestampIn } from '../times.js'

export type LeafElement = Omit<SchemaElement, 'name'>

export interface LeafType {
  element: LeafElement
  /** Takes plain data that is not missing. */
  fits(value: unknown): boolean
  /** Makes what the library takes of a value that fits. */
  store(value: never): unknown
}

/** Older programs go by the converted type, so each type that has one is given both. */
export function elementOf(type: ParquetType, logical?: LogicalType): LeafElement {
  let converted: string | undefined
  if (logical?.type === 'STRING') converted = 'UTF8'
  else if (logical?.type === 'INTEGER') converted = `${logical.isSigned ? '' : 'U'}INT_${logical.bitWidth}`
  else if (logical && 'unit' in logical)
    converted = logical.unit === 'NANOS' ? undefined : `${logical.type}_${logical.unit}`
  else
    converted = ['ENUM', 'DECIMAL', 'DATE', 'JSON', 'BSON', 'INTERVAL'].find((name) => name === logical?.type)
  const digits = logical?.type === 'DECIMAL' && { scale: logical.scale, precision: logical.precision }
  return {
    type,
    logical_type: logical,
    converted_type: converted as LeafElement['converted_type'],
    ...digits,
  }
}

export const textElement = /* @__PURE__ */ elementOf('BYTE_ARRAY', { type: 'STRING' })
export const dayElement = /* @__PURE__ */ elementOf('INT32', { type: 'DATE' })
export const clockElement = (unit: TimeUnit = 'MICROS'): LeafElement =>
  elementOf('INT64', { type: 'TIME', isAdjustedToUTC: false, unit })
export const timestampElement = (isAdjustedToUTC: boolean, unit: TimeUnit = 'MICROS'): LeafElement =>
  elementOf('INT64', { type: 'TIMESTAMP', isAdjustedToUTC, unit })

/** What a column that has no type of its own may become, the best first. */
export const usualTypes: readonly LeafType[] = [
  { type: 'BOOLEAN' } as const,
  { type: 'INT64' } as const,
  { type: 'DOUBLE' } as const,
  { ...elementOf('FIXED_LEN_BYTE_ARRAY', { type: 'DECIMAL', precision: 38, scale: 0 }), type_length: 16 },
  dayElement,
  ...(['MICROS', 'NANOS'] as const).flatMap((unit) => [
    clockElement(unit),
    timestampElement(false, unit),
    timestampElement(true, unit),
  ]),
  textElement,
  { type: 'BYTE_ARRAY' } as const,
].map((element: LeafElement) => {
  const { fits, store } = valuesOf(element)
  const kind = element.logical_type?.type
  // The word `infinity` is a time only in a column that was one.
  if (kind === 'DATE' || kind === 'TIMESTAMP')
    return { element, store, fits: (value) => value !== 'infinity' && value !== '-infinity' && fits(value) }
  return { element, store, fits }
})

export const nullType: LeafType = {
  element: elementOf('INT32', { type: 'NULL' }),
  fits: () => false,
  store: same,
}

/** The type that a leaf was stored with, or the nearest that the library can write. */
export function keptType(
  { element: stored, isText = false }: Shape,
  library: ParquetWriterLibrary,
): LeafType {
  const { type = 'BYTE_ARRAY', type_length } = stored
  const logical = logicalTypeOf(stored)
  let element: LeafElement = {
    ...elementOf(type, logical),
    ...(type === 'FIXED_LEN_BYTE_ARRAY' && { type_length }),
    // Programs differ on what a converted type means alone, so it is left alone.
    // The library writes the logical type of an integer wrongly, and the converted one says the same.
    ...((!stored.logical_type?.type || logical?.type === 'INTEGER') && { logical_type: undefined }),
  }
  if (type === 'INT96') element = timestampElement(true)
  // The library would write a decimal zero of no fixed length as no bytes, which Arrow refuses.
  if (logical?.type === 'DECIMAL' && type === 'BYTE_ARRAY')
    element = {
      ...element,
      type: 'FIXED_LEN_BYTE_ARRAY',
      type_length: Math.ceil((logical.precision * Math.log2(10) + 1) / 8),
    }
  if (logical?.type !== 'GEOMETRY' && logical?.type !== 'GEOGRAPHY')
    return { ...valuesOf(element, isText), element }
  function fits(value: unknown): boolean {
    try {
      return equal(readGeometry(new ByteReader(library.geojsonToWkb(value as never))), value)
    } catch {
      return false
    }
  }
  return { element, fits, store: same }
}

type Values = Pick<LeafType, 'fits' | 'store'>

function same(value: unknown): unknown {
  return value
}

/** For a type whose values fit if they can be stored at all. */
function storedBy(store: (value: unknown) => unknown): Values {
  return { fits: (value) => store(value) !== undefined, store }
}

function valuesOf(element: LeafElement, isText = false): Values {
  const { type } = element
  const logical = logicalTypeOf({ name: '', ...element })
  const ofText = (parse: (text: string) => unknown) =>
    storedBy((value) => (typeof value === 'string' ? parse(value) : undefined))
  const toInteger = type === 'INT32' ? Number : BigInt
  const asStored = (integer: Integer | undefined) => (integer === undefined ? undefined : toInteger(integer))
  switch (logical?.type) {
    case 'NULL':
      return nullType
    case 'STRING':
    case 'ENUM':
      return { fits: (value) => typeof value === 'string', store: utf8Of }
    case 'UUID':
      return ofText((text) => (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/.test(text) ? text : undefined))
    case 'JSON':
      return { fits: (value) => foreignToJson(value) === undefined, store: forJson }
    case 'DATE':
      return ofText(daysIn)
    case 'TIME':
      return ofText((text) => asStored(storedClockIn(text, logical.unit)))
    case 'TIMESTAMP': {
      const { fits, store } = ofText((text) => timestampIn(text, logical.unit, logical.isAdjustedToUTC))
      const textOf = (value: unknown) => (isDate(value) ? value.toISOString() : value) as never
      return {
        fits: (value) => fits(textOf(value)),
        store: (value) => BigInt(store(textOf(value)) as Integer),
      }
    }
    case 'DECIMAL':
      return decimals(logical.scale, 10n ** BigInt(logical.precision), isText)
    case 'FLOAT16':
      return { fits: isHalfFloat, store: same }
    case 'INTERVAL':
      return storedBy(intervalBytes)
    default:
      return unmarkedValuesOf(element, logical, isText)
  }
}

/** By the way that they are stored, for a leaf that has no logical type, or one that only narrows an integer. */
function unmarkedValuesOf(
  { type, type_length }: LeafElement,
  logical: LogicalType | undefined,
  isText: boolean,
): Values {
  if (type === 'BOOLEAN') return { fits: (value) => typeof value === 'boolean', store: same }
  if (type === 'DOUBLE')
    return { fits: (value) => typeof value === 'number' || isSmallBigInt(value), store: Number }
  if (type === 'FLOAT')
    return {
      fits: (value) => typeof value === 'number' && Object.is(shortestFloat(Math.fround(value)), value),
      store: Math.fround,
    }
  if (type === 'INT32' || type === 'INT64') {
    const { bitWidth = type === 'INT32' ? 32 : 64, isSigned = true } =
      logical?.type === 'INTEGER' ? logical : {}
    return { fits: integersWithin(bitWidth, isSigned, isText), store: type === 'INT32' ? Number : BigInt }
  }
  if (isText) return { fits: (value) => typeof value === 'string' && isPrintable(value), store: utf8Of }
  return {
    fits: (value) => isInstance(value, Uint8Array) && value.length === (type_length ?? value.length),
    store: same,
  }
}

function isSmallBigInt(value: unknown): boolean {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value))
}

function integersWithin(bits: number, isSigned: boolean, isText: boolean): Values['fits'] {
  const [least, end] = isSigned ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits]
  return (value) => {
    if (typeof value === 'number')
      return Number.isSafeInteger(value) && value >= least && value < end && !Object.is(value, -0)
    const integer =
      isText && typeof value === 'string' && /^(?:0|-?[1-9]\d*)$/.test(value) ? BigInt(value) : value
    return typeof integer === 'bigint' && integer >= least && integer < end
  }
}

function decimals(scale: number, end: bigint, isText: boolean): Values {
  const store = (value: unknown) => scaledUp(value as Integer | string, scale)
  function fits(value: unknown): boolean {
    // A number past 2 ** 53 is no exact integer, and would be read back as one.
    if (typeof value === 'number' && scale === 0)
      return Number.isSafeInteger(value) && Math.abs(value) < Number(end)
    if (typeof value !== 'number' && typeof value !== 'bigint' && !(isText && typeof value === 'string'))
      return false
    const whole = store(value)
    return (
      whole !== undefined &&
      whole < end &&
      whole > -end &&
      (typeof value !== 'string' || decimalText(whole, scale) === value)
    )
  }
  return { fits, store }
}

function isHalfFloat(value: unknown): boolean {
  if (typeof value !== 'number' || !Number.isFinite(value)) return typeof value === 'number'
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(value))), -14)
  return exponent < 16 && Number.isInteger(value * 2 ** (10 - exponent))
}

function intervalBytes(value: unknown): Uint8Array | undefined {
  if (!isRecord(value)) return undefined
  const parts = ['months', 'days', 'milliseconds'].map((name) => Reflect.get(value, name))
  if (Object.keys(value).length > 3 || parts.some((part) => typeof part !== 'number' || part !== part >>> 0))
    return undefined
  return Uint8Array.from({ length: 12 }, (_, at) => parts[at >> 2] >>> (8 * (at & 3)))
}

const encoder = /* @__PURE__ */ new TextEncoder()
let room = /* @__PURE__ */ new Uint8Array(0)

/**
 * The library gives each text a buffer of its own, which takes ten times as long. These share small ones, since it holds
 * on to the least and the greatest of each row group.
 */
function utf8Of(text: string): Uint8Array {
  if (text.length > 600) return encoder.encode(text)
  if (room.length < 3 * text.length) room = new Uint8Array(2048)
  const bytes = room.subarray(0, encoder.encodeInto(text, room).written)
  room = room.subarray(bytes.length)
  return bytes
}

/** The first part of a value that JSON has no form for. */
export function foreignToJson(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : value
  if (typeof value === 'bigint' || isDate(value) || ArrayBuffer.isView(value)) return value
  if (typeof value !== 'object' || value === null) return undefined
  return Object.values(value)
    .map(foreignToJson)
    .find((part) => part !== undefined)
}

/** The library writes the JSON, and would lose `__proto__` from an ordinary object. */
export function forJson(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(forJson)
  const entries = Object.entries(value).map(([name, part]) => [name, forJson(part)])
  return Object.setPrototypeOf(Object.fromEntries(entries), null)
}
