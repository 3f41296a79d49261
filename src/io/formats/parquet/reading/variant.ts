// A variant is a value like JSON's with more types. Parts of it may be "shredded" into typed columns.
import type { SchemaElement } from 'hyparquet'
import { ByteReader, damaged, several } from '../../../bytes/binary/byte-reader.js'
import { decimalNumber, decimalText, fitsNumber, type Integer, shortestFloat, unscaled } from '../decimals.js'
import { logicalTypeOf, type Shape } from '../shapes.js'
import { dateText, digitsOf, fractionOf, storedClockText, timestampText } from '../times.js'
import { type Form, formOf, type LeafContext, strictText, tooManyDigits, uuidOf } from './leaves.js'

/** Each value of a variant stands alone, so one that a number cannot hold does not change the others. */
function decimalOf(value: Integer, scale: number, context: LeafContext): unknown {
  const { bigIntegers } = context.options
  const fits = scale === 0 ? typeof value === 'number' : fitsNumber(value, scale)
  if (fits || bigIntegers === 'round') return decimalNumber(value, scale)
  if (bigIntegers === 'text') return decimalText(value, scale)
  throw new RangeError(tooManyDigits(decimalText(value, scale), context))
}

function timestampOf(nanoseconds: bigint, isUtc: boolean, context: LeafContext): string {
  const { bigIntegers } = context.options
  const time =
    bigIntegers === 'round' ? nanoseconds - BigInt(fractionOf(nanoseconds, 'NANOS') % 1000) : nanoseconds
  const digits = [3, 6].find((digits) => time % 10n ** BigInt(9 - digits) === 0n) ?? 9
  const text = timestampText(time, 'NANOS', isUtc ? digits : undefined)
  if (digits === 9 && !bigIntegers)
    throw new RangeError(tooManyDigits(text, context, 'a time in microseconds'))
  return text
}

/** The form of a leaf within a variant. */
export function shreddedForm(element: SchemaElement, context: LeafContext): Form {
  const logical = logicalTypeOf(element)
  const as = (convert: Form['convert']): Form => ({ layout: { type: 'number' }, convert })
  if (logical?.type === 'TIMESTAMP') {
    const step = 10n ** BigInt(9 - digitsOf[logical.unit])
    return as((time) => timestampOf(BigInt(time) * step, logical.isAdjustedToUTC, context))
  }
  const form = formOf(element, context)
  if (form.limit && form.layout.type === 'text') return form.limit.wider
  const scale = logical?.type === 'DECIMAL' ? logical.scale : 0
  return form.limit ? as((stored) => decimalOf(unscaled(stored), scale, context)) : form
}

/** A value, or a field or an item of one, as it is read from the columns. */
type Shredded = { metadata?: Uint8Array; value?: Uint8Array | null; typed_value?: unknown } | null

export function variantOf(parts: NonNullable<Shredded>, shape: Shape, context: LeafContext): unknown {
  if (!(parts.metadata instanceof Uint8Array)) throw damaged('a variant has no metadata')
  const names = namesIn(parts.metadata)

  /** It gives `undefined` for a field that is absent. */
  function joined(shredded: Shredded, group: Shape): unknown {
    const rest = shredded?.value ? readValue(new ByteReader(shredded.value), names, context) : undefined
    const typed = shredded?.typed_value ?? null
    const typedShape = group.parts.find(({ element }) => element.name === 'typed_value')
    if (typed === null || !typedShape) return rest
    const isRecord = typedShape.kind === 'record'
    if (rest !== undefined && !(isRecord && rest && Object.getPrototypeOf(rest) === Object.prototype))
      throw damaged('a variant has two values')
    if (typedShape.kind === 'list')
      return (typed as Shredded[]).map((item) => joined(item, typedShape.parts[0] as Shape) ?? null)
    if (!isRecord) return typed
    const fields = typedShape.parts.map((field): [string, unknown] => {
      const { name } = field.element
      return [name, joined((typed as Record<string, Shredded>)[name] ?? null, field)]
    })
    if (fields.some(([name]) => Object.hasOwn(rest ?? {}, name))) throw damaged('a variant has two values')
    // The encoding keeps fields in the order of their names, so a value is the same whether it is shredded or not.
    const entries = [...Object.entries(rest ?? {}), ...fields.filter(([, value]) => value !== undefined)]
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)))
  }
  return joined(parts, shape) ?? null
}

