import { byteRanges, readText } from '../../bytes/parts.js'
import type { FileFormat, ReaderKind } from '../../reading/format.js'
import { csvRules } from '../../reading/options.js'
import { tsvExtensions } from './dialect.js'
import { TableReader } from './reading/table-reader.js'
import { sniffTable } from './sniffing/layout.js'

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

export const onlyCsv: ReaderKind = { formats: [csvFormat], rules: csvRules, implies: { infer: false } }
