// The rows of JSON in the table of formats. JSON states its own types, so reading it needs no look at the records.

import { decoded, lookAtLines } from '../../bytes/decode.js'
import { byteRanges } from '../../bytes/parts.js'
import { byLines } from '../../bytes/reader.js'
import { type Decoder, type LineBlock, passing, type Sink } from '../../bytes/sink.js'
import type { DataSource } from '../../bytes/source.js'
import type { FileFormat } from '../../reading/file-format.js'
import type { Layout } from '../../reading/layout.js'
import type { ReadRequest } from '../../reading/request.js'
import { jsonDocuments } from './document/document-reader.js'
import { jsonRecords, presumedJsonLines } from './lines.js'
import { sniffJson } from './sniff.js'

const documentsFor = ({ options, fields }: ReadRequest) => byLines(jsonDocuments(options, fields))

/** With `at`, each line is a document, such as one page of an API's answers. */
function linesFor(request: ReadRequest): Decoder<unknown> {
  const { options, fields } = request
  if (options.at !== undefined) return documentsFor(request)
  return byLines((options.format ? jsonRecords : presumedJsonLines)(options, fields))
}

/** The parts of a file must be told what its first bytes show. */
async function encodingAtStart(source: DataSource, request: ReadRequest): Promise<Partial<Layout>> {
  if (!source.slice) return {}
  const input = request.input.forLook()
  const look: Sink<LineBlock> = passing(() => Object.assign(look, { isDone: true }))
  await lookAtLines(source, look, { ...request, input })
  return input.encodingLayout
}

export const jsonLinesFormat: FileFormat = {
  name: 'jsonl',
  extensions: ['jsonl', 'ndjson'],
  async sniff(source, request) {
    if (request.isForShow) return sniffJson('jsonl', source, linesFor(request), request)
    const encoding = request.options.at === undefined && (await encodingAtStart(source, request))
    return { format: 'jsonl', ...encoding, skipped: [], columns: [], warnings: [] }
  },
  open: (source, _layout, request) => decoded(source, linesFor(request), request),
  split: async (source, layout, request, bytes) =>
    request.options.at === undefined ? byteRanges(source, layout, request, bytes) : undefined,
}

export const jsonFormat: FileFormat = {
  name: 'json',
  extensions: ['json'],
  async sniff(source, request) {
    if (request.isForShow) return sniffJson('json', source, documentsFor(request), request)
    return { format: 'json', skipped: [], columns: [], warnings: [] }
  },
  open: (source, _layout, request) => decoded(source, documentsFor(request), request),
}
