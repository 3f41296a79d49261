// What is known of each operation apart from its code. The type checker asks for a row for every one. A bundle that has
// only some operations does without the table: the build hands each of them the few facts that it needs.

/** What an operation reads of its elements, apart from what it gives. */
export type Uses =
  /** What its callback reads, or each of its patterns. */
  | 'test'
  | 'tests'
  /** A callback that gets two elements, and whose result is a verdict or an order. */
  | 'neighbours'
  | 'comparator'
  /** All of a key, which it compares. */
  | 'key'
  /** The keys of both sides. */
  | 'join'
  /** A number to calculate with. */
  | 'term'
  /** All of what its callback gives, or all of the elements of each sequence. */
  | 'result'
  | 'sides'

/** What becomes of the elements. */
export type Gives =
  /** A sequence of some of them, or of what its callback gives. */
  | 'same'
  | 'results'
  /** One of them, an array of them, or either by whether it has a count. */
  | 'one'
  | 'array'
  | 'chosen'
  /** A sequence of arrays of them, of `[key, array]`, or of `[element, something]`. */
  | 'groups'
  | 'keyedGroups'
  | 'pairs'
  /** With other sequences: a join's pairs, an array of one element from each, or the elements of them all. */
  | 'matches'
  | 'rows'
  | 'all'
  /** Nothing that holds them: entries of numbers, or any other result. */
  | 'counts'
  | 'other'
  /** The command has code of its own for it, which the type checker asks for. */
  | 'special'
  /** Always safe: the command then reads every field. */
  | 'unknown'

