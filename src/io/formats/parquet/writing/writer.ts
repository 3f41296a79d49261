import type { FormatOptions, OutputFormat } from '../../../writing/format.js'
import { spoolInMemory } from '../../../writing/format.js'
import { tabulating } from '../../../writing/rows.js'
import { loadWriter } from '../libraries.js'
import { ParquetOutput } from './output.js'
import { ParquetRows } from './rows.js'

export async function parquetWriter(options: FormatOptions): Promise<OutputFormat> {
  const library = await loadWriter()
  return tabulating(options, {
    takesLateColumns: true,
    start({ columns }) {
      const output = new ParquetOutput(library, columns, options.warn)
      return () => new ParquetRows(output, options.openSpool ?? spoolInMemory)
    },
  })
}
