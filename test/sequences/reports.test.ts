import { compare, descending, from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { fieldsOf } from '../../src/support/field-order.js'
import { adopt, engines, refusesArguments, refusesData } from './support.js'

const asIs = (value) => value
const count = (group) => group.count()

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))

  test('a rank is one more than the number of keys before it', () => {
    const keys = fc.array(fc.oneof(fc.nat(40), fc.constantFrom(null, undefined, Number.NaN, -0)), {
      maxLength: 400,
      size: 'max',
    })
    const agrees = (items, limit) => {
      const rows = items.map((key, id) => ({ key, id }))
      const rankOf = (row) => rows.filter((other) => compare(other.key, row.key) < 0).length + 1
      const expected = rows.toSorted((a, b) => compare(a.key, b.key)).map((row) => [row, rankOf(row)])
      const ranked = from(rows).withRank((row) => row.key)
      expect(ranked.toArray()).toEqual(expected)
      expect(ranked.first(limit)).toEqual(expected.slice(0, limit))
    }
    fc.assert(fc.property(keys, fc.nat(30), agrees), { numRuns: 8 })
  })

  test('ranks follow descending keys and keys of several parts', () => {
    const ranked = from(['fig', 'plum', 'pear', 'kiwi']).withRank((word) => [
      descending(word.length),
      word[0],
    ])
    expect(ranked.toArray()).toEqual([
      ['kiwi', 1],
      ['plum', 2],
      ['pear', 2],
      ['fig', 4],
    ])
  })

  test('a histogram puts each decimal in the bin that it is written in', () => {
    const widths = fc.constantFrom(1, 2, 5, 7, 10, 25, 30, 100, 250, 3_000)
    const thousandths = fc.array(
      fc.integer({ min: -300, max: 300 }).map((n) => n * 10),
      { minLength: 1, maxLength: 300, size: 'max' },
    )
    const agrees = (width, values) => {
      const bins = from(values)
        .tally((value) => Math.floor(value / width) + 0)
        .toMap()
      const [first, last] = from(bins.keys()).minmax()
      const expected = range(first, last + 1).map((bin) => [(bin * width) / 1_000, bins.get(bin) ?? 0])
      expect(
        from(values)
          .histogram(width / 1_000, (value) => value / 1_000)
          .toArray(),
      ).toEqual(expected.toArray())
    }
    fc.assert(fc.property(widths, thousandths, agrees), { numRuns: 15 })
  })

  test('a long pivot agrees with groups, and unpivot undoes it', async () => {
    const numbers = range(0, 3_000)
    const args = [(n) => ({ row: n % 150 }), (n) => `c${n % 7}`, (cell) => cell.sum()]
    const table = numbers.pivot(...args)
    const cells = table.unpivot(
      range(0, 7)
        .map((n) => `c${n}`)
        .toArray(),
    )
    expect(cells.toObject(({ row, name, value }) => [`${row} ${name}`, value])).toEqual(
      numbers
        .groupBy((n) => `${n % 150} c${n % 7}`)
        .mapValues((group) => from(group).sum())
        .toObject(),
    )
    expect(
      await numbers
        .async()
        .pivot(...args)
        .toArray(),
    ).toEqual(table.toArray())
  })
})

describe('histogram', () => {
  test.each([
    [
      [0.3, 0.1, 0.7 + 0.1],
      0.1,
      [
        [0.1, 1],
        [0.2, 0],
        [0.3, 1],
        [0.4, 0],
        [0.5, 0],
        [0.6, 0],
        [0.7, 1],
      ],
    ],
    [
      [-0, -0.5, null, 1n, undefined],
      1,
      [
        [-1, 1],
        [0, 1],
        [1, 1],
      ],
    ],
    [
      [3e-7, 4.5e-7],
      1e-7,
      [
        [3e-7, 1],
        [4e-7, 1],
      ],
    ],
    [
      [1, 2 / 3],
      1 / 3,
      [
        [2 / 3, 1],
        [1, 1],
      ],
    ],
    [[2.5e21], 1e21, [[2e21, 1]]],
    [[null], 1, []],
  ])('of %o by %d', (values, width, bins) => expect(from(values).histogram(width).toArray()).toEqual(bins))

  refusesArguments([
    [() => from([]).histogram(0), RangeError, 'histogram needs a width greater than 0, but got 0'],
    [() => from([]).histogram(Infinity), RangeError, 'but got Infinity'],
    [() => from([]).histogram(asIs), TypeError, 'but got a function'],
  ])
  refusesData([
    [
      () =>
        range(0, 1e9)
          .histogram(0.001, (n) => n * 500)
          .first(),
      'more than a million bins of 0.001 to go from 0 to 1000',
    ],
    [() => from([1e30]).histogram(1).first(), 'cannot tell bins of 1 apart near 1e+30'],
    [
      () => from([1, Infinity]).histogram(1).first(),
      'histogram needs finite numbers, but got Infinity at index 1',
    ],
    [() => from(['1']).histogram(1).first(), 'histogram needs numbers or bigints, but got "1" at index 0'],
  ])
})

