import { ValueMap, ValueSet } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { described, Money, ring } from './arbitraries.js'

const action = fc.constantFrom('set', 'set', 'set', 'delete', 'delete', 'has', 'clear')
const steps = fc
  .array(described, { minLength: 1, maxLength: 6 })
  .chain((keys) => fc.array(fc.tuple(action, fc.constantFrom(...keys)), { size: 'medium' }))

test('a ValueMap and a ValueSet behave as a Map keyed by descriptions does', () => {
  fc.assert(
    fc.property(steps, (steps) => {
      const [model, map, set] = [new Map(), new ValueMap(), new ValueSet()]
      for (const [index, [action, { text, build }]] of steps.entries()) {
        const expected = model[action](text, index)
        const results = [map[action](build(), index), set[action === 'set' ? 'add' : action](build())]
        if (action !== 'set') expect(results).toEqual([expected, expected])
        expect(map.get(build())).toBe(model.get(text))
        expect([...map.values()]).toEqual([...model.values()])
        expect([...set].map((member) => map.get(member))).toEqual([...model.values()])
      }
    }),
  )
})

test('they are a real Map and Set, which keep the first of equal keys', () => {
  const first = ['Oslo']
  const map = new ValueMap([
    [first, 1],
    [['Oslo'], 2],
  ])
  expect(new Map(map).get(first)).toBe(2)
  expect(structuredClone(map)).toEqual(new Map([[first, 2]]))
  expect(new ValueSet([first, ['Oslo']]).values().next().value).toBe(first)
  expect([map instanceof Map, new ValueSet(null) instanceof Set]).toEqual([true, true])
})

test('keys whose hashes collide stay apart', () => {
  const set = new ValueSet([1, 3, 5].map((cents) => new Money(cents)))
  set.delete(new Money(3))
  expect([1, 3, 5].map((cents) => set.has(new Money(cents)))).toEqual([true, false, true])
})

test('a cyclic key is found by its copy', () => {
  expect(new ValueMap([[ring('a', 'b'), 1]]).get(ring('a', 'b'))).toBe(1)
})

test('a look-up compares with one key, however many there are', () => {
  let comparisons = 0
  const key = (id) => ({ id, hashCode: () => id, equals: (other) => ++comparisons > 0 && other.id === id })
  const set = new ValueSet(Array.from({ length: 10_000 }, (_, id) => key(id)))
  comparisons = 0
  expect([set.has(key(5000)), comparisons]).toEqual([true, 1])
})

test('getOrInsert and getOrInsertComputed go by equal too', () => {
  const map = new ValueMap()
  expect([map.getOrInsert([1], 'a'), map.getOrInsert([1], 'b')]).toEqual(['a', 'a'])
  expect([[1], [2]].map((key) => map.getOrInsertComputed(key, String))).toEqual(['a', '2'])
  expect(map.get([2])).toBe('2')
})
