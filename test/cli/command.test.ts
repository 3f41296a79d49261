import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { onLinux } from '../node/support.js'
import { command, facets, run, shell, started, success } from './support.js'

describe('a chain', () => {
  test('counts words', () => {
    const chain = String.raw`flatMap(l => l.toLowerCase().match(/\p{L}+/gu) ?? []).tally().sortBy(([, n]) => -n).take(2)`
    expect(facets([chain], { input: 'Thé, tea\nthé\n\nTEA thé fig' })).toEqual(
      success('["thé",3]', '["tea",2]'),
    )
  })

  test("has the library's exports in scope", () => {
    const chain = 'groupBy(r => [r.city, r.year]).mapValues(rows => from(rows).sum(r => r.amount)).take(1)'
    expect(facets([chain, 'orders.csv'])).toEqual(success('[["Lisbon",2024],165.5]'))
    expect(facets(['zip(lines("orders.csv")).map(([, l]) => l.slice(0, 4))'], { input: 'a' })).toEqual(
      success('city'),
    )
  })

  test.each([
    ['count()', ['2']],
    ['.count(); ', ['2']],
    ['count() // all', ['2']],
    ['count().then(n => n * 2)', ['4']],
    ['.', ['b', 'a']],
    ['last(2)', ['b', 'a']],
    ['find(l => l === "c")', []],
    ['every.toUpperCase()', ['B', 'A']],
    ['map(async l => l + l)', ['bb', 'aa']],
    ['withIndex().toObject()', ['{"b":0,"a":1}']],
    ['withIndex().toMap()', ['["b",0]', '["a",1]']],
  ])('may be %j', (chain, lines) => {
    expect(facets([chain], { input: 'b\na\n' })).toEqual(success(...lines))
  })

  test('runs where code generation from strings is off', () => {
    const args = ['--disallow-code-generation-from-strings', command, 'sum(r => r.amount)', 'orders.csv']
    expect(run(process.execPath, args)).toEqual(success(2851))
  })
})

test('--help shows examples that work, and --version the version', () => {
  const { status, stdout } = facets(['--help'])
  const examples = stdout.match(/^ {2}facets .*/gm)
  expect([status, examples.length]).toEqual([0, 5])
  for (const example of examples) expect(shell(example)).toMatchObject({ status: 0, stderr: '' })
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  expect(facets(['--version'])).toEqual(success(version))
})

test.each([
  [[], 2, /a chain is needed/],
  [['orders.csv'], 2, /the chain comes first/],
  [['group_by(l => l)'], 2, /no operation group_by\. Did you mean groupBy\?/],
  [['take(1).sotrBy(l => l)'], 2, /no operation sotrBy\. Did you mean sortBy\?/],
  [['tally().sort_by'], 2, /no operation sort_by\. Did you mean sortBy\?/],
  [['map(l => from(l).each_slice(2))'], 2, /Did you mean eachSlice\?/],
  [['xylophone()'], 2, /no operation xylophone\. See/],
  [['map(l => form(l))'], 2, /form is not defined\. Did you mean from\?/],
  [['take(1'], 2, /not valid JavaScript/],
  [['take(-1)'], 2, /take needs/],
  [['count'], 2, /Call it: count\(…\)/],
  [['count().toFixed(2)'], 2, /no operation toFixed.*\.then\(/],
  [['toArray().length'], 2, /\.then\(/],
  [['toArray().map(String)'], 2, /\.then\(/],
  [['.', '--seperator', ';'], 2, /no option --seperator\. Did you mean --separator\?/],
  [['.', '--to'], 2, /--to/],
  [['.', '--to', 'xml'], 2, /--to needs "lines" or .*but got "xml"/],
  [['.', '--encoding', 'utf-9'], 2, /--encoding needs/],
  [['.', '--separator', ';'], 2, /--separator ';' applies only to CSV and TSV\. Add --from csv/],
  [['.', '--to', 'bars'], 2, /--to bars needs \[label, number\] entries/],
  [['.', 'nowhere.txt'], 1, /nowhere\.txt: no such file/],
  [['.', '*.none'], 1, /no file matches \*\.none/],
  [['.', '--from', 'jsonl'], 1, /standard input, line 1: bad JSON/],
  [['sum()'], 1, /sum needs/],
  [['map(l => l.trim().nothing())'], 1, /nothing is not a function/],
  [['each(() => { throw new Error("two\\nlines\\x1b") })'], 1, /two lines\\u001b/],
  [['each(() => { Promise.reject(new Error("stray")) })'], 1, /stray/],
])('%j exits with %i and one line', (args, status, message) => {
  const result = facets(args, { input: 'a\n' })
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^facets: .*\n$/) })
  expect(result.stderr).toMatch(message)
})

