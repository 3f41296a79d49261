import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { encoders, file } from '../node/support.js'
import { facets, success } from './support.js'

const record = '{"city":"Zürich","n":1.5}'
const failure = (message) => ({ status: 1, stderr: expect.stringMatching(message) })

test.each([
  ['a.CSV', 'city;n\r\nZürich;1,5'],
  ['a.tsv', encoders['UTF-16LE with a mark']('city\tn\nZürich\t1.5')],
  ['a.csv.gz', gzipSync('city,n\nZürich,1.5')],
  ['a.jsonl', record],
  ['a.ndjson', record],
  ['a.json', `\ufeff[\n${record}\n]`],
  ['one.json', record],
])('the extension of %s chooses the format', (name, content) => {
  expect(facets(['.', file(content, name), '--to', 'jsonl'])).toEqual(success(record))
})

test('files are read in turn, each with its header, and a column keeps its type', () => {
  const files = [file('id,n\n007,1\n', 'a.csv'), '-', file('n;id\n3;9', 'b.csv')]
  expect(facets(['map(r => [r.id, r.n])', ...files, '--from', 'csv'], { input: 'id,n\n8,2' })).toEqual({
    ...success('["007",1]', '["8",2]', '["9",3]'),
    stderr: expect.stringMatching(/"id".* read as text/),
  })
})

