import { inspect } from 'node:util'
import { descending, from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { steps } from './operations.js'
import { adopt, engines, naturals, refusesArguments, watched } from './support.js'

const asIs = (value) => value
const parity = (n) => n % 2

/** These hold the whole sequence, or are asynchronous, so no plan can use them. */
const notInPlans = 'eager broadcast async concurrentMap concurrentSend merge withSignal tee'.split(' ')
const suitsPlans = ([name]) => !notInPlans.includes(name)

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))
  // Each key has an even number of elements, as `modulate(2)` needs.
  const rows = fc
    .array(fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 9 })), { maxLength: 12, size: 'max' })
    .map((half) => [...half, ...half.toReversed()])

  test.each(Object.entries(steps).filter(suitsPlans))(
    '%s gives for each key what it gives alone',
    async (_, [, use]) => {
      const agrees = async (items) => {
        const alone = from(items)
          .groupBy(([key]) => key)
          .flatMap(([, group]) => use(from(group).values(), asIs))
        // The outputs of the keys are interleaved, so they are compared in any order.
        const inAnyOrder = (outputs) => outputs.map((output) => inspect(output, { depth: 9 })).sort()
        for (const start of [from, fromAsync]) {
          const piped = start(items).pipeBy(
            ([key]) => [key],
            (group) => use(group.values(), asIs),
          )
          expect(inAnyOrder(await piped.toArray())).toEqual(inAnyOrder(alone.toArray()))
        }
      }
      await fc.assert(fc.asyncProperty(rows, agrees), { numRuns: 6 })
    },
  )

  test('gives the window functions of SQL', () => {
    const sales = from([
      ['a', 5],
      ['b', 1],
      ['a', 8],
      ['b', 4],
      ['a', 8],
      ['c', 2],
    ])
    const over = (plan) => sales.pipeBy(([shop]) => shop, plan).toArray()
    expect(over((g) => g.values().mapCons((a, b) => b - a))).toEqual([3, 3, 0])
    expect(over((g) => g.withIndex(1).values())).toEqual([1, 1, 2, 2, 3, 1])
    expect(over((g) => g.scan((total, [, n]) => total + n, 0))).toEqual([5, 1, 13, 5, 21, 2])
    expect(over((g) => g.values().take(1))).toEqual([5, 1, 2])
    expect(over((g) => g.values().withRank((n) => descending(n)))).toEqual([
      [8, 1],
      [8, 1],
      [5, 3],
      [4, 1],
      [1, 2],
      [2, 1],
    ])
    expect(over((g) => g.values().sliceWhen((a, b) => b > a))).toEqual([[5], [1], [8, 8], [4], [2]])
    expect(over(asIs)).toEqual(sales.toArray())
  })

  test('keeps up on a long input with many keys', async () => {
    const plan = (g) =>
      g
        .sortBy((n) => -n)
        .take(200)
        .drop(199)
    const expected = range(0, 50)
      .map((key) => 20_000 - 200 * 50 + key)
      .toArray()
    expect(
      range(0, 20_000)
        .pipeBy((n) => n % 50, plan)
        .toArray(),
    ).toEqual(expected)
    expect(
      await range(0, 20_000)
        .async()
        .pipeBy((n) => n % 50, plan)
        .toArray(),
    ).toEqual(expected)
    expect(
      range(0, 20_000)
        .pipeBy(
          (n) => n % 5_000,
          (g) => g.eachCons(2),
        )
        .count(),
    ).toBe(15_000)
  })

  test('is lazy on an endless source, within an endless step, and at an endless end', () => {
    const { seen, source } = watched(naturals())
    expect(
      from(source)
        .pipeBy(parity, (g) => g.eachCons(2))
        .first(2),
    ).toEqual([
      [0, 2],
      [1, 3],
    ])
    expect(seen).toMatchObject({ pulls: 4, closes: 1 })
    expect(
      range(5)
        .pipeBy(parity, (g) => g.flatMap((n) => range(n)))
        .first(3),
    ).toEqual([5, 6, 7])
    expect(
      range(0, 4)
        .pipeBy(parity, (g) => g.cycle())
        .first(7),
    ).toEqual([0, 1, 2, 3, 0, 2, 0])
    expect(
      range(0)
        .pipeBy(parity, (g) => g.take(2).reverse())
        .first(4),
    ).toEqual([2, 0, 3, 1])
  })

  test('calls no callback for a key whose chain has stopped', () => {
    const tapped = []
    range(0, 9)
      .pipeBy(parity, (g) => g.tap((n) => tapped.push(n)).take(2))
      .count()
    expect(tapped).toEqual([0, 1, 2, 3])
  })

  test.each([from, fromAsync])('closes what its chains opened, after %o', async (start) => {
    const fail = (_, index) => {
      if (index > 0) throw new Error('failed')
    }
    for (const plan of [
      (other) => (g) => g.flatMap(() => other),
      (other) => (g) => g.zip(other),
      (other) => (g) => g.zip(other).take(1),
      (other) => (g) => g.take(1).chain(other),
      (other) => (g) => g.product(other),
    ]) {
      const { seen, source } = watched(range(0))
      const chain = start([1, 2, 3]).pipeBy(parity, plan(source))
      await chain.first(2)
      await expect(async () => chain.each(fail)).rejects.toThrow('failed')
      expect(seen.opens).toBeGreaterThanOrEqual(2)
      expect(seen.closes).toBe(seen.opens)
    }
  })

  test('gives each key its own initial object', () => {
    const outside = []
    const gather = (list, n) => Object.assign(list, { [list.length]: n })
    expect(
      range(0, 4)
        .pipeBy(parity, (g) => g.scan(gather, outside).map(String))
        .toArray(),
    ).toEqual(['0', '1', '0,2', '1,3'])
    expect(outside).toEqual([])
  })

  test('nests, in itself and in a summary', () => {
    const firsts = (g) =>
      g.pipeBy(
        (n) => n % 3,
        (inner) => inner.take(1),
      )
    expect(range(0, 99).pipeBy(parity, firsts).toArray()).toEqual([0, 1, 2, 3, 4, 5])
    expect(
      range(0, 99)
        .summarizeBy(parity, (g) => firsts(g).toArray())
        .values()
        .toArray(),
    ).toEqual([
      [0, 2, 4],
      [1, 3, 5],
    ])
  })
})

