import { spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import { from, range } from 'facets-ts'
import { read, write, writeLines } from 'facets-ts/node'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../../cli/support.js'
import { folder, onLinux } from '../support.js'

function scratch() {
  const own = fs.mkdtempSync(join(folder, 'write-'))
  const at = (name) => `${own}/${name}`
  const names = () => fs.readdirSync(own, { recursive: true }).sort()
  return { own, at, names, textOf: (name) => fs.readFileSync(at(name), 'utf8') }
}

/** Runs a shell line in which `program` runs this code, with `writeLines` in scope. */
function shellWith(code, line) {
  const env = { CODE: `import { writeLines } from 'facets-ts/node'\n${code}` }
  return run('bash', ['-c', `program() { "${process.execPath}" --input-type=module -e "$CODE"; }; ${line}`], {
    env,
  })
}

describe('write', () => {
  const records = [{ id: 1, home: { town: 'Voss' } }]

  test.each([
    ['a.csv', 'id,home.town\n1,Voss\n'],
    ['a.TAB', 'id\thome.town\n1\tVoss\n'],
    ['a.ndjson', '{"id":1,"home.town":"Voss"}\n'],
    ['a.json', '[\n  {"id":1,"home.town":"Voss"}\n]\n'],
    ['a.txt', '{"id":1,"home.town":"Voss"}\n'],
  ])('takes the format from %s', async (name, expected) => {
    const { at, textOf } = scratch()
    expect([await write(at(name), records, { flatten: true }), textOf(name)]).toEqual([1, expected])
  })

  test.each(['a.parquet', 'a.json.gz', 'a.csv'])(
    'gives a %s that can be read and rewritten',
    async (name) => {
      const path = scratch().at(name)
      await write(
        path,
        range(0, 3).map((n) => ({ n, word: 'x' })),
      )
      await write(
        path,
        read(path).select(({ n }) => n > 0),
        { columns: ['n'] },
      )
      expect(await read(path).toArray()).toEqual([{ n: 1 }, { n: 2 }])
    },
  )

  test('writes to a stream in the format that is named', async () => {
    const stream = new PassThrough()
    expect(await Promise.all([write(stream, [[1, 2]], { format: 'tsv' }), text(stream)])).toEqual([
      1,
      '1\t2\n',
    ])
  })

  test.each(['a.csv', 'a.jsonl', 'a.md', 'a.parquet'])(
    'leaves %s as it was if a column is in no record',
    async (name) => {
      const { at, textOf } = scratch()
      fs.writeFileSync(at(name), 'old')
      const writing = write(at(name), Array(1500).fill(records[0]), { columns: ['id', 'Home'] })
      await expect(writing).rejects.toThrow('no record has the column "Home". The fields are "id", "home"')
      expect(textOf(name)).toBe('old')
    },
  )

  test('refuses at the call what it cannot do', () => {
    expect(() => write('a.ods', [])).toThrow('cannot tell the format of a.ods')
    expect(() => write(new PassThrough(), [])).toThrow('cannot tell the format of a stream')
    expect(() => write('a.json', [], { separator: ';' })).toThrow('an option of CSV and TSV')
  })
})

describe('a path that names a field', () => {
  test('splits the records, and keeps every name inside the folder', async () => {
    const { at, names, textOf } = scratch()
    const cities = ['Oslo', '..', '../../x', 'a\\b', '%2E.', '', undefined, 'nul', 'Oslo', 'Inc.', 'x ']
    await write(
      at('out/{city}/{at.n}.jsonl'),
      cities.map((city) => ({ city, at: { n: 1 } })),
    )
    const folders = [
      '%252E%2E',
      '%2E%2E',
      'Inc%2E',
      'x%20',
      '%2E.%2F..%2Fx',
      '%6Eul',
      '(empty)',
      '(missing)',
      'Oslo',
      'a%5Cb',
    ]
    expect(names()).toEqual(
      ['out', ...folders.flatMap((name) => [join('out', name), join('out', name, '1.jsonl')])].sort(),
    )
    expect(textOf('out/Oslo/1.jsonl')).toBe('{"city":"Oslo","at":{"n":1}}\n'.repeat(2))
  })

  test('keeps each file in order under one header, however long', async () => {
    const { at } = scratch()
    const numbers = range(0, 120_000)
    expect(
      await write(
        at('{odd}.csv.gz'),
        numbers.map((n) => ({ odd: n % 2, n })),
      ),
    ).toBe(120_000)
    const rows = numbers.select((n) => n % 2).map((n) => `1,${n}\n`)
    expect(gunzipSync(fs.readFileSync(at('1.csv.gz'))).toString()).toBe(`odd,n\n${rows.join('')}`)
  })

  test("gives each file of a join the join's columns", async () => {
    const { at, textOf } = scratch()
    await write(
      at('{kind}.csv'),
      from([{ id: 1 }]).fullJoin([{ id: 2, kind: 'b' }], (row) => row.id),
    )
    expect([textOf('(missing).csv'), textOf('b.csv')]).toEqual([
      'id,id_2,kind\n1,,\n',
      'id,id_2,kind\n,2,b\n',
    ])
  })

  test('writes a folder such as city=Oslo as Hive does', async () => {
    const { at, names, textOf } = scratch()
    const cities = ['Oslo', undefined, '', 'a=b/c%', 'NULL', '.x.', 'é\u0085']
    const rows = cities.map((city, n) => ({ n, city }))
    await write(at('city={city}/part.csv'), rows)
    await write(at('city={city}/part.jsonl'), rows)
    const folders = ['Oslo', '__HIVE_DEFAULT_PARTITION__', '', 'a%3Db%2Fc%25', '%4EULL', '.x%2E', 'é%C2%85']
    expect(folders.map((name) => textOf(`city=${name}/part.csv`))).toEqual(rows.map(({ n }) => `n\n${n}\n`))
    expect([textOf('city=Oslo/part.jsonl'), names().length]).toEqual(['{"n":0}\n', 21])
  })

  test('loses no row whose only values are in its folders', async () => {
    const { at } = scratch()
    const rows = [{ city: 'Oslo', a: 1, b: 2 }, { city: 'Oslo' }, { city: 'Voss' }]
    await write(at('csv/city={city}/part.csv'), rows)
    expect(await read(at('csv')).toArray()).toEqual(rows)
    await expect(write(at('xlsx/city={city}/part.xlsx'), rows)).rejects.toThrow('a workbook would lose it')
    await expect(write(at('bare/city={city}/part.csv'), rows.slice(1))).rejects.toThrow('take every column')
  })

  test('holds neither its first rows nor its output, if they are large', () => {
    const { at, names } = scratch()
    const code = `import { write } from 'facets-ts/node'
      function* rows() {
        for (let n = 0; n < 6000; n++) yield { k: n % 600, text: Buffer.alloc(50_000, 'x').toString() }
      }
      await write('${at('{k}.csv')}', rows())`
    const { stderr } = run(process.execPath, ['--max-old-space-size=100', '--input-type=module', '-e', code])
    expect([stderr, names().length]).toEqual(['', 600])
  })

  test('changes nothing if it fails', async () => {
    const { at, names, textOf } = scratch()
    fs.writeFileSync(at('0.csv'), 'old')
    const failing = range(0, 3000).map((n) => (n < 2999 ? { k: n % 3 } : JSON.parse('{')))
    await expect(write(at('{k}.csv'), failing)).rejects.toThrow('JSON')
    await expect(write(at('a/b/{K}.csv'), failing.take(2000))).rejects.toThrow('The fields are "k"')
    await expect(write(at('{k}.txt'), ['a'])).rejects.toThrow('names no file')
    expect([names(), textOf('0.csv')]).toEqual([['0.csv'], 'old'])
  })

  test.runIf(onLinux)('refuses two names for one file', async () => {
    const { at, names } = scratch()
    fs.symlinkSync('a.csv', at('b.csv'))
    await expect(write(at('{k}.csv'), [{ k: 'a' }, { k: 'b' }])).rejects.toThrow('the same file')
    expect(names()).toEqual(['b.csv'])
  })

  test.runIf(onLinux)('writes more files than may be open', () => {
    const { at, names } = scratch()
    const code = `import { write } from 'facets-ts/node'
      await write('${at('{n}.csv')}', Array.from({ length: 600 }, (_, n) => ({ n: n % 300 })))`
    expect([shellWith(code, 'ulimit -n 200; program').stderr, names().length]).toEqual(['', 300])
  })
})

describe.runIf(onLinux)('no data is lost', () => {
  test('through a link that has .. after another link', async () => {
    const { at, textOf } = scratch()
    fs.mkdirSync(at('builds/7'), { recursive: true })
    fs.symlinkSync('builds/7', at('now'))
    fs.symlinkSync('now/../a.txt', at('out'))
    fs.writeFileSync(at('a.txt'), 'unrelated')
    await writeLines(at('out'), ['made'])
    await writeLines(at('now/../b.txt'), ['too'])
    expect(['a.txt', 'builds/a.txt', 'builds/b.txt'].map(textOf)).toEqual(['unrelated', 'made\n', 'too\n'])
  })

  test('through a link to standard output', () => {
    const { at, textOf } = scratch()
    fs.symlinkSync('/dev/stdout', at('link'))
    const line = `{ echo a; program; echo c; } > ${at('log')}; program >> ${at('log')}; program`
    expect(shellWith(`await writeLines('${at('link')}', ['b'])`, line).stdout).toBe('b\n')
    expect(textOf('log')).toBe('a\nb\nc\nb\n')
  })

  test.each(['process.stdout', "'/dev/stdout'"])('by a short write to %s', (destination) => {
    const line = `ulimit -f 4; program > ${scratch().at('cut')}`
    expect(shellWith(`await writeLines(${destination}, ['a'.repeat(9000)])`, line)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('EFBIG'),
    })
  })

  test('by a rename before the sync, or by permissions that cannot be set', () => {
    const { at, names, textOf } = scratch()
    fs.writeFileSync(at('a'), 'old', { mode: 0o640 })
    const failing = (patch) => `import fs from 'node:fs'
      const fail = () => { throw Object.assign(new Error('refused'), { code: 'EIO' }) }
      ${patch}
      ;(await import('node:module')).syncBuiltinESMExports()
      await writeLines('${at('a')}', ['new'])`
    const unsynced = `const handle = await fs.promises.open('${at('a')}'); Object.getPrototypeOf(handle).sync = async () => fail()`
    expect(shellWith(failing(unsynced), 'program').stderr).toContain('refused')
    expect(shellWith(failing('fs.chmodSync = fail'), 'program').stderr).toContain('its permissions')
    expect([names(), textOf('a')]).toEqual([['a'], 'old'])
  })

  test.skipIf(process.getuid?.() === 0)('and a read-only folder is named as the cause', async () => {
    const { own, at } = scratch()
    fs.writeFileSync(at('a'), 'old')
    fs.chmodSync(own, 0o555)
    onTestFinished(() => fs.chmodSync(own, 0o755))
    await expect(writeLines(at('a'), [])).rejects.toThrow(/the folder .* is read-only/)
  })

  test("or kept from being replaced by Node's permission model", () => {
    const { at, textOf } = scratch()
    fs.writeFileSync(at('a'), 'old', { mode: 0o640 })
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission'
    const code = `import { writeLines } from 'facets-ts/node'; await writeLines('${at('a')}', ['new'])`
    const flags = [
      flag,
      '--allow-fs-read=*',
      `--allow-fs-write=${at('*')}`,
      '--no-warnings',
      '--input-type=module',
    ]
    expect(run(process.execPath, [...flags, '-e', code]).stderr).toBe('')
    expect([textOf('a'), fs.statSync(at('a')).mode & 0o777]).toEqual(['new\n', 0o640])
  })

  test('and Ctrl-C leaves no draft', async () => {
    const { at, names } = scratch()
    const code = `import { writeLines } from 'facets-ts/node'
      await writeLines('${at('a')}', (async function* () { yield 'a'.repeat(70_000); yield* process.stdin })())`
    const child = spawn(process.execPath, ['--input-type=module', '-e', code], { cwd: import.meta.dirname })
    onTestFinished(() => void child.kill('SIGKILL'))
    await vi.waitUntil(
      () => names().some((name) => fs.statSync(at(name), { throwIfNoEntry: false })?.size),
      60_000,
    )
    child.kill('SIGINT')
    expect([await once(child, 'exit'), names()]).toEqual([[null, 'SIGINT'], []])
  })
})
