export { configure } from './engine/compiler/settings.js'
export { AsyncEnumerator, Enumerator, StopIteration } from './operations/enumerator.js'
export type { Color } from './operations/gradient.js'
export type { Position } from './operations/mapping.js'
export type { Broadcast, Every } from './operations/message-types.js'
export type { GradiateOptions } from './operations/ordering.js'
export type { ConcurrencyOptions } from './operations/pool.js'
export type {
  Entry,
  Expanded,
  Flat,
  ItemOf,
  Matched,
  ObjectOf,
  Opened,
  Reshaped,
  Truthy,
  Unmatched,
} from './operations/types.js'
export { AsyncSeq, Seq } from './seq.js'
export { Enumerable, enumerable } from './sources/enumerable.js'
export { type AsyncSource, from, fromAsync, produce } from './sources/from.js'
export { enumFor, fromEach } from './sources/pushing.js'
export { Range, range, upto } from './sources/range.js'
export * from './values/index.js'
