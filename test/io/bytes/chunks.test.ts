import { gzipSync } from 'node:zlib'
import { csv, csvAsync, jsonLinesAsync, lines, linesAsync } from 'facets-ts/node'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encoders, file, outcome } from '../../node/support.js'

const cuts = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1 }).filter((sizes) => sizes.some(Boolean))
const lineEnd = fc.constantFrom('\n', '\r\n', '\r')
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''))

/** Hands every chunk over in the same buffer, as a reader that reuses its memory does. */
async function* cut(bytes, sizes) {
  const buffer = new Uint8Array(10)
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const chunk = bytes.subarray(start, start + sizes[turn % sizes.length])
    buffer.fill(0).set(chunk)
    start += chunk.length
    yield buffer.subarray(0, chunk.length)
  }
}

describe.each(Object.keys(encoders))('%s, cut anywhere', (name) => {
  const encode = encoders[name]
  // U+0A0D and U+0D0A are made of the bytes that end lines.
  const wide = ['東', '🍐', '\u0a0d', '\u0d0a', '\u2028x', '\ufeffx']
  const letters = ['a', '1', ' ', 'éa', '€a', ...wide]
  const cell = textOf([...letters, ',', ';', '"', '\n', '\r\n', '\r'])

  test('gives the lines that were written', () => {
    const written = fc.array(fc.tuple(textOf(letters), lineEnd))
    return fc.assert(
      fc.asyncProperty(written, cuts, fc.boolean(), async (pairs, sizes, packs) => {
        const text = `ab\n${pairs.flat().join('')}z`
        const bytes = packs ? gzipSync(encode(text)) : encode(text)
        expect(await linesAsync(cut(bytes, sizes)).toArray()).toEqual(text.split(/\r\n|\r|\n/))
      }),
    )
  })

  test('gives the JSON values that were written', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ text: cell })),
        fc.constantFrom('\n', '\r\n'),
        cuts,
        async (values, end, sizes) => {
          const bytes = encode(values.map((value) => JSON.stringify(value) + end).join(''))
          expect(await jsonLinesAsync(cut(bytes, sizes)).toArray()).toEqual(values)
        },
      ),
    ))

  test('gives the records that were written', () => {
    const rows = fc.array(fc.tuple(cell, cell, lineEnd))
    const quote = (text) => (/[,;"\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
    return fc.assert(
      fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t', '|'), cuts, async (written, mark, sizes) => {
        const body = written.map(([a, b, end]) => [quote(a), 'x', quote(b)].join(mark) + end)
        const bytes = encode(`a${mark}name${mark}b\n${body.join('')}`)
        const records = written.map(([a, b]) => ({ a, name: 'x', b }))
        expect(await csvAsync(cut(bytes, sizes), { header: 1 }).toArray()).toEqual(records)
        expect(csv(file(bytes), { header: 1 }).toArray()).toEqual(records)
      }),
    )
  })
})

test('a line gives the same cells with spaces around them', () => {
  const bare = textOf(['a', 'é', '1']).map((text) => text.replace('é1', 'é 1'))
  const quoted = textOf(['a', ',', ' ', '""']).map((text) => `"${text}"`)
  const rows = fc.array(fc.array(fc.oneof(bare, quoted), { minLength: 3, maxLength: 3 }))
  const read = (table, mark) =>
    csv(file(`a,b,c\n${table.map((row) => row.join(mark)).join('\n')}`), { header: 1 }).toArray()
  fc.assert(fc.property(rows, (table) => void expect(read(table, ',')).toEqual(read(table, ' , '))))
})

test('broken bytes give the same lines and the same error, cut anywhere', () => {
  const bytes = fc.array(fc.constantFrom(0, 10, 13, 97, 97, 0xa9, 0xc3, 0xe9, 0xfe, 0xff), { maxLength: 30 })
  return fc.assert(
    fc.asyncProperty(bytes, cuts, fc.integer({ min: 1, max: 20 }), async (list, sizes, maxRecordBytes) => {
      const whole = await outcome(lines(file(Buffer.from(list)), { maxRecordBytes }))
      expect(await outcome(linesAsync(cut(Buffer.from(list), sizes), { maxRecordBytes }))).toEqual(whole)
    }),
    { numRuns: 2000 },
  )
})

test('a broken table gives the same records and the same error, cut anywhere', () => {
  const pieces = fc.constantFrom(
    '1',
    '1,5',
    'x',
    ',',
    ';',
    ';',
    '"',
    ' ',
    '\n',
    '\r\n',
    '\n1;1,234\n',
    '\xe9',
  )
  return fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 20 }), cuts, async (parts, sizes) => {
      const bytes = Buffer.from(`a;b\n${parts.join('')}`, 'latin1')
      const options = { columns: { b: 'number' } }
      const whole = await outcome(csv(file(bytes), options))
      expect(await outcome(csvAsync(cut(bytes, sizes), options))).toEqual(whole)
      expect(whole.error ?? 'line').toMatch(/^line/)
    }),
    { numRuns: 2000 },
  )
})
