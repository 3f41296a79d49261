// The core extensions exist only in the build, so these tests use the built library throughout.
import '../../dist/core-ext/index.js'
import { describe, expect, test } from 'vitest'
import { AsyncSeq, from, Seq, ValueMap, ValueSet } from '../../dist/index.js'
import { facts } from '../../src/sequences/facts.js'
import { endings, INPUT, steps } from '../sequences/operations.js'

const OF_ARRAYS =
  'every filter find findIndex flatMap forEach includes join keys map reduce reverse some sort values'
const leftOut = [...OF_ARRAYS.split(' '), 'merge', 'pipe', 'split', 'tee', 'withSignal']
const uses = Object.entries({ ...steps, ...endings }).filter(([name]) => !leftOut.includes(name))

test('every operation is added, unless it is left out or is only for an AsyncSeq', () => {
  const operations = Object.getOwnPropertyNames(Object.getPrototypeOf(Seq.prototype))
  const missing = (collection) => operations.filter((name) => !(name in collection)).sort()
  expect(missing([])).toEqual(['merge', 'pipe', 'split', 'tee', 'withSignal'])
  expect(missing(new Map())).toEqual(leftOut.filter((name) => !/^(keys|values|forEach)$/.test(name)).sort())
  for (const name of ['union', 'intersection', 'difference']) {
    expect(String(Set.prototype[name])).toMatch(/undefined|native code/)
  }
})

describe.each(uses)('%s', (name, [, use]) => {
  const unchanged = (callback) => callback

  test('gives on an array what it gives on a Seq, with an array or a map in place of a Seq', async () => {
    const wanted = await use(from(INPUT), unchanged, from)
    const got = await use([...INPUT], unchanged, (items) => [...items])
    if (wanted instanceof AsyncSeq) expect(await got.toArray()).toEqual(await wanted.toArray())
    else if (facts[name].keyed === 'always') expect(got).toStrictEqual(wanted.toMap())
    else expect(got).toEqual(wanted instanceof Seq ? wanted.toArray() : wanted)
  })
})

test('sets give their members, and maps their entries', () => {
  expect(new Set([1, 2, 3]).eachCons(2)).toEqual([
    [1, 2],
    [2, 3],
  ])
  expect(new ValueSet([[1], [1], [2]]).count()).toBe(2)
  expect(new ValueMap([[[1], 'a']]).first()).toEqual([[1], 'a'])
})

test('a keyed result is a map, and stays one where Ruby keeps a Hash', () => {
  const counts = ['fig', 'plum', 'fig'].tally()
  expect([...counts.keys()]).toEqual(['fig', 'plum'])
  expect([[1], [1]].tally().get([1])).toBe(2)
  expect(['fig', 'yam'].per('groupBy').length().get(3)).toEqual(['fig', 'yam'])
  expect(counts.mapValues((n) => n + 1).select(([, n]) => n > 2)).toStrictEqual(new ValueMap([['fig', 3]]))
  expect(counts.sortBy(([, n]) => n)[0]).toEqual(['plum', 1])
  expect(() => counts.mapKeys(() => 'one')).toThrow('mapKeys gave two entries with one key')
  expect([...counts].mapKeys(() => 'one')).toHaveLength(2)
})

test('an operation runs at once, and lazy() waits', () => {
  const seen = []
  ;[1, 2].tap((n) => seen.push(n))
  const waiting = [3].lazy().tap((n) => seen.push(n))
  expect(seen).toEqual([1, 2])
  expect(waiting.constructor).toBe(Seq)
})

test('the receiver is neither changed nor returned', () => {
  const numbers = Object.freeze([2, 1])
  expect(numbers.sortBy((n) => n)).toEqual([1, 2])
  for (const name of ['toArray', 'eager', 'compact']) expect(numbers[name]()).not.toBe(numbers)
})

test('a Seq that is an element or a memo stays a Seq', () => {
  const inner = from([1])
  expect([inner].first()).toBe(inner)
  expect([inner].per('find').any()).toBe(inner)
  expect([2].inject((memo) => memo, inner)).toBe(inner)
})

test('messages give arrays, however many follow one another', () => {
  const shops = [{ shelves: [{ fruit: ['fig', 'fig'] }] }]
  expect(shops.accumulateAll(2).shelves().fruit()).toEqual(['fig', 'fig'])
  expect([' a'].per('map').trim()).toEqual(['a'])
  expect([1, 2].ewise()['+']([10, 20])).toEqual([11, 22])
})

test('bad arguments get the errors of the operation, and an endless cycle is refused', () => {
  expect(() => [1].eachSlice(0)).toThrow('eachSlice needs')
  expect(() => [1].eachSlice(2, { within: 5 })).toThrow(TypeError)
  for (const count of [undefined, Infinity]) expect(() => [1].cycle(count)).toThrow('call lazy() before it')
})

test('strings get bracket and margin, and arrays lastIndex', () => {
  expect('a'.bracket('[')).toBe('[a]')
  expect('\n  |a\n  |b\n'.margin()).toBe('a\nb')
  expect([[5, 6].lastIndex(), [].lastIndex()]).toEqual([1, undefined])
})

test('a method is like a native one: named, hidden from for…in, and open to a subclass', () => {
  expect(Object.getOwnPropertyDescriptor(Array.prototype, 'tally')).toMatchObject({
    value: expect.objectContaining({ name: 'tally' }),
    enumerable: false,
    writable: true,
    configurable: true,
  })
  expect(Object.assign(new Map(), { count: 3 }).count).toBe(3)
})
