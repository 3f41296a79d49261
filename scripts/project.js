import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'

export const inProject = (...path) => join(import.meta.dirname, '..', ...path)
export const read = (path) => readFileSync(inProject(path), 'utf8')

/** The files at any depth under a folder whose names end so, in order, by their paths in the project. */
export function filesUnder(folder, ending) {
  const paths = readdirSync(inProject(folder), { recursive: true }).filter((path) => path.endsWith(ending))
  return paths.map((path) => `${folder}/${path.replaceAll(sep, '/')}`).sort()
}

const manifest = JSON.parse(read('package.json'))

export const entryPoints = Object.entries(manifest.exports)
  .filter(([, files]) => files.types)
  .map(([path, files]) => ({ specifier: manifest.name + path.slice(1), types: inProject(files.types) }))
