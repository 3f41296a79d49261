// Builds dist/. What each of its folders holds is described at the top of the files in build/.
import { rmSync } from 'node:fs'
import { buildCoreExtensions } from './build/core-ext/entries.js'
import { buildDeclarations, dropUnusedDeclarations, mergeFamilies } from './build/declarations.js'
import { buildLibrary } from './build/library.js'
import { buildOperationEntries } from './build/operations.js'
import { shrinkSourceMaps } from './build/source-maps.js'
import { inProject } from './project.js'

rmSync(inProject('dist'), { recursive: true, force: true })
const results = await Promise.allSettled([buildDeclarations(), buildLibrary()])
const failures = results.filter(({ status }) => status === 'rejected')
for (const { reason } of failures) console.error(reason.message)
if (failures.length > 0) process.exit(1)
mergeFamilies()
buildOperationEntries()
buildCoreExtensions()
dropUnusedDeclarations()
shrinkSourceMaps()
