import { Readable } from 'node:stream'
import { read, write } from 'facets-ts/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { file, outcome } from '../../node/support.js'

const filesOf = (...texts) => texts.map((text, index) => new File([text], `${index}.csv`))
const columnOf = async (files, options?) => {
  const { values, error } = await outcome(read(files, options))
  return error ?? values.map(({ x }) => x)
}

test('files are matched by name, and each record has every column', async () => {
  const records = await read(filesOf('a,b\n1,x\n', 'c;a\ntrue;2\n'), { fileColumn: 'from' }).toArray()
  expect(records.map(Object.entries)).toEqual(
    [
      { a: 1, b: 'x', c: undefined, from: '0.csv' },
      { a: 2, b: undefined, c: true, from: '1.csv' },
    ].map(Object.entries),
  )
  const long = [file('a\n1\n', 'one.csv'), Readable.from([`b,a\n${'x,2\n'.repeat(40_000)}`]), file('c\n3\n')]
  expect(await read(long).drop(39_000).first()).toStrictEqual({ a: 2, b: 'x', c: undefined })
})

// biome-ignore format: a case a line
test.each([
  ['x\n8', 'x\n007', ['8', '007']],
  ['x,y\n,a', 'x,y\n5,a', [undefined, 5]],
  ['x\n1', 'x\nNA', [1, undefined]],
  ['x\n1', 'x\nunknown', [1, 'unknown']],
  ['x\n$1', 'x\n2', [1, 2]],
  ['x;y\n1.234;a', 'x;y\n0,5;a', [1234, 0.5]],
  ['x,y\n1.234,a', 'x;y\n0,5;a', [1.234, 0.5]],
  ['x\n2021-02-03', 'x\n19/08/2021', ['2021-02-03', '2021-08-19']],
  ['x\n02/05/2021', 'x\n25/04/2021', ['2021-05-02', '2021-04-25']],
  ['x\n04/25/2021', 'x\n26/04/2021', ['2021-04-25', '2021-04-26']],
  ['x\n2021-08-19', 'x\n19/08/2021 9:00', ['2021-08-19T00:00:00', '2021-08-19T09:00:00']],
  ['x\n2021-08-19T10:00Z', 'x\n2021-08-19T11:00+02', ['2021-08-19T10:00:00.000Z', '2021-08-19T09:00:00.000Z']],
])('%j and %j settle a column together, in either order', async (one, other, values) => {
  expect(await columnOf(filesOf(one, other))).toEqual(values)
  expect(await columnOf(filesOf(other, one))).toEqual(values.toReversed())
})

test.each([
  ['x\n$1', 'x\n€1', 'two units'],
  ['x\n02/05/2021', 'x\n25.04.2021', 'dateOrder'],
  ['x\n2021-08-19 10:00', 'x\n2021-08-19 10:00Z', 'zone'],
  ['x\n2021-08-19', 'x\nsoon', 'soon'],
])('%j and %j are refused before the first record, or both left as text', async (one, other, problem) => {
  for (const texts of [
    [one, other],
    [other, one],
  ]) {
    expect(await outcome(read(filesOf(...texts)))).toEqual({
      values: [],
      error: expect.stringContaining(problem),
    })
    expect(await columnOf(filesOf(...texts), { doubts: 'text' })).toEqual(texts.map((text) => text.slice(2)))
  }
})

test('any files give the same values in any order, or are refused in all', () => {
  const kinds = [
    ['7', '310', '1.5', '2,5', '1,234', '4.250', '007', '$5', '€5', '5%', '1.10', '1.1'],
    [
      '2024-03-05',
      '03/04/2025',
      '13/04/2025',
      '04/13/2025',
      '13/04/21',
      '2024-03',
      '2024-03-05 9:00',
      '2024-03-05T09:00Z',
    ],
    ['true', 'FALSE', 'yes', '9:00', '1:02:03'],
  ]
  const texts = fc.constantFrom(...kinds).chain((kind) => {
    const cells = fc.array(fc.constantFrom(...kind, '', 'NA', 'word'), { minLength: 1, maxLength: 3 })
    const text = fc.tuple(cells, fc.constantFrom(',', ',', ';'))
    return fc.array(text, { minLength: 2, maxLength: 4 })
  })
  const valuesOf = async (files) => {
    const { values, error } = await outcome(read(files, { header: 1, fileColumn: 'file' }))
    return error ? 'refused' : values.sort((a, b) => a.file.localeCompare(b.file))
  }
  const property = fc.asyncProperty(texts, async (tables) => {
    const files = filesOf(
      ...tables.map(([cells, mark]) => `id${mark}x\n${cells.map((cell) => `a${mark}"${cell}"\n`).join('')}`),
    )
    const expected = await valuesOf(files)
    expect(await valuesOf(files.toReversed())).toEqual(expected)
    expect(await valuesOf([...files.slice(1), files[0]])).toEqual(expected)
  })
  return fc.assert(property, { numRuns: 400 })
})

test('a note comes once for all the files', async () => {
  const notes = []
  const files = filesOf(...Array(300).fill('a,b\n1,2\na,b\n3,4\n'))
  expect(await read(files, { onWarning: (note) => notes.push(note) }).count()).toBe(600)
  expect(notes).toEqual([expect.stringContaining('repeats the header')])
})

test('a declared column must be in one file, and in each if it refuses an empty cell', async () => {
  const files = filesOf('a\n1\n', 'b\n2\n')
  expect(await read(files, { columns: { b: 'text' } }).toArray()).toEqual([{ a: 1 }, { b: '2' }])
  expect(await columnOf(files, { columns: { c: 'text' } })).toMatch('no column "c"')
  expect(await columnOf(files, { columns: { b: 'number!' } })).toMatch('no column "b", only "a"')
  expect(await columnOf(files, { fileColumn: 'a' })).toMatch('have that field already')
})

test('a file that cannot be opened fails the run before any record, and the streams are closed', async () => {
  const stream = Readable.from(['a\n3\n'])
  const { values, error } = await outcome(read([file('a\n1\n'), 'absent.csv', stream]))
  expect([values, error, stream.destroyed]).toEqual([[], expect.stringMatching('ENOENT'), true])
})

test('files may be of different formats', async () => {
  const parquet = file('', 'a.parquet')
  await write(parquet, [{ id: 2n ** 60n + 1n, note: 'x', at: new Date(0) }])
  expect(await read([parquet, file('id,at\n7,2024-01-02 03:00+01\n')]).toArray()).toStrictEqual([
    { id: 2n ** 60n + 1n, note: 'x', at: '1970-01-01T00:00:00.000Z' },
    { id: 7n, note: undefined, at: '2024-01-02T02:00:00.000Z' },
  ])
  await expect(read([parquet, file('id\nx\n')]).count()).rejects.toThrow(/"id" is text here, but bigint/)
})
