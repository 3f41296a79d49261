import { matches, ValueSet } from 'facets-ts'
import { expect, test } from 'vitest'

class Fruit {}
class Pear extends Fruit {}

function Legacy() {}
Legacy.prototype.describe = () => 'a class from before classes'

function isEven(value) {
  return value % 2 === 0
}

test.each([
  ['a RegExp', /1/, ['1', 'a1'], ['a', 1, null]],
  ['a class', Fruit, [new Fruit(), new Pear()], [{}, Fruit, null]],
  ['a built-in class', Date, [new Date()], [0]],
  ['a function with methods', Legacy, [new Legacy()], [{}]],
  ['String', String, ['', Object('a')], [1]],
  ['Number', Number, [0, NaN], ['1', 1n]],
  ['BigInt', BigInt, [0n], [1]],
  ['Symbol', Symbol, [Symbol.iterator], ['a']],
  ['Boolean', Boolean, [true, 1, 'a'], [false, 0, '']],
  ['an object with hasInstance', { [Symbol.hasInstance]: isEven }, [2], [1]],
  ['a Set', new Set([1, [2]]), [1, [2]], [2, [3]]],
  ['a ValueSet', new ValueSet([[2]]), [[2]], [2]],
  ['a plain function', isEven, [0, 2], [1]],
  ['an arrow function', (text) => text.length, ['a'], ['']],
  ['a structure', { a: [1] }, [{ a: [1] }], [{ a: [1], b: 2 }]],
  ['NaN', NaN, [NaN], ['a']],
  ['null', null, [null], [undefined]],
])('%s as a pattern', (_, pattern, fitting, others) => {
  expect(fitting.map((value) => matches(pattern, value))).toEqual(fitting.map(() => true))
  expect(others.map((value) => matches(pattern, value))).toEqual(others.map(() => false))
})

test('lastIndex is neither read nor moved', () => {
  const pattern = Object.assign(/a/g, { lastIndex: 5 })
  expect([matches(pattern, 'a'), matches(pattern, 'a'), pattern.lastIndex]).toEqual([true, true, 5])
})

test('a promise never passes as a match', () => {
  expect(() => matches(() => Promise.reject(new Error('late')), 1)).toThrow(
    'matches cannot wait for a promise',
  )
})

test('a RegExp refuses an object, in which it could find nothing', () => {
  expect(() => matches(/ERROR/, { level: 'ERROR' })).toThrow('as in (row) => /ERROR/.test(row.name)')
})
