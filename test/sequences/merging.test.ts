import { collated, descending, from, fromAsync, range, Tuple, ValueMap } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { PLAN } from '../../src/sequences/engine/chain.js'
import { resultOf } from '../../src/sequences/engine/drivers.js'
import { Recorder } from '../../src/sequences/engine/group.js'
import { source, step, stepsOf } from '../../src/sequences/engine/plan.js'
import { Seq } from '../../src/sequences/seq.js'
import { splitOf } from '../../src/sequences/stages/merging/splitting.js'
import { ORIGINS, setOrigin } from '../../src/support/origin.js'
import { endings, steps } from './operations.js'
import { adopt, engines } from './support.js'

/** The steps of a chain that has an ending, and what is then done with its result. */
function recorded(use) {
  const recorder = new Recorder('the test')
  const { plan, conversions } = recorder.endings.get(use(new Seq(source('parts', recorder))))
  return { steps: stepsOf(plan), conversions }
}

const refusalOf = (use) => splitOf(recorded(use).steps)

/** Runs the chain as threads would. Each part builds it anew, and hands over a clone of its state. */
function inParts(use, parts, options) {
  const savedOf = (part) => splitOf(recorded(use).steps, options).savedOf(from(part)[PLAN])
  return merged(use, structuredClone(parts.map(savedOf)))
}

function merged(use, states) {
  const { steps, conversions } = recorded(use)
  const { at, merging } = splitOf(steps)
  const plan = steps
    .slice(at + 1)
    .reduce(
      (before, { name, recipe, block, operand }) => step(before, name, recipe, block, operand),
      step(source('states', states), steps[at].name, merging),
    )
  return conversions.reduce((result, convert) => convert(result), resultOf(plan))
}

/** Figures may differ by rounding, and nothing else may. */
function approximately(value) {
  if (typeof value === 'number' && !Number.isInteger(value) && Number.isFinite(value))
    return expect.closeTo(value, 9)
  if (Array.isArray(value)) return value.map(approximately)
  if (value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, approximately(part)]))
}

function expectSameAsWhole(use, parts) {
  let expected
  try {
    expected = use(from(parts.flat()))
  } catch {
    expect(() => inParts(use, parts)).toThrow()
    return
  }
  const got = inParts(use, parts)
  // A set's order is a part of the result.
  if (expected instanceof Set) expect([...got]).toEqual([...expected])
  else expect(got).toEqual(approximately(expected))
}

const partsOf = (item, maxLength = 12) =>
  fc.array(fc.array(item, { maxLength, size: 'max' }), { maxLength: 7, size: 'max' })

const rows = fc.record(
  {
    id: fc.nat(),
    shop: fc.constantFrom('a', 'b', 'c', undefined),
    day: fc.nat(2).map((n) => new Date(n)),
    price: fc.oneof(
      { arbitrary: fc.integer({ min: -9, max: 9 }).map((n) => n + 0.137), weight: 8 },
      fc.constantFrom(null, undefined),
    ),
  },
  { noNullPrototype: true },
)
const price = (row) => row.price
// The factor keeps a figure from being whole, where it would be compared exactly.
const scaled = (figure) => figure && figure * Math.PI

// biome-ignore format: a table reads best with one row a line
const anywhere = {
  count: (s) => s.count(),
  'count of matches': (s) => s.map((row) => row.shop).count('a', undefined),
  sum: (s) => s.sum(price, 0.5),
  'sum of bigints': (s) => s.sum((row) => (row.shop ? BigInt(row.id) : null), 5n),
  'sum of a mix': (s) => s.sum((row) => (row.shop === 'a' ? 1n : row.price)),
  mean: (s) => s.select((row) => row.id % 3).mean(price),
  median: (s) => s.median(price),
  percentile: (s) => s.flatMap((row) => [row.price, row.id % 7]).percentile(29),
  variance: (s) => s.variance((row) => scaled(row.price)),
  standardDeviation: (s) => s.standardDeviation((row) => scaled(row.price), { population: true }),
  min: (s) => s.every.price().min(),
  'max by a comparator': (s) => s.max((a, b) => a.day - b.day),
  'maxBy, with ties': (s) => s.maxBy(price),
  'minBy a key that is not plain data': (s) => s.minBy((row) => [descending(row.day), collated(row.shop)]),
  minmaxBy: (s) => s.minmaxBy((row) => row.shop),
  maxByValue: (s) => s.maxByValue((row) => row.day),
  'the best few': (s) => s.maxBy(price, 3),
  'a sort before take': (s) => s.sortBy((row) => row.shop).take(5).toArray(),
  last: (s) => s.last(3),
  tally: (s) => s.tally((row) => [row.shop, row.day]).toArray(),
  mode: (s) => s.map(price).compact().mode().toArray(),
  uniq: (s) => s.uniq((row) => Tuple.of(row.shop, row.price)).toArray(),
  'a count of distinct values': (s) => s.map(price).uniq().count(),
  toSet: (s) => s.toSet((row) => ({ shop: row.shop })),
  summarize: (s) => s.summarize((g) => [g.count(), g.mean(price).or(-1)], ([n, mean]) => ({ n, mean })),
  summarizeBy: (s) => s.summarizeBy((row) => row.day, (g) => g.count(), (n, day) => n + day).drop(1).toArray(),
}

