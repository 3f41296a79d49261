import * as fs from 'node:fs'
import { join } from 'node:path'
import { range } from 'facets-ts'
import { formatXlsx } from 'facets-ts/io'
import { read, write } from 'facets-ts/node'
import fc from 'fast-check'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { facets, shell, success } from '../../cli/support.js'
import { file, folder } from '../../node/support.js'
import { partsOf, zipped } from './support.js'

const path = join(folder, 'out.xlsx')
const partOf = (name) => strFromU8(unzipSync(fs.readFileSync(path))[`xl/${name}.xml`])

/** The first cell below the header: what it holds, and its format or its type. */
async function firstCellOf(items) {
  await write(path, items)
  const [, attributes, inner] = /<c r="A2"(.*?)>(.*?)<\/c>/s.exec(partOf('worksheets/sheet1'))
  const format = attributes.includes('s=')
    ? /formatCode="(.*?)"/.exec(partOf('styles'))[1].replaceAll('&quot;', '"')
    : /t="(.*)"/.exec(attributes)?.[1]
  return [inner.replace(/<.*?>/g, ''), format]
}

test.each([
  [0.5, '0.5', undefined],
  [123456789012345, '123456789012345', '0'],
  [1234567890123456, '1234567890123456', 'inlineStr'],
  [2n ** 64n, '18446744073709551616', 'inlineStr'],
  [Infinity, 'Infinity', 'inlineStr'],
  [true, '1', 'b'],
  ['=1+1', '=1+1', 'inlineStr'],
  ['120', '120', 'inlineStr'],
  ['2024-03-05', '45356', 'yyyy-mm-dd'],
  ['2024-03-05T09:00:00', '45356.375', 'yyyy-mm-dd hh:mm:ss'],
  [new Date('2024-03-05T09:00Z'), '45356.375', 'yyyy-mm-dd hh:mm:ss"Z"'],
  ['09:00', '0.375', 'hh:mm'],
  ['2023-02-29', '2023-02-29', 'inlineStr'],
  ['1899-12-31', '1899-12-31', 'inlineStr'],
  ['2024-03-05T09:00:00.000001', '2024-03-05T09:00:00.000001', 'inlineStr'],
  [{ a: [1] }, '{&quot;a&quot;:[1]}', 'inlineStr'],
])('%s is written as %s', async (x, stored, format) => {
  expect(await firstCellOf([{ x }])).toEqual([stored, format])
})

test.each([
  ['12.5%', '0.125', '0.00%'],
  ['"$1,234.50"', '1234.5', '"$"#,##0.00'],
  ['2024-03-05,1\nlate,2\nearly,3\nlater', '2024-03-05', 'inlineStr'],
])('a cell of CSV keeps its kind: %j', async (cell, stored, format) => {
  const items = read(file(`x,y\n${cell},1\n`), { columns: format === 'inlineStr' ? { x: 'text' } : {} })
  expect(await firstCellOf(items)).toEqual([stored, format])
  expect(await read(path, { doubts: 'text' }).toArray()).toEqual(await items.toArray())
})

test('a percentage that is worked out anew is a plain number', async () => {
  const shares = read(file('x,y\n12.5%,1\n'), { keepText: true })
  expect(await firstCellOf(shares.map((r) => ({ ...r, x: r.x / 100 })))).toEqual(['0.125', undefined])
  expect(await firstCellOf(shares.map((r) => ({ ...r, y: 2 })))).toEqual(['0.125', '0.00%'])
})

test('values come back the same', async () => {
  const moment = fc.date({ min: new Date('1900-03-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  const signs = fc.constantFrom('_x0041_', '\r', '\n', '\0', '<', '&amp;', '"', ',', '😀', ' ', '\uffff')
  const record = fc.record({
    text: fc.array(signs).map((parts) => `a${parts.join('')}z`),
    whole: fc.maxSafeInteger(),
    cents: fc.option(
      fc.integer().map((n) => n / 100),
      { nil: undefined },
    ),
    yes: fc.boolean(),
    day: moment.map((date) => date.toISOString().slice(0, 10)),
    at: moment.map((date) => date.toISOString()),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(record, { minLength: 1 }), async (rows) => {
      const blob = new Blob(await formatXlsx(rows).toArray())
      expect(await read(blob, { header: 1, totals: 'keep' }).toArray()).toEqual(rows)
    }),
    { numRuns: 25 },
  )
})

test('a column may come late, and each file of a split output has it', async () => {
  const rows = range(0, 3000).map((n) => ({ part: n < 10 ? 'a' : 'b', n, ...(n === 2999 && { late: 'x' }) }))
  await write(join(folder, 'part-{part}.xlsx'), rows)
  expect(await read(join(folder, 'part-a.xlsx')).first()).toStrictEqual({ part: 'a', n: 0, late: undefined })
  expect(await read(join(folder, 'part-*.xlsx')).toArray()).toEqual(rows.toArray())
})

test('what a sheet cannot hold is refused, and the old file stays', async () => {
  fs.writeFileSync(path, 'old')
  await expect(write(path, [{ x: 'a'.repeat(40_000) }])).rejects.toThrow(
    'the cell A2 would have 40000 characters',
  )
  await expect(
    write(
      path,
      range(0, 2 ** 20).map(() => ({ x: undefined })),
    ),
  ).rejects.toThrow('at most 1048576 rows')
  await expect(write(path, [Array(20_000).fill(1)])).rejects.toThrow('at most 16384 columns')
  expect(fs.readFileSync(path, 'utf8')).toBe('old')
})

test('CSV goes through a workbook and a pipe unchanged', () => {
  const { stdout } = facets(['.', 'orders.csv', '--to', 'jsonl'])
  expect(shell('facets . orders.csv --to xlsx | facets . --from xlsx --to jsonl')).toEqual({
    ...success(),
    stdout,
  })
})

test('the command chooses a sheet, and a filter that matches nothing keeps its header', () => {
  const book = file(
    zipped(
      partsOf({
        North: [
          ['n', 'share'],
          [1, 0.5],
        ],
        South: [['n'], [2]],
      }),
    ),
    'book.xlsx',
  )
  expect(facets(['count()', book]).stderr).toContain('"North", "South". Choose one, as with --sheet North')
  expect(facets(['.', book, '--sheet', '1', '--to', 'csv'])).toEqual(success('n,share', '1,0.5'))
  expect(facets(['--sniff', book, '--sheet', 'South']).stdout).toMatch(/sheet +South +given/)
  expect(facets(['select(r => r.n > 5)', book, '--sheet', 'North', '-o', path])).toEqual(success())
  expect(facets(['.', path, '--to', 'csv'])).toEqual(success('n,share'))
  expect(facets(['.', 'orders.csv', '--sheet', 'North']).stderr).toContain('applies only to workbooks')
})
