import { createReadStream } from 'node:fs'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { read as readOnWeb } from 'facets-ts/io'
import { csv, csvAsync, read, sniff, write } from 'facets-ts/node'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { encoders, file, outcome } from './support.js'

async function reading(sources, options = {}) {
  const warnings = []
  const result = await outcome(read(sources, { onWarning: (warning) => warnings.push(warning), ...options }))
  return { ...result, warning: warnings.join('\n') }
}

/** Reads the cells as the column `x`. */
async function column(cells, options?, open = file) {
  const { values, ...rest } = await reading(
    open(`id,x\n${cells.map((cell) => `a,"${cell}"\n`).join('')}`),
    options,
  )
  return { values: values.map(({ x }) => x), ...rest }
}

const piped = (text) => Readable.from([text])
const empty = (count) => Array(count).fill('')

describe('sniff', () => {
  test('gives every guess as plain data', async () => {
    const text = 'Prices\r\n\r\nfruit;price;day;note\r\npêche;1,5;31.01.2025;\r\n'
    const layout = await sniff(file(encoders['Windows-1252'](text)))
    expect(layout).toMatchObject({
      format: 'csv',
      encoding: 'windows-1252',
      separator: ';',
      header: 3,
      skipped: [1, 2],
      columns: [
        { name: 'fruit', type: 'text' },
        { name: 'price', type: 'number', decimal: ',' },
        { name: 'day', type: 'date', dateOrder: 'dmy' },
        { name: 'note', type: 'empty' },
      ],
      warnings: [],
    })
    expect(JSON.parse(JSON.stringify(layout))).toStrictEqual(layout)
  })

  test('marks what is given, and warns of what would stop the reading', async () => {
    const { columns, warnings } = await sniff(file('n,day\n1,03/04/2025\n2\n'), { columns: { n: 'text' } })
    expect(columns[0]).toMatchObject({ type: 'text', isGiven: true })
    expect(warnings).toEqual([
      expect.stringMatching('line 3: the row has 1 cell'),
      expect.stringMatching('ambiguous'),
    ])
  })

  test('closes a stream of which it has seen enough', async () => {
    const stream = createReadStream(file(`n\n${'1\n'.repeat(200_000)}`))
    expect((await sniff(stream)).columns).toMatchObject([{ name: 'n', type: 'number' }])
    expect(stream.destroyed).toBe(true)
  })
})

describe('the format', () => {
  test.each([
    ['a.tab', 'a\nx, y\n', [{ a: 'x, y' }]],
    ['a.csv.gz', gzipSync('a\n1\n'), [{ a: 1 }]],
    ['a.ndjson', '{"a":1}\n', [{ a: 1 }]],
    ['a.JSON', '[{"a":1}]', [{ a: 1 }]],
  ])('of %s is told by its name', async (name, content, values) => {
    expect(await reading(file(content, name))).toEqual({ values, warning: '' })
  })

  test.each(['a\n1\n', '{"a":1}', '[\n{"a":1}]', '{"a":1}\n{"a":2}\n'])(
    'of %j is told by its text',
    async (text) => {
      for (const source of [new Blob([text]), new Response(text), piped(text)]) {
        expect(await readOnWeb(source).first()).toEqual({ a: 1 })
      }
    },
  )

  test('is lines for another extension, with a warning that goes to the process by default', async () => {
    const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    onTestFinished(() => emitted.mockRestore())
    expect(await read(file('a\n1', 'a.txt')).toArray()).toEqual(['a', '1'])
    expect(emitted.mock.calls.join()).toMatch("format: 'csv'")
    expect(await read(file('a\n1', 'a.txt'), { format: 'csv' }).toArray()).toEqual([{ a: 1 }])
  })

  test('csvAsync takes a blob', async () => {
    expect(await csvAsync(new Blob(['a\n1'])).toArray()).toEqual([{ a: '1' }])
  })
})

