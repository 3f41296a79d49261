import { execFileSync } from 'node:child_process'
import { closeSync, openSync, writeSync } from 'node:fs'
import { PassThrough, Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import * as io from 'facets-ts/io'
import { csv, csvAsync, jsonLines, jsonLinesAsync, lines, linesAsync, threadedMap } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, folder, onLinux, outcome, timesOpen } from '../../node/support.js'

const text = `"a"\n${'"b"\n'.repeat(100_000)}`

function fail() {
  throw new Error('from the callback')
}

describe.runIf(onLinux).each([
  ['lines', lines, text],
  ['csv', csv, text],
  ['jsonLines', jsonLines, text],
  ['linesAsync', linesAsync, text],
  ['csvAsync', csvAsync, text],
  ['jsonLinesAsync', jsonLinesAsync, text],
  ['linesAsync on gzip', linesAsync, gzipSync(text, { level: 0 })],
])('%s has closed its file', (_name, read, content) => {
  test('at the end', async () => {
    const path = file(content)
    await read(path).count()
    expect(timesOpen(path)).toBe(0)
  })

  test('after a break', async () => {
    const path = file(content)
    const sequence = read(path)
    const counts = [timesOpen(path)]
    for await (const _ of sequence) {
      counts.push(timesOpen(path))
      break
    }
    expect([...counts, timesOpen(path)]).toEqual([0, 1, 0])
  })

  test('after an early stop, a callback that throws, and bad input', async () => {
    const path = file(content)
    await read(path).first()
    expect(timesOpen(path)).toBe(0)
    await expect(async () => read(path).each(fail)).rejects.toThrow('from the callback')
    expect(timesOpen(path)).toBe(0)
    await expect(async () => read(path, { maxRecordBytes: 1 }).count()).rejects.toThrow('longer than')
    expect(timesOpen(path)).toBe(0)
  })
})

/** Streams that give some bytes and then wait for ever. */
const stalled = {
  'a Node stream'(bytes) {
    const stream = new PassThrough()
    stream.write(bytes)
    return { stream, isClosed: () => stream.destroyed }
  },
  'a web stream'(bytes) {
    let isCancelled = false
    const stream = new ReadableStream({
      start: (controller) => controller.enqueue(bytes),
      cancel() {
        isCancelled = true
      },
    })
    return { stream, isClosed: () => isCancelled }
  },
}

describe.each(Object.keys(stalled))('%s', (kind) => {
  describe.each([
    ['text', Buffer.from],
    ['gzip', gzipSync],
  ])('of %s is destroyed', (_form, pack) => {
    const open = (content) => stalled[kind](pack(content))

    test('on an early stop, though the sample is not full', async () => {
      const { stream, isClosed } = open('Title\na;b\n1,5;2\n')
      expect(await csvAsync(stream, { columns: { a: 'number' } }).first()).toEqual({ a: 1.5, b: '2' })
      expect(isClosed()).toBe(true)
    })

    test('on bad input', async () => {
      const { stream, isClosed } = open('1\n{\n')
      expect((await outcome(jsonLinesAsync(stream))).error).toMatch(/^line 2/)
      expect(isClosed()).toBe(true)
    })

    test('on an abort while it waits', async () => {
      const { stream, isClosed } = open('a\n')
      const run = linesAsync(stream).concurrentMap(String, { signal: AbortSignal.timeout(30) })
      await expect(run.toArray()).rejects.toMatchObject({ name: 'TimeoutError' })
      expect(isClosed()).toBe(true)
    })
  })
})

test('a stream that fails gives its whole records first, and its own error', async () => {
  async function* failing() {
    yield Buffer.from(`a,b\n${'1,2\n'.repeat(2000)}3,`)
    throw new Error('connection lost')
  }
  expect(await outcome(csvAsync(failing()))).toEqual({
    values: Array(2000).fill({ a: '1', b: '2' }),
    error: 'connection lost',
  })
})

test('a stream is read only once', async () => {
  const sequence = linesAsync(Readable.from(['a\n']))
  expect(await sequence.toArray()).toEqual(['a'])
  await expect(sequence.toArray()).rejects.toThrow(/already/)
})

test('an endless line is refused at the limit', async () => {
  let chunks = 0
  async function* endless() {
    while (++chunks) yield Buffer.alloc(1000, 'x')
  }
  await expect(linesAsync(endless(), { maxRecordBytes: 5000 }).first()).rejects.toThrow(
    'longer than 5000 bytes',
  )
  expect(chunks).toBe(6)
})

test.runIf(onLinux)('a named pipe is closed while its writer is silent', async () => {
  const path = `${folder}/pipe`
  execFileSync('mkfifo', [path])
  const writer = openSync(path, 'r+')
  writeSync(writer, 'a,b\n1,2\n')
  expect(await csvAsync(path).first()).toEqual({ a: '1', b: '2' })
  expect(timesOpen(path)).toBe(1)
  closeSync(writer)
})

test.each([
  ['facets-ts/node', csvAsync],
  ['facets-ts/io', io.csvAsync],
  ['threadedMap', (stream) => threadedMap(stream, new URL('../../node/work.js', import.meta.url))],
])('a stream given to %s is destroyed though the run never reads it', async (_, read) => {
  const stream = new PassThrough()
  expect(await read(stream).take(0).toArray()).toEqual([])
  expect(stream.destroyed).toBe(true)
})
