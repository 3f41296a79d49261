import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'
import { inProject } from '../../scripts/project.js'

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
}

/** The folder of a user's project with these files and a link to this package. It lasts as long as the file's tests. */
export function scratchProject(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'facets-plugin-')))
  afterAll(() => rmSync(folder, { recursive: true }))
  writeFiles(folder, files)
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(inProject(), join(folder, 'node_modules/facets-ts'), 'junction')
  return folder
}
