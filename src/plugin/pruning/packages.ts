// Tells whose code a file is.
import { existsSync, readFileSync } from 'node:fs'
import { PACKAGE } from '../files.js'

const DEPENDENCIES = '/node_modules/'

/** The name and the folder of the dependency that a file belongs to. */
function dependencyOf(path: string): { name: string; folder: string } | undefined {
  const at = path.lastIndexOf(DEPENDENCIES)
  if (at < 0) return undefined
  const start = at + DEPENDENCIES.length
  const name = path
    .slice(start)
    .split('/', path[start] === '@' ? 2 : 1)
    .join('/')
  return { name, folder: path.slice(0, start) + name }
}

const FRAMEWORKS = [
  'next',
  'react',
  'react-dom',
  'scheduler',
  'vite',
  'vue',
  '@vue',
  'webpack',
  '\0vite',
  '\0rolldown',
]

/**
 * Whether a file is part of React, Vue, Next.js or the bundler. They iterate over a chain at most, and their calls of
 * `sort` or `inject` on other things would add kilobytes to every program.
 */
export function isFramework(path: string): boolean {
  return FRAMEWORKS.includes((dependencyOf(path)?.name ?? path).split('/')[0] as string)
}

const isUserByFolder = new Map<string, boolean>()

/** Whether a file belongs to a dependency that knows nothing of this package. */
export function isStranger(path: string, code: string): boolean {
  const folder = dependencyOf(path)?.folder
  if (!folder || code.includes(PACKAGE)) return false
  if (!isUserByFolder.has(folder)) {
    const manifest = `${folder}/package.json`
    isUserByFolder.set(
      folder,
      existsSync(manifest) && readFileSync(manifest, 'utf8').includes(`"${PACKAGE}"`),
    )
  }
  return !isUserByFolder.get(folder)
}
