// Signals, caches and branches, where one run reads another.
import { getEventListeners } from 'node:events'
import { from, fromAsync, range } from 'facets-ts'
import { describe, expect, test, vi } from 'vitest'
import { tick } from './support.js'

const reason = new Error('enough')
const never = () => new Promise(() => {})
const same = (n) => n
const ticks = async () => {
  for (let turn = 0; turn < 5; turn++) await tick()
}

describe('withSignal', () => {
  test.each(['zip', 'chain', 'union', 'merge', 'innerJoin'])(
    'in a source given to %s, it ends the whole run',
    async (name) => {
      const controller = new AbortController()
      const work = vi.fn(never)
      const other = fromAsync([1]).withSignal(controller.signal)
      const run = fromAsync([1])
        [name](other, ...(name === 'innerJoin' ? [same] : []))
        .sort()
        .each(work)
      await vi.waitFor(() => expect(work).toHaveBeenCalled())
      controller.abort(reason)
      await expect(run).rejects.toBe(reason)
    },
  )

  test.each(['zip', 'innerJoin'])(
    'the calls in the other side of %s are aborted with its reason',
    async (name) => {
      const controller = new AbortController()
      const signals = []
      const other = from([1]).concurrentMap((_value, _index, signal) => signals.push(signal) && never())
      const run = from([1])
        .withSignal(controller.signal)
        [name](other, ...(name === 'zip' ? [] : [same]))
        .count()
      await vi.waitFor(() => expect(signals).toHaveLength(1))
      controller.abort(reason)
      expect(signals[0].reason).toBe(reason)
      await expect(run).rejects.toBe(reason)
    },
  )

  test('a timer can abort a run that never waits', async () => {
    const run = range(0, 1e10).withSignal(AbortSignal.timeout(1)).count()
    await expect(run).rejects.toMatchObject({ name: 'TimeoutError' })
  })

  test('loses no element where it lets timers run', async () => {
    let now = 0
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 30))
    const chain = range(0, 200)
      .withSignal(new AbortController().signal)
      .flatMap((n) => [n, n])
      .map(async (n) => n)
    const found = await chain
      .concurrentMap(same)
      .eachSlice(7, { within: 9000 })
      .flatten()
      .toArray()
      .finally(() => clock.mockRestore())
    expect(found).toEqual(
      range(0, 400)
        .map((n) => n >> 1)
        .toArray(),
    )
  })

  test('many runs put one listener on a signal, and it reaches those that are left', async () => {
    const controller = new AbortController()
    const chain = fromAsync([1]).withSignal(controller.signal).concurrentMap(same)
    const runs = Array.from({ length: 20 }, () => chain.each(never).catch(same))
    await chain.count()
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1)
    controller.abort(reason)
    expect(await Promise.all(runs)).toEqual(runs.map(() => reason))
    await ticks()
    expect(getEventListeners(controller.signal, 'abort')).toEqual([])
  })

  test('merges nest to any depth under it', async () => {
    const { signal } = new AbortController()
    const sources = Array.from({ length: 2000 }, (_, n) => fromAsync([n]).withSignal(signal))
    expect(await sources.reduce((all, one) => all.merge(one)).count()).toBe(2000)
    expect(await sources.reduce((all, one) => one.merge(all)).count()).toBe(2000)
  })
})

describe('tee says so when one chain needs two branches too far apart', () => {
  test.each([
    ['a join', (a, b) => a.innerJoin(b, same)],
    ['zip', (a, b) => a.zip(b.drop(50))],
    ['zip of slices', (a, b) => a.eachSlice(2).zip(b)],
  ])('in %s', async (_, use) => {
    vi.useFakeTimers()
    const failed = expect(use(...range(0, 100).tee(2, { buffer: 4 })).count()).rejects.toThrow(
      'in the same chain',
    )
    await vi.runAllTimersAsync().finally(vi.useRealTimers)
    await failed
    expect(await use(...range(0, 100).tee(2, { buffer: Infinity })).count()).toBeGreaterThanOrEqual(50)
  })

  test('but waits for as long as a slow chain takes', async () => {
    vi.useFakeTimers()
    const [a, b, c] = range(0, 30).tee(3, { buffer: 2 })
    const slowly = (pair) => new Promise((resolve) => setTimeout(resolve, 5000, pair))
    const counts = Promise.all([a.zip(b).map(slowly).count(), c.count()])
    await vi.runAllTimersAsync().finally(vi.useRealTimers)
    expect(await counts).toEqual([30, 30])
  })
})

test('appended sources keep their order and indexes around other steps, and stop early', async () => {
  for (const start of [from, fromAsync]) {
    const append = (all, n) => (n % 50 === 0 ? all.map(same) : all).chain([n])
    const chain = range(0, 300).reduce(append, start([])).withIndex()
    expect(await chain.toArray()).toEqual(range(0, 300).withIndex().toArray())
    expect(await chain.drop(120).first()).toEqual([120, 120])
  }
})
