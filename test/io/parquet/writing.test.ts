import * as fs from 'node:fs'
import { join } from 'node:path'
import { from, fromAsync, range } from 'facets-ts'
import { read, write } from 'facets-ts/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { folder } from '../../node/support.js'
import { footerOf } from './support.js'

const path = join(folder, 'out.parquet')
const footer = () => footerOf(path)
const typeOfFirst = () => footer().schema[1].logical_type?.type ?? footer().schema[1].type

async function roundTrip(items, options?) {
  await write(path, items, { onWarning() {}, ...options })
  return read(path).toArray()
}
const column = async (values) => (await roundTrip(values.map((x) => ({ x })))).map(({ x }) => x)

const text = fc.string({ unit: 'binary', maxLength: 30 })
const orNull = (values) => fc.option(values, { freq: 4 })
const moment = fc.date({ min: new Date('0100-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
const local = (date) => date.toISOString().replace(/(?:\.000|(?<=\.\d+?)0*)Z/, '')

test.each([
  ['booleans', fc.boolean()],
  ['integers', fc.maxSafeInteger()],
  ['floats', fc.double()],
  ['few floats', fc.constantFrom(0, -0, NaN, 0.5)],
  ['text', text],
  ['days', moment.map((date) => date.toISOString().slice(0, 10))],
  ['local times', moment.map(local)],
  ['times in UTC', moment.map((date) => date.toISOString())],
  ['times of day', moment.map((date) => local(date).slice(11).replace(/:00$/, ''))],
  ['lists', fc.array(orNull(fc.array(orNull(fc.integer()))))],
  [
    'records',
    fc.record(
      { a: orNull(text), b: orNull(fc.array(orNull(fc.record({ c: orNull(fc.boolean()) })))) },
      { noNullPrototype: true },
    ),
  ],
  ['mixed values', fc.oneof(text, fc.integer(), fc.boolean(), fc.array(fc.oneof(text, fc.nat())))],
])('%s come back the same', async (_, values) => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(values, { nil: undefined }), { maxLength: 60, size: 'max' }),
      async (list) => {
        expect(await column(list)).toEqual(list)
      },
    ),
    { numRuns: 25 },
  )
})

test('a field that a record lacks becomes null', async () => {
  expect(await column([{ a: 1 }, { b: 2 }])).toEqual([
    { a: 1, b: null },
    { a: null, b: 2 },
  ])
})

test('a value is taken as it is when it comes', async () => {
  const reused = { n: 0 }
  expect(await roundTrip(range(0, 2).map((n) => ({ x: Object.assign(reused, { n }) })))).toEqual([
    { x: { n: 0 } },
    { x: { n: 1 } },
  ])
})

test('a timestamp has a converted type too', async () => {
  await roundTrip([{ local: '2024-03-05T09:00:00', utc: new Date(0) }])
  const types = footer()
    .schema.slice(1)
    .map(({ converted_type, logical_type }) => [converted_type, logical_type.isAdjustedToUTC])
  expect(types).toEqual([
    ['TIMESTAMP_MICROS', false],
    ['TIMESTAMP_MICROS', true],
  ])
})

