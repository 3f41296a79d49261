// Plans the reading of one column: the schema to give the library, and how to convert what it gives back.
//
// That schema has only the wanted leaves, and no lists or maps but plain groups, since the library would lose a map's
// key such as `__proto__` or a date. Each part is named by its place, so that no name can clash with anything.
import type { SchemaElement, SchemaTree } from 'hyparquet'
import { setFieldOrder } from '../../../../support/field-order.js'
import type { ColumnType } from '../../../columns/column.js'
import { plainMaker } from '../../csv/record-maker.js'
import { leavesOf } from './file.js'
import type { Conversion, LeafType } from './leaves.js'

export interface ParquetColumnPlan {
  type: ColumnType
  /** The column's element and those below it, depth first. */
  schema: SchemaElement[]
  leaves: { leaf: SchemaTree; path: string[] }[]
  convert: Conversion | undefined
}

/** The dotted names of the wanted fields within a value, or `undefined` for all. */
export type WantedFields = readonly string[] | undefined

/** What is wanted of one field. It is an empty list if nothing is. */
export function wantedWithin(wanted: WantedFields, name: string): WantedFields {
  if (!wanted || wanted.includes(name)) return undefined
  return wanted.filter((field) => field.startsWith(`${name}.`)).map((field) => field.slice(name.length + 1))
}

type Group = Record<string, never>
type LeafTypes = (leaf: SchemaTree) => LeafType

const nameAt = (place: number) => `part${place}`
const applied = (convert: Conversion | undefined, stored: unknown) =>
  stored === null || !convert ? stored : convert(stored as never)

export function planColumn(
  node: SchemaTree,
  wanted: WantedFields,
  typeOf: LeafTypes,
  place = 0,
): ParquetColumnPlan {
  return repeatedIfSo(node, planValue(node, wanted, typeOf, place))
}

function repeatedIfSo({ element }: SchemaTree, item: ParquetColumnPlan): ParquetColumnPlan {
  if (element.repetition_type !== 'REPEATED') return item
  const convert = (items: unknown[]) => items.map((stored) => applied(item.convert, stored))
  return { ...item, type: 'list', convert: item.convert && convert }
}

function planValue(
  node: SchemaTree,
  wanted: WantedFields,
  typeOf: LeafTypes,
  place: number,
): ParquetColumnPlan {
  const { element, children } = node
  const name = nameAt(place)
  const kind = element.logical_type?.type ?? element.converted_type
  const [entry] = children
  if (!entry) {
    const { type, annotation, convert } = typeOf(node)
    const { type: stored, type_length, repetition_type } = element
    const schema = [{ name, type: stored, type_length, repetition_type, ...annotation }]
    return { type, schema, leaves: [{ leaf: node, path: [name] }], convert }
  }
  if (kind === 'VARIANT') return planVariant(node, name)
  if (children.length === 1 && entry.element.repetition_type === 'REPEATED') {
    if (kind === 'LIST') return unwrapped(node, name, planItems(node, entry, typeOf))
    if (kind?.startsWith('MAP')) return unwrapped(node, name, planEntries(entry, typeOf))
  }
  return planRecord(node, name, element.repetition_type === 'REPEATED' ? undefined : wanted, typeOf)
}

function groupOf({ element }: SchemaTree, name: string, parts: ParquetColumnPlan[]) {
  return {
    schema: [
      { name, repetition_type: element.repetition_type, num_children: parts.length },
      ...parts.flatMap(({ schema }) => schema),
    ],
    leaves: parts.flatMap(({ leaves }) => leaves.map(({ leaf, path }) => ({ leaf, path: [name, ...path] }))),
  }
}

/** A group that stands for its only part. */
function unwrapped(node: SchemaTree, name: string, part: ParquetColumnPlan): ParquetColumnPlan {
  const first = nameAt(0)
  return {
    ...groupOf(node, name, [part]),
    type: part.type,
    convert: (group: Group) => applied(part.convert, group[first]),
  }
}

/** The repeated part is a wrapper around each item, but in some older files it is the item itself. */
function planItems(list: SchemaTree, repeated: SchemaTree, typeOf: LeafTypes): ParquetColumnPlan {
  const [item, ...others] = repeated.children
  if (!item || others.length > 0 || ['array', `${list.element.name}_tuple`].includes(repeated.element.name))
    return planColumn(repeated, undefined, typeOf)
  return repeatedIfSo(repeated, unwrapped(repeated, nameAt(0), planColumn(item, undefined, typeOf)))
}

/** A map is a record if its keys are text, and otherwise a list of `{ key, value }`. */
function planEntries(repeated: SchemaTree, typeOf: LeafTypes): ParquetColumnPlan {
  const entries = repeatedIfSo(repeated, planRecord(repeated, nameAt(0), undefined, typeOf))
  const [key, value] = repeated.children
  if (!key || !value || planColumn(key, undefined, typeOf).type !== 'text') return entries
  const pairOf = (entry: Group) => [entry[key.element.name], entry[value.element.name]]
  const convert = (stored: never) =>
    Object.fromEntries((applied(entries.convert, stored) as Group[]).map(pairOf))
  return { ...entries, type: 'record', convert }
}

function planRecord(
  node: SchemaTree,
  name: string,
  wanted: WantedFields,
  typeOf: LeafTypes,
): ParquetColumnPlan {
  const within = ({ element }: SchemaTree) => wantedWithin(wanted, element.name)
  const fields = node.children.filter((child) => within(child)?.length !== 0)
  // With none of the wanted fields, the record is read whole, which shows what it has in their place.
  if (fields.length === 0) return planRecord(node, name, undefined, typeOf)
  const parts = fields.map((field, place) => planColumn(field, within(field), typeOf, place))
  const places = parts.map((_, place) => nameAt(place))
  const make = inOrder(
    fields.map(({ element }) => element.name),
    plainMaker,
  )
  const convert = (group: Group) =>
    make(parts.map((part, at) => applied(part.convert, group[places[at] as string])))
  return { ...groupOf(node, name, parts), type: 'record', convert }
}

/** Only the library knows a variant's encoding, and it goes by the names of the parts. */
function planVariant(node: SchemaTree, name: string): ParquetColumnPlan {
  const elementsOf = ({ element, children }: SchemaTree): SchemaElement[] => [
    element,
    ...children.flatMap(elementsOf),
  ]
  const schema = [{ ...node.element, name }, ...node.children.flatMap(elementsOf)]
  const leaves = leavesOf(node).map((leaf) => ({ leaf, path: [name, ...leaf.path.slice(node.path.length)] }))
  return { type: 'json', schema, leaves, convert: undefined }
}

/** A maker of records that are written in the order of their names, even if one is such as `2024`. */
export function inOrder(names: string[], maker: typeof plainMaker): (values: unknown[]) => object {
  const make = maker(names)
  if (Object.keys(make(names)).every((key, at) => key === names[at])) return make
  return (values) => {
    const record = make(values)
    setFieldOrder(record, names)
    return record
  }
}
