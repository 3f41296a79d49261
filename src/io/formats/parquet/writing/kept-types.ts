// The type that a column was read with.
import type { ColumnLayout } from '../../../columns/column.js'
import { isNumericType } from '../../../columns/column.js'
import { type FileTable, layoutOfColumn } from '../../../reading/file-table.js'
import type { Column } from '../../../writing/sheet.js'
import type { Shape, StoredSchema } from '../shapes.js'
import { clockElement, dayElement, type LeafElement, textElement, timestampElement } from './leaves.js'

export const sourceSchemaOf = ({ table }: Column): StoredSchema | undefined =>
  (table as FileTable | undefined)?.stored as StoredSchema | undefined

export function keptShapeOf(column: Column): Shape | undefined {
  const layout = layoutOfColumn(column)
  const stored = sourceSchemaOf(column)?.columns.find(({ element }) => element.name === column.field)
  if (stored && !layout?.isGiven && !layout?.isConverted) return stored
  const element = layout && elementFor(layout)
  if (!element) return undefined
  const named = { name: column.name, ...element }
  return { kind: 'leaf', element: named, isOptional: true, parts: [], level: 1, depth: 0 }
}

function elementFor(layout: ColumnLayout): LeafElement | undefined {
  const { type, isWhole, isGiven, timeForm, fractionDigits } = layout
  if (isNumericType(type)) return { type: isWhole ? 'INT64' : 'DOUBLE' }
  if (type === 'bigint') return { type: 'INT64' }
  if (type === 'boolean') return { type: 'BOOLEAN' }
  if (type === 'time') return clockElement()
  if (type === 'text' || type === 'empty') return textElement
  if (type !== 'date') return undefined
  // A declared date is a `Date`, which is a moment in UTC.
  if (isGiven || timeForm === 'utc') return timestampElement(true, fractionDigits === 9 ? 'NANOS' : 'MICROS')
  if (timeForm === 'local') return timestampElement(false)
  return timeForm === 'day' ? dayElement : textElement
}