describe('pivot', () => {
  const sales = from([
    { shop: 'b', year: 2024, n: 1 },
    { shop: 'a', year: 2023, n: 2 },
    { shop: 'b', year: 2024, n: 4 },
  ])

  test('has every column in every row, in the order first seen', () => {
    const rows = sales
      .pivot(
        ({ shop }) => ({ shop }),
        (sale) => sale.year,
        (cell) => cell.sum((sale) => sale.n),
      )
      .toArray()
    expect(rows).toStrictEqual([
      { shop: 'b', 2024: 5, 2023: undefined },
      { shop: 'a', 2024: undefined, 2023: 2 },
    ])
    expect(fieldsOf(rows[1])).toEqual(['shop', '2024', '2023'])
  })

  test('puts any other key in the field key, and takes a whole summary for a cell', () => {
    const rows = sales.pivot(
      (sale) => [sale.shop],
      () => null,
      (cell) => ({ n: cell.count() }),
    )
    expect(rows.first()).toEqual({ key: ['b'], null: { n: 2 } })
    expect(
      from([new Date(0)])
        .pivot(asIs, asIs, count)
        .first(),
    ).toEqual({ key: new Date(0), '1970-01-01T00:00:00.000Z': 1 })
  })

  test("takes the names of an object's own members as data", () => {
    const row = from(['__proto__', 'constructor'])
      .pivot(
        () => 0,
        asIs,
        (cell) => ({ n: cell.count() }),
      )
      .first()
    expect(Object.entries(row)).toEqual([
      ['key', 0],
      ['__proto__', { n: 1 }],
      ['constructor', { n: 1 }],
    ])
  })

  refusesData([
    [
      () => from(['key']).pivot(asIs, asIs, count).first(),
      'both a column and a field of the row key named "key"',
    ],
    [
      () =>
        from([[1]])
          .pivot(asIs, asIs, count)
          .first(),
      'pivot needs a column key that can name a field',
    ],
    [
      () =>
        from([1])
          .pivot(asIs, async () => 1, count)
          .first(),
      'pivot cannot wait for a promise',
    ],
    [() => from([1]).pivot(asIs, asIs, () => 1), 'pivot needs its plan to give endings'],
  ])
})

describe('unpivot', () => {
  test('keeps missing values, and follows records whose fields differ', () => {
    const rows = from([
      { id: 1, a: null },
      { b: 3, note: 'x' },
    ]).unpivot(['b', 'a'])
    expect(rows.toArray()).toStrictEqual([
      { id: 1, name: 'b', value: undefined },
      { id: 1, name: 'a', value: null },
      { note: 'x', name: 'b', value: 3 },
      { note: 'x', name: 'a', value: undefined },
    ])
    expect(from([]).unpivot(['a']).toArray()).toEqual([])
  })

  test('keeps the order of the other fields', () => {
    const row = from([2024, 2023, 2022])
      .pivot(() => 'k', asIs, count)
      .unpivot([2023])
      .first()
    expect(row).toEqual({ key: 'k', 2024: 1, 2022: 1, name: 2023, value: 1 })
    expect(fieldsOf(row)).toEqual(['key', '2024', '2022', 'name', 'value'])
  })

  test('may take the columns name and value themselves', () => {
    expect(
      from([{ name: 'x', value: 1 }])
        .unpivot(['name', 'value'])
        .last(),
    ).toEqual({ name: 'value', value: 1 })
  })

  test('a column need not be in every group', async () => {
    const rows = fromAsync([{ id: 1, a: 1 }, { id: 2 }]).pipeBy(
      (row) => row.id,
      (group) => group.unpivot(['a']),
    )
    expect(await rows.count()).toBe(2)
  })

  refusesArguments([
    [
      () => from([]).unpivot('a'),
      TypeError,
      'unpivot needs an array of one or more column names, but got "a"',
    ],
    [() => from([]).unpivot([]), TypeError, 'but got an array of 0'],
  ])
  refusesData([
    [
      () =>
        from([{ name: 'Ada', a: 1 }])
          .unpivot(['a'])
          .first(),
      'unpivot would overwrite the field "name"',
    ],
    [
      () =>
        from([{ id: 1, q1: 1 }])
          .unpivot(['q1', 'Q2'])
          .count(),
      'found "Q2" in no record: the fields are id, q1',
    ],
    [
      () =>
        from([[1]])
          .unpivot(['a'])
          .count(),
      'unpivot needs records, but got an array of 1 at index 0',
    ],
  ])
})

test('unpivot does not take what every object inherits for a field', () => {
  const teams = from([{ constructor: 'Lotus' }, {}])
  expect(
    teams
      .unpivot(['constructor'])
      .map(({ value }) => value)
      .toArray(),
  ).toEqual(['Lotus', undefined])
  expect(() => teams.unpivot(['valueOf']).toArray()).toThrow('in no record')
})

test.each([
  [1, '1'],
  [null, 'null'],
  [new Date(0), new Date(0).toJSON()],
])('pivot refuses the columns %o and %o, which have one name', (...keys) => {
  const table = from(keys).pivot(
    (_, index) => index,
    (key) => key,
    (cell) => cell.count(),
  )
  expect(() => table.toArray()).toThrow('pivot has two column keys with one name')
})
