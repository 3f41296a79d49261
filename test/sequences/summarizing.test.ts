import { from, fromAsync, range, Tuple, ValueMap } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { endings, having, steps } from './operations.js'
import { adopt, engines, watched } from './support.js'

const asIs = (callback) => callback
const parity = (n) => n % 2

/** Every operation as a chain with an ending. */
const uses = Object.entries({
  ...Object.fromEntries(
    Object.entries(steps).map(([name, [, use]]) => [name, (s) => use(s, asIs).toArray()]),
  ),
  ...Object.fromEntries(Object.entries(endings).map(([name, [, use]]) => [name, (s) => use(s, asIs)])),
})
const servingUses = uses.filter(([name]) => !having('runsItself', 'notOnGroups').includes(name))

function outcomeOf(run) {
  try {
    return run()
  } catch (error) {
    return String(error)
  }
}

describe.each(['plain', 'a loop for each call site'])('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))
  const rows = fc.array(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 9 })), { maxLength: 16, size: 'max' })
  const keyOf = ([key]) => [key]

  test.each(servingUses)('%s gives in summarizeBy what it gives after groupBy', (_, use) => {
    const agrees = (items) => {
      const summarized = () => from(items).summarizeBy(keyOf, (group) => use(group.values()))
      const grouped = () =>
        from(items)
          .groupBy(keyOf)
          .mapValues((group) => use(from(group).values()))
      expect(outcomeOf(() => summarized().toArray())).toEqual(outcomeOf(() => grouped().toArray()))
    }
    fc.assert(fc.property(rows, agrees), { numRuns: 15 })
  })

  test('endings side by side, after any step, do not disturb one another', () => {
    const chosen = fc.array(fc.constantFrom(...servingUses.filter(([name]) => name !== 'only')), {
      maxLength: 4,
    })
    const numeric = 'map flatMap select take drop takeWhile dropWhile uniq sort chain cycle scan'.split(' ')
    const agrees = (items, before, picks) => {
      const plan = (group) => picks.map(([, use]) => use(steps[before][1](group, asIs)))
      const numbers = from(items).values()
      const expected = outcomeOf(() => plan(numbers))
      fc.pre(typeof expected !== 'string')
      expect(numbers.summarize(plan)).toEqual(expected)
    }
    fc.assert(fc.property(rows, fc.constantFrom(...numeric), chosen, agrees), { numRuns: 150 })
  })

  test('summaries nest, in records and arrays of any depth', () => {
    const summary = range(0, 12).summarizeBy(parity, (group) => ({
      sizes: [group.count(), { small: group.count((n) => n < 3) }],
      thirds: group
        .summarizeBy(
          (n) => n % 3,
          (inner) => inner.sum(),
        )
        .toObject(),
      both: group.summarize((all) => [all.min(), all.max()]),
    }))
    expect(summary.toArray()).toEqual([
      [0, { sizes: [6, { small: 2 }], thirds: { 0: 6, 1: 14, 2: 10 }, both: [0, 10] }],
      [1, { sizes: [6, { small: 1 }], thirds: { 0: 12, 1: 8, 2: 16 }, both: [1, 11] }],
    ])
  })

  test('summarize reads a one-shot stream once, and stops when every ending has its answer', async () => {
    const { seen, source } = watched([1, 2, 3, 4, 5], { isAsync: true })
    const plan = (all) => ({ first: all.first(), big: all.any((n) => n > 2), none: all.take(0).count() })
    expect(await fromAsync(source).summarize(plan)).toEqual({ first: 1, big: true, none: 0 })
    expect(seen).toMatchObject({ opens: 1, pulls: 3, closes: 1 })
    expect(range(0).summarize((all) => all.first(0))).toEqual([])
    expect(from([]).summarize((all) => [all.sum(), all.mean()])).toEqual([0, undefined])
  })

  test('closes what a group has opened, also when another group fails', () => {
    const { seen, source } = watched([7, 8, 9])
    const plan = (group) => group.zip(source).sum(([n]) => (n === 3 ? 'three' : n))
    expect(() => range(0, 4).summarizeBy(parity, plan).toArray()).toThrow('sum needs numbers')
    expect(seen).toMatchObject({ opens: 2, closes: 2 })
  })

  describe('or', () => {
    const prices = from([1, 2, 3]).map((n) => ({ n, price: n % 2 ? null : 0 }))
    const byParity = (plan) =>
      prices
        .summarizeBy(({ n }) => n % 2, plan)
        .values()
        .toArray()
    const price = (row) => row.price

    test('replaces null and undefined, and nothing else', () => {
      expect(
        byParity((g) => [g.mean(price).or(-1), g.map(price).first().or('none'), g.any(price).or(1)]),
      ).toEqual([
        [-1, 'none', false],
        [0, 0, false],
      ])
      expect(from([Number.NaN]).summarize((g) => g.first().or(0))).toBeNaN()
    })

    test('leaves the placeholder as it was, and runs its chain once', () => {
      let calls = 0
      const summary = from([null]).summarize((g) => {
        const mean = g.tap(() => calls++).mean()
        return [mean.or(1), mean, mean.or(null).or(2)]
      })
      expect([summary, calls]).toEqual([[1, undefined, 2], 1])
    })

    test('gives each group its own object if the plan makes it, and the very one that comes from outside', () => {
      const nobody = {}
      const [odd, even] = byParity((g) => [g.find(() => false).or([]), g.drop(9).last().or(nobody)])
      expect(odd).toEqual([[], {}])
      expect([odd[0] === even[0], odd[1] === nobody, even[1] === nobody]).toEqual([false, true, true])
    })
  })

  describe('finish', () => {
    const plan = (g) => ({ all: g.count(), big: g.count((n) => n > 2) })
    const share = ({ all, big }) => big / all

    test('computes with each summary and its key', async () => {
      const labelled = (summary, key) => `${key}: ${share(summary)}`
      const expected = [
        [0, '0: 0.5'],
        [1, '1: 0.75'],
      ]
      expect(range(0, 8).summarizeBy(parity, plan, labelled).toArray()).toEqual(expected)
      expect(await range(0, 8).async().summarizeBy(parity, plan, labelled).toArray()).toEqual(expected)
      expect(await range(0, 8).async().summarize(plan, share)).toBe(5 / 8)
    })

    test('works inside a plan, and where each group fills an object', () => {
      const outer = (g) => [g.summarize(plan, share), g.reduce((list, n) => list.concat(n), [])]
      const summaries = range(0, 4).summarizeBy(parity, outer, (summary) => summary.flat())
      expect(summaries.toObject()).toEqual({ 0: [0, 0, 2], 1: [0.5, 1, 3] })
      expect(from([]).summarize((g) => g.summarize(plan, () => undefined).or(7))).toBe(7)
    })

    test('must be a function that does not wait', async () => {
      expect(() => from([1]).summarizeBy(parity, plan, 7)).toThrow('summarizeBy needs a function, but got 7')
      await expect(fromAsync([1]).summarize(plan, async () => 1)).rejects.toThrow('finish cannot be async')
    })
  })

  describe('an initial object is never shared', () => {
    class Bag {
      #items = []
      add = (item) => this.#items.push(item) && this
      list = () => this.#items
    }
    const push = (list, n) => list.push(n) && list
    const valuesOf = (plan) => range(0, 4).summarizeBy(parity, plan).values().toArray()
    const apart = [
      [0, 2],
      [1, 3],
    ]

    test('when the plan makes it', () => {
      expect(valuesOf((g) => g.reduce(push, []))).toEqual(apart)
      expect(valuesOf((g) => g.scan(push, []).last())).toEqual(apart)
      expect(valuesOf((g) => g.reduceCons(push, []))).toEqual(apart)
      expect(valuesOf((g) => g.summarize((all) => all.reduce(push, [])))).toEqual(apart)
      expect(
        valuesOf((g) => g.eachWithObject(new Bag(), (n, bag) => bag.add(n))).map((bag) => bag.list()),
      ).toEqual(apart)
    })

    test('when it comes from outside, however deep', () => {
      const start = { lists: new ValueMap([[['all'], []]]) }
      const summaries = valuesOf((g) => g.eachWithObject(start, (n, { lists }) => lists.get(['all']).push(n)))
      expect(summaries.map(({ lists }) => lists.get(['all']))).toEqual(apart)
      expect(start.lists.get(['all'])).toEqual([])
    })

    test('when only a part of it comes from outside', () => {
      const key = Symbol('list')
      const outer = Object.freeze({ [key]: [] })
      for (const start of [() => outer, () => ({ ...outer })]) {
        const summaries = valuesOf((g) => g.eachWithObject(start(), (n, memo) => memo[key].push(n)))
        expect(summaries.map((memo) => memo[key])).toEqual(apart)
      }
    })

    test('and one from outside that cannot be copied is refused, unless it cannot change', () => {
      const cyclic = []
      cyclic.push(cyclic)
      for (const start of [
        new Bag(),
        { nested: [new Bag()] },
        Object.freeze(Object.assign(new Bag(), { open: [] })),
        cyclic,
      ]) {
        expect(() => valuesOf((g) => g.eachWithObject(start, asIs))).toThrow(
          /cannot copy .* make all of it inside the plan/,
        )
      }
      expect(valuesOf((g) => g.reduce((tuple, n) => Tuple.of(tuple[1], n), Tuple.of()))).toEqual(
        apart.map((pair) => Tuple.from(pair)),
      )
    })

    test('but summarize fills the very object that it is given', () => {
      const list = []
      expect(range(0, 2).summarize((all) => all.reduce(push, list))).toBe(list)
    })
  })

  test.each([
    [(g) => g.sum() / g.count(), /cannot compute with an ending/],
    [(g) => `${g.count()}`, /cannot compute with an ending/],
    [(g) => g.toArray().length, /cannot compute with an ending/],
    [(g) => g.count((n) => n > g.mean()), /cannot run a chain on the group from a callback/],
    [(g) => g.map(() => g.count()).toArray(), /cannot run a chain on the group from a callback/],
    [(g) => [g.min(), g.max()][0], /an ending that its plan does not return/],
    [(g) => (g.isEmpty() ? g.min() : g.max()), /cannot test a placeholder/],
    [(g) => ({ mean: g.select((n) => parity(n)).mean() ?? 0 }), /cannot test a placeholder.* or\(\)/],
    [
      (g) => g.map(asIs),
      /needs its plan to give endings, such as group.count\(\), but got an instance of Seq/,
    ],
    [(g) => ({ n: g.count(), label: 'all' }), /needs its plan to give endings.*"all"/],
    [async (g) => ({ n: g.count() }), /a plan cannot be async/],
    [(g) => g.map(async (n) => n).toArray(), /map cannot wait for a promise/],
    [(g) => g.each(async () => {}), /each cannot wait for a promise/],
    [(g) => [...g], /cannot iterate over a group/],
    [(g) => g.zip(g).toArray(), /cannot iterate over a group/],
    [(g) => g.summarize(() => g.count()), /cannot compute with an ending/],
    [(g) => g.min().or(g.max()), /cannot take a placeholder for a default/],
    [(g) => g.mean().or(0) + 1, /cannot compute with an ending/],
    [7, /summarizeBy needs a function/],
  ])('refuses the plan %s', async (plan, message) => {
    for (const start of [from, fromAsync]) {
      await expect(async () => start([1, 2]).summarizeBy(parity, plan).toArray()).rejects.toThrow(message)
    }
  })

  test.each(having('runsItself'))('refuses %s on a group, at the call', (name) => {
    const use = (group) =>
      name === 'enumerator' ? group.enumerator() : Object.fromEntries(uses)[name](group)
    expect(() => from([]).summarizeBy(parity, use)).toThrow(
      `summarizeBy cannot use ${name} on a group: use groupBy`,
    )
  })
})

test('a field named __proto__ is a field like any other', () => {
  const summary = from([1]).summarize((all) => ({ ['__proto__']: all.toArray() }))
  expect(Object.entries(summary)).toEqual([['__proto__', [1]]])
})
