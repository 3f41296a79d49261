import { from, fromAsync } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { refusesArguments, refusesData } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.join(1), TypeError, 'join needs a string'],
  [() => s.into(new Set()), TypeError, 'into needs an array'],
  [() => s.into(Object.freeze([])), TypeError, 'into needs an array that can change'],
])

refusesData([
  [() => from([[1, 2], 'ab']).toMap(), 'toMap needs [key, value] entries, but got "ab" at index 1'],
  [
    () => s.groupBy((n) => [n]).toObject(),
    'toObject needs primitive keys (toMap takes any), but got an array of 1 at index 0',
  ],
])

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

test('toSet holds what its block gives', () => {
  expect([...from([1, 2, 3]).toSet((n) => [n % 2])]).toEqual([[1], [0]])
})

test('toObject refuses two keys that become one name', () => {
  const objectOf = (...keys) => from(keys).toObject((key, index) => [key, index])
  for (const keys of [
    [1, '1'],
    ['a', 1, 1n],
    [null, 'null'],
    [Symbol(), 'true', true],
  ])
    expect(() => objectOf(...keys)).toThrow('toObject needs one key for the name')
  expect(objectOf(1, 'a', 1, null, 'a')).toEqual({ 1: 2, a: 4, null: 3 })
})

test.each([[['a']], [['a', 1, 2]], [[]]])('%j is no entry', (entry) => {
  for (const use of [
    (s) => s.toMap(),
    (s) => s.toObject(),
    (s) => s.mapValues(String).count(),
    (s) => s.keys().count(),
  ])
    expect(() => use(from([entry]))).toThrow(
      `needs [key, value] entries, but got an array of ${entry.length}`,
    )
})
