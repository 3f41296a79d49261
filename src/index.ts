export { forget, memoize } from './module/methods/memoize.js'
export type { Summary } from './sequences/engine/chain.js'
export { configure } from './sequences/engine/compiler/settings.js'
export type { Position } from './sequences/operations/mapping.js'
export type { GradiateOptions } from './sequences/operations/ordering.js'
export type { SliceOptions } from './sequences/operations/windows.js'
export { AsyncSeq, type Group, Seq } from './sequences/seq.js'
export { dateRange } from './sequences/sources/date-range.js'
export { Enumerable, type EnumerableOver, enumerable } from './sequences/sources/enumerable.js'
export { type AsyncSource, from, fromAsync } from './sequences/sources/from.js'
export { fromObject } from './sequences/sources/from-object.js'
export { produce, produceAsync } from './sequences/sources/produce.js'
export { enumFor, fromEach } from './sequences/sources/pushing.js'
export { Range, range, upto } from './sequences/sources/range.js'
export type { TeeOptions } from './sequences/stages/concurrency/tee.js'
export { AsyncEnumerator, Enumerator, StopIteration } from './sequences/stages/consuming/enumerator.js'
export type { Comparator } from './sequences/stages/sorting/comparators.js'
export type { Color } from './sequences/stages/sorting/gradient.js'
export type { RandomOptions } from './sequences/stages/sorting/shuffling.js'
export type { Broadcast, Every } from './sequences/types/messages.js'
export type { AsRecord } from './sequences/types/records.js'
export type { FieldDescription, PivotColumn, Pivoted, Unpivoted } from './sequences/types/reports.js'
export type {
  AtLeast,
  ConcurrencyOptions,
  Entry,
  Expanded,
  Flat,
  ItemOf,
  Matched,
  ObjectOf,
  Opened,
  Outcome,
  Reshaped,
  SpreadOptions,
  Summaries,
  Truthy,
  Unmatched,
} from './sequences/types/signatures.js'
export { periodOf } from './time/period-of.js'
export { startOf } from './time/start-of.js'
export type { Duration } from './time/timeline.js'
export type { CalendarOptions, TimeUnit, ZoneOptions } from './time/units.js'
export * from './values/index.js'
