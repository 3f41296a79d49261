import { PassThrough } from 'node:stream'
import { range } from 'facets-ts'
import { csvAsync, formatCsv, formatJsonLines, formatLines, linesAsync } from 'facets-ts/io'
import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { CsvCells } from '../../src/io/formats/csv/writing/cells.js'
import { escaped } from '../../src/io/formats/markdown/escaping.js'
import { markdownWriter } from '../../src/io/formats/markdown/writer.js'
import { toJson } from '../../src/io/writing/json-text.js'
import { OutputBuffer } from '../../src/io/writing/output-buffer.js'
import { outcome } from '../node/support.js'

const csvText = (items, options?) => formatCsv(items, options).join('')
const awkwardText = fc.string({
  unit: fc.constantFrom(...'ab1,;|\t"\' \n\r#=-+@.é🍐東＝\u3000\ufeff\u00a0\\'),
  maxLength: 6,
})
const numbers = fc.oneof(
  fc.double(),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => digits / 10 ** places),
)

function written(write) {
  const output = new OutputBuffer()
  write(output)
  output.endRow()
  return Buffer.from(output.take()).toString()
}

describe('the short cuts', () => {
  test('write a number as String does', () => {
    const examples = [-0, 1e-6, 9.99e-7, 999999.999999999, 2 ** 31, -(2 ** 31), 0.1 + 0.2].map((n) => [n])
    const property = fc.property(numbers, (n) => written((output) => output.number(n)) === String(n))
    fc.assert(property, { numRuns: 20_000, examples })
  })

  test('write a cell as the plain rules do', () => {
    const separators = fc.constantFrom(',', '\t', ' ', '§', '1')
    const property = fc.property(awkwardText, separators, fc.boolean(), fc.boolean(), (text, ...settings) => {
      const quick = written((output) => new CsvCells(output, ...settings).write(text))
      const plain = new CsvCells(new OutputBuffer(), ...settings)
      expect(quick).toBe(plain.encode(text))
      const copied = written((output) => new CsvCells(output, ...settings).copy(text))
      expect(['', plain.recode(text)]).toContain(copied)
    })
    fc.assert(property, { numRuns: 5000 })
  })

  test('write Markdown as its rules do', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...'w.:/_&#;a<|$\n\x7f\x85\u202e東é🍐', 'www'),
      maxLength: 5,
    })
    const output = new OutputBuffer()
    const formatter = markdownWriter({})(output)
    const texts = fc.sample(text, 5000)
    for (const text of texts) formatter.add(text)
    const rows = Buffer.from(output.take()).toString().split('\n').slice(2, -1)
    expect(rows).toEqual(texts.map((text) => `| ${escaped(text)} |`))
  })

  test('write records as JSON.stringify does', async () => {
    const field = fc.oneof(awkwardText, fc.constantFrom('a', 'b', '7', 'constructor', '__proto__', '\ud800'))
    const value = fc.oneof(
      field,
      numbers.filter(Number.isFinite),
      fc.date({ noInvalidDate: true }),
      fc.jsonValue(),
      fc.constantFrom(undefined, true, String),
    )
    const property = fc.asyncProperty(fc.array(fc.dictionary(field, value)), async (records) => {
      expect(await formatJsonLines(records).join('')).toBe(
        records.map((r) => `${JSON.stringify(r)}\n`).join(''),
      )
    })
    await fc.assert(property)
  })
})

