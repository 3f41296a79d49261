import { from, range } from 'facets-ts'
import { formatCsv } from 'facets-ts/io'
import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { csvWriter } from '../../src/io/formats/csv/writing/writer.js'
import { OutputBuffer } from '../../src/io/writing/output-buffer.js'
import { outcome } from '../node/support.js'

const rowsOf = async (items, options?) => (await formatCsv(items, options).join('')).split('\n').slice(0, -1)
const ends = (rows) => [rows[0], rows[1], rows.at(-1)]
const flatten = true

describe('flatten', () => {
  test('keeps the parts of a record side by side, and needs no column for a missing one', async () => {
    const users = [
      { id: 1, home: null, tags: ['a'], more: {} },
      { id: 2, home: { town: 'Voss', at: { lat: 60 } }, since: new Date(0) },
    ]
    expect(await rowsOf(users, { flatten })).toEqual([
      'id,home.town,home.at.lat,tags,more,since',
      '1,,,"[""a""]",,',
      '2,Voss,60,,,1970-01-01T00:00:00.000Z',
    ])
  })

  test('loses no value to a name that is taken, or to a field that is not always a record', async () => {
    expect(await rowsOf([{ 'a.b': 1, a: { b: 2 } }, { a: 3 }], { flatten })).toEqual([
      'a.b,a,a.b_2',
      '1,,2',
      ',3,',
    ])
  })

  test('lets columns name a nested field', async () => {
    expect(await rowsOf([{ id: 1, home: { town: 'Voss' } }], { flatten, columns: ['home.town'] })).toEqual([
      'home.town',
      'Voss',
    ])
  })

  test('refuses a circular record', async () => {
    const circle = { n: 1 }
    circle.left = circle.right = circle
    await expect(rowsOf([circle], { flatten })).rejects.toThrow('circular')
  })

  test('splits the pairs of several joins, and a joined summary', async () => {
    const totals = from([{ id: 1 }, { id: 2 }]).summarizeBy(
      (r) => r.id,
      (g) => ({ n: g.count() }),
    )
    const joined = totals
      .leftJoin(
        [{ id: 2, n: 'x' }],
        ([id]) => id,
        (r) => r.id,
      )
      .leftJoin(
        [{ code: 1 }],
        ([[id]]) => id,
        (r) => r.code,
      )
    expect(await rowsOf(joined)).toEqual(['key,n,id,n_2,code', '1,1,,,1', '2,1,2,x,'])
  })
})

test('every cell lands under its own name, whatever fields the records have and in whatever order', async () => {
  const records = fc.array(fc.shuffledSubarray(['a', 'b', '7', 'constructor', '__proto__']), { minLength: 1 })
  const property = fc.asyncProperty(records, async (lists) => {
    const made = range(0, 1100)
      .map((n) => Object.fromEntries([...lists[n % lists.length], 'n'].map((name) => [name, `${name}${n}`])))
      .toArray()
    const [header, ...rows] = Papa.parse((await rowsOf(made)).join('\n'), { delimiter: ',' }).data
    const expected = made.map((record) =>
      header.map((name) => (Object.hasOwn(record, name) ? record[name] : '')),
    )
    expect([header.toSorted(), rows.join('\n')]).toEqual([
      [...new Set([...lists.flat(), 'n'])].sort(),
      expected.join('\n'),
    ])
  })
  await fc.assert(property, { numRuns: 15 })
})

describe.each([{}, { flatten }])('with %j, a join', (options) => {
  const rows = (count) => range(0, count).map((id) => ({ id }))
  const notes = (...ids) => ids.map((id) => ({ id, note: 'x' }))
  const id = (row) => row.id

  test('keeps its columns when the first match comes late', async () => {
    const joined = rows(5000).leftJoin(notes(4999), id)
    expect(ends(await rowsOf(joined, options))).toEqual(['id,id_2,note', '0,,', '4999,4999,x'])
  })

  test('has no columns for a side that never comes, unless they are named', async () => {
    const joined = rows(1).leftJoin(notes(5), id)
    expect(await rowsOf(joined, options)).toEqual(['id', '0'])
    expect(await rowsOf(joined, { ...options, columns: ['id', 'note'] })).toEqual(['id,note', '0,'])
  })

  test('keeps them when the first unmatched row comes late', async () => {
    const joined = rows(1200).fullJoin(notes(...range(0, 1199), -1), id)
    expect((await rowsOf(joined, options)).slice(-3)).toEqual(['1198,1198,x', '1199,,', ',-1,x'])
  })

  test('keeps them as an array, where either side may be missing for long', async () => {
    const late = rows(1200).leftJoin(notes(1199), id).toArray()
    expect(ends(await rowsOf(late, options))).toEqual(['id,id_2,note', '0,,', '1199,1199,x'])
    const reversed = rows(1)
      .fullJoin(notes(...range(0, 1200)), id)
      .reverse()
      .toArray()
    expect(ends(await rowsOf(reversed, options))).toEqual(['id,id_2,note', ',1199,x', '0,0,x'])
  })
})

