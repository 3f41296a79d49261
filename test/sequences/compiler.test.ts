import { spawnSync } from 'node:child_process'
import { configure, from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { cacheSize } from '../../src/sequences/engine/compiler/cache.js'
import { asyncEndings, chains, oneOf, sources, steps, trace, waiting } from './random-chains.js'
import { adopt, canCompile, engines, using, watched } from './support.js'

const asyncSources = {
  batches: (items, log) => fromAsync(log.stream([items.slice(0, 5), [], items.slice(5)])).flatten(1),
  array: (items) => fromAsync(items.map((n) => (n % 4 ? n : Promise.resolve(n)))),
  iterable: (items, log) => from(log.source(items)).async(),
  aborted(items, log) {
    const controller = new AbortController()
    return fromAsync(log.source(items))
      .withSignal(controller.signal)
      .tap((n) => n > 16 && controller.abort(new Error('enough')))
  },
}

/** The same for a chain on an asynchronous source. */
function traceAsync(chain) {
  return trace(chain, (result, record, fail) => result.then(record, fail), asyncSources[chain.source])
}

function spyOnCodeGeneration() {
  const texts = []
  const construct = (Original, args) => {
    texts.push(args.at(-1))
    return new Original(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  return texts
}

afterEach(() => vi.unstubAllGlobals())

test('a pipeline does exactly what a run that can pause does', () => {
  // A chain of this many steps is too long for a pipeline.
  const lengthened = (chain) => (items, log) =>
    range(0, 100).reduce((s) => s.drop(0), sources[chain.source](items, log))
  const agrees = (chain) => {
    expect(trace(chain)).toEqual(trace(chain, undefined, lengthened(chain)))
  }
  using(engines.plain, () => fc.assert(fc.property(chains, agrees), { numRuns: 1_000 }))
})

describe.runIf(canCompile)('the loop compiler', () => {
  test.each(Object.keys(engines).slice(1))('with %s does exactly what the plain driver does', (engine) => {
    const texts = spyOnCodeGeneration()
    const agrees = (chain) => {
      expect(using(engines[engine], () => trace(chain))).toEqual(using(engines.plain, () => trace(chain)))
    }
    fc.assert(fc.property(chains, agrees), { numRuns: 1_500 })
    expect(texts.length).toBeGreaterThan(500)
  })

  test('does so too where the sites of a shape are told apart by a hint', () => {
    const texts = spyOnCodeGeneration()
    const hinting = { compile: true, shapeElements: 0, siteElements: 0, minSiteCalls: 0, sampledRuns: 1 }
    const callbacks = fc.constantFrom(
      (n) => n * 2,
      (n, index) => n - index,
      (n) => n % 3,
      Math.abs,
    )
    const steps = fc.array(fc.tuple(fc.constantFrom('map', 'select', 'mapSend'), callbacks), { maxLength: 2 })
    const agrees = (items, steps, last) => {
      const run = () =>
        steps
          .reduce((s, [name, f]) => (name === 'mapSend' ? s.mapSend('+', f(5, 1)) : s[name](f)), from(items))
          .reject(last)
          .drop(1)
          .toArray()
      expect(using(hinting, run)).toEqual(using(engines.plain, run))
    }
    fc.assert(fc.property(fc.array(fc.nat(20), { minLength: 1 }), steps, callbacks, agrees), { numRuns: 300 })
    // There are seven shapes.
    expect(texts.length).toBeGreaterThan(20)
  })

  test('does for asynchronous sources exactly what the plain driver does', async () => {
    const texts = spyOnCodeGeneration()
    const asyncChains = fc.record({
      items: fc.array(fc.integer({ min: -9, max: 20 }), { maxLength: 14, size: 'max' }),
      steps: fc.array(fc.tuple(fc.oneof(oneOf(steps), oneOf(waiting)), fc.nat(3)), { maxLength: 5 }),
      source: oneOf(asyncSources),
      ending: oneOf(asyncEndings),
    })
    const agrees = async (chain) => {
      const traceWith = (engine) => {
        const restore = adopt(engine)
        return Promise.resolve(traceAsync(chain)).finally(restore)
      }
      expect(await traceWith(engines['a loop for each call site'])).toEqual(await traceWith(engines.plain))
    }
    await fc.assert(fc.asyncProperty(asyncChains, agrees), { numRuns: 1_500 })
    expect(texts.length).toBeGreaterThan(300)
  })

  test('is on by default for a long input, once for each call site', () => {
    const texts = spyOnCodeGeneration()
    const long = range(0, 300_000)
    for (const k of [1, 2, 3]) expect(long.map((n) => n * k).max()).toBe(299_999 * k)
    expect(long.map((n) => -n).max()).toBe(-0)
    expect(texts).toHaveLength(2)
    expect(texts[0]).not.toBe(texts[1])
  })

  test('leaves a short input to the plain driver until its shape is hot', () => {
    const texts = spyOnCodeGeneration()
    const run = () =>
      from([1, 2, 3]).drop(1).drop(1).tap(Boolean).drop(0).tap(Boolean).drop(0).drop(0).drop(0).sum()
    run()
    expect(texts).toHaveLength(0)
    for (let round = 0; round < 1_000; round++) expect(run()).toBe(3)
    expect(texts).toHaveLength(1)
  })

  test('gives each of several busy call sites of one shape a loop, on short inputs too', () => {
    const texts = spyOnCodeGeneration()
    const items = Array.from({ length: 16 }, (_, n) => n)
    const sites = [(n) => n + 1, (n) => n + 2, (n) => n + 3, (n) => n + 4]
    const totalBy = (block) => from(items).drop(0).map(block).drop(0).tap(Boolean).drop(0).sum()
    const runAll = (blocks) => {
      for (let round = 0; round < 2_000; round++)
        expect(blocks.map(totalBy)).toEqual(blocks.map((f) => 120 + 16 * f(0)))
    }
    using({ siteElements: 5_000 }, () => {
      runAll([sites[0], sites[0]])
      expect(texts).toHaveLength(1)
      runAll(sites)
      expect(texts).toHaveLength(5)
    })
  })

  test("puts no callback's text and no message's name into a loop", () => {
    const texts = spyOnCodeGeneration()
    const name = "'\"`]; throw new Error('marker') //\n$block DROP STOP"
    const records = Array(300_000).fill({ [name]: 2 })
    const total = from(records)
      .every[name]()
      .sum((n) => n + 'marker'.length)
    expect(total).toBe(300_000 * 8)
    expect(texts).toHaveLength(1)
    expect(texts[0]).toContain('[name_0]')
    expect(texts[0]).not.toContain('marker')
  })

  test('keeps its cache within bounds', () => {
    using({ ...engines['a loop for each call site'], maxEntries: 50 }, () => {
      for (let site = 0; site < 200; site++) {
        expect(
          from([{ [site]: site }])
            .mapSend(String(site))
            .sum(),
        ).toBe(site)
        expect(cacheSize()).toBeLessThan(60)
      }
    })
  })

  test('generates nothing once it is configured off', () => {
    const texts = spyOnCodeGeneration()
    configure({ compile: false })
    expect(range(0, 300_000).count((n) => n % 4 === 1)).toBe(75_000)
    expect(texts).toHaveLength(0)
    configure({ compile: true })
    expect(range(0, 300_000).count((n) => n % 4 === 1)).toBe(75_000)
    expect(texts).toHaveLength(1)
  })
})

describe.each(Object.entries(engines))('%s', (_, settings) => {
  test('reads an array through its own iterator, if it has one', () => {
    const { seen, source } = watched([7, 8])
    const array = Object.assign([1, 2], source)
    expect(
      using(settings, () =>
        from(array)
          .flatMap(() => array)
          .toArray(),
      ),
    ).toEqual([7, 8, 7, 8])
    expect(seen.opens).toBe(3)
  })

  test('gives an iterator that ends when it is closed, or has thrown', () => {
    const open = () => from([1, 0.5, 2]).map(BigInt)[Symbol.iterator]()
    const [closed, failed] = using(settings, () => [open(), open()])
    const end = { done: true, value: undefined }
    expect([closed.next().value, closed.return(7), closed.next()]).toEqual([1n, { ...end, value: 7 }, end])
    expect(() => [...failed]).toThrow(RangeError)
    expect(failed.next()).toEqual(end)
  })

  test.each([(long) => long, (long) => () => long])(
    'hears of an abort while it is busy with a long array',
    async (sourceOf) => {
      const restore = adopt(settings)
      const long = Array(5_000).fill(0)
      const busy = () => {
        for (const until = performance.now() + 0.2; performance.now() < until; );
      }
      const signal = AbortSignal.timeout(1)
      const counting = fromAsync(sourceOf(long)).withSignal(signal).tap(busy).count()
      restore()
      await expect(counting).rejects.toMatchObject({ name: 'TimeoutError' })
    },
  )

  test('sees an array grow while it runs, as for…of does', () => {
    const queue = [3]
    expect(
      using(settings, () =>
        from(queue)
          .tap((n) => n > 0 && queue.push(n - 1))
          .toArray(),
      ),
    ).toEqual([3, 2, 1, 0])
  })
})

test('configure refuses what it does not know', () => {
  expect(() => configure({ compiled: false })).toThrow('configure has no option compiled: it takes compile')
  expect(() => configure({ compile: 'no' })).toThrow(TypeError)
})

test('a process that forbids code generation is asked once, and gets the same results quietly', () => {
  const program = `
    import { range } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))}
    let attempts = 0
    globalThis.Function = new Proxy(Function, { construct: (Original, args) => (attempts++, new Original(...args)) })
    const numbers = range(0, 100000)
    console.log(numbers.select((n) => n % 2).sum(), numbers.map((n) => n + 1).max(), [...numbers].length, attempts)`
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval']
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, program], { encoding: 'utf8', env: {} })
  expect({ stdout, stderr }).toEqual({ stdout: '2500000000 100000 100000 1\n', stderr: '' })
})
