// The fixtures are DuckDB's. See make.js beside them.
import * as fs from 'node:fs'
import { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { read as readBlob } from 'facets-ts/io'
import { read, sniff } from 'facets-ts/node'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { describe, expect, test } from 'vitest'
import { Input } from '../../../src/io/bytes/input.js'
import { parquetFormat } from '../../../src/io/formats/parquet/format.js'
import { nodeSource } from '../../../src/node/reading/streams.js'
import { fieldsOf } from '../../../src/support/field-order.js'
import { file } from '../../node/support.js'

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url))
const bytesOf = (name) => fs.readFileSync(fixture(name))
const quiet = { onWarning() {} }
const rowsOf = (name, options?) => read(fixture(`${name}.parquet`), { ...quiet, ...options }).toArray()
const columnOf = async (name, column, options?) => (await rowsOf(name, options)).map((row) => row[column])

/** A file of one column, for what DuckDB does not write. */
function made(schema, data, options?) {
  const columnData = [{ name: 'x', data }]
  const root = { name: 'root', num_children: 1 }
  return file(
    new Uint8Array(parquetWriteBuffer({ schema: [root, ...schema], columnData, ...options })),
    'made.parquet',
  )
}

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
    ['long', 'text', '123456789012345.678', '-0.500'],
    ['whole', 'bigint', -12345678901234567890123n, 2n],
    ['bytes', 'bytes', Uint8Array.of(255, 0), Uint8Array.of(97, 98)],
    ['unmarked', 'text', 'ab', 'é'],
    ['id', 'text', '00112233-4455-6677-8899-aabbccddeeff'],
    ['size', 'text', 'M', 'S'],
    ['span', 'record', { months: 14, days: 3, milliseconds: 2000 }],
    ['json', 'json', { a: [1, null] }, 'x'],
  ])('%s', async (name, type, ...values) => {
    expect(await columnOf('simple', name)).toEqual([values[0], values[1], values[2]])
    expect((await sniff(fixture('simple.parquet'))).columns).toContainEqual({ name, type })
  })

  test('columns keep their order', async () => {
    const columnData = ['name', '2024'].map((name) => ({ name, data: [1] }))
    const row = await readBlob(new Blob([parquetWriteBuffer({ columnData })])).first()
    expect(fieldsOf(row)).toEqual(['name', '2024'])
  })

  test('long decimals bring a warning, which bigIntegers settles', async () => {
    const warnings = []
    const onWarning = (warning) => warnings.push(warning)
    expect((await rowsOf('simple', { onWarning, bigIntegers: 'text' }))[1]).toMatchObject({
      large: '1',
      long: '-0.500',
    })
    expect((await rowsOf('simple', { onWarning, bigIntegers: 'round' }))[1]).toMatchObject({
      large: 1,
      long: -0.5,
    })
    expect(warnings).toEqual([])
    await rowsOf('simple', { onWarning })
    expect(warnings).toEqual([expect.stringContaining('column "long" has decimals with more digits')])
  })

  test('times are spelt as in the CSV of the same table', async () => {
    const rows = await read(fixture('times.csv'), { infer: false }).toArray()
    const filled = (row) => Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== ''))
    expect(await rowsOf('times')).toEqual(rows.map(filled))
  })

  test('times are as read gives them from that CSV, guessed or declared', async () => {
    const only = ['day', 'seconds', 'millis', 'zoned']
    const columns = Object.fromEntries(only.map((name) => [name, 'date']))
    for (const options of [{ only }, { only, columns }, { only, columns, zone: 'Asia/Tokyo' }]) {
      const fromCsv = await read(fixture('times.csv'), { ...quiet, ...options }).first(2)
      expect((await rowsOf('times', options)).slice(0, 2)).toEqual(fromCsv)
    }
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

  test('a variant is read with a warning', async () => {
    const warnings = []
    const [{ v }] = await rowsOf('variant', { onWarning: (warning) => warnings.push(warning) })
    expect(v).toEqual({ a: 1, b: ['x'] })
    expect(warnings).toEqual([expect.stringContaining('is a VARIANT')])
  })

  test('one late value, or one in another file, makes the whole column bigints', async () => {
    expect(new Set(await columnOf('groups', 'late'))).toEqual(new Set([0n, 1n, 9007199254740993n]))
    const paths = ['small.parquet', 'groups.parquet'].map(fixture)
    expect(await read(paths).first()).toStrictEqual({ late: 7n, other: 'x', n: undefined, key: undefined })
    expect(await read(paths.toReversed()).last()).toMatchObject({ late: 7n })
  })

  test('a file with no statistics is read ahead', async () => {
    const values = (data) =>
      read(made([{ name: 'x', type: 'INT64' }], data, { statistics: false, rowGroupSize: 1 })).toArray()
    expect(await values([1n, 2n])).toEqual([{ x: 1 }, { x: 2 }])
    expect(await values([1n, 2n ** 53n])).toEqual([{ x: 1n }, { x: 2n ** 53n }])
  })
})

