import { configure } from 'facets-ts'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  damaged,
  damages,
  exactly,
  expectSameAsPlain,
  inexactNumerals,
  jsonRecords,
  jsonTexts,
  onlyLists,
  outcomeOf,
  pieceSizes,
} from './support.js'

const texts = jsonTexts(fc.constantFrom('', '', '', '', ' ', '\t'), inexactNumerals)
const bigIntegers = fc.constantFrom(undefined, 'text', 'round')
const lineEnds = fc.constantFrom('\n', '\n', '\r\n', '\r', '\n\n')

afterEach(() => {
  configure({ compile: true })
  vi.restoreAllMocks()
})

describe.each([true, false])('with compile: %s', (compile) => {
  test('lines of any shape, whole or damaged, give the values and the rejects that JSON.parse gives', () => {
    configure({ compile })
    const line = fc.tuple(
      fc.oneof(texts.object, texts.object, texts.value),
      fc.option(damages, { freq: 2 }),
      lineEnds,
    )
    const property = fc.property(
      fc.array(line, { minLength: 5 }),
      onlyLists,
      bigIntegers,
      pieceSizes,
      (lines, only, bigIntegers, sizes) => {
        const parts = lines.flatMap(([text, damage, end]) => [
          damage ? damaged(text, damage) : Buffer.from(text),
          Buffer.from(end),
        ])
        expectSameAsPlain(Buffer.concat(parts), only, { bigIntegers }, sizes)
      },
    )
    fc.assert(property, { numRuns: 400 })
  })

  test('ordinary lines never reach JSON.parse', () => {
    configure({ compile })
    const text =
      '{"a": -1.5e3, "b": {"c": "é", "d": [true, {"e": "\\n"}]}, "f": null}\r\n{"f":false}\n'.repeat(3000)
    const parse = vi.spyOn(JSON, 'parse')
    const { values } = outcomeOf(jsonRecords, text, { only: ['f', 'a', 'b.c'] })
    expect(parse).not.toHaveBeenCalled()
    expect(values.slice(-2)).toStrictEqual([{ f: null, a: -1500, b: { c: 'é' } }, { f: false }])
  })
})

test('no damage to a line passes for the shape that the scanner has learned', () => {
  const line = `{"a":1,"key":-0.5, "a_key_of_more_than_24_bytes" : {"é😀":[{"b":1e2}],"c":"x"},"${'k'.repeat(200)}":null}`
  const copies = Array.from({ length: Buffer.byteLength(line) }, (_, position) =>
    [[], [0x20], [0x22], [0x30], [0x7d], [0xa8]].map((inserted) => damaged(line, [position, 1, inserted])),
  )
  const lines = copies.flat().flatMap((copy) => [Buffer.from(`${line}\n`), copy, Buffer.from('\n')])
  expectSameAsPlain(Buffer.concat(lines), ['key', 'a_key_of_more_than_24_bytes.é😀', 'k'.repeat(200)], {})
})

test('fields are still found when there are too many keys to remember', () => {
  const lines = Array.from(
    { length: 6000 },
    (_, id) => `{"by":{"id${id}":{"n":${id}}},"id${id}":{"n":1,"m":2}}\n`,
  )
  expectSameAsPlain(lines.join(''), ['by.id5999.n', 'id5998.m', 'id0'], {})
})

test('any number of fields may be kept, in any combination', () => {
  const fields = Array.from({ length: 40 }, (_, index) => `f${index}`)
  const records = fc
    .sample(fc.subarray(fields), 1500)
    .map((some) => Object.fromEntries(some.map((name) => [name, name])))
  const text = records.map((record) => JSON.stringify(record)).join('\n')
  for (const count of [30, 31, 40]) expectSameAsPlain(text, fields.slice(0, count), {})
})

test.each([
  [['b', 'a'], '{"a":1,"b":2,"c":3}', '{"b":2,"a":1}'],
  [['a', 'b'], '{"b":null}', '{"b":null}'],
  [['a.b'], '{"a":{"b":1,"c":2},"a.b":3}', '{"a":{"b":1},"a.b":3}'],
  [['a.b', 'a', 'a.d'], '{"a":{"c":1}}', '{"a":{"c":1}}'],
  [['a.b'], '{"a":{"b":1},"a":{"c":2}}', '{"a":{}}'],
  [['a.b'], '{"a":[{"c":1}]}', '{"a":[{"c":1}]}'],
  [['__proto__.x', 'toString'], '{"__proto__":{"x":1,"y":2}}', '{"__proto__":{"x":1}}'],
  [['a'], '[{"b":1}]', '[{"b":1}]'],
])('only %j of %s is %s', (only, line, kept) => {
  const value = JSON.parse(kept)
  // The last line has no line end, and so takes the plain path.
  expect(exactly(outcomeOf(jsonRecords, `${line}\n${line}`, { only }))).toBe(
    exactly({ values: [value, value] }),
  )
})
