import { compare, equal, Tuple } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const lookalikes = [
  0,
  -0,
  0n,
  '0',
  '',
  1,
  1.5,
  NaN,
  'NaN',
  null,
  undefined,
  true,
  'true',
  Symbol('a'),
  Symbol('a'),
]
const elements = fc.array(fc.constantFrom(...lookalikes, {}, {}, new Date(0), new Date(0), Tuple.of(1)), {
  maxLength: 2,
})

describe('interning', () => {
  test('two tuples are one exactly when their elements are the same Map keys', () => {
    const property = fc.property(elements, elements, (a, b) => {
      const isSame = a.length === b.length && a.every((element, index) => new Set([element]).has(b[index]))
      expect(Tuple.from(a) === Tuple.of(...b)).toBe(isSame)
      expect(equal(Tuple.from(a), Tuple.from(b))).toBe(equal(a, b))
    })
    fc.assert(property, { numRuns: 3000 })
  })

  test('a nested tuple counts by its contents, and a changed object still by its identity', () => {
    const day = new Date(0)
    const key = Tuple.of(Tuple.of(1, 2), day)
    day.setTime(5)
    expect(Tuple.of(Tuple.of(1, 2), day)).toBe(key)
  })

  test('-0 is stored as 0', () => {
    expect(Tuple.of(-0, 'zero')[0]).toBe(0)
  })

  test('a tuple cannot be changed, or made past the table', () => {
    const source = [1, 2]
    const tuple = Tuple.from(source)
    source[0] = 9
    tuple.toArray()[0] = 9
    expect(() => Object.assign(tuple, { 0: 9 })).toThrow(TypeError)
    expect([...tuple]).toEqual([1, 2])
    expect(() => new Tuple([1, 2])).toThrow('Tuple.of')
  })

  test('a very long tuple is interned too', () => {
    expect(Tuple.filled(200_000, 1) === Tuple.filled(199_999, 1).push(1)).toBe(true)
  })
})

test('reading and deriving agree with an array', () => {
  const digits = fc.array(fc.nat(3), { maxLength: 5 })
  fc.assert(
    fc.property(digits, fc.integer({ min: -6, max: 6 }), fc.nat(3), (array, index, value) => {
      const tuple = Tuple.from(array)
      expect([tuple.length, tuple.first, tuple.last]).toEqual([array.length, array[0], array.at(-1)])
      expect([tuple.major, tuple.minor, tuple.teeny]).toEqual([array[0], array[1], array[2]])
      expect([tuple[index], tuple.at(index)]).toEqual([array[index], array.at(index)])
      expect([tuple.fetch(index), tuple.fetch(index, 'x')]).toEqual([
        array.at(index) ?? 0,
        array.at(index) ?? 'x',
      ])
      expect([tuple.indexOf(value), tuple.lastIndexOf(value)]).toEqual([
        array.indexOf(value),
        array.lastIndexOf(value),
      ])
      expect(tuple.push(value)).toBe(Tuple.of(...array, value))
      expect(tuple.unshift(value)).toBe(Tuple.of(value, ...array))
      expect(tuple.pop()).toBe(Tuple.from(array.slice(0, -1)))
      expect(tuple.shift()).toBe(Tuple.from(array.slice(1)))
      if (array.at(index) === undefined) expect(() => tuple.with(index, value)).toThrow(RangeError)
      else expect(tuple.with(index, value)).toBe(Tuple.from(array.with(index, value)))
    }),
  )
})

test('undefined and NaN are elements like any other', () => {
  const tuple = Tuple.of(undefined, NaN)
  expect([tuple.fetch(0), tuple.fetch(2, undefined), tuple.indexOf(NaN)]).toEqual([undefined, undefined, 1])
  expect([tuple.isEmpty(), Tuple.of().isEmpty(), Tuple.of(0, 0).isEmpty()]).toEqual([false, true, true])
})

test('it prints as text and as JSON', () => {
  const tuple = Tuple.of(1, null, Tuple.of('a', 2))
  expect([`${tuple}`, tuple.toString('-'), JSON.stringify(tuple)]).toEqual([
    '1.null.a.2',
    '1-null-a.2',
    '[1,null,["a",2]]',
  ])
})

test('parse splits at what is not a word, in any script', () => {
  expect(Tuple.parse(' Málaga, 007--東京_2 ')).toBe(Tuple.of('Málaga', 7, '東京_2'))
  expect(Tuple.parse('')).toBe(Tuple.of())
  expect(Tuple.parse('9007199254740993.2', BigInt)).toBe(Tuple.of(9007199254740993n, 2n))
  expect(() => Tuple.parse('9007199254740993')).toThrow('"9007199254740993"')
})

test.each([
  [() => Tuple.from(5), 'Tuple.from needs an iterable, but got 5'],
  [() => Tuple.filled(-1, 0), 'Tuple.filled needs a whole number of 0 or more, but got -1'],
  [() => Tuple.parse(1.2), 'Tuple.parse needs a string, but got 1.2'],
  [() => Tuple.parse('', 'Number'), 'Tuple.parse needs a function, but got "Number"'],
  [() => Tuple.of(1).at('0'), 'at needs a whole number, but got "0"'],
  [() => Tuple.of(1).compareTo([1]), 'compareTo needs a Tuple, but got an array of 1'],
  [() => Tuple.of(true).compareTo(Tuple.of(1)), 'cannot compare true with 1'],
  [() => Tuple.of(2) < Tuple.of(10), 'order tuples with compareTo'],
])('misuse %# names its cause', (misuse, message) => {
  expect(misuse).toThrow(message)
})

describe('compareTo is a total order', () => {
  const part = fc.constantFrom(0, 0, 1, -1, 1n, 2.5, 'a', 'rc', '', NaN, null)
  const tuple = fc.array(part, { maxLength: 3 }).map(Tuple.from)
  const holds = (law) => fc.assert(fc.property(tuple, tuple, tuple, law), { numRuns: 5000 })

  test('reflexive and antisymmetric', () => {
    holds((a, b) => a.compareTo(a) === 0 && a.compareTo(b) === -b.compareTo(a))
  })

  test('transitive', () => {
    holds((a, b, c) => a.compareTo(b) > 0 || b.compareTo(c) > 0 || a.compareTo(c) <= 0)
  })

  test('blind to trailing zeros, and the order of compare', () => {
    holds((a, b) => a.push(0).compareTo(b) === compare(a, b))
  })
})