describe('sources', () => {
  test.each(['gzip', 'brotli', 'lz4_raw', 'uncompressed'])('the codec %s', async (codec) => {
    expect(await rowsOf(codec)).toEqual([{ text: 'ab'.repeat(50) }])
  })

  test('a file with no rows has columns', async () => {
    expect(await rowsOf('empty')).toEqual([])
    expect((await sniff(fixture('empty.parquet'))).columns.map(({ name }) => name)).toEqual(['n', 'key'])
  })

  test('a blob, a stream, gzip and a file with no extension are known by their bytes', async () => {
    const bytes = bytesOf('groups.parquet')
    const expected = await rowsOf('groups')
    expect(expected.map(({ n }) => n)).toEqual([...Array(5000).keys()])
    expect(await readBlob(new Blob([bytes])).toArray()).toEqual(expected)
    expect(await readBlob(new Blob([bytes]).stream()).toArray()).toEqual(expected)
    expect(await read(Readable.from([bytes.subarray(0, 3), bytes.subarray(3)])).toArray()).toEqual(expected)
    expect(await read(file(gzipSync(bytes), 'a.parquet.gz')).toArray()).toEqual(expected)
    expect(await read(file(bytes, 'part-0')).toArray()).toEqual(expected)
  })

  test.each([
    ['', 'this is empty, and not a Parquet file'],
    ['a,b\n1,2\n', 'this is not a Parquet file'],
    ['PARE....PARE', 'is encrypted'],
    [bytesOf('groups.parquet').subarray(0, 900), 'It was cut short'],
    ['PAR1....\xff\x7f\0\0PAR1', 'the footer of this Parquet file cannot be read'],
    [bytesOf('groups.parquet').fill(7, 4, 20), 'bad.parquet, column "n", row group 1: '],
  ])('a bad file is refused: %#', async (content, problem) => {
    await expect(read(file(content, 'bad.parquet')).count()).rejects.toThrow(problem)
  })

  test('text that is not UTF-8, and a number too long for JSON, are errors', async () => {
    const marked = (type, bytes) =>
      read(made([{ name: 'x', type: 'BYTE_ARRAY', logical_type: { type } }], [bytes])).count()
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
    const damaged = file(bytesOf('groups.parquet').fill(7, 4, 20), 'bad.parquet')
    expect(await read(damaged, { only: ['key'] }).count((row) => row.key === 'k0')).toBe(1667)
  })

  test('ranges of row groups add up to the whole', async () => {
    const source = nodeSource(fixture('groups.parquet'))
    const request = {
      input: new Input('groups', {}),
      options: {},
      hints: {},
      signal: new AbortController().signal,
    }
    const layout = await parquetFormat.sniff(source, request)
    const [rows, reports] = [[], []]
    for (const range of await parquetFormat.split(source, layout, request, 1)) {
      const onPart = (report) => reports.push(report)
      for await (const batch of parquetFormat.open(source, layout, { ...request, range, onPart }))
        rows.push(...batch)
    }
    expect(reports.map(({ lines }) => lines)).toEqual([2048, 2048, 904])
    expect(rows).toEqual(await rowsOf('groups'))
    expect(await parquetFormat.split(source, layout, request, 1e9)).toEqual([{ start: 0, end: 3 }])
  })
})