test('a promise from a callback in the plan is refused', async () => {
  const chain = fromAsync([1]).pipeBy(parity, (g) => g.map(async (n) => n))
  await expect(chain.toArray()).rejects.toThrow('map cannot wait for a promise')
})

refusesArguments([
  [() => from([]).pipeBy(parity, (g) => g.count()), TypeError, 'return a chain, or use summarizeBy'],
  [() => from([]).pipeBy(parity, (g) => g.take([g.count()].length)), TypeError, 'pipeBy cannot use a result'],
  [
    () => from([]).pipeBy(parity, () => from([1])),
    TypeError,
    'pipeBy needs its plan to give a chain on the group',
  ],
  [() => from([]).pipeBy(parity, () => {}), TypeError, 'but got undefined'],
  [() => from([]).pipeBy(parity, async (g) => g), TypeError, 'a plan cannot be async'],
  [() => from([]).pipeBy(parity, (g) => g.eager()), TypeError, 'pipeBy cannot use eager on a group'],
  [
    () => fromAsync([]).pipeBy(parity, (g) => g.innerJoin(fromAsync([]), asIs)),
    TypeError,
    'use innerJoin before it',
  ],
])

test('pipeBy refuses a plan that expects the key', () => {
  expect(() => from([1]).pipeBy(asIs, (group, key) => group.map(() => key))).toThrow('no key')
})

test('the plan of an AsyncSeq keeps the promises that flatMap gives it', async () => {
  const [[, promises]] = await fromAsync([[1, 2]])
    .summarizeBy(
      (ids) => ids.length,
      (group) => group.flatMap((ids) => ids.map(async (id) => id * 2)).toArray(),
    )
    .toArray()
  expect(await Promise.all(promises)).toEqual([2, 4])
})
