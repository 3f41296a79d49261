import { getEventListeners } from 'node:events'
import { from, fromAsync, produce, produceAsync, range, StopIteration } from 'facets-ts'
import { describe, expect, test, vi } from 'vitest'
import { fromAsyncBatches } from '../../src/sequences/sources/batches.js'
import { naturals, outcomesOf, tick, watched } from './support.js'

const reason = new Error('enough')
const never = () => new Promise(() => {})
const endless = () => watched({ [Symbol.iterator]: naturals }, { isAsync: true })
const same = (n) => n
const ticks = async () => {
  for (let turn = 0; turn < 5; turn++) await tick()
}

describe('withSignal', () => {
  // `work` is a callback that is pending when the signal is aborted.
  test.each([
    ['before the callback', (s, signal, work) => s.withSignal(signal).each(work)],
    ['after it', (s, signal, work) => s.map(work).withSignal(signal).count()],
    ['before a pool', (s, signal, work) => s.withSignal(signal).concurrentMap(work).count()],
    ['after a pool', (s, signal, work) => s.concurrentMap(work).withSignal(signal).count()],
    [
      'two pools on',
      (s, signal, work) => s.map(work).concurrentMap(same).concurrentMap(same).withSignal(signal).count(),
    ],
    [
      'before a pool and a sort',
      (s, signal, work) => s.withSignal(signal).take(9).concurrentMap(same).sort().each(work),
    ],
    ['before a merge', (s, signal, work) => s.withSignal(signal).merge([1]).each(work)],
    ['after a merge', (s, signal, work) => s.concurrentMap(work).merge([]).withSignal(signal).count()],
    ['before timed slices', (s, signal, work) => s.withSignal(signal).eachSlice(2, { within: 9 }).each(work)],
    ['before a tee', (s, signal, work) => s.withSignal(signal).tee(1)[0].each(work)],
    ['after a tee', (s, signal, work) => s.concurrentMap(work).tee(1)[0].withSignal(signal).count()],
    ['in a loop', (s, signal, work) => s.map(work).withSignal(signal)[Symbol.asyncIterator]().next()],
  ])('%s, it rejects at once, starts nothing more and closes the source', async (_, use) => {
    const { seen, source } = endless()
    const controller = new AbortController()
    const finishers = []
    const run = use(
      fromAsync(source),
      controller.signal,
      (_value) => new Promise((end) => finishers.push(end)),
    )
    await vi.waitFor(() => expect(finishers).not.toEqual([]))
    await ticks()
    const started = finishers.length
    controller.abort(reason)
    await expect(run).rejects.toBe(reason)
    await ticks()
    expect(seen.closes).toBe(1)
    for (const finish of finishers) finish(1)
    await ticks()
    expect(finishers).toHaveLength(started)
    expect(getEventListeners(controller.signal, 'abort')).toEqual([])
  })

  test('stops a long run of batches in the callback that aborts', async () => {
    const controller = new AbortController()
    const batches = fromAsyncBatches('batches', async function* () {
      yield range(0, 600_000).toArray()
    })
    let last
    const run = batches
      .withSignal(controller.signal)
      .tap((n) => n === 500_000 && controller.abort(reason))
      .each((n) => {
        last = n
      })
    await expect(run).rejects.toBe(reason)
    expect(last).toBe(499_999)
  })

  test('closes a generator that aborts the signal itself', async () => {
    const controller = new AbortController()
    const [callback, cleanUp] = [vi.fn(), vi.fn()]
    function* source() {
      try {
        yield controller.abort(reason)
      } finally {
        cleanUp()
      }
    }
    await expect(fromAsync(source()).map(callback).withSignal(controller.signal).count()).rejects.toBe(reason)
    expect([callback.mock.calls.length, cleanUp.mock.calls.length]).toEqual([0, 1])
  })

  test('aborts the running calls with its reason, and does not wait for them after an early stop', async () => {
    const controller = new AbortController()
    const signals = []
    const work = (_n, _index, signal) => never(signals.push(signal))
    const run = from([1, 2]).concurrentMap(work).withSignal(controller.signal).count()
    const stopped = from([1, 2])
      .concurrentMap((n) => (n === 1 ? n : never()))
      .withSignal(controller.signal)
      .first()
    await ticks()
    controller.abort(reason)
    await Promise.all([run, stopped].map((each) => expect(each).rejects.toBe(reason)))
    expect(signals.map((signal) => signal.reason)).toEqual([reason, reason])
  })

  test('opens nothing if it is aborted already, and leaves no listener otherwise', async () => {
    const { seen, source } = endless()
    await expect(fromAsync(source).withSignal(AbortSignal.abort(reason)).count()).rejects.toBe(reason)
    expect(seen.opens).toBe(0)
    const { signal } = new AbortController()
    expect(await fromAsync(source).withSignal(signal).first(2)).toEqual([0, 1])
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test('needs a signal', () =>
    expect(() => from([]).withSignal({})).toThrow('withSignal needs an AbortSignal'))
})

describe('concurrentMap', () => {
  test('its signal also stops what follows a sort', async () => {
    const controller = new AbortController()
    const saved = []
    const save = async (n) => saved.push(n) === 2 && controller.abort(reason)
    const run = range(0, 9).concurrentMap(same, { signal: controller.signal }).sort().each(save)
    await expect(run).rejects.toBe(reason)
    expect(saved).toEqual([0, 1])
  })

  test.each([
    [undefined, 4],
    [0, 2],
    [10, 12],
    [Infinity, 100],
  ])('with a buffer of %s, %i calls start behind a slow first one', async (buffer, count) => {
    let finish
    const work = vi.fn((n) => (n > 0 ? n : new Promise((resolve) => (finish = resolve))))
    const run = range(0, 100).concurrentMap(work, { concurrency: 2, buffer }).toArray()
    await ticks()
    expect(work).toHaveBeenCalledTimes(count)
    finish(0)
    expect(await run).toEqual(range(0, 100).toArray())
  })

  test('settled gives what Promise.allSettled does, but an error of the source still throws', async () => {
    const work = async (n) => (n % 2 ? Promise.reject(n) : n)
    const source = from([1, 2, 3, 4]).tap((n) => {
      if (n === 4) throw reason
    })
    const expected = await Promise.allSettled([1, 2, 3].map(work))
    expect(await outcomesOf(source.concurrentMap(work, { settled: true }))).toEqual([...expected, reason])
  })
})

describe('tee', () => {
  test('reads a long source once, and no further ahead of a slow branch than its buffer', async () => {
    const { seen, source } = watched(range(0, 5000), { isAsync: true })
    const [quick, slow] = fromAsync(source).tee(2, { buffer: 10 })
    let lead = 0
    const lagging = slow.tap((n) => {
      lead = Math.max(lead, seen.pulls - n)
      return n % 500 === 0 && tick()
    })
    expect(await Promise.all([quick.count(), lagging.sum()])).toEqual([5000, 12_497_500])
    expect(seen.opens).toBe(1)
    expect(lead).toBeLessThanOrEqual(20)
  })

  test('a branch that stops holds up no other, and the source closes with the last', async () => {
    const { seen, source } = endless()
    const [a, b, c] = fromAsync(source).tee(3, { buffer: 4 })
    expect(await Promise.all([a.first(), b.take(0).toArray()])).toEqual([0, []])
    expect(seen.closes).toBe(0)
    expect(await c.find((n) => n === 99)).toBe(99)
    expect(seen.closes).toBe(1)
    await expect(a.first()).rejects.toThrow('a second time')
  })

  test('an error reaches every branch, after the elements before it', async () => {
    const branches = fromAsync([1, Promise.reject(reason)]).tee(2)
    for (const branch of branches) expect(await outcomesOf(branch)).toEqual([1, reason])
  })

  test('keeps the elements for a branch that has not begun, so branches can be read in turn', async () => {
    const { seen, source } = watched(range(0, 100), { isAsync: true })
    const [early, late] = fromAsync(source).tee(2, { buffer: 4 })
    expect([await early.count(), await late.sum(), seen.opens]).toEqual([100, 4950, 1])
  })

  test.each([
    ['zip', (a, b) => a.drop(3).zip(b)],
    ['chain', (a, b) => a.chain(b)],
    ['eager', (a, b) => a.zip(b.eager())],
  ])('starts no callback after an abort of branches that meet in %s', async (_, use) => {
    for (let turns = 0; turns < 30; turns++) {
      const controller = new AbortController()
      let late = 0
      const { source } = watched(range(0, 100), { isAsync: true })
      const branches = fromAsync(source)
        .tap(() => (late += Number(controller.signal.aborted)))
        .tee(2)
      const run = use(...branches)
        .withSignal(controller.signal)
        .count()
      for (let turn = 0; turn < turns; turn++) await undefined
      controller.abort(reason)
      await expect(run).rejects.toBe(reason)
      expect(late).toBe(0)
    }
  })
})

describe('produceAsync', () => {
  test('awaits each step, and takes none that is not wanted', async () => {
    const next = vi.fn(async (page) => ({ cursor: page.cursor + 1 }))
    const pages = produceAsync(async () => ({ cursor: 0 }), next)
    expect(await pages.map((page) => page.cursor).first(3)).toEqual([0, 1, 2])
    expect(next).toHaveBeenCalledTimes(2)
  })

  test('ends at StopIteration, and throws any other error', async () => {
    const until = (error) =>
      produceAsync(
        () => 1,
        async (n) => (n < 2 ? 2 : Promise.reject(error)),
      )
    expect(await outcomesOf(until(new StopIteration()))).toEqual([1, 2])
    expect(await outcomesOf(until(reason))).toEqual([1, 2, reason])
  })

  test('starts each run from a fresh first value, and refuses one that is made already', async () => {
    let version = 0
    const pages = produceAsync(async () => ++version, same)
    expect([version, await pages.first(), await pages.first()]).toEqual([0, 1, 2])
    expect(() => produceAsync(Promise.reject(reason), same)).toThrow(
      'needs a function that gives the first value',
    )
  })

  test('is what produce names for an async step', () => {
    expect(() => produce(1, async (n) => n + 1).first(2)).toThrow('use produceAsync')
  })
})

test('merge nests to any depth, on either side', async () => {
  const sources = Array.from({ length: 20_000 }, (_, n) => fromAsync([n]))
  expect(await sources.reduce((all, one) => all.merge(one)).sum()).toBe(199_990_000)
  expect(await sources.reduce((all, one) => one.merge(all)).sum()).toBe(199_990_000)
})
