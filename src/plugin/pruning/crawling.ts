// Finds the modules of a program by following its imports, for a loader, which is shown only one module at a time.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { isComponent, isScript, pathOf } from '../files.js'
import { type Place, parsed, placesIn, textOf } from '../syntax.js'
import { mayCallOperations, namedIn } from './names.js'
import { isStranger } from './packages.js'

export interface Crawler {
  /** The file that an import leads to, if any. */
  resolve(folder: string, specifier: string): Promise<string | undefined>
  /** Says that the result depends on this file. */
  watch(path: string): void
}

const COMPUTED = Symbol('computed')

/** The names in these files and folders and all that they import, or `undefined` if an import cannot be followed. */
export async function namesReachedFrom(entries: string[], crawler: Crawler): Promise<string[] | undefined> {
  const names = new Set<string>()
  // A set's iterator also visits what is added on the way.
  const paths = new Set(entries.filter(existsSync).flatMap(filesAt).map(pathOf))
  if (paths.size === 0) return undefined
  for (const path of paths) {
    if (isComponent(path)) return undefined
    if (!isScript(path) || !mayCallOperations(path)) continue
    crawler.watch(path)
    const code = readFileSync(path, 'utf8')
    const tree = parsed(code, path)
    if (!tree) return undefined
    for (const name of namedIn(code, path, tree)) names.add(name)
    const specifiers = [...new Set(placesIn(tree).flatMap(importAt))]
    if (specifiers.includes(COMPUTED) && !isStranger(path, code)) return undefined
    const texts = specifiers.filter((specifier) => typeof specifier === 'string')
    for (const imported of await Promise.all(texts.map((text) => crawler.resolve(dirname(path), text))))
      if (imported && isAbsolute(imported)) paths.add(pathOf(imported))
  }
  return [...names]
}

/** Of a folder, that leaves out notes and other files that could only be there for a reader. */
function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path]
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' })
  return names.filter((name) => !name.endsWith('README.md')).map((name) => join(path, name))
}

function importAt({ node, parent, role }: Place): (string | typeof COMPUTED)[] {
  const holder = parent?.node
  const isRequired =
    role === 'arguments' &&
    holder?.type === 'CallExpression' &&
    holder.callee.type === 'Identifier' &&
    holder.callee.name === 'require'
  return role === 'source' || isRequired ? [textOf(node) ?? COMPUTED] : []
}
