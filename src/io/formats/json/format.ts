// JSON states its own types, so reading it needs no look at the records.
import { isRecord } from '../../../support/options.js'
import { setOrigin } from '../../../support/origin.js'
import { type DataSource, firstBytesOf } from '../../bytes/data-source.js'
import { extensionOf } from '../../bytes/extensions.js'
import { byteRanges, readText } from '../../bytes/parts.js'
import type { Work } from '../../bytes/work.js'
import type { FileFormat, ReaderKind } from '../../reading/format.js'
import type { Layout } from '../../reading/layout.js'
import { jsonDocumentRules, jsonRules } from '../../reading/options.js'
import type { ReadRequest } from '../../reading/request.js'
import { DocumentReader } from './document/document-reader.js'
import { JsonLinesReader } from './lines-reader.js'
import { jsonReadingOf } from './request.js'
import { layoutToShow } from './sniffing.js'

/** With `at`, each line of JSON Lines is a document, such as one page of an API's answers. */
function open(source: DataSource, { format, at }: Layout, request: ReadRequest): Work {
  const { input, options } = request
  const reading = { ...jsonReadingOf(request), at, onDocument: markingDocument(request) }
  return readText(source, request, () =>
    format === 'jsonl' && at === undefined
      ? new JsonLinesReader(input, reading, !options.format)
      : new DocumentReader(input, reading),
  )
}

/** Lets a writer tell that the first value is all of the input, unless another follows it. */
function markingDocument({ isOnlySource = false, originKey }: ReadRequest): (value: unknown) => void {
  const table = { fields: [], isDocument: isOnlySource }
  let count = 0
  return (value) => {
    if (++count > 1) table.isDocument = false
    else if (isOnlySource && isRecord(value)) setOrigin(value, { table }, originKey)
  }
}

function* sniff(format: 'json' | 'jsonl', source: DataSource, request: ReadRequest): Work<Layout> {
  const at = request.options.at ?? (yield* featuresIn(source, request))
  const layout: Layout = { format, skipped: [], columns: [], ...(at !== undefined && { at }), warnings: [] }
  return request.isForShow ? yield* layoutToShow(source, layout, request, open) : layout
}

/** The records of GeoJSON are its features, unless the file starts by saying that it is one feature or one shape. */
function* featuresIn(source: DataSource, { options }: ReadRequest): Work<string | undefined> {
  if (options.format || extensionOf(source.name) !== 'geojson') return undefined
  const start = yield* firstBytesOf(source, ({ length }) => length < 4096)
  return /^\W*?(?:\[|\{\s*"type"\s*:\s*"(?!FeatureCollection))/.test(start) ? undefined : 'features'
}

export const jsonLinesFormat: FileFormat = {
  name: 'jsonl',
  extensions: ['jsonl', 'ndjson'],
  sniff: (source, request) => sniff('jsonl', source, request),
  open,
  split: async (source, { at }, { options }, bytes) =>
    at === undefined ? byteRanges(source, options, bytes) : undefined,
}

export const jsonFormat: FileFormat = {
  name: 'json',
  extensions: ['json', 'geojson'],
  sniff: (source, request) => sniff('json', source, request),
  open,
}

export const onlyJsonLines: ReaderKind = {
  formats: [jsonLinesFormat],
  rules: jsonRules,
  implies: { format: 'jsonl' },
}

export const onlyJson: ReaderKind = {
  formats: [jsonFormat],
  rules: jsonDocumentRules,
  implies: { format: 'json' },
}
