import { from, range } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { refusesData } from './support.js'

const words = from(['plum', 'fig', 'kiwi', 'apple', 'yam'])
const lengthOf = (word) => word.length

refusesData([
  [() => words.groupByAndMap(lengthOf).first(), 'groupByAndMap needs [key, value] entries'],
  [
    () =>
      from([1, 'a'])
        .clusterBy((key) => key)
        .first(),
    'cannot compare',
  ],
])

test('groupBy puts each element in one group, and keeps the order of keys and of elements', () => {
  const agrees = (items) => {
    const keys = [...new Set(items.map((n) => n % 5))]
    const expected = keys.map((key) => [key, items.filter((n) => n % 5 === key)])
    expect(
      from(items)
        .groupBy((n) => n % 5)
        .toArray(),
    ).toEqual(expected)
  }
  fc.assert(fc.property(fc.array(fc.nat(), { size: 'medium' }), agrees))
})

test('keys compare by value, and a group keeps the first of them', () => {
  const keys = [{ a: 1, b: [2] }, 1, '1', null, undefined, Number.NaN, { b: [2], a: 1 }, Number.NaN, 0, -0]
  const groups = range(0, keys.length)
    .groupBy((_, index) => keys[index])
    .toArray()
  expect(groups.map(([, group]) => group)).toEqual([[0, 6], [1], [2], [3], [4], [5, 7], [8, 9]])
  expect(groups[0][0]).toBe(keys[0])
})

test('each run makes new groups', () => {
  const groups = words.groupBy(lengthOf)
  groups.first()[1].push('pear')
  expect(groups.first()).toEqual([4, ['plum', 'kiwi']])
})

test('groupByAndMap groups the values of its pairs', () => {
  expect(words.groupByAndMap((word, index) => [word.length, index]).toArray()).toEqual([
    [4, [0, 2]],
    [3, [1, 4]],
    [5, [3]],
  ])
})

test('clusterBy gives the groups in the order of their keys, with missing ones last', () => {
  expect(words.clusterBy((word) => (word.length === 3 ? null : -word.length)).toArray()).toEqual([
    ['apple'],
    ['plum', 'kiwi'],
    ['fig', 'yam'],
  ])
})

test('commonality leaves out the groups of one', () => {
  expect(words.commonality(lengthOf).keys().toArray()).toEqual([4, 3])
  expect(
    from([[1], [2], [1]])
      .commonality()
      .toArray(),
  ).toEqual([[[1], [[1], [1]]]])
})

test('partition goes by truthiness, and gives both arrays even if they are empty', () => {
  expect(from([0, 1, '', 'a']).partition((value) => value)).toEqual([
    [1, 'a'],
    [0, ''],
  ])
  expect(words.partition((_, index) => index < 9)).toEqual([words.toArray(), []])
  expect(from([]).partition(Boolean)).toEqual([[], []])
})