describe('the option columns', () => {
  const users = [{ id: 1 }, { id: 2, home: { town: 'Voss', at: { lat: 60 } } }]

  test.each([{}, { flatten }])('names nested fields, and a whole record, with %j', async (options) => {
    const columns = ['home.town', 'home.at', 'id']
    const rows = ['home.town,home.at,id', ',,1', 'Voss,"{""lat"":60}",2']
    expect(await rowsOf(users, { ...options, columns })).toEqual(rows)
    const entries = users.map((user) => ['k', user])
    expect(await rowsOf(entries, { ...options, columns })).toEqual(rows)
    expect((await rowsOf(users, { ...options, columns: ['home'] }))[2]).toContain('Voss')
  })

  test('prefers a field that has the dot in its name, and does not look into other records', async () => {
    const record = { a: { b: 1 }, 'a.b': 2 }
    record.self = record
    expect(await rowsOf([record], { columns: ['a.b', 'a.b_2'] })).toEqual(['a.b,a.b_2', '2,1'])
  })

  test('finds the getters of every record, also with flatten', async () => {
    class Box {
      get size() {
        return 3
      }
    }
    expect(await rowsOf([new Box(), new Box()], { flatten, columns: ['size'] })).toEqual(['size', '3', '3'])
  })
})

test.each([1, 1500])('a missing element is a row of empty cells, also the first %i', async (count) => {
  const items = range(0, count + 2).map((id) => (id === count ? { id, n: 2 } : null))
  const rows = await rowsOf(items)
  expect([...rows.slice(0, 2), ...rows.slice(-2)]).toEqual(['id,n', ',', `${count},2`, ','])
  expect(await rowsOf([null, undefined])).toEqual(['""', '""'])
})

test('an entry with a plain value keeps its key in the column of the others', async () => {
  const entries = Object.entries({ a: 'none', b: { n: 1 }, c: null })
  expect(await rowsOf(entries)).toEqual(['key,value,n', 'a,none,', 'b,,1', 'c,,'])
})

test('a cell is written as it was when it came, though its source goes on to change it', async () => {
  function* days() {
    const [day, seen, tags, totals] = [new Date(0), [], new Set(), { n: 0 }]
    for (const n of [1, 2]) {
      day.setUTCDate(n)
      seen.push(n)
      tags.add(n)
      totals.n = n
      yield { day, seen, tags, totals }
    }
  }
  const first = '1970-01-01T00:00:00.000Z,[1],[1],"{""n"":1}"'
  expect((await rowsOf(days()))[1]).toBe(first)
  const arrays = await rowsOf(from(days()).map((row) => Object.values(row)))
  expect(arrays[1]).toBe('1970-01-01T00:00:00.000Z,[1],[1],1')
})

test.each([
  [
    [
      [{ city: 'Oslo' }, null],
      [{ city: 'Lima' }, 5],
    ],
    'city,value',
    'Oslo,',
    'Lima,5',
  ],
  [
    [
      [['a', 1], null],
      [['b', 2], 5],
      [undefined, 6],
    ],
    'a,1,',
    'b,2,5',
    ',,6',
  ],
  [
    [
      ['a', null],
      ['b', { n: 1 }],
      [null, { n: 2 }],
    ],
    'key,n',
    'a,',
    'b,1',
    ',2',
  ],
  [[['a', { n: 1 }], { key: 'all', n: 1 }], 'key,n', 'a,1', 'all,1'],
])('the entries %j stay in line', async (entries, ...rows) => {
  expect(await rowsOf(entries)).toEqual(rows)
})

test.each([
  [[[{ value: 1 }, 5]], 'value,value_2', '1,5'],
  [
    [
      [
        ['Oslo', 2024],
        [1, 2],
      ],
    ],
    'Oslo,2024,"[1,2]"',
  ],
  [[[['a', undefined], { n: 1 }]], 'key_1,key_2,n', 'a,,1'],
  [[[{ id: 1 }, { id: 2, id_2: 3 }, 4]], 'id,id_3,id_2,column_3', '1,2,3,4'],
  [[[{ a: 1 }, { a: 2 }], [{ a: 3 }]], 'a,a_2', '1,2', '3,'],
  [
    [
      [[{ a: 1 }, undefined], { a: 3 }],
      [[{ a: 1 }, { a: 2 }], undefined],
    ],
    'a,a_2,a_3',
    '1,,3',
    '1,2,',
  ],
  [[[1], [2, 3, 4], 5], '1,,', '2,3,4', '5,,'],
])('the parts of %j stand side by side', async (elements, ...rows) => {
  expect(await rowsOf(elements)).toEqual(rows)
})

