import { gzipSync } from 'node:zlib'
import { read } from 'facets-ts/io'
import { expect, test } from 'vitest'
import { bytesOf, made } from './support.js'

const count = (bytes) => read(new File([bytes], 'bad.parquet')).count()

// Together they have every encoding, both kinds of page, nested values, and the two commonest codecs.
test.each(['arrow-encodings', 'arrow-int96', 'nested', 'variant', 'geometry', 'gzip', 'small'])(
  'whichever byte of %s is changed, it gives its number of rows or an error that names it',
  async (name) => {
    const bytes = bytesOf(name)
    const rows = await count(bytes)
    const outcomes = new Set()
    for (const at of bytes.keys()) {
      const changed = Uint8Array.from(bytes).fill([0, 255, bytes[at] ^ 1][at % 3], at, at + 1)
      outcomes.add(await count(changed).catch(({ message }) => message.slice(0, 11)))
    }
    expect(outcomes).toEqual(new Set([rows, 'bad.parquet']))
  },
  120_000,
)

test('a changed value is found by the checksum of its page', async () => {
  const bytes = bytesOf('arrow-checksum')
  expect(await count(bytes)).toBe(3)
  bytes[bytes.indexOf(Buffer.of(3, 0, 0, 0, 0, 0, 0, 0))] = 4
  await expect(count(bytes)).rejects.toThrow(
    'column "n", row group 1: the file is damaged: a page fails its checksum',
  )
})

test("a changed value is found by gzip's checksum", async () => {
  const compressors = { GZIP: (bytes) => gzipSync(bytes, { level: 0 }) }
  const file = made([{ name: 'x', type: 'INT32' }], [0x41424344], { codec: 'GZIP', compressors })
  const bytes = Buffer.from(await file.arrayBuffer())
  expect(await count(bytes)).toBe(1)
  bytes[bytes.indexOf('DCBA')] = 0
  await expect(count(bytes)).rejects.toThrow('a page fails its checksum')
})

const integers = (edit) =>
  made([{ name: 'x', type: 'INT64', repetition_type: 'OPTIONAL' }], [1n, 2n ** 60n], { edit })

test('a count of rows is not believed, even if no column is read', async () => {
  const file = integers((file) => {
    file.num_rows = file.row_groups[0].num_rows = 2n ** 50n
  })
  await expect(read(file).count()).rejects.toThrow('its schema and its row groups do not match')
})

test('statistics that hide a large integer do not get it rounded', async () => {
  const file = integers((file) => {
    file.row_groups[0].columns[0].meta_data.statistics.max_value = 5n
  })
  await expect(read(file).count()).rejects.toThrow(
    '1152921504606846976 lies outside the range that is stated',
  )
})

test.each([
  ['', 'this is empty, and not a Parquet file'],
  ['a,b\n1,2\n', 'this is not a Parquet file'],
  ['PARE....PARE', 'is encrypted'],
  ['PAR1', 'It was cut short'],
  [bytesOf('groups').subarray(0, 900), 'It was cut short'],
  ['PAR1....\x04\0\0\0PAR1', 'the footer of this Parquet file cannot be read'],
  [bytesOf('groups').fill(7, 4, 20), 'bad.parquet, column "n", row group 1: the file is damaged'],
])('a bad file is refused: %#', async (content, problem) => {
  await expect(count(content)).rejects.toThrow(problem)
})
