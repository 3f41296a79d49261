import { expect, test } from 'vitest'
import { parted, quotedRows, rowCount } from '../node/parts.js'
import { file } from '../node/support.js'
import { command, run } from './support.js'

const path = parted('parted.csv', { atEdge: quotedRows, rows: { 44000: 'top,999.50,a\n' } })
const telling = file("process.on('worker', () => console.error('a thread'))", 'telling.cjs')

function onThreads(threads, ...args) {
  const { stderr, ...rest } = run(process.execPath, [
    '-r',
    telling,
    command,
    ...args,
    '--threads',
    `${threads}`,
  ])
  return {
    ...rest,
    stderr: stderr.replaceAll('a thread\n', ''),
    started: stderr.split('a thread\n').length - 1,
  }
}

test.each([
  [
    ['summarizeBy(r => r.key, g => ({ rows: g.count(), total: g.sum(r => r.n) }))', '--to', 'csv'],
    /^key,rows,total\nk0,/,
  ],
  [['map(r => ({ k: r.key })).tally(r => r.k).tap(() => console.error("once")).take(1)'], /^\["k0",/],
  [['map(r => ({ ...r })).maxBy(r => r.n)', '--to', 'csv'], /top,999.50,a/],
  [['pivot(r => r.key, r => r.n > 5, g => g.count()).take(1)'], /"key":"k0"/],
  [['sum(r => r.n > 500 ? r.key : 1)'], /^$/],
])('%j gives on two threads what it does on one', (args, output) => {
  const one = onThreads(1, ...args, path)
  expect(one).toMatchObject({ started: 0, stdout: expect.stringMatching(output) })
  expect(onThreads(2, ...args, path)).toEqual({ ...one, started: 1 })
})

test('a field is absent only if no part has it', () => {
  const lines = file(`${`{"a":"${'x'.repeat(400)}"}\n`.repeat(rowCount)}{"last":1}\n`, 'parted.jsonl')
  expect(onThreads(2, 'sum(r => r.last)', lines)).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '',
    started: 1,
  })
  expect(onThreads(2, 'sum(r => r.lats)', lines)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has a field "lats"'),
    started: 1,
  })
})

test('a column that is absent is refused before a thread starts', () => {
  expect(onThreads(2, 'sum(r => r.nn)', path)).toMatchObject({ status: 1, stdout: '', started: 0 })
})

test.each([
  ['sum((n => () => n++)(0))', (rowCount * (rowCount + 1)) / 2],
  ['map((r, index) => index).max()', rowCount],
  ['uniq(r => r.key).take(1).count()', 1],
])('%s stays on one thread', (chain, result) => {
  expect(onThreads(2, chain, path)).toEqual({ status: 0, stdout: `${result}\n`, stderr: '', started: 0 })
})
