import { Readable } from 'node:stream'
import { csv, lines, linesAsync } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { encoders, file, outcome } from '../../node/support.js'

const latin1 = (text) => Buffer.from(text, 'latin1')

describe.each([
  ['lines', lines],
  ['linesAsync', linesAsync],
])('%s', (_, reader) => {
  const read = (content, options?) => outcome(reader(file(content, 'data.txt'), options))

  test.each(Object.keys(encoders))('reads %s across many buffers', async (name) => {
    const values = Array.from({ length: 150_000 }, (_, index) => `Zürich ${index}€`)
    expect((await read(encoders[name](values.join('\r\n')))).values.join()).toBe(values.join())
  })

  test.each([
    ['windows-1252', 'caf\xe9 \x80', 'café €'],
    ['latin1', '\xc3\xa9\x80', 'Ã©€'],
    ['windows-1250', 'Wroc\xb3aw', 'Wrocław'],
    ['shift_jis', '\x93\x8c\x8b\x9e', '東京'],
    ['utf-16le', 'a\0\xe9\0', 'aé'],
  ])('reads %s if it is named', async (encoding, bytes, text) => {
    expect(await read(latin1(bytes), { encoding })).toEqual({ values: [text] })
  })

  test.each([
    ['a code page', 'a\nWroc\xb3aw\n', ['a'], /^line 2: .*not valid utf-8.*encoding: 'windows-1252'/],
    ['a stray byte', 'caf\xc3\xa9\r\nok\r\ncaf\xe9\r\n', ['café', 'ok'], /^line 3: .*not valid utf-8/],
    ['UTF-16 with no mark', 'a\0b\0c\0', [], /^line 1: .*encoding: 'utf-16le'/],
    ['half a code unit', '\xff\xfea\0\n\0b', ['a'], /^line 2: .*not valid utf-16le/],
    ['UTF-32', '\xff\xfe\0\0a\0\0\0', [], /^line 1: .*UTF-32/],
    ['an archive', 'PK\x03\x04\x14\0', [], /^line 1: .*archive/],
  ])('refuses %s after the good lines', async (_name, bytes, values, error) => {
    expect(await read(latin1(bytes))).toEqual({ values, error: expect.stringMatching(error) })
  })
})

test.each(Object.keys(encoders).slice(1))('%s overrules the label', (name) => {
  for (const encoding of ['windows-1252', 'utf-8', 'utf-16le', 'shift_jis'])
    expect(lines(file(encoders[name]('Zürich')), { encoding }).toArray()).toEqual(['Zürich'])
})

test('bad bytes among the first rows are reported before any guess about those', () => {
  const path = file(latin1('Prices\n\nfruit;price\np\xeache;1\n'))
  expect(() => csv(path, { columns: { price: 'number' } }).first()).toThrow(/line 4: .*not valid utf-8/)
})

test('text in a stream is not decoded again', async () => {
  const read = linesAsync(Readable.from(['Łó', 'dź\n東京']), { encoding: 'windows-1250' })
  expect(await read.toArray()).toEqual(['Łódź', '東京'])
})
