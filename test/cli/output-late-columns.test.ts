import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { file, folder } from '../node/support.js'
import { facets, success } from './support.js'

const linesOf = (count, line) => Array.from({ length: count }, (_, id) => `${line(id)}\n`).join('')
const events = () =>
  file(
    linesOf(1500, (id) => `{"id":${id}}`),
    'events.jsonl',
  )
const ends = ({ status, stdout }) => [status, ...stdout.split('\n', 2), stdout.split('\n').at(-2)]

test('files of different formats are written under all their columns', () => {
  const table = file('id,price\n7,1.50\n')
  expect(ends(facets(['.', events(), table, '--to', 'csv']))).toEqual([0, 'id,price', '0,', '7,1.50'])
  const later = file('{"note":"new"}\n', 'later.jsonl')
  expect(ends(facets(['.', events(), later, '--to', 'tsv']))).toEqual([0, 'id\tnote', '0\t', '\tnew'])
})

test('the rows before a failure are printed, also when they were held', () => {
  const broken = file('{"note":"new"}\n{oops\n', 'broken.jsonl')
  expect(ends(facets(['.', events(), broken, '--to', 'csv']))).toEqual([1, 'id,note', '0,', ',new'])
})

test('merged pairs get the columns of a match that comes last', () => {
  const chain = 'leftJoin([{ id: 50009, tag: "x" }], r => r.id).map(([a, b]) => ({ ...a, ...b }))'
  const rows = file(`id\n${linesOf(50_010, String)}`)
  expect(ends(facets([chain, rows, '--to', 'csv']))).toEqual([0, 'id,tag', '0,', '50009,x'])
})

test('-o takes a field that first comes late', () => {
  const path = join(fs.mkdtempSync(join(folder, 'late-')), 'out.csv')
  const { status } = facets(['map(r => (r.id < 1499 ? r : { ...r, last: true }))', events(), '-o', path])
  expect(ends({ status, stdout: fs.readFileSync(path, 'utf8') })).toEqual([0, 'id,last', '0,', '1499,true'])
})

test.each([
  'map(({ key, ...years }) => ({ town: key, ...years }))',
  'map(r => ({ town: r.key, 2025: r[2025], 2023: r[2023] }))',
])("a pivot's renamed key stays first after %s", (step) => {
  const chain = `pivot(r => r.town, r => r.year, g => g.count()).${step}`
  expect(facets([chain, file('town,year\nVoss,2025\nVoss,2023\n'), '--to', 'csv'])).toEqual(
    success('town,2025,2023', 'Voss,1,1'),
  )
})

test('every cell of a wide record keeps its own spelling', () => {
  const cells = Array.from({ length: 200 }, (_, index) => [`c${index}`, ['1.50', '1.5', '1.500'][index % 3]])
  const wide = file(`${cells.map(([name]) => name)}\n${cells.map(([, text]) => text)}\n`)
  expect(facets(['flatMap(r => Object.keys(r).map(k => [k, r[k]]))', wide, '--to', 'csv'])).toEqual(
    success(...cells.map(String)),
  )
})

test('Markdown takes the columns of a later file, and says what to do about other late ones', () => {
  const later = file('{"note":"new"}\n', 'later.jsonl')
  const { stdout } = facets(['.', events(), later, '--to', 'markdown'])
  expect(stdout.split('\n', 3)).toEqual(['| id | note |', '| ---: | --- |', '| 0 |  |'])
  const chain = 'map(r => (r.id < 1499 ? r : { last: true }))'
  expect(facets([chain, events(), '--to', 'markdown']).stderr).toMatch(/"last" .* -o FILE.* --columns/)
})
