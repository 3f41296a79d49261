import { from, fromObject, range, Tuple } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { refusesArguments, refusesData } from './support.js'

const s = from([1, 2, 3])
const prices = from(
  new Map([
    ['fig', 3],
    ['kiwi', 1],
  ]),
)

test('mapValues and mapKeys get the other half of the entry too, and make new entries', () => {
  const entry = Object.freeze(['fig', 3])
  expect(
    from([entry])
      .mapValues((price, name) => `${name}:${price}`)
      .toArray(),
  ).toEqual([['fig', 'fig:3']])
  expect(
    from([entry])
      .mapKeys((name, price) => name.repeat(price))
      .toArray(),
  ).toEqual([['figfigfig', 3]])
})

test('mapKeys keeps entries whose new keys are equal', () => {
  expect(prices.mapKeys(() => 'fruit').toArray()).toEqual([
    ['fruit', 3],
    ['fruit', 1],
  ])
})

test('a source serves as the callback, whatever the key', () => {
  expect(
    from([
      [
        ['a', 1],
        [1, 2],
      ],
    ])
      .mapValues(from)
      .values()
      .first()
      .sum(),
  ).toBe(3)
  expect(
    from([[{ a: 1 }, [0]]])
      .mapKeys(fromObject)
      .keys()
      .first()
      .toArray(),
  ).toEqual([['a', 1]])
})

test('keys and values read arrays and tuples', () => {
  const entries = prices.chain([Tuple.of('yam', 2)])
  expect(entries.keys().toArray()).toEqual(['fig', 'kiwi', 'yam'])
  expect(entries.values().toArray()).toEqual([3, 1, 2])
})

test('keyBy and valueBy keep the last value, in the place of the first equal key', () => {
  expect(
    range(0, 5)
      .keyBy((n) => [n % 2])
      .toArray(),
  ).toEqual([
    [[0], 4],
    [[1], 3],
  ])
  expect(
    from([['a'], ['b'], ['a']])
      .valueBy((_, index) => index)
      .toArray(),
  ).toEqual([
    [['a'], 2],
    [['b'], 1],
  ])
})

// biome-ignore format: a table reads best with one row a line
test.each([
  ['splat', ['a', 1, 'b', [2], 'a', 3], [['a', 3], ['b', [2]]]],
  ['flat', [['a', [1]], 'b', 2], [['a', 1], ['b', 2]]],
  ['assoc', [['a', 1, 2], ['b'], ['a', 3]], [['a', [3]], ['b', []]]],
  ['multi', [['a', 1, 2], ['b'], ['a', 3]], [['a', [1, 2, 3]], ['b', []]]],
  ['auto', [['a', 1], ['b', 2]], [['a', 1], ['b', 2]]],
  ['auto', [['a', 1, 2], ['a', 3]], [['a', [1, 2, 3]]]],
  ['auto', [['a', 1], 'b'], [[['a', 1], 'b']]],
])('hashify(%o) reads %j', (mode, items, entries) => expect(from(items).hashify(mode).toArray()).toEqual(entries))

describe('fromObject', () => {
  test('gives the own enumerable fields, as they are at each run', () => {
    const record = Object.assign(Object.create({ inherited: 0 }), { fig: 3, 7: undefined, [Symbol.split]: 0 })
    const entries = fromObject(record)
    expect(entries.toArray()).toEqual([
      ['7', undefined],
      ['fig', 3],
    ])
    record.kiwi = 1
    expect(entries.last()).toEqual(['kiwi', 1])
  })

  test("keeps the order of a pivot's columns, and serves as a callback", () => {
    const rows = from([2024, 2023]).pivot(
      () => 'all',
      Number,
      (cell) => cell.count(),
    )
    expect(rows.flatMap(fromObject).keys().toArray()).toEqual(['key', '2024', '2023'])
  })

  refusesArguments([
    [() => fromObject(null), TypeError, 'fromObject needs an object, but got null'],
    [() => fromObject(Promise.resolve({})), TypeError, 'but got an instance of Promise'],
    [() => fromObject(new Map()), TypeError, 'from and fromAsync take iterables'],
    [() => fromObject({}, {}), TypeError, 'fromObject cannot use an object as argument 2'],
  ])
})

refusesArguments([[() => s.hashify('deep'), TypeError, 'hashify needs "splat" or "flat"']])

refusesData([[() => s.keys().first(), 'keys needs [key, value] entries, but got 1 at index 0']])
