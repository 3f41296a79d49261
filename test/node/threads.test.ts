import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { range } from 'facets-ts'
import { threadedMap } from 'facets-ts/node'
import { describe, expect, test, vi } from 'vitest'
import { outcome } from './support.js'
import { circularError } from './work.js'

const work = new URL('work.js', import.meta.url)
const run = (source, name, options?) => threadedMap(source, work, { name, threads: 2, ...options })

function watched(values) {
  const state = { pulled: 0, closed: 0 }
  function* source() {
    try {
      for (const value of values) {
        state.pulled++
        yield value
      }
    } finally {
      state.closed++
    }
  }
  return [source(), state]
}

function canClone(value) {
  try {
    return structuredClone(value) !== undefined
  } catch {
    return false
  }
}

const sharedCounter = () => new Int32Array(new SharedArrayBuffer(4))
const hasStarted = (counter) => vi.waitUntil(() => Atomics.load(counter, 0) !== 0, 60_000)

async function expectStopped(counter) {
  const before = Atomics.load(counter, 0)
  await sleep(50)
  expect(Atomics.load(counter, 0)).toBe(before)
}

test('maps in order, with the index, and can run again', async () => {
  const doubled = threadedMap(range(0, 30_000), fileURLToPath(work))
  const expected = Array.from({ length: 30_000 }, (_, index) => [index * 2, index])
  expect(await doubled.toArray()).toEqual(expected)
  expect(await doubled.first(2)).toEqual(expected.slice(0, 2))
  expect(await threadedMap([], work).toArray()).toEqual([])
})

test('uses as many threads as it may, and no more', async () => {
  expect(
    await run([1500, ...Array(10).fill(30)], 'thread')
      .uniq()
      .count(),
  ).toBe(2)
})

test('unordered, gives results as they are ready', async () => {
  expect(await run([60_000, 1], 'sleep', { ordered: false }).first()).toBe(1)
})

test('holds at most 2 × threads batches behind a slow one', async () => {
  const [source, state] = watched([1500, ...Array(100).fill(25)])
  await run(source, 'sleep').first()
  expect(state.pulled).toBeLessThanOrEqual(5)
  expect(state.closed).toBe(1)
})

test('does not wait to fill a batch from a stalled source, and destroys it', async () => {
  const stream = new PassThrough({ objectMode: true })
  for (let value = 0; value < 50; value++) stream.write(value)
  expect(await run(stream, 'default').take(50).count()).toBe(50)
  expect(stream.destroyed).toBe(true)
})

describe('an error', () => {
  test('from the function keeps its kind, message, stack and fields, and closes the source', async () => {
    const [source, state] = watched(range(0))
    const error = await run(source, 'failAtThree')
      .count()
      .catch((thrown) => thrown)
    expect(error).toBeInstanceOf(RangeError)
    expect(error).toMatchObject({ message: 'three is too many', code: 'E_THREE' })
    expect(error.stack).toMatch(/failAtThree.*work\.js/)
    expect(state.closed).toBe(1)
  })

  test('keeps the errors that it leads to, each with its own kind and fields', async () => {
    const error = await run([1], 'failSeverally')
      .count()
      .catch((thrown) => thrown)
    expect(error).toBeInstanceOf(AggregateError)
    expect(Object.keys(error)).toEqual([])
    const [three, circular, text, uncopied] = error.errors
    expect(three).toBeInstanceOf(RangeError)
    expect([three.code, text, uncopied]).toEqual(['E_THREE', 'plain', 'a value that cannot be copied'])
    expect(circular.cause).toBe(circular)
    expect(error.cause).toMatchObject({ name: 'QuotaError', message: 'full', status: 429 })
    expect(error.cause.cause).toBe(three)
  })

  test('from the source rejects the run', async () => {
    const source = range(0).tap((value) => value === 40 && JSON.parse('{'))
    await expect(run(source, 'default').count()).rejects.toThrow(SyntaxError)
  })

  test.each([
    ['exit', /lost a worker thread, which exited with code 7/],
    ['crash', /three is too many/],
    ['uncloneable', /could not be cloned/],
    ['missing', /no function exported as "missing" in .*work\.js/],
  ])('comes of a function named %s', async (name, message) => {
    expect((await outcome(run([1, 2, 3], name))).error).toMatch(message)
  })

  test('comes of a thread that dies between tasks', async () => {
    const stream = new PassThrough({ objectMode: true })
    stream.write(1)
    expect(await outcome(run(stream, 'exitLater'))).toEqual({
      values: [1],
      error: expect.stringMatching(/code 7/),
    })
    expect(stream.destroyed).toBe(true)
  })

  test('comes of a missing module, and of a value that cannot be sent', async () => {
    await expect(threadedMap([1], 'nowhere.js').toArray()).rejects.toThrow(/nowhere\.js/)
    await expect(run([() => {}], 'default').toArray()).rejects.toThrow(/could not be cloned/)
  })
})

