// Random chains, and a record of all that a run of one does, by which two ways to run it are compared.
import { AsyncSeq, from, fromEach, range, upto } from 'facets-ts'
import fc from 'fast-check'
import { gather } from './support.js'

// Each takes a chain, a function that logs a callback's calls, and a small number.
// biome-ignore format: a table reads best with one row a line
export const steps = {
  map: (s, log, k) => s.map(log((n, i) => n * k + i)),
  flatMap: (s, log, k) => s.flatMap(log((n) => (n % 3 ? Array(k).fill(n) : n))),
  flatMapSource: (s, log, k) => s.flatMap(log((n) => log.source([n, k]))),
  filterMap: (s, log) => s.filterMap(log((n) => [n, false, null, 0][Math.abs(n % 4)])),
  tap: (s, log) => s.tap(log(() => {})),
  select: (s, log, k) => s.select(log((n) => n % (k + 2))),
  reject: (s, log, k) => s.reject(log((n) => n % 5 === k)),
  take: (s, _, k) => s.take(k * 2),
  drop: (s, _, k) => s.drop(k),
  takeWhile: (s, log, k) => s.takeWhile(log((_, i) => i < k * 3)),
  dropWhile: (s, log, k) => s.dropWhile(log((n) => n % 4 !== k)),
  message: (s, _, k) => s.every['+'](k).every.valueOf(),
  property: (s) => s.every.toFixed(1).every.length(),
  scan: (s, log) => s.scan(log((a, b) => a + b), 0),
  uniq: (s, log) => s.uniq(log((n) => n % 7)),
  sort: (s, log) => s.sortBy(log((n) => -n)),
  best: (s, log, k) => s.sortBy(log((n) => [n, -n, Number.NaN, undefined][Math.abs(n % 4)])).take(k),
  groups: (s, log) => s.groupBy(log((n) => n % 3)).map(([key, group]) => key + group.length * group.at(-1)),
  tally: (s, log) => s.tally(log((n) => `${n % 4}`)).map(([key, count]) => key * count),
  summaries: (s, log) => s.summarizeBy(log((n) => n % 3), (g) => g.take(3).sum(log((n) => n))).values(),
  slices: (s, _, k) => s.eachSlice(k + 1).map((slice) => slice.length),
  lastOfSlices: (s, _, k) => s.eachSlice(k + 2).map((slice) => slice[0] * 2 - slice.at(-1)),
  windows: (s, _, k) => s.eachCons(k * 2 + 1).map((window) => window[0] - 2 * window.at(-1)),
  mapCons: (s, log, k) => s.mapCons(log((a, b = 1) => a - b), k + 2),
  mapSlices: (s, log, k) => s.mapSlices(log((a, b = 1) => a - b), k + 2),
  indexes: (s, log) => s.grepIndexes(log((n) => n % 3)),
  ranks: (s, log, k) => s.withRank(log((n) => n % 4), { dense: k > 1 }).map(([n, rank]) => n * rank),
  piped: (s, _, k) => s.pipeBy((n) => n % 3, (g) => g.drop(k % 2).eachCons(2).scan((sum, [a, b]) => sum + a * b, 0).take(k + 1)),
  chain: (s, log, k) => s.chain(log.source([k, 1])),
  zip: (s, log) => s.mapWith(log.source([1, 2, 3]), (a, b = 0) => a + b),
  cycle: (s, _, k) => s.cycle(k % 3),
  until: (s, log, k) => s.selectUntil(log((n) => n % 5 === k)),
  untilLast: (s, log) => s.selectUntilLast(log((n) => n % 2)),
  thrower: (s, log, k) => s.tap(log((_, i) => i === k * 3 && BigInt(0.5))),
  promiser: (s, log, k) => s.select(log((_, i) => i !== k * 4 || Promise.resolve())),
}

// biome-ignore format: a table reads best with one row a line
export const waiting = {
  mapLater: (s, log, k) => s.map(log((n) => (n % 2 ? Promise.resolve(n + k) : n))),
  selectLater: (s, log) => s.select(log(async (n) => n % 3)),
  promisedItems: (s, log, k) => s.flatMap(log((n) => [Promise.resolve(n), k])),
  promisedSet: (s, log, k) => s.flatMap(log((n) => new Set([k, Promise.resolve(n)]))),
  flatMapStream: (s, log, k) => s.flatMap(log(async (n) => log.stream([n, k]))),
  chainStream: (s, log, k) => s.chain(log.stream([k, 1])),
  zipStream: (s, log) => s.mapWith(log.stream([1, 2, 3]), (a, b = 0) => a + b),
  rejection: (s, log, k) => s.tap(log((_, i) => i === k * 3 && Promise.reject(new Error('late')))),
  refusal: (s, log, k) => s.uniq(log((n, i) => (i === k * 4 ? Promise.resolve() : n))),
}

