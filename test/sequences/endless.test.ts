import { from, fromAsync, range, upto } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { facts } from '../../src/sequences/facts.js'
import { endings, having, INPUT, steps } from './operations.js'

const asIs = (value) => value

test.each(Object.entries({ ...steps, ...endings }))(
  '%s refuses an endless input if it must read all',
  (name, [pulls, use]) => {
    const readsAll = pulls === INPUT.length && !having('mayGoOn').includes(name)
    expect(facts[name].readsAll === true).toBe(readsAll)
    if (readsAll) expect(() => use(range(3).map(asIs), asIs)).toThrow(`${name} would never finish`)
  },
)

describe.each([
  [() => range(3).map(asIs), 'range(0, 3)'],
  [() => from(upto('a', null)).drop(1), 'take'],
  [() => from([1]).cycle().uniq(), 'give cycle a count'],
  [() => from([1]).chain([2], range(3)), 'range(0, 3)'],
  [() => from([1]).product(range(3)), 'range(0, 3)'],
  [() => fromAsync(range(3)).eachSlice(2, { within: 1 }), 'range(0, 3)'],
  [() => range(3).concurrentMap(asIs), 'range(0, 3)'],
  [() => fromAsync([1]).merge(range(3)), 'range(0, 3)'],
])('%s', (make, advice) => {
  test('is refused', () => {
    expect(() => make().toArray()).toThrow(RangeError)
    expect(() => make().count()).toThrow(advice)
    expect(() => make().summarize((all) => [all.first(), all.count()])).toThrow(advice)
    expect(() => fromAsync([1]).semiJoin(make(), asIs)).toThrow(advice)
  })

  test('can be cut short', async () => {
    expect(await make().take(1).count()).toBe(1)
    expect(
      await make()
        .takeWhile(() => false)
        .count(),
    ).toBe(0)
    expect(
      await make()
        .selectUntil(() => true)
        .count(),
    ).toBe(1)
    expect(await make().summarize((all) => all.take(1).count())).toBe(1)
  })
})

test('an endless sequence is refused as JSON, and as the other side of a set operation', () => {
  expect(() => JSON.stringify(range(3))).toThrow('range(0, 3)')
  expect(() => from([1]).difference(range(3))).toThrow('range(0, 3)')
})

test('nothing cycled is nothing', () => {
  expect(from([]).cycle().toArray()).toEqual([])
})
