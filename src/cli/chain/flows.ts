// How the elements flow through each operation. The compiler holds the table complete, so a new operation needs a place
// in it, if only among those that are `untraced`.
import type { Operations } from '../../sequences/seq.js'
import {
  arrayOf,
  calculateWith,
  compareWhole,
  either,
  elementOf,
  lose,
  merged,
  noteOfField,
  noteOfRecords,
  other,
  propertyOf,
  sequenceOf,
  type Trace,
  tupleOf,
} from './traces.js'

/** One call of an operation in the chain's text. */
interface TracedCall {
  element: Trace
  /** The positions of its arguments. */
  positions: number[]
  /** The trace of an argument that is not a callback. */
  argument(position: number): Trace
  /** Follows the callback at a position, and gives the trace of its result. With no callback that is its first argument. */
  callback(position: number, ...given: Trace[]): Trace
  /** The same for a key or a figure of an element, which may also be given by the names of fields. */
  keyOf(position: number, element: Trace): Trace
  /** Follows a callback that gets each element. */
  onEach(position?: number): Trace
  /** A collection of the same kind as the one that the operation is called on. */
  many(element: Trace): Trace
}

type Flow = (call: TracedCall) => Trace

/** Follows something for its own sake, and then gives the operation's result. */
const after =
  (first: (call: TracedCall) => unknown, result: Flow): Flow =>
  (call) => {
    first(call)
    return result(call)
  }

const test: Flow = ({ onEach }) => onEach()
const tests = ({ onEach, positions }: TracedCall) => positions.map((position) => onEach(position))
const testOfNeighbours: Flow = ({ callback, element }) => callback(0, element, element)
const key: Flow = ({ keyOf, element }) => compareWhole(keyOf(0, element))
const figure =
  (position: number): Flow =>
  ({ keyOf, element }) =>
    calculateWith(keyOf(position, element))

/** Records that reach such an operation may have any field read, which costs speed but is never wrong. */
const untraced: Flow = ({ element }) => lose(element)
const nothing: Flow = () => other
const same: Flow = ({ many, element }) => many(element)
const one: Flow = ({ element }) => element
const groups: Flow = ({ element }) => sequenceOf(arrayOf(element))
const keyedGroups: Flow = ({ element }) => sequenceOf(tupleOf(other, arrayOf(element)))
const pairs: Flow = ({ element }) => sequenceOf(tupleOf(element, other))
const entries: Flow = () => sequenceOf(tupleOf(other, other))
const mapped: Flow = ({ many, onEach }) => many(onEach())

/** With a count among its arguments, an operation such as `first` gives an array. */
const oneOrSeveral =
  (countAt: number): Flow =>
  ({ element, positions }) =>
    positions.length > countAt ? arrayOf(element) : element

/** The elements of the sequence, and of each that is an argument. */
const sides = ({ element, positions, argument }: TracedCall) => [
  element,
  ...positions.map((position) => elementOf(argument(position))),
]

/** Follows the keys of a join, and gives the trace of the other side's elements. */
function matchOf({ argument, keyOf, element, positions }: TracedCall): Trace {
  const match = elementOf(argument(0))
  compareWhole(keyOf(1, element))
  compareWhole(keyOf(positions.length > 2 ? 2 : 1, match))
  return match
}

function partsOfEntry({ element }: TracedCall): [key: Trace, value: Trace] {
  if (element.kind !== 'tuple') return [lose(element), other]
  return [propertyOf(element, '0'), propertyOf(element, '1')]
}

const each = <Name extends string>(names: Name[], flow: Flow) =>
  Object.fromEntries(names.map((name) => [name, flow])) as Record<NoInfer<Name>, Flow>

