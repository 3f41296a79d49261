import { read } from 'facets-ts/io'
import { describe, expect, test } from 'vitest'
import { column, declared, times } from './support.js'

describe('a guessed column', () => {
  // biome-ignore format: a case a line
  test.each([
    [['1', ' -2.5 ', '', '+.5', '1.2E+03'], [1, -2.5, undefined, 0.5, 1200]],
    [['1,5', '−2', '0,125'], [1.5, -2, 0.125]],
    [['1,234', '5.5'], [1234, 5.5]],
    [['1,234', '5,05'], [1.234, 5.05]],
    [['1.234', '1.234,5'], [1234, 1234.5]],
    [['1.234', '2.345'], [1.234, 2.345]],
    [['1,234,567', '12,34,567.5', "1'234.5"], [1234567, 1234567.5, 1234.5]],
    [['1 234,5', '1\u00a0234', '1\u202f234\u202f567'], [1234.5, 1234, 1234567]],
    [['１２．５'], [12.5]],
    [['0.10000000000000001', '0.12345678901234567891'], [0.1, 0.12345678901234568]],
    [['1', 'inf', '-Infinity'], [1, Infinity, -Infinity]],
    [['£8.00', '£1,100.00', '(£2.50)', '-£1', '3'], [8, 1100, -2.5, -1, 3]],
    [['$ -', '$5.00', '$-'], [0, 5, 0]],
    [['12,50 €', '1.200 €'], [12.5, 1200]],
    [['$1,200', '12.50 USD'], [1200, 12.5]],
    [['7.5%', '12 %', '-3%', '0'], [7.5, 12, -3, 0]],
    [['8', '20', 'unknown', '3'], [8, 20, 'unknown', 3]],
    [['7', 'TBD', 'TBD', 'TBD'], [7, 'TBD', 'TBD', 'TBD']],
    [['TRUE', 'false', '', 'NA'], [true, false, undefined, undefined]],
    [['true', 'false', 'maybe'], [true, false, 'maybe']],
    [['a', '', 'b'], ['a', undefined, 'b']],
  ])('reads %j', async (cells, values) => {
    expect(await column(cells)).toEqual(values)
  })

  test.each([
    [['1', '007', '2']],
    [['1', '9007199254740993']],
    [['192.168.100.200', '192.168.100.201']],
    [['+351211234567', '+4721234567']],
    [['process.exit(3)', '=1+1', '0x10']],
    [['INV 204', 'USD12']],
    [['5 kg', '10 kg']],
    [['yes', 'no']],
    [['red', 'green', 'blue', '7']],
  ])('leaves %j as text', async (cells) => {
    expect(await column(cells)).toEqual(cells)
  })

  test.each(['NA', 'N/A', 'n/a', 'NULL', 'null', '#N/A', '#NULL!', '-', '–', 'NaN', 'None', '\\N', '?', '.'])(
    'takes %s for missing among numbers, dates and booleans, and for a word among words',
    async (mark) => {
      expect(await column(['5', mark])).toEqual([5, undefined])
      expect(await column([mark, mark, '2024-03-05'])).toEqual([undefined, undefined, '2024-03-05'])
      expect(await column(['true', mark])).toEqual([true, undefined])
      expect((await column([...times(3000, '5'), mark])).at(-1)).toBe(undefined)
      expect(await column(['NO', mark])).toEqual(['NO', mark])
    },
  )

  test.each([
    [['5', '1,234'], /"1,234".*two readings.*decimal: '\.' } for 1234, or { decimal: ',' } for 1\.234/],
    [['310', '4.250'], /"4.250".*two readings/],
    [['1.5', '2,5'], /"2,5".*decimal mark/],
    [['1', '2,2', '3'], /"2,2".*a number or a list.*decimal: ','/],
    [['1,2,3', '2,2', '3,4'], /"2,2".*a number or a list/],
    [['$1', '€2'], /"€2".*two units/],
    [['5%', '0.5'], /"0.5".*among percentages/],
    [['1', '(2)'], /"\(2\)".*negative amount/],
    [['1.1', '1.10'], /"1.10".*version/],
    [['5', '40311E207'], /"40311E207".*a code/],
    [['true', 'yes', 'false'], /"yes".*among true and false/],
  ])('refuses %j, or leaves it as text with doubts: "text"', async (cells, message) => {
    const error = await column(cells)
    expect(error).toMatch(/^line 3: .* in column "x" .*columns: { x: 'text' }/)
    expect(error).toMatch(message)
    expect(await column(cells, { doubts: 'text' })).toEqual(cells)
    expect(await column(cells, { only: ['id'] })).toEqual(cells.map(() => undefined))
  })

  test.each([
    ['x;y\n1;a\n2,2;b\n3;c', 2.2],
    ['x,y\n1,"0,05"\n"2,2","1,5"\n3,1', 2.2],
    ['x,y\n1,0.5\n"2,250",1', 2250],
    ['x;y\n1;0,5\n2,250;1', 2.25],
  ])('learns its decimal mark from the rest of %j', async (text, value) => {
    expect((await read(new Blob([text])).toArray())[1].x).toBe(value)
  })
})

