import { from, range } from 'facets-ts'
import { expect, test } from 'vitest'
import { refusesArguments, refusesData } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.combination(), TypeError, 'combination needs'],
  [() => s.permutation(-1), RangeError, 'permutation needs'],
])

refusesData([
  [() => from([1, 2, 1]).permutationNumber(), 'permutationNumber needs distinct elements, but got 1 twice'],
])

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

test('combinations and permutations come in order, also at the edges of their sizes', () => {
  const words = (choices) => choices.map((letters) => letters.join('')).toArray()
  expect(words(from('abcd').combination(3))).toEqual(['abc', 'abd', 'acd', 'bcd'])
  expect(words(from('abc').permutation(2))).toEqual(['ab', 'ac', 'ba', 'bc', 'ca', 'cb'])
  expect([words(s.combination(0)), words(s.permutation(0))]).toEqual([[''], ['']])
  expect([words(s.combination(4)), words(s.permutation(4))]).toEqual([[], []])
})

test('product reads each of the others once, and only as far as it needs', () => {
  expect(from('ab').product([0, 1].values(), 'x').map(String).toArray()).toEqual([
    'a,0,x',
    'a,1,x',
    'b,0,x',
    'b,1,x',
  ])
  expect(s.product(range(7)).first(2)).toEqual([
    [1, 7],
    [1, 8],
  ])
  expect(s.product([]).toArray()).toEqual([])
})