describe('several files', () => {
  const inBothOrders = async (texts, options?) => {
    const paths = texts.map((text, index) => file(text, `${index}.csv`))
    const [forward, backward] = [await reading(paths, options), await reading(paths.toReversed(), options)]
    expect(backward.values.toReversed()).toEqual(forward.values)
    return forward
  }

  test('are matched by name, and each record has every column', async () => {
    const paths = [file('a,b\n1,x\n', 'one.csv'), file('c;a\ntrue;2\n', 'two.csv')]
    expect((await reading(paths, { fileColumn: 'from' })).values.map(Object.entries)).toEqual(
      [
        { a: 1, b: 'x', c: undefined, from: paths[0] },
        { a: 2, b: undefined, c: true, from: paths[1] },
      ].map(Object.entries),
    )
  })

  test('are padded in the scanner too', async () => {
    const { values } = await reading([
      file('a\n1\n', 'one.csv'),
      piped(`b,a\n${'x,2\n'.repeat(40_000)}`),
      file('c\n3\n'),
    ])
    expect(values[39_000]).toStrictEqual({ a: 2, b: 'x', c: undefined })
  })

  test.each([
    [['x\n8\n', 'x\n007\n'], ['8', '007'], /"x" is text here, but number in .*0\.csv/],
    [['x,y\n,a\n', 'x,y\n5,a\n'], [undefined, 5], /^$/],
    [['x\n2021-02-03\n', 'x\n19/08/2021\n'], ['2021-02-03', '2021-08-19'], /^$/],
    [['x\n2021-08-19 10:00\n', 'x\n19/08/2021 9:00\n'], ['2021-08-19T10:00:00', '2021-08-19T09:00:00'], /^$/],
    [
      ['x\n2021-08-19T10:00Z\n', 'x\n2021-08-19T11:00+02\n'],
      ['2021-08-19T10:00Z', '2021-08-19T11:00+02'],
      /offsets/,
    ],
  ])('%j give one type in either order', async (texts, expected, doubt) => {
    const { values, warning } = await inBothOrders(texts)
    expect([values.map(({ x }) => x), warning]).toEqual([expected, expect.stringMatching(doubt)])
  })

  test('warn of a column of two types before the first record', async () => {
    const warnings = []
    const paths = [file('x\n1\n', 'one.csv'), file('x\nNA\n', 'two.csv')]
    expect(await read(paths, { onWarning: (warning) => warnings.push(warning) }).first()).toEqual({ x: '1' })
    expect(warnings).toEqual([expect.stringMatching('two.csv: column "x" is text here')])
  })

  test('must have a declared column between them, and each one that refuses an empty cell', async () => {
    const paths = [file('a\n1\n', 'one.csv'), file('b\n2\n', 'two.csv')]
    expect((await reading(paths, { columns: { b: 'text' } })).values).toEqual([{ a: 1 }, { b: '2' }])
    expect((await reading(paths, { columns: { c: 'text' } })).error).toMatch('no column "c"')
    expect((await reading(paths, { columns: { b: 'number!' } })).error).toMatch('no column "b", only "a"')
  })

  test('give the records before a file that fails, and close the streams after it', async () => {
    const stream = piped('a\n3\n')
    const { values, error } = await reading([file('a\n1\n'), 'absent.csv', stream])
    expect([values, error, stream.destroyed]).toEqual([[{ a: 1 }], expect.stringMatching('ENOENT'), true])
  })

  test('do not let fileColumn replace a field', async () => {
    expect((await reading(file('file\nx\n'), { fileColumn: 'file' })).error).toMatch(
      'have that field already',
    )
  })

  test('may be of different formats', async () => {
    const parquet = file('', 'a.parquet')
    await write(parquet, [{ id: 2n ** 60n + 1n, note: 'x' }])
    expect((await reading([parquet, file('id\n7\n')])).values).toStrictEqual([
      { id: 2n ** 60n + 1n, note: 'x' },
      { id: 7n, note: undefined },
    ])
  })

  test('join by a date that is spelt in two ways', async () => {
    const [a, b] = [
      file('date\n2015-1-5\n2015-1-13\n', 'a.csv'),
      file('date\n01/05/2015\n01/13/2015\n', 'b.csv'),
    ]
    expect(
      await read(a)
        .innerJoin(read(b), (row) => row.date)
        .count(),
    ).toBe(2)
  })
})