describe('a cell below the first rows', () => {
  const last = async (usual, cell, options?) => {
    const values = await column([...times(3000, usual), cell], options)
    return typeof values === 'string' ? values : values.slice(-2)
  }

  test.each(['unknown', '007', '9007199254740993', '5 kg'])('stays text if it is %s', async (cell) => {
    expect(await last('7', cell)).toEqual([7, cell])
  })

  test.each([
    ['7', '2,5'],
    ['7.5', '2,5'],
    ['7,5', '2.5'],
    ['7', '1,234'],
    ['7', '$5'],
    ['7', '5%'],
    ['7', '(5)'],
    ['$7', '€5'],
    ['7%', '0.5'],
    ['true', '1'],
    ['true', '25'],
  ])('is refused if it is a number in another notation than %s, as %s is', async (usual, cell) => {
    expect(await last(usual, cell)).toContain(`line 3002: "${cell}" in column "x"`)
    expect((await last(usual, cell, { doubts: 'text' }))[1]).toBe(cell)
  })

  test('settles an ambiguous cell, however far down it is', async () => {
    const values = await column(['1,234', ...times(60_000, '7'), '0,5'])
    expect([values[0], values.at(-1)]).toEqual([1.234, 0.5])
  })

  // biome-ignore format: a case a line
  test.each([
    ['', ['4', '3'], [undefined, 4, 3]],
    ['', ['404', 'timeout'], [undefined, 404, 'timeout']],
    ['', ['4', '007'], [undefined, '4', '007']],
    ['', ['03/04/2025', '13/04/2025'], [undefined, '2025-04-03', '2025-04-13']],
    ['NA', ['4', '3'], [undefined, 4, 3]],
    ['pending', ['4', '3'], ['pending', 4, 3]],
  ])('gives the type of a column that begins with %j', async (filler, cells, values) => {
    expect((await column([...times(60_000, filler), ...cells])).slice(-3)).toEqual(values)
  })

  test('is what it clearly is by itself, past the look ahead', async () => {
    const filler = `${'p'.repeat(5000)},\n`.repeat(1100)
    const cells = ['4.5', 'true', '31/01/2024', 'word']
    const text = `id,x\n${filler}${cells.map((cell) => `a,${cell}\n`).join('')}`
    const values = read(new Blob([text])).map(({ x }) => x)
    expect(await values.compact().toArray()).toEqual([4.5, true, '2024-01-31', 'word'])
  })
})

describe('a declared column', () => {
  // biome-ignore format: a case a line
  test.each([
    ['number', ['007', '', 'NA', '40311E2'], [7, undefined, undefined, 4031100]],
    ['money', ['-$694.48', '$-1.50', '$1,200', '(3.10)', '5.00-', '12.50 USD', '(0.00)'], [-694.48, -1.5, 1200, -3.1, -5, 12.5, 0]],
    ['money', ['€0,12', '1.200 €', 'EUR 1 234,5'], [0.12, 1200, 1234.5]],
    ['money', ['R$ 5,50', 'BRL 2'], [5.5, 2]],
    ['percent', ['5%', '0.5'], [5, 0.5]],
    ['boolean', ['TRUE', 'Yes', 'n', '1', '0', ''], [true, true, false, true, false, undefined]],
    ['text', ['7', '', 'NA'], ['7', '', 'NA']],
  ])('of %s reads %j', async (type, cells, values) => {
    expect(await declared(type, cells)).toEqual(values)
  })

  test.each([
    ['number', '0x10', 'is not a number'],
    ['number', '1,23,4', 'is not a number'],
    ['number', '2²', 'is not a number'],
    ['number', '$5', "columns: { x: 'money' }"],
    ['number', '1e999', 'more digits'],
    ['number', '9007199254740993', 'more digits'],
    ['number', '1,234', 'two readings'],
    ['money', '€1.200', 'two readings'],
    ['money', '-(5)', 'is not an amount'],
    ['money', '5%', "columns: { x: 'percent' }"],
    ['boolean', 'maybe', 'is not true or false'],
    [BigInt, 'x', 'could not be converted'],
  ])('of %s refuses %s', async (type, cell, problem) => {
    const error = await declared(type, ['1', cell], { doubts: 'text' })
    expect([error, error]).toEqual([
      expect.stringContaining(`line 3: "${cell}"`),
      expect.stringContaining(problem),
    ])
  })

  test.each([[['$1', '€2']], [['1 USD', '2 CAD']], [['£1', '2 EUR']]])(
    'of money refuses %j',
    async (cells) => {
      expect(await declared('money', cells)).toMatch(/^line 3: .*two units/)
    },
  )

  test.each(['text!', 'number!', 'money!', 'boolean!'])('of %s refuses an empty cell', async (type) => {
    expect(await declared(type, [...times(20_000, '1'), ''])).toMatch(/^line 20002: column "x" is empty/)
  })

  test('gives a function each filled cell once', async () => {
    const seen = []
    expect(await declared((cell) => seen.push(cell), ['a', '', 'b'])).toEqual([1, undefined, 2])
    expect(seen).toEqual(['a', 'b'])
  })
})

// biome-ignore format: a case a line
test.each([
  [{ decimal: '.' }, ['1,234'], [1234]],
  [{ decimal: ',' }, ['1,234', '1', '2,2'], [1.234, 1, 2.2]],
  [{ missing: ['-999', 'n.d.'] }, ['-999', 'n.d.', '4'], [undefined, undefined, 4]],
  [{ missing: 'NA' }, ['NO', 'NA'], ['NO', undefined]],
  [{ infer: false }, ['7', '', 'NA'], ['7', '', 'NA']],
  [{ bigIntegers: 'round' }, ['9007199254740993'], [2 ** 53]],
])('%j reads %j', async (options, cells, values) => {
  expect(await column(cells, options)).toEqual(values)
})
