// What is known of each operation apart from its code. The type checker asks for a row for every one.

export interface Facts {
  /** The most arguments that it can use. One more is refused. */
  readonly takes: number
  /** It takes `undefined` as an argument, so only their number shows that one was left out. */
  readonly needs?: { readonly count: number; readonly what: string }
  /** It gives nothing until it has read every element, so it refuses a sequence that is known to be endless. */
  readonly readsAll?: true
  readonly isGetter?: true
  /**
   * It takes a callback, so `per` can run it, and this is what it then gives. For `'other'`, the type checker asks for
   * a line in `PerOutcomes`.
   */
  readonly per?: 'elements' | 'arrays' | 'replies' | 'boolean' | 'statistic' | 'nothing' | 'other'
  /** The callback gets two elements, or a key and a value, where most get an element and its index. */
  readonly callbackGets?: 'pair' | 'entry'
  /** The callback comes after the other argument. */
  readonly isCallbackLast?: true
  /**
   * The classes that `facets-ts/core-ext` adds it to, if not all three. None gets a name that arrays have: sets and maps
   * are proposed to get some of those, and are told from arrays by the rest. Nor does any get `pipe` or `split`, by
   * which libraries such as axios and dlv know a stream or a string.
   */
  readonly addedTo?: readonly ('Array' | 'Set' | 'Map')[]
  /**
   * It gives entries whose keys are distinct, or does so if it is called on a map. As a core extension it then gives a
   * `ValueMap`.
   */
  readonly keyed?: 'always' | 'onMaps'
  /** It gives a proxy, and its result comes only after one message, or after as many as its argument says. */
  readonly messages?: 'one' | 'counted'
  /** The operations that a `Range` answers it with, which a bundle must have too. */
  readonly brings?: readonly string[]
}

const aPattern = { count: 1, what: 'something to look for' }
const anInitial = { count: 2, what: 'a function and an initial value' }

