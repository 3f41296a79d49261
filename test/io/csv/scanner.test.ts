// The generated reader must give what the plain path gives: the same records, origins, rejects and errors.
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { RowParser } from '../../../src/io/formats/csv/reading/rows.js'
import { TableReader } from '../../../src/io/formats/csv/reading/table-reader.js'
import { read } from '../../../src/io/index.js'
import { settings } from '../../../src/sequences/engine/compiler/settings.js'
import { originsOf } from '../../../src/support/origin.js'

afterEach(() => {
  settings.compile = true
  vi.restoreAllMocks()
})

async function outcome(text, options, compile) {
  settings.compile = compile
  const seen = []
  const onReject = ({ line, text, error }) => seen.push({ line, text, problem: error.message })
  const file = new File([text], options.separator === '\t' ? 'in.tsv' : 'in.csv')
  try {
    const given = { ...options, onReject: options.onReject && onReject, onWarning: (note) => seen.push(note) }
    const records = []
    seen.push(records)
    for await (const record of read(file, given)) {
      const [{ text, values }] = originsOf(record)
      records.push([Object.entries(record), text, values.map(String)])
    }
  } catch (error) {
    seen.push(error.message)
  }
  return JSON.stringify(seen, (_, value) =>
    typeof value === 'number' ? `${Object.is(value, -0)} ${value}` : (value ?? 'none'),
  )
}

const two = (n) => String(n).padStart(2, '0')

/** For each kind of column: its usual cell in row `n`, and cells that are nearly usual. */
const kinds = {
  whole: [
    (n) => String(n * 7 - 300),
    ['-0', '007', '1.5', '1,5', '1e3', '12.', '.5', '-', '1234567890123456789', '+4', '1 2', '(3)'],
  ],
  fraction: [
    (n) => (n / 8).toFixed(2),
    ['0.0', '-0.00', '00.5', '1,234.5', '1.2.3', '123456789.1234567', '5%', 'inf'],
  ],
  comma: [
    (n) => `${n},${two(n % 100)}`,
    ['1.234,5', '1.23,5', '1.2345', '.123', '0.123', '1.', ',5', '5,', '1.234.567', '1.5'],
  ],
  money: [
    (n) => `$${(n * 31.5).toLocaleString('en', { minimumFractionDigits: 2 })}`,
    ['-$5', '$-5', '($5.00)', '$', '€5', '5', '$1,23', '$01', '$1,2345', '-$0.00'],
  ],
  euros: [(n) => `${n},5 €`, ['5€', '-5 €', '5', '1.000 €', ' €']],
  percent: [(n) => `${n % 100}.5%`, ['5', '0', '%', '-5%', '5 %']],
  day: [
    (n) => `2024-${two((n % 12) + 1)}-${two((n % 28) + 1)}`,
    [
      '2024-02-30',
      '2024-2-3',
      '2024/02/03',
      '2024-02',
      '2024-02-03 10:00',
      '0001-01-01',
      '2024-02-',
      '2024--03',
      '13/02/2024',
    ],
  ],
  dayFirst: [
    (n) => `${two((n % 28) + 1)}.${two((n % 12) + 1)}.2023`,
    ['1.2.2023', '01.02.23', '01.13.2023', '1.2.202', '.2.2023', '29.02.2023', '1.2.2023 9:05'],
  ],
  local: [
    (n) => `2024-03-${two((n % 28) + 1)} ${two(n % 24)}:${two(n % 60)}:00`,
    [
      '2024-03-31 02:30:00',
      '2024-10-27 02:30',
      '2024-03-01 24:00:00',
      '2024-03-01T1:05',
      '2024-03-01 10:00:60',
      '2024-03-01 10:00:00.250',
      '2024-03-01 10:00:00.',
      '2024-03-01 10:00Z',
      '2024-03-01 10:5',
      '2024-03-01',
    ],
  ],
  american: [
    (n) => `${(n % 12) + 1}/${(n % 28) + 1}/2021 ${(n % 12) + 1}:${two(n % 60)} ${n % 2 ? 'AM' : 'PM'}`,
    ['1/2/2021 13:00 PM', '1/2/2021 0:00 AM', '1/2/21 12:00 am', '1/2/2021 12:00PM'],
  ],
  utc: [
    (n) => `2024-03-05T${two(n % 24)}:00:00+0${n % 3}:00`,
    [
      '2024-03-05T10:00:00Z',
      '2024-03-05T10:00:00.5-00:00',
      '2024-03-05T10:00:00.0001Z',
      '2024-03-05T10:00:00+0230',
      '2024-03-05T10:00:00+2',
      '2024-03-05T10:00:00+24:00',
    ],
  ],
  clock: [(n) => `${n % 24}:${two(n % 60)}`, ['24:00', '9:5']],
  truth: [(n) => (n % 3 ? 'TRUE' : 'false'), ['yes', 'True', '1']],
  label: [
    (n) => ['Oslo', 'Zürich', '東京', 'a', 'Rio de Janeiro', '😀 smile'][n % 6],
    ['Osl', 'Oslo ', 'Rio de Janeira', 'Rio de Janeiro, RJ'],
  ],
  prose: [
    (n) => `a longer note, number ${n} “quoted”`,
    ['say "hi"', 'two\nlines', 'two\r\nlines', 'cr\ronly', 'tab\there'],
  ],
  empty: [() => '', ['x', '5', '2024-01-02']],
}
const anywhere = [
  '',
  ' ',
  'NA',
  '-999',
  'word',
  'Total',
  'Oslo total',
  ' SUM',
  'Итого',
  'c0',
  'C1',
  '# a comment',
  '\ufeffc0',
  '\u00a0',
  '""',
]

