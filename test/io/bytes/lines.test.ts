import { Readable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { jsonLines, jsonLinesAsync, lines, linesAsync } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, folder, outcome } from '../../node/support.js'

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

  test('a lone CR does not end a line of JSON Lines', async () => {
    expect(await parse('{"a":\r1}\n2\r\n')).toEqual({ values: [{ a: 1 }, 2] })
    expect((await parse('1\r2\n')).error).toMatch(/^line 1: bad JSON/)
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
