import { equal, from, hashCode, matches, range, upto } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const day = (number) => new Date(2024, 0, number)

describe('what a range answers from its bounds is what its elements give', () => {
  const tenths = fc.integer({ min: -40, max: 40 }).map((n) => n / 10)
  const whole = fc.integer({ min: -12, max: 12 })
  const ofNumbers = (number) =>
    fc.tuple(fc.constantFrom(range, upto), number, number, number.filter(Boolean), number)
  const ofText = (letters) => {
    const text = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 2 })
    return fc.tuple(fc.constant(upto), text, text, fc.constantFrom(1, 1, 2, 30), text)
  }

  test.each([
    ['whole numbers', ofNumbers(whole)],
    ['fractions', ofNumbers(tenths)],
    ['small letters', ofText('abyz')],
    ['capitals', ofText('ABZ')],
    ['digits', ofText('0129')],
    ['mixed text', ofText('aZ9-')],
  ])('for %s', (_, cases) => {
    const law = ([make, begin, end, step, probe], count) => {
      const answers = (items) => [
        [items.includes(probe), items.excludes(probe), items.includes(null), items.isEmpty(), items.count()],
        [items.min(), items.max(), items.minmax(), items.min(count), items.max(count)],
        [items.last(), items.last(count), items.reverse().toArray()],
        typeof begin === 'number' && items.sum(),
      ]
      const bounded = make(begin, end, step)
      const elements = [...bounded]
      expect(answers(bounded)).toEqual(answers(from(elements)))
      expect(elements.filter((element) => !bounded.includes(element))).toEqual([])
    }
    fc.assert(fc.property(cases, fc.nat(4), law), { numRuns: 300 })
  })
})

test('a long or endless range answers at once', () => {
  const long = upto(1, 1e15)
  expect([long.max(), long.max(2), long.last(2), long.minmax()]).toEqual([
    1e15,
    [1e15, 1e15 - 1],
    [1e15 - 1, 1e15],
    [1, 1e15],
  ])
  expect([long.includes(0.5), long.sum(), long.reverse().first()]).toEqual([
    false,
    5.000000000000005e29,
    1e15,
  ])
  expect([range(1).includes(0), range(1).excludes(1e15), range(1).min(), range(1).min(2)]).toEqual([
    false,
    false,
    1,
    [1, 2],
  ])
  expect([range(0, null, -2).max(), range(0, -Infinity, -2).includes(-3)]).toEqual([0, false])
  const words = upto('a', 'zzzzzzzzzz')
  expect([words.max(), words.last(2), words.includes('B')]).toEqual([
    'zzzzzzzzzz',
    ['zzzzzzzzzy', 'zzzzzzzzzz'],
    false,
  ])
})

test.each(['max', 'minmax', 'last', 'reverse', 'sum', 'toArray', 'sort', 'toSet'])(
  'an endless range refuses %s',
  (operation) => {
    expect(() => range(1)[operation]()).toThrow(
      new RangeError(
        `${operation} would never finish, as range(1, Infinity) has no end: write range(0, 1) to count from 0, or use take first`,
      ),
    )
    expect(() => upto('a', null)[operation]()).toThrow(RangeError)
  },
)

test('a bad argument is refused as by any sequence', () => {
  expect(() => upto(1, 3).last(-1)).toThrow('last needs a whole number')
  expect(() => upto(1, 3).max(1.5)).toThrow('max needs a whole number')
})

test('ranges are equal if their bounds, steps and kinds are', () => {
  const all = () => [
    ...[upto(1, 5), range(1, 5), range(1, 6), upto(1, 5, 2), upto('1', '5'), upto(null, 5), upto(1, null)],
    ...[upto(new Date(1), new Date(5)), upto(null, 'null'), upto('null', null), from([1, 2, 3, 4, 5])],
  ]
  const [ours, theirs] = [all(), all().slice(0, -1)]
  for (const [index, other] of theirs.entries()) {
    expect([...ours.keys()].filter((at) => equal(ours[at], other))).toEqual([index])
    expect(hashCode(other)).toBe(hashCode(ours[index]))
  }
  expect(equal(range(1), range(1, null))).toBe(true)
})

