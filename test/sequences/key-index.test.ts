import { equal, from, ValueMap, ValueSet } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { KeyIndex } from '../../src/sequences/stages/keys/key-index.js'
import { KeySet } from '../../src/sequences/stages/keys/key-set.js'
import { nextOriginKey, originsOf, setOrigin, withoutOrigins } from '../../src/support/origin.js'
import { edges, holds, listOf, numbers } from './generators.js'

describe('the index of keys', () => {
  const leaf = fc.oneof(
    fc.constantFrom(
      ...edges,
      '1',
      '0',
      '__proto__',
      'toString',
      1n,
      null,
      undefined,
      true,
      2 ** 20,
      0.5,
      Boolean,
    ),
    fc.nat(40).map((n) => new Date(n < 40 ? n * 6e10 : NaN)),
    fc.nat(3).map((n) => new Date(n)),
    fc.nat(1).map((n) => ({ n })),
  )
  const custom = fc
    .nat(1)
    .map((n) => Object.assign([n], { equals: (other) => 'equals' in other, hashCode: () => 0 }))
  const key = fc.oneof(
    leaf,
    custom,
    fc.array(fc.oneof(leaf, fc.array(fc.nat(1), { maxLength: 1 })), { maxLength: 2 }),
    listOf(fc.nat(1), 5),
  )

  function expectSameAsValueMap(keys) {
    const index = new KeyIndex()
    const plain = new ValueMap()
    for (const each of keys) {
      expect(index.numberOf(each, false)).toBe(plain.get(each) ?? -1)
      if (!plain.has(each)) plain.set(each, plain.size)
      expect(index.numberOf(each)).toBe(plain.get(each))
    }
  }

  test('numbers keys as a ValueMap would', () => holds(listOf(key), expectSameAsValueMap))

  test('numbers records as a ValueMap would, whatever the order of their fields', () => {
    const mark = Symbol('mark')
    const names = ['a', 'b', 'c', 'd', 'e', mark]
    const value = fc.oneof({ weight: 20, arbitrary: fc.constantFrom(0, -0, '0', NaN, undefined) }, leaf)
    const recordOf = (fields) => fc.tuple(...fields.map((name) => fc.tuple(fc.constant(name), value)))
    const lists = fc.subarray(names).chain((usual) => {
      const others = [
        usual.toReversed(),
        usual.slice(1),
        usual.slice(0, -1),
        [...usual, mark],
        [...usual, 'f'],
      ]
      const entries = fc.oneof({ weight: 5, arbitrary: recordOf(usual) }, ...others.map(recordOf))
      return listOf(entries.map(Object.fromEntries))
    })
    holds(lists, expectSameAsValueMap)
  })

  test('numbers records the same before and after there are too many to remember', () => {
    const records = Array.from({ length: 50_000 }, (_, n) => ({ a: n % 3, b: (n * 7_919) % 6_007 }))
    expect(from(records).uniq().count()).toBe(3 * 6_007)
  })

  test('a key set adds, finds and removes keys as a ValueSet would', () => {
    const texts = fc.constantFrom(
      '',
      'a',
      'b',
      'c',
      '7',
      '07',
      '1-2',
      '__proto__',
      ...[16, 17, 18, 20_000].map((length) => 'x'.repeat(length)),
    )
    const keys = listOf(fc.oneof(key, texts))
    holds(
      fc.tuple(keys, keys, fc.boolean(), fc.constantFrom(undefined, 1)),
      ([members, others, removes, capacity]) => {
        const [set, plain] = [new KeySet(capacity), new ValueSet()]
        for (const each of members) {
          expect(set.add(each)).toBe(!plain.has(each))
          plain.add(each)
        }
        for (const each of [...others, ...members, ...members])
          expect(set.has(each, removes)).toBe(removes ? plain.delete(each) : plain.has(each))
      },
    )
  })

  test('numbers strings the same before and after there are too many to be names', () => {
    const texts = Array.from({ length: 30_000 }, (_, n) => ((n * 7_919) % 12_007).toString(n % 2 ? 36 : 10))
    expect(equal(from(texts).uniq().toArray(), [...new Set(texts)])).toBe(true)
  })

  test('a key set keeps no origin of a record, and leaves the record its own', () => {
    const origin = { table: { fields: ['n'] } }
    const mark = Symbol('mark')
    const originKey = nextOriginKey()
    const record = fc.tuple(fc.nat(3), fc.boolean(), fc.constantFrom('none', 'stamp', 'key'))
    holds(listOf(record), (traits) => {
      const records = traits.map(([n, isMarked]) => (isMarked ? { n, [mark]: 1 } : { n }))
      const expected = from(records).uniq().toArray()
      const read = records.map((each, at) => {
        const copy = { ...each }
        if (traits[at][2] !== 'none') setOrigin(copy, origin, traits[at][2] === 'key' ? originKey : undefined)
        return copy
      })
      expect(
        from(read)
          .uniq()
          .map((each) => read.indexOf(each))
          .toArray(),
      ).toEqual(expected.map((each) => records.indexOf(each)))
      expect(read.map((each) => originsOf(each).length)).toEqual(
        traits.map((trait) => Number(trait[2] !== 'none')),
      )
      expect(read.flatMap((each) => originsOf(withoutOrigins?.(each) ?? each))).toEqual([])
    })
  })

  test('numbers whole keys the same, inside and outside its table of positions', () => {
    const limits = [5, 1_000, 30_000, 2 ** 21 + 2, 2 ** 33]
    const whole = fc.oneof(...limits.map((max) => fc.integer({ min: -1, max })))
    const mixed = fc.oneof(
      { arbitrary: whole, weight: 6 },
      numbers,
      whole.map(String),
      fc.tuple(whole, whole),
    )
    holds(listOf(mixed, 200), (keys) => expectSameAsValueMap([...keys, ...keys]))
  })

  test('keeps its numbers when it outgrows a table', () => {
    const many = Array.from({ length: 9_000 }, (_, n) => (n % 3 ? `k${n}` : `${n}`))
    const pairs = many.map((text, n) => [text, n * 300])
    expectSameAsValueMap(['__proto__', ...many, ...pairs, '__proto__', ...many, ...structuredClone(pairs)])
  })

  test('tells apart cyclic keys that are alike at the top, and finds equal ones', () => {
    const children = () => {
      const parent = { children: [] }
      parent.children = Array.from({ length: 40 }, (_, id) => ({ parent, about: { id } }))
      return parent.children
    }
    expect(
      from([...children(), ...children()])
        .tally()
        .values()
        .toArray(),
    ).toEqual(Array(40).fill(2))
  })

  test('ends on a key that contains itself', () => {
    const [a, b] = [[], []]
    a.push(a)
    b.push([b])
    expect(equal(a, b)).toBe(true)
    expect(from([a, b]).uniq().count()).toBe(1)
  })
})
