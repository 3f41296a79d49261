import type { RecordBuilder } from '../records.js'
import { type KnownTable, usualWidth } from '../table.js'
import { longestLabel } from './labels.js'

// What the scanner does with the cell in one position.
/** It passes over the cell. */
export const UNREAD = 0
/** It requires the cell to be empty. */
export const EMPTY = 1
/** It cuts out the cell's text. */
export const TEXT = 2
/** The same, in a column whose cells often repeat. */
export const LABEL = 3
/** It gives the cell's text to the converter. */
export const CONVERTED = 4
/** It reads a plain numeral digit by digit, and gives any other cell to the converter. */
export const NUMBER = 5
/** The same for a time in ISO 8601. */
export const TIME = 6
/** It cuts out a date that has its column's form, and gives any other cell to the converter. */
export const PATTERN = 7

/** The kind of each cell of an ordinary row. */
export function cellKindsOf(table: KnownTable, builder: RecordBuilder): Uint8Array {
  const { columns, markers, keptSpellings } = builder.converter
  const hasNumericMarker = [...markers].some((marker) => /^-?\d/.test(marker))

  function kindAt(position: number): number {
    const column = columns[position]
    if (table.names[position] === undefined) return EMPTY
    if (builder.slots[position] === undefined) return UNREAD
    const shortcut = hasNumericMarker ? undefined : column?.shortcut?.kind
    if (shortcut === 'number') return NUMBER
    if (shortcut === 'pattern') return PATTERN
    if (shortcut === 'time' && keptSpellings !== 'all' && !/[ :.+TZ]/.test(table.separator)) return TIME
    if (column || markers.size > 0) return CONVERTED
    const sample = table.body.map(({ cells }) => cells[position] ?? '')
    const short = sample.filter((cell) => cell.length <= longestLabel)
    return new Set(short).size < short.length / 2 ? LABEL : TEXT
  }

  const named = table.names.findLastIndex((name) => name !== undefined) + 1
  const length = Math.max(named, Math.min(usualWidth(table.body), table.rows.mostCells))
  return Uint8Array.from({ length }, (_, position) => kindAt(position))
}
