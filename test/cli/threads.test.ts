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
  [['sum(r => r.nn).then(n => n + 1)'], /^1\n$/],
  [['count(r => r.key > new Date(0))'], /^0\n$/],
  [['sum(r => r.n > 500 ? r.key : 1)'], /^$/],
])('%j gives on two threads what it does on one', (args, output) => {
  const one = onThreads(1, ...args, path)
  expect(one).toMatchObject({ started: 0, stdout: expect.stringMatching(output) })
  expect(onThreads(2, ...args, path)).toEqual({ ...one, started: 1 })
})

test('a field is absent only if no part has it', () => {
  const lines = file(`${`{"a":"${'x'.repeat(400)}"}\n`.repeat(rowCount)}{"last":1}\n`, 'parted.jsonl')
  expect(onThreads(2, 'sum(r => r.last ?? r.lats)', lines)).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: 'facets: warning: no record has a field "lats".\n',
    started: 1,
  })
})

test('the first value in the file decides a warning, whichever part is read first', () => {
  const line = (when) => `${JSON.stringify({ when, a: 'x'.repeat(400) })}\n`
  const [dates, numbers] = [line('2025-01-31'), line(7).repeat(rowCount)]
  const warned = onThreads(2, 'count(r => r.when > 5)', file(dates + numbers, 'dates-first.jsonl'))
  expect(warned).toMatchObject({ stderr: expect.stringMatching(/holds dates as text/), started: 1 })
  const quiet = onThreads(
    2,
    'count(r => r.when > 5)',
    file(line(7) + dates.repeat(rowCount), 'numbers-first.jsonl'),
  )
  expect(quiet).toEqual({ status: 0, stdout: '1\n', stderr: '', started: 1 })
})

test.each([
  ['sum((n => () => n++)(0))', (rowCount * (rowCount + 1)) / 2],
  ['map((r, index) => index).max()', rowCount],
  ['uniq(r => r.key).take(1).count()', 1],
])('%s stays on one thread', (chain, result) => {
  expect(onThreads(2, chain, path)).toEqual({ status: 0, stdout: `${result}\n`, stderr: '', started: 0 })
})
