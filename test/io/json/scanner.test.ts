import { configure } from 'facets-ts'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { jsonRecords } from '../../../src/io/json/lines.js'
import { pick, selectionOf } from '../../../src/io/json/selection.js'
import {
  damaged,
  damages,
  exactly,
  inexactNumerals,
  jsonTexts,
  onlyLists,
  outcomeOf,
  pieceSizes,
} from './support.js'

const texts = jsonTexts(fc.constantFrom('', '', '', '', ' ', '\t'), inexactNumerals)
const bigIntegers = fc.constantFrom(undefined, 'text', 'round')
const lineEnds = fc.constantFrom('\n', '\n', '\r\n', '\r', '\n\n')

/** Without `only`, every line goes to `JSON.parse`. */
function expectSameAsPlain(bytes, only, options, sizes?) {
  const [scanned, plain] = [only, undefined].map((only) => {
    const rejects = []
    const onReject = ({ line, text, error }) => rejects.push([line, text, error.message])
    return {
      ...outcomeOf(jsonRecords, bytes, { ...options, encoding: 'utf-8', only, onReject }, sizes),
      rejects,
    }
  })
  const values = plain.values.map((value) => pick(value, selectionOf(only)))
  expect(exactly(scanned)).toBe(exactly({ ...plain, values }))
}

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
