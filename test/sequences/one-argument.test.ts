import { from, fromAsync } from 'facets-ts'
import { describe, expect, test } from 'vitest'

describe.each([from, fromAsync])('%o', (start) => {
  const { signal } = new AbortController()

  test.each([
    [[[2]], /an array of 1 as argument 2: use chain/],
    [[[2], [3]], /argument 2: use chain/],
    [['cd'], /"cd" as argument 2: use chain/],
    [[fromAsync([2])], /argument 2: use chain/],
    [[undefined, [3]], /argument 3: use chain/],
    [[{ signal }], /argument 2: .* withSignal/],
    [[signal], /argument 2: .* withSignal/],
    [[{ concurrency: 2 }], /an object as argument 2/],
  ])('refuses %o after its source', (others, message) => {
    expect(() => start([1], ...others)).toThrow(message)
  })

  test('serves as a callback that is given an index or a key', async () => {
    const lists = [[1, 2], [3]]
    const byName = { low: lists[0], high: lists[1] }
    const byPair = new Map(lists.map((list) => [[list.length], list]))
    for (const sequences of [
      lists.map(start),
      lists.flatMap(start),
      Array.from(lists, start),
      from(lists).map(start).toArray(),
      Object.entries(byName).map(([name, list]) => start(list, name, byName)),
      [...byPair].map(([pair, list]) => start(list, pair, byPair)),
    ]) {
      expect(await Promise.all(sequences.map((numbers) => numbers.sum()))).toEqual([3, 3])
    }
    expect(await start(lists).flatMap(start).toArray()).toEqual([1, 2, 3])
  })
})

test('from serves mapValues, whatever the keys are', () => {
  const sums = from([1, 2, 3])
    .groupBy((n) => [n % 2])
    .mapValues(from)
    .mapValues((group) => group.sum())
  expect(sums.values().toArray()).toEqual([4, 2])
})