describe('guessed dates', () => {
  const usual = Array(3000).fill('2024-02-01 10:00:00')

  test.each([
    [['2024-02-01 9:00:00', '2024-02-01 10:00:00'], '2024-02-01 09:00:00'],
    [['1/31/2024  9:00:00 AM', '1/31/2024  1:00:00 PM'], '2024-01-31T09:00:00'],
    [['2024-02-01  9:00:00', '2024-02-01 10:00:00'], '2024-02-01 09:00:00'],
    [[...usual, '2024-02-01  9:00:00', usual[0]], '2024-02-01 09:00:00'],
    [[...usual, '2024-02-01 9:00:00', usual[0]], '2024-02-01 09:00:00'],
    [[...usual, '2024-02-01 09:30 AM', usual[0]], '2024-02-01 09:30:00'],
    [[...usual, '2024-02-01T09:00:00', usual[0]], '2024-02-01 09:00:00'],
    [[...usual, '31/12/2023 09:00:00', usual[0]], '2023-12-31 09:00:00'],
    [[...Array(60_000).fill('01/02/2024'), '13/02/2024'], '2024-02-01'],
  ])('sort by time (%#)', async (cells, expected) => {
    const { values, warning } = await column(cells)
    expect([values.at(-2) < values.at(-1), values.at(-2), warning]).toEqual([true, expected, ''])
  })

  test.each([
    [
      ['8/29/21', '11/14/21'],
      /"8\/29\/21" has a year of two digits. Pass { dateOrder: 'mdy' } for 2021-08-29$/,
    ],
    [['31-OCT-23', '01-NOV-23'], /Pass { dateOrder: 'dmy' } for 2023-10-31, or/],
    [['Mon Jan 15 2024', 'Fri Feb 02 2024'], /in no form that is read as a date/],
    [['28/02/2021', '30/02/2021', '01/03/2021'], /line 3: column "x" does not sort by date.*"30\/02\/2021"/],
    [['2021-02-28', 'n/a', 'n/a'], /line 3: .*missing: 'n\/a'/],
    [[...usual, 'pending'], /line 3002: .*"pending"/],
    [['2021-11-07T01:50:00-04:00', '2021-11-07T01:05:00-05:00'], /offsets \(-04:00 and -05:00\).*x: 'date'/],
    [['2021-11-07T01:50:00Z', '2021-11-07T01:50:00.5Z'], /mixes precisions/],
  ])('or else stay as they are, with a warning (%#)', async (cells, warning) => {
    expect(await column(cells)).toEqual({ values: cells, warning: expect.stringMatching(warning) })
  })

  test('are moved to UTC by a zone, if they have a time', async () => {
    const zone = 'Europe/Oslo'
    expect((await column(['2024-07-01 12:00'], { zone })).values).toEqual(['2024-07-01T10:00:00.000Z'])
    expect((await column(['2024-07-01'], { zone })).values).toEqual(['2024-07-01'])
  })
})

describe('guessed numbers', () => {
  test('a list among whole numbers is not one', async () => {
    expect(await column(['1', '2,2', '3'])).toEqual({
      values: ['1', '2,2', '3'],
      warning: expect.stringMatching("decimal: ','"),
    })
    expect((await column(['1', '2,2', '3'], { decimal: ',' })).values).toEqual([1, 2.2, 3])
  })

  test.each(['x;y\n1;a\n2,2;b\n3;c', 'x,y\n1,"0,25"\n"2,2",1\n3,1'])(
    'a decimal comma is, in %j',
    async (text) => {
      expect((await reading(file(text))).values[1].x).toBe(2.2)
    },
  )

  test('a column of money names its type', async () => {
    expect((await column(['$5', '(3.10)'])).warning).toMatch("{ columns: { x: 'money' } }")
  })
})

