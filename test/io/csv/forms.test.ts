import { csv, csvAsync } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, outcome } from '../../node/support.js'

const clean = [
  { city: 'Zürich', product: 'Cocoa, dark' },
  { city: 'Oslo', product: 'Tea' },
]
const body = 'Zürich,"Cocoa, dark"\nOslo,Tea\n'
const table = `city,product\n${body}`

describe.each([
  ['csv', csv],
  ['csvAsync', csvAsync],
])('%s', (_name, reader) => {
  const read = (text, options?, name?) => outcome(reader(file(text, name), options))

  test.each([
    ['a clean file', table],
    ['a byte-order mark before a quote', `\ufeff"city","product"\n${body}`],
    ['mixed line ends, and no last one', 'city,product\r\nZürich,"Cocoa, dark"\rOslo,Tea'],
    ['semicolons', 'city;product\nZürich;Cocoa, dark\nOslo;Tea\n'],
    ['tabs', 'city\tproduct\nZürich\tCocoa, dark\nOslo\tTea\n'],
    ['bars', 'city|product\nZürich|Cocoa, dark\nOslo|Tea\n'],
    ['quoted cells and semicolons', '"city";"product"\n"Zürich";"Cocoa, dark"\n"Oslo";"Tea"\n'],
    ["Excel's sep= line", 'sep=:\ncity:product\nZürich:Cocoa, dark\nOslo:Tea\n'],
    ['a title', `Orders\nMarch\n\n${table}`],
    ['a padded title', `Orders,\n,\n${table}`],
    ['a title with a comma', 'Orders, March\ncity;product\nZürich;Cocoa, dark\nOslo;Tea\n'],
    ['spaces around cells', ' city , product \n  Zürich  , "Cocoa, dark" \nOslo, Tea\n'],
    ['empty rows', '\ncity,product\n\nZürich,"Cocoa, dark"\n,\n  \nOslo,Tea\n,,,\n\n'],
    ['empty columns at both sides', ',city,product,,\n,Zürich,"Cocoa, dark",,\n,Oslo,Tea\n'],
  ])('reads %s', async (_form, text) => {
    expect(await read(text)).toEqual({ values: clean })
  })

  test.each([
    [{ separator: ':' }, 'city:product\nZürich:Cocoa, dark\nOslo:Tea\n'],
    [{ separator: ' ' }, 'city product\nZürich "Cocoa, dark"\nOslo Tea\n'],
    [{ header: 3 }, `"Best" orders\nMade,today,here\n${table}`],
    [{ header: true }, table],
    [{ header: ['city', 'product'] }, body],
    [{ header: ['city', 'product'], skip: [1] }, `a,a\n${body}`],
    [{ skip: [1, 5] }, `\`\`\`csv\n${table}\`\`\`\n`],
    [{ totals: 'skip' }, `${table}Total,2\n`],
  ])('obeys %j', async (options, text) => {
    expect(await read(text, options)).toEqual({ values: clean })
  })

  test.each([
    ['nothing', '', {}, []],
    ['a header alone', 'a,b\n', {}, []],
    [
      'quotes',
      'a,b\n" x ""y"" ",5" nail\n"1\r\n\n2\r",\n',
      {},
      [
        { a: ' x "y" ', b: '5" nail' },
        { a: '1\r\n\n2\r', b: '' },
      ],
    ],
    ['one column', 'note\nx\ny;z\nw\n', {}, [{ note: 'x' }, { note: 'y;z' }, { note: 'w' }]],
    [
      'an unnamed index',
      ',n\n0,5\n1,6\n',
      {},
      [
        { '': '0', n: '5' },
        { '': '1', n: '6' },
      ],
    ],
    ['no header', 'x,y\n', { header: false }, [{ 0: 'x', 1: 'y' }]],
    ['numbers as names', '2024,2025\n1,2\n', { header: 1 }, [{ 2024: '1', 2025: '2' }]],
    ['quotes as text', 'a\tb\n"x" y\t"\n', { quotes: false }, [{ a: '"x" y', b: '"' }]],
    ['spaces as text', ' a,b\n x , "y"\n', { trim: false }, [{ a: ' x ', b: ' "y"' }]],
    ['a quoted empty cell alone on its line', 'a\nx\n""\n\ny\n', {}, [{ a: 'x' }, { a: '' }, { a: 'y' }]],
    ['a total that is wanted', 'a,b\nTotal,1\n', { totals: 'keep' }, [{ a: 'Total', b: '1' }]],
    ['a name with a separate accent', 'cafe\u0301,b\n1,2\n', {}, [{ 'caf\u00e9': '1', b: '2' }]],
  ])('keeps %s', async (_form, text, options, values) => {
    expect(await read(text, options)).toEqual({ values })
  })

  test('a .tsv file of one column may hold commas', async () => {
    expect(await read('a\nx, y\nz, w\n', {}, 'one.tsv')).toEqual({ values: [{ a: 'x, y' }, { a: 'z, w' }] })
  })

  test('__proto__ is an ordinary column', async () => {
    const { values } = await read('__proto__,constructor\n{},x\n', { columns: { ['__proto__']: JSON.parse } })
    expect(Object.entries(values[0])).toEqual([
      ['__proto__', {}],
      ['constructor', 'x'],
    ])
    expect(Object.getPrototypeOf(values[0])).toBe(Object.prototype)
  })

  test.each([
    ['a short row', 'a,b\n"1\n1",2\n\n3\n', 1, /^line 5: the row has 1 cell.*has 2.*skip: \[ 5 \]/],
    ['a long row', 'a,b\n1,2\n3,4,5\n', 1, /^line 3: the row has 3 cells.*Quote any cell/],
    ['long rows that another separator fits', 'a,b\n1,x;y\n2,x;y,z\n3,x;y,z\n', 1, /^line 3: the row has 3/],
    ['a short row under a title', 'Orders\na;b\n1;2\n3\n4;5\n', 1, /^line 4: the row has 1 cell/],
    [
      'an unclosed quote',
      'a,b\n1,2\n3,"4\n5,6\n',
      1,
      /^line 3: a quote is opened and never closed.*quotes: false/,
    ],
    [
      'a quote closed by a later cell',
      'a,b\n1,"2\n3,"4"\n',
      0,
      /^line 2: a quote is left unclosed until line 3/,
    ],
    ['text after a quote', 'a,b\n1,2\n"3"x,4\n', 1, /^line 3: text follows the closing quote/],
    ['a header of two rows', 'Place,,Sum,\na,b,c,d\n1,2,3,4\n', 0, /^line 2: .*two rows.*header: 2/],
    ['no header', '1,2\n3,4\n', 0, /^line 1: .*looks like a record.*header: false/],
    ['a row of units', 'a,b\n,kg\nx,1\n', 0, /^line 2: .*looks like a row of units.*skip: \[ 2 \]/],
    [
      'a row of totals',
      'a,b,c\nx,y,1\nTotal,,1\n',
      1,
      /^line 3: .*looks like a row of totals.*totals: 'skip'/,
    ],
    ['two likely separators', 'a,b;c\n1,2;3\n', 0, /^line 1: the separator could be "," or ";"/],
  ])('refuses %s, after the good records', async (_fault, text, good, message) => {
    const { values, error } = await read(text)
    expect(error).toMatch(message)
    expect(values).toHaveLength(good)
  })

  test('counts lines beyond the sample', async () => {
    const { values, error } = await read(`a,b\r\n${'1,"x\r\ny"\r\n'.repeat(20_000)}oops\r\n`)
    expect([values.length, error]).toEqual([20_000, expect.stringMatching(/^line 40002: /)])
  })

  test('a row of many lines may be as long as maxRecordBytes, and no longer', async () => {
    expect(await read('a,b\n1,"é\n\n2"\n1,"é\n\n23"\n', { maxRecordBytes: 9 })).toEqual({
      values: [{ a: '1', b: 'é\n\n2' }],
      error: expect.stringMatching(/^line 5: the row.* is longer than 9 bytes/),
    })
  })

  test('refuses a header past the end, and bad options at the call', async () => {
    expect((await read(table, { header: 9 })).error).toBe('line 9: { header: 9 } points past the last row')
    for (const options of [
      { separator: '"' },
      { header: ['a', 'a'] },
      { columns: { a: 'int' } },
      { decimal: ';' },
    ]) {
      expect(() => reader('a.csv', options)).toThrow(`${Object.keys(options)} needs`)
    }
  })
})
