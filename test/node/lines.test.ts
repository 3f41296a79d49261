import { Readable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { jsonLines, jsonLinesAsync, lines, linesAsync } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { encoders, file, folder, outcome } from './support.js'

const latin1 = (text) => Buffer.from(text, 'latin1')

describe.each([
  ['plain', lines, jsonLines],
  ['async', linesAsync, jsonLinesAsync],
])('%s readers', (kind, readLines, readJson) => {
  const read = (content, options?) => outcome(readLines(file(content, 'data.txt'), options))
  const parse = (content, options?) => outcome(readJson(file(content, 'data.jsonl'), options))

  test.each([
    ['', []],
    ['\ufeff', []],
    ['a', ['a']],
    ['\n', ['']],
    ['\r', ['']],
    ['a\nb\r\nc\rd', ['a', 'b', 'c', 'd']],
    ['a\n\r\n\r b \n', ['a', '', '', ' b ']],
    ['a\u2028b\u0085c\n', ['a\u2028b\u0085c']],
    ['\ufeffa\n\ufeffb', ['a', '\ufeffb']],
  ])('splits %j', async (text, values) => {
    expect(await read(text)).toEqual({ values })
  })

  test.each(Object.keys(encoders))('detects %s', async (name) => {
    const values = ['Zürich: 5 €', '„Gruß“, coração, jäääär']
    expect(await read(encoders[name](values.join('\r\n')))).toEqual({ values })
  })

  test.each(Object.keys(encoders))('reads %s across many buffers', async (name) => {
    const values = Array.from({ length: 150_000 }, (_, index) => `Zürich ${index}`)
    expect((await read(encoders[name](values.join('\r\n')))).values.join()).toBe(values.join())
  })

  test('a named encoding overrules what is detected', async () => {
    expect(await read(latin1('\xc3\xa9\x80'), { encoding: 'latin1' })).toEqual({ values: ['Ã©€'] })
    expect(await read(latin1('\xa3\xf3d\x9f'), { encoding: 'windows-1250' })).toEqual({ values: ['Łódź'] })
    expect(await read(latin1('\x93\x8c\x8b\x9e'), { encoding: 'shift_jis' })).toEqual({ values: ['東京'] })
    expect(await read(encoders['UTF-16BE with a mark']('é'), { encoding: 'utf-16' })).toEqual({
      values: ['é'],
    })
  })

  test.each([
    [
      'a stray byte in UTF-8',
      'caf\xc3\xa9\r\nok\r\ncaf\xe9\r\n',
      ['café', 'ok'],
      /^line 3: .*began as UTF-8.*encoding:/,
    ],
    [
      'UTF-8 in Windows-1252',
      'caf\xe9\ncaf\xc3\xa9\n',
      ['café'],
      /^line 2: .*not UTF-8 throughout.*encoding:/,
    ],
    ['Cyrillic', 'a\n\xcc\xee\xf1\xea\xe2\xe0\n', ['a'], /^line 2: .*nor does it read as Windows-1252/],
    ['Shift JIS', 'a\n\x83e\x83X\x83g\n', ['a'], /^line 2: .*nor does it read as Windows-1252/],
    ['half a code unit', '\xff\xfea\0\n\0b', ['a'], /^line 2: .*not valid utf-16le/],
    ['UTF-32', '\xff\xfe\0\0a\0\0\0', [], /^line 1: .*UTF-32/],
    ['a workbook', 'PK\x03\x04\x14\0', [], /^line 1: .*workbook/],
  ])('refuses %s after the good lines', async (_name, bytes, values, error) => {
    expect(await read(latin1(bytes))).toEqual({ values, error: expect.stringMatching(error) })
  })

  test('a line may be as long as maxRecordBytes, and no longer', async () => {
    expect(await read('éé\r\nabcd\nééa\nb', { maxRecordBytes: 4 })).toEqual({
      values: ['éé', 'abcd'],
      error: 'line 3: the line is longer than 4 bytes. To allow more, pass { maxRecordBytes: 16 }',
    })
  })

  test('reads a line of many chunks', async () => {
    const long = 'é'.repeat(3_000_000)
    expect((await read(`a\n${long}\nb`)).values.map((line) => line.length)).toEqual([1, long.length, 1])
  })

  test('each run reads the file anew, and building reads nothing', async () => {
    const name = `${kind}-later.txt`
    const sequence = readLines(pathToFileURL(`${folder}/${name}`))
    expect(await sequence.take(0).toArray()).toEqual([])
    expect((await outcome(sequence)).error).toMatch(/ENOENT.*later\.txt/)
    file('a', name)
    expect(await sequence.toArray()).toEqual(['a'])
    file('b', name)
    expect(await sequence.toArray()).toEqual(['b'])
  })

  test('names a folder', async () => {
    expect((await outcome(readLines(folder))).error).toBe(`${folder} is a folder, not a file`)
  })

  test('refuses bad arguments at the call', () => {
    expect(() => readLines(42)).toThrow(/needs a path.* but got 42/)
    expect(() => readLines('a', null)).toThrow(/needs an object of options/)
    expect(() => readLines('a', { encoding: 'utf-9' })).toThrow(/encoding needs the name of an encoding/)
    expect(() => readLines('a', { maxRecordBytes: 0 })).toThrow(/maxRecordBytes needs a whole number/)
    expect(() => readLines('a', { encodng: 'utf-8' })).toThrow(/has no option encodng/)
  })

  test('JSON Lines passes over blank lines, and counts them', async () => {
    expect(await parse('{"a":1}\n\n  \nnull\r\n[1]\n{"a":\n2')).toEqual({
      values: [{ a: 1 }, null, [1]],
      error: expect.stringMatching(/^line 6: bad JSON/),
    })
  })

  test('JSON Lines tells a document from records', async () => {
    expect((await parse('[\n1\n]')).error).toMatch(/^line 1: bad JSON.*one document over many lines/)
  })

  test('the records before a bad line can be taken', async () => {
    expect(await readJson(file('1\n2\n{\n')).take(2).toArray()).toEqual([1, 2])
  })

  test('JSON integers are never rounded in silence', async () => {
    const exact =
      '[9007199254740991, 0.12345678901234567891, " 9007199254740993", "\\" 9007199254740993", 1e21]'
    const text = `${exact}\n{"id":-9007199254740993}`
    const first = JSON.parse(exact)
    expect(await parse(text)).toEqual({
      values: [first],
      error: expect.stringMatching(/^line 2: -9.*bigIntegers/),
    })
    expect(await parse(text, { bigIntegers: 'text' })).toEqual({
      values: [first, { id: '-9007199254740993' }],
    })
    expect(await parse(text, { bigIntegers: 'round' })).toEqual({ values: [first, { id: -(2 ** 53) }] })
  })
})

test('an error carries the file and the line', () => {
  const path = file('1\nx', 'bad.jsonl')
  const message = expect.stringContaining(`${path}, line 2: `)
  expect(() => jsonLines(path).toArray()).toThrow(expect.objectContaining({ file: path, line: 2, message }))
})

describe('gzip', () => {
  const many = Array.from({ length: 50_000 }, (_, index) => `line ${index}`)
  const packed = gzipSync(`${many.join('\n')}\n`)

  test('is unpacked from a file or a stream, in any number of members', async () => {
    expect(await linesAsync(file(packed, 'log.gz')).toArray()).toEqual(many)
    expect(await linesAsync(Readable.from([packed, gzipSync('more')])).toArray()).toEqual([...many, 'more'])
  })

  test('is refused by the plain readers, which name the async ones', () => {
    expect(() => lines(file(packed, 'log.gz')).first()).toThrow(/log\.gz.*gzip.*linesAsync/)
  })

  test('is an error when cut short or damaged', async () => {
    const { values, error } = await outcome(linesAsync(file(packed.subarray(0, 50_000), 'log.gz')))
    expect(values).toEqual(many.slice(0, values.length))
    expect(error).toMatch(`line ${values.length + 1}: the gzip data is damaged or cut short`)
    const damaged = Buffer.from(packed).fill(0xff, 20, 40)
    expect((await outcome(linesAsync(file(damaged, 'log.gz')))).error).toMatch(/gzip data is damaged/)
  })
})

test('a stream may hold text, even cut inside a character, but no other values', async () => {
  expect(await linesAsync(Readable.from(['a\ud83c', '\udf50\nb'])).toArray()).toEqual(['a🍐', 'b'])
  await expect(linesAsync(Readable.from([{}])).toArray()).rejects.toThrow(/bytes or text, but got an object/)
})
