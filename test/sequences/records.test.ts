import { from, range, Tuple } from 'facets-ts'
import { formatCsv } from 'facets-ts/io'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const id = (row) => row.id

test('a summary becomes records that can be filtered', () => {
  const totals = range(0, 5).summarizeBy(
    (n) => n % 2,
    (g) => ({ total: g.sum() }),
  )
  expect(
    totals
      .asRecords()
      .select((r) => r.total > 5)
      .toArray(),
  ).toStrictEqual([{ key: 0, total: 6 }])
})

test.each([
  [['a', 1], { key: 'a', value: 1 }],
  [[undefined, 1], { key: undefined, value: 1 }],
  [[Tuple.of('a', 2), [3]], { key_1: 'a', key_2: 2, value: [3] }],
  [[{ a: 1 }, { a: { b: 2 } }], { a: 1, a_2: { b: 2 } }],
  [[1, 2, 3], { column_1: 1, column_2: 2, column_3: 3 }],
  [[{ a: 1 }, undefined], { a: 1 }],
  ['a', { value: 'a' }],
  [null, {}],
])('%j becomes %j', (element, record) => {
  expect(from([element]).asRecords().toArray()).toStrictEqual([record])
})

test('a missing key keeps its field', () => {
  const entries = from([
    ['a', { n: 1 }],
    [undefined, { n: 2 }],
  ])
  expect(entries.asRecords().last()).toStrictEqual({ key: undefined, n: 2 })
})

test('a record is passed on as it is, and no name changes the prototype', () => {
  const record = JSON.parse('{"__proto__":1}')
  const [same, flat] = from([record, ['k', record]]).asRecords()
  expect(same).toBe(record)
  expect(JSON.stringify(flat)).toBe('{"key":"k","__proto__":1}')
})

test('the left side has the first pick of the names, even if it is missing at first', async () => {
  const joined = from([{ id: 1 }]).fullJoin([{ id: 1 }, { id: 2 }], id)
  expect(await joined.reverse().async().asRecords().toArray()).toStrictEqual([
    { id: undefined, id_2: 2 },
    { id: 1, id_2: 1 },
  ])
})

test('a last side that is missing gives no fields, whichever element comes first', () => {
  const joined = from([{ id: 1 }, { id: 2 }]).leftJoin([{ id: 1, n: 5 }], id)
  const records = [{ id: 1, id_2: 1, n: 5 }, { id: 2 }]
  expect(joined.asRecords().toArray()).toStrictEqual(records)
  expect(joined.reverse().asRecords().toArray()).toStrictEqual(records.toReversed())
  expect(joined.drop(1).asRecords().sum('n')).toBe(0)
})

test('a name never stands for the left side in one record and for the right in another', async () => {
  const pairs = from([
    [{ a: 1 }, { note: 'right' }],
    [{ a: 2, note: 'left' }, { note: 'right' }],
  ])
  expect(await formatCsv(pairs).join('')).toBe('a,note,note_2\n1,,right\n2,left,right\n')
  expect(() => pairs.asRecords().toArray()).toThrow('"note" first appears on the left')
})

test('it does not wait for a match, nor for ever for a key', () => {
  const rows = range(0).map((id) => ({ id }))
  expect(rows.leftJoin([], id).asRecords().first()).toEqual({ id: 0 })
  const keyless = rows.map((row) => [undefined, row])
  expect(keyless.asRecords().first()).toEqual({ id: 0 })
})

test('its records are written as the elements would be', async () => {
  const side = (fields) => fc.option(fc.record(fields, { noNullPrototype: true }), { nil: undefined })
  const n = fc.nat(9)
  const pairs = fc.tuple(fc.tuple(side({ id: n, 7: n }), side({ id: n, key: n })), side({ id: n, 3: n }))
  const whole = [
    [
      { id: 1, 7: 1 },
      { id: 1, key: 1 },
    ],
    { id: 1, 3: 1 },
  ]
  const property = fc.asyncProperty(fc.array(pairs), async (some) => {
    const elements = from([...some.filter((pair) => pair.flat().some(Boolean)), whole])
    expect(await formatCsv(elements.asRecords()).join('')).toBe(await formatCsv(elements).join(''))
  })
  await fc.assert(property)
})
