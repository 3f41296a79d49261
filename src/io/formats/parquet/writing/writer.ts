import { originsOf } from '../../../../support/origin.js'
import type { OutputFormat } from '../../../writing/blocks.js'
import type { FormatOptions } from '../../../writing/options.js'
import { type ColumnKey, tabulating } from '../../../writing/rows.js'
import { loadWriter } from '../libraries.js'
import type { StoredSchema } from '../shapes.js'
import { ParquetOutput, ParquetRows } from './output.js'

export async function parquetWriter(options: FormatOptions): Promise<OutputFormat> {
  const { openSpool } = options
  if (!openSpool) throw new Error('writing Parquet needs a temporary file: use write from facets-ts/node')
  const library = await loadWriter()
  // A record in a cell is a struct here, and not JSON.
  const { onJson: _, ...rowOptions } = options
  return () => {
    const sources = new Set<StoredSchema | undefined>()
    const formatter = tabulating(rowOptions, (columns) => {
      const output = new ParquetOutput(library, (at) => nameAt(columns, at))
      const rows = new ParquetRows(output, openSpool)
      for (const stored of sources) {
        output.source ??= stored
        for (const shape of stored?.columns ?? []) {
          if (columns.includes(shape.element.name))
            output.surveyAt(columns.indexOf(shape.element.name)).keep(shape)
        }
      }
      return {
        acceptsLate: () => true,
        write: (cells) => rows.add(cells),
        finish() {
          if (columns.length > 0) output.surveyAt(columns.length - 1)
          else if (output.rows > 0) throw new Error('records with no fields cannot be written as Parquet')
          return rows.bytes()
        },
        close: () => rows.close(),
      }
    })
    let isFirst = true
    function add(element: unknown): void {
      for (const { table } of isFirst && typeof element === 'object' && element ? originsOf(element) : [])
        sources.add((table as { stored?: StoredSchema }).stored)
      isFirst = false
      formatter.add(element)
    }
    return { ...formatter, add }
  }
}

/** A column that has only a position gets a name that no other has. */
function nameAt(columns: readonly ColumnKey[], at: number): string {
  const key = columns[at] as ColumnKey
  if (typeof key === 'string') return key
  let name = `column_${key + 1}`
  while (columns.includes(name)) name += '_'
  return name
}
