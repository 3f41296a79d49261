// Tells what kind of file a module is, and whether it is one of this package's own.
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, extname, join, sep } from 'node:path'

export const PACKAGE = 'facets-ts'

export const SCRIPT_ENDINGS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts']

/** The files that another tool makes into scripts. */
export const COMPONENT_ENDINGS = ['.vue', '.svelte', '.astro', '.md', '.mdx', '.marko', '.coffee']

export const isScript = (path: string): boolean => SCRIPT_ENDINGS.includes(extname(path))
export const isComponent = (path: string): boolean => COMPONENT_ENDINGS.includes(extname(path))

/** A module's id without its query. */
export const pathOf = (id: string): string => (id.split('?')[0] as string).replaceAll('\\', '/')

/** The `dist` folder of this copy of the package. Any other copy is left whole. */
export const ownFolder = join(
  dirname(realpathSync(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`))),
  'dist',
  sep,
)

/** The path of a file within that folder, also if it was reached through a link. Any other file has none. */
export function ownPathOf(path: string): string | undefined {
  if (!pathOf(path).includes('/dist/') || !existsSync(path)) return undefined
  const real = realpathSync(path)
  return real.startsWith(ownFolder) ? pathOf(real.slice(ownFolder.length)) : undefined
}