describe('the results before an error come first', () => {
  const upTo = (count) => Array.from({ length: count }, (_, index) => index)

  test.each([
    ['throw', /^at the target$/],
    ['throw a function', /threw a value that cannot be copied/],
    ['throw a circular error', /^circular$/],
    ['throw a deep error', /cannot copy the result at index 300 from its thread/],
    ['give a function', /could not be cloned/],
    ['give a deep list', /cannot copy the result at index 300 from its thread/],
    ['exit', /exited with code 7/],
    ['crash', /^at the target$/],
    ['wait for ever', /a promise that can never settle/],
  ])('when the function meets an element in mid-batch and must %s', async (fault, message) => {
    const source = range(0, 1000).map((n) => (n === 300 ? fault : n))
    expect(await outcome(run(source, 'obey'))).toEqual({
      values: upTo(300),
      error: expect.stringMatching(message),
    })
  })

  const withValue = (value) => outcome(run([...upTo(300), value, 301], 'obey'))

  test('when a value cannot be written as a message', async () => {
    expect(await withValue(() => {})).toEqual({
      values: upTo(300),
      error: expect.stringMatching(/cannot copy the value at index 300 to its thread/),
    })
  })

  test.each([
    ['value', circularError()],
    ['result', 'give a circular error'],
  ])(
    'when a %s is a circular error, which only a newer Node can read from a message',
    async (what, value) => {
      const { values, error } = await withValue(value)
      expect(values.slice(0, 300)).toEqual(upTo(300))
      if (canClone(circularError()))
        expect([values[300].cause === values[300], error]).toEqual([true, undefined])
      else
        expect([values.length, error]).toEqual([
          300,
          expect.stringContaining(`copy the ${what} at index 300`),
        ])
    },
  )

  test('when the source throws', async () => {
    const source = range(0).tap((n) => n === 300 && JSON.parse('{'))
    expect((await outcome(run(source, 'obey'))).values).toEqual(upTo(300))
  })

  test('when a later thread fails sooner', async () => {
    expect(await outcome(run(['dawdle', 'exit'], 'obey'))).toEqual({
      values: ['dawdle'],
      error: expect.stringMatching(/code 7/),
    })
  })

  test('and an error past what the run needs is dropped', async () => {
    expect(await run([...upTo(50), 'throw'], 'obey').first(50)).toEqual(upTo(50))
  })
})

test('the module may use parentPort, and sees no globals of CommonJS', async () => {
  expect(await run([1, 2], 'chatter').toArray()).toEqual(['undefined', 'undefined'])
})

describe('a busy thread is terminated', () => {
  test('by an abort', async () => {
    const [counter, controller] = [sharedCounter(), new AbortController()]
    const result = outcome(run([counter], 'spin', { signal: controller.signal }))
    await hasStarted(counter)
    controller.abort(new Error('enough'))
    expect(await result).toEqual({ values: [], error: 'enough' })
    await expectStopped(counter)
  })

  test('even if it fails at that moment', async () => {
    const [counter, controller] = [sharedCounter(), new AbortController()]
    const starting = once(process, 'worker')
    const result = outcome(run([counter], 'spin', { signal: controller.signal }))
    const [[thread]] = await Promise.all([starting, hasStarted(counter)])
    controller.abort(new Error('enough'))
    thread.emit('error', new Error('too late'))
    expect(await result).toEqual({ values: [], error: 'enough' })
  })

  test('by an early stop', async () => {
    const counter = sharedCounter()
    await run([undefined, counter], 'spin')
      .tap(() => hasStarted(counter))
      .first()
    await expectStopped(counter)
  })
})

test('a signal that has already aborted reads nothing', async () => {
  const [source, state] = watched([1])
  await expect(run(source, 'default', { signal: AbortSignal.abort() }).count()).rejects.toThrow(/aborted/)
  expect(state.pulled).toBe(0)
})

test('refuses bad arguments at the call', () => {
  expect(() => threadedMap(5, work)).toThrow('threadedMap needs an iterable')
  expect(() => threadedMap([], () => {})).toThrow('threadedMap needs the URL or the path of a module')
  expect(() => threadedMap([], work, { threads: 0 })).toThrow(RangeError)
  expect(() => threadedMap([], work, { concurrency: 2 })).toThrow('has no option concurrency')
})

function inProcess(code) {
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', code]
  return spawnSync(process.execPath, flags, { encoding: 'utf8', cwd: import.meta.dirname, timeout: 60_000 })
}

test('a process ends by itself after a run, and after one left unfinished', () => {
  const code = `import { threadedMap } from 'facets-ts/node'
    console.log(await threadedMap([1, 2], 'work.js').count())
    console.log((await threadedMap([1, 2, 3], 'work.js')[Symbol.asyncIterator]().next()).value)`
  expect(inProcess(code)).toMatchObject({ status: 0, stdout: '2\n[ 2, 0 ]\n', stderr: '' })
})

test.each(['return', 'throw', 'exit'])('all that the function logs is printed, if it must then %s', (end) => {
  const code = `import { threadedMap } from 'facets-ts/node'
    await threadedMap(['${end}'], 'work.js', { name: 'log' }).count().catch(() => {})`
  const numbers = Array.from({ length: 200 }, (_, n) => `${n}\n`).join('')
  expect(inProcess(code)).toMatchObject({ status: 0, stdout: `${numbers}é`, stderr: numbers })
})

test('importing the entry point loads no dependency', () => {
  const refuse =
    'export const load = (url, _, next) => /node_modules/.test(url) ? Promise.reject(url) : next(url)'
  const code = `import { createRequire, register } from 'node:module'
    register('data:text/javascript,' + encodeURIComponent(${JSON.stringify(refuse)}))
    await import('facets-ts/node')
    console.log(Object.keys(createRequire(import.meta.url).cache))`
  expect(inProcess(code)).toMatchObject({ status: 0, stdout: '[]\n' })
})
