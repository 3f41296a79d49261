// Tells whose code a file is.
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

export const withSlashes = (path: string): string => path.replaceAll('\\', '/')

/** The `dist` folder of this copy of the package. Any other copy is left whole. */
export function ownFolder(): string {
  const manifest = createRequire(import.meta.url).resolve('facets-ts/package.json')
  return `${withSlashes(dirname(manifest))}/dist/`
}

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/.][^/]*(?=\/)/

/** Vite bundles dependencies into this folder for development. */
const PREBUNDLED = '/node_modules/.vite/'

/** Gives the test of whether a file belongs to a dependency that knows nothing of this package. */
export function strangerTest(): (path: string, code: string) => boolean {
  const users = new Map<string, boolean>()
  return (path, code) => {
    if (code.includes('facets-ts') || path.includes(PREBUNDLED)) return false
    const folder = PACKAGE_FOLDER.exec(path)?.[0]
    if (!folder) return false
    if (!users.has(folder)) {
      const manifest = join(folder, 'package.json')
      users.set(folder, existsSync(manifest) && readFileSync(manifest, 'utf8').includes('"facets-ts"'))
    }
    return !users.get(folder)
  }
}
