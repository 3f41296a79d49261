// One use of every operation, for the suites that hold them all to the same rules.
import { upto } from 'facets-ts'

export const INPUT = [3, 1, 4, 1, 5, 9, 2, 6]
const ALL = INPUT.length

const isEven = (n) => n % 2 === 0
const isOdd = (n) => n % 2 === 1
const double = (n) => n * 2
const add = (a, b) => a + b
const wrapped = (s) => s.map((n) => [n, [n + 1]])

// Each row is `[pulls, use, ...traits]`. `use(s, f)` passes its callback through `f`, so that a suite can watch or spoil it.
// A trait says where the operation differs from most:
//
// awaits          An AsyncSeq waits for its callback, and a Seq refuses a promise
// passesPromises  An AsyncSeq waits for its callback, and a Seq passes a promise on
// pattern         It takes a pattern in place of a callback
// anyLast         Any value will do as its last argument
// restOfOne       It has a rest parameter only to tell `undefined` from no argument
// mayGoOn         Its use reads every element, but it takes an endless sequence
// runsItself      It refuses the group of a summary, at the call
// notOnGroups     It has no use on such a group for another reason

/** The operations that give a sequence, with how many elements its first output needs. */
// biome-ignore format: a table reads best with one row a line
export const steps = {
  map: [1, (s, f) => s.map(f(double)), 'passesPromises'],
  flatMap: [1, (s, f) => s.flatMap(f((n) => [n, n])), 'passesPromises'],
  filterMap: [3, (s, f) => s.filterMap(f((n) => isEven(n) && n - 4)), 'awaits'],
  mapTo: [1, (s) => s.mapTo(Date)],
  tap: [1, (s, f) => s.tap(f(double)), 'awaits'],
  transform: [3, (s, f) => s.transform(f((emit, n) => isEven(n) && emit(n)))],
  scan: [1, (s, f) => s.scan(f(add), 0), 'anyLast'],
  withIndex: [1, (s) => s.withIndex(1)],
  withPosition: [2, (s) => s.withPosition()],
  select: [3, (s, f) => s.select(f(isEven)), 'awaits'],
  filter: [3, (s, f) => s.filter(f(isEven)), 'awaits'],
  reject: [3, (s, f) => s.reject(f(isOdd)), 'awaits'],
  grep: [3, (s, f) => s.grep(upto(4, 9), f(double))],
  grepV: [3, (s, f) => s.grepV(f(isOdd)), 'pattern'],
  grepIndexes: [3, (s, f) => s.grepIndexes(f(isEven)), 'pattern', 'anyLast'],
  grepWithIndex: [3, (s, f) => s.grepWithIndex(f(isEven)), 'pattern', 'anyLast'],
  grepPlusOffset: [ALL, (s, f) => s.grepPlusOffset(f(isEven), 1), 'pattern'],
  compact: [1, (s) => s.compact()],
  purge: [3, (s) => s.purge(3, 1)],
  squeeze: [1, (s) => s.squeeze()],
  everyNth: [1, (s) => s.everyNth(3)],
  take: [1, (s) => s.take(4)],
  drop: [3, (s) => s.drop(2)],
  takeWhile: [1, (s, f) => s.takeWhile(f((n) => n < 9)), 'awaits'],
  dropWhile: [3, (s, f) => s.dropWhile(f(isOdd)), 'awaits'],
  selectWhile: [1, (s, f) => s.selectWhile(f(isOdd), { inclusive: true })],
  selectUntil: [1, (s, f) => s.selectUntil(f(isEven))],
  selectUntilLast: [3, (s, f) => s.selectUntilLast(f(isEven))],
  selectFrom: [3, (s, f) => s.selectFrom(f(isEven))],
  eachSlice: [3, (s) => s.eachSlice(3)],
  eachCons: [3, (s) => s.eachCons(3)],
  rollingBy: [1, (s, f) => s.rollingBy(f((_, index) => index), 3)],
  pair: [2, (s) => s.pair(), 'anyLast'],
  mapSlices: [2, (s, f) => s.mapSlices(f(add))],
  mapCons: [2, (s, f) => s.mapCons(f(add))],
  pipeBy: [2, (s, f) => s.pipeBy(f(isEven), (g) => g.eachCons(2))],
  modulate: [ALL, (s) => s.modulate(2)],
  chunk: [3, (s, f) => s.chunk(f(isEven))],
  cluster: [3, (s, f) => s.cluster(f(isEven))],
  chunkWhile: [3, (s, f) => s.chunkWhile(f((a, b) => a > b))],
  sliceWhen: [2, (s, f) => s.sliceWhen(f((a, b) => a > b))],
  sliceBefore: [3, (s, f) => s.sliceBefore(f(isEven)), 'pattern', 'anyLast'],
  sliceAfter: [3, (s, f) => s.sliceAfter(f(isEven)), 'pattern', 'anyLast'],
  split: [3, (s, f) => s.split(f(isEven)), 'pattern', 'anyLast'],
  flatten: [1, (s) => wrapped(s).flatten()],
  visit: [1, (s, f) => wrapped(s).visit(f(double))],
  expand: [1, (s) => s.map((n) => upto(1, n)).expand()],
  recursively: [1, (s, f) => wrapped(s).recursively('select', f(isEven))],
  unassociate: [1, (s) => wrapped(s).unassociate()],
  transpose: [ALL, (s) => wrapped(s).transpose()],
  asRecords: [1, (s) => s.map((n) => [n, { twice: 2 * n }]).asRecords()],
  unpivot: [1, (s) => s.map((n) => ({ n, twice: 2 * n, half: n / 2 })).unpivot(['twice', 'half'])],
  zip: [1, (s) => s.zip('ab')],
  mapWith: [1, (s, f) => s.mapWith('ab', f(add))],
  chain: [1, (s) => s.chain([0])],
  cycle: [1, (s) => s.cycle(2)],
  product: [1, (s) => s.product('ab')],
  innerJoin: [3, (s, f) => s.innerJoin([4, 4, 9], f(double))],
  leftJoin: [1, (s, f) => s.leftJoin([4, 4, 9], f(double))],
  fullJoin: [1, (s, f) => s.fullJoin([4, 7, 9], f(double))],
  semiJoin: [3, (s, f) => s.semiJoin([8, 18], f(double), Number)],
  antiJoin: [2, (s, f) => s.antiJoin([3, 9], f(double))],
  asofJoin: [1, (s, f) => s.asofJoin([4, 2, 7], f(double))],
  combination: [ALL, (s) => s.combination(2)],
  permutation: [ALL, (s) => s.permutation(2)],
  uniq: [1, (s, f) => s.uniq(f(isEven))],
  union: [1, (s) => s.union([0, 1])],
  intersection: [3, (s) => s.intersection([4, 6])],
  difference: [3, (s) => s.difference([3, 1])],
  sort: [ALL, (s, f) => s.sort(f((a, b) => b - a))],
  sortBy: [ALL, (s, f) => s.sortBy(f(isEven))],
  withRank: [ALL, (s, f) => s.withRank(f(double))],
  reverse: [ALL, (s) => s.reverse()],
  shuffle: [ALL, (s) => s.shuffle({ random: () => 0.3 })],
  gradiate: [ALL, (s, f) => s.gradiate({ by: f(double) })],
  groupBy: [ALL, (s, f) => s.groupBy(f(isEven))],
  groupByAndMap: [ALL, (s, f) => s.groupByAndMap(f((n) => [isEven(n), -n]))],
  clusterBy: [ALL, (s, f) => s.clusterBy(f(isEven))],
  commonality: [ALL, (s, f) => s.commonality(f(double))],
  summarizeBy: [ALL, (s, f) => s.summarizeBy(f(isEven), (g) => ({ n: g.count(), top: g.max(2) }))],
  pivot: [ALL, (s, f) => s.pivot(f(isEven), f((n) => n % 3), (g) => g.sum())],
  describe: [ALL, (s) => s.map((n) => ({ n, inner: { isEven: isEven(n) } })).describe()],
  histogram: [ALL, (s, f) => s.histogram(3, f(double))],
  tally: [ALL, (s, f) => s.tally(f(isEven))],
  occur: [ALL, (s, f) => s.occur(f(isEven)), 'pattern', 'anyLast'],
  duplicates: [ALL, (s) => s.duplicates()],
  mode: [ALL, (s) => s.mode()],
  probability: [ALL, (s) => s.probability()],
  mapValues: [1, (s, f) => s.withIndex().mapValues(f(add))],
  mapKeys: [1, (s, f) => s.withIndex().mapKeys(f(add))],
  keys: [1, (s) => s.withIndex().keys()],
  values: [1, (s) => s.withIndex().values()],
  keyBy: [ALL, (s, f) => s.keyBy(f(isEven))],
  valueBy: [ALL, (s, f) => s.valueBy(f(isEven))],
  hashify: [ALL, (s) => s.hashify()],
  eager: [ALL, (s) => s.eager(), 'runsItself'],
  pipe: [2, (s) => s.pipe((numbers) => numbers.drop(1))],
  every: [1, (s) => s.every.toFixed(1)],
  mapSend: [1, (s) => s.mapSend('+', 1)],
  per: [3, (s) => s.per('select')['>'](3)],
  ewise: [1, (s) => s.ewise()['+'](3)],
  accumulate: [1, (s) => s.accumulate().toFixed()],
  accumulateAll: [1, (s) => s.accumulateAll(2).toFixed().length()],
  broadcast: [1, (s, _, restart) => restart(s.broadcast()['+'](1)['*'](2)), 'notOnGroups'],
  async: [1, (s) => s.async(), 'runsItself'],
  concurrentMap: [2, (s, f) => s.concurrentMap(f(double), { concurrency: 1 }), 'runsItself'],
  concurrentSend: [ALL, (s) => s.concurrentSend('*', 2), 'runsItself', 'mayGoOn'],
  withSignal: [1, (s) => s.withSignal(new AbortController().signal), 'runsItself'],
  merge: [1, (s) => s.async().merge([]), 'notOnGroups'],
}

