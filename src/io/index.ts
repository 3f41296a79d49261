export type { ByteSource } from './bytes/sources.js'
export type { CsvRecord, ReadRecord } from './columns/record-type.js'
export type { JsonOnly, JsonPath, JsonRecord } from './formats/json/json-record.js'
export { formatCsv, formatJsonLines, formatLines } from './formatters.js'
export { csvAsync, jsonAsync, jsonLinesAsync, linesAsync, read, sniff } from './readers.js'
export type { ColumnLayout, ColumnType, FormatName, Layout, RowLayout } from './reading/layout.js'
export type {
  Columns,
  ColumnTypeName,
  CsvOptions,
  JsonDocumentOptions,
  JsonOptions,
  ReadOptions,
  Rejection,
  TextOptions,
} from './reading/options.js'
export type { CsvWriteOptions } from './writing/options.js'
