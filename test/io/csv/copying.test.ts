import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { from } from 'facets-ts'
import { formatCsv } from 'facets-ts/io'
import { csv, read, sortOnDisk, write } from 'facets-ts/node'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { facets } from '../../cli/support.js'
import { file, folder, outcome } from '../../node/support.js'

let files = 0
const recordsIn = (text, options?, extension = 'csv') =>
  read(file(text, `${files++}.${extension}`), { keepText: true, ...options })
const csvOf = (items, options?) => formatCsv(items, options).join('')
async function saved(name, items, options?) {
  await write(`${folder}/${name}`, items, options)
  return readFileSync(`${folder}/${name}`, 'utf8')
}

const nordic = 'dag;pris;betalt;notat\n28.02.2023;4,50;TRUE; @kari\n01.03.2023;NA;FALSE;\n'
const long = (text, times = 1500) => text.replace(/(?<=\n).*/s, (rows) => rows.repeat(times))

describe('an unchanged record', () => {
  test.each([
    nordic,
    'region,2024,2023\nNorth,5.10,2E3\n',
    '"name", "cost"\n"a ""b""", $1.50 \n"two\nlines","$1,200.00"\n',
    'part,size\nnail,5" long\n',
    'a,b,,\nx,1.0,,\n',
    ',a,a\n0,x,y\n1,z,w\n',
    'who,tel,note\n@ann,+1 (555) 010-9999,- milk (2 l)\n',
    'tags\n"x;y"\n""\nz\n',
  ])('is copied from %j, before and after the first rows', async (text) => {
    for (const whole of [text, long(text)]) {
      const records = recordsIn(whole, { keepText: false, header: 1 })
      expect((await csvOf(records)) === whole).toBe(true)
    }
  })

  test('is copied through a sort on disk, and from csv too', async () => {
    const text = long('n;x\n1,50; a\n', 30_000)
    expect((await csvOf(sortOnDisk(recordsIn(text), (r) => r.n, { memory: 2 ** 20 }))) === text).toBe(true)
    expect(await csvOf(csv(file(nordic)))).toBe(nordic)
  })

  test('is quoted afresh for another separator', async () => {
    const tabs = 'a\tb\tc\nx,y\t5" long\t 1.50\n'
    expect(await csvOf(recordsIn(tabs, {}, 'tsv'))).toBe('a,b,c\n"x,y","5"" long", 1.50\n')
    expect(await saved('out.tsv', recordsIn('a,b\n"x,y","p\tq"\n'))).toBe('a\tb\nx,y\t"p\tq"\n')
    expect(await csvOf(recordsIn(nordic).take(1), { separator: ',' })).toBe(
      'dag,pris,betalt,notat\n28.02.2023,"4,50",TRUE, @kari\n',
    )
    expect(await csvOf(recordsIn('a,b\n"x,1\n', { quotes: false }))).toBe('a,b\n"""x",1\n')
    expect(await csvOf(recordsIn('a,b\nx;y,1\n'), { columns: ['a'] })).toBe('a\n"x;y"\n')
  })

  test('is in plain form with plain', async () => {
    expect(await csvOf(recordsIn(nordic), { plain: true })).toBe(
      'dag,pris,betalt,notat\n2023-02-28,4.5,true,@kari\n2023-03-01,,false,\n',
    )
  })

  test('has what a function has made of a cell', async () => {
    const records = recordsIn('a,b\nx,1.50\n', { columns: { a: (cell) => cell.toUpperCase() } })
    expect(await csvOf(records)).toBe('a,b\nX,1.50\n')
  })
})

test.each([
  ['=1+1', true],
  [' =1', true],
  ['＝1', true],
  ['@SUM(A1)', true],
  ['+HYPERLINK ("http://a.test")', true],
  ["-2+3+cmd|' /C calc'!A0", true],
  ['+Sheet2!A1', true],
  ['@ann thanks!', false],
  ['-5 apples', false],
  ['a;=1', false],
])('whether the copied cell %j is guarded is %j', async (cell, isGuarded) => {
  const row = `x,"${cell.replaceAll('"', '""')}"\n`
  const text = long(`a,b\n${row}`)
  const rows = (await csvOf(recordsIn(text))).split(/(?<=\n)/)
  const expected = isGuarded ? row.replace('"', `"'`) : row
  expect([rows[1], rows.at(-1)]).toEqual([expected, expected])
  expect((await csvOf(recordsIn(text), { formulaGuard: false })) === text).toBe(true)
})

