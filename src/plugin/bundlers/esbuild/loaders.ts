import { extname } from 'node:path'
import type { Loader } from 'esbuild'
import { isScript } from '../../files.js'

export const isScriptLoader = (loader = ''): boolean => ['js', 'jsx', 'ts', 'tsx'].includes(loader)

/** The loader that esbuild gives a file, if that makes a script of it. */
export function scriptLoaderFor(path: string, loaders: Record<string, Loader> = {}): Loader | undefined {
  const endings = Object.keys(loaders).filter((ending) => (ending ? path.endsWith(ending) : !extname(path)))
  const [longest] = endings.sort((a, b) => b.length - a.length)
  if (longest !== undefined) return isScriptLoader(loaders[longest]) ? loaders[longest] : undefined
  if (isScript(path)) return extname(path).replace(/^\.[cm]?/, '') as Loader
  return extname(path) ? undefined : 'js'
}
