import { equal, hashCode, Tuple } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ORIGINS } from '../../src/support/origin.js'
import { described, Money, nest, ring } from './arbitraries.js'

const tag = Symbol('tag')

function expectEqual(a, b) {
  expect([equal(a, b), equal(b, a), hashCode(a) === hashCode(b)]).toEqual([true, true, true])
}

function expectUnequal(a, b) {
  expect([equal(a, b), equal(b, a)]).toEqual([false, false])
}

test('a value equals its copy, and hashes alike', () => {
  fc.assert(
    fc.property(described, ({ build }) => expectEqual(build(), build())),
    { numRuns: 1000 },
  )
})

test('equal is the equivalence that the descriptions give, and hashCode agrees with it', () => {
  const law = (a, b) => (a.text === b.text ? expectEqual : expectUnequal)(a.build(), b.build())
  fc.assert(fc.property(described, described, law), { numRuns: 10_000 })
})

test.each([
  ['a hole and undefined', new Array(1), [undefined]],
  ['objects with and without a prototype', { a: 1 }, Object.assign(Object.create(null), { a: 1 })],
  ['symbol keys', { [tag]: [1] }, { [tag]: [1] }],
  [
    'maps keyed by structures',
    new Map([
      [[1], 'a'],
      [[2], 'b'],
    ]),
    new Map([
      [[2], 'b'],
      [[1], 'a'],
    ]),
  ],
  ['tuples of equal structures', Tuple.of([1], { a: new Date(0) }), Tuple.of([1], { a: new Date(0) })],
  [
    "records that differ only in their cells' text",
    { a: 1, [ORIGINS[0]]: { text: '1.0' } },
    { a: 1, [ORIGINS[1]]: { text: '1' } },
  ],
  ['a nested record with its origin, and one without', [{ a: [1], [ORIGINS[3]]: {} }], [{ a: [1] }]],
  ['NaN and zeros in typed arrays', Float64Array.of(NaN, 0), Float64Array.of(NaN, -0)],
  ['a cycle and its unrolling', ring('a'), ring('a', 'a', 'a')],
  ['a cycle and a path into it', ring('a', 'b'), { label: 'a', next: ring('b', 'a') }],
])('%s are equal', (_, a, b) => expectEqual(a, b))

test.each([
  ['a missing key and an undefined one', { a: undefined }, { b: undefined }],
  ['symbol keys with different values', { [tag]: 1 }, { [tag]: 2 }],
  ['an array and a typed array', [1], Uint8Array.of(1)],
  ['an array and an object like one', [1], { 0: 1, length: 1 }],
  ['a tuple and an array', Tuple.of(1), [1]],
  ['instances of a class with no superclass', ...[1, 2].map(() => new (class {})())],
  ['a value object and its fields', new Money(1), { cents: 1 }],
  ['sets that repeat different members', new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  ['cycles that differ in one label', ring('a', 'a'), ring('a', 'a', 'b')],
])('%s are not equal', (_, a, b) => expectUnequal(a, b))

test.each([
  ['arrays', (inner) => [inner]],
  ['objects', (inner) => ({ inner })],
  ['maps', (inner) => new Map([['inner', inner]])],
  ['sets', (inner) => new Set([inner])],
])('%s nested 30,000 deep do not overflow the stack', (_, wrap) => {
  const [one, copy, other] = [1, 1, 2].map((core) => nest(30_000, core, wrap))
  expectEqual(one, copy)
  expectUnequal(one, other)
  expect(hashCode(one)).not.toBe(hashCode(other))
})

test('a part that is shared 2¹⁰⁰ times over is visited once', () => {
  const doubled = () => nest(100, 1, (inner) => [inner, inner])
  expectEqual(doubled(), doubled())
})

test.each(['name', { a: 'structure' }])('maps that differ deep under the key %j are compared once', (key) => {
  const [a, b] = [1, 2].map((core) => nest(100, core, (inner) => new Map([[key, inner]])))
  expectUnequal(a, b)
})

test('values that are alike get different hashes', () => {
  const values = Array.from({ length: 100 }, (_, x) =>
    Array.from({ length: 25 }, (_, y) => [[x, y], { x, y }, [[x], [y]], `${x},${y}`]),
  ).flat(2)
  expect(new Set(values.map(hashCode)).size).toBeGreaterThan(values.length - 10)
})

test('flat records and arrays compare and hash as they do inside another value', () => {
  const leaf = fc.constantFrom(0, -0, 1, '1', Number.NaN, null, undefined, Boolean, [1], [1], { a: 1 })
  const name = fc.constantFrom('a', 'b', '1', '__proto__', Symbol.for('s'), Symbol.toStringTag)
  const flat = fc.oneof(
    fc.array(fc.tuple(name, leaf), { maxLength: 2 }).map(Object.fromEntries),
    fc.array(leaf, { maxLength: 2 }),
    fc.array(fc.nat(1), { maxLength: 1 }).map((items) => new Uint8Array(items)),
  )
  const agrees = (values) => {
    for (const a of values) {
      const same = values.filter((b) => equal(a, b))
      expect(same).toEqual(values.filter((b) => equal(new Map([[0, a]]), new Map([[0, b]]))))
      expect(new Set(same.map(hashCode)).size).toBe(1)
    }
  }
  fc.assert(fc.property(fc.array(flat, { minLength: 60, maxLength: 60 }), agrees), { numRuns: 20 })
})

test("a record's hash does not depend on the order or the number of its fields, or on what it inherits", () => {
  const fields = Array.from({ length: 150 }, (_, n) => [`field ${n}`, n])
  const hash = hashCode(Object.fromEntries(fields))
  expect(hashCode(Object.fromEntries(fields.toReversed()))).toBe(hash)
  const parent = Object.assign(Object.create(null), { inherited: 1 })
  expect(hashCode(Object.assign(Object.create(parent), Object.fromEntries(fields)))).toBe(hash)
})