describe('pipes', () => {
  test('an endless input ends with the chain', () => {
    expect(shell(`facets 'take(3)' < <(yes)`)).toEqual(success('y', 'y', 'y'))
    expect(shell(`facets 'take(1)' <(yes)`)).toEqual(success('y'))
  })

  test('a closed output ends it quietly', () => {
    expect(shell('facets . < <(yes) | head -1')).toEqual(success('y'))
    expect(shell(`facets 'cycle()' server.log | head -c 4`)).toEqual({ ...success(), stdout: '2025' })
  })

  test('a slow reader loses nothing, even before an error', () => {
    const { stdout, stderr } = shell('(seq 200000; echo {) | facets . --from jsonl | (sleep 0.5; tail -1)')
    expect([stdout, stderr]).toEqual(['200000\n', expect.stringContaining('line 200001')])
  })

  test.runIf(onLinux)('a full disk is an error', () => {
    expect(shell('facets . server.log > /dev/full')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^facets: .*space.*\n$/),
    })
  })

  test.each([
    [['grep(/x/).take(2)'], 'a\nx1\n', 'x1\n', 'x2\n'],
    [['map(r => r.n + 1).take(2)', '--from', 'csv'], 'n\n1\n', '2\n', '2\n'],
    [['take(2)', '--from', 'csv', '--to', 'table'], 'a,b\nx,1\n', 'x  1\n', 'y,2\n'],
    [['take(2)', '--from', 'jsonl', '--to', 'csv'], '{"a":1}\n', 'a\n1\n', '{"a":2}\n'],
  ])('%j prints as lines come, and ends with its input open', async (args, first, printed, second) => {
    const { stdin, hasPrinted, result } = started(args)
    stdin.write(first)
    await hasPrinted(printed)
    stdin.write(second)
    expect((await result).status).toBe(0)
  })

  test('a table starts though its input never pauses', async () => {
    const { stdin, hasPrinted } = started(['.', '--from', 'csv', '--to', 'table'])
    let rows = 0
    stdin.write('a,b\n')
    const timer = setInterval(() => stdin.write(`x,${++rows}\n`), 30)
    await hasPrinted('x').finally(() => clearInterval(timer))
    expect(rows).toBeLessThan(1000)
  })
})

describe.runIf(onLinux && run('script', ['--version']).status === 0)('on a terminal', () => {
  const onTerminal = (line) =>
    run('script', ['-qec', line.replace('facets', `"${process.execPath}" "${command}"`), '/dev/null'], {
      env: { TERM: 'xterm' },
    })
  const slowInput = '(echo a; sleep 2; echo b)'

  test('the default is a table', () => {
    expect(onTerminal(`facets 'tally(r => r.year)' orders.csv`).stdout).toBe('2024  6\r\n2025  6\r\n')
  })

  test('a long read shows progress, erased before the result, and only there', () => {
    const { stdout } = onTerminal(`${slowInput} | facets 'count()'`)
    expect(stdout).toContain('MB  standard input')
    expect(stdout.split('\r').slice(-3)).toEqual([expect.stringContaining('MB'), '\x1b[K2', '\n'])
    expect(shell(`${slowInput} | facets 'count()'`)).toEqual(success(2))
  })
})
