import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { file, folder, onLinux } from '../../node/support.js'
import { facets, shell, success } from '../support.js'

const crops = () => file('farm,tons\nEide,2\nEide,6\nHaug,5\n')
const csvOf = (chain, path, ...flags) => facets([chain, path, '--to', 'csv', ...flags])
const scratch = (name) => join(fs.mkdtempSync(join(folder, 'output-')), name)
const owners = 'leftJoin([{ farm: "Haug", owner: "co-op" }], r => r.farm)'

describe('-o', () => {
  test('may name the input', () => {
    const path = file('a,b\nx,1.5\ny,2\n')
    expect([facets(['take(1)', path, '-o', path]), fs.readFileSync(path, 'utf8')]).toEqual([
      success(),
      'a,b\nx,1.5\n',
    ])
  })

  test('leaves the file after a failure', () => {
    const path = file('old', 'old.json')
    expect([
      facets(['map(r => r.farm.x.y)', crops(), '-o', path]).status,
      fs.readFileSync(path, 'utf8'),
    ]).toEqual([1, 'old'])
  })

  test('splits a summary by its key, into Markdown too', () => {
    const pattern = scratch('out/{key}.md')
    facets(['summarizeBy(r => r.farm, g => ({ n: g.count() }))', crops(), '-o', pattern])
    expect(fs.readFileSync(pattern.replace('{key}', 'Eide'), 'utf8')).toBe(
      '| key | n |\n| --- | ---: |\n| Eide | 2 |\n',
    )
  })
})

test.each([
  [['-o', 'out.ods'], 'names no format'],
  [['--to', 'json', '--output-separator', ';'], '--output-separator does nothing'],
  [['--to', 'json', '--bom'], '--bom does nothing'],
  [['--to', 'bars', '--flatten'], '--flatten does nothing'],
  [['--columns', 'a,a'], 'different names'],
])('%j is bad usage', (flags, problem) => {
  expect(facets(['.', 'orders.csv', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(problem),
  })
})

test('--bom', () => {
  expect(csvOf('take(1)', crops(), '--bom')).toEqual(success('\ufefffarm,tons', 'Eide,2'))
})

test('--columns, --output-separator and --no-output-header', () => {
  expect(csvOf('take(0)', crops(), '--columns', 'farm,"a,b"')).toEqual(success('farm,"a,b"'))
  const flags = ['--columns', 'tons,farm', '--output-separator', ';', '--no-output-header']
  expect(csvOf('take(1)', crops(), ...flags)).toEqual(success('2;Eide'))
  expect(csvOf(`${owners}.drop(1)`, crops(), '--columns', 'tons,owner')).toEqual(
    success('tons,owner', '6,', '5,co-op'),
  )
})

test('--no-quotes copies TSV as it was', () => {
  const text = 'part\tsize\nnail\t5" long\n'
  expect(facets(['.', file(text, 'sizes.tsv'), '--no-quotes', '--to', 'tsv']).stdout).toBe(text)
})

test("a join's pairs are columns", () => {
  expect(csvOf(owners, crops())).toEqual(
    success('farm,tons,farm_2,owner', 'Eide,2,,', 'Eide,6,,', 'Haug,5,Haug,co-op'),
  )
  expect(facets([`${owners}.last(1)`, crops(), '--to', 'table']).stdout).toMatch(
    /^farm +tons +farm_2 +owner\n/,
  )
})

test.each([
  ['g => ({ n: g.count() })).mapValues(s => ({ twice: 2 * s.n })', 'key,twice', 'Eide,4', 'Haug,2'],
  ['g => g.select(r => r.tons === 5).maxBy(r => r.tons)', 'key,farm,tons', 'Eide,,', 'Haug,Haug,5'],
  ['g => g.tally(r => r.tons > 4).toObject()).toArray(', 'key,false,true', 'Eide,1,1', 'Haug,,1'],
])('the summary %s stays in columns', (rest, ...rows) => {
  expect(csvOf(`summarizeBy(r => r.farm, ${rest})`, crops())).toEqual(success(...rows))
})

test("a pivot's columns keep their order, also in a copy", () => {
  const path = file('city,year\nOslo,2025\nOslo,2024\n')
  const pivot = 'pivot(r => r.city, r => r.year, g => g.count())'
  expect(csvOf(`${pivot}.map(r => ({ ...r, n: 0 }))`, path)).toEqual(success('key,2025,2024,n', 'Oslo,1,1,0'))
  expect(facets([pivot, path])).toEqual(success('{"key":"Oslo","2025":1,"2024":1}'))
})

test('bars draw a histogram', () => {
  const chart = facets(['chain([0.1, 0.3, 0.35]).histogram(0.1)', '--to', 'bars'], { env: { COLUMNS: '11' } })
  expect(chart).toEqual(success('0.1  1 ██', '0.2  0', '0.3  2 ████'))
})

test('no text becomes a link, an image or HTML in Markdown', () => {
  const input = 'Sale!www.a.test/~b\n1http://a.test/<img src=x>\n![a](b) $x$\n'
  expect(facets(['.', '--to', 'markdown'], { input }).stdout.split('\n').slice(2, -1)).toEqual([
    String.raw`| Sale!www\.a.test/\~b |`,
    String.raw`| 1http\://a.test/\<img src=x> |`,
    String.raw`| !\[a\](b) \$x\$ |`,
  ])
})

test.runIf(onLinux)('a short write to standard output is an error', () => {
  expect(shell(`ulimit -f 4; facets 'chain(range(0, 2000))' > ${scratch('cut')}`)).toMatchObject({
    status: 1,
    stderr: 'facets: standard output: file too large\n',
  })
})

test.each([
  ['summarizeBy(r => r.k, g => ({ n: g.count() })).maxBy(([, s]) => s.n)', [], 'key,n', 'b,2'],
  ['summarizeBy(r => r.k, g => ({ n: g.count() })).first(2)', [], 'key,n', 'a,1', 'b,2'],
  ['summarizeBy(r => r.k, g => g.count()).first()', [], 'a', '1'],
  ['innerJoin([{ k: "b", x: 1 }], r => r.k).asRecords().first()', [], 'k,k_2,x', 'b,b,1'],
  ['innerJoin([{ k: "b", x: 1 }], r => r.k).map(([, b]) => b).first(2)', ['--flatten'], 'k,x', 'b,1', 'b,1'],
])('a result is one row only if it is a record, or an entry of one: %s', (chain, flags, ...rows) => {
  expect(facets([chain, file('k\na\nb\nb\n'), '--to', 'csv', ...flags])).toEqual(success(...rows))
})

describe('--rejects', () => {
  const broken = () => file(`{"n":1}\n${'{oops\n{"n":2}\n'.repeat(40_000)}`, 'broken.jsonl')

  test.runIf(onLinux)('saves the rows so far when the pipe closes', () => {
    const path = scratch('bad.jsonl')
    const { status, stderr } = shell(`facets . ${broken()} --rejects ${path} | head -1`)
    const saved = fs.readFileSync(path, 'utf8').trimEnd().split('\n')
    expect([status, stderr]).toEqual([
      0,
      `facets: ${saved.length} rows were rejected, and saved in ${path}\n`,
    ])
    expect(JSON.parse(saved.at(-1))).toMatchObject({ line: 2 * saved.length, text: '{oops' })
  })

  test('may not be a file of a split output', () => {
    const path = scratch('1.jsonl')
    const result = facets(['.', broken(), '--rejects', path, '-o', path.replace('1.jsonl', '{n}.jsonl')])
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--rejects would replace') })
  })
})
