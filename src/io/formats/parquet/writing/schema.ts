// Chooses for each column a type that holds all its values unchanged.
import type { SchemaElement } from 'hyparquet-writer'
import { show } from '../../../../support/errors.js'
import { isDate, isMissing } from '../../../../support/kinds.js'
import { type ParquetTimeUnit, type SpeltTime, speltTime, timestampOf } from '../times.js'
import type { Survey } from './survey.js'

export interface StoredColumn {
  /** Its element and those below it, depth first. */
  schema: SchemaElement[]
  /** Makes what the library takes of a value that is not missing. */
  prepare(value: never): unknown
}

type LeafElement = Omit<SchemaElement, 'name'>
type StoredLeaf = [element: LeafElement, prepare?: StoredColumn['prepare']]

/** `onMixed` is told of each part that is stored as JSON because it has several kinds of value. */
export function storedColumn(name: string, survey: Survey, onMixed: (kinds: string) => void): StoredColumn {
  const { kinds, items, fields } = survey
  const repetition_type = 'OPTIONAL'
  if (kinds.size === 1 && items) {
    const item = storedColumn('element', items, onMixed)
    return {
      schema: [
        { name, repetition_type, num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...item.schema,
      ],
      prepare: (list: unknown[]) => list.map((value) => prepared(item, value)),
    }
  }
  if (kinds.size === 1 && fields?.size) {
    const parts = [...fields].map(([field, part]) => [field, storedColumn(field, part, onMixed)] as const)
    return {
      schema: [
        { name, repetition_type, num_children: parts.length },
        ...parts.flatMap(([, part]) => part.schema),
      ],
      prepare: (record: Record<string, unknown>) =>
        Object.fromEntries(
          parts.map(([field, part]) => [
            field,
            Object.hasOwn(record, field) ? prepared(part, record[field]) : null,
          ]),
        ),
    }
  }
  if (kinds.size > 1) onMixed([...kinds].join(' and '))
  const [element, prepare = (value) => value] = leafFor(survey)
  return { schema: [{ name, repetition_type, ...element }], prepare }
}

/** The library's dictionaries take -0 for 0. */
export function allowsDictionary({ hasMinusZero, items, fields }: Survey): boolean {
  return !hasMinusZero && [...(fields?.values() ?? []), ...(items ? [items] : [])].every(allowsDictionary)
}

export function prepared({ prepare }: StoredColumn, value: unknown): unknown {
  return isMissing(value) ? null : prepare(value as never)
}

function leafFor(survey: Survey): StoredLeaf {
  const [kind, other] = survey.kinds
  if (other || kind === 'records')
    return [{ type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } }, exactJson]
  if (kind === 'numbers') return numberLeaf(survey)
  if (kind === 'text') return textLeaf(survey)
  if (kind === 'dates') return [timestamp('MILLIS', true), (date: Date) => BigInt(date.getTime())]
  if (kind === 'bytes') return [{ type: 'BYTE_ARRAY' }]
  return kind === 'booleans' ? [{ type: 'BOOLEAN' }] : [{ type: 'INT32', logical_type: { type: 'NULL' } }]
}

function numberLeaf({ hasFloats, least, greatest }: Survey): StoredLeaf {
  const farthest = -least > greatest ? least : greatest
  if (hasFloats) {
    if (Number.isSafeInteger(Number(farthest))) return [{ type: 'DOUBLE' }, Number]
    throw new RangeError(`no type holds both ${show(farthest)} and numbers that are not exact integers`)
  }
  if (least >= -(2n ** 63n) && greatest < 2n ** 63n) return [{ type: 'INT64' }, BigInt]
  const digits = { precision: 38, scale: 0 }
  if (String(farthest).replace('-', '').length > digits.precision)
    throw new RangeError(`${show(farthest)} has more than ${digits.precision} digits`)
  const type = { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, converted_type: 'DECIMAL' } as const
  return [{ ...type, ...digits, logical_type: { type: 'DECIMAL', ...digits } }, BigInt]
}

/** Nanoseconds in 64 bits reach this far from 1970. */
const farthestNanosecondDay = 106_750

/** Text that spells a time is stored as one if it will be read back as the same text. */
function textLeaf({ timeForm, fractionDigits, farthestDay }: Survey): StoredLeaf {
  const timeOf = (text: string) => speltTime(text) as SpeltTime
  const unit = fractionDigits > 6 ? 'NANOS' : 'MICROS'
  if (timeForm === 'none' || (unit === 'NANOS' && farthestDay > farthestNanosecondDay))
    return [{ type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } }]
  if (timeForm === 'day')
    return [
      { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
      (text) => timeOf(text).days,
    ]
  return [timestamp(unit, timeForm === 'utc'), (text) => timestampOf(timeOf(text), unit)]
}

function timestamp(unit: ParquetTimeUnit, isAdjustedToUTC: boolean): LeafElement {
  return { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit } }
}

/** The library writes the JSON. It would change what JSON has no form for, and lose `__proto__` from an ordinary object. */
function exactJson(value: unknown): unknown {
  const isInexact = typeof value === 'number' ? !Number.isFinite(value) : typeof value === 'bigint'
  if (isInexact || isDate(value) || ArrayBuffer.isView(value))
    throw new TypeError(
      `its values differ in kind or in fields, so only JSON would do, which cannot hold ${show(value)}`,
    )
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(exactJson)
  const entries = Object.entries(value).map(([name, part]) => [name, exactJson(part)])
  return Object.setPrototypeOf(Object.fromEntries(entries), null)
}
