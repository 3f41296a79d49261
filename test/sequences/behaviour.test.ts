// What Ruby's recorded results and the examples leave out.
import { from, fromAsync, range, upto } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { watched } from './support.js'

const s = from([1, 2, 3])

test.each([
  [() => s.take(1.5), RangeError, 'take needs a whole number of 0 or more, but got 1.5'],
  [() => s.drop('1'), TypeError, 'drop needs a whole number of 0 or more, but got "1"'],
  [() => s.eachCons(0), RangeError, 'eachCons needs a whole number of 1 or more, but got 0'],
  [() => s.everyNth(0), RangeError, 'everyNth needs'],
  [() => s.cycle(-1), RangeError, 'cycle needs'],
  [() => s.flatten(-1), RangeError, 'flatten needs'],
  [() => s.first(Number.NaN), RangeError, 'first needs'],
  [() => s.last(null), TypeError, 'last needs'],
  [() => s.max(-1), RangeError, 'max needs'],
  [() => s.combination(), TypeError, 'combination needs'],
  [() => s.permutation(-1), RangeError, 'permutation needs'],
  [() => s.modulate(0), RangeError, 'modulate needs'],
  [() => s.withIndex('a'), TypeError, 'withIndex needs'],
  [() => s.zip([], 7), TypeError, 'zip needs an iterable, but got 7'],
  [() => s.chain(fromAsync([])), TypeError, 'chain needs an iterable'],
  [() => s.union(null), TypeError, 'union needs an iterable, but got null'],
  [() => s.intersection(), TypeError, 'intersection needs an iterable'],
  [() => s.mapTo(() => {}), TypeError, 'mapTo needs a class'],
  [() => s.mapCons((...window) => window), RangeError, 'mapCons needs a callback with parameters, or a size'],
  [() => s.mapSlices((a) => a, 0), RangeError, 'mapSlices needs a whole number'],
  [() => s.hashify('deep'), TypeError, 'hashify needs "splat" or "flat"'],
  [() => s.recursively('map', Boolean), TypeError, 'recursively needs "select" or "reject", but got "map"'],
  [
    () => s.selectFrom(Boolean, { inclusiv: true }),
    TypeError,
    'selectFrom has no option inclusiv: it takes inclusive',
  ],
  [() => s.selectUntil(Boolean, true), TypeError, 'selectUntil needs an object of options'],
  [() => s.gradiate({ red: ['00', 'zz'] }), TypeError, 'gradiate needs a number or hex text'],
  [() => s.gradiate({ order: 'up' }), TypeError, `gradiate's order needs "asc" or "desc"`],
  [() => s.sortBy(String, Number), TypeError, 'sortBy needs one key, which may give an array'],
  [() => s.join(1), TypeError, 'join needs a string'],
  [() => s.into(new Set()), TypeError, 'into needs an array'],
  [() => s.into(Object.freeze([])), TypeError, 'into needs an array that can change'],
  [() => s.concurrentMap(String, { concurrency: 0 }), RangeError, "concurrentMap's concurrency needs"],
  [() => s.concurrentMap(String, { signal: {} }), TypeError, "concurrentMap's signal needs an AbortSignal"],
])('%s throws at the call', (attempt, Kind, message) => {
  expect(attempt).toThrow(Kind)
  expect(attempt).toThrow(message)
})

test.each([
  [() => from([1, '2']).sum(), 'sum needs numbers or bigints, but got "2" at index 1'],
  [() => from([1, 2n]).sum(), 'sum needs all numbers or all bigints, but got a bigint at index 1'],
  [() => from([1n, 2]).mean(), 'mean needs all numbers or all bigints, but got a number at index 1'],
  [() => from([1n, 2n, 3, 4n]).sum(), 'sum needs all numbers or all bigints, but got a number at index 2'],
  [() => from([1, 'a']).max(), 'cannot compare "a" with 1'],
  [() => s.sort((a, b) => a > b).first(), 'sort needs a number from its comparator, but got true'],
  [() => from([[1, 2], 'ab']).toMap(), 'toMap needs [key, value] entries, but got "ab" at index 1'],
  [() => s.keys().first(), 'keys needs [key, value] entries, but got 1 at index 0'],
  [() => s.groupByAndMap((n) => n).first(), 'groupByAndMap needs [key, value] entries'],
  [
    () => s.groupBy((n) => [n]).toObject(),
    'toObject needs primitive keys (toMap takes any), but got an array of 1 at index 0',
  ],
  [
    () =>
      from([[1], [2, 3]])
        .transpose()
        .first(),
    'transpose needs rows of 1, but got an array of 2 at index 1',
  ],
  [() => s.transpose().first(), 'transpose needs rows, but got 1 at index 0'],
  [() => from([1, 2, 1]).permutationNumber(), 'permutationNumber needs distinct elements, but got 1 twice'],
  [() => s.modulate(2).first(), 'modulate cannot deal 3 elements evenly into 2 groups'],
])('%s names what is wrong with the data', (attempt, message) => expect(attempt).toThrow(message))

describe('sum', () => {
  test('is compensated, exact for bigints, and not spoilt by an infinity', () => {
    expect(from([1e16, 1, -1e16]).sum()).toBe(1)
    expect(from([2n ** 64n, 1n]).sum()).toBe(2n ** 64n + 1n)
    expect(
      [[1, Infinity, 1], [Infinity, -Infinity], [1e308, 1e308], []].map((terms) => from(terms).sum()),
    ).toEqual([Infinity, Number.NaN, Infinity, 0])
  })
})