describe('a sparse column', () => {
  test('is read ahead for, however late its cells come', async () => {
    const { values } = await column([...empty(60_000), '4', '3'])
    expect([values[0], ...values.slice(-2)]).toEqual([undefined, 4, 3])
  })

  test.each([0, 1400])('is text if a word follows a number in row %i', async (rows) => {
    const { values, error } = await column([...empty(rows), '404', ...empty(5000), 'timeout'])
    expect([values.filter(Boolean), error]).toEqual([['404', 'timeout'], undefined])
  })

  test('keeps a late word in a stream, with a warning', async () => {
    const { values, warning } = await column([...empty(1400), '404', ...empty(1400), 'timeout'], {}, piped)
    expect([values.filter(Boolean), warning]).toEqual([
      [404, 'timeout'],
      expect.stringMatching('"timeout".*stays text'),
    ])
  })

  test('warns if a stream gave empty text before its numbers came', async () => {
    expect((await column([...empty(60_000), '4'], {}, piped)).warning).toMatch("x: 'number'")
  })
})

describe('declared types', () => {
  const as = (type, cells, options?) => column(cells, { columns: { x: type }, ...options })

  test.each([
    [
      ['-$694.48', '$-1.50', '$1,200', '(3.10)', '($2.00)', '5.00-', '12.50 USD', '', '(0.00)'],
      [-694.48, -1.5, 1200, -3.1, -2, -5, 12.5, undefined, 0],
    ],
    [
      ['€0,12', '1.200 €', 'EUR 1 234,5'],
      [0.12, 1200, 1234.5],
    ],
    [
      ['R$ 5,50', 'BRL 2'],
      [5.5, 2],
    ],
  ])('money reads %j', async (cells, values) => {
    expect(await as('money', cells)).toEqual({ values, warning: '' })
  })

  test.each([
    [['$1', '€2'], /^line 3: .*two currencies, \$ and €/],
    [['1 USD', '2 CAD'], /two currencies/],
    [['£1', '2 EUR'], /two currencies/],
    [['€1.200'], /ambiguous/],
    [['-(5)'], /not an amount/],
    [['5%'], /not an amount/],
  ])('money refuses %j', async (cells, error) => {
    expect((await as('money', cells)).error).toMatch(error)
  })

  test('money refuses two currencies in two files', async () => {
    const paths = [file('x\n$1\n', 'one.csv'), file('x\n€1\n', 'two.csv')]
    expect((await reading(paths, { columns: { x: 'money' } })).error).toMatch('in € here, but in $')
  })

  test.each(['text!', 'number!', 'money!', 'boolean!'])('%s refuses an empty cell', async (type) => {
    const { values, error } = await as(type, [...Array(20_000).fill('1'), '', '1'])
    expect([values.length, error]).toEqual([
      20_000,
      expect.stringMatching('^line 20002: column "x" is empty'),
    ])
  })

  test("a month's name shows the order of a date with a short year", async () => {
    expect((await as('date', ['31-OCT-23'])).values).toEqual([new Date('2023-10-31')])
    expect((await as('date', ['23-OCT-31'], { dateOrder: 'ymd' })).values).toEqual([new Date('2023-10-31')])
  })

  test('zone places the times that have no offset', () => {
    const path = file('x\n2024-01-01 12:00\n2024-07-01 12:00\n2024-07-01 12:00Z\n2024-07-01\n')
    const times = csv(path, { columns: { x: 'date!' }, zone: 'Europe/Oslo' }).map(({ x }) =>
      x.toISOString().slice(5, 16),
    )
    expect(times.toArray()).toEqual(['01-01T11:00', '07-01T10:00', '07-01T12:00', '06-30T22:00'])
  })

  test('convert the fields of JSON too', async () => {
    const path = file('{"n":"$2","at":{"day":"2024-01-02"}}\n{"n":3}\n{"n":"x"}\n', 'a.jsonl')
    expect(await reading(path, { columns: { n: 'money', 'at.day': 'date' } })).toEqual({
      values: [{ n: 2, at: { day: new Date('2024-01-02') } }, { n: 3 }],
      error: expect.stringMatching('record 3: "x" in column "n" is not an amount'),
      warning: '',
    })
  })

  test('only keeps a list of columns, which must be there', async () => {
    expect((await reading(file('a,b\n1,2'), { only: ['b'] })).values).toStrictEqual([{ b: 2 }])
    expect((await reading(file('a,b\n1,2'), { only: ['c'] })).error).toMatch('no column "c"')
  })
})
