// Signals, caches and branches, where one run reads another.
import { getEventListeners } from 'node:events'
import { Readable } from 'node:stream'
import { from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { tick, watched } from './support.js'

const reason = new Error('enough')
const never = () => new Promise(() => {})
const same = (n) => n
const ticks = async () => {
  for (let turn = 0; turn < 5; turn++) await tick()
}

describe('withSignal', () => {
  test.each(['zip', 'chain', 'union', 'merge', 'innerJoin', 'intersection', 'product'])(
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

  test.each(['zip', 'innerJoin', 'difference', 'product'])(
    'the calls in the other side of %s are aborted with its reason',
    async (name) => {
      const controller = new AbortController()
      const signals = []
      const other = from([1]).concurrentMap((_value, _index, signal) => signals.push(signal) && never())
      const run = from([1])
        .withSignal(controller.signal)
        [name](other, ...(name === 'innerJoin' ? [same] : []))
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

  test.each([
    ['a join', (busy) => fromAsync([1]).innerJoin(busy, same)],
    ['zip', (busy) => fromAsync([1]).zip(busy)],
    ['flatMap', (busy) => fromAsync([1]).flatMap(() => busy)],
    ['merge', (busy) => fromAsync([]).merge(busy)],
    ['concurrentMap', (busy) => busy.concurrentMap(same)],
    ['eager', (busy) => busy.eager()],
    ['tee', (busy) => busy.tee(1)[0]],
  ])('a timer can abort such a run behind %s', async (_, use) => {
    let read = 0
    const busy = range(0, 1e9)
      .async()
      .select(() => ++read < 0)
    const run = use(busy).withSignal(AbortSignal.timeout(1)).count()
    await expect(run).rejects.toMatchObject({ name: 'TimeoutError' })
    expect(read).toBeLessThan(1e9)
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

describe('tee holds more than its buffer only when one chain needs two branches further apart', () => {
  test.each([
    ['a join', (a, b) => a.innerJoin(b, same)],
    ['zip', (a, b) => a.zip(b.drop(50))],
    ['zip of slices', (a, b) => a.eachSlice(2).zip(b)],
    ['zip of both', (a, b) => range(0, 40).async().zip(a, b.drop(50))],
    ['chain', (a, b) => a.chain(b)],
    ['difference', (a, b) => a.difference(b.drop(50))],
    ['product', (a, b) => a.product(b.drop(90))],
    ['concurrentMap', (a, b) => a.concurrentMap(same).zip(b.drop(50).concurrentMap(same))],
    ['eager', (a, b) => a.zip(b.eager())],
    ['merge', (a, b) => a.merge([]).zip(b.drop(50))],
    ['a branch of a branch', (a, b) => a.tee(1)[0].zip(b.drop(50))],
  ])('in %s', async (_, use) => {
    const expected = await use(range(0, 100).async(), range(0, 100).async()).toArray()
    expect(await use(...range(0, 100).tee(2, { buffer: 4 })).toArray()).toEqual(expected)
  })

  test('also beside another such chain', async () => {
    const [a, b, c, d] = range(0, 100).tee(4, { buffer: 4 })
    expect(await Promise.all([a.chain(b).count(), c.chain(d).count()])).toEqual([200, 200])
  })

  test.each([
    ['merged', (quick, slow, lag) => quick.merge(slow.tap(lag)).count()],
    [
      'zipped',
      (a, b, lag, c) =>
        Promise.all([
          a
            .zip(b)
            .tap(([n]) => lag(n))
            .count(),
          c.count(),
        ]),
    ],
  ])('and not when slow ones are %s', async (name, use) => {
    let [read, lead] = [0, 0]
    const [a, b, c] = range(0, 200)
      .tap(() => read++)
      .tee(name === 'merged' ? 2 : 3, { buffer: 4 })
    const lag = (n) => {
      lead = Math.max(lead, read - n)
      return new Promise(setImmediate)
    }
    await use(a, b, lag, c)
    expect(lead).toBeLessThanOrEqual(10)
  })

  test('and waits for as long as a slow chain takes', async () => {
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

describe.each([
  ['from', from],
  ['fromAsync', fromAsync],
])('nested sequences, with %s', (_, start) => {
  // These depths would overflow the stack, or hold a set at each level.
  test.each([
    ['chain on the right', (all, n) => start([n]).chain(all), 20_000],
    ['chain in the middle', (all, n) => start([n]).chain(all, [n]), 40_000],
    ['union on the left', (all, n) => all.union([n, 0]), 20_000],
    ['union on the right', (all, n) => start([n, 0]).union(all), 20_000],
  ])('%s goes to any depth', async (_, add, count) => {
    expect(await range(0, 20_000).reduce(add, start([])).count()).toBe(count)
  })

  test('give what arrays do', async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.array(fc.nat(9), { maxLength: 3 }),
        fc.record({
          how: fc.constantFrom('chain', 'union', 'drop'),
          parts: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
        }),
      ),
    }))
    const plainly = (node) => {
      if (!node.how) return node
      const all = node.parts.flatMap(plainly)
      return node.how === 'union' ? [...new Set(all)] : all.slice(node.how === 'drop' ? 1 : 0)
    }
    const lazily = (node) => {
      if (!node.how) return start(node)
      const [first, ...others] = node.parts.map(lazily)
      return node.how === 'drop' ? first.chain(...others).drop(1) : first[node.how](...others)
    }
    await fc.assert(
      fc.asyncProperty(tree, async (node) => {
        expect(await lazily(node).toArray()).toEqual(plainly(node))
      }),
    )
  })

  test('stay lazy when each is used twice', async () => {
    const doubled = range(0, 60).reduce((all) => all.chain(all), start('ab'))
    expect(await doubled.first(3)).toEqual(['a', 'b', 'a'])
  })
})

test('a stream deep among appended sequences is closed, though it is never reached', async () => {
  const [inner, last] = [Readable.from([3]), Readable.from([4])]
  const nested = fromAsync([1]).chain(fromAsync([2]).chain(fromAsync(inner).chain(last)))
  expect(await nested.first(2)).toEqual([1, 2])
  await vi.waitFor(() => expect([inner.destroyed, last.destroyed]).toEqual([true, true]))
})

// biome-ignore format: a table reads best with one row a line
describe.each([
  ['zip'], ['mapWith', (a, b) => [a, b]], ['chain'], ['product'], ['union'], ['intersection'], ['difference'],
  ['innerJoin', same], ['antiJoin', same], ['asofJoin', same],
])('%s, given an async source', (name, ...rest) => {
  const [own, others] = [[3, 1, 2, 1], [1, 3, 4]]
  const use = (chain, other) => chain[name](other, ...rest)

  test('gives what it gives for an array, on each run', async () => {
    const expected = use(from(own), others).toArray()
    const chain = use(fromAsync(own), watched(others, { isAsync: true }).source)
    expect([await chain.toArray(), await chain.toArray()]).toEqual([expected, expected])
    expect(await use(fromAsync(own), Readable.from(others)).toArray()).toEqual(expected)
    expect(await use(fromAsync([own]).flatMap(same), fromAsync(others)).toArray()).toEqual(expected)
  })

  test('closes it, whether or not it was read', async () => {
    for (const count of [0, 1]) {
      const stream = Readable.from(others)
      await use(fromAsync(own), stream).first(count)
      await vi.waitFor(() => expect(stream.destroyed).toBe(true))
    }
  })

  test('rejects with its error, and closes its own source', async () => {
    const stream = Readable.from(own)
    await expect(use(fromAsync(stream), fromAsync(others).map(() => Promise.reject(reason))).count()).rejects.toBe(reason)
    expect(stream.destroyed).toBe(true)
  })

  test('names async() on a Seq', () => expect(() => use(from(own), fromAsync(others))).toThrow('call async() before it'))
})

test('product reads each async factor once, and no further than it must', async () => {
  const [endless, short] = [watched(range(1), { isAsync: true }), watched('ab', { isAsync: true })]
  expect(await fromAsync([0]).product(endless.source, [true], short.source).first(3)).toEqual([
    [0, 1, true, 'a'],
    [0, 1, true, 'b'],
    [0, 2, true, 'a'],
  ])
  expect([endless.seen, short.seen]).toMatchObject([
    { opens: 1, pulls: 2, closes: 1 },
    { opens: 1, pulls: 2 },
  ])
})
