// Holds the table of `npm run bench -- operations` to the operations. Nothing is timed here.
import * as library from 'facets-ts'
import { expect, test } from 'vitest'
import { contestOf, digestOf, missingFrom, scopeOf } from '../../bench/operations/contest.js'
import { rows } from '../../bench/operations/rows.js'
import { canCompile } from './support.js'

test('every operation has a row in bench/operations/rows.js', () => {
  expect(missingFrom(rows, library.from([]))).toEqual([])
  const { tee: _, ...others } = rows
  expect(missingFrom(others, library.from([]))).toEqual(['tee'])
})

const names = Object.keys(rows).filter((name) => !name.startsWith('core extension'))

test.runIf(canCompile).each(names)('%s gives what its loop does', async (name) => {
  const { ours, loop, args } = contestOf(rows[name], 2_400, scopeOf(library))
  expect(digestOf(await ours(...args), rows[name][2])).toBe(digestOf(await loop(...args), rows[name][2]))
})
