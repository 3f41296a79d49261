// A column keeps the type that it was read with while its values fit.
import { join } from 'node:path'
import { from } from 'facets-ts'
import { read, write } from 'facets-ts/node'
import { expect, test } from 'vitest'
import { logicalTypeOf } from '../../../src/io/formats/parquet/shapes.js'
import { file, folder } from '../../node/support.js'
import { fixture, footerOf, made } from './support.js'

const path = join(folder, 'out.parquet')

const schemaOf = (path) =>
  footerOf(path)
    .schema.slice(1)
    .map((element) => ({
      name: element.name,
      type: element.type,
      length: element.type === 'FIXED_LEN_BYTE_ARRAY' && element.type_length,
      repetition: element.repetition_type,
      logical: logicalTypeOf(element),
    }))

const copied = ['simple', 'times', 'nested', 'groups', 'geometry', 'arrow-types', 'arrow-encodings']

test.each(copied)('a copy of %s has its values and its types', async (name) => {
  for (const bigIntegers of name === 'simple' ? ['text'] : [undefined, 'text']) {
    await write(path, read(fixture(name), { bigIntegers }))
    expect(await read(path, { bigIntegers }).toArray()).toEqual(
      await read(fixture(name), { bigIntegers }).toArray(),
    )
    expect(schemaOf(path)).toEqual(schemaOf(fixture(name)))
  }
})

test.each([
  ['variant', { type: 'VARIANT' }],
  ['arrow-int96', { type: 'TIMESTAMP', unit: 'MICROS', isAdjustedToUTC: true }],
])('a copy of %s has its values, in the nearest type', async (name, logical) => {
  await write(path, read(fixture(name)))
  expect(await read(path).toArray()).toEqual(await read(fixture(name)).toArray())
  expect(schemaOf(path)[0].logical).toEqual(logical)
})

test("Arrow's own notes are kept only while they are true", async () => {
  const keysAfter = async (options) => {
    await write(path, read(fixture('arrow-types'), options))
    return footerOf(path).key_value_metadata?.map(({ key }) => key)
  }
  expect(await keysAfter({})).toEqual(['ARROW:schema'])
  expect(await keysAfter({ only: ['span'] })).toBeUndefined()
  expect(await keysAfter({ columns: { span: 'text' } })).toBeUndefined()
})

/** Each column's logical type, or else the one that it is stored as. */
async function typesAfter(items, options?) {
  await write(path, items, options)
  return typesIn(path)
}

const typesIn = (path) =>
  Object.fromEntries(schemaOf(path).map(({ name, type, logical }) => [name, logical?.type ?? type]))

const only = ['price', 'float', 'id']
const kept = { float: 'FLOAT', price: 'DECIMAL', id: 'UUID' }
const simple = (options?) => read(fixture('simple'), { only, ...options })

test('types are kept through filters, sorts and joins, and when no row is left', async () => {
  expect(
    await typesAfter(
      simple()
        .drop(1)
        .sortBy((row) => row.float ?? 0),
    ),
  ).toEqual(kept)
  expect(await typesAfter(simple().select(() => false))).toEqual(kept)
  expect(await typesAfter(read(fixture('empty')))).toEqual({ n: 'INTEGER', key: 'STRING' })
  const joined = from([{ n: 1.5 }])
    .async()
    .innerJoin(
      simple(),
      (row) => row.n,
      (row) => row.float,
    )
  expect(await typesAfter(joined)).toEqual({ n: 'DOUBLE', ...kept })
  await write(
    path,
    read(fixture('nested')).select(() => false),
  )
  expect(schemaOf(path)).toEqual(schemaOf(fixture('nested')))
})

test('a side of a join that is first met after many rows keeps its types', async () => {
  const left = from(Array.from({ length: 3000 }, (_, at) => ({ n: at === 2999 ? 1.5 : 0 })))
  const joined = left.async().leftJoin(
    simple(),
    (row) => row.n,
    (row) => row.float,
  )
  expect(await typesAfter(joined)).toEqual({ n: 'DOUBLE', ...kept })
})

test.each([
  ['price', 12.5, 'DECIMAL'],
  ['price', 0.125, 'DOUBLE'],
  ['price', 1e7, 'INT64'],
  ['float', 0.1, 'FLOAT'],
  ['float', 0.123456789, 'DOUBLE'],
  ['id', 'none', 'STRING'],
])('a copy in which %s is %s is written as %s', async (name, value, type) => {
  const changed = simple({ keepText: true }).map((row) => ({ ...row, [name]: value }))
  expect(await typesAfter(changed)).toEqual({ ...kept, [name]: type })
  expect((await read(path).first())[name]).toBe(value)
})

test('a column is required for as long as it has no null', async () => {
  const required = () => read(made([{ name: 'x', type: 'INT32', repetition_type: 'REQUIRED' }], [1, 2]))
  await write(path, required())
  expect(schemaOf(path)[0]).toMatchObject({ type: 'INT32', repetition: 'REQUIRED' })
  await write(path, [...(await required().toArray()), { y: 1 }])
  expect(schemaOf(path)[0]).toMatchObject({ type: 'INT32', repetition: 'OPTIONAL' })
})

const sales = () =>
  file(`shop,amount,count,note,day,at,clock,paid,nothing
a,10,1,2024-03-05,2024-03-05,2024-03-05 09:00,09:00,true,
b,10.5,2,late,2024-03-06,2024-03-05 10:00,10:30,false,
c,,,,,,,,
`)
// biome-ignore format: a line of names would be as long
const salesTypes = {
  shop: 'STRING', amount: 'DOUBLE', count: 'INT64', note: 'STRING', day: 'DATE', at: 'TIMESTAMP', clock: 'TIME',
  paid: 'BOOLEAN', nothing: 'STRING',
}

test.each(['a', 'c', 'none'])(
  "a column from CSV has its layout's type, when the shop left is %s",
  async (shop) => {
    expect(
      await typesAfter(read(sales(), { columns: { note: 'text' } }).select((row) => row.shop === shop)),
    ).toEqual(salesTypes)
  },
)

test('all the files of a split output have one schema', async () => {
  const rows = [
    { shop: 'a', amount: 10 },
    ...Array(2000).fill({ shop: 'b', amount: 1 }),
    { shop: 'c', amount: 10.5, late: 'x' },
  ]
  await write(join(folder, 'shop-{shop}.parquet'), rows)
  for (const shop of 'abc')
    expect(typesIn(join(folder, `shop-${shop}.parquet`))).toEqual({
      shop: 'STRING',
      amount: 'DOUBLE',
      late: 'STRING',
    })
  expect(await read(join(folder, 'shop-*.parquet')).sum((row) => row.amount)).toBe(2020.5)
})