describe('CSV', () => {
  const table = (input, ...flags) => facets(['.', '--from', 'csv', ...flags], { input })

  test('types each column by its cells', () => {
    const columns = {
      number: [
        ['-1.5', '', '1e3'],
        [-1.5, undefined, 1000],
      ],
      grouped: [
        ['1,234', '1,234.5', '0'],
        [1234, 1234.5, 0],
      ],
      double: [
        ['0.30000000000000004', '0.10000000000000001', '1.50'],
        [0.1 + 0.2, 0.1, 1.5],
      ],
      boolean: [
        ['TRUE', 'false', ''],
        [true, false, undefined],
      ],
      date: [
        ['03/04/2025', '13/04/2025 9:30', '1 May 2025'],
        ['2025-04-03', '2025-04-13T09:30:00', '2025-05-01'],
      ],
      iso: [['2025-04-03 09:30', '2025-04-03', '']],
      zero: [['1', '007', '2']],
      integer: [['1', '9007199254740993', '2']],
      fraction: [['1', '0.12345678901234567891', '1e-999']],
      address: [['192.168.100.200', '192.168.100.201', '']],
      phone: [['+351211234567', '+4721234567', '']],
      code: [['process.exit(3)', '=1+1', '0x10']],
    }
    const rows = [0, 1, 2].map((row) => Object.values(columns).map(([cells]) => `"${cells[row]}"`))
    const expected = [0, 1, 2].map((row) =>
      JSON.stringify(
        Object.fromEntries(Object.entries(columns).map(([name, forms]) => [name, forms.at(-1)[row]])),
      ),
    )
    expect(table([Object.keys(columns), ...rows].join('\n'))).toEqual(success(...expected))
  })

  test('row 1,000 still decides a type, and a later misfit is an error that --text settles', () => {
    const input = (numbers) => `id,n\n${'a,1\n'.repeat(numbers)}b,n/a\n`
    expect(table(input(999)).stdout).toMatch(/^{"id":"a","n":"1"}/)
    expect(table(input(1000))).toMatchObject(
      failure(/line 1002: "n\/a" in column "n" is not a number.*--text n/),
    )
    expect(table(input(1000), '--text', 'n')).toMatchObject({ status: 0, stderr: '' })
  })

  test('warns when the chain uses a column that a stray cell keeps as text', () => {
    const options = { input: 'id,size\na,1\nb,n/a\nc,3\n' }
    expect(facets(['map(r => r.size)', '--from', 'csv'], options)).toEqual({
      ...success(1, 'n/a', 3),
      stderr:
        'facets: warning: standard input, line 3: column "size" is read as text, because "n/a" is not a number. ' +
        "If it stands for no value, pass --missing 'n/a'\n",
    })
    expect(facets(['count()', '--from', 'csv'], options)).toEqual(success(3))
  })

  test.each([
    ['price\n$5\n$10', 'price', /line 2: column "price" is read as text, because "\$5"/],
    ['mass\n5 kg\n10 kg', 'mass', /column "mass" is read as text/],
    ['dueDate\n45306\n45355', 'dueDate', /45306 may be a spreadsheet's day number/],
    ['version\n1.1\n1.10', 'version', /line 3: .* so 1\.10 equals 1\.1: --text/],
    ['amount\n1\n2', 'amuont', /standard input has no column "amuont"\. Did you mean amount\?/],
  ])('warns once of %j, read as r.%s', (input, column, warning) => {
    const { status, stderr } = facets([`map(r => r.${column})`, '--from', 'csv'], { input })
    expect([status, stderr.split('\n')]).toEqual([0, [expect.stringMatching(warning), '']])
  })

  test('a chain may add a column', () => {
    const chain = 'tap(r => { r.twice = r.n * 2 }).select(r => r.twice)'
    expect(facets([chain, '--from', 'csv'], { input: 'n\n1' })).toEqual(success('{"n":1,"twice":2}'))
  })

  test("a column's name in the wrong case is an error, not undefined", () => {
    const options = { input: 'CITY,Count\nOslo,1\n' }
    expect(facets(['tally(r => r.city)', '--from', 'csv'], options)).toMatchObject(
      failure(/no column "city", only "CITY"/),
    )
    expect(facets(['uniq().count(city => city.CITY)', '--from', 'csv'], options)).toEqual(success(1))
  })

  test.each([
    ['a,b\nx,03/04/2025', '--date-order mdy', '{"a":"x","b":"2025-03-04"}'],
    ['a;b\nx;1,234', "--decimal ','", '{"a":"x","b":1.234}'],
    ['a,b;c\nx,y;z', "--separator ';'", '{"a,b":"x,y","c":"z"}'],
    ['1,2', '--header none', '{"0":1,"1":2}'],
    ['Made,today\na,b,c\n1,2,3', '--header 2', '{"a":1,"b":2,"c":3}'],
    ['a,b\n1,2\n3', '--skip 3', '{"a":1,"b":2}'],
    ['a,b\nx,2\nTotal,2', '--totals skip', '{"a":"x","b":2}'],
    ['a,b\n"x,2', '--no-quotes', '{"a":"\\"x","b":2}'],
    ['a,b\n1,2', '--max-record-bytes 8', '{"a":1,"b":2}', ['--max-record-bytes', '2']],
  ])('the error for %j names %s, which settles it', (input, flag, line, flags = []) => {
    expect(table(input, ...flags)).toMatchObject(failure(flag))
    expect(table(input, ...flag.replaceAll("'", '').split(' '))).toEqual(success(line))
  })

  test('takes names, a separator and an encoding', () => {
    const input = Buffer.from('\xa3\xf3d\x9f\t 1', 'latin1')
    const flags = [
      '--header',
      'city,n',
      '--separator',
      'tab',
      '--encoding',
      'windows-1250',
      '--text',
      'n',
      '--no-trim',
    ]
    expect(table(input, ...flags)).toEqual(success('{"city":"Łódź","n":" 1"}'))
    expect(table('a,b\n1,2', '--text', 'c')).toMatchObject(failure('no column "c"'))
  })
})

describe('a field that no element has', () => {
  const records = ['--from', 'jsonl']

  test.each([
    ['tally(r => r.city)', [], 'city,n\nOslo,1', /no line has a field "city".* --from csv/],
    [
      'select((r) => r.n > 0 && r.secton).count()',
      records,
      '{"n":1,"section":2}',
      /"secton". Did you mean section/,
    ],
    ['count(r => r?.city)', ['--from', 'json'], '[null, {"n":1}]', /no record has a field "city"/],
  ])('brings a warning to %s', (chain, flags, input, warning) => {
    const { status, stderr } = facets([chain, ...flags], { input })
    expect([status, stderr.split('\n')]).toEqual([0, [expect.stringMatching(warning), '']])
  })

  test.each([
    ['sum(l => l.length)', [], 'ab'],
    ['count(r => r.city)', records, ''],
    ['count(r => r.city)', records, `${'{}\n'.repeat(50_000)}{"city":1}`],
    ['map(r => ({ twice: r.n * 2 })).sum(r => r.twice)', records, '{"n":1}'],
    ['map(r => { r.twice = r.n * 2; return r.twice })', records, '{"n":1}'],
    ['map(r => r.items.map(r => r.id))', records, '{"items":[{"id":1}]}'],
    ['mapValues(v => v.id)', records, '["a",{"id":1}]'],
  ])('is not reported for %s', (chain, flags, input) => {
    expect(facets([chain, ...flags], { input })).toMatchObject({ status: 0, stderr: '' })
  })
})

describe('JSON', () => {
  test.each([
    ['[\n1,\nNaN,\n2\n]', /line 3: bad JSON/],
    ['[\n{"a": 1}\n{"a": 2},\n3]', /line 3: bad JSON/],
    ['[\n"a\nb"]', /line 2: bad JSON/],
    ['[\n1,\n2', /line 3: bad JSON/],
    ['', /line 1: bad JSON/],
    ['[\n9007199254740993]', /line 2: .*--big-integers text/],
  ])('the error for %j gives its line', (input, message) => {
    expect(facets(['.', '--from', 'json'], { input })).toMatchObject(failure(message))
  })

  test('a .jsonl file that is one array of records needs --from', () => {
    const path = file('[{},{}]\n', 'array.jsonl')
    expect(facets(['count()', path])).toMatchObject(failure(/one JSON array.*--from json /))
    expect(facets(['count()', path, '--from', 'jsonl'])).toEqual(success(1))
    expect(facets(['count()', file('[{}]\n[{}]', 'arrays.jsonl')])).toEqual(success(2))
  })
})
