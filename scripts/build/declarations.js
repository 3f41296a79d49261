// Checks the types, and writes the declarations into dist/types/.
//
// They are marked as CommonJS, which both kinds of module may import, so a program has one copy of each type. The
// declaration beside each ES module only exports them again.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { posix } from 'node:path'
import { entryPoints, filesUnder, inProject, read, write } from '../project.js'

// By path, because the older compiler that the type tests use also installs a `tsc`.
const compiler = inProject('node_modules/typescript/bin/tsc')

export async function buildDeclarations() {
  const [status] = await once(
    spawn(process.execPath, [compiler], { cwd: inProject(), stdio: 'inherit' }),
    'exit',
  )
  write('dist/types/package.json', '{ "type": "commonjs" }\n')
  for (const { file } of entryPoints) {
    write(`dist/${file}.d.ts`, `export * from '${file.includes('/') ? '..' : '.'}/types/${file}.js'\n`)
  }
  if (status !== 0) throw new Error('The source has type errors')
}

/** Removes the declarations that no entry point leads to, such as the command's. */
export function dropUnusedDeclarations() {
  const all = filesUnder('dist/types', '.d.ts')
  const used = new Set([
    ...entryPoints.map(({ file }) => `dist/types/${file}.d.ts`),
    ...all.filter((path) => path.startsWith('dist/types/core-ext/methods/')),
  ])
  // A set's iterator also visits what is added on the way.
  for (const path of used) {
    for (const [, imported] of read(path).matchAll(/['"](\.[\w./-]+)\.js['"]/g)) {
      const declaration = posix.join(path, '..', `${imported}.d.ts`)
      if (all.includes(declaration)) used.add(declaration)
    }
  }
  for (const path of all) if (!used.has(path)) rmSync(inProject(path))
}
