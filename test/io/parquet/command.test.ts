import { join } from 'node:path'
import { expect, test } from 'vitest'
import { inProject } from '../../../scripts/project.js'
import { facets, shell, success } from '../../cli/support.js'
import { folder } from '../../node/support.js'

const fixture = (name) => inProject('test/io/parquet/fixtures', `${name}.parquet`)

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

test("a column with nulls that is compared with '' brings a warning", () => {
  expect(facets(["count(r => r.price !== '')", fixture('simple')]).stderr).toContain(
    'column "price" may have nulls',
  )
  expect(facets(["count(r => r.key !== '')", fixture('groups')])).toEqual(success('5000'))
})
