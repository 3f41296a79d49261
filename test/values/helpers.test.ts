import { bits, bracket, lastIndex, margin } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'

test('bracket closes with the partner, the opener again, or what it is given', () => {
  expect(['(', '[', '{', '<', '"', 'constructor'].map((open) => bracket(' ', open))).toEqual([
    '( )',
    '[ ]',
    '{ }',
    '< >',
    '" "',
    'constructor constructor',
  ])
  expect(bracket('a', '(', '')).toBe('(a')
})

test.each([
  ['\n  |a\n\t| b|c\n  ', '|', 'a\n b|c'],
  ['\r\n  |a\r\n  |b\r\n  ', '|', 'a\r\nb'],
  ['\n\n  |a\n  b | c\n\n', '|', '\na\n  b | c\n'],
  ['  |\n  |a\n  |', '|', '\na\n'],
  ['  .* a\n  b', '.* ', 'a\n  b'],
  ['', '|', ''],
])('the margin of %j at %j leaves %j', (text, marker, left) => {
  expect(margin(text, marker)).toBe(left)
})

test('lastIndex reads whatever has a length', () => {
  expect([[], [7], new Uint8Array(3)].map(lastIndex)).toEqual([undefined, 0, 2])
})

test('bits agrees with the binary digits, on numbers and bigints', () => {
  fc.assert(
    fc.property(fc.maxSafeNat(), fc.nat(60), fc.nat(60), (integer, low, extra) => {
      const digits = integer.toString(2).padStart(128, '0')
      const expected = Number.parseInt(digits.slice(127 - low - extra, 128 - low), 2)
      expect(bits(integer, low, low + extra)).toBe(expected)
      expect(bits(BigInt(integer), low, low + extra)).toBe(BigInt(expected))
    }),
  )
})

test("bits reads a negative integer in two's complement", () => {
  expect([bits(-2, 0, 3), bits(-1, 60, 62), bits(-1n, 0, 63)]).toEqual([14, 7, 2n ** 64n - 1n])
})

test.each([
  [() => bracket('a'), 'bracket needs a string, but got undefined'],
  [() => margin(null), 'margin needs a string, but got null'],
  [() => margin('a', ' '), 'margin needs a visible marker, but got " "'],
  [() => lastIndex(new Set()), 'lastIndex needs an array, but got an instance of Set'],
  [() => bits(1.5, 0, 1), 'bits needs a safe integer or a bigint, but got 1.5'],
  [() => bits(1, 3, 2), 'bits needs a whole number of 3 or more, but got 2'],
  [() => bits(-1, 0, 63), 'bits needs a bigint for so wide a result, but got -1'],
])('misuse %# names its cause', (misuse, message) => {
  expect(misuse).toThrow(message)
})
