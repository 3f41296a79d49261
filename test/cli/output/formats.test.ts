import fc from 'fast-check'
import stringWidth from 'string-width'
import { describe, expect, test } from 'vitest'
import { regularWidthOf, widthOf } from '../../../src/cli/output/width.js'
import { printable } from '../../../src/io/writing/printable.js'
import { file } from '../../node/support.js'
import { facets, success } from '../support.js'

/** Prints the elements of a JavaScript expression. */
const print = (elements, format, COLUMNS?) =>
  facets([`chain(${elements})`, '--to', format], { env: COLUMNS ? { COLUMNS } : {} })

test('lines and jsonl', () => {
  const elements = `['a"b', 1, undefined, 2n ** 64n, { set: new Set([1]), big: 1n }, range(0, 2), new Map([[1, 2]])]`
  const rest = ['null', '18446744073709551616', '{"set":[1],"big":"1"}', '[0,1]', '[[1,2]]']
  expect(print(elements, 'lines')).toEqual(success('a"b', '1', ...rest))
  expect(print(elements, 'jsonl')).toEqual(success('"a\\"b"', '1', ...rest))
})

test('json is an array for a sequence, and the value itself for a single one', () => {
  expect(print(`['a', { b: 1 }]`, 'json')).toEqual(success('[', '  "a",', '  {"b":1}', ']'))
  expect(print('[]', 'json')).toEqual(success('[]'))
  expect(facets(['count()', '--to', 'json'])).toEqual(success(0))
})

describe('csv', () => {
  test('has a column for every key, and quotes what needs it', () => {
    expect(print(`[{ a: 'x,"y"', b: new Date(0) }, { c: [1], a: ' z' }]`, 'csv')).toEqual(
      success('a,b,c', '"x,""y""",1970-01-01T00:00:00.000Z,', '" z",,[1]'),
    )
    expect(print(`[[['Oslo', 2024], 5]]`, 'csv')).toEqual(success('Oslo,2024,5'))
    expect(print(`['a', '']`, 'csv')).toEqual(success('a', '""'))
  })

  test("gives each field of an entry's key a column", () => {
    expect(print(`[[{ city: 'Oslo', year: 2024 }, 5], [{ year: 2025, city: 'Lima' }, 6]]`, 'csv')).toEqual(
      success('city,year,value', 'Oslo,2024,5', 'Lima,2025,6'),
    )
    expect(print('[[{ value: 1 }, 5]]', 'csv')).toEqual(success('value,value_2', '1,5'))
  })

  test('keeps text from running as a formula, and numbers as they are', () => {
    expect(print(`[{ '=a': '=1\\n2', b: '+x', c: '-x', d: '@x', e: -1 }]`, 'csv')).toEqual(
      success(`"'=a",b,c,d,e`, `"'=1\n2","'+x","'-x","'@x",-1`),
    )
  })

  test('refuses a key that comes too late for the header', () => {
    expect(print('range(0, 1000).map(a => ({ a })), [{ b: 1 }]', 'csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the column "b" first appears after'),
    })
  })
})

test('the short cut for characters that stand alone gives the widths that string-width does', () => {
  const differs = (_, code) => {
    const text = ['a', '', '가', 'é'].join(String.fromCharCode(code))
    return (
      regularWidthOf(text) !== undefined &&
      (regularWidthOf(text) !== stringWidth(text) || printable(text) !== text)
    )
  }
  expect(Array.from({ length: 0x10000 }, differs).indexOf(true)).toBe(-1)
  expect(regularWidthOf('東京 é')).toBe(6)
})

test('a long text, measured in pieces, has the width that it has whole', () => {
  const unit = fc.constantFrom('a', '’', '東', '🍐', 'e\u0301', '👨‍👩‍👧', '🇳🇴', '1️⃣')
  const texts = fc.string({ unit, minLength: 200, maxLength: 400 })
  fc.assert(
    fc.property(texts, (text) => widthOf(text) === stringWidth(text)),
    { numRuns: 30 },
  )
})

describe('a summary', () => {
  const plan = 'g => ({ orders: g.count(), year: g.map(r => r.year).max() })'
  const summary = (key, format, rest = '.take(1)') =>
    facets([`summarizeBy(r => ${key}, ${plan})${rest}`, 'orders.csv', '--to', format])

  test.each([
    ['r.city', 'key,orders,year', 'Lisbon,5,2025'],
    ['[r.city, r.year]', 'key_1,key_2,orders,year', 'Lisbon,2024,2,2024'],
    ['({ city: r.city, year: r.year })', 'city,year,orders,year_2', 'Lisbon,2024,2,2024'],
  ])('by %s is a row under a header', (key, ...lines) => {
    expect(summary(key, 'csv')).toEqual(success(...lines))
  })

  test('is a row in a table too, also from an ending, and stays an entry in JSON', () => {
    expect(summary('r.city', 'table', '.first(1)')).toEqual(
      success('key     orders  year', '──────  ──────  ────', 'Lisbon       5  2025'),
    )
    expect(summary('r.city', 'jsonl')).toEqual(success('["Lisbon",{"orders":5,"year":2025}]'))
  })

  test('is like any other entry', () => {
    expect(print(`[['a', { n: 1 }]]`, 'csv')).toEqual(success('key,n', 'a,1'))
  })
})