const integers = (reader: ByteReader, count: number, size: number) =>
  several(count, () => reader.unsigned(size))

/** Gives a field's name by its number. */
type Names = (field: number) => string

function namesIn(metadata: Uint8Array): Names {
  const reader = new ByteReader(metadata)
  const head = reader.byte()
  if ((head & 15) !== 1) throw new Error(`a variant of version ${head & 15} cannot be read`)
  const size = (head >> 6) + 1
  const starts = reader.take((reader.unsigned(size) + 1) * size)
  const texts = reader.take()
  return (field) => {
    const [start = 0, end = 0] = integers(new ByteReader(starts.subarray(field * size)), 2, size)
    return strictText(new ByteReader(texts.subarray(start)).take(end - start))
  }
}

const [SIMPLE, SHORT_TEXT, RECORD] = [0, 1, 2]

/** The first byte has the kind, and then the type, the length, or the sizes of the counts and offsets that follow. */
function readValue(reader: ByteReader, names: Names, context: LeafContext): unknown {
  const first = reader.byte()
  const [kind, head] = [first & 3, first >> 2]
  if (kind === SIMPLE) return readSimple(reader, head, context)
  if (kind === SHORT_TEXT) return strictText(reader.take(head))
  const isRecord = kind === RECORD
  const count = reader.unsigned(head & (isRecord ? 16 : 4) ? 4 : 1)
  const fields = isRecord ? integers(reader, count, ((head >> 2) & 3) + 1) : []
  const starts = integers(reader, count + 1, (head & 3) + 1).slice(0, -1)
  // The parts are read in the order in which they lie, so no bytes are read twice, wherever the starts point.
  const base = reader.at
  const parts: unknown[] = []
  for (const [at, start] of [...starts.entries()].sort((a, b) => a[1] - b[1])) {
    reader.pass(base + start - reader.at)
    parts[at] = readValue(reader, names, context)
  }
  return isRecord ? Object.fromEntries(fields.map((field, at) => [names(field), parts[at]])) : parts
}

/** The types are numbered as in the specification. Integers (3 to 6) and decimals (8 to 10) double in size. */
function readSimple(reader: ByteReader, type: number, context: LeafContext): unknown {
  const integer = (size: number) => unscaled(new Uint8Array(reader.take(size)).reverse())
  if (type <= 2) return [null, true, false][type]
  if (type <= 6) return decimalOf(integer(2 ** (type - 3)), 0, context)
  if (type === 7) return reader.view.getFloat64(reader.pass(8), true)
  if (type <= 10) {
    const scale = reader.byte()
    return decimalOf(integer(2 ** (type - 6)), scale, context)
  }
  if (type === 11) return dateText(integer(4) as number)
  if (type <= 13) return timestampOf(BigInt(reader.int64()) * 1000n, type === 12, context)
  if (type === 14) return shortestFloat(reader.view.getFloat32(reader.pass(4), true))
  if (type === 15) return new Uint8Array(reader.take(reader.unsigned(4)))
  if (type === 16) return strictText(reader.take(reader.unsigned(4)))
  if (type === 17) return storedClockText(reader.int64(), 'MICROS')
  if (type <= 19) return timestampOf(BigInt(reader.int64()), type === 18, context)
  if (type === 20) return uuidOf(reader.take(16))
  throw new Error(`a variant has a value of type ${type}, which cannot be read`)
}
