import { from, fromAsync } from 'facets-ts'
import { beforeAll, describe, expect, test } from 'vitest'
import { Operations } from '../../src/sequences/seq.js'
import { endings, having, INPUT, steps } from './operations.js'
import { adopt, engines, gather, watched } from './support.js'

const asIs = (callback) => callback
const keepingArity = (wrap) => (callback) =>
  Object.defineProperty(wrap(callback), 'length', { value: callback.length })
const failure = new Error('the callback failed')
const fail = () => {
  throw failure
}
const failing = keepingArity(() => () => fail())
const promising = keepingArity(
  (callback) =>
    async (...args) =>
      callback(...args),
)
const takesCallback = (use) => /\bf\(/.test(String(use))

test('every operation is in the suite', () => {
  const operations = Object.getOwnPropertyNames(Operations.prototype).filter((name) => name !== 'constructor')
  expect([...Object.keys(steps), ...Object.keys(endings)].sort()).toEqual(operations.sort())
})

const kinds = [
  ...Object.entries(engines).map(([engine, settings]) => ({
    kind: `a Seq, ${engine}`,
    settings,
    isAsync: false,
  })),
  { kind: 'an AsyncSeq', settings: {}, isAsync: true },
]

describe.each(kinds)('on $kind', ({ settings, isAsync }) => {
  beforeAll(() => adopt(settings))
  const start = isAsync ? fromAsync : from

  function build(use, f = asIs) {
    const { seen, source } = watched(INPUT, { isAsync })
    return { seen, run: () => use(start(source), f, start) }
  }

  function expectClosedOnce(seen) {
    expect(seen).toMatchObject({ opens: 1, closes: seen.isExhausted ? 0 : 1 })
  }

  function callbackRules(name, use, finish) {
    if (!takesCallback(use)) return

    test('closes its source once when its callback throws', async () => {
      const { seen, run } = build(use, failing)
      await expect(async () => finish(run())).rejects.toBe(failure)
      expectClosedOnce(seen)
    })

    test('refuses a callback that is no function at the call', () => {
      const isPattern = having('pattern').includes(name)
      const attempt = () => build(use, () => 7).run()
      // A number is what a sum starts from.
      if (isPattern || name === 'sum') expect(attempt).not.toThrow()
      else expect(attempt).toThrow(new RegExp(`^${name} needs a function.*, but got 7$`))
    })

    const isAwaited =
      name.startsWith('concurrent') || (isAsync && having('awaits', 'passesPromises').includes(name))
    if (isAwaited) {
      test('waits for a promise from its callback', async () => {
        expect(await finish(build(use, promising).run())).toEqual(await finish(build(use).run()))
      })
    } else if (!having('passesPromises').includes(name)) {
      test('refuses a promise from its callback, by name', async () => {
        const { seen, run } = build(use, promising)
        await expect(async () => finish(run())).rejects.toThrow(
          new RegExp(
            `^${name} cannot wait for a promise${having('awaits').includes(name) ? '.*call async\\(\\)' : ''}`,
          ),
        )
        expectClosedOnce(seen)
      })
    }
  }

  describe.each(Object.entries(steps))('%s', (name, [pulls, use]) => {
    test('reads nothing when built, logged or cut to nothing', async () => {
      const { seen, run } = build(use)
      expect(String(run())).toContain('Seq(')
      expect(await run().take(0).toArray()).toEqual([])
      expect(seen.opens).toBe(0)
    })

    // A pool reads ahead, as far as its concurrency lets it.
    const expectPulls = (seen) =>
      expect(seen.pulls)[name.startsWith('concurrent') ? 'toBeLessThanOrEqual' : 'toBe'](pulls)

    test('pulls no more than it needs, and closes its source once, on a stop', async () => {
      const { seen, run } = build(use)
      expect(await run().first(1)).toHaveLength(1)
      expectPulls(seen)
      expectClosedOnce(seen)
    })

    test('does the same on a break', async () => {
      const { seen, run } = build(use)
      for await (const _ of run()) break
      expectPulls(seen)
      expectClosedOnce(seen)
    })

    test('does the same when a later callback throws', async () => {
      const { seen, run } = build(use)
      await expect(async () => run().each(fail)).rejects.toBe(failure)
      expectPulls(seen)
      expectClosedOnce(seen)
    })

    test('gives the same twice, by iteration, and as the plain driver does', async () => {
      const chain = build(use).run()
      const restore = adopt(engines.plain)
      const expected = await use(from(INPUT), asIs, from).toArray()
      restore()
      expect(await chain.toArray()).toEqual(expected)
      expect(await chain.toArray()).toEqual(expected)
      expect(await gather(chain)).toEqual(expected)
    })

    callbackRules(name, use, (chain) => chain.toArray())
  })

  describe.each(Object.entries(endings))('%s', (name, [pulls, use]) => {
    test('pulls no more than it needs, and closes its source once', async () => {
      const { seen, run } = build(use)
      await run()
      expect(seen.pulls).toBe(pulls)
      expectClosedOnce(seen)
    })

    test('gives the same twice, and leaves its input as it was', async () => {
      const chain = start(Object.freeze([...INPUT]))
      const expected = await use(from(INPUT), asIs)
      expect(await use(chain, asIs)).toEqual(expected)
      expect(await use(chain, asIs)).toEqual(expected)
    })

    callbackRules(name, use, asIs)
  })
})
