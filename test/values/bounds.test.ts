import { atLeast, atMost, between, clamp, send } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'

test('on numbers, bounds agree with Math.min and Math.max', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer(), fc.nat(), (value, low, width) => {
      const high = low + width
      expect(atLeast(value, low)).toBe(Math.max(value, low))
      expect(atMost(value, high)).toBe(Math.min(value, high))
      expect(clamp(value, low, high)).toBe(Math.min(Math.max(value, low), high))
      expect(between(value, low, high)).toBe(low <= value && value <= high)
    }),
  )
})

test('a value that ties with a bound is kept, and is between', () => {
  const [value, bound] = [new Date(5), new Date(5)]
  expect(clamp(value, bound, bound)).toBe(value)
  expect(between(value, bound, bound)).toBe(true)
})

test.each([NaN, null, undefined, new Date(NaN)])(
  '%s stays as it is, and lies between no bounds',
  (absent) => {
    expect([clamp(absent, 0, 9), atLeast(absent, 0), atMost(absent, 9)]).toEqual([absent, absent, absent])
    expect([
      between(absent, 0, null),
      between(absent, null, null),
      between([1, absent], [1, 0], [2, 0]),
    ]).toEqual([false, false, false])
    for (const sign of ['<', '<=', '>', '>='])
      expect([send(absent, sign, 1), send(1, sign, absent), send([absent], sign, [1])]).toEqual([
        false,
        false,
        false,
      ])
  },
)

test('a bound of NaN is refused', () => {
  expect(() => clamp(5, 0, NaN)).toThrow('clamp needs a bound that has a value')
})

test('crossed bounds and values with no common order are refused', () => {
  expect(() => clamp(5, 9, 0)).toThrow(
    new RangeError('clamp needs the low bound first, but got 9 and then 0'),
  )
  expect(() => atLeast('1', 2)).toThrow('cannot compare "1" with 2')
})

test.each([null, undefined])('a bound of %s sets no limit', (none) => {
  expect([clamp(9, none, none), clamp(9, none, 5), clamp(9, 10, none), clamp(1, none, 5)]).toEqual([
    9, 5, 10, 1,
  ])
  expect([atLeast(9, none), atMost(9, none), between(9, none, 10), between(9, 10, none)]).toEqual([
    9,
    9,
    true,
    false,
  ])
})
