import { descending, Enumerable, from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { facts } from '../../src/sequences/facts.js'
import { adopt, engines, refusesArguments } from './support.js'

const orders = [
  { city: 'Oslo', year: 2024, amount: 80 },
  { city: 'Lima', year: 2024, amount: 95 },
  { city: 'Oslo', year: 2025, amount: undefined },
  { year: 2025, amount: 15 },
  { city: 'Oslo', year: 2024, amount: 15 },
]

// Each row is `[what a list gives, use]`. `use(s, k, rows)` passes each of its keys through `k`.
// biome-ignore format: a table reads best with one row a line
const uses = {
  groupBy: ['record', (s, k) => s.groupBy(k('city'))],
  commonality: ['record', (s, k) => s.commonality(k('city'))],
  chunk: ['record', (s, k) => s.chunk(k('city'))],
  tally: ['record', (s, k) => s.tally(k('city'))],
  keyBy: ['record', (s, k) => s.keyBy(k('city'))],
  summarizeBy: ['record', (s, k) => s.summarizeBy(k('city'), (g) => g.count())],
  pivot: ['record', (s, k) => s.pivot(k('city'), (row) => row.amount > 20, (g) => g.count())],
  cluster: ['array', (s, k) => s.cluster(k('city'))],
  clusterBy: ['array', (s, k) => s.clusterBy(k('city'))],
  uniq: ['array', (s, k) => s.uniq(k('city'))],
  pipeBy: ['array', (s, k) => s.pipeBy(k('city'), (g) => g.withIndex(1))],
  innerJoin: ['array', (s, k) => s.innerJoin(orders, k('city'))],
  leftJoin: ['array', (s, k) => s.leftJoin(orders, k('city'), k('city'))],
  fullJoin: ['array', (s, k) => s.fullJoin(orders, k('city'))],
  semiJoin: ['array', (s, k) => s.semiJoin(orders, k('city'))],
  antiJoin: ['array', (s, k) => s.antiJoin(orders, k('city'))],
  countDistinct: ['array', (s, k) => s.countDistinct(k('city'))],
  rollingBy: [undefined, (s, k) => s.sortBy((row) => row.year).rollingBy(k('year'), 1)],
  asofJoin: [undefined, (s, k) => s.asofJoin(orders, k('amount'), { by: 'city' })],
  sortBy: ['array', (s, k) => s.sortBy(k('amount'))],
  withRank: ['array', (s, k) => s.withRank(k('amount'))],
  gradiate: ['array', (s, k) => s.gradiate({ by: k('amount') })],
  minBy: ['array', (s, k) => s.minBy(k('amount'))],
  maxBy: ['array', (s, k) => s.maxBy(k('amount'), 2)],
  minmaxBy: ['array', (s, k) => s.minmaxBy(k('amount'))],
  minByValue: ['array', (s, k) => s.minByValue(k('amount'))],
  maxByValue: ['array', (s, k) => s.maxByValue(k('amount'))],
  sum: [undefined, (s, k) => s.sum(k('amount'), 10)],
  mean: [undefined, (s, k) => s.mean(k('amount'))],
  median: [undefined, (s, k) => s.median(k('amount'))],
  percentile: [undefined, (s, k) => s.percentile(90, k('amount'))],
  variance: [undefined, (s, k) => s.variance(k('amount'), { population: true })],
  standardDeviation: [undefined, (s, k) => s.standardDeviation(k('amount'))],
  histogram: [undefined, (s, k) => s.histogram(10, k('amount'))],
}

const asIs = (name) => name
const asCallback = (name) => (row) => row[name]
const listed = (name) => [name, 'year']
const callbacksForLists = {
  record: (name) => (row) => ({ [name]: row[name], year: row.year }),
  array: (name) => (row) => [row[name], row.year],
}

test('every operation that has a key or a figure is in the suite', () => {
  const keyed = Object.entries(facts).filter(
    ([name, { uses }]) => ['key', 'term', 'join'].includes(uses) || name.endsWith('Join'),
  )
  expect(Object.keys(uses)).toEqual(expect.arrayContaining(keyed.map(([name]) => name)))
})

const ended = (outcome) =>
  String(Object.getPrototypeOf(outcome ?? 0).constructor.name).endsWith('Seq') ? outcome.toArray() : outcome

class Orders extends Enumerable {
  each(block) {
    for (const order of this.rows) block(order)
  }
}

const ways = [
  ...Object.entries(engines).flatMap(([engine, settings]) => [
    [`a Seq, ${engine}`, settings, (rows, use) => ended(use(from(rows)))],
    [`batches, ${engine}`, settings, (rows, use) => ended(use(fromAsync([rows]).flatMap(asIs)))],
  ]),
  ['an AsyncSeq', {}, (rows, use) => ended(use(fromAsync(rows)))],
  ['an Enumerable', {}, (rows, use) => ended(use(Object.assign(new Orders(), { rows })))],
]

describe.each(ways)('on %s', (_, settings, run) => {
  beforeAll(() => adopt(settings))

  describe.each(Object.entries(uses))('%s', (name, [form, use]) => {
    const outcome = async (k, rows = orders) => run(rows, (s) => use(s, k))

    test('takes a name as it takes the function that reads that field', async () => {
      expect(await outcome(asIs)).toEqual(await outcome(asCallback))
      expect(await outcome(asIs, [])).toEqual(await outcome(asCallback, []))
    })

    test(form ? `takes a list of names as ${form}` : 'refuses a list of names', async () => {
      if (form) expect(await outcome(listed)).toStrictEqual(await outcome(callbacksForLists[form]))
      else
        await expect(outcome(listed)).rejects.toThrow(
          `${name} needs a function or a field's name, but got an array`,
        )
    })

    test('refuses a name that no element has', async () => {
      const error = `${name} found the field "cty" in no element, and the first has { city, year, amount }`
      await expect(outcome(() => 'cty')).rejects.toThrow(error)
      if (form) await expect(outcome(() => ['year', 'cty'])).rejects.toThrow(error)
    })
  })
})

describe.each(Object.entries(engines))('%s', (_, settings) => {
  beforeAll(() => adopt(settings))

  test('sorts by each name in turn, and by a descending one in reverse', () => {
    const value = fc.option(fc.integer({ min: 0, max: 3 }), { nil: undefined })
    const rows = fc.array(fc.record({ a: value, b: value, id: fc.nat() }), { maxLength: 400, size: 'max' })
    fc.assert(
      fc.property(rows, (rows) => {
        const sorted = (key) => from(rows).sortBy(key).toArray()
        expect(sorted([descending('a'), 'b'])).toEqual(sorted((row) => [descending(row.a), row.b]))
        expect(sorted(['a', descending('b')])).toEqual(sorted((row) => [row.a, descending(row.b)]))
        expect(sorted(descending('b'))).toEqual(sorted((row) => descending(row.b)))
      }),
      { numRuns: 20 },
    )
  })

  test('text that a function hands to descending is a value, even if a field has that name', () => {
    const rows = [
      { name: 'amount', amount: 2 },
      { name: 'name', amount: 1 },
    ]
    expect(
      from(rows)
        .sortBy((row) => [descending(row.name)])
        .first(),
    ).toBe(rows[1])
  })

  test('any text can be a name', () => {
    for (const name of ['', '__proto__', 'constructor', 'a.b', "']; throw 1; //", '$name0', '@x', '2024']) {
      const rows = [1, 2, 1].map((n) => Object.fromEntries([[name, n]]))
      expect(from(rows).sum(name)).toBe(4)
      expect(from(rows).tally([name]).toArray()).toEqual([
        [rows[0], 2],
        [rows[1], 1],
      ])
    }
  })

  test('a getter is a field, and a method is not', () => {
    expect(from(['fig', 'plum']).sum('length')).toBe(7)
    expect(from([new Map([[1, 2]])]).sum('size')).toBe(1)
    for (const name of ['trim', 'constructor', '__proto__'])
      expect(() => from(['fig']).tally(name).toArray()).toThrow(/in no element, and the first is "fig"/)
  })

  test('a field may be missing from some elements, or have no value in any', () => {
    expect(
      from([{}, null, { a: 1 }, { b: 2 }])
        .uniq(['b', 'a'])
        .count(),
    ).toBe(3)
    expect(from([{ tip: undefined }]).sum('tip')).toBe(0)
  })

  test('the error comes before any wrong entry, and not where the run stops early', () => {
    const seen = []
    expect(() =>
      from(orders)
        .tally('cty')
        .each((entry) => seen.push(entry)),
    ).toThrow('"cty"')
    expect(() => [...from(orders).groupBy('cty')]).toThrow('"cty"')
    expect(seen).toEqual([])
    expect(
      from([{}, { id: 1 }])
        .uniq('id')
        .first(),
    ).toEqual({})
  })

  test('each side of a join must have its name', () => {
    expect(() =>
      from(orders)
        .leftJoin([{ town: 'Oslo' }], 'city')
        .toArray(),
    ).toThrow('has { town }')
    expect(() =>
      from(orders)
        .leftJoin([{ town: 'Oslo' }], 'town')
        .toArray(),
    ).toThrow('has { city')
    expect(
      from(orders)
        .semiJoin([{ town: 'Oslo', in: 2025 }], ['city', 'year'], ['town', 'in'])
        .toArray(),
    ).toEqual([orders[2]])
  })

  // biome-ignore format: a table reads best with one row a line
  describe.each([
    ['summarizeBy', (s, name) => s.summarizeBy('city', (g) => g.sum(name)).values().sum()],
    ['summarize', (s, name) => s.summarize((g) => g.sum(name))],
    ['pivot', (s, name) => s.pivot('city', 'year', (g) => g.sum(name)).sum((row) => (row[2024] ?? 0) + (row[2025] ?? 0))],
    ['pipeBy', (s, name) => s.pipeBy('city', (g) => g.sortBy(name)).sum((row) => row.tip)],
    ['a step after a sort', (s, name) => s.summarizeBy('city', (g) => g.sortBy('year').sum(name)).values().sum()],
    ['a plan in a plan', (s, name) => s.summarizeBy('city', (g) => g.summarizeBy('year', (h) => h.sum(name)).values().sum()).values().sum()],
    ['a plan for each key', (s, name) => s.summarizeBy('city', (g) => [g.sum(name), g.reduce(asIs, [])]).sum(([, [sum]]) => sum)],
  ])('in the groups of %s', (_, use) => {
    const rows = from([...orders, { city: 'Quito', year: 2025, tip: 3 }])
    test('one group that has the field is enough', () => expect(use(rows, 'tip')).toBe(3))
    test('none is an error', () => expect(() => use(rows, 'tipp')).toThrow('found the field "tipp" in no element'))
  })

  test('chains that differ only in their names do not share a key', () => {
    const rows = range(0, 300)
      .map((n) => ({ a: n % 2, b: n % 3, 'a,b': n % 5 }))
      .toArray()
    const keys = ['a', 'b', ['a'], ['a', 'b'], ['a,b'], 'a,b']
    expect(keys.map((key) => from(rows).tally(key).last())).toEqual([
      [1, 150],
      [2, 100],
      [{ a: 1 }, 150],
      [{ a: 1, b: 2 }, 50],
      [{ 'a,b': 4 }, 60],
      [4, 60],
    ])
  })
})

test('a pattern is still a value to look for', () => {
  expect(from(['a', { a: 1 }, 'a']).count('a')).toBe(2)
})

refusesArguments([
  [
    () => from(orders).groupBy([]),
    TypeError,
    "groupBy needs a function or a field's name, or a list of names, but got an array of 0",
  ],
  [() => from(orders).groupBy(['city', asIs]), TypeError, 'but got a function'],
  [() => from(orders).groupBy(descending('city')), TypeError, 'groupBy needs a function'],
  [() => from(orders).sortBy([descending(80)]), TypeError, 'but got 80'],
  [() => from(orders).sortBy(descending(asIs)), TypeError, 'but got a function'],
  [() => from(orders).sortBy('city', 'year'), TypeError, 'one key, which may be a list of names'],
  [() => from(orders).sort('city'), TypeError, 'give a key to sortBy'],
  [() => from(orders).max('amount'), TypeError, 'give a key to maxBy'],
  [
    () => from(orders).pivot('city', ['year'], (g) => g.count()),
    TypeError,
    "pivot needs a function or a field's name, but",
  ],
])