test('reduce takes undefined for an initial value', () => {
  expect(s.reduce((memo, n) => `${memo}${n}`, undefined)).toBe('undefined123')
})

test('undefined is a pattern like any other', () => {
  expect([
    from([0]).any(undefined),
    from([undefined]).all(undefined),
    from([undefined, 1]).count(undefined),
  ]).toEqual([false, true, 1])
})

test('toObject keeps __proto__ as an own key', () => {
  const object = from([['__proto__', { polluted: true }]]).toObject()
  expect(Object.keys(object)).toEqual(['__proto__'])
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype)
})

test('into leaves the array as it was on an error', () => {
  const numbers = [1, 0.5]
  expect(() =>
    from(numbers)
      .map((n) => BigInt(n))
      .into(numbers),
  ).toThrow(RangeError)
  expect(numbers).toEqual([1, 0.5])
})

test('sortBy computes each key once', () => {
  let calls = 0
  range(0, 500)
    .sortBy((n) => ++calls && -n)
    .toArray()
  expect(calls).toBe(500)
})

test('each slice and window is an array of its own', () => {
  const spoil = (window) => window.splice(0).join('')
  expect(range(0, 4).eachCons(2).map(spoil).toArray()).toEqual(['01', '12', '23'])
  expect(
    range(0, 3_001)
      .eachSlice(2_000)
      .map((slice) => slice.splice(0).length)
      .toArray(),
  ).toEqual([2_000, 1_001])
})

test('a size serves a callback with rest parameters', () => {
  expect(s.mapCons(Math.max, 3).toArray()).toEqual([3])
  expect(s.mapSlices((...slice) => slice, 2).toArray()).toEqual([
    [1, 2],
    [3, undefined],
  ])
})

test('eachSeparatedBy shows the second callback both neighbours', () => {
  const calls = []
  s.eachSeparatedBy(
    (n) => calls.push(n),
    (before, after) => calls.push([before, after]),
  )
  expect(calls).toEqual([1, [1, 2], 2, [2, 3], 3])
})

test('zip pulls from the others no more than it needs, and closes them', () => {
  const { seen, source } = watched(range(0))
  expect(s.zip(source).count()).toBe(3)
  expect(seen).toMatchObject({ pulls: 3, closes: 1 })
})

test('chain does not open what it never reaches', () => {
  const { seen, source } = watched([0])
  expect(s.chain(source).first(3)).toEqual([1, 2, 3])
  expect(seen.opens).toBe(0)
})

describe.each([from, fromAsync])('eager, after %o', (start) => {
  test('runs once, but again after a failure', async () => {
    let runs = 0
    const kept = start([1])
      .map((n) => (++runs === 1 ? BigInt(0.5) : n))
      .eager()
    await expect(async () => kept.toArray()).rejects.toThrow(RangeError)
    expect(await Promise.all([kept.toArray(), kept.toArray(), kept.count()])).toEqual([[1], [1], 1])
    expect(runs).toBe(2)
  })
})

describe('nested iterables', () => {
  const deep = () => range(0, 50_000).reduce((inner) => [inner], [7])

  test('may be very deep', () => {
    expect(from(deep()).flatten().toArray()).toEqual([7])
    expect(
      from(deep())
        .visit((n) => n + 1)
        .flatten()
        .toArray(),
    ).toEqual([8])
  })

  test('may share a part, but not contain themselves', () => {
    const shared = new Set([1])
    expect(
      from([[shared, shared]])
        .flatten()
        .toArray(),
    ).toEqual([1, 1])
    const cyclic = [1]
    cyclic.push(cyclic)
    expect(() => from(cyclic).flatten().count()).toThrow(
      'flatten cannot open an iterable that contains itself',
    )
    expect(() => from(cyclic).expand().count()).toThrow('expand cannot open an iterable that contains itself')
  })

  test('are closed on an early stop', () => {
    const { seen, source } = watched([1, 2])
    expect(
      from([[[source]]])
        .flatten()
        .first(),
    ).toBe(1)
    expect(seen).toMatchObject({ pulls: 1, closes: 1 })
  })

  test('lose the leaves that recursively rejects', () => {
    expect(
      from([1, [2, new Set([3, 4])], 'ab'])
        .recursively('reject', (leaf) => leaf % 2)
        .toArray(),
    ).toEqual([[2, [4]], 'ab'])
  })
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

test('permutationNumber is the position among the permutations', () => {
  expect(
    from('abcd')
      .permutation()
      .map((order) => from(order).permutationNumber())
      .toArray(),
  ).toEqual(
    range(0, 24)
      .map((n) => BigInt(n))
      .toArray(),
  )
})

test.each(['all', 'any', 'none', 'one'])('%s with no pattern does not take a promise for true', (name) => {
  expect(() => s.map(async () => false)[name]()).toThrow(`${name} cannot wait for a promise`)
})

test.each([undefined, null, Number.NaN])('a key with %s for a part is never the extreme', (absent) => {
  const rows = from([
    [absent, 1],
    [1, 1],
    [absent, 2],
    [3, absent],
    [3, 1],
  ])
  const key = (row) => row
  expect([rows.max(), rows.maxBy(key), rows.maxByValue(key)]).toEqual(Array(3).fill([3, 1]))
  expect(rows.minmaxBy(key)).toEqual([
    [1, 1],
    [3, 1],
  ])
  expect(rows.max(3)).toEqual([
    [3, 1],
    [3, absent],
    [1, 1],
  ])
})
