import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import {
  damaged,
  damages,
  exactly,
  expectSameAsPlain,
  inexactNumerals,
  jsonDocuments,
  numerals,
  outcomeOf,
  strings,
  words,
} from './support.js'

/** Enough for the shape to be compiled. */
const many = 2100

afterEach(() => vi.restoreAllMocks())

test('after many records of one shape, any line gives what JSON.parse gives', () => {
  const names = fc.constantFrom(
    'a',
    'b',
    '',
    'seven',
    '__proto__',
    '7',
    'a_key_of_more_than_24_bytes',
    '\\u0061',
  )
  const values = fc.oneof(numerals, strings, words, inexactNumerals, fc.constantFrom('{"a":1}', '[]', ' 1'))
  const shapes = fc.tuple(fc.array(names, { minLength: 1, maxLength: 5 }), fc.constantFrom('', ' '))
  const lines = fc.array(
    fc.tuple(fc.array(values, { minLength: 5, maxLength: 5 }), fc.option(damages, { freq: 2 })),
    { minLength: 150, maxLength: 150 },
  )
  const only = fc.uniqueArray(fc.oneof(names, fc.constant('b.a')), { minLength: 1 })
  const bigIntegers = fc.constantFrom(undefined, 'text', 'round')
  const property = fc.property(
    shapes,
    lines,
    only,
    bigIntegers,
    ([keys, space], lines, only, bigIntegers) => {
      const lineOf = (cells) =>
        `{${keys.map((key, at) => `"${key}":${space}${cells[at]}`).join(`,${space}`)}}`
      const usual = `\n${lineOf([1, 2, 3, 4, 5])}\n`
      const odd = lines.map(([cells, damage]) => (damage ? damaged(lineOf(cells), damage) : lineOf(cells)))
      // Usual lines go between the odd ones, or the shape would be dropped.
      const parts = [usual.slice(1).repeat(many), ...odd.flatMap((line) => [line, usual, usual.slice(1)])]
      expectSameAsPlain(Buffer.concat(parts.map((part) => Buffer.from(part))), only, { bigIntegers })
    },
  )
  fc.assert(property, { numRuns: 25, endOnFailure: true })
})

test('every byte of a key counts', () => {
  const line = '{"a":1,"seven":2,"a_key_of_more_than_24_bytes":3}'
  const copies = Array.from(line, (_, at) => `${damaged(line, [at, 1, [0x78]])}\n${line}\n`)
  expectSameAsPlain(`${line}\n`.repeat(many) + copies.join(''), Object.keys(JSON.parse(line)), {})
})

test('the shape may change in the middle of a document, and no key reaches the code', () => {
  const compile = vi.spyOn(globalThis, 'Function')
  const records = Array.from({ length: 4 * many }, (_, id) =>
    id < many ? { id, secret: 'x' } : { secret: id, n: 0 },
  )
  const values = records.map(({ secret }) => ({ secret }))
  expect(exactly(outcomeOf(jsonDocuments, JSON.stringify(records, null, 2), { only: ['secret'] }))).toBe(
    exactly({ values }),
  )
  const sources = compile.mock.calls.map((call) => call.at(-1))
  expect(sources.filter((source) => source.includes('getFloat64'))).toHaveLength(2)
  expect(sources.join()).not.toContain('secret')
})
