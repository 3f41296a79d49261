import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { pick, selectionOf } from '../../../src/io/formats/json/selection.js'
import {
  damaged,
  damages,
  exactly,
  jsonDocuments,
  jsonTexts,
  onlyLists,
  outcomeOf,
  pieceSizes,
} from './support.js'

const read = (content, options?, sizes?) => outcomeOf(jsonDocuments, content, options, sizes)
const texts = jsonTexts(fc.constantFrom('', '', '', ' ', '\n', '\r\n\t', '\r'))

/** The outcome must not depend on where the bytes are cut. */
function readAnyhow(content, options?) {
  const outcome = read(content, options)
  for (const size of [1, 2, 7]) expect(read(content, options, [size])).toEqual(outcome)
  return outcome
}

describe('on bytes cut at random', () => {
  test('values that follow one another give what JSON.parse gives', () => {
    const lists = fc.array(fc.oneof(texts.array, texts.value), { minLength: 1, maxLength: 4 })
    const property = fc.property(lists, pieceSizes, fc.option(onlyLists), (values, sizes, only) => {
      const expected = values
        .flatMap((text) => JSON.parse(text))
        .map((value) => pick(value, only && selectionOf(only)))
      expect(exactly(read(values.join('\n'), { only }, sizes))).toBe(exactly({ values: expected }))
    })
    fc.assert(property, { numRuns: 500 })
  })

  test('a damaged document is refused just when JSON.parse refuses it, always at the same place', () => {
    const parts = fc.tuple(texts.value, texts.array, texts.object)
    const property = fc.property(
      parts,
      damages,
      pieceSizes,
      fc.option(onlyLists),
      (part, damage, sizes, only) => {
        const inner = damaged(`${part[0]}, "data": {"items": ${part[1]}}, "after": ${part[2]}`, damage)
        const bytes = Buffer.concat([Buffer.from('[{"before": '), inner, Buffer.from('}]')])
        const options = { at: '0.data.items', only, encoding: 'utf-8', bigIntegers: 'round' }
        let items
        try {
          items = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))[0].data.items
        } catch {}
        const outcome = read(bytes, options, sizes)
        expect(exactly(outcome)).toBe(exactly(read(bytes, options)))
        if (!Array.isArray(items)) return void expect(outcome.error).toMatch(/^line \d+: /)
        const values = items.map((item) => pick(item, only && selectionOf(only)))
        expect(exactly(outcome)).toBe(exactly({ values }))
      },
    )
    fc.assert(property, { numRuns: 1500 })
  })
})

test.each([
  ['[1,]', 'line 1: bad JSON at column 4: expected a value, but found "]"'],
  ['[\r\n  {"a": NaN}]', 'line 2: bad JSON at column 9: expected a value, but found "NaN"'],
  ['[{"é":1}\r{"a":2}]', 'line 2: bad JSON at column 1: expected a comma or ], but found "{"'],
  ["{'a':1}", `line 1: bad JSON at column 2: expected a key in double quotes, but found "'a'"`],
  ['{"a" "b"}', 'line 1: bad JSON at column 6: expected a colon, but found a string'],
  ['["a, b\n"]', 'line 1: bad JSON at column 7: the line ends inside a string'],
  ['["C:\\data"]', 'line 1: bad JSON at column 5: the backslash starts no escape that JSON has'],
  ['["a\tb"]', 'line 1: bad JSON at column 4: the character "\\t" must be escaped in a string'],
  ['[{"a":1}\n\n', 'line 1: bad JSON at column 9: expected a comma or ], but the text ends'],
  ['01', 'line 1: bad JSON at column 1: expected a value, but found "01"'],
  ['truefalse', 'line 1: bad JSON at column 1: expected a value, but found "truefalse"'],
  [' \n', 'line 1: bad JSON at column 1: expected a value, but the text ends'],
])('the error for %j gives its line, column and cause', (text, error) => {
  expect(readAnyhow(text).error).toBe(error)
})

