import { descending, from, fromAsync } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { adopt, engines } from './support.js'

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))
  const figuresOf = (s) => [
    s.sum(),
    s.mean(),
    s.median(),
    s.percentile(30),
    s.variance(),
    s.standardDeviation(),
  ]

  test('missing values change no figure', () => {
    const term = fc.oneof(fc.integer(), fc.constantFrom(null, undefined))
    const agrees = (terms, asBigints) => {
      const values = from(terms).map((n) => (asBigints && typeof n === 'number' ? BigInt(n) : n))
      expect(figuresOf(values)).toEqual(figuresOf(values.compact()))
    }
    fc.assert(fc.property(fc.array(term), fc.boolean(), agrees))
  })

  test('too few values give undefined, and a sum of 0', () => {
    expect(figuresOf(from([null, undefined]))).toEqual([0, ...Array(5).fill(undefined)])
    expect(figuresOf(from([4, null]))).toEqual([4, 4, 4, 4, undefined, undefined])
    expect(from([4]).variance({ population: true })).toBe(0)
    expect(from([]).standardDeviation({ population: true })).toBeUndefined()
  })

  const uses = {
    sum: (s) => s.sum(),
    mean: (s) => s.mean(),
    median: (s) => s.median(),
    percentile: (s) => s.percentile(30),
    variance: (s) => s.variance(),
    standardDeviation: (s) => s.standardDeviation(),
    histogram: (s) => s.histogram(1).toArray(),
  }

  test.each(Object.entries(uses))('%s refuses NaN, and says what to do', async (name, use) => {
    const refusal = new RegExp(`^${name} needs numbers, but got NaN: .* \\?\\?, or select`)
    const terms = [1, Number.NaN, 2]
    expect(() => use(from(terms))).toThrow(RangeError)
    expect(() => use(from(terms))).toThrow(refusal)
    expect(() => [...from(terms).summarizeBy(() => 0, use)]).toThrow(refusal)
    await expect(use(fromAsync([terms]).flatten())).rejects.toThrow(refusal)
  })

  test.each([
    ...Object.values(uses),
    (s) => s.sort().toArray(),
    (s) => s.sortBy((n) => [descending(n)]).toArray(),
    (s) => s.sort().first(3),
    (s) => s.withRank((n) => n).first(),
    (s) => s.min(),
    (s) => s.max(2),
    (s) => s.minmax(),
    (s) => s.maxByValue((n) => n),
  ])('%s names a word among numbers, wherever it stands', (use) => {
    const numbers = Array.from({ length: 300 }, (_, n) => (n % 7 === 0 ? undefined : n))
    const refusal = {
      message: expect.stringContaining('"unknown"'),
      values: expect.arrayContaining(['unknown']),
    }
    for (const at of [0, 1, 150, 299])
      expect(() => use(from(numbers.with(at, 'unknown')))).toThrow(expect.objectContaining(refusal))
  })

  test('a mix of numbers and bigints is found across missing values', () => {
    expect(() => from([null, 1n, null, 2]).sum()).toThrow('a number at index 3')
    expect(() => from([1n, 2, null]).sum()).toThrow('a number at index 1')
    expect(() => from([null, 1, null, 2n]).mean()).toThrow('a bigint at index 3')
  })

  test('sum starts from an initial value of its own type', () => {
    expect(from([0.2, 0.3]).sum(0.1)).toBe(0.6)
    expect(from(['ab']).sum((word) => word.length, 10)).toBe(12)
    expect([from([1n]).sum(2n ** 70n), from([1n]).sum(0), from([]).sum(5n)]).toEqual([2n ** 70n + 1n, 1n, 5n])
    expect(() => from([1n]).sum(2)).toThrow('sum needs a bigint to start from, but got 2')
    expect(() => from([1]).sum(2n)).toThrow('sum needs a number to start from, but got 2n')
    expect(() => from([1]).sum(Number, '')).toThrow('sum needs a number or a bigint to start from')
  })
})

// As DuckDB's quantile_cont gives them.
test.each([
  [0, -3],
  [10, -1.2],
  [25, 0.5],
  [50, 2],
  [95, 73],
  [100, 100],
])('percentile %d', (percent, expected) => {
  expect(from([100, 2, 10, -3, 1, 0, 7]).percentile(percent)).toBeCloseTo(expected, 11)
})

test('a percentile between equal values is that value', () => {
  expect(from([0.1, 0.1]).percentile(30)).toBe(0.1)
  expect(from([Infinity, Infinity]).median()).toBe(Infinity)
})

test('variance stays accurate where the values are large and close', async () => {
  const values = [4, 7, 13, 16].map((n) => n + 1e15)
  expect(from(values).variance()).toBe(30)
  expect(await fromAsync(values).variance({ population: true })).toBe(22.5)
})

test.each([
  [(s) => s.percentile(101), RangeError, 'percentile needs a number from 0 to 100, but got 101'],
  [(s) => s.percentile(Number.NaN), RangeError, 'from 0 to 100'],
  [(s) => s.percentile(Number), TypeError, 'from 0 to 100, but got a function'],
  [(s) => s.median(String), TypeError, 'median needs numbers or bigints, but got "1" at index 0'],
  [(s) => s.variance(() => false), TypeError, 'variance needs numbers or bigints, but got false'],
  [(s) => s.variance({ sample: true }), TypeError, 'variance has no option sample: it takes population'],
])('refuses %s', (use, Kind, message) => {
  expect(() => use(from([1]))).toThrow(Kind)
  expect(() => use(from([1]))).toThrow(message)
})

test('a percentile that falls on a value is exactly that value', () => {
  const percents = Array.from({ length: 101 }, (_, n) => n)
  expect(percents.map((percent) => from(percents).percentile(percent))).toEqual(percents)
  const tenths = Array.from({ length: 1_001 }, (_, n) => n)
  expect(tenths.map((n) => from(tenths).percentile(n / 10))).toEqual(tenths)
})

test('a percentile between whole numbers is the nearest number to the true one', () => {
  const isNearest = (values, tenths) => {
    const sorted = values.toSorted((a, b) => a - b)
    const position = (sorted.length - 1) * tenths
    const [below, above] = [Math.floor, Math.ceil].map((round) => sorted[round(position / 1_000)])
    const thousandths = below * 1_000 + (above - below) * (position % 1_000)
    expect(from(values).percentile(tenths / 10)).toBe(Number(`${thousandths}e-3`))
  }
  const values = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 1 })
  fc.assert(fc.property(values, fc.nat(1_000), isNearest), { numRuns: 500 })
})

test('a percentile stays between its neighbours, however large they are', () => {
  expect(from([-Number.MAX_VALUE, Number.MAX_VALUE]).median()).toBe(0)
  expect(from([2 ** 1022, 2 ** 1023]).percentile(25)).toBe(1.25 * 2 ** 1022)
  expect([0, 30, 100].map((percent) => from([-Infinity, 1]).percentile(percent))).toEqual([
    -Infinity,
    -Infinity,
    1,
  ])
  expect(from([0, 3]).percentile(100 / 3)).toBeCloseTo(1, 14)
})
