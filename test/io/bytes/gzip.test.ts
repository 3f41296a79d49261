import { gzipSync } from 'node:zlib'
import { csvAsync, linesAsync } from 'facets-ts/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { file, outcome } from '../../node/support.js'

const many = Array.from({ length: 30_000 }, (_, index) => `line ${index}`)
const packed = gzipSync(many.join('\n'))
const read = (...parts) =>
  outcome(linesAsync(file(Buffer.concat(parts.map((part) => Buffer.from(part))), 'log.gz')))

test('members are read in turn, wherever the bytes are cut', async () => {
  const members = fc.array(fc.array(fc.nat().map(String)), {
    minLength: 1,
    maxLength: 4,
  })
  const property = fc.asyncProperty(members, fc.integer({ min: 1, max: 60 }), async (parts, size) => {
    const bytes = Buffer.concat(parts.map((lines) => gzipSync(lines.map((line) => `${line}\n`).join(''))))
    async function* throughOneBuffer() {
      const buffer = Buffer.alloc(size)
      for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at))
    }
    expect(await linesAsync(throughOneBuffer()).toArray()).toEqual(parts.flat())
  })
  await fc.assert(property, { numRuns: 60 })
})

const flipped = (fromEnd) =>
  Buffer.from(packed).map((byte, at) => (at === packed.length - fromEnd ? byte ^ 1 : byte))

test.each([
  ['trailing bytes', [packed, 'junk']],
  ['a member after zeros', [packed, '\0\0\0', gzipSync('more')]],
  ['a cut trailer', [packed.subarray(0, -3)]],
  ['a wrong checksum', [flipped(8)]],
  ['a wrong length', [flipped(4)]],
])('%s is an error, and only true lines come before it', async (_name, parts) => {
  const { values, error } = await read(...parts)
  expect(error).toMatch('the gzip data is damaged or cut short')
  expect(values).toEqual(many.slice(0, values.length))
})

test('data that is cut short gives every whole line, and no half one', async () => {
  const stored = gzipSync('one\ntwo\nthree\n', { level: 0 })
  expect(await read(stored.subarray(0, stored.indexOf('ree')))).toEqual({
    values: ['one', 'two'],
    error: expect.stringMatching(/^line 3: .*cut short/),
  })
})

test('a table whose first rows are damaged gives no record', async () => {
  const path = file(Buffer.concat([gzipSync('a,b\nx,y\n'), Buffer.from('junk')]), 'a.csv.gz')
  expect(await outcome(csvAsync(path))).toEqual({ values: [], error: expect.stringContaining('gzip') })
})
