// Whatever the library's writer encodes must be decoded to the same values.
import { read } from 'facets-ts/io'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shortestFloat } from '../../../src/io/formats/parquet/decimals.js'
import { made } from './support.js'

const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.nat(9).map((n) => 'a long start '.repeat(n)),
)
const usual = ['PLAIN', 'RLE_DICTIONARY']
const types = [
  [{ type: 'BOOLEAN' }, fc.boolean(), ['PLAIN', 'RLE']],
  [{ type: 'INT32' }, fc.integer(), [...usual, 'DELTA_BINARY_PACKED', 'BYTE_STREAM_SPLIT']],
  [
    { type: 'INT64' },
    fc.oneof(long, fc.maxSafeInteger().map(BigInt)),
    [...usual, 'DELTA_BINARY_PACKED', 'BYTE_STREAM_SPLIT'],
  ],
  [{ type: 'DOUBLE' }, fc.double().map((n) => n + 0), [...usual, 'BYTE_STREAM_SPLIT']],
  [
    { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
    text,
    [...usual, 'DELTA_LENGTH_BYTE_ARRAY', 'DELTA_BYTE_ARRAY'],
  ],
  [
    { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 3 },
    fc.uint8Array({ minLength: 3, maxLength: 3 }),
    [...usual, 'BYTE_STREAM_SPLIT'],
  ],
]

test.each(
  types.flatMap(([element, values, encodings]) =>
    encodings.map((encoding) => [element.type, encoding, element, values]),
  ),
)('%s as %s, alone and in lists, across pages and blocks', async (type, encoding, element, values) => {
  const runs = fc.array(fc.tuple(fc.option(values), fc.constantFrom(1, 1, 1, 9, 300)), {
    maxLength: 80,
    size: 'max',
  })
  const leaf = { repetition_type: 'OPTIONAL', ...element }
  const list = [
    { name: 'x', repetition_type: 'OPTIONAL', num_children: 1, converted_type: 'LIST' },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', ...leaf },
  ]
  const exact = (value) =>
    Array.isArray(value) ? value.map(exact) : type === 'INT64' && value !== null ? BigInt(value) : value
  await fc.assert(
    fc.asyncProperty(runs, fc.constantFrom(100, 1e6), async (runs, pageSize) => {
      const lists = runs.map(([value, length]) => Array(length).fill(value))
      for (const [schema, data] of [
        [[{ name: 'x', ...leaf }], lists.flat()],
        [list, [[], ...lists, null]],
      ]) {
        const file = made(schema, data, { encoding, pageSize, rowGroupSize: 3000 })
        expect(
          await read(file)
            .map(({ x }) => exact(x ?? null))
            .toArray(),
        ).toEqual(data)
      }
    }),
    { numRuns: 6 },
  )
})

test('a float is the shortest decimal that stands for it', () => {
  fc.assert(
    fc.property(fc.float({ noNaN: true }), (float) => {
      const digitsOf = (number) => number.toExponential().replace(/e.*|\D/g, '').length
      const least = [1, 2, 3, 4, 5, 6, 7, 8, 9].find(
        (digits) => Math.fround(float.toPrecision(digits)) === float,
      )
      expect(Math.fround(shortestFloat(float))).toBe(float)
      expect(digitsOf(shortestFloat(float))).toBeLessThanOrEqual(least)
    }),
    { numRuns: 3000 },
  )
})
