import * as fs from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import { formatCsv } from 'facets-ts/io'
import { read, write } from 'facets-ts/node'
import { expect, test } from 'vitest'
import { run } from '../../cli/support.js'
import { file, folder, onLinux } from '../support.js'

const scratch = () => fs.mkdtempSync(join(folder, 'late-'))
const texts = ['plain', 'two\r\nlines', '"', 'é,¦ü', '', '5" nail\n']
const recordsWith = (texts) =>
  Array.from({ length: 20_000 }, (_, id) => ({
    text: texts[id % texts.length],
    ...(id === 1500 && { second: id }),
    ...(id >= 19_000 && id % 2 && { third: 'x' }),
  }))
const columns = ['text', 'second', 'third']

test.each([
  [{}, texts],
  [{ lineEnd: '\r\n', bom: true, separator: '¦' }, texts],
  [{ header: false }, texts],
  [{ quotes: false }, ['5" nail', 'x', '']],
])('a file with late columns is as if they had been named, with %j', async (options, texts) => {
  const own = scratch()
  const records = recordsWith(texts)
  await write(`${own}/late.csv`, records, options)
  await write(`${own}/late.csv.gz`, records, options)
  const late = fs.readFileSync(`${own}/late.csv`, 'utf8')
  const named = await formatCsv(records, { ...options, columns }).join('')
  // A row that was one empty cell when it was written has quotes.
  const unquoted = (csv) => csv.replace(/^""(?=[,¦])/gm, '')
  expect(unquoted(late) === unquoted(named)).toBe(true)
  expect(gunzipSync(fs.readFileSync(`${own}/late.csv.gz`)).toString() === late).toBe(true)
  expect(fs.readdirSync(own).sort()).toEqual(['late.csv', 'late.csv.gz'])
})

test('each file of a split takes its late columns', async () => {
  const own = scratch()
  await write(`${own}/{text}.csv.gz`, recordsWith(['a', 'b', 'c']))
  const rows = await read(`${own}/a.csv.gz`, { infer: false }).toArray()
  expect([rows.length, rows[0], rows[500].second]).toEqual([
    6667,
    { text: 'a', second: '', third: '' },
    '1500',
  ])
})

test('files of different formats are written as one', async () => {
  const path = `${scratch()}/all.csv`
  await write(path, read([file('{"id":1}\n'.repeat(1001), 'ids.jsonl'), file('name,2024,id\nAda,5,2\n')]))
  const lines = fs.readFileSync(path, 'utf8').split('\n')
  expect([lines[0], lines[1], lines.at(-2)]).toEqual(['id,name,2024', '1,,', '2,Ada,5'])
})

test('a stream cannot take a late column', async () => {
  const writing = write(new PassThrough().resume(), recordsWith(texts), { format: 'csv' })
  await expect(writing).rejects.toThrow('the column "second" first appears after rows were written')
})

test('text does not share the file of missing values', async () => {
  const own = scratch()
  await write(`${own}/{k}.csv`, [{ k: null }, { k: '(missing)' }])
  expect(fs.readdirSync(own).sort()).toEqual(['%28missing).csv', '(missing).csv'])
})

test.runIf(onLinux)('Ctrl-C removes the folders that a split has made', () => {
  const own = scratch()
  const code = `import { write } from 'facets-ts/node'
    async function* rows() {
      for (let id = 0; id < 2000; id++) yield { id, k: id % 2 }
      process.kill(process.pid, 'SIGINT')
      await new Promise((resolve) => setTimeout(resolve, 30_000))
    }
    await write(${JSON.stringify(`${own}/out/{k}/rows.csv`)}, rows())`
  const { status, stderr } = run(process.execPath, ['--input-type=module', '-e', code])
  expect([status, stderr, fs.readdirSync(own)]).toEqual([null, '', []])
})

test('Markdown with late columns is as if they had been known', async () => {
  const own = scratch()
  const records = recordsWith(['a|b', '"', 'two\nlines'])
  await write(`${own}/late.md`, records)
  await write(`${own}/{text}.markdown.gz`, records)
  await write(`${own}/named`, records, { format: 'markdown', columns })
  const linesIn = (name) => fs.readFileSync(`${own}/${name}`, 'utf8').split('\n')
  expect(linesIn('late.md').slice(0, 3)).toEqual([
    '| text | second | third |',
    '| --- | ---: | --- |',
    '| a\\|b |  |  |',
  ])
  expect(linesIn('late.md').slice(2).join() === linesIn('named').slice(2).join()).toBe(true)
  const part = gunzipSync(fs.readFileSync(`${own}/%22.markdown.gz`)).toString()
  expect(part.split('\n', 3)).toEqual(['| text | second | third |', '| --- | ---: | --- |', '| " |  |  |'])
})

test.each([
  ['csv', ['id,value', '1,', ',total']],
  ['md', ['| id | value |', '| 1 |  |', '|  | total |']],
])('a late element that is not a record gets a column in a .%s file', async (extension, expected) => {
  const path = `${scratch()}/all.${extension}`
  await write(path, [...Array(1500).fill({ id: 1 }), 'total'])
  const lines = fs.readFileSync(path, 'utf8').split('\n')
  expect([lines[0], lines[2], lines.at(-2)]).toEqual(expected)
})

test('a file gains a header with its first record, however late', async () => {
  const path = `${scratch()}/all.csv`
  await write(path, [...Array(1500).fill([1, 2]), { id: 3 }])
  const lines = fs.readFileSync(path, 'utf8').split('\n')
  expect([lines[0], lines[1], lines.at(-2)]).toEqual(['key,value,id', '1,2,', ',,3'])
})

test("a file takes the columns of a join's first match, however late", async () => {
  const path = `${scratch()}/all.csv`
  await write(path, [...Array(60_000).fill([{ id: 1 }, undefined]), [{ id: 2 }, { id: 2, x: 3 }]])
  const lines = fs.readFileSync(path, 'utf8').split('\n')
  expect([lines[0], lines[1], lines.at(-2)]).toEqual(['id,id_2,x', '1,,', '2,2,3'])
})

test.runIf(onLinux)('a split file may have the longest name that the system allows', async () => {
  const own = scratch()
  const long = 'n'.repeat(251)
  await write(`${own}/{text}.csv`, recordsWith([long]))
  await expect(write(`${own}/{k}.csv`, [{ k: 'a' }, { k: `${long}n` }])).rejects.toThrow('ENAMETOOLONG')
  expect(fs.readdirSync(own)).toEqual([`${long}.csv`])
})

test('flattened JSON keeps a null, wherever it comes', async () => {
  const path = `${scratch()}/flat.jsonl`
  await write(path, [{ a: null }, ...Array(1500).fill({ a: { b: 1 } }), { c: null }, null], { flatten: true })
  const lines = fs.readFileSync(path, 'utf8').split('\n')
  expect([lines[0], lines[1], ...lines.slice(-3, -1)]).toEqual([
    '{"a":null}',
    '{"a.b":1}',
    '{"c":null}',
    'null',
  ])
})

test('the first record of a split is written by its toJSON, like the rest', async () => {
  class Account {
    k = 'a'
    secret = 1
    toJSON() {
      return { k: this.k }
    }
  }
  const own = scratch()
  await write(`${own}/{k}.jsonl`, [new Account(), new Account()])
  expect(fs.readFileSync(`${own}/a.jsonl`, 'utf8')).toBe('{"k":"a"}\n{"k":"a"}\n')
})
