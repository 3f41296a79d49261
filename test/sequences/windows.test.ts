import { from, range } from 'facets-ts'
import { expect, test } from 'vitest'
import { refusesArguments, refusesData } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.eachCons(0), RangeError, 'eachCons needs a whole number of 1 or more, but got 0'],
  [() => s.modulate(0), RangeError, 'modulate needs'],
  [() => s.mapCons((...window) => window), RangeError, 'mapCons needs a callback with parameters, or a size'],
  [() => s.mapSlices((a) => a, 0), RangeError, 'mapSlices needs a whole number'],
])

refusesData([[() => s.modulate(2).first(), 'modulate cannot deal 3 elements evenly into 2 groups']])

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

test('dense ranks leave no gaps, also before a limit', () => {
  const ranks = from([5, null, 3, 5, 3, 8, undefined])
    .withRank((n) => n, { dense: true })
    .values()
  expect(ranks.toArray()).toEqual([1, 1, 2, 2, 3, 4, 4])
  expect(ranks.first(3)).toEqual([1, 1, 2])
  expect(() => from([]).withRank((n) => n, { dence: true })).toThrow('no option dence')
})
