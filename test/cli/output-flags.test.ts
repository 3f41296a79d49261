import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { file, folder, onLinux } from '../node/support.js'
import { facets, shell, success } from './support.js'

const crops = () => file('farm,tons\nEide,2\nEide,6\nHaug,5\n')
const csvOf = (chain, path, ...flags) => facets([chain, path, '--to', 'csv', ...flags])
const scratch = (name) => join(fs.mkdtempSync(join(folder, 'output-')), name)
const owners = 'leftJoin([{ farm: "Haug", owner: "co-op" }], r => r.farm)'

describe('-o', () => {
  test('may name the input, and keeps its spellings', () => {
    const path = file('a,b\nx,1.50\ny,2\n')
    expect([facets(['take(1)', path, '-o', path]), fs.readFileSync(path, 'utf8')]).toEqual([
      success(),
      'a,b\nx,1.50\n',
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
  [['-o', 'out.xlsx'], 'names no format'],
  [['--to', 'json', '--output-separator', ';'], '--output-separator does nothing'],
  [['--to', 'bars', '--flatten'], '--flatten does nothing'],
  [['--columns', 'a,a'], 'different names'],
])('%j is bad usage', (flags, problem) => {
  expect(facets(['.', 'orders.csv', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(problem),
  })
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

test("a join's pairs are columns in a table and with --flatten, which is named once otherwise", () => {
  expect(csvOf(owners, crops(), '--flatten')).toEqual(
    success('farm,tons,farm_2,owner', 'Eide,2,,', 'Eide,6,,', 'Haug,5,Haug,co-op'),
  )
  expect(facets([`${owners}.last(1)`, crops(), '--to', 'table']).stdout).toMatch(
    /^farm +tons +farm_2 +owner\n/,
  )
  expect(csvOf(owners, crops())).toMatchObject({
    stdout: expect.stringMatching(/^"{""farm"":""Eide"",""tons"":2}",\n/),
    stderr: expect.stringMatching(/^facets: .*--flatten.*\n$/),
  })
})

test.each([
  ['g => ({ n: g.count() })).mapValues(s => ({ twice: 2 * s.n })', 'key,twice', 'Eide,4', 'Haug,2'],
  ['g => g.select(r => r.tons === 5).maxBy(r => r.tons)', 'key,farm,tons', 'Eide,,', 'Haug,Haug,5'],
  ['g => g.tally(r => r.tons > 4).toObject()).toArray(', 'key,false,true', 'Eide,1,1', 'Haug,,1'],
])('the summary %s stays in columns', (rest, ...rows) => {
  expect(csvOf(`summarizeBy(r => r.farm, ${rest})`, crops())).toEqual(success(...rows))
})

test.each([
  ['flatMap(r => [{ v: r.old }, { v: r.new }])', 'v', '3.10', '3.1'],
  ['map(({ old: a, new: b }) => ({ old: b, new: a }))', 'old,new', '3.1,3.10'],
  [
    'map(r => ({ ...r, old: r.new, a: r.old ?? r.new, b: r.id ? r.new : r.old }))',
    'id,old,new,a,b',
    'x,3.1,3.1,3.10,3.1',
  ],
  ['flatMap(r => ["old", "new"].map(name => ({ old: r[name] })))', 'old', '3.10', '3.1'],
  ['map(r => { const { old } = r, b = r.new; return{ old: b, a: old } })', 'old,a', '3.1,3.10'],
  ['tap(r => { r.old = r.new })', 'id,old,new', 'x,3.1,3.1'],
  ['map(r => { [r.old, r.new] = [r.new, r.old]; return r })', 'id,old,new', 'x,3.1,3.10'],
  ['map(r => Object.assign(r, { new: r.old }))', 'id,old,new', 'x,3.10,3.10'],
  [
    'map(r => { r.was = r.old; r.old = r.new; r.new = r.was; return r })',
    'id,old,new,was',
    'x,3.1,3.10,3.10',
  ],
  ['map(r => Object.assign({}, r))', 'id,old,new', 'x,3.10,3.1'],
  ['map(r => Object.assign({}, r, { old: Math.max(r.new) }))', 'id,old,new', 'x,3.1,3.1'],
  [
    'innerJoin([{ id: "x", old: 3.1 }], r => r.id).map(([a, b]) => ({ ...a, ...b, was: a.old }))',
    'id,old,new,was',
    'x,3.1,3.1,3.10',
  ],
])('no cell takes the spelling of another in %s', (chain, ...rows) => {
  expect(csvOf(chain, file('id,old,new\nx,3.10,3.1\n'))).toEqual(success(...rows))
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

test('no backslash ends up in a link in Markdown', () => {
  const input = 'https://a.org/b_c\nsee https://a.org/_b_|c, *so*\n(www.a.org/~b)\n'
  expect(facets(['.', '--to', 'markdown'], { input }).stdout.split('\n').slice(2, -1)).toEqual([
    '| https://a.org/b_c |',
    '| see <https://a.org/_b_%7Cc>, \\*so\\* |',
    '| ([www.a.org/\\~b](<http://www.a.org/~b>)) |',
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
  ['innerJoin([{ k: "b", x: 1 }], r => r.k).first()', ['--flatten'], 'k,k_2,x', 'b,b,1'],
  ['innerJoin([{ k: "b", x: 1 }], r => r.k).map(([, b]) => b).first(2)', ['--flatten'], 'k,x', 'b,1', 'b,1'],
])('one chosen pair with a record is one row: %s', (chain, flags, ...rows) => {
  expect(facets([chain, file('k\na\nb\nb\n'), '--to', 'csv', ...flags])).toEqual(success(...rows))
})