/** The operations that end a chain, with how many elements their result needs. */
// biome-ignore format: a table reads best with one row a line
export const endings = {
  each: [ALL, (s, f) => s.each(f(double)), 'awaits', 'mayGoOn'],
  forEach: [ALL, (s, f) => s.forEach(f(double)), 'awaits', 'mayGoOn'],
  eachBy: [ALL, (s, f) => s.eachBy(f(add)), 'mayGoOn'],
  eachWithObject: [ALL, (s, f) => s.eachWithObject([], f((n, list) => list.push(n)))],
  eachSeparatedBy: [ALL, (s, f) => s.eachSeparatedBy(double, f(add)), 'mayGoOn'],
  reduce: [ALL, (s, f) => s.reduce(f(add)), 'passesPromises', 'restOfOne'],
  inject: [ALL, (s, f) => s.inject(f(add), ''), 'passesPromises', 'restOfOne'],
  reduceCons: [ALL, (s, f) => s.reduceCons(f((memo, a, b) => memo + a * b), 0), 'anyLast'],
  count: [ALL, (s, f) => s.count(1, f(isEven)), 'pattern'],
  countDistinct: [ALL, (s, f) => s.countDistinct(f(double))],
  sum: [ALL, (s, f) => s.sum(f(double))],
  mean: [ALL, (s, f) => s.mean(f(double))],
  median: [ALL, (s, f) => s.median(f(double))],
  percentile: [ALL, (s, f) => s.percentile(90, f(double))],
  variance: [ALL, (s, f) => s.variance(f(double))],
  standardDeviation: [ALL, (s, f) => s.standardDeviation(f(double), { population: true })],
  summarize: [3, (s) => s.summarize((g) => [g.first(), g.find(isEven)])],
  min: [ALL, (s) => s.min()],
  max: [ALL, (s) => s.max(2)],
  minmax: [ALL, (s, f) => s.minmax(f((a, b) => b - a))],
  minBy: [ALL, (s, f) => s.minBy(f(double), 2)],
  maxBy: [ALL, (s, f) => s.maxBy(f(double))],
  minmaxBy: [ALL, (s, f) => s.minmaxBy(f(double))],
  minByValue: [ALL, (s, f) => s.minByValue(f(double))],
  maxByValue: [ALL, (s, f) => s.maxByValue(f(double))],
  first: [2, (s) => s.first(2)],
  last: [ALL, (s) => s.last(3)],
  sample: [ALL, (s) => s.sample(2, { random: () => 0.3 })],
  only: [3, (s) => s.take(3).select(isEven).only()],
  find: [3, (s, f) => s.find(f(isEven)), 'awaits'],
  findIndex: [3, (s, f) => s.findIndex(f(isEven)), 'pattern', 'anyLast'],
  mapDetect: [3, (s, f) => s.mapDetect(f(isEven)), 'anyLast'],
  all: [3, (s, f) => s.all(f(isOdd)), 'awaits', 'pattern', 'restOfOne'],
  any: [3, (s, f) => s.any(f(isEven)), 'awaits', 'pattern', 'restOfOne'],
  some: [3, (s, f) => s.some(f(isEven)), 'awaits', 'pattern', 'restOfOne'],
  none: [3, (s, f) => s.none(f(isEven)), 'pattern', 'restOfOne'],
  one: [7, (s, f) => s.one(f(isEven)), 'pattern', 'restOfOne'],
  includes: [3, (s) => s.includes(4), 'anyLast'],
  excludes: [3, (s) => s.excludes(4), 'anyLast'],
  isEmpty: [1, (s) => s.isEmpty()],
  hasOnlyOne: [2, (s) => s.hasOnlyOne()],
  allSame: [2, (s) => s.allSame()],
  partition: [ALL, (s, f) => s.partition(f(isEven))],
  entropy: [ALL, (s) => s.entropy()],
  idealEntropy: [ALL, (s) => s.idealEntropy()],
  permutationNumber: [ALL, (s) => s.uniq().permutationNumber()],
  toArray: [ALL, (s) => s.toArray()],
  toSet: [ALL, (s, f) => s.toSet(f(double))],
  toMap: [ALL, (s, f) => s.toMap(f((n) => [n, -n]))],
  toObject: [ALL, (s, f) => s.toObject(f((n) => [n, -n]))],
  into: [ALL, (s) => s.into([0]), 'runsItself'],
  join: [ALL, (s) => s.join('-')],
  concurrentEach: [ALL, (s, f) => s.concurrentEach(f(double)), 'runsItself', 'mayGoOn'],
  tee: [ALL, (s) => Promise.all(s.tee(2).map((branch) => branch.sum())), 'runsItself', 'mayGoOn'],
  enumerator: [2, async (s) => {
    const numbers = s.enumerator()
    const firstTwo = [await numbers.next(), await numbers.peek()]
    await numbers.close()
    return firstTwo
  }, 'runsItself'],
}

/** The names of the operations that have any of these traits. */
export const having = (...wanted) =>
  Object.entries({ ...steps, ...endings })
    .filter(([, [, , ...traits]]) => traits.some((trait) => wanted.includes(trait)))
    .map(([name]) => name)
