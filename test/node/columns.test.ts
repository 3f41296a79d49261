import { csv } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file } from './support.js'

function column(type, cells, { separator = ',', ...options } = {}) {
  const text = ['id', ...cells].map((cell, index) => `${index || 'id'}${separator}"${index ? cell : 'x'}"\n`)
  return csv(file(text.join('')), { columns: { x: type }, ...options })
    .map(({ x }) => x)
    .toArray()
}

describe('numbers', () => {
  test.each([
    [
      ['1', ' -2.5 ', '', '+.5', '1.2E+03', '007'],
      [1, -2.5, undefined, 0.5, 1200, 7],
    ],
    [
      ['1,5', '−2', '0,125'],
      [1.5, -2, 0.125],
    ],
    [
      ['1,234', '5.5'],
      [1234, 5.5],
    ],
    [
      ['1,234', '5,5'],
      [1.234, 5.5],
    ],
    [
      ['1.234', '1.234,5'],
      [1234, 1234.5],
    ],
    [
      ['1,234,567', '12,34,567.5', "1'234.5"],
      [1234567, 1234567.5, 1234.5],
    ],
    [
      ['1 234,5', '1\u00a0234', '1\u202f234\u202f567'],
      [1234.5, 1234, 1234567],
    ],
    [['１２．５'], [12.5]],
    [
      ['1.234', '2.345'],
      [1.234, 2.345],
    ],
  ])('reads %j', (cells, values) => {
    expect(column('number', cells)).toEqual(values)
  })

  test.each(['n/a', 'NaN', 'Infinity', '0x10', '12 kg', '$5', '5%', '1,23,4', '1.2.3', '2²', '-', '1e999'])(
    'refuses %j',
    (cell) => {
      expect(() => column('number', ['1', cell])).toThrow(`line 3: "${cell}" in column "x" is not a number`)
    },
  )

  test('refuses an integer that would be rounded', () => {
    expect(() => column('number', ['9007199254740993'])).toThrow('it would lose digits')
  })

  test('an ambiguous one needs the decimal option', () => {
    expect(() => column('number', ['5', '1,234'])).toThrow(
      /line 3: "1,234" in column "x" is ambiguous.*decimal: '\.' } for 1234, or { decimal: ',' } for 1\.234/,
    )
    expect(() => column('number', ['1.234'], { separator: ';' })).toThrow('ambiguous')
    expect(() => csv(file('a\tb\n1.234\t2,5\n'), { columns: { a: 'number' } }).first()).toThrow('ambiguous')
    expect(column('number', ['1,234'], { decimal: '.' })).toEqual([1234])
    expect(column('number', ['1,234'], { decimal: ',' })).toEqual([1.234])
  })

  test('refuses two decimal marks in one column', () => {
    expect(() => column('number', ['1.5', '2,5'])).toThrow(
      /line 3: .*needs { decimal: ',' }, but other cells/,
    )
    expect(() => column('number', ['1.5'], { decimal: ',' })).toThrow('the decimal mark is ","')
  })

  test('a cell far below settles an ambiguous one, up to a limit', () => {
    const cells = (between) => ['1,234', ...Array(between).fill('7'), '0,5']
    expect(column('number', cells(20_000))).toEqual([1.234, ...Array(20_000).fill(7), 0.5])
    expect(() => column('number', cells(50_000))).toThrow('line 2: "1,234" in column "x" is ambiguous')
  })
})

describe('dates', () => {
  const dates = (cells, options?) => column('date', cells, options).map((date) => date?.toISOString())

  test.each([
    '2024-01-31',
    '2024/1/31',
    '31/01/2024',
    '1/31/2024',
    '31.01.2024',
    '31 Jan 2024',
    '31-JAN-2024',
    'January 31st, 2024',
    'Wed, 31 Jan 2024 00:00:00 GMT',
    '2024-01-31 00:00',
    '1/31/2024 12:00 AM',
    '2024-01-31T01:30:00.000+0130',
    '2024-01-30T19:00:00-05',
  ])('reads %j', (cell) => {
    expect(dates([cell, ''])).toEqual(['2024-01-31T00:00:00.000Z', undefined])
  })

  test.each([
    '2023-02-29',
    '31/04/2024',
    '13/13/2024',
    '2024-01-31 25:00',
    '2024-01-31x',
    '1 Foo 2024',
    '2024',
    'soon',
  ])('refuses %j', (cell) => {
    expect(() => dates([cell])).toThrow(`line 2: "${cell}" in column "x" is not a date`)
  })

  test('the column or the dateOrder option settles the order', () => {
    const [april, march] = ['2025-04-03T00:00:00.000Z', '2025-03-04T00:00:00.000Z']
    expect(dates(['03/04/2025', '13/04/2025'])[0]).toBe(april)
    expect(dates(['03/04/2025', '04/13/2025'])[0]).toBe(march)
    expect(dates(['03/04/25'], { dateOrder: 'dmy' })).toEqual([april])
    expect(dates(['25/03/04'], { dateOrder: 'ymd' })).toEqual([march])
    expect(() => dates(['03/03/2025', '03/04/2025'])).toThrow(
      /line 3: .*ambiguous.*dateOrder: 'dmy' } for 2025-04-03/,
    )
    expect(() => dates(['13/04/2025', '04/13/2025'])).toThrow(
      /line 3: .*other cells need { dateOrder: 'dmy' }/,
    )
    expect(() => dates(['31/01/24'])).toThrow('dateOrder')
    expect(() => dates(['45355'])).toThrow("a spreadsheet's day number")
  })
})

test('booleans', () => {
  expect(column('boolean', ['TRUE', 'false', 'Yes', 'n', '1', '0', ''])).toEqual([
    true,
    false,
    true,
    false,
    true,
    false,
    undefined,
  ])
  expect(() => column('boolean', ['maybe'])).toThrow('line 2: "maybe" in column "x" is not true or false')
})

test('a function gets each filled cell once, and its error gets a line', () => {
  const seen = []
  expect(column((cell) => seen.push(cell), ['a', '', 'b'])).toEqual([1, undefined, 2])
  expect(seen).toEqual(['a', 'b'])
  expect(() => column(BigInt, ['1', 'x'])).toThrow(
    expect.objectContaining({
      line: 3,
      cause: expect.any(SyntaxError),
      message: expect.stringContaining('column "x"'),
    }),
  )
})

test('a column that the file lacks is an error, even with no rows', () => {
  expect(() => csv(file('CITY,AMOUNT\n'), { columns: { amount: 'number' } }).toArray()).toThrow(
    'line 1: there is no column "amount", only "CITY", "AMOUNT"',
  )
})

test('the error for a missing column points to a likely header', () => {
  expect(() => csv(file('Place,Sum\ncity,amount\n'), { columns: { amount: 'number' } }).toArray()).toThrow(
    '{ header: 2 }',
  )
})
