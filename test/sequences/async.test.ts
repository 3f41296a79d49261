import { PassThrough, Readable } from 'node:stream'
import { from, fromAsync, range } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { gather, tick, watched } from './support.js'

const failure = new Error('failed')
const never = () => new Promise(() => {})

describe('fromAsync', () => {
  test('takes iterables, streams, and functions that make or promise them', async () => {
    const sources = [
      new Set([1, Promise.resolve(2)]),
      Readable.from([1, 2]),
      new ReadableStream({
        start: (stream) => {
          stream.enqueue(1)
          stream.enqueue(2)
          stream.close()
        },
      }),
      () => Readable.from([1, 2]),
      async () => [1, 2],
      range(1, 3),
      fromAsync([1, 2]),
    ]
    for (const source of sources) expect(await fromAsync(source).toArray()).toEqual([1, 2])
    expect(await fromAsync(() => 'ab').toArray()).toEqual(['a', 'b'])
  })

  test('refuses anything else', async () => {
    expect(() => fromAsync(7)).toThrow(
      'fromAsync needs an iterable, an async iterable or a stream, but got 7',
    )
    await expect(fromAsync(() => 7).toArray()).rejects.toThrow('but got 7')
  })

  test.each([
    [
      'a generator object',
      () =>
        (async function* () {
          yield 1
        })(),
    ],
    ['a Node stream', () => Readable.from([1])],
    ['a web stream', () => new Blob(['a']).stream()],
  ])('refuses to read %s twice', async (_, make) => {
    const chain = fromAsync(make())
    expect(await chain.count()).toBe(1)
    await expect(chain.count()).rejects.toThrow(/one-shot source/)
  })

  test('destroys a Node stream, and cancels a web stream, on an early stop', async () => {
    const stream = Readable.from(range(0))
    expect([await fromAsync(stream).first(2), stream.destroyed]).toEqual([[0, 1], true])

    let isCancelled = false
    const web = new ReadableStream({
      pull: (queue) => queue.enqueue(1),
      cancel: () => {
        isCancelled = true
      },
    })
    expect([await fromAsync(web).first(), isCancelled, web.locked]).toEqual([1, true, false])
  })

  test('does not close a source that has failed', async () => {
    let closes = 0
    const broken = {
      [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(failure), return: () => closes++ }),
    }
    await expect(fromAsync(broken).toArray()).rejects.toBe(failure)
    expect(closes).toBe(0)
  })

  test('leaves no rejection in an array unhandled', async () => {
    const promises = [
      tick().then(tick),
      Promise.reject(failure),
      tick().then(() => Promise.reject(new Error('later'))),
    ]
    await expect(fromAsync(promises).toArray()).rejects.toBe(failure)
  })
})

describe('an AsyncSeq', () => {
  test('works in Readable.from', async () => {
    expect(await gather(Readable.from(fromAsync([1, 2]).map(String)))).toEqual(['1', '2'])
  })

  test('takes async iterables in zip, chain, union and flatMap', async () => {
    const other = fromAsync('ab').map(async (letter) => letter)
    const numbers = fromAsync([1, 2, 3])
    expect(await numbers.zip(other, 'x').toArray()).toEqual([
      [1, 'a', 'x'],
      [2, 'b', undefined],
      [3, undefined, undefined],
    ])
    expect(await numbers.chain(other).union(other).join()).toBe('123ab')
    expect(await numbers.flatMap(() => other).join()).toBe('ababab')
  })

  test('closes those too', async () => {
    const [zipped, inner] = [watched([1, 2], { isAsync: true }), watched([1, 2], { isAsync: true })]
    await fromAsync([1, 2])
      .zip(zipped.source)
      .flatMap(() => inner.source)
      .first()
    expect([zipped.seen.closes, inner.seen.closes]).toEqual([1, 1])
  })

  test('waits for one callback at a time', async () => {
    const events = []
    const slow = (name) => async (n) => {
      events.push(`${name}${n}`)
      await tick()
      return n
    }
    await fromAsync([1, 2]).map(slow('m')).select(slow('s')).each(slow('e'))
    expect(events).toEqual(['m1', 's1', 'e1', 'm2', 's2', 'e2'])
  })

  test('does not wait where there is no promise', async () => {
    let count = 0
    const done = fromAsync(range(0, 1_000))
      .select(() => true)
      .each(() => count++)
    expect(count).toBe(1_000)
    await done
  })

  test('is no empty object to JSON.stringify', () => {
    expect(() => JSON.stringify(fromAsync([]))).toThrow('await its toArray() first')
  })

  test.each([
    ['a Node stream', () => new PassThrough(), (stream) => stream.destroyed],
    ['a web stream', () => new ReadableStream(), (stream) => !stream.locked],
    [
      'a generator',
      () =>
        (async function* () {
          yield await never()
        })(),
      () => true,
    ],
  ])('can be closed while it waits for %s', async (_, make, isReleased) => {
    for (const build of [
      fromAsync,
      (source) => fromAsync([1]).zip(source),
      (source) => fromAsync(source).concurrentMap(String),
    ]) {
      const source = make()
      const iterator = build(source)[Symbol.asyncIterator]()
      const reading = iterator.next()
      await tick()
      await iterator.return()
      expect([(await reading).done, isReleased(source)]).toEqual([true, true])
    }
  })
})

test('a plain map may make promises, which async awaits', async () => {
  const promised = from([1, 2]).map(async (n) => n * 2)
  expect(promised.first()).toBeInstanceOf(Promise)
  expect(await promised.async().sum()).toBe(6)
})
