// The operations that are compiled. One belongs here if it only adds steps to the plan, by `through` and `finish`, and
// if those depend on no more of its arguments than their kinds. So it takes no other chain, makes no `Seq`, and calls
// no callback before the chain runs.
import { COUNT, FUNCTION, type Parameter, UNCHECKED } from './arguments.js'

// biome-ignore format: a list of names reads best in rows
export const COMPILED = [
  'map', 'flatMap', 'filterMap', 'tap', 'scan', 'withIndex',
  'select', 'filter', 'reject', 'grep', 'compact', 'take', 'drop', 'takeWhile', 'dropWhile',
  'eachSlice', 'eachCons', 'chunk', 'flatten', 'uniq', 'sort', 'sortBy', 'reverse',
  'groupBy', 'partition', 'tally', 'keyBy', 'mapValues', 'mapKeys', 'keys', 'values',
  'each', 'forEach', 'reduce', 'inject', 'count', 'sum', 'mean', 'median', 'min', 'max', 'minBy', 'maxBy',
  'first', 'last', 'find', 'findIndex', 'all', 'any', 'some', 'none', 'includes', 'isEmpty',
  'toArray', 'toSet', 'toMap', 'toObject', 'join',
]

/** With these, a chain needs no plan although an argument is not a literal. */
export const PARAMETERS: Record<string, (Parameter | undefined)[] | undefined> = {
  map: [FUNCTION],
  flatMap: [FUNCTION],
  filterMap: [FUNCTION],
  tap: [FUNCTION],
  select: [FUNCTION],
  filter: [FUNCTION],
  reject: [FUNCTION],
  take: [COUNT],
  drop: [COUNT],
  takeWhile: [FUNCTION],
  dropWhile: [FUNCTION],
  each: [FUNCTION],
  forEach: [FUNCTION],
  find: [FUNCTION],
  reduce: [undefined, UNCHECKED],
  inject: [undefined, UNCHECKED],
}
