// Installs each folder's locked dependencies unless they are current, so `npm test` works in a fresh clone.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
const folders = process.argv.length > 2 ? process.argv.slice(2) : ['.']

for (const cwd of folders) {
  if (modified(join(cwd, 'node_modules/.package-lock.json')) < modified(join(cwd, 'package-lock.json'))) {
    execSync('npm ci --include=dev', { cwd, stdio: ['ignore', process.stderr, process.stderr] })
  }
}