// biome-ignore format: related operations share a line
const flows = {
  ...each(['take', 'drop', 'reverse', 'cycle', 'everyNth', 'eager', 'async', 'shuffle', 'withSignal', 'compact'], same),
  ...each(['select', 'filter', 'reject', 'tap', 'takeWhile', 'dropWhile'], after(test, same)),
  ...each(['selectWhile', 'selectUntil', 'selectUntilLast', 'selectFrom'], after(test, same)),
  ...each(['count', 'all', 'any', 'some', 'none', 'one', 'findIndex', 'each', 'forEach'], after(tests, nothing)),
  ...each(['isEmpty', 'hasOnlyOne'], nothing),
  ...each(['sum', 'mean', 'median', 'variance', 'standardDeviation'], figure(0)),
  percentile: figure(1),
  histogram: after(figure(1), entries),
  ...each(['minByValue', 'maxByValue'], key),
  ...each(['min', 'max', 'minmax'], ({ element }) => lose(element)),
  ...each(['minBy', 'maxBy'], after(key, oneOrSeveral(1))),
  minmaxBy: after(key, ({ element }) => arrayOf(element)),
  ...each(['first', 'last'], oneOrSeveral(0)),
  only: one,
  find: after(test, one),
  toArray: ({ element }) => arrayOf(element),
  ...each(['uniq', 'sortBy'], after(key, same)),
  sort: after(({ callback, element }) => lose(callback(0, element, element)), same),
  withRank: after(key, pairs),
  ...each(['map', 'filterMap'], mapped),
  concurrentMap(call) {
    const options = call.argument(1)
    const isBare = call.positions.length < 2 || (options.kind === 'object' && !options.parts.has('settled'))
    return isBare ? mapped(call) : lose(call.onEach())
  },
  flatMap({ many, onEach }) {
    const result = onEach()
    return many(result.kind === 'record' || result.kind === 'object' ? result : elementOf(result))
  },
  ...each(['reduce', 'inject'], ({ callback, element, positions, many }) =>
    lose(callback(0, positions.length > 1 ? other : lose(element), element, other, many(element))),
  ),
  tally: after(({ keyOf, element }) => lose(keyOf(0, element)), entries),
  ...each(['groupBy', 'chunk', 'commonality'], after(key, keyedGroups)),
  ...each(['cluster', 'clusterBy'], after(key, groups)),
  keyBy: after(key, ({ element }) => sequenceOf(tupleOf(other, element))),
  ...each(['eachSlice', 'eachCons', 'combination', 'permutation', 'modulate'], groups),
  ...each(['chunkWhile', 'sliceWhen'], after(testOfNeighbours, groups)),
  ...each(['sliceBefore', 'sliceAfter', 'split'], after(test, groups)),
  eachWithObject: ({ callback, element }) => lose(callback(1, element)),
  scan: ({ callback, element }) => lose(callback(0, other, element)),
  ...each(['toMap', 'toObject', 'toSet'], ({ onEach }) => lose(onEach())),
  partition: after(test, ({ element }) => tupleOf(arrayOf(element), arrayOf(element))),
  ...each(['withIndex', 'withPosition'], pairs),
  keys: (call) => sequenceOf(partsOfEntry(call)[0]),
  values: (call) => sequenceOf(partsOfEntry(call)[1]),
  mapValues(call) {
    const [key, value] = partsOfEntry(call)
    return sequenceOf(tupleOf(key, call.callback(0, value, key)))
  },
  pipe: ({ callback, element }) => callback(0, sequenceOf(element)),
  pipeBy: after(key, ({ callback, element }) => {
    const result = callback(1, sequenceOf(element))
    return result.kind === 'sequence' ? result : lose(result)
  }),
  summarize: ({ callback, element }) => callback(1, callback(0, sequenceOf(element))),
  summarizeBy: after(key, ({ callback, element }) =>
    sequenceOf(tupleOf(other, callback(2, callback(1, sequenceOf(element))))),
  ),
  pivot: after(key, ({ callback, element, keyOf }) => {
    compareWhole(keyOf(1, element))
    return sequenceOf(lose(callback(2, sequenceOf(element))))
  }),
  unpivot({ argument, element }) {
    const columns = argument(0)
    if (element.kind !== 'record' || columns.kind !== 'tuple') return lose(element)
    for (const column of columns.parts.values()) {
      const name = column.kind === 'constant' && 'text' in column.constant ? column.constant.text : undefined
      noteOfField(propertyOf(element, name), { isWhole: true })
    }
    return sequenceOf(merged([element, other]))
  },
  // It takes any value in any field, as the output does.
  describe: ({ element }) => noteOfRecords(element, { isPassedOn: true }),
  tee: ({ element }) => arrayOf(sequenceOf(element)),
  ...each(['innerJoin', 'leftJoin', 'fullJoin'], (call) => sequenceOf(tupleOf(call.element, matchOf(call)))),
  ...each(['semiJoin', 'antiJoin'], after(matchOf, same)),
  ...each(['zip', 'product'], (call) => sequenceOf(tupleOf(...sides(call)))),
  ...each(['chain', 'merge'], (call) => sequenceOf(either(sides(call)))),
  ...each(['union', 'intersection', 'difference', 'includes', 'excludes'], (call) => lose(tupleOf(...sides(call)))),
  ...each(['duplicates', 'mode', 'occur', 'probability', 'entropy', 'squeeze', 'allSame'], untraced),
  ...each([
    'grep', 'grepV', 'grepIndexes', 'grepWithIndex', 'grepPlusOffset', 'purge', 'sample', 'mapDetect',
    'mapTo', 'mapWith', 'mapKeys', 'mapSlices', 'mapCons', 'transform', 'valueBy', 'hashify', 'groupByAndMap',
    'pair', 'eachBy', 'eachSeparatedBy', 'reduceCons', 'into', 'join', 'enumerator', 'gradiate',
    'flatten', 'visit', 'expand', 'recursively', 'unassociate', 'transpose', 'asRecords', 'permutationNumber', 'idealEntropy',
    'every', 'mapSend', 'per', 'ewise', 'accumulate', 'accumulateAll', 'broadcast', 'concurrentSend',
  ], untraced),
} satisfies Record<Extract<keyof Operations<unknown, 'async'>, string>, Flow>

/** The methods of arrays, which callbacks get from operations such as `groupBy`. */
const { map, filter, flatMap, some, find, findIndex, forEach, reduce, sort, reverse } = flows
const flowsOfArrays = {
  ...{ map, filter, flatMap, some, find, findIndex, forEach, reduce, sort, reverse },
  ...{ slice: same, at: one, every: some, toSorted: sort, toReversed: reverse },
}

export function flowOf(kind: 'sequence' | 'array', method: string): Flow | undefined {
  const table: Record<string, Flow> = kind === 'array' ? flowsOfArrays : flows
  return Object.hasOwn(table, method) ? table[method] : undefined
}
