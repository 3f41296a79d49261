// What a schema means. Parquet has had several ways to spell a list, a map or a type, and these become one.
import type { KeyValue, LogicalType, SchemaElement, SchemaTree, TimeUnit } from 'hyparquet'

/** A column, or a part of one. It is plain data. */
export interface Shape {
  kind: 'leaf' | 'list' | 'map' | 'record' | 'variant'
  element: SchemaElement
  isOptional: boolean
  /** A record's fields, a list's one item, or a map's one record of a key and a value. */
  parts: Shape[]
  /** The definition level from which it is there. */
  level: number
  /** The number of lists around it. */
  depth: number
  /** Whether a leaf was read as text, as long numbers and unmarked bytes may be. */
  isText?: boolean
}

/** What the records of a file know of it, so that a copy can keep its types. */
export interface StoredSchema {
  columns: Shape[]
  /** The finer types of a file that Arrow wrote, such as a time zone or a category, if all its columns are read. */
  arrow: KeyValue | undefined
}

export function shapeOf(node: SchemaTree, level = 0, depth = 0): Shape {
  const { element } = node
  if (element.repetition_type === 'REPEATED') {
    const parts = [valueShape(node, level + 1, depth + 1)]
    return { kind: 'list', element, isOptional: false, parts, level, depth }
  }
  const isOptional = element.repetition_type !== 'REQUIRED'
  return { ...valueShape(node, isOptional ? level + 1 : level, depth), isOptional }
}

function valueShape({ element, children }: SchemaTree, level: number, depth: number): Shape {
  const own = { element, isOptional: false, level, depth }
  const shape = (kind: Shape['kind'], parts: Shape[]) => ({ kind, parts, ...own })
  const type = logicalTypeOf(element)?.type
  const [repeated] = children
  if (!repeated) return shape('leaf', [])
  if (children.length === 1 && repeated.element.repetition_type === 'REPEATED') {
    const [inner, ...others] = repeated.children
    if (type === 'MAP' && inner) {
      const entry = { ...repeated, element: { name: repeated.element.name } }
      return shape('map', [valueShape(entry, level + 1, depth + 1)])
    }
    // The repeated part is a wrapper around each item, but in some older files it is the item itself.
    const isWrapper =
      inner &&
      others.length === 0 &&
      inner.element.repetition_type !== 'REPEATED' &&
      !['array', `${element.name}_tuple`].includes(repeated.element.name)
    if (type === 'LIST')
      return shape('list', [
        isWrapper ? shapeOf(inner, level + 1, depth + 1) : valueShape(repeated, level + 1, depth + 1),
      ])
  }
  const fields = children.map((child) => shapeOf(child, level, depth))
  return shape(type === 'VARIANT' ? 'variant' : 'record', fields)
}

export const leavesOf = (shape: Shape): Shape[] =>
  shape.kind === 'leaf' ? [shape] : shape.parts.flatMap(leavesOf)

/** Older files have only a converted type, such as `TIMESTAMP_MILLIS`, which is in UTC. So is `INT96`. */
export function logicalTypeOf(element: SchemaElement): LogicalType | undefined {
  const { type, logical_type, converted_type, scale = 0, precision = 38 } = element
  // DuckDB calls an interval's logical type unknown.
  if (logical_type?.type && converted_type !== 'INTERVAL') return logical_type
  if (type === 'INT96') return { type: 'TIMESTAMP', unit: 'NANOS', isAdjustedToUTC: true }
  const [name, detail] = converted_type?.split('_') ?? []
  if (name === 'TIME' || name === 'TIMESTAMP')
    return { type: name, unit: detail as TimeUnit, isAdjustedToUTC: true }
  if (name === 'INT' || name === 'UINT')
    return { type: 'INTEGER', bitWidth: Number(detail), isSigned: name === 'INT' }
  if (name === 'DECIMAL') return { type: name, scale, precision }
  return name ? ({ type: name === 'UTF8' ? 'STRING' : name } as LogicalType) : undefined
}

/** Unmarked bytes are taken for text only if they have no control characters but tabs and line ends. */
export const isPrintable = (text: string): boolean => !/[^\P{Cc}\t\n\r]/u.test(text)
