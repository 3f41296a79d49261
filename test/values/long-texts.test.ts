import { from, Tuple, ValueMap, ValueSet } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const textOf = (n, length = 16_384) => String(n).padStart(length, '-')
const numberIn = (text) => (typeof text === 'string' ? Number(text.slice(-4).replaceAll('-', '')) : text)
const numbersTo = (count) => Array.from({ length: count }, (_, n) => n)

test('a ValueMap and a ValueSet of long texts behave as native ones do', () => {
  const action = fc.constantFrom('set', 'set', 'delete', 'has')
  const agrees = (actions) => {
    const [model, map, set] = [new Map(), new ValueMap(), new ValueSet()]
    for (const [index, [action, n]] of [...numbersTo(80).map((n) => ['set', n]), ...actions].entries()) {
      const expected = model[action](n, index)
      const results = [map[action](textOf(n), index), set[action === 'set' ? 'add' : action](textOf(n))]
      if (action !== 'set') expect(results).toEqual([expected, expected])
      expect(map.get(textOf(n))).toBe(model.get(n))
    }
    const visited = []
    map.forEach((_, key) => void visited.push(key))
    set.forEach((member, same) => void visited.push(member === same && member))
    const firsts = (entries) => Array.from(entries, ([key]) => key)
    const lists = [map.keys(), firsts(map), firsts(map.entries()), set, set.keys(), firsts(set.entries())]
    for (const keys of lists) expect(Array.from(keys, numberIn)).toEqual([...model.keys()])
    expect(visited.map(numberIn)).toEqual([...model.keys(), ...model.keys()])
  }
  fc.assert(fc.property(fc.array(fc.tuple(action, fc.nat(99)), { maxLength: 90, size: 'max' }), agrees), {
    numRuns: 10,
  })
})

test('the native collection is left with only a few texts that collide', () => {
  const texts = numbersTo(200).map((n) => textOf(n))
  const bareIn = (keys) => [...keys].filter((key) => typeof key === 'string').length
  expect(bareIn(Set.prototype.values.call(new ValueSet(texts)))).toBe(64)
  expect(bareIn(Map.prototype.keys.call(from(texts).withIndex().toMap()))).toBe(64)
  expect(bareIn(Set.prototype.values.call(new ValueSet(texts.map((text) => text.slice(1)))))).toBe(200)
})

test.each([[0], [textOf(0)]])('a loop sees as texts those that are added on the way (%#)', (first) => {
  const set = new ValueSet([first])
  const seen = []
  for (const member of set) if (seen.push(numberIn(member)) < 90) set.add(textOf(seen.length))
  expect(seen).toEqual(numbersTo(90))
  set.clear()
  expect([set.has(textOf(89)), set.add(textOf(89)).size]).toEqual([false, 1])
})

test.each([16_383, 16_384])('keyed operations and tuples tell apart texts of %d characters', (length) => {
  const texts = from(numbersTo(300)).map((n) => textOf(n % 100, length))
  const hundred = numbersTo(100)
  expect(texts.uniq().map(numberIn).toArray()).toEqual(hundred)
  expect(
    texts
      .tally()
      .map(([text, count]) => [numberIn(text), count])
      .toArray(),
  ).toEqual(hundred.map((n) => [n, 3]))
  expect(texts.groupBy((text) => [text, 1]).count()).toBe(100)
  expect(texts.difference(texts.take(98)).map(numberIn).toArray()).toEqual([98, 99, 98, 99, 98, 99])
  expect(new Set(texts.map((text) => Tuple.of(text))).size).toBe(100)
})
