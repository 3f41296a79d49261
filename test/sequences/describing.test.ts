import { from, fromAsync, range } from 'facets-ts'
import { expect, test } from 'vitest'

/** The description of one field that has these values. */
const describedAs = (values) =>
  from(values)
    .map((x) => ({ x }))
    .describe()
    .only()
const fieldsIn = (elements) =>
  from(elements)
    .describe()
    .map(({ field, type, count, missing }) => `${field} ${type} ${count} ${missing}`)
    .toArray()

test('gives the figures of each field, in a fixed order', async () => {
  const rows = await fromAsync([{ n: 1, s: 'b' }, { n: 4, s: 'a' }, { n: 4, s: '' }, { n: null }])
    .describe()
    .toArray()
  expect(rows.map(Object.values)).toEqual([
    ['n', 'number', 3, 1, 2, 1, 4, 3],
    ['s', 'text', 2, 2, 2, 'a', 'b', undefined],
  ])
  expect(Object.keys(rows[0]).join()).toBe('field,type,count,missing,distinct,min,max,mean')
  expect(from([]).describe().toArray()).toEqual([])
})

// biome-ignore format: a table reads best with one row a line
test.each([
  [[true, false, true], { type: 'boolean', distinct: 2, min: false, max: true, mean: undefined }],
  [[2n, 10n ** 20n], { type: 'bigint', min: 2n, max: 10n ** 20n, mean: 5e19 }],
  [[2, 4n], { type: 'number', min: 2, max: 4n, mean: 3 }],
  [[Number.NaN, 1, 2], { type: 'number', count: 3, min: 1, max: 2, mean: Number.NaN }],
  [[1, Infinity], { max: Infinity, mean: Infinity }],
  [new Array(10).fill(0.1), { mean: 0.1 }],
  [[new Date(5), new Date(Number.NaN), new Date(5), new Date(1)], { type: 'date', distinct: 3, min: new Date(1), max: new Date(5) }],
  [['2024-03-01', '2023-12-31T23:00', ''], { type: 'date', missing: 1, min: '2023-12-31T23:00', max: '2024-03-01', mean: undefined }],
  [['2024-01-01T01:00:00+09:00', '2023-12-31T20:00:00Z'], { min: '2024-01-01T01:00:00+09:00', max: '2023-12-31T20:00:00Z' }],
  [['2024-01-01T00:00:00.5Z', '2024-01-01T00:00:00Z'], { max: '2024-01-01T00:00:00.5Z' }],
  [['2023-02-30', '1234-56-789'], { type: 'text' }],
  [['2024-01-02', 'n/a', '2024-01-01'], { type: 'date or text', max: '2024-01-02' }],
  [[1, 'n/a', 3], { type: 'number or text', count: 3, distinct: 3, min: 1, max: 3, mean: 2 }],
  [['b', 404, 'a'], { type: 'text or number', min: 'a', max: 'b', mean: undefined }],
  [[[1], [1], [2]], { type: 'array', distinct: 2, min: undefined }],
  [[Symbol.iterator, String, new Map(), new URL('file:///a'), 1], { type: 'object or number', count: 5 }],
  [[null, undefined, ''], { type: 'empty', count: 0, missing: 3, distinct: 0, min: undefined, mean: undefined }],
])('describes %o', (values, figures) => expect(describedAs(values)).toMatchObject(figures))

test('names nested fields with dots, and counts a field as missing before it first appears', () => {
  const rows = [
    { req: null, id: 1 },
    { req: { ms: 5, peer: { ip: 'x' } }, tags: {} },
    { req: { ms: 7 }, late: 1 },
  ]
  expect(fieldsIn(rows)).toEqual([
    'req.ms number 2 1',
    'req.peer.ip text 1 2',
    'id number 1 2',
    'tags empty 0 3',
    'late number 1 2',
  ])
  expect(fieldsIn([{ a: 1 }, { a: { b: 2 } }])).toEqual(['a number or object 2 0', 'a.b number 1 1'])
})

test('describes plain values, pairs and instances', () => {
  class Point {
    x = 1
  }
  expect(fieldsIn([1, null, 2])).toEqual(['value number 2 1'])
  expect(fieldsIn([null])).toEqual(['value empty 0 1'])
  expect(fieldsIn([new Date(0)])).toEqual(['value date 1 0'])
  expect(
    fieldsIn([
      [{ a: 1 }, undefined],
      [{ a: 2 }, { b: 'x' }],
    ]),
  ).toEqual(['0.a number 2 0', '1.b text 1 1'])
  expect(fieldsIn([new Point()])).toEqual(['x number 1 0'])
})

test('ends on a cycle, and takes any name', () => {
  const node = JSON.parse('{ "__proto__": 1, "constructor": "c" }')
  node.self = node
  expect(fieldsIn([node])).toEqual(['__proto__ number 1 0', 'constructor text 1 0', 'self object 1 0'])
})

test('distinct is exact up to 10,000', () => {
  expect(describedAs(range(0, 10_000).cycle(2)).distinct).toBe(10_000)
  expect(describedAs(range(0, 10_001)).distinct).toBe(10_001)
})

test.each([
  ['whole numbers', (n) => n],
  ['fractions', (n) => n / 100],
  ['text', (n) => `user-${n}`],
  ['dates', (n) => new Date(n * 60_000)],
])('distinct is a close estimate of more %s', (_, make) => {
  for (const size of [12_000, 200_000]) {
    const { distinct } = describedAs(range(0, size).chain(range(0, 9_000)).map(make))
    expect(Math.abs(distinct / size - 1)).toBeLessThan(0.015)
  }
})