test('a header is guarded as a copied cell is, and a new cell as ever', async () => {
  expect(await csvOf(recordsIn('=1+1,@b\nx,@y\n').map((r) => ({ ...r, c: r['@b'] })))).toBe(
    `"'=1+1",@b,c\nx,@y,"'@y"\n`,
  )
})

describe('a changed record', () => {
  test.each([
    [(r) => ({ ...r, halv: r.pris / 2 }), '28.02.2023;4,50;TRUE; @kari;2,25'],
    [({ notat, ...rest }) => rest, '28.02.2023;4,50;TRUE'],
    [(r) => Object.assign(r, { notat: 'a;b' }), '28.02.2023;4,50;TRUE;"a;b"'],
    [(r) => ({ ...r, dag: '2024-01-02', pris: 1.5, betalt: false }), '2024-01-02;1,5;false; @kari'],
    [(r) => ({ ...r, notat: r.dag }), '28.02.2023;4,50;TRUE;2023-02-28'],
    [(r) => ({ dag: r.dag, pris: r.pris }), '2023-02-28,4.5'],
  ])('keeps its other cells after %s', async (change, row) => {
    expect((await csvOf(recordsIn(nordic).take(1).map(change))).split('\n')[1]).toBe(row)
  })

  test.each([0, 1499])('is spelt as the others are, in row %i', async (at) => {
    const text = long('day,cost,ok\n31.01.2025,$5.00,TRUE\n')
    const changed = recordsIn(text).map((r, index) =>
      index === at ? { ...r, day: '2024-02-03', cost: -7, ok: false } : r,
    )
    expect((await csvOf(changed)).split('\n')[at + 1]).toBe('03.02.2024,-$7,FALSE')
  })

  test.each([
    ['5 March 2025', '2024-11-03', '3 November 2024'],
    ['05-Mar-2025', '2024-11-03', '03-Nov-2024'],
    ['1/31/2025 9:05 AM', '2024-02-03T17:30:00', '2/3/2024 5:30 PM'],
    ['31.01.2025 09:05', '2024-02-03T07:30:09.5', '03.02.2024 07:30:09.5'],
    ['2025-01-31 09:05:00-05:00', '2024-02-03T07:30:00.000Z', '2024-02-03 07:30:00+00:00'],
    ['9:05 pm', '00:30', '12:30 am'],
  ])('spells a time as %s is', async (model, time, spelt) => {
    const changed = recordsIn(`at,n\n${model},1\n${model},2\n`).map((r) =>
      r.n === 2 ? { ...r, at: time } : r,
    )
    expect(await csvOf(changed)).toBe(`at,n\n${model},1\n${spelt},2\n`)
  })

  test('that the notation cannot hold makes its column plain, or else is refused', async () => {
    const text = long('day,n\n31.01.2025,1.50\n')
    const changed = (at) =>
      recordsIn(text).map((r, index) => (index === at ? { ...r, day: '2024-02-03T09:30:00' } : r))
    const rows = (await csvOf(changed(5))).split('\n')
    expect([rows[1], rows[6], rows.at(-2)]).toEqual([
      '2025-01-31,1.50',
      '2024-02-03T09:30:00,1.50',
      '2025-01-31,1.50',
    ])
    await expect(csvOf(changed(1499))).rejects.toThrow(/"day" does not fit .* plain: true/)
  })

  test('takes no currency from a 0 that is unchanged by chance', async () => {
    const euros = recordsIn('id,cost\na,$0.00\nb,$4.00\n').map((r) => ({ ...r, cost: r.cost / 2 }))
    expect(await csvOf(euros)).toBe('id,cost\na,0\nb,2\n')
  })

  test('is told from a date with the same time', async () => {
    const dated = recordsIn('id,at\na,1000\n').map((r) => ({ ...r, at: new Date(r.at) }))
    expect(await csvOf(dated)).toBe('id,at\na,1970-01-01T00:00:01.000Z\n')
  })

  test('widens a file whose copied cells have stray quotes', async () => {
    const text = long('a,b,\n5" nail,"x\ny",\n')
    const late = recordsIn(text).map((r, index) => (index === 1499 ? { ...r, c: 1 } : r))
    const row = '5" nail,"x\ny",,'
    expect((await saved('late.csv', late)) === `a,b,,c\n${`${row}\n`.repeat(1499)}${row}1\n`).toBe(true)
  })
})

