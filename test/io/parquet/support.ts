// The fixtures are DuckDB's and Arrow's. See make.js and make.py beside them.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parquetMetadata } from 'hyparquet'
import { ByteWriter, ParquetWriter } from 'hyparquet-writer'

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}.parquet`, import.meta.url))
export const bytesOf = (name) => readFileSync(fixture(name))
export const footerOf = (path) => parquetMetadata(readFileSync(path))

/** A file of one column named x, for what the others do not write. `edit` may change the footer. */
export function made(schema, data, { edit = (_) => {}, encoding, ...options } = {}) {
  const writer = new ByteWriter()
  const file = new ParquetWriter({
    writer,
    schema: [{ name: 'root', num_children: 1 }, ...schema],
    ...options,
  })
  file.write({ columnData: [{ name: 'x', data, encoding }], ...options })
  edit(file)
  file.finish()
  return new File([writer.getBytes()], 'made.parquet')
}
