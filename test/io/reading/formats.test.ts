import { createReadStream } from 'node:fs'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { from } from 'facets-ts'
import { read as readOnWeb } from 'facets-ts/io'
import { csv, csvAsync, read, sniff } from 'facets-ts/node'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { file, outcome } from '../../node/support.js'

describe('the format', () => {
  test.each([
    ['a.tab', 'a\nx, y\n', [{ a: 'x, y' }]],
    ['a.csv.gz', gzipSync('a\n1\n'), [{ a: 1 }]],
    ['a.ndjson', '{"a":1}\n', [{ a: 1 }]],
    ['a.JSON', '[{"a":1}]', [{ a: 1 }]],
  ])('of %s is told by its name', async (name, content, values) => {
    expect(await read(file(content, name)).toArray()).toEqual(values)
  })

  test.each(['a\n1\n', '{"a":1}', '[\n{"a":1}]', '{"a":1}\n{"a":2}\n'])(
    'of %j is told by its text',
    async (text) => {
      for (const source of [new Blob([text]), new Response(text), Readable.from([text])])
        expect(await readOnWeb(source).first()).toEqual({ a: 1 })
    },
  )

  test('is lines for another extension, with one note that goes to the process by default', async () => {
    const emitted = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
    onTestFinished(() => emitted.mockRestore())
    expect(await read([file('a\n1', 'a.txt'), file('b', 'b.txt')]).toArray()).toEqual(['a', '1', 'b'])
    expect(emitted.mock.calls).toEqual([[expect.stringContaining("format: 'csv'"), 'ReadWarning']])
    expect(await read(file('a\n1', 'a.txt'), { format: 'csv' }).toArray()).toEqual([{ a: 1 }])
  })
})

describe('the options', () => {
  test('an empty cell is text only where nothing is guessed', async () => {
    const path = file('a,b\nx,\n,y\n')
    expect(await read(path).first()).toStrictEqual({ a: 'x', b: undefined })
    for (const records of [
      csv(path),
      csvAsync(path),
      read(path, { infer: false }),
      read(path, { columns: { b: 'text' } }),
    ])
      expect(await records.first()).toStrictEqual({ a: 'x', b: '' })
  })

  test('only keeps a list of columns or the declared ones, which must be there', async () => {
    const path = file('a,b\n1,2')
    expect(await read(path, { only: ['b'] }).toArray()).toStrictEqual([{ b: 2 }])
    expect(csv(path, { columns: { b: 'number' }, only: true }).toArray()).toStrictEqual([{ b: 2 }])
    await expect(read(path, { only: ['c'] }).count()).rejects.toThrow('no column "c"')
    expect(() => csv(file('A\n'), { columns: { a: 'number' } }).count()).toThrow(
      'line 1: there is no column "a", only "A"',
    )
    expect(() => csv(path, { only: true })).toThrow('only needs the columns')
  })

  test('columns converts the fields of JSON too', async () => {
    const path = file('{"n":"$2","at":{"day":"2024-01-02"}}\n{"n":3}\n{"n":"x"}\n', 'a.jsonl')
    expect(await outcome(read(path, { columns: { n: 'money', 'at.day': 'date' } }))).toEqual({
      values: [{ n: 2, at: { day: new Date('2024-01-02') } }, { n: 3 }],
      error: expect.stringMatching('record 3: "x" in column "n" is not an amount'),
    })
  })

  test("the error of a column's function has its line and its cause", () => {
    expect(() => csv(file('x\n1\ny'), { columns: { x: BigInt } }).count()).toThrow(
      expect.objectContaining({ line: 3, cause: expect.any(SyntaxError) }),
    )
  })
})

describe('a word among numbers', () => {
  const records = read(new Blob(['k,v\na,8\nb,20\nc,unknown\nd,3\n']))

  test.each(['sum', 'mean', 'median', 'sortBy', 'minBy', 'maxBy'])('is named by %s', async (operation) => {
    await expect(async () => {
      const result = await records[operation]((record) => record.v)
      await result.toArray()
    }).rejects.toThrow('"unknown"')
  })
})

