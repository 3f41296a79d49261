import * as fs from 'node:fs'
import { join } from 'node:path'
import { PassThrough, Writable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { range } from 'facets-ts'
import { csv, csvAsync, lines, linesAsync, writeCsv, writeJsonLines, writeLines } from 'facets-ts/node'
import { describe, expect, test, vi } from 'vitest'
import { run } from '../../cli/support.js'
import { folder, onLinux } from '../support.js'

/** A path in a folder of its own, with this content if there is any. */
function scratch(content?, name = 'out.csv') {
  const own = fs.mkdtempSync(join(folder, 'writer-'))
  const path = join(own, name)
  if (content !== undefined) fs.writeFileSync(path, content)
  return { path, read: () => fs.readFileSync(path, 'utf8'), files: () => fs.readdirSync(own) }
}

async function* failingAfter(count) {
  yield* range(0, count)
  throw new Error('from the source')
}

describe('to a path', () => {
  test.each([
    [writeCsv, 'a,b\n1,é\n2,\n'],
    [writeJsonLines, '{"a":1,"b":"é"}\n{"a":2}\n'],
    [writeLines, '{"a":1,"b":"é"}\n{"a":2}\n'],
  ])('%o takes any iterable, and counts it', async (write, expected) => {
    const records = [{ a: 1, b: 'é' }, { a: 2 }]
    async function* later() {
      yield* records
    }
    for (const items of [records, new Set(records), later(), ReadableStream.from(records)]) {
      const { path, read, files } = scratch('old')
      expect(await write(pathToFileURL(path), items)).toBe(2)
      expect([read(), files()]).toEqual([expected, ['out.csv']])
    }
  })

  test('no items give an empty file', async () => {
    const { path, read } = scratch('old')
    expect([await writeCsv(path, []), read()]).toEqual([0, ''])
  })

  test.each([csv, csvAsync])('a chain over %o may rewrite the file that it reads', async (readCsv) => {
    const { path, read } = scratch(`n,m\n${'a,1\nb,2\n'.repeat(100_000)}`)
    expect(
      await writeCsv(
        path,
        readCsv(path).select(({ n }) => n === 'b'),
      ),
    ).toBe(100_000)
    expect(read()).toBe(`n,m\n${'b,2\n'.repeat(100_000)}`)
  })

  test.each([
    ['old', 'out.csv'],
    ['old', 'out.csv.gz'],
    [undefined, 'out.csv'],
  ])('a failure leaves %j in %s, and nothing else', async (old, name) => {
    const { path, read, files } = scratch(old, name)
    await expect(writeLines(path, failingAfter(30_000))).rejects.toThrow('from the source')
    expect(old ? [read(), ...files()] : files()).toEqual(old ? [old, name] : [])
  })

  test('an abort leaves the old file, and closes a source that is silent', async () => {
    const { path, read, files } = scratch('old')
    const source = new PassThrough()
    const controller = new AbortController()
    source.write('a\n')
    const items = linesAsync(source).map(
      () => setImmediate(() => controller.abort(new Error('enough'))) && 'a',
    )
    await expect(writeLines(path, items, { signal: controller.signal })).rejects.toThrow('enough')
    expect([read(), files(), source.destroyed]).toEqual(['old', ['out.csv'], true])
  })

  test('a process that exits halfway leaves no draft', () => {
    const { path, read, files } = scratch('old')
    const program = `import { writeLines } from 'facets-ts/node'
      await writeLines(process.argv[1], (function* () { yield 1; process.exit(7) })())`
    expect(run(process.execPath, ['--input-type=module', '-e', program, path]).status).toBe(7)
    expect([read(), files()]).toEqual(['old', ['out.csv']])
  })

  test('the extension chooses tabs and gzip', async () => {
    const { path } = scratch(undefined, 'out.tsv.gz')
    await writeCsv(
      path,
      range(0, 50_000).map(() => ({ a: 1, b: 2 })),
    )
    expect(gunzipSync(fs.readFileSync(path)).toString()).toBe(`a\tb\n${'1\t2\n'.repeat(50_000)}`)
  })

  test.runIf(onLinux)('permissions and symbolic links are kept', async () => {
    const { path, read } = scratch('old')
    fs.chmodSync(path, 0o640)
    fs.symlinkSync('out.csv', `${path}.link`)
    await writeLines(`${path}.link`, ['new'])
    expect([read(), fs.statSync(path).mode & 0o777, fs.readlinkSync(`${path}.link`)]).toEqual([
      'new\n',
      0o640,
      'out.csv',
    ])
  })

  test.runIf(onLinux)('a named pipe is written to, not replaced', async () => {
    const { path } = scratch()
    run('mkfifo', [path])
    expect(await Promise.all([writeLines(path, ['a']), text(fs.createReadStream(path))])).toEqual([1, 'a\n'])
    expect(fs.statSync(path).isFIFO()).toBe(true)
  })

  test('a source that fails to open rejects the promise, and one that is never read is closed', async () => {
    const { path, files } = scratch()
    await expect(writeLines(path, linesAsync(fs.createReadStream(path)))).rejects.toThrow('ENOENT')
    const source = new PassThrough()
    await expect(writeLines(folder, source)).rejects.toThrow('is a folder')
    expect([files(), source.destroyed]).toEqual([[], true])
  })

  test.runIf(onLinux)('a full disk is an error', async () => {
    await expect(writeLines(fs.createWriteStream('/dev/full'), ['a'])).rejects.toThrow('ENOSPC')
  })

  test('an error names the path that was given', async () => {
    const path = join(folder, 'nowhere', 'out.csv')
    await expect(writeCsv(path, [])).rejects.toMatchObject({
      code: 'ENOENT',
      path,
      message: expect.stringContaining(path),
    })
    await expect(writeCsv(folder, [])).rejects.toThrow('is a folder')
    const { path: absent, files } = scratch()
    await expect(writeCsv(`${absent}/`, [])).rejects.toThrow('is a folder')
    expect(files()).toEqual([])
  })
})

/** Streams that pass each block to `onBlock`, and wait for its promise. */
const sinks = {
  'a Node stream'(onBlock) {
    const stream = new Writable({ write: (block, _, done) => onBlock(block).then(() => done(), done) })
    return {
      stream,
      state: () => (stream.writableFinished ? 'ended' : stream.destroyed ? 'destroyed' : 'open'),
    }
  },
  'a web stream'(onBlock) {
    let state = 'open'
    const become = (next) => () => {
      state = next
    }
    const stream = new WritableStream({ write: onBlock, close: become('ended'), abort: become('destroyed') })
    return { stream, state: () => state }
  },
}

describe.each(Object.keys(sinks))('to %s', (kind) => {
  function collecting() {
    const blocks = []
    const sink = sinks[kind](async (block) => void blocks.push(block))
    return { ...sink, text: () => Buffer.concat(blocks).toString() }
  }

  test('it ends the stream, unless more is to come', async () => {
    const { stream, state, text } = collecting()
    expect([await writeLines(stream, ['a'], { end: false }), state(), text()]).toEqual([1, 'open', 'a\n'])
    expect([await writeCsv(stream, [[1, 2]]), state(), text()]).toEqual([1, 'ended', 'a\n1,2\n'])
  })

  test('a source that fails destroys the stream, after the rows before it', async () => {
    const { stream, state, text } = collecting()
    await expect(writeLines(stream, failingAfter(2))).rejects.toThrow('from the source')
    expect([state(), text()]).toEqual(['destroyed', '0\n1\n'])
  })

  test('it pulls no more while the stream is full, and closes the source when the stream fails', async () => {
    let [pulled, isClosed, fail] = [0, false, undefined]
    function* endless() {
      try {
        while (true) yield String(pulled++).padEnd(1000)
      } finally {
        isClosed = true
      }
    }
    const { stream } = sinks[kind](() => new Promise((_, reject) => (fail = reject)))
    const writing = writeLines(stream, endless())
    await vi.waitUntil(() => fail)
    await sleep(30)
    expect(pulled).toBeLessThan(200)
    fail(new Error('disk full'))
    await expect(writing).rejects.toThrow('disk full')
    expect(isClosed).toBe(true)
  })

  test('rows go out while the source is silent', async () => {
    const { stream, text } = collecting()
    const source = new PassThrough({ objectMode: true })
    const writing = writeCsv(stream, source)
    for (const [n, expected] of [
      [1, 'n\n1\n'],
      [2, 'n\n1\n2\n'],
    ]) {
      source.write({ n })
      await vi.waitUntil(() => text() === expected, 60_000)
    }
    source.end()
    expect(await writing).toBe(2)
  })
})

test('a stream that is closed early is an error, even while the source is silent', async () => {
  const [source, stream] = [new PassThrough(), new PassThrough()]
  source.write('a\n')
  stream.once('data', () => stream.destroy())
  await expect(writeLines(stream, linesAsync(source))).rejects.toThrow('Premature close')
  expect(source.destroyed).toBe(true)
  await expect(writeLines(stream, ['a'])).rejects.toThrow()
})

test('a stream that stays open gathers no listeners', async () => {
  const stream = new PassThrough().resume()
  const before = stream.listenerCount('error')
  for (const n of range(0, 3)) await writeLines(stream, [n], { end: false })
  expect(stream.listenerCount('error')).toBe(before)
})

test('standard output stays open', () => {
  const program = `import { writeLines } from 'facets-ts/node'
    console.log(await writeLines(process.stdout, ['a']))`
  expect(run(process.execPath, ['--input-type=module', '-e', program]).stdout).toBe('a\n1\n')
})

test('bad arguments are refused at the call', () => {
  expect(() => writeCsv([], 'out.csv')).toThrow('writeCsv needs a path or a writable stream first')
  expect(() => writeLines(scratch().path, 'abc')).toThrow('iterable of items')
  expect(() => writeLines(scratch().path, lines('a'), { separator: ';' })).toThrow('has no option separator')
})
