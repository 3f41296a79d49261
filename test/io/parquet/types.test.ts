// A column keeps the type that it was read with while its values fit.
import { join } from 'node:path'
import { read, write } from 'facets-ts/node'
import { expect, test } from 'vitest'
import { logicalTypeOf } from '../../../src/io/formats/parquet/shapes.js'
import { folder } from '../../node/support.js'
import { fixture, footerOf } from './support.js'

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
