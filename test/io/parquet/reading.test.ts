import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { read as readBlob } from 'facets-ts/io'
import { read, sniff } from 'facets-ts/node'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { describe, expect, test } from 'vitest'
import { fieldsOf } from '../../../src/support/field-order.js'
import { file } from '../../node/support.js'
import { bytesOf, fixture, made } from './support.js'

const rowsOf = (name, options?) => read(fixture(name), options).toArray()
const columnOf = (name, column, options?) =>
  read(fixture(name), { only: [column], ...options })
    .map((row) => row[column])
    .toArray()
const valuesOf = (blob, options?) =>
  readBlob(blob, options)
    .map(({ x }) => x)
    .toArray()

describe('values', () => {
  test.each([
    ['text', 'text', 'Åse', ''],
    ['2024', 'number', -128, 127],
    ['unsigned', 'number', 4294967295, 0],
    ['fits', 'number', 2 ** 53 - 1, 1 - 2 ** 53],
    ['large', 'bigint', 9007199254740993n, 1n],
    ['largest', 'bigint', 2n ** 64n - 1n, 1n],
    ['double', 'number', 0.1, NaN, -Infinity],
    ['float', 'number', 1.5, -2],
    ['yes', 'boolean', true, false],
    ['price', 'number', -694.48, 0.07],
    ['roomy', 'number', 1234.1, -3e-18],
    ['whole', 'bigint', -12345678901234567890123n, 2n],
    ['bytes', 'bytes', Uint8Array.of(255, 0), Uint8Array.of(97, 98)],
    ['unmarked', 'text', 'ab', 'é'],
    ['id', 'text', '00112233-4455-6677-8899-aabbccddeeff'],
    ['size', 'text', 'M', 'S'],
    ['span', 'record', { months: 14, days: 3, milliseconds: 2000 }],
    ['json', 'json', { a: [1, null] }, 'x'],
  ])('%s', async (name, type, ...values) => {
    expect(await columnOf('simple', name)).toEqual([values[0], values[1], values[2]])
    expect((await sniff(fixture('simple'), { only: [name] })).columns).toContainEqual({ name, type })
  })

  test('columns keep their order', async () => {
    const columnData = ['name', '2024'].map((name) => ({ name, data: [1] }))
    const row = await readBlob(new Blob([parquetWriteBuffer({ columnData })])).first()
    expect(fieldsOf(row)).toEqual(['name', '2024'])
  })

  test.each([
    ['types', 'half', 0.5, -65504],
    ['types', 'fixed', Uint8Array.of(0, 1), Uint8Array.of(97, 98)],
    ['types', 'price', 0, -1.5],
    ['types', 'nothing', undefined, undefined],
    ['encodings', 'delta', 5, 1 - 2 ** 53, undefined, 2 ** 53 - 1],
    ['encodings', 'prefixed', 'apple', 'apply', undefined, 'b'],
    ['encodings', 'lengths', '', 'Åse', undefined, 'x'],
    ['encodings', 'split', 0.1, -2.5, undefined, 1e-40],
    ['encodings', 'flags', [true, false], [], undefined, [null]],
  ])("Arrow's %s: %s", async (name, column, ...values) => {
    expect(await columnOf(`arrow-${name}`, column)).toEqual(values)
  })

  test('a decimal that a number cannot hold is refused until bigIntegers says what to do', async () => {
    await expect(rowsOf('simple')).rejects.toThrow(
      `simple.parquet, record 1: "123456789012345.678" in column "long" has more digits than a number holds. Pass { bigIntegers: 'text' } or { bigIntegers: 'round' }`,
    )
    expect((await rowsOf('simple', { doubts: 'text' }))[1]).toMatchObject({ large: 1n, long: '-0.500' })
    expect((await rowsOf('simple', { bigIntegers: 'text' }))[1]).toMatchObject({ large: '1', long: '-0.500' })
    expect((await rowsOf('simple', { bigIntegers: 'round' }))[1]).toMatchObject({ large: 1, long: -0.5 })
  })

  test('rows that are equal in the file do not share an object', async () => {
    const schema = [{ name: 'x', type: 'BYTE_ARRAY', converted_type: 'JSON' }]
    const [first, second] = await valuesOf(made(schema, [[1], [1]], { encoding: 'RLE_DICTIONARY' }))
    expect(first).toEqual(second)
    expect(first).not.toBe(second)
  })

  test('geometry is GeoJSON', async () => {
    expect(await columnOf('geometry', 'g')).toEqual([
      { type: 'Point', coordinates: [1, 2] },
      { type: 'MultiPolygon', coordinates: JSON.parse('[[[[0, 0], [1, 0], [0, 1], [0, 0]]]]') },
    ])
  })

  test('nested columns', async () => {
    expect(await rowsOf('nested')).toEqual([
      {
        user: { name: 'a', id: 1, home: { city: 'Oslo', since: '2020-01-02' } },
        ids: [1n, null, 9007199254740993n],
        grid: [[1, 2], [], null],
        items: [{ price: 1.1 }, null],
        tags: JSON.parse('{"a":1,"__proto__":2}'),
        byDay: [{ key: '2020-01-02', value: 'x' }],
      },
      { user: { name: null, id: 2, home: null }, ids: [], grid: [[3]], items: [], tags: {}, byDay: [] },
      {},
    ])
  })

  test('in an older list, a repeated group whose one field is repeated stays a record', async () => {
    const list = (name) => [
      { name, repetition_type: 'REQUIRED', num_children: 1, converted_type: 'LIST' },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    ]
    const leaf = { name: 'n', type: 'INT32', repetition_type: 'REQUIRED' }
    // A list of lists has the same levels.
    function edit(file) {
      file.schema = [...file.schema.slice(0, 3), { ...leaf, repetition_type: 'REPEATED' }]
      file.row_groups[0].columns[0].meta_data.path_in_schema = ['x', 'list', 'n']
    }
    const older = made([...list('x'), ...list('element'), leaf], [[[1, 2], []]], { edit })
    expect(await valuesOf(older)).toEqual([[{ n: [1, 2] }, { n: [] }]])
  })

  test('a variant has the values that columns would have, shredded or not', async () => {
    const c = { day: '2024-03-05', time: '2024-03-05T08:00:00.000Z', price: 1.1 }
    expect(await columnOf('variant', 'v')).toEqual([{ a: 1, b: ['x'], c }, [c]])
  })

  test.each([
    ['decimal', '123456789012345.678', 123456789012345.67],
    ['nanos', '2024-03-05T09:00:00.123456789', '2024-03-05T09:00:00.123456'],
  ])(
    'what is too long in a variant is refused until bigIntegers says what to do: %s',
    async (name, text, round) => {
      await expect(rowsOf(`variant-${name}`)).rejects.toThrow(
        new RegExp(`column "v".* ${text} has more digits.*bigIntegers`),
      )
      for (const [bigIntegers, c] of Object.entries({ text, round }))
        expect(await columnOf(`variant-${name}`, 'v', { bigIntegers })).toEqual([{ a: 1, b: ['x'], c }, [c]])
    },
  )

  test('one late value, or one in another file, makes the whole column bigints', async () => {
    expect(new Set(await columnOf('groups', 'late'))).toEqual(new Set([0n, 1n, 9007199254740993n]))
    const paths = ['small', 'groups'].map(fixture)
    expect(await read(paths).first()).toStrictEqual({ late: 7n, other: 'x', n: undefined, key: undefined })
    expect(await read(paths.toReversed()).last()).toMatchObject({ late: 7n })
  })

  test('a file with no statistics is read ahead', async () => {
    const values = (data) =>
      readBlob(made([{ name: 'x', type: 'INT64' }], data, { statistics: false, rowGroupSize: 1 })).toArray()
    expect(await values([1n, 2n])).toEqual([{ x: 1 }, { x: 2 }])
    expect(await values([1n, 2n ** 53n])).toEqual([{ x: 1n }, { x: 2n ** 53n }])
  })
})

