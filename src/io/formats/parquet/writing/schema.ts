// Gives each column a type that holds all its values unchanged: the one that it was read with, if that still does.
import type { SchemaElement } from 'hyparquet'
import { show } from '../../../../support/errors.js'
import { isMissing } from '../../../../support/kinds.js'
import { elementOf, foreignToJson, forJson, nullType } from './leaves.js'
import type { ValueSurvey } from './survey.js'

export interface WrittenColumn {
  /** Its element and those below it, depth first. */
  schema: SchemaElement[]
  /** Makes what the library takes of a value that is not missing. */
  store(value: never): unknown
}

/** The type of what no other holds. */
export const lastResort = { type: 'JSON' } as const

export function storedIn({ store }: WrittenColumn, value: unknown): unknown {
  return isMissing(value) ? undefined : store(value as never)
}

/** The library encodes a variant only as a whole column, so only here can one be kept. */
export function topColumn(name: string, survey: ValueSurvey): WrittenColumn {
  return survey.kept?.kind === 'variant'
    ? variant(headOf(name, survey, true))
    : writtenColumn(name, survey, true)
}

/** `isEverywhere` tells whether each record that could have had a value had one. */
function headOf(name: string, { kept, hasMissing }: ValueSurvey, isEverywhere: boolean): SchemaElement {
  const isRequired = kept?.isOptional === false && isEverywhere && !hasMissing
  return { name, repetition_type: isRequired ? 'REQUIRED' : 'OPTIONAL', field_id: kept?.element.field_id }
}

function writtenColumn(name: string, survey: ValueSurvey, isEverywhere: boolean): WrittenColumn {
  const { kept, count, lists, records, items } = survey
  const head = headOf(name, survey, isEverywhere)
  const [type] = count === 0 && kept?.kind !== 'leaf' ? [] : survey.types
  if (type) return { schema: [{ ...head, ...type.element }], store: type.store }
  if (items && kept?.kind === 'map' && (survey.entryNames ? records : lists) === count && areEntries(items))
    return map(head, items, survey.entryNames !== undefined)
  if (items && lists === count) return list(head, items)
  const fields = records === count ? fieldsOf(survey) : []
  if (fields.length > 0) return struct(head, fields, count)
  if (count === 0)
    return { schema: [{ ...head, ...nullType.element, repetition_type: 'OPTIONAL' }], store: nullType.store }
  return { schema: [{ ...head, ...elementOf('BYTE_ARRAY', lastResort) }], store: asJson }
}

/** With no record to go by, they are those that it was read with. */
function fieldsOf(survey: ValueSurvey): [string, ValueSurvey][] {
  if (survey.count === 0 && survey.kept?.kind === 'record')
    for (const { element } of survey.kept.parts) survey.field(element.name)
  return [...(survey.fields ?? [])]
}

function struct(head: SchemaElement, fields: [string, ValueSurvey][], count: number): WrittenColumn {
  const parts = fields.map(
    ([name, field]) => [name, writtenColumn(name, field, field.count === count)] as const,
  )
  return {
    schema: [{ ...head, num_children: parts.length }, ...parts.flatMap(([, part]) => part.schema)],
    store: (record: Record<string, unknown>) =>
      Object.fromEntries(
        parts.map(([name, part]) => [
          name,
          Object.hasOwn(record, name) ? storedIn(part, record[name]) : undefined,
        ]),
      ),
  }
}

function list(head: SchemaElement, items: ValueSurvey): WrittenColumn {
  const item = writtenColumn('element', items, true)
  return {
    schema: [
      { ...head, num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      ...item.schema,
    ],
    store: (values: unknown[]) => values.map((value) => storedIn(item, value)),
  }
}

/** Whether they are still records of the two fields that they were read with, and all have a key. */
function areEntries(items: ValueSurvey): boolean {
  const fields = fieldsOf(items)
  const isInPlace = ([name]: [string, ValueSurvey], at: number) =>
    name === items.kept?.parts[at]?.element.name
  const areRecords = !items.hasMissing && items.records === items.count
  return areRecords && fields.length === 2 && fields.every(isInPlace) && fields[0]?.[1].count === items.count
}

function map(head: SchemaElement, items: ValueSurvey, isRecord: boolean): WrittenColumn {
  const [[keyName, keys], [valueName, values]] = fieldsOf(items) as [
    [string, ValueSurvey],
    [string, ValueSurvey],
  ]
  const key = writtenColumn('key', keys, true)
  const value = writtenColumn('value', values, values.count === items.count)
  const [keyHead, ...keyRest] = key.schema as [SchemaElement]
  const pairsOf = (entries: Record<string, unknown>[]) =>
    entries.map((entry) => [entry[keyName], entry[valueName]])
  return {
    schema: [
      { ...head, num_children: 1, converted_type: 'MAP', logical_type: { type: 'MAP' } },
      { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
      { ...keyHead, repetition_type: 'REQUIRED' },
      ...keyRest,
      ...value.schema,
    ],
    store: (entries: never) =>
      (isRecord ? Object.entries(entries) : pairsOf(entries)).map((pair) => ({
        key: storedIn(key, pair[0]),
        value: storedIn(value, pair[1]),
      })),
  }
}

function variant(head: SchemaElement): WrittenColumn {
  const part = (name: string) => ({ name, type: 'BYTE_ARRAY', repetition_type: 'REQUIRED' }) as const
  return {
    schema: [
      { ...head, num_children: 2, logical_type: { type: 'VARIANT' } },
      part('metadata'),
      part('value'),
    ],
    store: (value) => value,
  }
}

function asJson(value: unknown): unknown {
  const foreign = foreignToJson(value)
  if (foreign === undefined) return forJson(value)
  throw new TypeError(
    `no one type holds all its values, so only JSON would do, which cannot hold ${show(foreign)}`,
  )
}

/** The library's dictionaries take -0 for 0. */
export function allowsDictionary({ hasMinusZero, items, fields }: ValueSurvey): boolean {
  return !hasMinusZero && [...(fields?.values() ?? []), ...(items ? [items] : [])].every(allowsDictionary)
}
