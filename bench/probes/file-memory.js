import { execFileSync } from 'node:child_process'
import { ordersFile } from '../sample-files.js'

export const title = 'Peak memory while reading a file'

export const method =
  "Each reader counts the records of a 100 MB and a 1 GB file, in a process of its own. The figure is that process's " +
  'peak resident memory. The target is under 150 MB, and at most a fifth more for the larger file.'

const readers = ['lines', 'linesAsync', 'csv', 'csvAsync']
const entry = new URL('../../dist/node/index.js', import.meta.url)

function peakMegabytes(reader, path) {
  const program = `const { ${reader}: read } = await import(${JSON.stringify(entry)})
    await read(process.argv[1]).count()
    process.stdout.write(String(process.resourceUsage().maxRSS))`
  const kibibytes = Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program, path]))
  return Math.round((kibibytes * 1024) / 1e6)
}

function peaks(megabytes) {
  const { path, remove } = ordersFile(megabytes)
  try {
    return readers.map((reader) => peakMegabytes(reader, path))
  } finally {
    remove()
  }
}

export async function measure() {
  const [small, large] = [peaks(100), peaks(1000)]
  return readers.map((reader, index) => ({
    Reader: reader,
    '100 MB file': `${small[index]} MB`,
    '1 GB file': `${large[index]} MB`,
    Target: large[index] < 150 && large[index] <= 1.2 * small[index] ? 'met' : 'missed',
  }))
}
