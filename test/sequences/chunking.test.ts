import { from } from 'facets-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const asIs = (value) => value

test('a missing key ends a run of chunk, and is an ordinary key for cluster', () => {
  const keys = from([[1], [1], null, null, [1], undefined])
  expect(keys.chunk(asIs).toArray()).toEqual([
    [[1], [[1], [1]]],
    [[1], [[1]]],
  ])
  expect(keys.cluster(asIs).toArray()).toEqual([[[1], [1]], [null, null], [[1]], [undefined]])
})

test('each way to cut agrees with splitting the same text', () => {
  const agrees = (text) => {
    const pieces = (runs) => runs.map((run) => run.join('')).toArray()
    const splitAt = (place) => (text ? text.split(place) : [])
    expect(pieces(from(text).sliceBefore(','))).toEqual(splitAt(/(?=,)/))
    expect(pieces(from(text).sliceAfter(','))).toEqual(splitAt(/(?<=,)/))
    expect(pieces(from(text).sliceWhen((a, b) => a !== b))).toEqual(text.match(/(.)\1*/g) ?? [])
    expect(pieces(from(text).chunkWhile((a, b) => a === b))).toEqual(text.match(/(.)\1*/g) ?? [])
    expect(pieces(from(text).split(','))).toEqual(/[ab]/.test(text) ? text.replace(/,+$/, '').split(',') : [])
  }
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom('a', 'b', ',') }), agrees))
})
