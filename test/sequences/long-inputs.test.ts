// The contract again, on inputs that cross each size at which the code changes its way.
import { compare, equal, from, fromAsync, range } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { settings } from '../../src/sequences/engine/compiler/settings.js'
import { endings, having, steps } from './operations.js'
import { adopt, engines, gather, using } from './support.js'

const asIs = (callback) => callback
const upTo = (length) => Array.from({ length }, (_, n) => n)

/** `toEqual` is slow on long arrays, so it only explains a difference. */
function expectSame(got, expected) {
  if (!equal(got, expected)) expect(got).toEqual(expected)
  expect(got?.length).toBe(expected?.length)
}

describe('every operation', () => {
  // An array is first resized at 128 elements, a sort turns to columns at 200, a collector guesses from 1,024 on, and
  // chains of one shape are compiled after 2,000. One in three elements is a repeat.
  const inputs = [130, 2_100].map((size) =>
    upTo(size).map((n) => (n % 3 ? ((n * 7_919) % 2_111) / 64 : n % 10)),
  )
  const uses = [
    // Some have far more outputs than inputs. `take` would not do, because it also bounds the array that collects them.
    ...Object.entries(steps).map(([name, [, use]]) => [
      name,
      (s, start) =>
        use(s, asIs, start)
          .takeWhile((_, index) => index < 2_500)
          .toArray(),
    ]),
    ...Object.entries(endings).map(([name, [, use]]) => [name, (s) => use(s, asIs)]),
  ]
  const resultWith = async (run, changes) => {
    const restore = adopt(changes)
    try {
      return await run()
    } finally {
      restore()
    }
  }

  test.each(uses)('%s gives the same on every driver', async (name, use) => {
    for (const items of inputs) {
      const backwards = items.toReversed()
      const ways = [
        () => use(from(items), from),
        () =>
          use(
            from(() => items.values()),
            from,
          ),
        () => use(fromAsync([items.slice(0, 100), items.slice(100)]).flatten(1), fromAsync),
      ]
      const inSummaries = [
        () => from(items).summarize(use),
        () =>
          from(backwards)
            .summarizeBy(
              () => 0,
              (group) => use(group.reverse()),
            )
            .values()
            .only(),
      ]
      const expected = await resultWith(ways[0], engines.plain)
      for (const way of having('runsItself', 'notOnGroups').includes(name) ? ways : [...ways, ...inSummaries])
        expectSame(await resultWith(way, engines['a loop for each call site']), expected)
      expectSame(await resultWith(ways[0], {}), expected)
    }
  })
})

describe.each(Object.entries(engines))('with %s', (_, engine) => {
  const sizes = [128, 129, 199, 200, 1_024, 1_025, 8_193]
  const holders = {
    sort: [(s) => s.sort(), (items) => items.toSorted(compare)],
    reverse: [(s) => s.reverse(), (items) => items.toReversed()],
    tally: [(s) => s.tally().keys(), (items) => [...new Set(items)]],
    uniq: [(s) => s.uniq(), (items) => [...new Set(items)]],
    groupBy: [(s) => s.groupBy(asIs).keys(), (items) => [...new Set(items)]],
    intersection: [(s, items) => s.intersection(items.slice(1)), (items) => [...new Set(items)]],
    'the best few': [(s) => s.sort().take(101), (items) => items.toSorted(compare).slice(0, 101)],
  }

  test.each(Object.entries(holders))(
    '%s gives what the language does, at the edge of each size',
    (_, [use, native]) => {
      for (const size of sizes) {
        const distinct = upTo(size).map((n) => (n * 7_919) % 8_209)
        for (const keys of [distinct, distinct.map((n) => (n % 2 ? `key ${n}` : `${n}`))]) {
          // The repeats come after any change of table.
          for (const items of [
            [...keys.slice(1), keys[1]],
            [...keys, ...keys.slice(0, 9)],
          ]) {
            const expected = native(items)
            using(engine, () => {
              expectSame(use(from(items), items).toArray(), expected)
              const both = from(items).summarize((all) => [all.last(2), use(all, items).toArray()])
              expectSame(both, [items.slice(-2), expected])
            })
          }
        }
      }
    },
  )

  test.each([settings.maxSteps, 100].flatMap((limit) => [limit - 2, limit - 1, limit]))(
    'a chain of %d steps and an ending runs as a short one does',
    async (length) => {
      const long = (s) => upTo(length).reduce((chain) => chain.map((n) => n + 1), s)
      const expected = upTo(130).map((n) => n + length)
      const restore = adopt(engine)
      const results = [
        long(range(0, 130)).toArray(),
        [...long(range(0, 130))],
        range(0, 130).summarize((all) => long(all).toArray()),
        await gather(long(fromAsync([upTo(130)]).flatten(1))),
      ]
      restore()
      expect(results).toEqual(results.map(() => expected))
    },
  )
})

test('a plan collects more than 128 elements after a sort', () => {
  expect(range(0, 129).summarize((g) => g.sort().toArray())).toEqual(upTo(129))
})

test('an array grows past the longest that is allocated on a guess', () => {
  const size = 2 ** 22 + 9
  const items = range(0, size).toArray()
  expect([items.length, items.every((n, at) => n === at), items.includes(undefined)]).toEqual([
    size,
    true,
    false,
  ])
})

test.each([1_023, 1_024, 1_025])('windows of %d elements are whole', (size) => {
  const items = upTo(size + 2)
  expectSame(from(items).eachSlice(size).toArray(), [items.slice(0, size), items.slice(size)])
  expectSame(
    from(items).eachCons(size).toArray(),
    upTo(3).map((at) => items.slice(at, at + size)),
  )
})

test('flatten gives the same for arrays that are too long or too deep to take in one go', () => {
  const long = [4_095, 4_096, 4_097].map((size) => [[upTo(size)], [1]])
  const deep = [15, 16, 17, 18].map((depth) => upTo(depth).reduce((inner, n) => [n, inner, n], []))
  for (const nest of [...long, ...deep]) {
    for (const depth of [2, 16, 17, Infinity])
      expectSame(from([nest]).flatten(depth).toArray(), [nest].flat(depth))
  }
})

test.each([4, 5, 8, 9])('keys of %d parts are counted and sorted', (width) => {
  const keys = upTo(600).map((n) => upTo(width).map((place) => ((n * 7_919) >> place) & 1))
  expectSame(from(keys).sort().toArray(), keys.toSorted(compare))
  expect(from(keys).uniq().map(String).toArray()).toEqual([...new Set(keys.map(String))])
})
