import type { Input } from '../../bytes/input.js'
import type { Layout, RowLayout } from '../../reading/layout.js'
import type { ReadOptions } from '../../reading/options.js'
import { Row } from './rows.js'

/** The first rows of a file: those that decide the columns' types, and room for a title above them. */
export const firstRows = 1100

/** The start of a file, cut into cells. */
export interface Table {
  input: Input
  options: ReadOptions
  separator: string
  /** Each column's name. A column has none if the header gives it none and its sampled cells are empty. */
  names: (string | undefined)[]
  /** The header's row, unless the names are not from the file. */
  row: Row | undefined
  /** The first rows below the header. */
  body: Row[]
}

/** A table whose rows are known to be of some width. */
export interface MeasuredTable extends Table {
  rows: RowLayout
}

/** A table that is read by a layout. Its `body` fills as the rows come. */
export interface KnownTable extends MeasuredTable {
  layout: Layout
}

export function tableBy(layout: Layout, input: Input, options: ReadOptions): KnownTable {
  const { separator = ',', header, columns } = layout
  const rows = layout.rows as RowLayout
  const names: Table['names'] = Array.from({ length: rows.width }, () => undefined)
  for (const { name, position } of columns) if (position !== undefined) names[position] = name
  const cells = rows.headerCells
  const row = cells && Object.assign(new Row(cells.join(separator), header as number), { cells })
  return { input, options, separator, names, row, body: [], layout, rows }
}

/** The texts that the `missing` option reads as empty cells. */
export function missingMarkers({ missing = [] }: ReadOptions): Set<string> {
  return new Set([missing].flat().map((marker) => marker.trim()))
}

/** The most common number of cells among the rows. */
export function usualWidth(rows: Row[]): number {
  const counts = new Map<number, number>()
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0
}

/** The name of a column that the header leaves unnamed. */
export const nameByPosition = (index: number): string => `column_${index + 1}`
