// Prints the SHA-256 of every file in a folder, in order, with at most four open at a time.
// Usage: node examples/checksums.js [FOLDER]
import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { opendir } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fromAsync } from 'facets-ts'

const folder = process.argv[2] ?? fileURLToPath(new URL('data', import.meta.url))

// If one file fails, the signal stops the reads that are still running.
async function checksum(name, _index, signal) {
  const chunks = fromAsync(createReadStream(join(folder, name), { signal }))
  const hash = await chunks.reduce((sum, chunk) => sum.update(chunk), createHash('sha256'))
  return `${hash.digest('hex')}  ${name}`
}

await fromAsync(await opendir(folder))
  .select((entry) => entry.isFile())
  .map((entry) => entry.name)
  .sort()
  .concurrentMap(checksum, { concurrency: 4 })
  .each((line) => console.log(line))
