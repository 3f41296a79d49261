import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import * as node from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { encoders, file, folder } from '../../node/support.js'
import { resultOf } from '../in-process.js'
import { command, facets, run, shell, started, success } from '../support.js'

const record = '{"city":"Zürich","n":1.5}'

test.each([
  ['a.CSV', 'city;n\r\nZürich;1,5'],
  ['a.tsv', encoders['UTF-16LE with a mark']('city\tn\nZürich\t1.5')],
  ['a.csv.gz', gzipSync('city,n\nZürich,1.5')],
  ['a.jsonl', record],
  ['a.json', `\ufeff[\n${record}\n]`],
  ['a.geojson', `{"features":[${record}]}`],
])('the extension of %s chooses the format', async (name, content) => {
  expect(await resultOf('.', file(content, name))).toEqual({ value: [JSON.parse(record)] })
})

test('files, folders, patterns and standard input are read in turn, and settle their columns together', () => {
  file('id,n\n007,1\n', 'in/k=a/1.csv')
  file('n;id\n3;9', 'more/2.csv')
  const args = [
    'map(r => [r.id, r.n, r.k].join())',
    `${folder}/in`,
    '-',
    `${folder}/more/*.csv`,
    '--from',
    'csv',
  ]
  expect(facets(args, { input: 'id,n\n8,2' })).toEqual(success('007,1,a', '8,2,', '9,3,'))
  expect(facets([`zip(read('${folder}/in')).map(([, r]) => r.k)`], { input: 'x' })).toEqual(success('a'))
})

test.each([
  ['a,b\nx,03/04/2025', '--date-order mdy', '2025-03-04'],
  ['a;b\nx;1,234', "--decimal ','", 1.234],
  ['a,b\nx,1.1\ny,1.10', '--text b', '1.1'],
  ['a,b\nx,40311E2', '--type b=number', 4031100],
  ['a,b\nx,2025-01-02\ny,soon', '--missing soon', '2025-01-02'],
  ['a,x;b\ny,z;1', "--separator ';'", 1],
  ['Made,today\na,b,c\n1,2,3', '--header 2', 2],
  ['a,b\n1,2\n3', '--skip 3', 2],
  ['a,b\n1,2\n3', '--ragged', 2],
  ['a,b\nx,2\nTotal,2', '--totals skip', 2],
  ['a,b\n"x,2', '--no-quotes', 2],
  ['a\tb\nx\t"1\ny\t2"', '--quotes', '1\ny\t2'],
  ['# note, more\na,b\nx,2', "--comment '#'", 2],
  ['a,b\nx,2\n# and more,3', '--no-comment', 2],
  [Buffer.from('a,b\nx,\xe9', 'latin1'), '--encoding windows-1252', 'é'],
])('the error for %j names %s, which settles it', async (text, flag, value) => {
  const args = ['map(r => r.b).toArray()', file(text)]
  expect((await resultOf(...args)).error).toContain(flag)
  expect((await resultOf(...args, ...flag.replaceAll("'", '').split(' '))).value[0]).toBe(value)
})

test.each([
  ['1,2', ['--header', 'none'], { 0: 1, 1: 2 }],
  ['x\t 1', ['--header', 'a,b', '--separator', 'tab', '--text', 'b', '--no-trim'], { a: 'x', b: ' 1' }],
  ['a,b\n1,', ['--no-infer'], { a: '1', b: '' }],
  ['a\n-999', ['--missing', '-999'], {}],
  ['a=b\n007', ['--type', 'a=b=number'], { 'a=b': 7 }],
  ['at\n2025-01-31 12:00', ['--zone', '-05:00'], { at: '2025-01-31T17:00:00.000Z' }],
  ['at\n2025-01-31 12:00', ['--type', 'at=date'], { at: new Date('2025-01-31T12:00Z') }],
])('%j is read with %j', async (text, flags, first) => {
  expect(await resultOf('first()', file(text), ...flags)).toEqual({ value: first })
})

