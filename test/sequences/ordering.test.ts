import { descending, from, range, upto } from 'facets-ts'
import { beforeAll, describe, expect, test } from 'vitest'
import { adopt, engines, refusesArguments, refusesData } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.gradiate({ red: ['00', 'zz'] }), TypeError, 'gradiate needs a number or hex text'],
  [() => s.sortBy(String, Number), TypeError, 'sortBy needs one key, which may be a list of names'],
])

refusesData([
  [() => s.sort((a, b) => a > b).first(), 'sort needs a number from its comparator, but got true'],
])

test('sortBy computes each key once', () => {
  let calls = 0
  range(0, 500)
    .sortBy((n) => ++calls && -n)
    .toArray()
  expect(calls).toBe(500)
})

describe('gradiate', () => {
  const channel = (name, options, items = [3, 1, 2]) =>
    from(items)
      .gradiate(options)
      .map(([value, color]) => [value, color[name]])
      .toArray()

  test('runs each channel over its own range, or over all', () => {
    expect(channel('red', {})).toEqual([
      [1, 0],
      [2, 128],
      [3, 255],
    ])
    expect(channel('green', { all: upto(10, 20), red: [0, 1] })).toEqual([
      [1, 10],
      [2, 15],
      [3, 20],
    ])
    expect(channel('blue', { blue: upto('10', 'ff') })).toEqual([
      [1, 16],
      [2, 136],
      [3, 255],
    ])
  })

  test('sorts by a key, either way', () => {
    expect(channel('red', { by: (n) => n % 3, order: 'desc', all: [0, 2] })).toEqual([
      [2, 0],
      [1, 1],
      [3, 2],
    ])
  })

  test('gives a lone element the low end', () =>
    expect(channel('red', { all: [5, 9] }, [1])).toEqual([[1, 5]]))
})

test('sort takes a bigint from its comparator, and refuses a key', () => {
  expect(
    from([2n ** 2000n, 1n, 2n])
      .sort((a, b) => a - b)
      .toArray(),
  ).toEqual([1n, 2n, 2n ** 2000n])
  expect(() => s.sort((n) => -n)).toThrow('sort needs a comparator of two elements: give a key to sortBy')
})

test.each(['sort', 'min', 'max', 'minmax'])('%s refuses NaN from its comparator', (name) => {
  const attempt = () => JSON.stringify(from([2, 'n/a', 1])[name]((a, b) => a - b))
  expect(attempt).toThrow(`${name} needs a number from its comparator, but got NaN`)
})

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))

  describe.each([
    ['sortBy', (s, key) => s.sortBy(key).toArray()],
    ['sortBy', (s, key) => s.sortBy(key).first()],
    ['withRank', (s, key) => s.withRank(key).toArray()],
    ['gradiate', (s, by) => s.gradiate({ by }).toArray()],
    ['minBy', (s, key) => s.minBy(key)],
    ['maxBy', (s, key) => s.maxBy(key, 2)],
    ['minmaxBy', (s, key) => s.minmaxBy(key)],
    ['maxByValue', (s, key) => s.maxByValue(key)],
  ])('the key of %s', (name, use) => {
    test('cannot be a comparator', () => {
      expect(() => use(s, (a, b) => a - b)).toThrow(`${name} needs a key of one element`)
    })

    test('gets no index', () => {
      const weighted = (n, weight = -1) => n * weight
      expect(use(s, weighted)).toEqual(use(s, (n) => -n))
    })

    test('may be NaN, unless no key has a value', () => {
      for (const key of [() => Number.NaN, (n) => (n > 1 ? descending(Number.NaN) : null)])
        expect(() => use(s, key)).toThrow(`${name} got NaN for every key`)
      for (const key of [(n) => (n > 2 ? n : Number.NaN), () => undefined])
        expect(() => use(s, key)).not.toThrow()
    })
  })

  test('an extreme passes over NaN, wherever it stands', () => {
    const numbers = from([Number.NaN, null, Infinity, Infinity, Number.NaN, -Infinity])
    expect([numbers.min(), numbers.max(), numbers.max(9).length]).toEqual([-Infinity, Infinity, 3])
    expect([numbers.take(2).min(), numbers.take(2).max(2)]).toEqual([undefined, []])
  })
})

describe('shuffle and sample', () => {
  /** Every way that `random` can choose the places of four elements, each of which is equally likely. */
  const everyRandom = range(0, 2)
    .product(range(0, 3), range(0, 4))
    .map((places) => [0, ...places].map((place, at) => (place + 0.5) / (at + 1)))
    .map((shares) => ({ random: () => shares.shift() }))
  const counts = (draw) => everyRandom.map(draw).tally().values().toArray()

  test('give every order and every choice equally often', () => {
    expect(counts((options) => from('abcd').shuffle(options).join())).toEqual(Array(24).fill(1))
    expect(counts((options) => from('abcd').sample(2, options))).toEqual(Array(12).fill(2))
    expect(counts((options) => from('abcd').sample(options))).toEqual(Array(4).fill(6))
  })

  test('give the same first elements, whether they hold all or a few', () => {
    const few = everyRandom.map((options) => from('abcd').sample(3, options))
    const all = everyRandom.map((options) => from('abcd').shuffle(options).toArray().slice(0, 3))
    expect(few.toArray()).toEqual(all.toArray())
  })

  test('give what there is', () => {
    expect([s.sample(9).sort(), s.sample(0), from([]).sample(), from([]).sample(2)]).toEqual([
      [1, 2, 3],
      [],
      undefined,
      [],
    ])
  })

  refusesArguments([
    [() => s.sample(-1), RangeError, 'sample needs a whole number of 0 or more'],
    [() => s.shuffle(Math.random), TypeError, 'shuffle needs an object of options'],
    [() => s.shuffle({ random: 1 }), TypeError, "shuffle's random needs a function"],
    [
      () => s.sample({ random: () => 1 }),
      RangeError,
      "sample's random needs to give 0 or more and less than 1",
    ],
  ])
})
