export type { Columns, CsvOptions, JsonOptions, TextOptions } from '../io/options.js'
export type { CsvWriteOptions } from '../io/writing/options.js'
export { type CsvRecord, csv, csvAsync, jsonLines, jsonLinesAsync, lines, linesAsync } from './readers.js'
export type { ByteStream } from './reading/streams.js'
export { type SortOnDiskOptions, sortOnDisk } from './sorting/sort-on-disk.js'
export { type ThreadOptions, threadedMap } from './threads/threaded-map.js'
export {
  type Destination,
  type WriteOptions,
  writeCsv,
  writeJsonLines,
  writeLines,
} from './writing/writers.js'
