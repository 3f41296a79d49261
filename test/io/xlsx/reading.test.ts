import { gzipSync } from 'node:zlib'
import { read, sniff } from 'facets-ts/io'
import * as saxen from 'saxen'
import { describe, expect, test } from 'vitest'
import { partsOf, workbook, zipped } from './support.js'

const rowsOf = (rows, options?, more?) => read(workbook({ Sheet1: rows }, more), options).toArray()
const columnOf = async (cells, options?, more?) =>
  (await rowsOf([['id', 'x'], ...cells.map((cell, at) => [at, cell])], options, more)).map(({ x }) => x)
const cell = (attributes, inner) => ({ xml: `<c ${attributes}>${inner}</c>` })

describe('cells', () => {
  test.each([
    [0.1 + 0.2, 0.3],
    [1.5e-7, 1.5e-7],
    [2 ** 53 - 1, 2 ** 53 - 1],
    [['1.2345678901234567E+19', 0], 1.23456789012346e19],
    [[1.23456, '0.00'], 1.23456],
    [[0.07, 9], 7],
    [[0.125, '0.0%;[Red]-0.0%'], 12.5],
    [[12, '0"%"'], 12],
    [[-1234.5, '"$"#,##0.00_);\\("$"#,##0.00\\)'], -1234.5],
    [[5, '#,##0.00\\ [$€-407]'], 5],
    [[5, '0 "days"'], 5],
    [[5, '[Red]General'], 5],
    [[5, '0.00 USD'], 5],
    [[501, '00000'], '00501'],
    [[45356, 14], '2024-03-05'],
    [[45356, '[$-409]mmm\\-yy;@'], '2024-03-05'],
    [[45356.375, 14], '2024-03-05T09:00:00'],
    [[45356, 22], '2024-03-05T00:00:00'],
    [[45356.99999999999, 'yyyy-mm-dd hh:mm'], '2024-03-06T00:00:00'],
    [[45356.375, 'yyyy-mm-dd"T"hh:mm:ss"Z"'], '2024-03-05T09:00:00.000Z'],
    [[1, 14], '1900-01-01'],
    [[61, 14], '1900-03-01'],
    [[-1, 14], -1],
    [[0.375, 20], '09:00'],
    [[1.5 / 86_400, 'mm:ss.0'], '00:00:01.5'],
    [[1.5, '[h]:mm'], '36:00'],
    [cell('t="d"', '<v>2024-03-05T09:00:00</v>'), '2024-03-05T09:00:00'],
    [cell('t="b"', '<v>1</v>'), true],
    ['120', 120],
    ['0120', '0120'],
    ['a,"b"\nc', 'a,"b"\nc'],
    ['&lt;&#128512;&amp;amp; a_x000D_b _x005F_x0041_', '<😀&amp; a\rb _x0041_'],
    [cell('', '<f>1+2</f><v>3</v>'), 3],
    [cell('t="str"', '<f>""</f><v/>'), undefined],
    [cell('t="e"', '<f>1/0</f><v>#DIV/0!</v>'), '#DIV/0!'],
    [cell('s="0"', ''), undefined],
  ])('%j is %j', async (stored, value) => {
    expect(await columnOf([stored])).toEqual([value])
  })

  test('days may be counted from 1904', async () => {
    expect(
      await columnOf(
        [
          [43894, 14],
          [0, 14],
        ],
        {},
        { settings: '<workbookPr date1904="1"/>' },
      ),
    ).toEqual(['2024-03-05', '1904-01-01'])
  })

  test('a shared text is its runs, without the guide to its pronunciation', async () => {
    const shared = '<si><t/></si><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>'
    expect(await columnOf([cell('t="s"', '<v>1</v>'), cell('t="s"', '<v>0</v>')], {}, { shared })).toEqual([
      '東京',
      undefined,
    ])
  })

  test('a stored number has one reading, whatever the texts beside it', async () => {
    expect(await columnOf([1.234, 12, 999])).toEqual([1.234, 12, 999])
    await expect(columnOf([1.234, '2,5'])).rejects.toThrow('"2,5" in column "x"')
    expect(await columnOf([1.234, '2,5'], { decimal: ',' })).toEqual([1.234, 2.5])
  })

  test('two currencies in a column are refused, and #N/A among numbers is missing', async () => {
    await expect(
      columnOf([
        [1, '"$"0'],
        [2, '0 "EUR"'],
      ]),
    ).rejects.toThrow('makes two units')
    expect(await columnOf([1, cell('t="e"', '<v>#N/A</v>')])).toEqual([1, undefined])
  })

  test('a formula that was never calculated is refused', async () => {
    const problem = 'book.xlsx: the formula in B2 of sheet "Sheet1" has never been calculated'
    await expect(columnOf([cell('', '<f>1+2</f><v/>')])).rejects.toThrow(problem)
    const [zero, three] = [0, 3].map((value) => cell('', `<f>A1</f><v>${value}</v>`))
    const later = { settings: '<calcPr fullCalcOnLoad="1"/>' }
    await expect(columnOf([zero, zero], {}, later)).rejects.toThrow(problem)
    expect(await columnOf([zero, three, zero], {}, later)).toEqual([0, 3, 0])
    expect(await columnOf([zero])).toEqual([0])
  })
})