test('a copy of a row with cells after it is what the cells give one by one', async () => {
  const row = fc.constantFrom('x,1.50,', ' y ,NA,', '"a,b",2', '"c\nd",3,', 'z', '=1,4,', '@e,0,')
  const extra = fc.constantFrom(2.5, 'p,q', '=r', undefined, null, true, [1])
  const property = fc.asyncProperty(fc.array(fc.tuple(row, extra), { minLength: 1 }), async (cases) => {
    const text = `a,7,\nx,1.0,\n${cases.map(([row]) => `${row}\n`).join('')}`
    const records = await recordsIn(text, { ragged: true, header: 1 })
      .map((r, index) => ({ ...r, more: cases[index - 1]?.[1] }))
      .toArray()
    // The first 1,000 rows are written cell by cell.
    const first = (await csvOf(records)).replace(/.*\n/, '')
    expect((await csvOf([...Array(1000).fill(records[0]), ...records])).slice(-first.length)).toBe(first)
  })
  await fc.assert(property, { numRuns: 40 })
})

test('a copy of a row with cells changed is what the cells give one by one', async () => {
  const row = fc.constantFrom(
    'x;1,50;31.01.2025',
    ' y ;NA;',
    '"a;b";0',
    '"c\nd";3;1.2.2025',
    '=1;4;NA',
    ';0;',
  )
  const values = fc.constantFrom(0, 3, 2.25, 'x', 'p;q', '=r', '2020-12-24', undefined, true, [1])
  const change = fc.record({ a: values, 7: values, day: values, more: values }, { requiredKeys: [] })
  const property = fc.asyncProperty(fc.array(fc.tuple(row, change), { minLength: 1 }), async (cases) => {
    const rows = cases.map(([row]) => `${row}\n`).join('')
    const text = `a;7;day\nx;1,0;30.01.2025\n${rows.repeat(Math.ceil(1200 / cases.length))}`
    const records = recordsIn(text, { ragged: true, header: 1 }).map((r, index) => ({
      ...r,
      ...cases[(index - 1) % cases.length]?.[1],
    }))
    // No row is copied for a record in an array.
    const [quick, plain] = [records, records.map((r) => [r])].map((items) => csvOf(items).catch(String))
    expect((await quick) === (await plain)).toBe(true)
  })
  await fc.assert(property, { numRuns: 60 })
})

describe('several inputs', () => {
  const id = (r) => r.id
  const left = () => recordsIn('id;day\na;31.01.2025\nb;28.02.2025\n')
  const right = (separator = ';') => recordsIn('id;ok\na;TRUE\n'.replaceAll(';', separator))

  test('keep their cells through a join', async () => {
    const joined = left().leftJoin(right(), id)
    const pairs = 'id;day;id_2;ok\na;31.01.2025;a;TRUE\nb;28.02.2025;;\n'
    expect([await csvOf(joined), await csvOf(joined.asRecords())]).toEqual([pairs, pairs])
    expect(await csvOf(joined.map(([a, b]) => ({ ...a, ...b })))).toBe(
      'id;day;ok\na;31.01.2025;TRUE\nb;28.02.2025;\n',
    )
  })

  test('give a new number the decimal mark of the first that shows one', async () => {
    const joined = left().innerJoin(recordsIn('id;cost\na;4,50\n'), id)
    expect(await csvOf(joined.map(([a, b]) => [a, b, b.cost / 2]))).toMatch(/;4,50;2,25\n$/)
  })

  test('keep them through asRecords without showing it', async () => {
    const hidden = (text) => recordsIn(text, { keepText: false })
    const joined = hidden('id,x\na,1.50\n').innerJoin(hidden('id,y\na,2.0\n'), id).asRecords()
    expect(await csvOf(joined)).toBe('id,x,id_2,y\na,1.50,a,2.0\n')
    expect(Object.getOwnPropertySymbols(await joined.first())).toEqual([])
  })

  test('that differ are plain, with commas', async () => {
    expect(await csvOf(left().innerJoin(right(','), id))).toBe('id,day,id_2,ok\na,2025-01-31,a,true\n')
    const american = recordsIn('id;day\nc;12/25/2025\n')
    expect(await csvOf(left().take(1).chain(american))).toBe('id,day\na,2025-01-31\nc,2025-12-25\n')
  })

  test('that differ too late are refused, unless all before was plain', async () => {
    const late = (first) => csvOf(recordsIn(long(first)).chain(recordsIn('id,day\nc,12/25/2025\n')))
    await expect(late('id,day\na,31.01.2025\n')).rejects.toThrow('plain: true')
    await expect(late('id;day\na;2025-01-31\n')).rejects.toThrow('plain: true')
    expect(await late('id,day\na,2025-01-31\n')).toMatch(/a,2025-01-31\nc,2025-12-25\n$/)
  })
})

