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

/**
 * Declares the operations in one interface, to which each family's file adds its own. With a base class for each family,
 * the compiler would make some fifty more types for each type of element.
 */
export function mergeFamilies() {
  const gathering = 'dist/types/sequences/assembly/operations.d.ts'
  write(
    gathering,
    read(gathering)
      .replace(/^import \{ \w+ \} from (?='\.\.\/operations\/)/gm, 'import ')
      .replace(/(?<=interface Operations<.*> extends ).*/, 'Chain<T, M> {'),
  )
  for (const path of filesUnder('dist/types/sequences/operations', '.d.ts')) {
    const family = /^export declare abstract class (\w+)<.*?\n(.*?)^\}/ms
    // The class stays, empty, as the place of the family's doc comment.
    const merged = (_, name, members) =>
      `export declare abstract class ${name} {}\n` +
      "declare module '../assembly/operations.js' { interface Operations<T, M extends Mode> {\n" +
      `${members.replace(`${name}<`, 'Operations<')}}\n}`
    write(path, read(path).replace(family, merged))
  }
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
