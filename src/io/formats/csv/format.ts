import { tsvExtensions } from '../../bytes/extensions.js'
import { byteRanges, readText } from '../../bytes/parts.js'
import type { FileFormat } from '../../reading/format.js'
import { TableReader } from './reading/table-reader.js'
import { sniffTable } from './sniffing/sniff.js'

export const csvFormat: FileFormat = {
  name: 'csv',
  extensions: ['csv'],
  hasColumns: true,
  sniff: sniffTable,
  *open(source, layout, request) {
    if (layout.rows) yield* readText(source, request, () => new TableReader(layout, request))
  },
  split: (source, _layout, { options }, bytes) => byteRanges(source, options, bytes),
}

export const tsvFormat: FileFormat = { ...csvFormat, name: 'tsv', extensions: tsvExtensions }
