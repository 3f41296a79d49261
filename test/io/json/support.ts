import fc from 'fast-check'
import { expect } from 'vitest'
import { jsonFormat, jsonLinesFormat } from '../../../src/io/formats/json/format.js'
import { pick, selectionOf } from '../../../src/io/formats/json/selection.js'
import { readAll } from '../../../src/io/reading/run.js'

export const [jsonDocuments, jsonRecords] = [jsonFormat, jsonLinesFormat]

/** Reads bytes that arrive in pieces of the given sizes, over and over. */
export function outcomeOf(format, content, given = {}, sizes = [Infinity]) {
  const bytes = Buffer.from(content)
  function* open() {
    for (let at = 0, turn = 0; at < bytes.length; at += sizes[turn++ % sizes.length])
      yield bytes.subarray(at, at + sizes[turn % sizes.length])
  }
  const options = { ...given, only: given.only ?? undefined, format: format.name }
  const reading = { formats: [format], sources: [{ name: 'test', open }], options, context: {} }
  const values = []
  try {
    for (const batch of readAll(reading, new AbortController().signal)) values.push(...batch)
    return { values }
  } catch (error) {
    if (error.name !== 'ReadError') throw error
    return { values, error: error.message.replace('test, ', '') }
  }
}

/** A text that tells apart all that a program could: the order of keys, -0, and an own `__proto__` from a prototype. */
export const exactly = (value) =>
  JSON.stringify(value, (_, part) => {
    if (typeof part === 'number') return `number ${Object.is(part, -0) ? '-0' : part}`
    const isOdd =
      typeof part === 'object' &&
      part &&
      !Array.isArray(part) &&
      Object.getPrototypeOf(part) !== Object.prototype
    return part === undefined || isOdd ? 'not JSON' : part
  })

/** Without `only`, every line goes to `JSON.parse`. */
export function expectSameAsPlain(bytes, only, options, sizes?) {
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

export const names = [
  'a',
  'b',
  'ab',
  'long_name',
  'long_nbme',
  '',
  'é',
  'è',
  '\x7f',
  '__proto__',
  'toString',
  '7',
  'a.b',
  'q"',
]

const escaped = (text) =>
  text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
const quoted = (texts) =>
  fc.tuple(texts, fc.nat(7)).map(([text, way]) => (way === 0 ? `"${escaped(text)}"` : JSON.stringify(text)))

export const keys = quoted(fc.constantFrom(...names))
export const strings = quoted(
  fc.oneof(
    fc.string(),
    fc.string({ unit: 'binary', maxLength: 20 }),
    fc.constantFrom(
      'LAS',
      'LAX',
      'é',
      'è',
      'a, b',
      ',\ufeff',
      '\\',
      '"}',
      '\n',
      '\ud800',
      'a text of more than twelve',
    ),
  ),
)
export const numerals = fc.oneof(
  fc.integer().map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.stringMatching(/^-?(0|[1-9]\d{0,7})\.\d{1,10}$/),
  fc.constantFrom(
    '0',
    '-0',
    '-0.0',
    '1E2',
    '1e-400',
    '2e+3',
    '999999999999999',
    '9007199254740991',
    `1${'0'.repeat(21)}`,
  ),
)
export const inexactNumerals = fc.constantFrom('9007199254740993', '-12345678901234567890.5', '1e400')
export const words = fc.constantFrom('true', 'false', 'null')

/** JSON as text, since `JSON.stringify` never repeats a key or spells a value in a second way. */
export function jsonTexts(spaces, ...moreScalars) {
  const spaced = (texts) => fc.tuple(spaces, texts, spaces).map((parts) => parts.join(''))
  const listOf = (texts, open, close) =>
    fc
      .tuple(fc.array(texts, { maxLength: 5 }), spaces)
      .map(([items, space]) => open + items.join(',') + space + close)
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, numerals, strings, words, tie('object'), tie('array'), ...moreScalars),
    array: listOf(spaced(tie('value')), '[', ']'),
    object: listOf(
      fc.tuple(spaced(keys), spaced(tie('value'))).map((parts) => parts.join(':')),
      '{',
      '}',
    ),
  }))
}

/** Each replaces or inserts one byte, or deletes one. */
export const damages = fc.tuple(
  fc.nat(),
  fc.nat(1),
  fc.constantFrom(
    ...Array.from(Buffer.from('"\\,:[]{}0.-+eu \t\n\r\0\x1f/'), (code) => [code]),
    [],
    [0xff],
    [0xc3],
  ),
)

export function damaged(text, [position, deleted, inserted]) {
  const bytes = [...Buffer.from(text)]
  bytes.splice(position % (bytes.length + 1), deleted, ...inserted)
  return Buffer.from(bytes)
}

export const pieceSizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 900 })),
  { minLength: 1 },
)

const paths = fc
  .array(fc.constantFrom(...names), { minLength: 1, maxLength: 2 })
  .map((steps) => steps.join('.'))
export const onlyLists = fc.uniqueArray(fc.oneof(fc.constantFrom(...names), paths), {
  minLength: 1,
  maxLength: 8,
})