describe('times', () => {
  test.each([
    ['times', 'day', '2024-02-29', '1969-12-31', undefined],
    ['times', 'seconds', '2001-01-01T00:01:00', '1900-03-01T23:59:59', undefined],
    ['times', 'millis', '2001-01-01T00:01:00.25', '1969-12-31T23:59:59.999', undefined],
    ['times', 'micros', '2001-01-01T00:01:00.000001', '1969-12-31T23:59:59.5', '9999-12-31T00:00:00'],
    ['times', 'nanos', '2001-01-01T00:01:00.123456789', '1960-01-01T00:00:00', undefined],
    ['times', 'zoned', '2000-12-31T22:01:00.000Z', '2001-06-01T12:00:00.500Z', undefined],
    ['times', 'clock', '09:05', '23:59:59.12', undefined],
    ['times', 'endless', 'infinity', '-infinity', undefined],
    ['arrow-types', 'clock', '00:00', '00:00:01.5'],
    ['arrow-types', 'oslo', '1970-01-01T00:00:00.000000Z', '1970-01-01T00:00:00.000001Z'],
    ['arrow-int96', 'at', '2024-03-05T09:00:00.000Z', '1600-01-01T00:00:00.000Z', undefined],
  ])('%s: %s', async (name, column, ...values) => {
    expect(await columnOf(name, column)).toEqual(values)
  })

  test('a bare converted type, and INT96, are in UTC whatever the zone', async () => {
    const zone = 'Asia/Tokyo'
    const bare = (converted_type) =>
      valuesOf(made([{ name: 'x', type: 'INT64', converted_type }], [1000n]), { zone })
    expect(await bare('TIMESTAMP_MILLIS')).toEqual(['1970-01-01T00:00:01.000Z'])
    expect(await bare('TIMESTAMP_MICROS')).toEqual(['1970-01-01T00:00:00.001Z'])
    expect((await columnOf('arrow-int96', 'at', { zone }))[0]).toBe('2024-03-05T09:00:00.000Z')
  })

  test('a local time is moved to UTC by a zone, as in CSV', async () => {
    expect((await columnOf('times', 'millis', { zone: 'Asia/Tokyo' }))[0]).toBe('2000-12-31T15:01:00.250Z')
  })

  test('times join with those of CSV, and several files have one count of digits', async () => {
    const csv = file('zoned,seconds\n2001-01-01 00:01+02:00,2001-01-01 00:01\n')
    const keyOf = (row) => [row.zoned, row.seconds]
    expect(await read(fixture('times')).innerJoin(read(csv), keyOf, keyOf).count()).toBe(1)
    const micros = (data) => made([{ name: 'x', type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }], data)
    expect(await valuesOf([micros([0n]), micros([1n])])).toEqual([
      '1970-01-01T00:00:00.000000Z',
      '1970-01-01T00:00:00.000001Z',
    ])
  })

  test('a year past 9999 or before 0 has a sign', async () => {
    const days = made([{ name: 'x', type: 'INT32', converted_type: 'DATE' }], [2_932_897, -719_529])
    expect(await valuesOf(days)).toEqual(['+010000-01-01', '-000001-12-31'])
  })
})