// biome-ignore format: a table reads best with one row a line
const inPlans = {
  first: (g) => g.first(),
  find: (g) => g.find((row) => row.price > 5),
  any: (g) => g.any((row) => row.price > 8),
  take: (g) => g.take(3).reduce((text, row) => text + row.shop, ''),
  toArray: (g) => g.map(price).toArray(),
  sort: (g) => g.sortBy(price).withIndex().toArray(),
  groupBy: (g) => g.groupBy((row) => row.shop).toArray(),
}

describe.each(['plain', 'a loop for each call site'])('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))
  const holdsFor = (use, parts, numRuns) =>
    fc.assert(
      fc.property(parts, (drawn) => expectSameAsWhole(use, drawn)),
      { numRuns },
    )

  test.each(Object.entries(anywhere))('%s of any split is that of the whole', (_, use) => {
    holdsFor(use, partsOf(rows), 40)
    holdsFor(use, partsOf(rows, 400), 2)
  })

  test('so are several results side by side', () => {
    const plan = (group) => ({
      n: group.count(),
      first: inPlans.find(group),
      best: anywhere['the best few'](group),
    })
    holdsFor((s) => s.summarizeBy((row) => [row.id % 3], plan).toArray(), partsOf(rows), 25)
  })

  test.each(Object.entries({ ...anywhere, ...inPlans }))('and so is %s in a summary by key', (_, use) => {
    holdsFor((s) => s.summarizeBy((row) => [row.id % 3], use).toArray(), partsOf(rows), 25)
  })
})

test('every operation is either refused, or gives what it gives on the whole', () => {
  const asIs = (callback) => callback
  const { enumerator: _, ...recordable } = endings
  const uses = [
    ...Object.values(steps).flatMap(([, use]) => [
      (s) => use(s, asIs).toArray(),
      (s) => use(s, asIs).last(9),
    ]),
    ...Object.values(recordable).map(
      ([, use]) =>
        (s) =>
          use(s, asIs),
    ),
  ].flatMap((use) => [use, (s) => s.summarizeBy((n) => n % 2, use).toArray()])
  const canSplit = (use) => {
    try {
      return !('refused' in refusalOf(use))
    } catch {
      // It cannot be recorded, since it runs the chain itself.
      return false
    }
  }
  const parts = [[3, 1], [], [4, 1, 5, 5], [9], [2, 6, 5, 3, 5, 8, 9, 7, 9]]
  const splittable = uses.filter(canSplit)
  expect(splittable.length).toBeGreaterThan(150)
  for (const use of splittable) expectSameAsWhole(use, parts)
})

test('many keys keep their first-seen order', () => {
  const parts = [0, 1, 2].map((part) =>
    Array.from({ length: 9_000 }, (_, n) => `k${(n * (part + 1)) % 20_011}`),
  )
  const use = (s) => s.tally().toArray()
  expect(JSON.stringify(inParts(use, parts))).toBe(JSON.stringify(use(from(parts.flat()))))
})

test('a sum keeps its rounding errors from part to part, and a variance its accuracy', () => {
  expect(inParts((s) => s.sum(), [[1e16, 1], [1], [-1e16, 1]])).toBe(3)
  expect(inParts((s) => s.sum(), [[1, Infinity], [1]])).toBe(Infinity)
  expect(inParts((s) => s.variance(), [[1e15 + 4], [1e15 + 7, 1e15 + 13], [1e15 + 16]])).toBe(30)
  expect(() => inParts((s) => s.variance(), [[1], [Number.NaN], [2]])).toThrow('??')
})

test('a part may be asynchronous', async () => {
  const use = (s) => s.map(async (n) => n * 2).sum()
  const { savedOf } = splitOf(recorded(use).steps)
  const states = await Promise.all([[1, 2], [3]].map((part) => savedOf(fromAsync(part)[PLAN])))
  expect(merged(use, states)).toBe(12)
})

