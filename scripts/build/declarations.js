// Checks the types, and writes the declarations into dist/types/.
//
// They are marked as CommonJS, which both kinds of module may import, so a program has one copy of each type. The
// declaration beside each ES module only exports them again.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { entryPoints, inProject, write } from '../project.js'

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
