import { from, range } from 'facets-ts'
import { expect, test } from 'vitest'
import { refusesArguments } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.first(Number.NaN), RangeError, 'first needs'],
  [() => s.last(null), TypeError, 'last needs'],
])

test.each([0, 1, 2, 3, 4, 7, 9])('first(%d) and last of as many are the ends of the sequence', (count) => {
  const items = [...'abcdefg']
  expect(from(items).first(count)).toEqual(items.slice(0, count))
  expect(from(items).last(count)).toEqual(items.slice(Math.max(7 - count, 0)))
})

test('a search that finds nothing gives undefined', () => {
  const none = from([])
  expect([none.first(), none.last(), none.sample(), s.find((n) => n > 3), s.findIndex(4)]).toEqual(
    Array(5).fill(undefined),
  )
})

test('find gives the first match, even a falsy one, and findIndex its position', () => {
  const values = from([5, 0, [1], 0])
  expect([values.find((n) => n < 1), values.find((_, index) => index === 2)]).toEqual([0, [1]])
  expect([values.findIndex(5), values.findIndex([1]), values.findIndex(Array)]).toEqual([0, 2, 2])
})

test('mapDetect takes 0 for a result, but not false or null', () => {
  expect(s.mapDetect((n) => [false, null, 0][n - 1], 'none')).toBe(0)
  expect(s.mapDetect(() => false, 'none')).toBe('none')
})

test('only gives the one element, whatever it is, and says how it failed otherwise', () => {
  expect(from([undefined]).only()).toBeUndefined()
  expect(() => from([]).only()).toThrow(new RangeError('only needs exactly one element, but got none'))
  expect(() => range(0).only()).toThrow(new RangeError('only needs exactly one element, but got more'))
})

test('sample picks no element twice, and can pick any', () => {
  let state = 1
  const random = () => {
    state = (state * 48_271) % 2_147_483_647
    return state / 2_147_483_647
  }
  const samples = Array.from({ length: 200 }, () => range(0, 10).sample(3, { random }))
  expect(samples.filter((sample) => new Set(sample).size !== 3)).toEqual([])
  expect(new Set(samples.map(([first]) => first)).size).toBe(10)
  expect(s.sample(9, { random }).sort()).toEqual([1, 2, 3])
})
