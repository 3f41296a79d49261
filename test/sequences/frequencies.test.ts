import { from, upto } from 'facets-ts'
import { expect, test } from 'vitest'

const letters = from('mississippi')
const none = from([])

test('tally counts equal elements or keys, in the order first seen', () => {
  expect(letters.tally().join(' ')).toBe('m,1 i,4 s,4 p,2')
  expect(letters.tally((_, index) => [index > 8]).toArray()).toEqual([
    [[false], 9],
    [[true], 2],
  ])
})

test('occur, duplicates and mode choose elements by their counts', () => {
  const chosen = [
    letters.occur(2),
    letters.occur(upto(1, 2)),
    letters.occur((n) => n > 9),
    letters.duplicates(),
    letters.mode(),
  ]
  expect(chosen.map((elements) => elements.join())).toEqual(['p', 'mp', '', 'isp', 'is'])
})

test('probability and entropy weigh the counts', () => {
  expect(letters.probability().values().toArray()).toEqual([1 / 11, 4 / 11, 4 / 11, 2 / 11])
  expect([from('aaaa').entropy(), from('abcd').entropy(), from('aaaa').idealEntropy()]).toEqual([0, 2, 2])
})

test('no elements give no entries, and no entropy', () => {
  expect([none.mode().toArray(), none.probability().toArray(), none.entropy(), none.idealEntropy()]).toEqual([
    [],
    [],
    0,
    0,
  ])
})
