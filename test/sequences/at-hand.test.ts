// The operations that answer for a bare array or set without reading all of it.
import { from, range, ValueSet } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { engines, using } from './support.js'

const element = fc.constantFrom(0, -0, 1, 2, Number.NaN, undefined, null, 'a', [1], Boolean)

function* twice(items) {
  for (const item of items) yield* [item, item]
}

class Odd extends Set {
  has = () => true
  get size() {
    return -1
  }
}

const collections = {
  array: (items) => [...items],
  holes: (items) => Object.assign(Array(items.length + 2), items),
  subclass: (items) => class extends Array {}.from(items),
  typedArray: (items) => Float64Array.from(items, Number),
  arrayWithIterator: (items) => Object.assign([...items], { [Symbol.iterator]: () => twice(items) }),
  text: (items) => `😀${items.length}`,
  set: (items) => new Set(items),
  valueSet: (items) => new ValueSet(items),
  oddSet: (items) => new Odd(items),
  setWithIterator: (items) => Object.assign(new Set([7]), { [Symbol.iterator]: () => twice(items) }),
  map: (items) => new Map(items.map((item) => [item, 1])),
}

const answers = (s, count, wanted) => [
  s.count(),
  s.idealEntropy(),
  s.last(),
  s.last(count),
  s.includes(wanted),
  s.includes([1]),
  s.excludes(wanted),
  s.sample(count).length,
  s.sample(count).every((item) => s.includes(item)),
  s.drop(count).withIndex().toArray(),
  [...s.drop(count)],
  [...s.drop(count).eachSlice(9)],
]

describe.each(Object.entries(engines))('with %s', (_, engine) => {
  test('a bare collection gives what a run through it does, also after it has changed', () => {
    const kind = fc.constantFrom(...Object.values(collections))
    const agrees = (items, make, count, wanted) => {
      const collection = make(items)
      const [bare, read] = [from(collection), from(() => collection[Symbol.iterator]())]
      expect(answers(bare, count, wanted)).toEqual(answers(read, count, wanted))
      ;(collection.push ?? collection.add)?.call(collection, wanted)
      expect(answers(bare, count, wanted)).toEqual(answers(read, count, wanted))
    }
    const counts = fc.constantFrom(0, 1, 2, 5, Infinity)
    using(engine, () =>
      fc.assert(fc.property(fc.array(element), kind, counts, element, agrees), { numRuns: 300 }),
    )
  })

  test.each([
    (s) => s.count(),
    (s) => s.last(2),
    (s) => s.sample(),
    (s) => s.sample(2),
    (s) => s.drop(998).toArray(),
    (s) => [...s.drop(998)],
  ])('%s reads few elements of an array', (use) => {
    let reads = 0
    const get = (array, name) => {
      reads += Number(/^\d/.test(String(name)))
      return array[name]
    }
    using(engine, () => use(from(new Proxy(range(0, 1_000).toArray(), { get }))))
    expect(reads).toBeLessThan(4)
  })
})

test.each([Set, ValueSet])('includes does not read a %o', (Class) => {
  const set = new Class([1, 2])
  const iterate = vi.spyOn(Class.prototype, Symbol.iterator)
  const [found, calls] = [[from(set).includes(2), from(set).includes(3)], iterate.mock.calls.length]
  iterate.mockRestore()
  expect([found, calls]).toEqual([[true, false], 0])
})

test('a sample of an array is each choice, in each order, equally often', () => {
  const s = from(range(0, 8).toArray())
  const random = vi.spyOn(Math, 'random')
  const samples = range(0, 8)
    .product(range(0, 7))
    .map(([first, second]) => {
      random.mockReturnValueOnce((first + 0.5) / 8).mockReturnValueOnce((second + 0.5) / 7)
      return s.sample(2)
    })
    .toArray()
  random.mockRestore()
  expect(samples.sort()).toEqual(s.permutation(2).toArray())
})
