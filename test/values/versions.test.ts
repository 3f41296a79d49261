import { compare, Tuple } from 'facets-ts'
import { expect, test } from 'vitest'

test.each([
  ['v1.0.0-rc1', [1, 0, 0, 'rc', 1]],
  [' 2.10\n', [2, 10]],
  ['1.0.0-1', [1, 0, 0, 'pre', 1]],
  ['1.2.3a4+build-7.1', [1, 2, 3, 'a', 4]],
  ['2024.01.09', [2024, 1, 9]],
])('the version %j has the parts %j', (text, parts) => {
  expect(Tuple.version(text).toArray()).toEqual(parts)
})

test('pre-releases sort before their release, and numbers as numbers', () => {
  const ordered = [
    '0.9',
    '1.0.0-alpha',
    '1.0.0-alpha.1',
    '1.0.0-rc1',
    '1.0-rc2',
    '1-rc3',
    '1.0.0-rc10',
    '1',
    '1.0.1',
    '1.2',
    '1.10',
  ]
  expect(ordered.toReversed().map(Tuple.version).sort(compare)).toEqual(ordered.map(Tuple.version))
})

test.each([
  ['1.2', ['1.2', '1.2.0'], ['1.2.1']],
  ['= 1.2', ['1.2.0'], ['1.1', '1.3']],
  ['==1.2', ['1.2.0'], ['1.1', '1.3']],
  ['!= 1.2', ['1.1', '1.3'], ['1.2.0']],
  ['< 2', ['1.9', '2.0.0-rc1'], ['2.0']],
  ['<= 2', ['1.9', '2.0'], ['2.0.1']],
  ['> 2', ['2.0.1'], ['2', '1']],
  ['>= 1.1 , < v2', ['1.1', '1.10'], ['1.0', '2']],
  ['~> 1', ['1', '1.9'], ['0.9', '2']],
  ['~> 1.2', ['1.2', '1.99', '1.3.0-rc1'], ['1.1.9', '1.2.0-rc1', '2.0.0-rc1', '2']],
  ['=~ 1.2.3', ['1.2.3', '1.2.10'], ['1.2.2', '1.3.0-rc1', '1.3']],
  ['~> 1.0.0', ['1', '1.0.9'], ['1.1']],
  ['~> 1.2.0.rc1', ['1.2.0.rc2', '1.2.5'], ['1.2.0.beta', '1.3']],
])('%j takes %j and not %j', (constraint, inside, outside) => {
  const versions = [...inside, ...outside]
  expect(versions.filter(Tuple.constraint(constraint))).toEqual(inside)
  expect(versions.filter((text) => Tuple.version(text).satisfies(constraint))).toEqual(inside)
})

test('a clause with no operator means =', () => {
  expect(Tuple.parseConstraint('1.2, ~>3')).toEqual([
    ['=', Tuple.of(1, 2)],
    ['~>', Tuple.of(3)],
  ])
})

test.each(['', 'v', 'latest', '1..2', '1.', '.1', '1,2', '1 2', '1.0+', '-1', '99999999999999999999'])(
  'the malformed version %j is quoted',
  (text) => {
    expect(() => Tuple.version(text)).toThrow(RangeError)
    expect(() => Tuple.version(text)).toThrow(`"${text}"`)
  },
)

test.each(['', 'about 1.2', '>=', '=> 1', '^1.2', '~1.2', '> 1,', '> 1 < 2', '1.*'])(
  'the malformed constraint %j is quoted',
  (text) => {
    for (const read of [Tuple.constraint, Tuple.parseConstraint, (it) => Tuple.of(1).satisfies(it)]) {
      expect(() => read(text)).toThrow(RangeError)
      expect(() => read(text)).toThrow(`"${text}"`)
    }
  },
)

test('a number is refused, because 1.10 would read as 1.1', () => {
  expect(() => Tuple.version(1.1)).toThrow(TypeError)
  expect(() => Tuple.constraint(1.1)).toThrow(TypeError)
})

test.each(['1-2-3', '1.2-3', '2024-01-09', '1.0.0-rc1', '1.2.3a'])(
  '%j equals itself, however it was read',
  (text) => {
    for (const tuple of [Tuple.parse(text), Tuple.version(text)])
      expect(['==', '>=', '<=', '!=', '<', '>'].filter((sign) => tuple.satisfies(`${sign} ${text}`))).toEqual(
        ['==', '>=', '<='],
      )
  },
)

test('hyphens between numbers are dividers, unless the version has dots', () => {
  const within = (constraint) =>
    ['1-2-2', '1-2-4', '1-3'].filter((text) => Tuple.parse(text).satisfies(constraint))
  expect(['>= 1-2-3', '< 1-2-3', '~> 1-2-3'].map(within)).toEqual([['1-2-4', '1-3'], ['1-2-2'], ['1-2-4']])
  expect(
    ['> 1.0.0-0', '> 1.0.0-1', '== 1+5.99999999999999999999'].map((it) =>
      Tuple.version('1.0.0').satisfies(it),
    ),
  ).toEqual([true, true, true])
})

test.each([new Date(0), true, [1], Tuple.of(1)])('a tuple comes before itself followed by %o', (part) => {
  expect([compare(Tuple.of('a'), Tuple.of('a', part)), compare(Tuple.of('a', part), Tuple.of('a'))]).toEqual([
    -1, 1,
  ])
})
