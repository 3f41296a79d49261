import { wait } from '../../bytes/work.js'
import type { FileFormat } from '../../reading/format.js'
import type { FormatWriter } from '../../writing/format.js'

// The rest is loaded only by a run that meets a workbook.
const reader = () => import('./reading/read.js')

export const xlsxFormat: FileFormat = {
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches bytes
  signature: /^PK\x03\x04/,
  hasColumns: true,
  // A sheet is read as the CSV that it is turned into, so these are known.
  optionsFor: (options) => ({ ...options, separator: ',', quotes: true, decimal: options.decimal ?? '.' }),
  *sniff(source, request) {
    return yield* (yield* wait(reader())).sniff(source, request)
  },
  *open(source, layout, request) {
    yield* (yield* wait(reader())).open(source, layout, request)
  },
}

export const xlsxWriter: FormatWriter = async (options) =>
  (await import('./writing/writer.js')).xlsxWriter(options)