// The cases without a step are as Ruby 3.1 gives them.
test.each([
  [upto(1, 9), upto(2, 3), true],
  [upto(1, 9), upto(0, 3), false],
  [upto(1, 5), range(1, 6), true],
  [range(1, 5), range(1, 5), true],
  [range(1, 5), upto(1, 5), false],
  [range(1, 5), upto(1, 4.5), true],
  [upto(1, 5), range(1, 5.5), false],
  [upto(1, 5), range(3, 3), false],
  [upto(1, 5), upto(4, 2), false],
  [upto(1, null), upto(2, null), true],
  [range(1), upto(2, null), false],
  [upto(null, 5), upto(null, 4), true],
  [upto(1, null), upto(null, 4), false],
  [upto('a', 'f'), upto('b', 'c'), true],
  [upto('a', 'f'), upto(null, 'c'), false],
  [upto(1, 9), upto('2', '3'), false],
  [upto(day(1), null), range(day(2), null), true],
  [range(day(1), day(9)), upto(day(2), day(9)), false],
  [upto(1, 9), range(9, 0, -1), true],
  [range(9, 1, -1), upto(1, 3), false],
])('%s covers %s: %s', (outer, inner, expected) => expect(outer.covers(inner)).toBe(expected))

test('as a pattern, a range does not match a range within it, as in Ruby', () => {
  expect(matches(upto(1, 9), upto(2, 3))).toBe(false)
})

test('a range may lack a bound', () => {
  const values = [-Infinity, -1, 0n, 1, NaN, null, '0', 'fig', 'plum']
  const matched = (pattern) => from(values).grep(pattern).toArray()
  expect([range(null, 0), upto(-Infinity, 0), upto(null, 'fig'), upto('g', null)].map(matched)).toEqual([
    [-Infinity, -1],
    [-Infinity, -1, 0n],
    ['0', 'fig'],
    ['plum'],
  ])
  const low = upto(null, 1)
  expect([low.begin, low.max(), low.includes(0.5), low.count(), low.isEmpty()]).toEqual([
    -Infinity,
    1,
    true,
    Infinity,
    false,
  ])
  expect(() => low.min()).toThrow('min needs a range that begins')
  expect(() => low.first()).toThrow('cannot step through upto(-Infinity, 1)')
  expect([upto('Zz', null).first(3), upto('b', null).min()]).toEqual([['Zz', 'AAa', 'AAb'], 'b'])
})

test('a range of dates is a pattern, and keeps its own copy of them', () => {
  const [first, last] = [day(2), day(4)]
  const [closed, open] = [upto(first, last), range(first, last)]
  last.setFullYear(1999)
  const days = [1, 2, 4, 5, NaN].map(day)
  const matched = (pattern) =>
    from([...days, day(3).getTime()])
      .grep(pattern)
      .toArray()
  expect([closed, open, range(day(5)), range(null, first)].map(matched)).toEqual([
    [day(2), day(4)],
    [day(2)],
    [day(5)],
    [day(1)],
  ])
  expect([closed.minmax(), closed.includes(day(3)), upto(day(4), day(2)).min()]).toEqual([
    [day(2), day(4)],
    true,
    undefined,
  ])
  for (const refused of [() => closed.toArray(), () => closed.count(), () => open.max()])
    expect(refused).toThrow('cannot step through')
})

test.each([
  [() => upto(null, null), 'upto needs at least one bound'],
  [() => upto(undefined, 5), 'upto needs a finite number to start at'],
  [() => upto(undefined, 'a'), 'upto needs a string or null to start at'],
  [() => range(Infinity, 5), 'range needs a finite number to start at'],
  [() => upto(day(1), 5), 'upto needs a Date or null for each bound'],
  [() => upto(day(1), day(NaN)), 'upto needs a valid Date'],
  [() => range(day(1), day(2), 1000), 'range needs no step for dates'],
])('misuse %# names its cause', (misuse, message) => expect(misuse).toThrow(message))

test('range and upto refuse a fourth argument', () => {
  expect(() => range(0, 9, 1, 2)).toThrow('range cannot use 2 as argument 4')
  expect(() => upto(0, 9, 1, 2)).toThrow('upto cannot use 2 as argument 4')
})