test('columns names the cells of plain arrays, or picks them by their own names', async () => {
  const entries = [['a', 1]]
  expect(await rowsOf(entries, { columns: ['letter', 'count'] })).toEqual(['letter,count', 'a,1'])
  expect(await rowsOf(entries, { columns: ['value', 'key'] })).toEqual(['value,key', '1,a'])
  const late = [
    ['a', undefined],
    ['b', { n: 1 }],
  ]
  expect(await rowsOf(late, { columns: ['n', 'key'] })).toEqual(['n,key', ',a', '1,b'])
  const tooLate = [...Array(1000).fill(late[0]), late[1]]
  await expect(rowsOf(tooLate, { columns: ['n', 'key'] })).rejects.toThrow('would move to another column')
})

test('a pause changes nothing in the output, unless it is an error', async () => {
  const value = fc.constantFrom(1, 'a', undefined)
  const record = fc.dictionary(fc.constantFrom('a', 'b', 'key', 'value'), value, { noNullPrototype: true })
  const side = fc.oneof(value, record, fc.tuple(value, fc.oneof(value, record)))
  const elements = fc.array(fc.oneof(record, fc.tuple(side, side)), { minLength: 2, maxLength: 4 })
  const options = fc.constantFrom({}, { flatten }, { columns: ['a'] }, { columns: ['value', 'key', 'a_2'] })
  function written(items, options, pauseAt?) {
    const output = new OutputBuffer()
    const formatter = csvWriter(options)(output)
    try {
      for (const [at, item] of items.entries()) {
        if (at === pauseAt) formatter.pause()
        formatter.add(item)
      }
      formatter.end()
    } catch (error) {
      if (!/first appears|another shape|no record has|a row has/.test(error.message)) throw error
      return undefined
    }
    return Buffer.from(output.take()).toString()
  }
  const property = fc.property(elements, options, (items, options) => {
    const paused = written(items, options, 1)
    if (paused !== undefined) expect(paused).toBe(written(items, options))
  })
  fc.assert(property, { numRuns: 20_000 })
})

describe('columns', () => {
  test('that no record has are an error, before any row', async () => {
    expect(await outcome(formatCsv([{ sku: 'a', n: 1 }], { columns: ['SKU'] }))).toEqual({
      values: [],
      error: 'no record has the column "SKU". The fields are "sku", "n"',
    })
    const many = range(0, 1200).map((n) => [n, { sku: 'a' }])
    await expect(rowsOf(many, { columns: ['a', 'b'] })).rejects.toThrow('The fields are "key", "sku"')
  })

  test('may first be filled late, be empty, or be getters', async () => {
    const late = range(0, 1200).map((n) => (n < 1199 ? { a: 1 } : { b: 2 }))
    expect((await rowsOf(late, { columns: ['b'] })).at(-1)).toBe('2')
    expect(await rowsOf([{ a: undefined }, { b: null }], { columns: ['a', 'b'] })).toEqual(['a,b', ',', ','])
    expect(
      await rowsOf(
        [
          new (class {
            get n() {
              return 1
            }
          })(),
        ],
        { columns: ['n'] },
      ),
    ).toEqual(['n', '1'])
  })
})

test('an object whose JSON is text is that text, as a cell and as a row', async () => {
  const url = new URL('https://example.com/a')
  expect(await rowsOf([{ url, price: { toJSON: () => '1,5' } }])).toEqual(['url,price', `${url},"1,5"`])
  expect(await rowsOf([url])).toEqual([String(url)])
})

test.each([
  ['a;=1+1', '"a;=1+1"'],
  ['a\t@x', '"a\t@x"'],
  ['a;=1+1;', `"a;'=1+1;"`],
  ['a;=1&"', `"a;'=1&"""`],
  ['a;=1&', `"a;'=1&"`],
  ['\0=1', `"'\0=1"`],
  ['1;-2;b', '1;-2;b'],
])('the formula guard writes %j as %j', async (text, written) => {
  expect(
    await rowsOf([
      [1, 2],
      [1, text],
    ]),
  ).toEqual(['1,2', `1,${written}`])
})

test('with no quotes, a cell is written as it is, guarded or refused', async () => {
  const options = { separator: '\t', quotes: false }
  expect(
    await rowsOf(
      [
        { 'a,b': '5" nail', c: ' x' },
        { 'a,b': '"=1"', c: 'a;=1' },
      ],
      options,
    ),
  ).toEqual(['a,b\tc', '5" nail\t x', `'"=1"\ta;'=1`])
  await expect(rowsOf([['a\tb']], options)).rejects.toThrow('has the separator in it')
  await expect(rowsOf([['a\nb']], options)).rejects.toThrow('has a line break in it')
})

test('an error in a cell keeps its message', async () => {
  const settled = [{ status: 'rejected', reason: Object.assign(new RangeError('too far'), { code: 7 }) }]
  const row = 'rejected,"{""name"":""RangeError"",""message"":""too far"",""code"":7}"'
  expect(await rowsOf(settled)).toEqual(['status,reason', row])
  expect(await rowsOf(settled, { flatten: true })).toEqual(['status,reason', row])
})
