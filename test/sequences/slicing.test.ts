import { from, range } from 'facets-ts'
import { expect, test } from 'vitest'
import { refusesArguments } from './support.js'

const s = from([1, 2, 3])

refusesArguments([
  [() => s.take(1.5), RangeError, 'take needs a whole number of 0 or more, but got 1.5'],
  [() => s.drop('1'), TypeError, 'drop needs a whole number of 0 or more, but got "1"'],
  [
    () => s.selectFrom(Boolean, { inclusiv: true }),
    TypeError,
    'selectFrom has no option inclusiv: it takes inclusive',
  ],
  [() => s.selectUntil(Boolean, true), TypeError, 'selectUntil needs an object of options'],
])

test.each([0, 1, 3, 4, Infinity])('take and drop cut the elements in two at %d', (count) => {
  expect(s.take(count).toArray()).toEqual([1, 2, 3].slice(0, count))
  expect(s.drop(count).toArray()).toEqual([1, 2, 3].slice(count))
})

const isBig = (n) => n > 5
const isSmall = (n) => n <= 5

// biome-ignore format: a table reads best with one row a line
test.each([
  ['takeWhile', isSmall, undefined, [1], [1, 2]],
  ['dropWhile', isSmall, undefined, [9, 2, 8, 3], []],
  ['selectWhile', isSmall, undefined, [1], [1, 2]],
  ['selectWhile', isSmall, { inclusive: true }, [1, 9], [1, 2]],
  ['selectUntil', isBig, undefined, [1, 9], [1, 2]],
  ['selectUntil', isBig, { inclusive: false }, [1], [1, 2]],
  ['selectUntilLast', isBig, undefined, [1, 9, 2, 8], []],
  ['selectUntilLast', isBig, { inclusive: false }, [1, 9, 2], []],
  ['selectFrom', isBig, undefined, [9, 2, 8, 3], []],
  ['selectFrom', isBig, { inclusive: false }, [2, 8, 3], []],
])('%s(%o, %o) cuts at a big number, if there is one', (name, test, options, cut, uncut) => {
  expect(from([1, 9, 2, 8, 3])[name](test, options).toArray()).toEqual(cut)
  expect(from([1, 2])[name](test, options).toArray()).toEqual(uncut)
})

test.each([
  ['dropWhile', isSmall],
  ['selectFrom', isBig],
])('%s stops testing once it has started', (name, passes) => {
  const tested = []
  const watching = (n, index) => tested.push(index) && passes(n)
  expect(range(4)[name](watching).first(3)).toEqual([6, 7, 8])
  expect(tested).toEqual([0, 1, 2])
})
