// The type that a column was read with.
import type { ColumnLayout } from '../../../columns/column.js'
import { isNumericType } from '../../../columns/column.js'
import { type FileTable, layoutOfColumn } from '../../../reading/file-table.js'
import type { Column } from '../../../writing/sheet.js'
import type { Shape, StoredSchema } from '../shapes.js'
import { clockElement, dayElement, type LeafElement, textElement, timestampElement } from './leaves.js'

export const storedSchemaOf = ({ table }: Column): StoredSchema | undefined =>
  (table as FileTable | undefined)?.stored as StoredSchema | undefined

export function keptShapeOf(column: Column): Shape | undefined {
  const layout = layoutOfColumn(column)
  const stored = storedSchemaOf(column)?.columns.find(({ element }) => element.name === column.field)
  if (stored && !layout?.isGiven && !layout?.isConverted) return stored
  const element = layout && elementFor(layout)
  return (
    element && {
      kind: 'leaf',
      element: { name: column.name, ...element },
      isOptional: true,
      parts: [],
      level: 1,
      depth: 0,
    }
  )
}

function elementFor({
  type,
  isWhole,
  isGiven,
  timeForm,
  fractionDigits,
}: ColumnLayout): LeafElement | undefined {
  if (isNumericType(type)) return { type: isWhole ? 'INT64' : 'DOUBLE' }
  if (type === 'bigint') return { type: 'INT64' }
  if (type === 'boolean') return { type: 'BOOLEAN' }
  if (type === 'time') return clockElement()
  if (type === 'text' || type === 'empty') return textElement
  if (type !== 'date') return undefined
  // A declared date is a `Date`, which is a moment in UTC.
  if (isGiven || timeForm === 'utc') return timestampElement(true, fractionDigits === 9 ? 'NANOS' : 'MICROS')
  return timeForm === 'local' ? timestampElement(false) : timeForm === 'day' ? dayElement : textElement
}