describe('sources', () => {
  test.each(['gzip', 'brotli', 'lz4_raw', 'uncompressed'])('the codec %s', async (codec) => {
    expect(await rowsOf(codec)).toEqual([{ text: 'ab'.repeat(50) }])
  })

  test('a file with no rows has columns', async () => {
    expect(await rowsOf('empty')).toEqual([])
    expect((await sniff(fixture('empty'))).columns.map(({ name }) => name)).toEqual(['n', 'key'])
  })

  test('a blob, a stream, gzip and a file with no extension are known by their bytes', async () => {
    const bytes = bytesOf('groups')
    const expected = await rowsOf('groups')
    expect(expected.map(({ n }) => n)).toEqual([...Array(5000).keys()])
    expect(await readBlob(new Blob([bytes])).toArray()).toEqual(expected)
    expect(await readBlob(new Blob([bytes]).stream()).toArray()).toEqual(expected)
    expect(await read(Readable.from([bytes.subarray(0, 3), bytes.subarray(3)])).toArray()).toEqual(expected)
    expect(await read(file(gzipSync(bytes), 'a.parquet.gz')).toArray()).toEqual(expected)
    expect(await read(file(bytes, 'part-0')).toArray()).toEqual(expected)
  })

  test('text that is not UTF-8, and a number too long for JSON, are errors', async () => {
    const marked = (type, bytes) =>
      readBlob(made([{ name: 'x', type: 'BYTE_ARRAY', logical_type: { type } }], [bytes])).count()
    await expect(marked('STRING', Uint8Array.of(255))).rejects.toThrow(/column "x".*not UTF-8/)
    await expect(marked('JSON', Buffer.from('[9007199254740993]'))).rejects.toThrow(/column "x".*bigIntegers/)
  })
})

describe('parts of a file', () => {
  test('only picks columns and nested fields', async () => {
    const [first] = await rowsOf('nested', { only: ['user.home.city', 'grid'] })
    expect(first).toStrictEqual({ user: { home: { city: 'Oslo' } }, grid: [[1, 2], [], null] })
  })

  test('the other columns are not read', async () => {
    const damaged = file(bytesOf('groups').fill(7, 4, 20), 'bad.parquet')
    expect(await read(damaged, { only: ['key'] }).count((row) => row.key === 'k0')).toBe(1667)
  })
})
