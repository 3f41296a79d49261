import { join } from 'node:path'
import { expect, test } from 'vitest'
import { facets, shell, success } from '../../cli/support.js'
import { folder } from '../../node/support.js'
import { fixture, footerOf } from './support.js'

test('CSV goes through Parquet and a pipe unchanged', () => {
  const { stdout } = facets(['', 'orders.csv', '--to', 'jsonl'])
  expect(shell(`facets '' orders.csv --to parquet | facets '' --from parquet --to jsonl`)).toEqual({
    ...success(),
    stdout,
  })
})

test('output is split by a field, and threads read the parts', () => {
  const path = (key) => join(folder, `${key}.parquet`)
  expect(facets(['', fixture('groups'), '-o', path('{key}')])).toEqual(success())
  const parts = ['k0', 'k1', 'k2'].map(path)
  expect(facets(['sum(r => r.late)', ...parts, '--threads', '2'])).toEqual(success('9007199254743492'))
})

test('a copy by spread keeps its types, and so do long decimals that are only passed on', () => {
  const path = join(folder, 'copy.parquet')
  expect(facets(['map(r => ({ ...r, more: 1 }))', fixture('simple'), '-o', path])).toEqual(success())
  const decimals = (path) =>
    footerOf(path).schema.flatMap(({ name, precision, scale }) => (scale ? [[name, precision, scale]] : []))
  expect(decimals(path)).toEqual(decimals(fixture('simple')))
  expect(facets(['maxBy(r => r.long)', path]).stderr).toContain(
    'Pass --big-integers text or --big-integers round',
  )
})