test.each([
  [['--type', 'a'], /--type needs COLUMN=TYPE/],
  [['--type', 'a=int'], /--type needs COLUMN=TYPE/],
  [['--zone', 'BST'], /--zone needs.*IANA/],
  [['--threads', '0'], /--threads needs/],
  [['--at', 'items'], /--at items applies only to JSON/],
])('%j is bad usage', (flags, message) => {
  expect(facets(['.', 'orders.csv', ...flags])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test('--zone and --disambiguation are the defaults of the time functions and of read in the chain', async () => {
  const path = file('at\n2024-10-27 02:30', 'times.csv')
  const inOslo = (chain, ...flags) => resultOf(chain, path, '--zone', 'Europe/Oslo', ...flags)
  const later = ['--disambiguation', 'later']
  expect((await inOslo('map(r => r.at)')).error).toContain('--disambiguation earlier')
  expect(
    await inOslo("map(r => [startOf(r.at, 'day'), startOf(r.at, 'day', { zone: 'UTC' })])", ...later),
  ).toEqual({
    value: [[new Date('2024-10-26T22:00Z'), new Date('2024-10-27')]],
  })
  expect(await inOslo("map(r => dateRange(r.at, r.at, 'month').first())", ...later)).toEqual({
    value: [new Date('2024-09-30T22:00Z')],
  })
  expect(await inOslo(`innerJoin(read('${path}'), r => r.at).count()`, ...later)).toEqual({ value: 1 })
})

test('a note comes once for all the files, on threads too', () => {
  const paths = ['1', '2', '3'].map((name) => file('a,b\n1,2\na,b\n3,4\n', `twice/${name}.csv`))
  for (const threads of ['1', '2']) {
    expect(facets(['sum(r => r.b)', ...paths, '--threads', threads])).toEqual({
      ...success(18),
      stderr: `facets: note: ${paths[0]}, line 3: the line repeats the header, and is left out\n`,
    })
  }
})

describe('a pause in a pipe', () => {
  test('does not change an answer', () => {
    const line = `(printf 'k,n\\na,1.234\\n'; sleep 1; echo 'b,"1.234,5"') | facets 'sum(r => r.n)' --from csv`
    expect(shell(line)).toEqual(success(2468.5))
  })

  test('lets rows out, and later rows that contradict them are an error', async () => {
    const { stdin, hasPrinted, result } = started(['map(r => r.n)', '--from', 'csv'])
    stdin.write('n\n7\n')
    await hasPrinted('7')
    stdin.end('007\n')
    expect(await result).toEqual({ status: 1, output: '7\n' })
  })

  test('does not keep a misspelt column waiting', async () => {
    const { stdin, result } = started(['select(r => r.nn)', '--from', 'csv'])
    stdin.write('k,n\na,1\n')
    expect(await result).toEqual({ status: 1, output: '' })
  })

  test('does not have the chain held to a title', () => {
    expect(shell(`(echo Sales; sleep 1; printf 'k,n\\na,1\\n') | facets 'map(r => r.n)' --from csv`)).toEqual(
      success(1),
    )
  })
})

describe('--sniff', () => {
  const path = file('Sales\n\nday;price;note;share;code\n31.01.2025;1,5;a;5%;1e5\n', 'sales.csv')

  test('marks what is guessed and what is given', () => {
    const { stdout } = facets(['--sniff', path, '--separator', ';', '--text', 'note'])
    for (const line of [
      /separator +';' +given/,
      /header +line 3 +guessed/,
      /'day' +date \(dmy\) +guessed/,
      /'note' +text +given/,
    ])
      expect(stdout).toMatch(line)
  })

  test('prints a call that reads the file with its types', async () => {
    const call = facets(['--sniff', path]).stdout.trim().split('\n').at(-1)
    expect(
      await new Function(...Object.keys(node), `return ${call}`)(...Object.values(node)).toArray(),
    ).toEqual([{ day: new Date('2025-01-31'), price: 1.5, note: 'a', share: 5, code: 100_000 }])
  })

  test('shows a doubt once for all the files', () => {
    const paths = ['1', '2'].map((name) => file('day\n03/04/2025\n', `days/${name}.csv`))
    const { stdout, stderr, status } = facets(['--sniff', ...paths])
    expect([status, stdout.match(/in doubt/g).length]).toEqual([0, 2])
    expect(stderr).toMatch(/^facets: doubt: .*--date-order dmy.*\n$/)
  })

  test('gives the layout as data, of standard input too', () => {
    const { stdout } = facets(['count()', '--sniff', '--from', 'csv', '--to', 'jsonl'], {
      input: 'a|b\n1|x\n',
    })
    expect(JSON.parse(stdout)).toMatchObject({
      separator: '|',
      columns: [{ type: 'number' }, { type: 'text' }],
    })
  })
})

describe('--rejects', () => {
  const [path, rejects] = [file('k,n\na,1\nb,2,3\nc,4\n', 'uneven.csv'), `${folder}/bad.jsonl`]

  test('saves the bad rows, says how many, and goes on', () => {
    expect(facets(['sum(r => r.n)', path, '--rejects', rejects])).toEqual({
      ...success(5),
      stderr: `facets: 1 row was rejected, and saved in ${rejects}\n`,
    })
    const saved = { file: path, line: 3, text: 'b,2,3', error: expect.stringContaining('line 3') }
    expect(JSON.parse(readFileSync(rejects, 'utf8'))).toEqual(saved)
    expect(facets(['count(', path, '--rejects', rejects]).stderr).toMatch(/^facets: the chain is not valid/)
    expect(readFileSync(rejects, 'utf8')).toContain('b,2,3')
    facets(['count()', 'orders.csv', '--rejects', rejects])
    expect(readFileSync(rejects, 'utf8')).toBe('')
  })

  test('never replaces an input', () => {
    expect(facets(['count()', path, '--rejects', path]).status).toBe(2)
    expect(facets([`zip(read('${path}'))`, 'orders.csv', '--rejects', path]).status).toBe(2)
  })
})

test('a long file is read where code generation is forbidden', () => {
  const path = file(`a,n\n${'x,1.5\n'.repeat(30_000)}`)
  const args = ['--disallow-code-generation-from-strings', command, 'sum(r => r.n)', path]
  expect(run(process.execPath, args)).toEqual(success(45_000))
})
