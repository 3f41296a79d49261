// The groups of a run read another source once between them.
import { from, range } from 'facets-ts'
import { beforeAll, describe, expect, test } from 'vitest'
import { adopt, engines, watched } from './support.js'

const asIs = (value) => value
const keyOf = (n) => n % 4
const NUMBERS = [0, 1, 2, 3, 4, 5, 6, 7, 4, 5]
const OTHER = [4, 5, 5, 6, 9]

const uses = {
  ...Object.fromEntries(
    ['innerJoin', 'leftJoin', 'fullJoin', 'semiJoin', 'antiJoin'].map((join) => [
      join,
      (g, other) => g[join](other, asIs),
    ]),
  ),
  ...Object.fromEntries(
    ['chain', 'product', 'union', 'intersection', 'difference'].map((name) => [
      name,
      (g, other) => g[name](other),
    ]),
  ),
}

/** Each way to have groups, as a function from a chain on a group to the outputs of all the groups. */
const append = (list, item) => [...list, item]
const ways = {
  'a summary': (s, chain) =>
    s
      .summarizeBy(keyOf, (g) => chain(g).toArray())
      .values()
      .flatten(1),
  'a plan that is called for each group': (s, chain) =>
    s
      .summarizeBy(keyOf, (g) => chain(g).reduce(append, []))
      .values()
      .flatten(1),
  'nested summaries': (s, chain) =>
    s
      .summarizeBy(keyOf, (g) =>
        g
          .summarizeBy(
            () => 0,
            (inner) => inner.summarize((all) => chain(all).toArray()),
          )
          .values()
          .first(),
      )
      .values()
      .flatten(1),
  pipeBy: (s, chain) => s.pipeBy(keyOf, (g) => chain(g).eachSlice(99)).flatten(1),
  pivot: (s, chain) =>
    s
      .pivot(
        keyOf,
        () => 'all',
        (g) => chain(g).toArray(),
      )
      .flatMap((row) => row.all),
}

describe.each(['plain', 'a loop for each call site'])('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))

  describe.each(Object.entries(ways))('in %s', (_, way) => {
    test.each(Object.entries(uses))('%s reads its other source once in each run', (_, use) => {
      const items = [...OTHER]
      const { seen, source } = watched(items)
      const chain = way(from(NUMBERS), (g) => use(g, source))
      const expected = () =>
        from(NUMBERS)
          .groupBy(keyOf)
          .flatMap(([, group]) => use(from(group), items))
          .toArray()
      expect(chain.toArray()).toEqual(expected())
      expect(seen).toMatchObject({ opens: 1, closes: seen.isExhausted ? 0 : 1 })
      items.unshift(7)
      expect(chain.toArray()).toEqual(expected())
      expect(seen.opens).toBe(2)
    })
  })

  test('two joins in one plan each have their own rows', () => {
    const counts = range(0, 8).summarizeBy(
      (n) => n % 2,
      (g) => [g.semiJoin([0, 2].values(), asIs).count(), g.semiJoin([1].values(), asIs).count()],
    )
    expect(counts.values().toArray()).toEqual([
      [2, 0],
      [0, 1],
    ])
  })

  test('a run that was left open shares nothing with the next', () => {
    const other = [1]
    const chain = range(0, 4).pipeBy(keyOf, (g) => g.semiJoin(other, asIs))
    expect(chain.enumerator().next()).toBe(1)
    other[0] = 3
    expect(chain.toArray()).toEqual([3])
  })
})