export interface Facts {
  /** The most arguments that it can use. One more is refused. */
  readonly takes: number
  /** From these two the command learns which fields a chain reads. */
  readonly uses?: Uses
  readonly gives: Gives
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

// biome-ignore format: a table reads best with one row a line
export const facts = {
  // Mapping
  map: { takes: 1, gives: 'results', per: 'other', addedTo: [] },
  flatMap: { takes: 1, gives: 'special', per: 'other', addedTo: [] },
  filterMap: { takes: 1, gives: 'results', per: 'other' },
  mapTo: { takes: 1, gives: 'unknown' },
  tap: { takes: 1, uses: 'test', gives: 'same', per: 'elements' },
  transform: { takes: 1, gives: 'unknown' },
  scan: { takes: 2, gives: 'special', needs: anInitial, per: 'replies', callbackGets: 'pair' },
  withIndex: { takes: 1, gives: 'pairs' },
  withPosition: { takes: 0, gives: 'pairs' },
  // Filtering
  select: { takes: 1, uses: 'test', gives: 'same', keyed: 'onMaps', per: 'elements' },
  filter: { takes: 1, uses: 'test', gives: 'same', per: 'elements', addedTo: [] },
  reject: { takes: 1, uses: 'test', gives: 'same', keyed: 'onMaps', per: 'elements' },
  grep: { takes: 2, uses: 'test', gives: 'special', needs: aPattern, per: 'replies', isCallbackLast: true },
  grepV: { takes: 2, uses: 'test', gives: 'special', needs: aPattern, per: 'replies', isCallbackLast: true },
  grepIndexes: { takes: 1, gives: 'unknown', needs: aPattern, per: 'other' },
  grepWithIndex: { takes: 1, gives: 'unknown', needs: aPattern, per: 'other' },
  grepPlusOffset: { takes: 3, gives: 'unknown', readsAll: true, per: 'other' },
  compact: { takes: 0, gives: 'same' },
  purge: { takes: Infinity, gives: 'unknown' },
  squeeze: { takes: Infinity, gives: 'unknown' },
  everyNth: { takes: 1, gives: 'same' },
  // Slicing
  take: { takes: 1, gives: 'same' },
  drop: { takes: 1, gives: 'same' },
  takeWhile: { takes: 1, uses: 'test', gives: 'same', per: 'elements' },
  dropWhile: { takes: 1, uses: 'test', gives: 'same', per: 'elements' },
  selectWhile: { takes: 2, uses: 'test', gives: 'same', per: 'elements' },
  selectUntil: { takes: 2, uses: 'test', gives: 'same', per: 'elements' },
  selectUntilLast: { takes: 2, uses: 'test', gives: 'same', per: 'elements' },
  selectFrom: { takes: 2, uses: 'test', gives: 'same', per: 'elements' },
  // Windows
  eachSlice: { takes: 2, gives: 'groups' },
  eachCons: { takes: 1, gives: 'groups' },
  rollingBy: { takes: 2, uses: 'key', gives: 'groups', per: 'arrays' },
  pair: { takes: 1, gives: 'unknown' },
  mapSlices: { takes: 2, gives: 'unknown', per: 'replies', callbackGets: 'pair' },
  mapCons: { takes: 2, gives: 'unknown', per: 'replies', callbackGets: 'pair' },
  eachBy: { takes: 2, gives: 'unknown', per: 'nothing', callbackGets: 'pair' },
  reduceCons: { takes: 2, gives: 'unknown', readsAll: true, needs: anInitial, per: 'other', callbackGets: 'pair' },
  modulate: { takes: 1, gives: 'groups', readsAll: true },
  pipeBy: { takes: 2, uses: 'key', gives: 'special', per: 'other' },
  withRank: { takes: 2, uses: 'key', gives: 'pairs', readsAll: true, per: 'other' },
  // Chunking
  chunk: { takes: 1, uses: 'key', gives: 'keyedGroups', per: 'other' },
  cluster: { takes: 1, uses: 'key', gives: 'groups', per: 'arrays' },
  chunkWhile: { takes: 1, uses: 'neighbours', gives: 'groups', per: 'arrays', callbackGets: 'pair' },
  sliceWhen: { takes: 1, uses: 'neighbours', gives: 'groups', per: 'arrays', callbackGets: 'pair' },
  sliceBefore: { takes: 1, uses: 'test', gives: 'groups', needs: aPattern, per: 'arrays' },
  sliceAfter: { takes: 1, uses: 'test', gives: 'groups', needs: aPattern, per: 'arrays' },
  split: { takes: 1, uses: 'test', gives: 'groups', needs: aPattern, per: 'arrays', addedTo: [] },
  // Nesting
  flatten: { takes: 1, gives: 'unknown' },
  visit: { takes: 1, gives: 'unknown', per: 'other' },
  expand: { takes: 0, gives: 'unknown' },
  recursively: { takes: 2, gives: 'unknown', per: 'other', isCallbackLast: true },
  unassociate: { takes: 0, gives: 'unknown' },
  transpose: { takes: 0, gives: 'unknown', readsAll: true },
  unpivot: { takes: 1, gives: 'special' },
  asRecords: { takes: 0, gives: 'unknown' },
  // Combining
  zip: { takes: Infinity, gives: 'rows' },
  mapWith: { takes: 2, gives: 'unknown', per: 'replies', callbackGets: 'pair', isCallbackLast: true },
  chain: { takes: Infinity, gives: 'all' },
  cycle: { takes: 1, gives: 'same' },
  // Joining
  innerJoin: { takes: 3, gives: 'matches', per: 'other', isCallbackLast: true },
  leftJoin: { takes: 3, gives: 'matches', per: 'other', isCallbackLast: true },
  fullJoin: { takes: 3, gives: 'matches', per: 'other', isCallbackLast: true },
  semiJoin: { takes: 3, uses: 'join', gives: 'same', per: 'elements', isCallbackLast: true },
  antiJoin: { takes: 3, uses: 'join', gives: 'same', per: 'elements', isCallbackLast: true },
  asofJoin: { takes: 3, gives: 'special', per: 'other', isCallbackLast: true },
  // Combinatorics
  product: { takes: Infinity, gives: 'rows' },
  combination: { takes: 1, gives: 'groups', readsAll: true },
  permutation: { takes: 1, gives: 'groups', readsAll: true },
  permutationNumber: { takes: 0, gives: 'unknown', readsAll: true },
  // Sets
  uniq: { takes: 1, uses: 'key', gives: 'same', per: 'elements' },
  union: { takes: Infinity, uses: 'sides', gives: 'other', addedTo: ['Array', 'Map'] },
  intersection: { takes: Infinity, uses: 'sides', gives: 'other', addedTo: ['Array', 'Map'] },
  difference: { takes: Infinity, uses: 'sides', gives: 'other', addedTo: ['Array', 'Map'] },
  // Ordering
  sort: { takes: 1, uses: 'comparator', gives: 'same', readsAll: true, per: 'elements', callbackGets: 'pair', addedTo: [] },
  sortBy: { takes: Infinity, uses: 'key', gives: 'same', readsAll: true, per: 'elements' },
  reverse: { takes: 0, gives: 'same', readsAll: true, addedTo: [] },
  gradiate: { takes: 1, gives: 'unknown', readsAll: true },
  shuffle: { takes: 1, gives: 'same', readsAll: true },
  // Grouping
  groupBy: { takes: 1, uses: 'key', gives: 'keyedGroups', readsAll: true, keyed: 'always', per: 'other' },
  groupByAndMap: { takes: 1, gives: 'unknown', readsAll: true, keyed: 'always', per: 'other' },
  clusterBy: { takes: 1, uses: 'key', gives: 'groups', readsAll: true, per: 'arrays' },
  commonality: { takes: 1, uses: 'key', gives: 'keyedGroups', readsAll: true, keyed: 'always', per: 'other' },
  partition: { takes: 1, uses: 'test', gives: 'special', readsAll: true, per: 'other' },
  // Summarizing
  pivot: { takes: 3, uses: 'key', gives: 'special', readsAll: true, per: 'other' },
  describe: { takes: 0, gives: 'special', readsAll: true },
  summarizeBy: { takes: 3, uses: 'key', gives: 'special', readsAll: true, keyed: 'always', per: 'other' },
  summarize: { takes: 2, gives: 'special' },
  // Frequencies
  tally: { takes: 1, gives: 'special', readsAll: true, keyed: 'always', per: 'other' },
  occur: { takes: 1, gives: 'unknown', readsAll: true, needs: aPattern, per: 'elements' },
  duplicates: { takes: 0, gives: 'unknown', readsAll: true },
  mode: { takes: 0, gives: 'unknown', readsAll: true },
  probability: { takes: 0, gives: 'unknown', readsAll: true, keyed: 'always' },
  entropy: { takes: 0, gives: 'unknown', readsAll: true },
  idealEntropy: { takes: 0, gives: 'unknown', readsAll: true },
  histogram: { takes: 2, uses: 'term', gives: 'counts', readsAll: true, keyed: 'always', per: 'other', isCallbackLast: true },
  // Entries
  mapValues: { takes: 1, gives: 'special', keyed: 'onMaps', per: 'other', callbackGets: 'entry' },
  mapKeys: { takes: 1, gives: 'unknown', keyed: 'onMaps', per: 'other', callbackGets: 'entry' },
  keys: { takes: 0, gives: 'special', addedTo: [] },
  values: { takes: 0, gives: 'special', addedTo: [] },
  keyBy: { takes: 1, uses: 'key', gives: 'special', readsAll: true, keyed: 'always', per: 'other' },
  valueBy: { takes: 1, gives: 'unknown', readsAll: true, keyed: 'always', per: 'other' },
  hashify: { takes: 1, gives: 'unknown', readsAll: true, keyed: 'always' },
  // Folding
  each: { takes: 1, uses: 'tests', gives: 'other', per: 'nothing' },
  forEach: { takes: 1, uses: 'tests', gives: 'other', per: 'nothing', addedTo: [] },
  eachWithObject: { takes: 2, gives: 'special', readsAll: true, per: 'other', callbackGets: 'pair', isCallbackLast: true },
  eachSeparatedBy: { takes: 2, gives: 'unknown', per: 'nothing' },
  reduce: { takes: 2, gives: 'special', readsAll: true, per: 'other', callbackGets: 'pair', addedTo: [] },
  count: { takes: Infinity, uses: 'tests', gives: 'other', readsAll: true, per: 'other' },
  countDistinct: { takes: 1, uses: 'key', gives: 'other', readsAll: true, per: 'other' },
  sum: { takes: 2, uses: 'term', gives: 'other', readsAll: true, per: 'other' },
  mean: { takes: 1, uses: 'term', gives: 'other', readsAll: true, per: 'statistic' },
  inject: { takes: 2, gives: 'special', readsAll: true, per: 'other', callbackGets: 'pair' },
  // Statistics
  median: { takes: 1, uses: 'term', gives: 'other', readsAll: true, per: 'statistic' },
  percentile: { takes: 2, uses: 'term', gives: 'other', readsAll: true, per: 'statistic', isCallbackLast: true },
  variance: { takes: 2, uses: 'term', gives: 'other', readsAll: true, per: 'statistic' },
  standardDeviation: { takes: 2, uses: 'term', gives: 'other', readsAll: true, per: 'statistic' },
  // Extremes
  min: { takes: 2, gives: 'unknown', readsAll: true, per: 'other', callbackGets: 'pair' },
  max: { takes: 2, gives: 'unknown', readsAll: true, per: 'other', callbackGets: 'pair' },
  minmax: { takes: 1, gives: 'unknown', readsAll: true, per: 'other', callbackGets: 'pair', brings: ['min', 'max'] },
  minBy: { takes: 2, uses: 'key', gives: 'chosen', readsAll: true, per: 'other' },
  maxBy: { takes: 2, uses: 'key', gives: 'chosen', readsAll: true, per: 'other' },
  minmaxBy: { takes: 1, uses: 'key', gives: 'array', readsAll: true, per: 'other' },
  minByValue: { takes: 1, uses: 'key', gives: 'other', readsAll: true, per: 'other' },
  maxByValue: { takes: 1, uses: 'key', gives: 'other', readsAll: true, per: 'other' },
  // Searching
  first: { takes: 1, gives: 'chosen' },
  last: { takes: 1, gives: 'chosen', readsAll: true },
  only: { takes: 0, gives: 'one' },
  find: { takes: 1, uses: 'test', gives: 'one', per: 'other', addedTo: [] },
  findIndex: { takes: 1, uses: 'tests', gives: 'other', needs: aPattern, per: 'other', addedTo: [] },
  mapDetect: { takes: 2, gives: 'unknown', per: 'other' },
  sample: { takes: 2, gives: 'unknown', readsAll: true },
  // Questions
  all: { takes: 1, uses: 'tests', gives: 'other', per: 'boolean' },
  any: { takes: 1, uses: 'tests', gives: 'other', per: 'boolean' },
  some: { takes: 1, uses: 'tests', gives: 'other', per: 'boolean', addedTo: [] },
  none: { takes: 1, uses: 'tests', gives: 'other', per: 'boolean' },
  one: { takes: 1, uses: 'tests', gives: 'other', per: 'boolean' },
  includes: { takes: 1, uses: 'sides', gives: 'other', needs: aPattern, addedTo: [] },
  excludes: { takes: 1, uses: 'sides', gives: 'other', needs: aPattern, brings: ['includes'] },
  isEmpty: { takes: 0, gives: 'other' },
  hasOnlyOne: { takes: 0, gives: 'other' },
  allSame: { takes: 0, gives: 'unknown' },
  // Converting
  toArray: { takes: 0, gives: 'array', readsAll: true },
  toSet: { takes: 1, uses: 'result', gives: 'other', readsAll: true, per: 'other' },
  toMap: { takes: 1, uses: 'result', gives: 'other', readsAll: true, per: 'other' },
  toObject: { takes: 1, uses: 'result', gives: 'other', readsAll: true, per: 'other' },
  into: { takes: 1, gives: 'unknown', readsAll: true },
  join: { takes: 1, gives: 'unknown', readsAll: true, addedTo: [] },
  enumerator: { takes: 0, gives: 'unknown' },
  eager: { takes: 0, gives: 'same', readsAll: true },
  pipe: { takes: 1, gives: 'special', addedTo: [] },
  // Messaging
  every: { takes: 1, gives: 'unknown', isGetter: true, addedTo: [] },
  mapSend: { takes: Infinity, gives: 'unknown' },
  per: { takes: Infinity, gives: 'unknown', messages: 'one' },
  ewise: { takes: 1, gives: 'unknown', messages: 'one' },
  accumulate: { takes: 1, gives: 'unknown', messages: 'counted' },
  accumulateAll: { takes: 1, gives: 'unknown', messages: 'counted' },
  broadcast: { takes: 0, gives: 'unknown' },
  // Concurrency
  async: { takes: 0, gives: 'same' },
  concurrentMap: { takes: 2, gives: 'special', per: 'other' },
  concurrentEach: { takes: 2, uses: 'test', gives: 'other', per: 'other' },
  concurrentSend: { takes: Infinity, gives: 'unknown' },
  merge: { takes: Infinity, gives: 'all' },
  tee: { takes: 2, gives: 'special', addedTo: [] },
  withSignal: { takes: 1, gives: 'same', addedTo: [] },
} as const satisfies Record<string, Facts>

/** The names of the operations whose facts include these. */
export type NamesWith<Wanted> = {
  [Name in keyof typeof facts]: (typeof facts)[Name] extends Wanted ? Name : never
}[keyof typeof facts]

export function factsOf(name: string): Facts | undefined {
  return Object.hasOwn(facts, name) ? facts[name as keyof typeof facts] : undefined
}
