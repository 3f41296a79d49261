import { from } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { refusesData } from './support.js'

const s = from([1, 2, 3])

refusesData([
  [() => from([1, '2']).sum(), 'sum needs numbers or bigints, but got "2" at index 1'],
  [() => from([1, 2n]).sum(), 'sum needs all numbers or all bigints, but got a bigint at index 1'],
  [() => from([1n, 2]).mean(), 'mean needs all numbers or all bigints, but got a number at index 1'],
  [() => from([1n, 2n, 3, 4n]).sum(), 'sum needs all numbers or all bigints, but got a number at index 2'],
])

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

test('eachSeparatedBy shows the second callback both neighbours', () => {
  const calls = []
  s.eachSeparatedBy(
    (n) => calls.push(n),
    (before, after) => calls.push([before, after]),
  )
  expect(calls).toEqual([1, [1, 2], 2, [2, 3], 3])
})

test('countDistinct compares by value, and passes over missing values only', () => {
  expect(
    from([0, '', false, NaN, NaN, null, undefined, [1], [1], new Date(0), new Date(0)]).countDistinct(),
  ).toBe(6)
  expect(from([{ a: 1 }, { a: 1, b: 2 }, { a: 1 }]).countDistinct(['a', 'b'])).toBe(2)
  const rows = [{ k: 1, v: 'a' }, { k: 2 }, { k: 1, v: 'b' }, { k: 1, v: 'a' }]
  expect(
    from(rows)
      .summarizeBy('k', (g) => g.countDistinct('v'))
      .toObject(),
  ).toEqual({ 1: 2, 2: 0 })
})
