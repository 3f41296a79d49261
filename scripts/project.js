import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'

export const inProject = (...path) => join(import.meta.dirname, '..', ...path)
export const read = (path) => readFileSync(inProject(path), 'utf8')

export function write(path, text) {
  mkdirSync(dirname(inProject(path)), { recursive: true })
  writeFileSync(inProject(path), text)
}

/** The files at any depth under a folder whose names end so, in order, by their paths in the project. */
export function filesUnder(folder, ending) {
  const paths = readdirSync(inProject(folder), { recursive: true }).filter((path) => path.endsWith(ending))
  return paths.map((path) => `${folder}/${path.replaceAll(sep, '/')}`).sort()
}

/** The entry points that export names. `file` is a path within src/ and dist/, without its ending. */
export const entryPoints = ['', '/module', '/io', '/node', '/plugin'].map((path) => ({
  specifier: `facets-ts${path}`,
  file: `${path}/index`.slice(1),
  types: inProject(`dist/types${path}/index.d.ts`),
}))
