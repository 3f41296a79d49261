import { gzipSync } from 'node:zlib'
import { jsonAsync, jsonLinesAsync, read, sniff } from 'facets-ts/io'
import { json, jsonLines } from 'facets-ts/node'
import { expect, test } from 'vitest'
import { file } from '../../node/support.js'

const named = (name, content) => new File([content], name)
const dump = '{"page":1,"data":{"items":[{"n":1,"by":{"id":7,"name":"x"}},{"n":2}]}}'

test('every reader of documents takes at and only', async () => {
  const options = { at: 'data.items', only: ['by.id', 'n'] }
  const expected = [{ by: { id: 7 }, n: 1 }, { n: 2 }]
  expect(json(file(dump, 'dump.json'), options).toArray()).toStrictEqual(expected)
  expect(await jsonAsync(new Response(gzipSync(dump)), options).toArray()).toStrictEqual(expected)
  for (const name of ['dump.json', 'dump.jsonl', 'dump.geojson']) {
    expect(await read(named(name, dump), options).toArray()).toStrictEqual(expected)
  }
})

test('a bad option is refused at the call', () => {
  expect(() => json('a.json', { at: 1 })).toThrow(/at needs a path/)
  expect(() => jsonLines('a.jsonl', { only: 'id' })).toThrow(/only needs a list/)
})

test('the elements of an endless minified array come as they arrive', async () => {
  async function* endless() {
    yield '{"rows":['
    for (let id = 0; ; id++) yield `{"id":${id}},`
  }
  expect(await jsonAsync(endless(), { at: 'rows' }).take(2).toArray()).toEqual([{ id: 0 }, { id: 1 }])
})

test.each([undefined, ['n']])('bad lines go to onReject, with only: %j', async (only) => {
  const rejects = []
  const lines = Buffer.from('{"n":1}\r\n{"n":\r\n{"id":1e400}\r\n{"n":2}\r\n', 'latin1')
  const options = { only, encoding: 'utf-8', onReject: (reject) => rejects.push(reject) }
  expect(await jsonLinesAsync(named('a.jsonl', lines), options).toArray()).toEqual([{ n: 1 }, { n: 2 }])
  expect(rejects.map(({ file, line, text, error }) => [file, line, text, error.line])).toEqual([
    ['a.jsonl', 2, '{"n":', 2],
    ['a.jsonl', 3, '{"id":1e400}', 3],
  ])
})

test('a document is not taken for JSON Lines with many rejects', async () => {
  const lines = jsonLinesAsync(new Blob(['[\n{"n":1},\n{"n":2}\n]']), { onReject() {} })
  await expect(lines.toArray()).rejects.toThrow(/one document over many lines/)
})

test('sniff gives the type of each field', async () => {
  const lines = ['{"a":1,"b":null,"c":"x","d":[],"e":null}', '{"a":null,"b":true,"c":2,"f":{}}']
  const types = { a: 'number', b: 'boolean', c: 'json', d: 'list', e: 'empty', f: 'record' }
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }))
  const layout = { encoding: 'utf-8', skipped: [], columns, warnings: [] }
  expect(await sniff(named('a.ndjson', lines.join('\n')))).toMatchObject({ format: 'jsonl', ...layout })
  expect(await sniff(named('a.json', `[${lines}]`))).toMatchObject({ format: 'json', ...layout })
})

test('sniff points to the array in a lone record, and to a fault among the first records', async () => {
  expect((await sniff(named('a.json', dump))).warnings).toEqual([
    expect.stringContaining("{ at: 'data.items' }"),
  ])
  expect(await sniff(named('a.json', dump), { at: 'data.items' })).toMatchObject({
    at: 'data.items',
    warnings: [],
  })
  expect((await sniff(named('a.jsonl', '{}\n{\n'))).warnings).toEqual([
    expect.stringContaining('line 2: bad JSON'),
  ])
  await expect(sniff(named('a.json', 'x'))).rejects.toThrow('line 1: bad JSON')
})

test.each([
  ['{"type":"FeatureCollection","features":[{"id":1},{"id":2}]}', [{ id: 1 }, { id: 2 }]],
  ['{"features":[{"id":1}],"type":"FeatureCollection"}', [{ id: 1 }]],
  ['{"type":"Feature","id":1}', [{ type: 'Feature', id: 1 }]],
])('the records of the GeoJSON %s are its features', async (text, records) => {
  expect(await read(named('map.geojson', text)).toArray()).toEqual(records)
})
