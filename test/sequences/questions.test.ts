import { from, range, upto } from 'facets-ts'
import { expect, test } from 'vitest'

const s = from([1, 2, 3])

test('undefined is a pattern like any other', () => {
  expect([
    from([0]).any(undefined),
    from([undefined]).all(undefined),
    from([undefined, 1]).count(undefined),
  ]).toEqual([false, true, 1])
})

test.each(['all', 'any', 'none', 'one'])('%s with no pattern does not take a promise for true', (name) => {
  expect(() => s.map(async () => false)[name]()).toThrow(`${name} cannot wait for a promise`)
})

test.each([
  [[], { all: true, any: false, some: false, none: true, one: false }],
  [[1], { all: false, any: false, some: false, none: true, one: false }],
  [[5], { all: true, any: true, some: true, none: false, one: true }],
  [[1, 5], { all: false, any: true, some: true, none: false, one: true }],
  [[4, 5], { all: true, any: true, some: true, none: false, one: false }],
])('the questions about %j, for a test and for a range', (items, answers) => {
  for (const pattern of [(n) => n > 3, upto(4, 9)]) {
    expect(Object.keys(answers).map((name) => from(items)[name](pattern))).toEqual(Object.values(answers))
  }
})

test('with no pattern, only null, undefined and false fail', () => {
  expect(from([0, '', Number.NaN]).all()).toBe(true)
  expect(from([null, undefined, false]).none()).toBe(true)
  expect(from([null, 0, false]).one()).toBe(true)
})

test('includes and excludes compare by value, and take no pattern', () => {
  const values = from([{ id: 1 }, Number.NaN, 'a'])
  const sought = [{ id: 1 }, Number.NaN, /a/, String, undefined]
  expect(sought.map((value) => values.includes(value))).toEqual([true, true, false, false, false])
  expect(sought.map((value) => values.excludes(value))).toEqual([false, false, true, true, true])
})

test('isEmpty, hasOnlyOne and allSame count missing elements too, and end on an endless sequence', () => {
  const sources = [[], [undefined], [null, null], [undefined, null], range(0)]
  expect(sources.map((items) => from(items).isEmpty())).toEqual([true, false, false, false, false])
  expect(sources.map((items) => from(items).hasOnlyOne())).toEqual([false, true, false, false, false])
  expect(sources.map((items) => from(items).allSame())).toEqual([true, true, true, false, false])
})
