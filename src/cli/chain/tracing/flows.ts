// How the elements flow through an operation, by what its row of facts says that it uses and gives.
import { type Facts, factsOf, type Gives, type NamesWith, type Uses } from '../../../sequences/facts.js'
import type { TracedArguments } from './arguments.js'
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
} from './traced-values.js'

/** One call of an operation in the chain's text. */
interface TracedCall extends TracedArguments {
  element: Trace
  /** Follows a callback that gets each element. */
  onEach(position?: number): Trace
  /** A collection of the same kind as the one that the operation is called on. */
  many(element: Trace): Trace
}

/** `key` is the trace of what the operation groups by, if it does. */
type Flow = (call: TracedCall, facts: Facts, key: Trace) => Trace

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

function keyAt({ keyOf, element }: TracedCall, position = 0): Trace {
  const key = keyOf(position, element)
  compareWhole(key)
  return key
}

function testAt({ onEach, textAt, element }: TracedCall, position: number): void {
  const pattern = textAt(position)
  if (pattern !== undefined && element.kind === 'record') noteOfRecords(element, { pattern })
  onEach(position)
}

const uses: Record<Uses, (call: TracedCall, facts: Facts) => unknown> = {
  test: (call) => testAt(call, 0),
  tests: (call) => call.positions.map((position) => testAt(call, position)),
  neighbours: ({ callback, element }) => callback(0, element, element),
  comparator: ({ callback, element }) => lose(callback(0, element, element)),
  key: (call) => keyAt(call),
  join: matchOf,
  term: ({ keyOf, element }, { isCallbackLast }) => calculateWith(keyOf(isCallbackLast ? 1 : 0, element)),
  result: ({ onEach }) => lose(onEach()),
  sides: (call) => lose(tupleOf(...sides(call))),
}

const gives: Record<Exclude<Gives, 'special'>, Flow> = {
  same: ({ many, element }) => many(element),
  results: ({ many, onEach }) => many(onEach()),
  one: ({ element }) => element,
  array: ({ element }) => arrayOf(element),
  // The count is the last argument, as in `first` and `maxBy`.
  chosen: ({ element, positions }, { takes }) => (positions.length >= takes ? arrayOf(element) : element),
  groups: ({ element }) => sequenceOf(arrayOf(element)),
  keyedGroups: ({ element }, _, key) => sequenceOf(tupleOf(key, arrayOf(element))),
  pairs: ({ element }) => sequenceOf(tupleOf(element, other)),
  matches: (call) => sequenceOf(tupleOf(call.element, matchOf(call))),
  rows: (call) => sequenceOf(tupleOf(...sides(call))),
  all: (call) => sequenceOf(either(sides(call))),
  counts: () => sequenceOf(tupleOf(other, other)),
  other: () => other,
  unknown: ({ element }) => lose(element),
}

const reduce: Flow = ({ callback, element, positions, many }) =>
  lose(callback(0, positions.length > 1 ? other : lose(element), element, other, many(element)))

const grep: Flow = ({ many, onEach }) => many(onEach(1))

const special: Record<NamesWith<{ gives: 'special' }>, Flow> = {
  concurrentMap(call) {
    const options = call.argument(1)
    const isBare = call.positions.length < 2 || (options.kind === 'object' && !options.parts.has('settled'))
    return isBare ? call.many(call.onEach()) : lose(call.onEach())
  },
  flatMap({ many, onEach }) {
    const result = onEach()
    return many(result.kind === 'record' || result.kind === 'object' ? result : elementOf(result))
  },
  grep,
  grepV: grep,
  asofJoin({ argument, keyOf, element, positions }) {
    const match = elementOf(argument(0))
    for (const side of [element, match]) {
      compareWhole(keyOf(1, side))
      if (positions.length > 2) compareWhole(keyOf(2, side, 'by'))
    }
    return sequenceOf(tupleOf(element, match))
  },
  reduce,
  inject: reduce,
  tally: (call) => sequenceOf(tupleOf(keyAt(call), other)),
  keyBy: ({ element }, _, key) => sequenceOf(tupleOf(key, element)),
  eachWithObject: ({ callback, element }) => lose(callback(1, element)),
  scan: ({ callback, element }) => lose(callback(0, other, element)),
  partition: ({ element }) => tupleOf(arrayOf(element), arrayOf(element)),
  keys: (call) => sequenceOf(partsOfEntry(call)[0]),
  values: (call) => sequenceOf(partsOfEntry(call)[1]),
  mapValues(call) {
    const [key, value] = partsOfEntry(call)
    return sequenceOf(tupleOf(key, call.callback(0, value, key)))
  },
  pipe: ({ callback, element }) => callback(0, sequenceOf(element)),
  pipeBy({ callback, element }) {
    const result = callback(1, sequenceOf(element))
    return result.kind === 'sequence' ? result : lose(result)
  },
  summarize: ({ callback, element }) => callback(1, callback(0, sequenceOf(element))),
  summarizeBy: ({ callback, element }, _, key) =>
    sequenceOf(tupleOf(key, callback(2, callback(1, sequenceOf(element))))),
  pivot(call) {
    keyAt(call, 1)
    return sequenceOf(lose(call.callback(2, sequenceOf(call.element))))
  },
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
}

/** The methods of arrays, which callbacks get from operations such as `groupBy`, and the operation that each is like. */
const likeOperations = new Map<string, NamesWith<Facts>>([
  ...(
    ['map', 'filter', 'flatMap', 'some', 'find', 'findIndex', 'forEach', 'reduce', 'sort', 'reverse'] as const
  ).map((name) => [name, name] as const),
  ['slice', 'take'],
  ['at', 'only'],
  ['every', 'all'],
  ['toSorted', 'sort'],
  ['toReversed', 'reverse'],
])

export function flowOf(
  kind: 'sequence' | 'array',
  method: string,
): ((call: TracedCall) => Trace) | undefined {
  const name = kind === 'array' ? (likeOperations.get(method) ?? '') : method
  const facts = factsOf(name)
  if (!facts) return undefined
  const flow = facts.gives === 'special' ? special[name as keyof typeof special] : gives[facts.gives]
  return (call) => {
    const used = facts.uses && uses[facts.uses](call, facts)
    return flow(call, facts, facts.uses === 'key' ? (used as Trace) : other)
  }
}
