// Vue keeps its state behind a `Proxy`, and puts every object that is reached through one behind another.
import { equal, from, fromAsync, range, upto } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { reactive } from 'vue'
import { endings, INPUT, steps } from './operations.js'

const asIs = (callback) => callback

describe.each([
  ['a bare Proxy', (target) => new Proxy(target, {})],
  ["Vue's state", reactive],
])('behind %s', (_, hide) => {
  test('a range answers from its bounds', () => {
    const pages = hide(upto(1, 5))
    expect([pages.count(), pages.sum(), pages.minmax(), pages.last(2)]).toEqual([5, 15, [1, 5], [4, 5]])
    expect([pages.includes(2), pages.excludes(2), pages.isEmpty()]).toEqual([true, false, false])
    expect([[...pages], pages.reverse().first(), JSON.stringify(pages)]).toEqual([
      [1, 2, 3, 4, 5],
      5,
      '[1,2,3,4,5]',
    ])
    expect(hide(upto('a', 'c')).toArray()).toEqual(['a', 'b', 'c'])
    expect(() => hide(range(1)).max()).toThrow(RangeError)
  })

  test('a range is a pattern and a key', () => {
    const pages = hide(upto(1, 5))
    expect(from([0, 3]).grep(pages).toArray()).toEqual([3])
    expect([pages.covers(hide(upto(2, 3))), equal(pages, upto(1, 5))]).toEqual([true, true])
    expect(
      from([pages, upto(1, 5)])
        .uniq()
        .count(),
    ).toBe(1)
    expect(hide(range(new Date(0), new Date(9))).covers(new Date(5))).toBe(true)
  })

  test('an enumerator steps', async () => {
    const numbers = hide(upto(1, 3).enumerator())
    expect([numbers.next(), numbers.peek(), ...numbers.rewind()]).toEqual([1, 2, 1, 2, 3])
    const later = hide(fromAsync([1, 2]).enumerator())
    expect([await later.next(), await later.next(), await later.hasNext()]).toEqual([1, 2, false])
  })

  test.each(Object.entries(steps))('a chain that ends in %s runs', async (_, [, use]) => {
    const chain = use(from(INPUT), asIs, from)
    expect(await hide(chain).toArray()).toEqual(await chain.toArray())
  })

  test.each(Object.entries(endings))('%s runs', async (_, [, use]) => {
    expect(await use(hide(from(INPUT)), asIs)).toEqual(await use(from(INPUT), asIs))
  })
})
