import { gzipSync } from 'node:zlib'
import { csvAsync, jsonLinesAsync, linesAsync } from 'facets-ts/io'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../../scripts/bundle.js'
import { outcome } from '../../node/support.js'

async function* inPieces(...pieces) {
  yield* pieces
}

describe.each([
  ['a File', (bytes) => new File([bytes], 'data.csv')],
  ['a Blob', (bytes) => new Blob([bytes])],
  ['a Response', (bytes) => new Response(bytes)],
  ['a web stream', (bytes) => new Blob([bytes]).stream()],
  [
    'a web stream that cannot be iterated',
    (bytes) => ({ getReader: () => new Blob([bytes]).stream().getReader() }),
  ],
  [
    'an async iterable of single bytes',
    (bytes) => inPieces(...Array.from(bytes, (byte) => Uint8Array.of(byte))),
  ],
])('%s', (_name, open) => {
  test.each([
    ['text', Buffer.from],
    ['gzip', gzipSync],
  ])('of %s gives lines, JSON and records', async (_form, pack) => {
    expect(await linesAsync(open(pack('é\r\n🍐'))).toArray()).toEqual(['é', '🍐'])
    expect(await jsonLinesAsync(open(pack('{"a":1}\n2'))).toArray()).toEqual([{ a: 1 }, 2])
    const prices = csvAsync(open(pack('fruit;price\npear;1,5\n')), { columns: { price: 'number' } })
    expect(await prices.toArray()).toEqual([{ fruit: 'pear', price: 1.5 }])
  })
})

test('a blob can be read again, and a response cannot', async () => {
  const [blob, response] = [linesAsync(new Blob(['a'])), linesAsync(new Response('a'))]
  expect([await blob.count(), await blob.count(), await response.count()]).toEqual([1, 1, 1])
  await expect(response.count()).rejects.toThrow('the response has already been read')
})

test('a response with no body is empty, and an error page is not read', async () => {
  expect(await linesAsync(new Response(null, { status: 204 })).toArray()).toEqual([])
  const missing = new Response('Not found', { status: 404 })
  Object.defineProperty(missing, 'url', { value: 'https://example.com/a.csv?token=secret' })
  await expect(csvAsync(missing).count()).rejects.toThrow('https://example.com/a.csv has the HTTP status 404')
})

test("an error has the file's name", async () => {
  await expect(jsonLinesAsync(new File(['1\n{'], 'a.jsonl')).count()).rejects.toThrow(/^a\.jsonl, line 2/)
})

test('a path is refused at the call', () => {
  expect(() => csvAsync('orders.csv')).toThrow('facets-ts/node takes a path')
})

test('text in a stream is not decoded a second time', async () => {
  for (const encoding of ['windows-1250', 'utf-16le', undefined]) {
    expect(await linesAsync(inPieces('Łó', '', 'dź\n東京'), { encoding }).toArray()).toEqual(['Łódź', '東京'])
  }
})

test('gzip that the runtime cannot read whole is an error, and never cut short in silence', async () => {
  const member = gzipSync('a\n')
  for (const parts of [[member, Buffer.alloc(9), member], [member.subarray(0, -3)], [member, 'junk']]) {
    expect((await outcome(linesAsync(new Blob(parts)))).error).toMatch('the gzip data is damaged')
  }
})

test('a stream of gzip that fails gives its own error', async () => {
  async function* failing() {
    yield gzipSync('a\nb\n').subarray(0, 12)
    throw new Error('connection lost')
  }
  await expect(linesAsync(failing()).count()).rejects.toThrow('connection lost')
})

test('the entry bundles for a browser, with nothing from Node', () => {
  expect(bundle("export * from 'facets-ts/io'")).not.toMatch(/["']node:|\bBuffer\b/)
})
