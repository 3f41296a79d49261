import { existsSync, readdirSync, renameSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { read, threadedSummary, write } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { parted, quotedRows, rowCount } from './parts.js'
import { file, folder } from './support.js'

const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(`export default ${code}`)}`
const byKey =
  '(rows) => rows.summarizeBy((r) => r.key, (g) => [g.count(), g.sum((r) => r.n), g.median((r) => r.n)])'
const plain = parted('plain.csv')

/** What a run gives, and all that it reports. */
async function story(run, options = {}) {
  const reports = []
  const onReject =
    options.rejects && (({ error, ...rest }) => reports.push({ ...rest, error: error.message }))
  const result = await run({ onWarning: (warning) => reports.push(warning), onReject }).catch(
    (error) => error.message,
  )
  return { result, reports }
}

async function expectAsOnOneThread(sources, code = byKey, { rejects, ...options } = {}) {
  const { default: build } = await import(moduleOf(code))
  const one = await story(
    async (more) => {
      const built = build(read(sources, { ...options, ...more }))
      return built.toArray?.() ?? built
    },
    { rejects },
  )
  const several = await story(
    (more) => threadedSummary(sources, moduleOf(code), { ...options, ...more, threads: 3 }),
    { rejects },
  )
  expect(several).toEqual(one)
  return one
}

test.each([
  byKey,
  '(rows) => rows.select((r) => r.n > 50).map((r) => r.n).mean().then((mean) => ({ mean }))',
  '(rows) => rows.tally((r) => [r.key, r.n > 50]).sortBy(([, n]) => -n).take(3)',
  '(rows) => rows.maxBy((r) => r.key)',
  '(rows) => rows.summarizeBy(["key"], (g) => [g.sum("n"), g.maxByValue("n"), g.countDistinct("n")])',
  '(rows) => rows.countDistinct(["key", "n"]).then((count) => ({ count }))',
  '(rows) => rows.summarize((g) => g.first())',
  '(rows) => rows.tally((r) => new URL("a:" + r.key).searchParams.constructor).count()',
])('%s gives what one thread does', async (code) => {
  expect((await expectAsOnOneThread(plain, code)).result).toBeTypeOf(
    code.endsWith('count()') ? 'number' : 'object',
  )
})

test('other threads do take parts', async () => {
  const code = `(rows) => rows.tally(() => {
    const { threadId } = process.getBuiltinModule('node:worker_threads')
    if (threadId === ${process.getBuiltinModule('node:worker_threads').threadId}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    return threadId
  })`
  const paths = Array.from({ length: 200 }, () => 'examples/data/orders.csv')
  expect((await threadedSummary(paths, moduleOf(code), { threads: 2 })).length).toBe(2)
})

describe('as on one thread', () => {
  test('a quoted line break at the edge of a part', async () => {
    const { result } = await expectAsOnOneThread(parted('quoted.csv', { atEdge: quotedRows }))
    expect(result).toContainEqual(['quoted', [1, 1, 1]])
  })

  test.each([
    'tally("kye")',
    'summarizeBy("key", (g) => g.sum("kye"))',
    'summarizeBy("key", (g) => g.sortBy("n").take(2).sum("kye"))',
    'summarize((g) => g.sortBy("n").take(2).sum("kye"))',
  ])('a name that no record has, in %s', async (calls) => {
    expect((await expectAsOnOneThread(plain, `(rows) => rows.${calls}`)).result).toMatch(
      '"kye" in no element',
    )
  })

  test('a row of totals', async () => {
    const path = file(`key,n\n${`${'k'.repeat(400)},1\n`.repeat(rowCount)}Total,${rowCount}\n`, 'totals.csv')
    const sum = '(rows) => rows.sum((r) => r.n)'
    expect((await expectAsOnOneThread(path, sum)).result).toMatch(`line ${rowCount + 2}`)
    expect((await expectAsOnOneThread(path, sum, { totals: 'skip' })).result).toBe(rowCount)
  })

  test('a late ambiguous cell', async () => {
    const whole = (n) => ({ 25000: 'k,"1,250",\n', 44000: 'k,"2,5",\n' })[n] ?? `k,1,${'x'.repeat(400)}\n`
    const path = file(
      `key,n,note\n${Array.from({ length: rowCount }, (_, n) => whole(n)).join('')}`,
      'late.csv',
    )
    await expectAsOnOneThread(path)
  })

  test('the first error, and rejects, with their true lines', async () => {
    const path = parted('bad.csv', { atEdge: quotedRows, rows: { 30000: 'a,1,b,c\n', 44000: 'a,1\n' } })
    expect((await expectAsOnOneThread(path)).result).toMatch('line 30203')
    const { reports } = await expectAsOnOneThread(path, byKey, { rejects: true })
    expect(reports.map(({ line }) => line)).toEqual([30203, 44203])
  })

  test('a file that is replaced during the run', async () => {
    const [path, other] = [parted('old.csv'), file('key,n,note\nk,1,x\n', 'new.csv')]
    process.once('worker', () => renameSync(other, path))
    expect(await threadedSummary(path, moduleOf('(rows) => rows.count()'), { threads: 2 })).toBe(rowCount)
  })

  test('rejects before an error come once', async () => {
    const path = parted('both.csv', { rows: { 2000: 'a,1,b,c\n', 44000: 'boom,1,b\n' } })
    const code = '(rows) => rows.count((r) => r.key === "boom" && JSON.parse("{"))'
    expect((await expectAsOnOneThread(path, code, { rejects: true })).reports).toHaveLength(1)
  })

  test('a declared field of JSON, with a bad value or with dates in two orders', async () => {
    const linesOf = (valueAt) =>
      Array.from({ length: rowCount }, (_, n) =>
        JSON.stringify({ v: valueAt(n), note: 'x'.repeat(400) }),
      ).join('\n')
    const code = '(rows) => rows.count((r) => r.v)'
    const bad = file(
      linesOf((n) => (n === 30_000 ? 'many' : '1')),
      'bad.jsonl',
    )
    const { reports } = await expectAsOnOneThread(bad, code, { columns: { v: 'number' }, rejects: true })
    expect(reports).toMatchObject([{ line: 30_001 }])
    const mixed = file(
      linesOf((n) => ({ 0: '13/01/2025', 44000: '01/13/2025' })[n] ?? '2025-01-01'),
      'mixed.jsonl',
    )
    expect((await expectAsOnOneThread(mixed, code, { columns: { v: 'date' } })).result).toMatch('01/13/2025')
  })

  test('a line to skip in a later part', async () => {
    expect((await expectAsOnOneThread(plain, '(rows) => rows.count()', { skip: [30_000] })).result).toBe(
      rowCount - 1,
    )
  })

  test('files of every format', async () => {
    const [lines, columns] = [`${folder}/parted.jsonl`, `${folder}/parted.parquet`]
    await write(lines, read(plain))
    await write(columns, read(plain))
    const small = [
      file(gzipSync('n,key\n1,zipped\n'), 'small.csv.gz'),
      file('[{"key":"listed","n":2}]', 'small.json'),
    ]
    const { result } = await expectAsOnOneThread([lines, ...small, columns], byKey, { only: ['key', 'n'] })
    expect(result.reduce((count, [, [rows]]) => count + rows, 0)).toBe(2 * rowCount + 2)
  })
})

test.each([
  ['(rows) => rows.drop(1).count()', /cannot split drop/],
  ['(rows) => rows.map((r, index) => index).sum()', /cannot split map: it uses the index/],
  ['(rows) => rows.summarizeBy((r) => r.key, (g) => g.eachCons(2).count())', /cannot split eachCons/],
  ['(rows) => rows.map((r) => r.n)', /cannot split map: no summary follows/],
  ['async (rows) => [await rows.count(), await rows.count()]', /must run one chain/],
  ['() => 1', /needs its module to return a chain/],
  ['1', /no function exported as "default"/],
])('refuses %s', async (code, message) => {
  await expect(threadedSummary('examples/data/orders.csv', moduleOf(code))).rejects.toThrow(message)
})

test('refuses bad arguments, and stops at an abort', async () => {
  const run = (sources, options) => threadedSummary(sources, moduleOf(byKey), options)
  await expect(run(5)).rejects.toThrow('needs the path of a file')
  await expect(run('nowhere.csv')).rejects.toThrow(/nowhere\.csv/)
  await expect(run(plain, { threads: 0 })).rejects.toThrow(RangeError)
  await expect(run(plain, { columns: { n: Number } })).rejects.toThrow('the column "n"')
  await expect(run(plain, { only: true })).rejects.toThrow('only needs the columns to keep')
  const controller = new AbortController()
  process.once('worker', () => controller.abort(new Error('enough')))
  await expect(run(plain, { threads: 2, signal: controller.signal })).rejects.toThrow('enough')
})

test.runIf(existsSync('/proc/self/fd'))(
  'leaves no file open, however early its threads are stopped',
  async () => {
    const openFiles = () => readdirSync('/proc/self/fd').length
    const stoppedAfter = (milliseconds) =>
      threadedSummary(plain, moduleOf(byKey), {
        threads: 3,
        signal: AbortSignal.timeout(milliseconds),
      }).catch(String)
    await stoppedAfter(60_000)
    const before = openFiles()
    for (let milliseconds = 20; milliseconds < 260; milliseconds += 20) await stoppedAfter(milliseconds)
    await expect.poll(openFiles, { timeout: 5000 }).toBeLessThanOrEqual(before)
  },
)