test.each([
  [[1, 2], 'INT64'],
  [[1, 0.5], 'DOUBLE'],
  [[2n ** 63n - 1n, -(2n ** 63n)], 'INT64'],
  [[2n ** 63n, -(10n ** 37n)], 'DECIMAL'],
  [['2024-02-29'], 'DATE'],
  [['2023-02-29'], 'STRING'],
  [['2024-02'], 'STRING'],
  [['09:00', '23:59:59.5', '24:00'], 'TIME'],
  [['09:00:00'], 'STRING'],
  [['2024-02-29T01:02:03.500Z'], 'TIMESTAMP'],
  [['2024-02-29T01:02:03.123456789'], 'TIMESTAMP'],
  [['2524-02-29T01:02:03.123456789'], 'STRING'],
  [['2024-02-29T01:02:03.50'], 'STRING'],
  [['2024-02-29 01:02:03'], 'STRING'],
  [['2024-02-29', '2024-02-29T01:02:03'], 'STRING'],
  [['infinity'], 'STRING'],
  [['', '2024-02-29'], 'STRING'],
  [[undefined], 'NULL'],
  [[{}], 'JSON'],
  [[1, JSON.parse('{"__proto__":1}')], 'JSON'],
  [[Uint8Array.of(0, 255)], 'BYTE_ARRAY'],
  [[JSON.parse('{"__proto__":1,"constructor":2}')], undefined],
  [
    range(0, 300)
      .map((n) => ({ [`k${n}`]: n }))
      .toArray(),
    'JSON',
  ],
])('the type of a column: %#', async (values, type) => {
  expect(await column(values)).toEqual(values)
  expect(typeOfFirst()).toBe(type)
})

test('dates, collections and instances are written as their nearest', async () => {
  const record = {
    at: new Date(1500),
    set: new Set([1]),
    map: new Map([[1, 'a']]),
    url: new URL('https://example.com'),
  }
  expect(await roundTrip([record])).toEqual([
    { at: '1970-01-01T00:00:01.500Z', set: [1], map: [{ key: 1, value: 'a' }], url: 'https://example.com/' },
  ])
})

test('a column, a type or a first value may come after the first row group', async () => {
  const last = { n: 0.5, empty: 'x', mixed: 'one', late: [true] }
  const items = range(0, 120_000)
    .map((n) => ({ n, empty: null, mixed: 1 }))
    .toArray()
    .concat([last])
  const warnings = []
  await write(path, fromAsync(items), { onWarning: (warning) => warnings.push(warning) })
  expect(warnings).toEqual([
    'no one type holds all the values of the column "mixed", so they are stored as JSON',
  ])
  expect(await read(path).first()).toEqual({ n: 0, mixed: 1 })
  expect(await read(path).last()).toEqual(last)
  expect(footer().row_groups.length).toBe(2)
})

test.each([
  [[() => 1], 'the column "x" of row 1 cannot be written as Parquet: it has a function'],
  [[1, Promise.resolve()], 'of row 2 cannot be written as Parquet: it has an instance of Promise'],
  [[new Date(NaN)], 'an invalid date'],
  [['\ud800'], 'half of a surrogate pair'],
  [
    [2n ** 60n, 0.5],
    'no one type holds all its values, so only JSON would do, which cannot hold 1152921504606846976n',
  ],
  [[10n ** 38n], `cannot hold ${10n ** 38n}n`],
  [['a', NaN], 'only JSON would do, which cannot hold NaN'],
  [['a', new Date(0)], 'cannot hold an instance of Date'],
])('what would change is refused, and the old file stays: %#', async (values, problem) => {
  fs.writeFileSync(path, 'old')
  await expect(column(values)).rejects.toThrow(problem)
  expect(fs.readFileSync(path, 'utf8')).toBe('old')
})

test('elements become rows as they do in CSV', async () => {
  const orders = from([{ city: 'Oslo', user: { id: 1 } }])
  expect(await roundTrip(orders, { flatten: true })).toEqual([{ city: 'Oslo', 'user.id': 1 }])
  const summary = orders.summarizeBy(
    (order) => order.city,
    (group) => ({ n: group.count() }),
  )
  expect(await roundTrip(summary)).toEqual([{ key: 'Oslo', n: 1 }])
  expect(await roundTrip([['a', 1]])).toEqual([{ key: 'a', value: 1 }])
  expect(await roundTrip([], { columns: ['a'] })).toEqual([])
  expect(footer().schema[1].name).toBe('a')
})

test('a file that has no columns brings a warning', async () => {
  const warnings = []
  expect(await roundTrip([], { onWarning: (warning) => warnings.push(warning) })).toEqual([])
  expect(warnings).toEqual([expect.stringContaining('the Parquet file has no columns')])
})
