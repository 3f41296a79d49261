import type { FormatOptions, OutputFormat } from '../../../writing/format.js'
import { tabulating } from '../../../writing/rows.js'
import { loadWriter } from '../libraries.js'
import { ParquetOutput } from './output.js'
import { ParquetRows } from './rows.js'

export async function parquetWriter(options: FormatOptions): Promise<OutputFormat> {
  const { openSpool } = options
  if (!openSpool) throw new Error('writing Parquet needs a temporary file: use write from facets-ts/node')
  const library = await loadWriter()
  return tabulating(options, {
    takesLateColumns: true,
    start({ columns }) {
      const output = new ParquetOutput(library, columns, options.warn)
      return () => new ParquetRows(output, openSpool)
    },
  })
}