// biome-ignore format: a table reads best with one row a line
export const endings = {
  toArray: (s) => s.toArray(),
  each: (s, log) => s.each(log(() => {})),
  reduce: (s, log) => s.reduce(log((a, b) => a - b)),
  reduceNumber: (s, log) => s.reduce(log((a, b) => a - b), 0.5),
  reduceInteger: (s, log) => s.reduce(log((a, b) => (b > 15 ? `${a}` : a + b / 2)), 1),
  reduceText: (s, log) => s.reduce(log((a, b) => a + b), ''),
  sum: (s) => s.sum((n) => n / 10),
  sumBig: (s) => s.sum((n, i) => (i < 6 ? BigInt(Math.trunc(n)) : n)),
  mean: (s) => s.mean(),
  count: (s) => s.count(),
  find: (s, log) => s.find(log((n) => n > 5)),
  min: (s) => s.min(),
  maxBy: (s, log) => s.maxBy(log((n) => [n, Number.NaN, undefined][Math.abs(n % 3)])),
  greatest: (s, log) => s.maxBy(log((n) => [n, Number.NaN, n % 5][Math.abs(n % 3)]), 2),
  latest: (s) => s.maxBy((n) => [new Date(n), new Date(n % 3), new Date(Number.NaN), null][Math.abs(n % 4)]),
  mixedKeys: (s) => s.minBy((n) => (n > 15 ? new Date(n) : n)),
  minmaxBy: (s, log) => s.minmaxBy(log((n) => [n, Number.NaN, undefined, -0, Infinity][Math.abs(n % 5)])),
  last: (s) => s.last(2),
  lastNone: (s) => s.last(0),
  findIndex: (s, log) => s.findIndex(log((n) => n > 5)),
  allSame: (s) => s.map((n) => (n > 17 ? n : [Number.NaN])).allSame(),
  eachBy: (s, log) => s.eachBy(log(() => {}), 3),
  reduceCons: (s) => s.reduceCons((memo, a, b) => memo * 2 + a - b, 0),
  eachWithObject: (s, log) => s.eachWithObject(7, log(() => {})),
  eachSeparatedBy: (s, log) => s.eachSeparatedBy(log(() => {}), log(() => 1)),
  iterate: (s) => [...s],
  destructure: ([a, b]) => [a, b],
}

export const asyncEndings = {
  ...endings,
  iterate: gather,
  async destructure(s) {
    for await (const first of s) return first
  },
}

export const sources = {
  array: (items) => from(items),
  typedArray: (items) => from(new Float64Array(items)),
  range: (items) => range(-2, items.length, 1.5),
  upto: (items) => upto(0, items.length / 10, 0.1),
  set: (items) => from(new Set(items)),
  iterable: (items, log) => from(log.source(items)),
  pushed: (items, log) =>
    fromEach((emit) => {
      for (const item of log.source(items)) emit(item)
    }),
}

export const oneOf = (table) => fc.constantFrom(...Object.keys(table))
export const chains = fc.record({
  items: fc.array(fc.integer({ min: -9, max: 20 }), { maxLength: 14, size: 'max' }),
  source: oneOf(sources),
  steps: fc.array(fc.tuple(oneOf(steps), fc.nat(3)), { maxLength: 6 }),
  ending: oneOf(endings),
})

/** A function that logs the calls of a callback, with members that make sources which log their reads. */
export function logger() {
  const events = []
  const log =
    (callback) =>
    (...args) => {
      events.push(['call', String(callback), ...args])
      return callback(...args)
    }
  log.source = (items) => ({
    *[Symbol.iterator]() {
      try {
        for (const item of items) {
          events.push(['pull', item])
          yield item
        }
      } finally {
        events.push(['close', items])
      }
    },
  })
  log.stream = (items) => ({
    async *[Symbol.asyncIterator]() {
      yield* log.source(items)
    },
  })
  return { log, events }
}

/** Every call, pull and close of a run, in order, and how it ended. */
export function trace(chain, settle = (result, record) => record(result), start = sources[chain.source]) {
  const { log, events } = logger()
  const record = (result) => [...events, ['result', result]]
  const fail = (error) => [...events, ['error', String(error)]]
  try {
    const built = chain.steps.reduce(
      (s, [name, k]) => (steps[name] ?? waiting[name])(s, log, k),
      start(chain.items, log),
    )
    return settle(
      (built instanceof AsyncSeq ? asyncEndings : endings)[chain.ending](built, log),
      record,
      fail,
    )
  } catch (error) {
    return fail(error)
  }
}
