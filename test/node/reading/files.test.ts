import { appendFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs'
import { csv, read, write } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file } from '../support.js'

const count = 400_000
const rowsOf = (version) => `version,n\n${`${version},12345\n`.repeat(count)}`

/** The versions that a run meets, if something is done after its first record. */
async function versionsIn(records, meanwhile) {
  const versions = records.tap((_, index) => index === 0 && meanwhile()).tally(({ version }) => version)
  return Object.fromEntries(await versions.toArray())
}

describe.each([
  ['read', read],
  ['csv', csv],
])('%s', (_, reader) => {
  test('reads one file throughout, though another takes its name', async () => {
    const [path, next] = [file(rowsOf('old')), file(rowsOf('new'), 'next.csv')]
    expect(await versionsIn(reader(path), () => renameSync(next, path))).toEqual({ old: count })
  })

  test('reads a log that grows as far as it had come', async () => {
    const path = file(rowsOf('old'))
    expect(await versionsIn(reader(path), () => appendFileSync(path, 'new,1\n'))).toEqual({ old: count })
  })

  test.each([
    ['written over', (path) => writeFileSync(path, rowsOf('newer'))],
    ['cut short', (path) => truncateSync(path, 100_000)],
  ])('refuses a file that is %s', async (_, change) => {
    const path = file(rowsOf('old'))
    await expect(versionsIn(reader(path), () => change(path))).rejects.toThrow(
      'was changed while it was being read',
    )
  })
})

test('Parquet is one file throughout too', async () => {
  const [path, next] = [file('', 'a.parquet'), file('', 'b.parquet')]
  await write(path, read(file(rowsOf('old'))))
  await write(next, read(file(rowsOf('new'))))
  expect(await versionsIn(read(path), () => renameSync(next, path))).toEqual({ old: count })
})

test('a file that is replaced while it waits for its turn is an error', async () => {
  const [first, second] = [file('version\nold', '1.csv'), file('version\nold', '2.csv')]
  const replace = () => renameSync(file('other\nnew', '3.csv'), second)
  await expect(versionsIn(read([first, second]), replace)).rejects.toThrow('2.csv was changed')
})