describe('a table that was read', () => {
  const years = () => file('region,2024,2023\nNorth,5.1,4\n', 'years.csv')

  test.each([
    ['csv', 'region,2024,2023', 'North,5.1,4'],
    ['tsv', 'region\t2024\t2023', 'North\t5.1\t4'],
    ['jsonl', '{"region":"North","2024":5.1,"2023":4}'],
    ['lines', '{"region":"North","2024":5.1,"2023":4}'],
    ['json', '[', '  {"region":"North","2024":5.1,"2023":4}', ']'],
    ['table', 'region  2024  2023', '──────  ────  ────', 'North    5.1     4'],
    ['markdown', '| region | 2024 | 2023 |', '| --- | ---: | ---: |', '| North | 5.1 | 4 |'],
  ])('keeps its order as %s', (format, ...lines) => {
    expect(facets(['.', years(), '--to', format])).toEqual(success(...lines))
  })

  test('keeps its order inside another value', () => {
    expect(facets(['groupBy(r => r.region)', years()])).toEqual(
      success('["North",[{"region":"North","2024":5.1,"2023":4}]]'),
    )
  })
})

test('--no-formula-guard turns the guard off', () => {
  expect(facets(['.', '--to', 'tsv', '--no-formula-guard'], { input: '=1' })).toEqual(success('=1'))
})

test('markdown escapes what would end a cell or start markup', () => {
  expect(print(String.raw`[['a|b\\', '*x* _y_ a_b <i> &lt; &\r\nz']]`, 'markdown')).toEqual(
    success('|  |  |', '| --- | --- |', String.raw`| a\|b\\ | \*x\* \_y\_ a_b \<i> \&lt; &<br>z |`),
  )
})

describe('table', () => {
  const rows = `[{ city: '東京都千代田区', n: 12345678, note: '🍐 pear' }, { city: 'Oslo', n: 5, note: 'a\\n\\x1b' }]`

  test('lines up wide characters and numbers, and escapes control characters', () => {
    expect(print(rows, 'table')).toEqual(
      success(
        'city                   n  note',
        '──────────────  ────────  ─────────',
        '東京都千代田区  12345678  🍐 pear',
        'Oslo                   5  a\\n\\u001b',
      ),
    )
  })

  test('in a narrow window cuts text but no number, and counts the columns that it leaves out', () => {
    expect(print(rows, 'table', '20')).toEqual(
      success(
        'city               n',
        '──────────  ────────',
        '東京都千…   12345678',
        'Oslo               5',
        '(1 more column)',
      ),
    )
  })

  test('shows fewer columns of a wide table, rather than cut them all', () => {
    const row = `Object.fromEntries([...'abcdefgh'].map(name => [name, 'Rio de Janeiro']))`
    expect(print(`[${row}]`, 'table', '40').stdout.split('\n').slice(2)).toEqual([
      'Rio de Janeiro  Rio de Janeiro',
      '(6 more columns)',
      '',
    ])
  })

  test('takes a very long cell that is not all Latin', () => {
    const cell = `[{ note: '’' + 'x'.repeat(1_000_000) }]`
    expect(print(cell, 'table', '8')).toEqual(success('note', '────────', '’xxxxxx…'))
    expect(print(`[{ note: '’x'.repeat(50_000) }]`, 'table').stdout).toContain(`\n${'─'.repeat(100_000)}\n`)
  })

  test('loses nothing of a late row that is wider or has a new key', () => {
    const { stdout } = print(`range(0, 1000).map(() => ({ a: 'x' })), [{ a: 'much wider', b: 1 }]`, 'table')
    expect(stdout.split('\n').slice(-4)).toEqual(['a           b', '──────────  ─', 'much wider  1', ''])
  })

  test('shows the rows before an error', () => {
    const result = facets(['.', '--from', 'jsonl', '--to', 'table'], { input: '[1,2]\n{' })
    expect(result).toMatchObject({ status: 1, stdout: '1  2\n' })
  })
})

describe('bars', () => {
  test('are scaled to the window', () => {
    expect(print(`[['東京', 80], [['a', 1], 44], ['\\t', 0], ['tiny', 0.1]]`, 'bars', '20')).toEqual(
      success('東京   80 ██████████', 'a 1    44 █████▌', '\\t      0', 'tiny  0.1 ▏'),
    )
  })

  test('round their figures, and label a missing key', () => {
    const entries = `[[undefined, 200 / 3], [['', null], 0.1 + 0.2], ['small', 1 / 3000], ['none', undefined]]`
    const { stdout } = print(entries, 'bars', '50')
    expect(stdout.replace(/ [█▏]+/g, '')).toBe(
      success(
        '(missing)             66.67',
        '(empty) (missing)       0.3',
        'small              0.000333',
        'none',
      ).stdout,
    )
  })

  test('grow left for a negative number, and long labels are cut', () => {
    expect(print(`[['a very long label', 6], ['b', -2]]`, 'bars', '21')).toEqual(
      success('a very …   6   ██████', 'b         -2 ██'),
    )
  })
})
