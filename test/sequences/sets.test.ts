import { from, range, upto } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { refusesArguments } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.union(null), TypeError, 'union needs an iterable, but got null'],
  [() => s.intersection(), TypeError, 'intersection needs an iterable'],
])

test('intersection and difference use each of the others', () => {
  const numbers = from([1, 2, 3, 1])
  expect(numbers.intersection([1, 2], new Set([2, 1, 3]), upto(0, 1)).toArray()).toEqual([1])
  expect(numbers.difference([3], [2]).toArray()).toEqual([1, 1])
  expect(numbers.difference().toArray()).toEqual([1, 2, 3, 1])
  expect(numbers.difference([1], undefined).toArray()).toEqual([2, 3])
  expect(() => numbers.difference([1], String)).toThrow('difference needs an iterable, but got a function')
})

test.each([
  ['numbers', (n) => n],
  ['strings', (n) => `item ${n}x`],
  ['records', (n) => (n % 2 ? { id: n, at: new Date(n) } : [n, 'a'])],
])('the set operations on %s do what they do on an array', (_, make) => {
  const numbers = fc.array(fc.nat(9))
  const agrees = (left, right) => {
    const [own, other] = [from(left).map(make), right.map(make)]
    const distinct = (items) => [...new Set(items)].map(make)
    expect(own.uniq().toArray()).toEqual(distinct(left))
    expect(own.union(other).toArray()).toEqual(distinct([...left, ...right]))
    expect(own.intersection(other).toArray()).toEqual(distinct(left.filter((n) => right.includes(n))))
    expect(own.difference(other).toArray()).toEqual(left.filter((n) => !right.includes(n)).map(make))
  }
  fc.assert(fc.property(numbers, numbers, agrees))
})

test('uniq keeps the very element that came first, and tells types apart', () => {
  const first = { a: 1, b: 2 }
  expect(
    from([first, { b: 2, a: 1 }])
      .uniq()
      .only(),
  ).toBe(first)
  expect(from([1, '1', 1n, null, undefined, '1']).uniq().toArray()).toEqual([1, '1', 1n, null, undefined])
})

test('they pass on each element as it is read', () => {
  expect(
    range(0)
      .uniq((n) => n >> 1)
      .difference([2])
      .union([0])
      .first(3),
  ).toEqual([0, 4, 6])
})