describe('a join', () => {
  const joined = (own, other, name = 'b.csv') =>
    read(file(`k\n${own}\n`, 'a.csv'))
      .innerJoin(read(file(name === 'b.csv' ? `k\n${other}\n` : other, name)), (row) => row.k)
      .count()

  test.each([
    ['2015-1-13', '01/13/2015'],
    ['2024-01-31 10:00:00', '31/01/2024 10:00'],
    ['2024-01-31T10:00:00Z', '2024-01-31 11:00+01:00'],
    ['2024-01-31 10:00:00.5\n2024-01-31 11:00', '2024-01-31T11:00:00'],
    ['Mar 2024', '2024-03'],
    ['9:00', '09:00:00'],
  ])('matches %j with %j', async (own, other) => {
    expect(await joined(own, other)).toBe(1)
  })

  test.each([
    ['7\n8', '7\n007'],
    ['7\n8\nx', '7\nx\ny\nz'],
    ['2024-01-31', '1/31/2024 0:00'],
    ['2024-01', '2024-01-01'],
    ['2024-01-31 10:00', '2024-01-31 10:00Z'],
    ['2024-01-31 10:00Z', '2024-01-31 10:00Z\n2024-01-31 10:00:00.000001Z'],
    ['2024-01-31 10:00Z', '{"k":"2024-01-31T10:00:00Z"}', 'b.jsonl'],
    ['31/01/2024', '{"k":"31/01/2024"}', 'b.jsonl'],
  ])('does not miss %j and %j in silence', async (own, other, name?) => {
    await expect(joined(own, other, name)).rejects.toThrow('convert one side')
  })

  test('may find no match among times of one form', async () => {
    expect(await joined('2024-01-31 10:00:00.5', '2024-01-31 11:00')).toBe(0)
    expect(from(['2024-01-31']).innerJoin(['total'], String).count()).toBe(0)
  })
})

describe('describe', () => {
  test('shows each doubt, early or late', async () => {
    const text = `day,at,n\n${'03/04/2025,2025-01-02,1\n'.repeat(1500)}03/04/2025,soon,1\n`
    const fields = await read(file(text), { doubts: 'text' }).describe().toArray()
    expect(fields.map(({ doubt }) => doubt)).toEqual([
      expect.stringContaining("dateOrder: 'dmy'"),
      expect.stringContaining('"soon"'),
      undefined,
    ])
  })
})

describe('sniff', () => {
  test('gives every guess as plain data', async () => {
    const layout = await sniff(file('Prices\r\n\r\nfruit;price;day;note\r\npêche;1,5;31.01.2025;\r\n'))
    expect(layout).toMatchObject({
      format: 'csv',
      encoding: 'utf-8',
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

  test('marks what is given, and shows each doubt and the first bad row', async () => {
    const path = file('n,day,sum\n1,03/04/2025,"1,234"\n2\n')
    const { columns, warnings } = await sniff(path, { columns: { n: 'text' } })
    expect(columns).toMatchObject([
      { type: 'text', isGiven: true },
      { doubt: { line: 2 } },
      { doubt: { line: 2 } },
    ])
    expect(warnings).toEqual(
      ['dateOrder', 'decimal', 'line 3: the row has 1 cell'].map((part) => expect.stringContaining(part)),
    )
  })

  test('tells of a row of totals that would stop the reading', async () => {
    const path = file('a,b\nx,1\ny,2\nTotal,3\n')
    expect((await sniff(path)).warnings).toEqual([expect.stringMatching('line 4: .*totals')])
    expect((await sniff(path, { totals: 'skip' })).warnings).toEqual([])
  })

  test('closes a stream of which it has seen enough', async () => {
    const stream = createReadStream(file(`n\n${'1\n'.repeat(200_000)}`))
    expect((await sniff(stream)).columns).toMatchObject([{ name: 'n', type: 'number' }])
    expect(stream.destroyed).toBe(true)
  })
})