describe('at', () => {
  test.each([
    ['{"meta":{"items":[0]},"data":{"items":[1,2]},"items":[3]}', 'data.items'],
    ['{"data.items":[1,2]}', 'data.items'],
    ['{"d\\u0061ta, 1":[1,2]}', 'data, 1'],
    ['{"pages":[{"rows":[0]},{"rows":[1,2]}]}', 'pages.1.rows'],
    ['{"rows":[1]}\n{"rows":[]}{"rows":[2]}', 'rows'],
    ['{"rows":null,"id":1e400,"rows":[1,2]}', 'rows'],
    [`${'{"a":'.repeat(12)}[1,2]${'}'.repeat(12)}`, Array(12).fill('a').join('.')],
  ])('%s has its array at %s', (text, at) => expect(readAnyhow(text, { at })).toEqual({ values: [1, 2] }))

  test.each([
    [
      '{"a":[{"b":[]},{"c":[]}],"d":{"e":[]}}',
      'line 1: the document has no "rows". It has arrays at "a", "a.0.b", "d.e"',
    ],
    ['{"rows":{"all":[]}}', 'line 1: "rows" is an object, not an array. It has arrays at "rows.all"'],
    ['{"rows":[]}\n{"error":"busy"}', 'line 2: the document has no "rows". It holds no array'],
    ['[{"rows":[]}]', 'It is an array itself'],
    ['{"rows":[],"rows":[]}', '"rows" is given again at column 19'],
    [JSON.stringify({ ...Array(30).fill([]) }), '"19" and more'],
  ])('%s has no one array at rows', (text, error) => {
    expect(readAnyhow(text, { at: 'rows' }).error).toContain(error)
  })
})

test('a big number is refused, kept as text, rounded or rejected with its element', () => {
  const text = '[{"id":1},\n {"ids":[0,\n  9007199254740993]}, 2]'
  const error = expect.stringMatching(/^line 3: 9007199254740993 has .*column 3.*bigIntegers/)
  expect(readAnyhow(text)).toEqual({ values: [{ id: 1 }], error })
  expect(readAnyhow(text, { bigIntegers: 'text' }).values[1]).toEqual({ ids: [0, '9007199254740993'] })
  expect(readAnyhow(text, { bigIntegers: 'round' }).values[1]).toEqual({ ids: [0, 2 ** 53] })
  const rejects = []
  expect(read(text, { onReject: (reject) => rejects.push(reject) })).toEqual({ values: [{ id: 1 }, 2] })
  expect(rejects).toMatchObject([
    { file: 'test', line: 2, text: '{"ids":[0,\n  9007199254740993]}', error: { line: 3, column: 3 } },
  ])
})

test('bad JSON and bad bytes are not rejects, since the next element cannot be found for sure', () => {
  const options = { onReject() {}, encoding: 'utf-8' }
  expect(readAnyhow('[1, {, 2]', options).error).toMatch(/bad JSON/)
  expect(readAnyhow(Buffer.from('[1,"\xff",2]', 'latin1'), options)).toEqual({
    values: [1],
    error: expect.stringMatching(/^line 1: the bytes are not valid utf-8/),
  })
})

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeff["é",",\ufeff"]'), undefined, ['é', ',\ufeff']],
  ['UTF-16', Buffer.from('\ufeff["Ⱐ😀",1]', 'utf16le'), undefined, ['Ⱐ😀', 1]],
  ['Windows-1252', Buffer.from('["caf\xe9","\x80"]', 'latin1'), 'windows-1252', ['café', '€']],
  ['Shift JIS', Buffer.from('["\x95\x5c",1]', 'latin1'), 'shift_jis', ['表', 1]],
  ['ISO-2022-JP', Buffer.from('["\x1b$B$,$"\x1b(B",1]', 'latin1'), 'iso-2022-jp', ['があ', 1]],
])('%s is read', (_name, bytes, encoding, values) =>
  expect(readAnyhow(bytes, { encoding })).toEqual({ values }),
)

test('maxRecordBytes limits an element, and not a line', () => {
  expect(readAnyhow(`[${Array(50).fill('"éé"')}]`, { maxRecordBytes: 6 }).values).toHaveLength(50)
  expect(readAnyhow('["éé","ééé"]', { maxRecordBytes: 6 })).toEqual({
    values: ['éé'],
    error: expect.stringContaining('the value at column 7 is longer than 6 bytes'),
  })
})

test('elements that are longer than a chunk, or very deep, are read', () => {
  const long = { text: 'é, '.repeat(60_000), list: Array.from({ length: 30_000 }, (_, id) => ({ id })) }
  expect(exactly(read(JSON.stringify([long, 1, long])))).toBe(exactly({ values: [long, 1, long] }))
  expect(read(`[${'['.repeat(20_000)}${']'.repeat(20_000)},1]`).values).toHaveLength(2)
})
