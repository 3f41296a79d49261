export type { Rejection, TextOptions } from '../io/bytes/input.js'
export type { ColumnLayout, Columns, ColumnType, ColumnTypeName } from '../io/columns/column.js'
export type { JsonOnly, JsonPath, JsonRecord } from '../io/formats/json/record-type.js'
export type { FormatName, Layout, RowLayout } from '../io/reading/layout.js'
export type { CsvOptions, JsonDocumentOptions, JsonOptions, ReadOptions } from '../io/reading/options.js'
export type { CsvRecord, ReadRecord } from '../io/reading/record-type.js'
export type { CsvWriteOptions } from '../io/writing/options.js'
export {
  csv,
  csvAsync,
  type FileSource,
  json,
  jsonAsync,
  jsonLines,
  jsonLinesAsync,
  lines,
  linesAsync,
  read,
  sniff,
} from './reading/readers.js'
export type { ByteStream } from './reading/sources.js'
export { type SortOnDiskOptions, sortOnDisk } from './sorting/sort-on-disk.js'
export type { ThreadOptions } from './threads/options.js'
export { threadedMap } from './threads/threaded-map.js'
export { type ThreadedSummaryOptions, threadedSummary } from './threads/threaded-summary.js'
export type { Destination } from './writing/destinations.js'
export {
  type FileWriteOptions,
  type WriteOptions,
  write,
  writeCsv,
  writeJsonLines,
  writeLines,
} from './writing/writers.js'
