import type { OutputFormat } from '../../../writing/blocks.js'
import type { FormatOptions } from '../../../writing/options.js'
import { tabulating } from '../../../writing/rows.js'
import { loadWriter } from '../libraries.js'
import type { StoredSchema } from '../shapes.js'
import { ParquetOutput, ParquetRows } from './output.js'

export async function parquetWriter(options: FormatOptions): Promise<OutputFormat> {
  const { openSpool } = options
  if (!openSpool) throw new Error('writing Parquet needs a temporary file: use write from facets-ts/node')
  const library = await loadWriter()
  return tabulating(options, {
    takesLateColumns: true,
    start({ columns }) {
      const output = new ParquetOutput(library, (at) => columns[at]?.name as string)
      for (const [at, { table, field }] of columns.entries()) {
        const { stored } = (table ?? {}) as { stored?: StoredSchema }
        const shape = stored?.columns.find(({ element }) => element.name === field)
        output.source ??= stored
        if (shape) output.surveyAt(at).keep(shape)
      }
      return () => {
        const rows = new ParquetRows(output, openSpool)
        return {
          write: ({ cells }) => rows.add(cells),
          finish() {
            if (columns.length > 0) output.surveyAt(columns.length - 1)
            else if (output.rows > 0) throw new Error('records with no fields cannot be written as Parquet')
            return rows.bytes()
          },
          close: () => rows.close(),
        }
      }
    },
  })
}