test.each([
  [(s) => s.take(5).count(), 'take', 'cannot be merged'],
  [(s) => s.select(Boolean).first(), 'first', 'cannot be merged'],
  [(s) => s.scan(Math.max, 0).sum(), 'scan', 'cannot be merged'],
  [(s) => s.tap(console.log).count(), 'tap', 'cannot be merged'],
  [(s) => s.sort().last(), 'sort', 'cannot be merged'],
  [(s) => s.sample(2), 'sample', 'cannot be merged'],
  [(s) => s.summarizeBy(String, (g) => g.eachCons(2).count()).toArray(), 'eachCons', 'cannot be merged'],
  [(s) => s.summarize((g) => g.eachWithObject([], Boolean)), 'eachWithObject', 'cannot be merged'],
  [
    (s) => s.summarizeBy(String, (g) => g.uniq().reduce(Array.of, [])).count(),
    'summarizeBy',
    'keep a variable or an object',
  ],
  [(s) => s.withIndex().count(), 'withIndex', 'index'],
  [(s) => s.everyNth(2).count(), 'everyNth', 'index'],
  [(s) => s.sum((n, index) => n * index), 'sum', 'index'],
  [(s) => s.map(({ a, b }, index = 0) => a + b + index).sum(), 'map', 'index'],
  [(s) => s.tally((...both) => both[1]).count(), 'tally', 'index'],
  [(s) => s.count(1, (_, index) => index > 0), 'count', 'index'],
])('refuses %s, and names the step', (use, refused, reason) => {
  expect(refusalOf(use)).toEqual({ refused, reason: expect.stringContaining(reason) })
})

test('sees an index that is read from arguments, and none in a pattern of one parameter', () => {
  function second() {
    // biome-ignore lint/complexity/noArguments: that is what is tested
    return arguments[1]
  }
  expect(refusalOf((s) => s.sum(second))).toMatchObject({ refused: 'sum' })
  expect(refusalOf((s) => s.sum(({ a, b: [c, ...d] = [1, 2] }) => a + c + d))).toMatchObject({ at: 0 })
})

test('refuses a chain that has no summary', () => {
  expect(splitOf(stepsOf(range(0, 3).map(String)[PLAN]))).toMatchObject({ refused: 'map' })
})

describe('what a clone would change', () => {
  class Point {
    x = 1
  }
  const unfaithful = [
    new Point(),
    Tuple.of(1),
    descending(1),
    Symbol('key'),
    Boolean,
    new ValueMap(),
    Buffer.from('a'),
    new URL('https://example.com'),
    Object.create(null),
    { [Symbol('tag')]: 1 },
    Object.defineProperty({}, 'hidden', { value: 1 }),
    Object.assign(new Date(0), { zone: 'UTC' }),
    [1, { deep: [[new Map([[1, new Point()]])]] }],
  ]

  test.each(unfaithful.map((value) => [value]))('is not handed over: %o', (value) => {
    const parts = [[value], [value]]
    expect(() => inParts((s) => s.tally().count(), parts)).toThrow(/^tally cannot hand .* to another thread/)
    expect(() => inParts((s) => s.maxBy(() => 1), parts)).toThrow(/^maxBy cannot hand/)
    expect(() => inParts((s) => s.summarize((g) => g.toArray()), parts)).toThrow(/^toArray cannot hand/)
    expect(inParts((s) => s.maxByValue(() => 1), parts)).toBe(1)
  })

  test('includes a record that the caller says so of', () => {
    const options = { canCross: (record) => !('spelt' in record) }
    expect(() => inParts((s) => s.last(), [[[{ spelt: 1 }]]], options)).toThrow('last cannot hand an object')
    expect(inParts((s) => s.last(), [[{ n: 1 }]], options)).toEqual({ n: 1 })
  })

  test('but plain data of any kind is, with cycles too', () => {
    const cyclic = { list: [] }
    cyclic.list.push(cyclic)
    const keys = [cyclic, new Map([[[1], new Set([2n])]]), new Uint8Array(2), Number.NaN, null, new Date(1)]
    expect(inParts((s) => s.tally().toArray(), [keys, keys])).toEqual(keys.map((key) => [key, 2]))
  })
})

test.each([(s) => s.maxBy((n) => n), (s) => s.minBy((n) => n, 2), (s) => s.minByValue((n) => n)])(
  '%s judges NaN and a word by the whole input',
  (use) => {
    const part = fc.array(fc.constantFrom(Number.NaN, Number.NaN, null, 1, 'n/a'), { maxLength: 2 })
    fc.assert(fc.property(fc.array(part, { maxLength: 3 }), (parts) => expectSameAsWhole(use, parts)))
  },
)

test('a plan that keeps a variable is not split', () => {
  const plan = (group) => {
    let count = 0
    return group.sum(() => ++count)
  }
  expect(refusalOf((s) => s.summarizeBy(Number, plan).toArray()).reason).toContain('keep a variable')
})

test('a record may cross with the origin that its copies share', () => {
  const record = { n: 1 }
  setOrigin(record, { table: { fields: ['n'] } }, ORIGINS[0])
  expect(inParts((s) => s.maxBy((r) => r.n), [[record], [{ n: 0 }]])).toEqual({ n: 1 })
})