describe('rows', () => {
  const report = [
    ['Sales in March'],
    [],
    ['city', 'amount', 'note'],
    ['Oslo', 10],
    ['Bergen', 20, 'late'],
    [undefined, 5],
    ['Total', 35],
  ]
  const csv = new File(
    ['Sales in March,,\n,,\ncity,amount,note\nOslo,10,\nBergen,20,late\n,5,\nTotal,35,\n'],
    'book.csv',
  )
  const outcome = (source, options) =>
    read(source, { onWarning() {}, ...options })
      .toArray()
      .catch(({ message }) => message.replace(/^book\.\w+/, ''))

  test.each([
    {},
    { totals: 'skip' },
    { totals: 'keep', infer: false },
    { header: 4, totals: 'keep' },
    { skip: [7], only: ['amount'] },
  ])('titles, totals and options are as in CSV: %j', async (options) => {
    expect(await outcome(workbook({ report }), options)).toEqual(await outcome(csv, options))
  })

  test('a title is left out, totals are refused by their row, and a merged range is its first cell', async () => {
    expect(await outcome(workbook({ report }), {})).toMatch(/^, line 7: .*total/)
    expect(await outcome(workbook({ report }), { totals: 'skip' })).toEqual([
      { city: 'Oslo', amount: 10 },
      { city: 'Bergen', amount: 20, note: 'late' },
      { amount: 5 },
    ])
  })

  test('a table may start anywhere', async () => {
    expect(await rowsOf([[], [undefined, 'a', 'b'], [undefined, 1, 2]])).toEqual([{ a: 1, b: 2 }])
  })

  test('a workbook is read with CSV files, whose options do not touch it', async () => {
    const sources = [
      workbook({
        a: [
          ['n', 'word'],
          [1, 'å,"b'],
        ],
      }),
      new File([Buffer.from('n;word\n2;å', 'latin1')], 'b.csv'),
    ]
    expect(
      await read(sources, { separator: ';', quotes: false, encoding: 'windows-1252' }).toArray(),
    ).toEqual([
      { n: 1, word: 'å,"b' },
      { n: 2, word: 'å' },
    ])
  })

  test('a long sheet is read whole', async () => {
    const rows = Array.from({ length: 20_000 }, (_, n) => [n, n === 19_999 ? 1.5 : undefined])
    const all = await rowsOf([['n', 'late'], ...rows])
    expect([all.length, all.at(-1)]).toEqual([20_000, { n: 19_999, late: 1.5 }])
  })
})