describe('formatCsv', () => {
  const tables = fc.integer({ min: 1, max: 3 }).chain((width) => {
    const name = awkwardText.map((text) => text.trim()).filter((text) => /[abé]/.test(text))
    const row = fc.array(awkwardText, { minLength: width, maxLength: width })
    return fc.tuple(
      fc.uniqueArray(name, { minLength: width, maxLength: width }),
      fc.array(row, { minLength: 1 }),
    )
  })

  test.each([',', '\t', ';'])(
    'writes with %j what we and papaparse read back the same',
    async (separator) => {
      const property = fc.asyncProperty(tables, async ([names, allRows]) => {
        const rows = allRows.filter((cells) => cells.some((cell) => cell.trim() !== ''))
        const records = rows.map((cells) =>
          Object.fromEntries(names.map((name, index) => [name, cells[index]])),
        )
        const text = await csvText(records, { separator, formulaGuard: false, columns: names })
        expect(Papa.parse(text.slice(0, -1), { delimiter: separator, newline: '\n' }).data).toEqual([
          names,
          ...rows,
        ])
        // The reader asks about a TSV cell that looks like several rows, and about a first row that looks like units.
        const options = { header: true, quotes: separator === '\t' || undefined }
        expect(await csvAsync(new Blob([text]), options).toArray()).toEqual(records)
      })
      await fc.assert(property, { numRuns: 400 })
    },
  )

  test('quotes what could pass for the separator in a header or a lone column', async () => {
    expect(await csvText([{ tags: 'x;y' }, { tags: 'a|b' }])).toBe('tags\n"x;y"\n"a|b"\n')
    expect(await csvText([{ 'a;b': 'x;y', c: 1 }])).toBe('"a;b","c"\nx;y,1\n')
  })

  test.each([
    '=1+1',
    '+A1',
    '-2+3',
    '@SUM(1)',
    '\t=1',
    '\r=1',
    '\n=1',
    '＝1',
    '＋A1',
    '－A1',
    '＠A1',
    '-1e',
    "-1|' /C x'!A0",
  ])('guards %j, unless told not to', async (text) => {
    expect(await csvText([[1, text]])).toBe(`1,"'${text}"\n`)
    expect(await csvText([[1, text]], { formulaGuard: false })).not.toContain(`'${text}`)
  })

  test.each(['-4.25', '-24%', '-', '--', '+4670000001', '+46 70 000', '-1e-5', '-$5', '-5 €', 'a=b'])(
    'leaves %j alone',
    async (text) => expect(await csvText([[1, text]])).toBe(`1,${text}\n`),
  )

  test('picks and orders the named columns, and writes their header even for no rows', async () => {
    const columns = ['b', 'constructor', 'a']
    expect(await csvText([{ a: 1, b: 2, c: 3 }, [4, 5], 6], { columns })).toBe(
      'b,constructor,a\n2,,1\n4,5,\n6,,\n',
    )
    expect(await csvText([], { columns })).toBe('b,constructor,a\n')
    await expect(csvText([[1, 2]], { columns: ['a'] })).rejects.toThrow('a row has 2 cells')
  })

  test('can write as Excel does, and without a header', async () => {
    const options = { separator: ';', lineEnd: '\r\n', bom: true }
    expect(await csvText([{ a: 'é', b: 1.5 }], options)).toBe('\ufeffa;b\r\né;1.5\r\n')
    expect(await csvText([{ a: 1 }], { header: false })).toBe('1\n')
  })

  test('gives the record of an entry its own columns', async () => {
    const summary = range(0, 3).summarizeBy(
      (n) => n % 2,
      (group) => ({ key: group.max(), n: group.count() }),
    )
    expect(await csvText(summary)).toBe('key,key_2,n\n0,2,2\n1,1,1\n')
  })

  test('follows the header after the sample too, and refuses a late column after the rows before it', async () => {
    const sample = range(0, 1000).map(() => ({ a: 1, b: 2 }))
    const { values, error } = await outcome(
      formatCsv(sample.chain([{ b: 3, a: 4 }, { b: 5 }, { a: 6, c: 7 }])),
    )
    expect(values.join('')).toBe(`a,b\n${'1,2\n'.repeat(1000)}4,3\n,5\n`)
    expect(error).toMatch(/the column "c" first appears.*the option columns/)
  })

  test('is not misled by a source that reuses one record', async () => {
    const record = { n: 0 }
    expect(await csvText(range(0, 2).map((n) => Object.assign(record, { n })))).toBe('n\n0\n1\n')
  })
})

test('JSON has the nearest form of collections and bigints at any depth, and refuses what has none', async () => {
  expect(toJson([[[[[{ set: new Set([1n]) }]]]]])).toBe('[[[[[{"set":["1"]}]]]]]')
  const circle = { n: 1 }
  circle.self = circle
  expect(await outcome(formatJsonLines([{ n: 0 }, circle]))).toEqual({
    values: ['{"n":0}\n'],
    error: expect.stringContaining('circular'),
  })
  expect(() => toJson(JSON.parse('['.repeat(100_000) + ']'.repeat(100_000)))).toThrow('nested too deeply')
})

test.each([
  [{ q: 1 / 0 }, 'JSON has no form for Infinity, in the field "q"'],
  [{ a: { b: [[[[-1 / 0]]]] } }, 'JSON has no form for -Infinity'],
  [Number.NaN, 'JSON has no form for NaN'],
  [new Map([['a', Number.NaN]]), 'JSON has no form for NaN'],
  [{ list: new Float64Array([Number.NaN]) }, 'JSON has no form for NaN'],
  [{ day: new Date('x') }, 'JSON has no form for Invalid Date, in the field "day"'],
])('%o is not written as null', async (value, message) => {
  await expect(formatJsonLines([value]).join('')).rejects.toThrow(message)
  await expect(csvText([{ cell: [value] }])).rejects.toThrow(message)
})

test('a line that is a date has no quotes', async () => {
  expect(await formatLines([new Date(0)]).join('')).toBe('1970-01-01T00:00:00.000Z\n')
})

test('a formatter starts afresh each time that it is run', async () => {
  const text = formatCsv([{ a: 1 }])
  expect([await text.join(''), await text.join('')]).toEqual(['a\n1\n', 'a\n1\n'])
})

test('a formatter pulls only what it needs of an endless source', async () => {
  expect(await formatLines(range(0)).first()).toMatch(/^0\n1\n2\n/)
})

test('a formatter gives its rows when the source pauses, and closes the source on an early stop', async () => {
  const stream = new PassThrough()
  stream.write('pear\n')
  expect(await formatCsv(linesAsync(stream).map((fruit) => ({ fruit }))).first()).toBe('fruit\npear\n')
  expect(stream.destroyed).toBe(true)
})

test('a formatter refuses bad arguments at the call', () => {
  expect(() => formatLines('abc')).toThrow('formatLines needs an array, a sequence or another iterable')
  expect(() => formatJsonLines({ a: 1 })).toThrow('but got an object')
  expect(() => formatCsv([], { delimiter: ';' })).toThrow('formatCsv has no option delimiter')
  expect(() => formatCsv([], { columns: ['a', 'a'] })).toThrow('a list of different names')
})