test('a pause is an error where a whole sample would have given another notation', async () => {
  const [first, second] = await recordsIn('id,day\na,31.01.2025\nb,28.02.2025\n').toArray()
  const source = new PassThrough({ objectMode: true })
  source.write({ ...first, day: '2020-01-01' })
  const { values, error } = await outcome(formatCsv(source).tap(() => source.end(second)))
  expect([values, error]).toEqual([['id,day\na,2020-01-01\n'], expect.stringContaining('plain: true')])
})

test('an empty result has the header of its input', async () => {
  const none = () => recordsIn('"a";2024;b\nx;1;2\n').select(() => false)
  expect(await csvOf(none())).toBe('"a";2024;b\n')
  expect(await saved('none.md', none())).toBe('| a | 2024 | b |\n| --- | --- | --- |\n')
  expect(await csvOf(none().map((r) => ({ c: r.a })))).toBe('')
  await expect(csvOf(none(), { columns: ['c'] })).rejects.toThrow('no record has the column "c"')
})

test('what is written reads back the same, whichever cells were changed', async () => {
  const row = fc.record({
    text: fc.constantFrom('x', ' y ', '"a;b"', '"c,d"', '"e""f"', '@g', ''),
    day: fc.constantFrom('31.01.2025', '13.2.2024', 'NA'),
    cost: fc.constantFrom('4,50', '-0,25', '0', '', '1200,5'),
    ok: fc.constantFrom('TRUE', 'FALSE'),
  })
  const change = fc.record(
    {
      text: fc.constantFrom('p;q', 'r"'),
      day: fc.constant('2020-12-24'),
      cost: fc.constantFrom(2.25, -3, undefined),
      ok: fc.boolean(),
    },
    { requiredKeys: [] },
  )
  const options = fc.constantFrom({}, { separator: ',' }, { separator: '\t' }, { plain: true })
  const first = { text: 'x', day: '30.01.2025', cost: '1,25', ok: 'TRUE' }
  const property = fc.asyncProperty(fc.array(fc.tuple(row, change)), options, async (rows, options) => {
    const cases = [[first, {}], ...rows]
    const text = long(
      `text;day;cost;ok\n${cases.map(([cells]) => `${Object.values(cells).join(';')}\n`).join('')}`,
      300,
    )
    const records = await recordsIn(text)
      .map((r, index) => ({ ...r, ...cases[index % cases.length][1] }))
      .toArray()
    // With no semicolons, 1,25 could be a list.
    const marks = options.separator ? { decimal: ',' } : {}
    const back = await recordsIn(await csvOf(from(records), options), marks).toArray()
    expect(JSON.stringify(back)).toBe(JSON.stringify(records))
  })
  await fc.assert(property, { numRuns: 40 })
})

describe('the command', () => {
  test('copies, also to the files of a split output, unless --plain', () => {
    const path = file(nordic, 'nordic.csv')
    expect(facets(['map(r => Object.assign({}, r))', path, '--to', 'csv']).stdout).toBe(nordic)
    expect(facets(['take(1)', path, '--to', 'csv', '--plain']).stdout).toMatch(
      /\n2023-02-28,4.5,true,@kari\n$/,
    )
    facets(['.', path, '-o', `${folder}/split/{betalt}.csv`])
    expect(readFileSync(`${folder}/split/false.csv`, 'utf8')).toBe(
      'dag;pris;betalt;notat\n01.03.2023;NA;FALSE;\n',
    )
  })

  test.each([
    ['{"a":1}', '.', '{"a":1}\n'],
    ['{"a":1}', 'map(c => ({ ...c, b: 2 }))', '{"a":1,"b":2}\n'],
    ['{"a":1}', 'flatMap(c => [c, c])', '[\n  {"a":1},\n  {"a":1}\n]\n'],
    ['[{"a":1}]', '.', '[\n  {"a":1}\n]\n'],
    ['{"a":1} {"a":2}', 'select(c => c.a < 2)', '[\n  {"a":1}\n]\n'],
    ['{"items":[{"a":1}]}', 'flatMap(c => c.items)', '[\n  {"a":1}\n]\n'],
  ])('writes the JSON %s after %s as %j', (text, chain, expected) => {
    expect(facets([chain, file(text, 'config.json'), '--to', 'json']).stdout).toBe(expected)
  })
})
