export type { CsvRecord, ReadRecord } from './columns/record-type.js'
export type { JsonOnly, JsonPath, JsonRecord } from './json/json-record.js'
export type { ColumnLayout, ColumnType, FormatName, Layout, RowLayout } from './layout.js'
export type {
  Columns,
  ColumnTypeName,
  CsvOptions,
  JsonDocumentOptions,
  JsonOptions,
  ReadOptions,
  Rejection,
  TextOptions,
} from './options.js'
export { csvAsync, jsonAsync, jsonLinesAsync, linesAsync, read, sniff } from './readers.js'
export type { ByteSource } from './streams/sources.js'
export { formatCsv, formatJsonLines, formatLines } from './writing/formatters.js'
export type { CsvWriteOptions } from './writing/options.js'
