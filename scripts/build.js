// Builds dist/. What each of its folders holds is described at the top of the files in build/.
import { rmSync } from 'node:fs'
import { buildCoreExtensions } from './build/core-ext/entries.js'
import { buildDeclarations } from './build/declarations.js'
import { buildLibrary } from './build/library.js'
import { inProject } from './project.js'

rmSync(inProject('dist'), { recursive: true, force: true })
const results = await Promise.allSettled([buildDeclarations().then(buildCoreExtensions), buildLibrary()])
for (const { reason } of results.filter(({ status }) => status === 'rejected')) {
  console.error(reason.message)
  process.exitCode = 1
}