export const facts = {
  // Mapping
  map: { takes: 1, per: 'other', addedTo: [] },
  flatMap: { takes: 1, per: 'other', addedTo: [] },
  filterMap: { takes: 1, per: 'other' },
  mapTo: { takes: 1 },
  tap: { takes: 1, per: 'elements' },
  transform: { takes: 1 },
  scan: { takes: 2, needs: anInitial, per: 'replies', callbackGets: 'pair' },
  withIndex: { takes: 1 },
  withPosition: { takes: 0 },
  // Filtering
  select: { takes: 1, keyed: 'onMaps', per: 'elements' },
  filter: { takes: 1, per: 'elements', addedTo: [] },
  reject: { takes: 1, keyed: 'onMaps', per: 'elements' },
  grep: { takes: 2, needs: aPattern, per: 'replies', isCallbackLast: true },
  grepV: { takes: 2, needs: aPattern, per: 'replies', isCallbackLast: true },
  grepIndexes: { takes: 1, needs: aPattern, per: 'other' },
  grepWithIndex: { takes: 1, needs: aPattern, per: 'other' },
  grepPlusOffset: { takes: 3, readsAll: true, per: 'other' },
  compact: { takes: 0 },
  purge: { takes: Infinity },
  squeeze: { takes: Infinity },
  everyNth: { takes: 1 },
  // Slicing
  take: { takes: 1 },
  drop: { takes: 1 },
  takeWhile: { takes: 1, per: 'elements' },
  dropWhile: { takes: 1, per: 'elements' },
  selectWhile: { takes: 2, per: 'elements' },
  selectUntil: { takes: 2, per: 'elements' },
  selectUntilLast: { takes: 2, per: 'elements' },
  selectFrom: { takes: 2, per: 'elements' },
  // Windows
  eachSlice: { takes: 2 },
  eachCons: { takes: 1 },
  pair: { takes: 1 },
  mapSlices: { takes: 2, per: 'replies', callbackGets: 'pair' },
  mapCons: { takes: 2, per: 'replies', callbackGets: 'pair' },
  eachBy: { takes: 2, per: 'nothing', callbackGets: 'pair' },
  reduceCons: { takes: 2, readsAll: true, needs: anInitial, per: 'other', callbackGets: 'pair' },
  modulate: { takes: 1, readsAll: true },
  pipeBy: { takes: 2, per: 'other' },
  withRank: { takes: 1, readsAll: true, per: 'other' },
  // Chunking
  chunk: { takes: 1, per: 'other' },
  cluster: { takes: 1, per: 'arrays' },
  chunkWhile: { takes: 1, per: 'arrays', callbackGets: 'pair' },
  sliceWhen: { takes: 1, per: 'arrays', callbackGets: 'pair' },
  sliceBefore: { takes: 1, needs: aPattern, per: 'arrays' },
  sliceAfter: { takes: 1, needs: aPattern, per: 'arrays' },
  split: { takes: 1, needs: aPattern, per: 'arrays', addedTo: [] },
  // Nesting
  flatten: { takes: 1 },
  visit: { takes: 1, per: 'other' },
  expand: { takes: 0 },
  recursively: { takes: 2, per: 'other', isCallbackLast: true },
  unassociate: { takes: 0 },
  transpose: { takes: 0, readsAll: true },
  unpivot: { takes: 1 },
  asRecords: { takes: 0 },
  // Combining
  zip: { takes: Infinity },
  mapWith: { takes: 2, per: 'replies', callbackGets: 'pair', isCallbackLast: true },
  chain: { takes: Infinity },
  cycle: { takes: 1 },
  // Joining
  innerJoin: { takes: 3, per: 'other', isCallbackLast: true },
  leftJoin: { takes: 3, per: 'other', isCallbackLast: true },
  fullJoin: { takes: 3, per: 'other', isCallbackLast: true },
  semiJoin: { takes: 3, per: 'elements', isCallbackLast: true },
  antiJoin: { takes: 3, per: 'elements', isCallbackLast: true },
  // Combinatorics
  product: { takes: Infinity },
  combination: { takes: 1, readsAll: true },
  permutation: { takes: 1, readsAll: true },
  permutationNumber: { takes: 0, readsAll: true },
  // Sets
  uniq: { takes: 1, per: 'elements' },
  union: { takes: Infinity, addedTo: ['Array', 'Map'] },
  intersection: { takes: Infinity, addedTo: ['Array', 'Map'] },
  difference: { takes: Infinity, addedTo: ['Array', 'Map'] },
  // Ordering
  sort: { takes: 1, readsAll: true, per: 'elements', callbackGets: 'pair', addedTo: [] },
  sortBy: { takes: Infinity, readsAll: true, per: 'elements' },
  reverse: { takes: 0, readsAll: true, addedTo: [] },
  gradiate: { takes: 1, readsAll: true },
  shuffle: { takes: 1, readsAll: true },
  // Grouping
  groupBy: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  groupByAndMap: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  clusterBy: { takes: 1, readsAll: true, per: 'arrays' },
  commonality: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  partition: { takes: 1, readsAll: true, per: 'other' },
  // Summarizing
  pivot: { takes: 3, readsAll: true, per: 'other' },
  describe: { takes: 0, readsAll: true },
  summarizeBy: { takes: 3, readsAll: true, keyed: 'always', per: 'other' },
  summarize: { takes: 2 },
  // Frequencies
  tally: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  occur: { takes: 1, readsAll: true, needs: aPattern, per: 'elements' },
  duplicates: { takes: 0, readsAll: true },
  mode: { takes: 0, readsAll: true },
  probability: { takes: 0, readsAll: true, keyed: 'always' },
  entropy: { takes: 0, readsAll: true },
  idealEntropy: { takes: 0, readsAll: true },
  histogram: { takes: 2, readsAll: true, keyed: 'always', per: 'other', isCallbackLast: true },
  // Entries
  mapValues: { takes: 1, keyed: 'onMaps', per: 'other', callbackGets: 'entry' },
  mapKeys: { takes: 1, keyed: 'onMaps', per: 'other', callbackGets: 'entry' },
  keys: { takes: 0, addedTo: [] },
  values: { takes: 0, addedTo: [] },
  keyBy: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  valueBy: { takes: 1, readsAll: true, keyed: 'always', per: 'other' },
  hashify: { takes: 1, readsAll: true, keyed: 'always' },
  // Folding
  each: { takes: 1, per: 'nothing' },
  forEach: { takes: 1, per: 'nothing', addedTo: [] },
  eachWithObject: { takes: 2, readsAll: true, per: 'other', callbackGets: 'pair', isCallbackLast: true },
  eachSeparatedBy: { takes: 2, per: 'nothing' },
  reduce: { takes: 2, readsAll: true, per: 'other', callbackGets: 'pair', addedTo: [] },
  count: { takes: Infinity, readsAll: true, per: 'other' },
  sum: { takes: 2, readsAll: true, per: 'other' },
  mean: { takes: 1, readsAll: true, per: 'statistic' },
  inject: { takes: 2, readsAll: true, per: 'other', callbackGets: 'pair' },
  // Statistics
  median: { takes: 1, readsAll: true, per: 'statistic' },
  percentile: { takes: 2, readsAll: true, per: 'statistic', isCallbackLast: true },
  variance: { takes: 2, readsAll: true, per: 'statistic' },
  standardDeviation: { takes: 2, readsAll: true, per: 'statistic' },
  // Extremes
  min: { takes: 2, readsAll: true, per: 'other', callbackGets: 'pair' },
  max: { takes: 2, readsAll: true, per: 'other', callbackGets: 'pair' },
  minmax: { takes: 1, readsAll: true, per: 'other', callbackGets: 'pair', brings: ['min', 'max'] },
  minBy: { takes: 2, readsAll: true, per: 'other' },
  maxBy: { takes: 2, readsAll: true, per: 'other' },
  minmaxBy: { takes: 1, readsAll: true, per: 'other' },
  minByValue: { takes: 1, readsAll: true, per: 'other' },
  maxByValue: { takes: 1, readsAll: true, per: 'other' },
  // Searching
  first: { takes: 1 },
  last: { takes: 1, readsAll: true },
  only: { takes: 0 },
  find: { takes: 1, per: 'other', addedTo: [] },
  findIndex: { takes: 1, needs: aPattern, per: 'other', addedTo: [] },
  mapDetect: { takes: 2, per: 'other' },
  sample: { takes: 2, readsAll: true },
  // Questions
  all: { takes: 1, per: 'boolean' },
  any: { takes: 1, per: 'boolean' },
  some: { takes: 1, per: 'boolean', addedTo: [] },
  none: { takes: 1, per: 'boolean' },
  one: { takes: 1, per: 'boolean' },
  includes: { takes: 1, needs: aPattern, addedTo: [] },
  excludes: { takes: 1, needs: aPattern, brings: ['includes'] },
  isEmpty: { takes: 0 },
  hasOnlyOne: { takes: 0 },
  allSame: { takes: 0 },
  // Converting
  toArray: { takes: 0, readsAll: true },
  toSet: { takes: 1, readsAll: true, per: 'other' },
  toMap: { takes: 1, readsAll: true, per: 'other' },
  toObject: { takes: 1, readsAll: true, per: 'other' },
  into: { takes: 1, readsAll: true },
  join: { takes: 1, readsAll: true, addedTo: [] },
  enumerator: { takes: 0 },
  eager: { takes: 0, readsAll: true },
  pipe: { takes: 1, addedTo: [] },
  // Messaging
  every: { takes: 1, isGetter: true, addedTo: [] },
  mapSend: { takes: Infinity },
  per: { takes: Infinity, messages: 'one' },
  ewise: { takes: 1, messages: 'one' },
  accumulate: { takes: 1, messages: 'counted' },
  accumulateAll: { takes: 1, messages: 'counted' },
  broadcast: { takes: 0 },
  // Concurrency
  async: { takes: 0 },
  concurrentMap: { takes: 2, per: 'other' },
  concurrentSend: { takes: Infinity },
  merge: { takes: Infinity },
  tee: { takes: 2, addedTo: [] },
  withSignal: { takes: 1, addedTo: [] },
} as const satisfies Record<string, Facts>

/** The names of the operations whose facts include these. */
export type NamesWith<Wanted> = {
  [Name in keyof typeof facts]: (typeof facts)[Name] extends Wanted ? Name : never
}[keyof typeof facts]

export function factsOf(name: string): Facts | undefined {
  return Object.hasOwn(facts, name) ? facts[name as keyof typeof facts] : undefined
}