const tables = fc.record({
  columns: fc.array(fc.constantFrom(...Object.keys(kinds)), { minLength: 1, maxLength: 6 }),
  separator: fc.constantFrom(',', ',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\n', '\r\n', '\r'),
  quoting: fc.constantFrom('needed', 'needed', 'all', 'padded'),
  ending: fc.constantFrom('line end', 'none', 'separators'),
  oddCells: fc.array(fc.tuple(fc.nat(5), fc.nat(200), fc.boolean()), { maxLength: 40, size: 'max' }),
  oddLines: fc.array(
    fc.constantFrom(
      'blank',
      'separators',
      'short',
      'long',
      'header',
      'open quote',
      'text after quote',
      'totals',
    ),
    { maxLength: 3 },
  ),
  options: fc.record(
    {
      onReject: fc.constant(true),
      doubts: fc.constant('text'),
      totals: fc.constantFrom('skip', 'keep'),
      trim: fc.constant(false),
      missing: fc.constantFrom('-999', 'word'),
      comment: fc.constant('#'),
      zone: fc.constant('Europe/Oslo'),
      infer: fc.constant(false),
      ragged: fc.constant(true),
      skip: fc.constant([1210]),
    },
    { requiredKeys: [] },
  ),
  isLenient: fc.boolean(),
  kept: fc.option(fc.nat(5), { freq: 2 }),
  declared: fc.option(
    fc.constantFrom('number', 'number!', 'text!', 'text', 'date', 'money', 'boolean', (cell) => `<${cell}>`),
    { freq: 2 },
  ),
})

function textOf({ columns, separator, lineEnd, quoting, ending, oddCells, oddLines }) {
  const written = (cell) => {
    const text =
      quoting === 'all' || /["\r\n]/.test(cell) || cell.includes(separator)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell
    return quoting === 'padded' ? ` ${text} ` : text
  }
  const rows = Array.from({ length: 2600 }, (_, n) => columns.map((kind) => kinds[kind][0](n)))
  for (const [at, [column, pick, isOwn]] of oddCells.entries()) {
    const choices = isOwn ? kinds[columns[column % columns.length]][1] : anywhere
    rows[1200 + 30 * at][column % columns.length] = choices[pick % choices.length]
  }
  const header = columns.map((_, at) => `c${at}`).join(separator)
  const lines = rows.map(
    (cells) => cells.map(written).join(separator) + (ending === 'separators' ? separator : ''),
  )
  const odd = {
    blank: '',
    separators: separator.repeat(columns.length - 1),
    short: 'lone',
    long: `${lines[0]}${separator}more`,
    header,
    'open quote': `"${lines[0]}`,
    'text after quote': `"a"b${separator.repeat(columns.length - 1)}`,
    totals: `Subtotal${`${separator}99`.repeat(columns.length - 1)}`,
  }
  for (const [at, name] of oddLines.entries()) lines.splice(2450 + 40 * at, 0, odd[name])
  return [header, ...lines].join(lineEnd) + (ending === 'none' ? '' : lineEnd)
}

test('gives what the plain path gives', async () => {
  await fc.assert(
    fc.asyncProperty(tables, async (table) => {
      const { columns, separator, isLenient, kept, declared } = table
      const options = {
        separator,
        header: 1,
        ...(isLenient && { onReject: true, doubts: 'text', totals: 'skip' }),
        ...table.options,
        ...(kept !== null && { only: [...new Set(['c0', `c${kept % columns.length}`].slice(kept % 2))] }),
        ...(declared && { columns: { [`c${columns.length - 1}`]: declared } }),
      }
      const text = textOf(table)
      const [quick, plain] = [await outcome(text, options, true), await outcome(text, options, false)]
      const at = [...plain].findIndex((_, index) => quick[index] !== plain[index])
      expect(quick === plain || quick.slice(Math.max(at - 150, 0), at + 150)).toBe(
        quick === plain || plain.slice(Math.max(at - 150, 0), at + 150),
      )
    }),
    { numRuns: 60, endOnFailure: true },
  )
})

describe('takes the ordinary rows', () => {
  const table = {
    separator: ',',
    lineEnd: '\r\n',
    quoting: 'needed',
    ending: 'line end',
    oddCells: [],
    oddLines: [],
  }

  test.each(Object.keys(kinds))('of the kind %s', async (kind) => {
    const text = textOf({ ...table, columns: ['prose', kind, kind] }).replaceAll('a longer', 'a\nlonger')
    const looks = vi.spyOn(RowParser.prototype, 'isBetweenRows', 'get')
    const reads = vi.spyOn(TableReader.prototype, 'read')
    expect(await read(new Blob([text])).count()).toBe(2600)
    // The reader asks once for each line that the plain path takes.
    expect(looks.mock.calls.length).toBeLessThan(6 * reads.mock.calls.length)
  })
})

test('reads a table of many columns', async () => {
  const text = textOf({
    columns: Array(3).fill(Object.keys(kinds)).flat(),
    separator: ',',
    lineEnd: '\n',
    quoting: 'needed',
    oddCells: [],
    oddLines: [],
  })
  expect(await outcome(text, {}, true)).toBe(await outcome(text, {}, false))
})

test('puts no text of the file into its code', async () => {
  const made = vi.spyOn(globalThis, 'Function')
  const text = `"secret"");name",__proto__\n${'secretive,5 kr\n'.repeat(3000)}`
  const [first] = await read(new Blob([text])).toArray()
  expect(Object.entries(first)).toEqual([
    ['secret");name', 'secretive'],
    ['__proto__', 5],
  ])
  const sources = made.mock.calls.map((parts) => parts.at(-1))
  expect(sources.some((source) => source.includes('readRows'))).toBe(true)
  expect(sources.join()).not.toMatch(/secret|\bkr\b|__proto__/)
})