describe('sheets', () => {
  const of = (n) => [['n'], [n]]
  const several = workbook({ North: of(1), Blank: [], 1: of(2), hidden: of(3) })
  const first = async (source, options?) => (await read(source, options).first())?.n

  test('the only one that is shown and has cells is read', async () => {
    const book = workbook({ hidden: of(1), Blank: '<row r="1"><c r="A1" s="0"/></row>', Data: of(2) })
    expect(await first(book)).toBe(2)
    expect(await sniff(book)).toMatchObject({
      format: 'xlsx',
      sheet: 'Data',
      header: 1,
      columns: [{ name: 'n', type: 'number' }],
    })
    expect(await first(workbook({ a: [], b: [] }))).toBeUndefined()
  })

  test('among several, the error lists them', async () => {
    await expect(first(several)).rejects.toThrow(
      `book.xlsx: it has the sheets "1", "North", "hidden" (hidden). Choose one, as with { sheet: '1' }`,
    )
    await expect(first(several, { sheet: 'South' })).rejects.toThrow(
      'there is no sheet "South", only "1", "North", "Blank", "hidden" (hidden)',
    )
    await expect(first(workbook({ Blank: [], hidden: of(1) }))).rejects.toThrow('"hidden" (hidden)')
  })

  test.each([
    ['north', 1],
    [2, 1],
    ['2', 1],
    ['1', 2],
    ['hidden', 3],
    ['Blank', undefined],
  ])('sheet %j', async (sheet, n) => {
    expect(await first(several, { sheet })).toBe(n)
  })
})

describe('files', () => {
  const parts = partsOf({ a: [['n'], [1], [2]] })
  const bytes = zipped(parts)
  const sum = (content, options?) => read(new File([content], 'bad.xlsx'), options).sum(({ n }) => n)

  test('a stream, gzip and a blob with no name are known by their bytes', async () => {
    for (const source of [
      new Blob([bytes]),
      new Blob([bytes]).stream(),
      new Blob([gzipSync(bytes)]),
      new Blob([zipped(parts, { level: 0 })]),
    ])
      expect(await read(source).toArray()).toEqual([{ n: 1 }, { n: 2 }])
  })

  test('the parser may be given', async () => {
    let count = 0
    function Parser() {
      count++
      return new saxen.Parser()
    }
    expect(await sum(bytes, { xlsx: { Parser } })).toBe(3)
    expect(count).toBeGreaterThan(0)
  })

  function stating(size, bytes) {
    const changed = Buffer.from(bytes)
    changed.writeUInt32LE(size, changed.lastIndexOf('xl/0.xml') - 22)
    return changed
  }

  const padded = zipped(partsOf({ a: ' '.repeat(5e6) }))
  const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
  const repeated = partsOf(
    { a: '<row><c t="s"><v>0</v></c></row>'.repeat(9000) },
    { shared: `<si><t>${'a'.repeat(32_000)}</t></si>` },
  )

  test.each([
    ['', 'this is empty, and not a workbook'],
    ['a,b\n', 'this is not a workbook'],
    [Buffer.from('d0cf11e0', 'hex'), 'this is an older .xls workbook, or has a password'],
    [bytes.subarray(0, 500), 'It was cut short'],
    [zipped({ 'a.csv': 'a' }), 'this is an archive, but no .xlsx workbook'],
    [
      zipped(partsOf({ a: '<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>' })),
      'out of order',
    ],
    [zipped(partsOf({ a: '<row><c t="s"><v>1</v></c></row>' })), 'A1 refers to no text'],
    [stating(2 ** 31, padded), 'xl/0.xml unpacks to over 512 MiB'],
    [padded, 'xl/0.xml has a text that is too long'],
    [zipped(partsOf({ a: '<row>'.repeat(200) })), 'nested too deeply'],
    [stating(1000, padded), 'xl/0.xml unpacks to more than its stated size'],
    [zipped(partsOf({ a: far })), 'its cells take over 256 MiB'],
    [zipped(repeated), 'its cells take over 256 MiB'],
  ])('a bad one is refused: %#', async (content, problem) => {
    await expect(sum(content)).rejects.toThrow(new RegExp(`^bad.xlsx: .*${problem}`))
  })

  test('whichever byte is changed, it gives the same values or an error that names it', async () => {
    const bytes = zipped(
      partsOf({
        a: [
          ['n', 'm'],
          [[0.5, 9], 1],
        ],
      }),
    )
    const outcomes = new Set()
    for (const at of bytes.keys()) {
      const changed = Uint8Array.from(bytes).fill([0, 255, bytes[at] ^ 1][at % 3], at, at + 1)
      outcomes.add(await sum(changed).catch(({ message }) => message.slice(0, 8)))
    }
    expect(outcomes).toEqual(new Set([50, 'bad.xlsx']))
  }, 120_000)
})
