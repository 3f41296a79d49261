import { wait } from '../../bytes/work.js'
import type { FileFormat } from '../../reading/format.js'
import type { FormatWriter } from '../../writing/format.js'

// The rest is loaded only by a run that meets Parquet.
const reader = () => import('./reading/read.js')

export const parquetFormat: FileFormat = {
  name: 'parquet',
  extensions: ['parquet', 'parq', 'pq'],
  // What follows the mark is the start of a page or of the footer, which tells it from a text that starts with PAR1.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: it matches bytes
  signature: /^PAR[1E][\s\S]{0,8}[\x00-\x08\x15]/,
  hasColumns: true,
  sniff: (source, request) => wait(reader().then(({ sniff }) => sniff(source, request))),
  *open(source, layout, request) {
    yield* (yield* wait(reader())).open(source, layout, request)
  },
  split: async (source, _layout, request, bytes) => (await reader()).split(source, request, bytes),
}

export const parquetWriter: FormatWriter = async (options) =>
  (await import('./writing/writer.js')).parquetWriter(options)
