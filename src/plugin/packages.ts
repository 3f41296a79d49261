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

const NEVER_CALLING =
  /^\0(vite|rolldown)\/|\/node_modules\/(vite|webpack|react|react-dom|scheduler|vue|@vue\/[^/]+)\/(?!.*node_modules\/)/

/**
 * Whether a file is part of React, Vue or the bundler. They iterate over a chain at most, and their calls of `sort`
 * or `inject` on other things would add kilobytes to every program.
 */
export const isFramework = (path: string): boolean => NEVER_CALLING.test(path)

/** Vite bundles dependencies into this folder for development, which must not see more than production does. */
const PREBUNDLED = '/node_modules/.vite/'

/** Gives the test of whether a file belongs to a dependency that knows nothing of this package. */
export function strangerTest(): (path: string, code: string) => boolean {
  const users = new Map<string, boolean>()
  return (path, code) => {
    if (code.includes('facets-ts')) return false
    if (path.includes(PREBUNDLED)) return true
    const folder = PACKAGE_FOLDER.exec(path)?.[0]
    if (!folder) return false
    if (!users.has(folder)) {
      const manifest = join(folder, 'package.json')
      users.set(folder, existsSync(manifest) && readFileSync(manifest, 'utf8').includes('"facets-ts"'))
    }
    return !users.get(folder)
  }
}
